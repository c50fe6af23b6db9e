"""`init`, `demo` and `serve`."""

import contextlib
import threading
from pathlib import Path

import click

import kolokvijum
from kolokvijum.cli.exams import say_generated
from kolokvijum.cli.marks import say_graded, say_scanned
from kolokvijum.cli.options import PATH, folder_argument, pdf_option
from kolokvijum.cli.terminal import quoted, say, watched


@click.command()
@folder_argument
def init(folder: Path) -> None:
    """Start an exam: a commented exam.toml and a sample roster.

    Example: kolokvijum init midterm
    """
    started = kolokvijum.init(folder)
    say(f"Wrote {started.exam} and {started.roster}, whose students are made up.")
    say("Edit both, and then run:")
    say(f"  kolokvijum generate {quoted(started.exam)} --out {quoted(folder / 'print')}")


@click.command()
@click.argument("folder", metavar="[DIR]", default="kolokvijum-demo", type=PATH)
@pdf_option
def demo(folder: Path, pdf: "kolokvijum.Pdf") -> None:
    """Run the whole path on a sample exam, with a simulated class.

    Example: kolokvijum demo my-demo
    """
    done = watched(kolokvijum.demo, folder, pdf=pdf)
    say(f"The exam is {done.exam}. Its students are made up.\n")
    say_generated(done.generated)
    flaws = "slips, one unreadable cell and one copied sheet"
    say(f"\nA simulated class answered, with {flaws}.")
    say(f"Half of it is typed into {done.answers}.")
    say(f"The other half is in {done.scans}: simulated scans of real handwritten digits.")
    say_scanned(done.scanned, typed_too=True)
    say(f"The demo confirmed {done.confirmed} readings itself, in your place, and left a few for you.\n")
    say_graded(done.graded)


@click.command()
@click.argument("folder", metavar="[DIR]", default=".", type=PATH)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=0,
    metavar="N",
    help="The port. 0, the default, takes a free one.",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def serve(folder: Path, port: int, no_browser: bool) -> None:
    """Run exams from a local page in the browser.

    DIR holds exams, or is one. Only this computer can reach the page, and only at the address printed.

    Example: kolokvijum serve my-exams
    """
    import webbrowser

    from kolokvijum.web.server import Server

    server = Server(folder, port)
    with contextlib.suppress(KeyboardInterrupt):
        say(server.address)
        say("Open this address, and keep this window open while you work. Ctrl-C stops the page.", err=True)
        if not no_browser:  # in a thread, since some browsers return only when they are closed
            threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
        server.run()
