"""Talking to the terminal: results on stdout; progress and warnings on stderr."""

import codecs
import contextlib
import io
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from generator.progress import Advance, Reporter

_NARROWEST = 16
_SIGNS = {"·": "*", "−": "-", "≥": ">=", "≤": "<=", "⇒": "=>", "√": "sqrt", "≈": "~", "→": "->", "…": "..."}


def _spelt(character: str) -> str:
    import unicodedata

    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        return name.split()[-1].capitalize() if character.isupper() else name.split()[-1].lower()
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _SIGNS.get(character) or "^" * name.startswith("SUPERSCRIPT") + plain or "?"


def _spell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spelt, error.object[error.start : error.end])), error.end


def tolerate_legacy_consoles() -> None:
    """Have a console that lacks τ or ≥ spell them out, not fail."""
    codecs.register_error("kolokvijum", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="kolokvijum")


def say(text: str = "", *, err: bool = False) -> None:
    """Print a line. Users' text may hold control characters, which a terminal would obey."""
    stream = sys.stderr if err else sys.stdout  # looked up now, as a progress bar redirects it
    print("".join(c if c.isprintable() or c == "\n" else " " for c in text), file=stream, flush=True)


def warn(message: str) -> None:
    say(f"Warning: {message}", err=True)


def say_table(rows: Iterable[Sequence[str]], indent: str = "  ", *, wrap: bool = False) -> None:
    """Aligned columns. With `wrap`, the widest give way until the table fits the terminal."""
    import shutil
    import textwrap
    from itertools import zip_longest

    table = list(rows)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    room = shutil.get_terminal_size((120, 24)).columns - len(indent) - 2 * len(widths)
    while wrap and sum(widths) > room and max(widths[1:]) > _NARROWEST:
        widths[widths.index(max(widths[1:]), 1)] -= 1
    for row in table:
        cells = [textwrap.wrap(c, w) if len(c) > w else [c] for c, w in zip(row, widths, strict=True)]
        for line in zip_longest(*cells, fillvalue=""):
            say(indent + "  ".join(map(str.ljust, line, widths)).rstrip())


def quoted(path: object) -> str:
    """A path as it must be typed in a shell."""
    return f'"{path}"' if " " in str(path) else str(path)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


@contextlib.contextmanager
def reporting() -> Iterator["Reporter"]:
    """A reporter that prints warnings, and draws progress bars where a person is watching."""
    from generator.progress import Reporter

    if not sys.stderr.isatty():
        yield Reporter(warn)
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = ("{task.description}", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    # Redrawn from here, not by rich's own thread, beside which no workers could be started.
    console, drawn = Console(stderr=True), 0.0
    with Progress(
        *columns, console=console, transient=True, redirect_stdout=False, auto_refresh=False
    ) as bars:

        def task(description: str, total: int) -> "Advance":
            bar = bars.add_task(description, total=total)

            def advance(done: int) -> None:
                nonlocal drawn
                bars.advance(bar, done)
                if (now := time.monotonic()) > drawn + 0.1 or done > 1:
                    drawn = now
                    bars.refresh()

            return advance

        yield Reporter(warn, task)
