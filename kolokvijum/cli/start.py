"""`demo` and `init`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from kolokvijum.cli.exams import say_generated
from kolokvijum.cli.marks import say_graded
from kolokvijum.cli.options import pdf_option
from kolokvijum.cli.terminal import quoted, reporting, say

if TYPE_CHECKING:
    from engine.typesetting import Pdf


def _sample(name: str) -> str:
    return (Path(__file__).parent.parent / "samples" / name).read_text(encoding="utf-8")


def _write_new(folder: Path, files: dict[str, str]) -> None:
    """Write the files, unless that would replace something else."""
    from engine.errors import KolokvijumError
    from engine.files.staging import staged

    # Excel needs the byte-order mark to show names properly.
    contents = {
        name: text.encode("utf-8-sig" if name.endswith(".csv") else "utf-8") for name, text in files.items()
    }
    for name, content in contents.items():
        if (folder / name).exists() and (folder / name).read_bytes() != content:
            raise KolokvijumError(
                str(folder / name), "it exists already, and is kept", "Name another folder."
            )
    with staged(folder) as stage:
        for name, content in contents.items():
            (stage.path / name).write_bytes(content)


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
def init(folder: Path) -> None:
    """Start an exam: a commented exam.toml and a sample roster.

    Example: kolokvijum init midterm
    """
    import secrets

    seed = 100_000_000 + secrets.randbelow(900_000_000)
    exam = _sample("init.toml").replace("seed = 0", f"seed = {seed}")
    _write_new(folder, {"exam.toml": exam, "students.csv": _sample("init-students.csv")})
    say(f"Wrote {folder / 'exam.toml'} and {folder / 'students.csv'}, whose students are made up.")
    say("Edit both, and then run:")
    say(f"  kolokvijum generate {quoted(folder / 'exam.toml')} --out {quoted(folder / 'print')}")


@click.command()
@click.argument("folder", metavar="[DIR]", default="kolokvijum-demo", type=click.Path(path_type=Path))
@pdf_option
def demo(folder: Path, pdf: "Pdf") -> None:
    """Run the whole path on a sample exam, with a simulated class.

    Example: kolokvijum demo my-demo
    """
    from engine.files.staging import staged
    from engine.typesetting import choose_engine
    from generator.exam.loading import load_exam
    from generator.issuing import generation
    from generator.record.storage import read_record
    from grader import grading
    from kolokvijum.simulation import write_demo_answers

    _write_new(folder, {"exam.toml": _sample("demo.toml"), "students.csv": _sample("demo-students.csv")})
    printed, answers = folder / "print", folder / "simulated-answers.csv"
    with reporting() as reporter:
        engine = choose_engine(pdf, reporter.warn)
        done = generation.generate(load_exam(folder / "exam.toml", reporter.warn), printed, engine, reporter)
        with staged(folder) as stage:
            write_demo_answers(stage.path / answers.name, read_record(printed))
        outcome = grading.grade(printed, [answers], printed / "results", engine, reporter)
    say(f"The exam is {folder / 'exam.toml'}. Its students are made up.\n")
    say_generated(done)
    say(f"\nA simulated class answered in {answers}, with slips, one unreadable cell and one copied sheet.\n")
    say_graded(outcome)
