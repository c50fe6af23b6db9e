"""`serve`."""

import contextlib
import threading
from pathlib import Path

import click

from kolokvijum.cli.terminal import say


@click.command()
@click.argument("folder", metavar="[DIR]", default=".", type=click.Path(path_type=Path))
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
