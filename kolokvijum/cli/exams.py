"""`generate` and `rekey`."""

from pathlib import Path

import click

import kolokvijum
from kolokvijum.cli.options import PATH, assignments, folder_argument, pdf_option
from kolokvijum.cli.terminal import counted, say, say_table, watched

_PURPOSES = {
    "sheets.pdf": "print this",
    "keys.pdf": "the keys; keep them to yourself",
    "sheets.tex": "the sheets as LaTeX",
    "keys.tex": "the keys as LaTeX",
    "key.csv": "the final answers",
    "answers.xlsx": "type the students' answers in here",
    "answers.csv": "or here",
    "exam.json": "the record that grading needs",
}


def say_generated(done: "kolokvijum.Generated") -> None:
    engine = {"latex": "typeset by pdflatex", "typst": "typeset by Typst"}.get(done.engine, "with no PDF")
    say(f"Generated {counted(done.sheets, 'sheet')}, {engine}:")
    say_table(
        (str(done.folder / name), use) for name, use in _PURPOSES.items() if done.folder / name in done.files
    )
    if done.late_file:
        say(f"Added {counted(done.late, 'sheet')} to the issued exam; {done.late_file} has only the new.")
    if done.old_record:
        say(f"The sheets were dealt anew. The old record is kept as {done.old_record}.")


@click.command()
@click.argument("exam", type=PATH)
@click.option("--out", type=PATH, metavar="DIR", help="The folder to write into.")
@pdf_option
@click.option(
    "--preview", is_flag=True, help="Write one sheet and its key as preview.pdf, and freeze nothing."
)
@click.option("--force", is_flag=True, help="Deal new sheets even though DIR holds other issued ones.")
@click.option(
    "--rename",
    multiple=True,
    metavar="OLD=NEW",
    callback=assignments,
    help="Give an issued sheet to a corrected id.",
)
def generate(
    exam: Path, out: Path | None, pdf: "kolokvijum.Pdf", preview: bool, force: bool, rename: dict[str, str]
) -> None:
    """Make every student's sheet and key from an exam file.

    Run it again to add late students, or to correct a title, a name, the points or the grading:
    issued sheets keep their numbers.

    Example: kolokvijum generate midterm/exam.toml --out midterm/print
    """
    if preview:
        file = watched(kolokvijum.preview, exam, out, pdf=pdf)
        say(f"Wrote {file}: one sheet and its key. Nothing is frozen.")
        return
    if out is None:
        raise click.UsageError("Missing option '--out'.")
    say_generated(watched(kolokvijum.generate, exam, out, pdf=pdf, force=force, rename=rename))


@click.command()
@folder_argument
@pdf_option
def rekey(folder: Path, pdf: "kolokvijum.Pdf") -> None:
    """Correct an issued exam's key, after a problem was corrected.

    It solves the frozen givens again with today's code, shows which answers change, and keeps the old record.

    Example: kolokvijum rekey midterm/print
    """
    done = watched(kolokvijum.rekey, folder, pdf=pdf)
    if not done.old_record:
        say("Today's code gives the frozen key. No answer changes, and nothing was written.")
        return
    sheets = len({change.variant for change in done.changes})
    say(f"Changed {counted(len(done.changes), 'answer')} on {counted(sheets, 'sheet')}.")
    say_table((c.student or "", c.variant, c.part, c.step, c.in_words()) for c in done.changes)
    say(f"The old record is kept as {done.old_record}. Run `kolokvijum grade` again.")
