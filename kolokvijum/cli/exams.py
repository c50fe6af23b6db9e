"""`generate` and `rekey`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from kolokvijum.cli.options import assignments, pdf_option
from kolokvijum.cli.terminal import counted, reporting, say, say_table

if TYPE_CHECKING:
    from engine.typesetting import Pdf
    from generator.issuing.generation import Generated

_BYTES_FOR_A_STUDENT = 40
_PURPOSES = {
    "sheets.pdf": "print this",
    "keys.pdf": "the worked solutions; keep them",
    "sheets.tex": "the sheets as LaTeX",
    "keys.tex": "the keys as LaTeX",
    "key.csv": "the final answers",
    "answers.xlsx": "type the students' answers in here",
    "answers.csv": "or here",
    "exam.json": "the record that grading needs",
}


def say_generated(done: "Generated") -> None:
    engine = {"latex": "typeset by pdflatex", "typst": "typeset by Typst"}.get(done.engine, "with no PDF")
    say(f"Generated {counted(done.sheets, 'sheet')}, {engine}:")
    say_table(
        (str(done.folder / name), use) for name, use in _PURPOSES.items() if done.folder / name in done.files
    )
    if done.late_file:
        say(f"Added {counted(done.late, 'sheet')} to the issued exam; {done.late_file} has only the new.")
    if done.old_record:
        say(f"The sheets were dealt anew. The old record is kept as {done.old_record}.")


def _likely_sheets(exam: Path) -> int:
    """A rough size of the class, from that of its roster's file. What is wrong is reported later."""
    import tomllib

    try:
        keys = tomllib.loads(exam.read_text("utf-8-sig")) if 0 < exam.stat().st_size < 1 << 20 else {}
        roster = (exam.parent / keys["students"]).stat().st_size if "students" in keys else 0
        return int(keys.get("variants", 0)) + roster // _BYTES_FOR_A_STUDENT
    except (OSError, ValueError, TypeError, OverflowError, RecursionError):
        return 0


@click.command()
@click.argument("exam", type=click.Path(path_type=Path))
@click.option("--out", type=click.Path(path_type=Path), metavar="DIR", help="The folder to write into.")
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
    exam: Path, out: Path | None, pdf: "Pdf", preview: bool, force: bool, rename: dict[str, str]
) -> None:
    """Make every student's sheet and key from an exam file.

    Run it again to add late students, or to correct a title, a name, the points or the grading:
    issued sheets keep their numbers.

    Example: kolokvijum generate midterm/exam.toml --out midterm/print
    """
    if out is None and not preview:
        raise click.UsageError("Missing option '--out'.")
    from engine.workers import workers_for

    # The first worker loads its libraries while we load ours.
    early = workers_for(0 if preview else _likely_sheets(exam), "generator.issuing.printing", most=1)
    with early, reporting() as reporter:
        from engine.typesetting import choose_engine
        from generator.exam.loading import load_exam
        from generator.issuing import generation

        loaded, engine = load_exam(exam, reporter.warn), choose_engine(pdf, reporter.warn)
        if preview or out is None:
            result: Path | Generated = generation.preview(loaded, out or exam.parent, engine, reporter)
        else:
            result = generation.generate(loaded, out, engine, reporter, force=force, rename=rename)
    if isinstance(result, Path):
        say(f"Wrote {result}: one sheet and its key. Nothing is frozen.")
    else:
        say_generated(result)


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@pdf_option
def rekey(folder: Path, pdf: "Pdf") -> None:
    """Correct an issued exam's key, after a problem was corrected.

    It solves the frozen givens again with today's code, shows which answers change, and keeps the old record.

    Example: kolokvijum rekey midterm/print
    """
    from engine.numbers import number_text
    from engine.typesetting import choose_engine
    from generator.issuing import rekeying
    from generator.record.storage import value_text

    def shown(value: object, unit: str) -> str:
        return f"{number_text(value, 6) if isinstance(value, float) else value_text(value)} {unit}".strip()

    with reporting() as reporter:
        done = rekeying.rekey(folder, choose_engine(pdf, reporter.warn), reporter)
    if not done.old_record:
        say("Today's code gives the frozen key. No answer changes, and nothing was written.")
        return
    sheets = len({change.variant for change in done.changes})
    say(f"Changed {counted(len(done.changes), 'answer')} on {counted(sheets, 'sheet')}.")
    say_table(
        (c.student or "", c.variant, c.part, c.step, f"{shown(c.old, c.unit)} -> {shown(c.new, c.unit)}")
        for c in done.changes
    )
    say(f"The old record is kept as {done.old_record}. Run `kolokvijum grade` again.")
