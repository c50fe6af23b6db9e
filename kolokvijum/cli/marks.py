"""`scan` and `grade`."""

import datetime
from pathlib import Path

import click

import kolokvijum
from kolokvijum.cli.options import PATH, folder_argument, pdf_option
from kolokvijum.cli.terminal import counted, quoted, say, say_table, watched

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


def say_scanned(scanned: "kolokvijum.Scanned", *, typed_too: bool = False) -> None:
    known = f", {scanned.known:,} scanned before" * bool(scanned.known)
    others = f"{counted(scanned.other, 'other page')} of the exam, {counted(scanned.blank, 'blank page')}"
    say(f"Read {counted(scanned.read, 'answer page')}{known}; {others}.")
    lists = {
        "Could not be opened": scanned.damaged,
        "Could not be placed": scanned.unplaced,
        "Pages of another exam, left out": scanned.foreign,
        "Scanned twice": scanned.twice,
        "Students with a page missing": scanned.incomplete,
    }
    for heading, names in lists.items():
        if names:
            say("\n  ".join((f"{heading} ({len(names):,}):", *names)))
    if scanned.missing and not typed_too:
        say(f"Students with no page ({len(scanned.missing):,}): {', '.join(scanned.missing)}")
    states = f"{scanned.accepted:,} accepted, {scanned.confirmed:,} confirmed, {scanned.waiting:,} waiting"
    say(f"The readings are in {scanned.answers}: {states}.")
    if scanned.pages_waiting:
        say(f"Pages for a person to place, or to confirm the student of: {scanned.pages_waiting:,}.")


@click.command()
@folder_argument
@click.argument("files", metavar="FILE_OR_FOLDER...", nargs=-1, required=True, type=PATH)
def scan(folder: Path, files: tuple[Path, ...]) -> None:
    """Read scanned or photographed answer pages into the exam in DIR.

    It takes PDF, TIFF, JPEG, PNG and HEIC files, in any order and any way up, and only reads them.
    Scan in grey or colour, at 200 dpi. Scanning again adds pages.

    Example: kolokvijum scan midterm/print stack.pdf photos
    """
    say_scanned(watched(kolokvijum.scan, folder, files))
    say(f"Next, to mark them and see what waits: kolokvijum grade {quoted(folder)}")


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
@folder_argument
@click.argument("answers", nargs=-1, type=PATH)
@click.option("--out", type=PATH, metavar="RESULTS", help="[default: DIR/results]")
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
def grade(folder: Path, answers: tuple[Path, ...], strict: bool, **options: object) -> None:
    """Grade answer files against the exam in DIR.

    ANSWERS are CSV files or workbooks, typed or exported from Google Forms, Microsoft Forms or Moodle.
    What was scanned always counts. With no ANSWERS, answers.xlsx and answers.csv in DIR stand in.

    Example: kolokvijum grade midterm/print midterm/print/answers.xlsx
    """
    graded = watched(kolokvijum.grade, folder, answers, **options)
    say_graded(graded)
    if strict and graded.review:
        raise click.exceptions.Exit(_REVIEW_STATUS)
