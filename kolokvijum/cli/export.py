"""`export`."""

from pathlib import Path

import click

import kolokvijum
from kolokvijum.cli.options import PATH, folder_argument, pdf_option
from kolokvijum.cli.terminal import counted, say, watched

_NO_ZERO = "Absent students have no row, and so get no zero.\n"
_COUNTED = {"moodle-xml": "question", "cell-map": "sheet"}
_NEXT_STEPS = {
    "moodle-grades": _NO_ZERO
    + "Next, in Moodle: Grades > Import > CSV file. Identify students by ID number or by email address,\n"
    "and map the last column to the exam's grade item.",
    "canvas-grades": _NO_ZERO + "Next, in Canvas: Grades > Import. Check the preview before you save it.",
    "moodle-xml": "Next, in Moodle: Question bank > Import > Moodle XML format. Then give a quiz one random\n"
    "question from each problem's category.\n"
    "The questions hold the sheets' numbers and solutions: do not open them before the paper exam.\n"
    "Moodle deals and marks them itself, so its responses are not for `kolokvijum grade`.",
    "sheets": "It holds a PDF for each student, and mail.csv for a mail merge. Nothing has been sent.",
    "rooms": "Print it on one side: each room has a list for its door and a list to sign.",
    "resit": "It lists those who failed or were absent. Next, copy it beside a new exam file that has\n"
    'students = "resit.csv" and another seed.',
    "cell-map": "It says where each cell of the answer pages stands in sheets.pdf, in mm from the top left.",
}


@click.command()
@folder_argument
@click.option("--to", required=True, type=click.Choice(list(_NEXT_STEPS)), help="The format to write.")
@click.option("--out", type=PATH, metavar="FILE", help="[default: in DIR/export]")
@click.option(
    "--results", type=PATH, metavar="RESULTS", help="The folder that grade wrote.  [default: DIR/results]"
)
@pdf_option
def export(folder: Path, to: "kolokvijum.ExportFormat", **options: object) -> None:
    """Write grades, questions, homework, room lists or a re-sit roster.

    moodle-grades and canvas-grades hold the totals of the last grading, without those who are absent or
    under review. moodle-xml holds every sheet's problems as cloze questions, and needs no grading.
    cell-map says where the cells of the answer pages are printed.

    sheets is a folder with a PDF for each student, and a table for a mail merge. rooms has each room's
    list for the door and list to sign. resit is a roster of those who failed or were absent.

    Example: kolokvijum export midterm/print --to moodle-grades
    """
    exported = watched(kolokvijum.export, folder, to, **options)
    say(f"Exported {counted(exported.count, _COUNTED.get(to, 'student'))}:")
    say(f"  {exported.file}")
    say(_NEXT_STEPS[to])
