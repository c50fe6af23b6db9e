"""`demo` and `init`."""

from pathlib import Path

import click

import kolokvijum
from kolokvijum.cli.exams import say_generated
from kolokvijum.cli.marks import say_graded
from kolokvijum.cli.options import pdf_option
from kolokvijum.cli.scans import say_scanned
from kolokvijum.cli.terminal import progress_bars, quoted, say, warn


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
def init(folder: Path) -> None:
    """Start an exam: a commented exam.toml and a sample roster.

    Example: kolokvijum init midterm
    """
    started = kolokvijum.init(folder)
    say(f"Wrote {started.exam} and {started.roster}, whose students are made up.")
    say("Edit both, and then run:")
    say(f"  kolokvijum generate {quoted(started.exam)} --out {quoted(folder / 'print')}")


@click.command()
@click.argument("folder", metavar="[DIR]", default="kolokvijum-demo", type=click.Path(path_type=Path))
@pdf_option
def demo(folder: Path, pdf: "kolokvijum.Pdf") -> None:
    """Run the whole path on a sample exam, with a simulated class.

    Example: kolokvijum demo my-demo
    """
    with progress_bars() as progress:
        done = kolokvijum.demo(folder, pdf=pdf, progress=progress, warn=warn)
    say(f"The exam is {done.exam}. Its students are made up.\n")
    say_generated(done.generated)
    flaws = "slips, one unreadable cell and one copied sheet"
    say(f"\nA simulated class answered, with {flaws}.")
    say(f"Half of it is typed into {done.answers}.")
    say(f"The other half is in {done.scans}: simulated scans of real handwritten digits.")
    say_scanned(done.scanned, typed_too=True)
    say(f"The demo confirmed {done.confirmed} readings itself, in your place, and left a few for you.\n")
    say_graded(done.graded)
