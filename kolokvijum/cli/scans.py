"""`scan`."""

from pathlib import Path

import click

import kolokvijum
from kolokvijum.cli.terminal import counted, progress_bars, quoted, say, warn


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
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.argument(
    "files", metavar="FILE_OR_FOLDER...", nargs=-1, required=True, type=click.Path(path_type=Path)
)
def scan(folder: Path, files: tuple[Path, ...]) -> None:
    """Read scanned or photographed answer pages into the exam in DIR.

    It takes PDF, TIFF, JPEG, PNG and HEIC files, in any order and any way up, and only reads them.
    Scan in grey or colour, at 200 dpi. Scanning again adds pages.

    Example: kolokvijum scan midterm/print stack.pdf photos
    """
    with progress_bars() as progress:
        scanned = kolokvijum.scan(folder, files, progress=progress, warn=warn)
    say_scanned(scanned)
    say(f"Next, to mark them and see what waits: kolokvijum grade {quoted(folder)}")
