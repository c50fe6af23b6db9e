"""`grade`."""

import datetime
from pathlib import Path

import click

import kolokvijum
from kolokvijum.cli.options import pdf_option
from kolokvijum.cli.terminal import counted, progress_bars, say, say_table, warn

_REVIEW_STATUS = 3
_PURPOSES = {
    "report.html": "the class report; open this first",
    "scores.xlsx": "scores and details, for reading",
    "results.pdf": "for the notice board",
    "feedback": "a PDF for each student",
    "mail.csv": "their addresses, for a mail merge",
    "scores.csv": "a row for each student",
    "details.csv": "a row for each student and part",
    "review.csv": "what needs you",
    "copying.csv": "papers worth comparing",
}


def say_graded(graded: "kolokvijum.Graded") -> None:
    scores, doubts = graded.scores, graded.review
    absent = sum(score.status == "absent" for score in scores)
    say(f"Graded {counted(sum(bool(score.marks) for score in scores), 'student')}; {absent} absent:")
    folder = graded.folder
    say_table((str(folder / name), use) for name, use in _PURPOSES.items() if folder / name in graded.files)
    if graded.changes:
        say(f"Since the last grading, the marks of {counted(len(graded.changes), 'student')} changed:")
        say_table((c.student, c.name, f"{c.before} -> {c.after}", " ".join(c.parts)) for c in graded.changes)
    elif graded.changes is not None:
        say("No marks changed since the last grading.")
    if doubts:
        waits = "waits" if len(doubts) == 1 else "wait"
        say(f"{counted(len(doubts), 'item')} {waits} for review: see {folder / 'review.csv'}.")
        say(f"Each names its cure. Rows of student,part,points,answer,note go in {graded.overrides}.")
    else:
        say("Nothing waits for review.")


def _deadline(context: click.Context, option: click.Parameter, text: str | None) -> datetime.datetime | None:
    if text is None:
        return None
    try:
        moment = datetime.datetime.fromisoformat(text.strip())
    except ValueError:
        raise click.BadParameter(f"'{text}' is not a time such as \"2027-01-15 10:30\".") from None
    has_time = len(text.strip()) > len("2027-01-15")
    return moment if has_time else datetime.datetime.combine(moment, datetime.time.max)


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.argument("answers", nargs=-1, type=click.Path(path_type=Path))
@click.option("--out", type=click.Path(path_type=Path), metavar="RESULTS", help="[default: DIR/results]")
@pdf_option
@click.option("--strict", is_flag=True, help="Exit with status 3 if anything waits for review.")
@click.option(
    "--deadline",
    metavar="TIME",
    callback=_deadline,
    help='Leave out rows stamped after this, such as "2027-01-15 10:30". A bare date means its end.',
)
@click.option("--names", is_flag=True, help="Print names on the notice board's list, results.pdf.")
@click.option(
    "--attempts",
    type=click.Choice(["merge", "last", "best"]),
    help="What counts of a student's separate Moodle attempts, or of rows over 12 hours apart. "
    "Without this, they go to review.",
)
def grade(
    folder: Path,
    answers: tuple[Path, ...],
    out: Path | None,
    pdf: "kolokvijum.Pdf",
    strict: bool,
    deadline: datetime.datetime | None,
    names: bool,
    attempts: "kolokvijum.Attempts | None",
) -> None:
    """Grade answer files against the exam in DIR.

    ANSWERS are CSV files or workbooks, typed or exported from Google Forms, Microsoft Forms or Moodle.
    What was scanned always counts. With no ANSWERS, answers.xlsx and answers.csv in DIR stand in.

    Example: kolokvijum grade midterm/print midterm/print/answers.xlsx
    """
    with progress_bars() as progress:
        graded = kolokvijum.grade(
            folder,
            answers,
            out=out,
            pdf=pdf,
            deadline=deadline,
            names=names,
            attempts=attempts,
            progress=progress,
            warn=warn,
        )
    say_graded(graded)
    if strict and graded.review:
        raise click.exceptions.Exit(_REVIEW_STATUS)
