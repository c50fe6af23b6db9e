"""`grade`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from kolokvijum.cli.options import pdf_option
from kolokvijum.cli.terminal import counted, reporting, say, say_table

if TYPE_CHECKING:
    import datetime

    from engine.typesetting import Pdf
    from grader.grading import Outcome
    from grader.reading import Attempts

_REVIEW_STATUS = 3
_PURPOSES = {
    "report.html": "the class report; open this first",
    "scores.xlsx": "scores and details, for reading",
    "results.pdf": "for the notice board",
    "feedback": "a PDF for each student",
    "scores.csv": "a row for each student",
    "details.csv": "a row for each student and part",
    "review.csv": "what needs you",
    "copying.csv": "papers worth comparing",
}


def say_graded(outcome: "Outcome") -> None:
    scores, doubts = outcome.results.scores, outcome.results.doubts
    absent = sum(score.status == "absent" for score in scores)
    say(f"Graded {counted(sum(bool(score.marks) for score in scores), 'student')}; {absent} absent:")
    folder = outcome.folder
    say_table((str(folder / name), use) for name, use in _PURPOSES.items() if folder / name in outcome.files)
    if outcome.changes:
        say(f"Since the last grading, the marks of {counted(len(outcome.changes), 'student')} changed:")
        say_table((c.student, c.name, f"{c.before} -> {c.after}", " ".join(c.parts)) for c in outcome.changes)
    elif outcome.changes is not None:
        say("No marks changed since the last grading.")
    if doubts:
        waits = "waits" if len(doubts) == 1 else "wait"
        say(f"{counted(len(doubts), 'item')} {waits} for review: see {folder / 'review.csv'}.")
        say(f"Each names its cure. Rows of student,part,points,answer,note go in {outcome.overrides}.")
    else:
        say("Nothing waits for review.")


def _deadline(
    context: click.Context, option: click.Parameter, text: str | None
) -> "datetime.datetime | None":
    import datetime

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
@click.argument("answers", nargs=-1, required=True, type=click.Path(path_type=Path))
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
    pdf: "Pdf",
    strict: bool,
    deadline: "datetime.datetime | None",
    names: bool,
    attempts: "Attempts | None",
) -> None:
    """Grade answer files against the exam in DIR.

    ANSWERS are CSV files or workbooks, typed or exported from Google Forms, Microsoft Forms or Moodle.

    Example: kolokvijum grade midterm/print midterm/print/answers.xlsx
    """
    from engine.typesetting import choose_engine
    from grader import grading

    with reporting() as reporter:
        engine, target = choose_engine(pdf, reporter.warn), out or folder / "results"
        outcome = grading.grade(
            folder, answers, target, engine, reporter, deadline=deadline, names=names, attempts=attempts
        )
    say_graded(outcome)
    if strict and outcome.results.doubts:
        raise click.exceptions.Exit(_REVIEW_STATUS)
