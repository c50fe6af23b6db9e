"""Talking to the terminal: results on stdout; progress and warnings on stderr."""

import codecs
import io
import sys
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from typing import TypeVar

Result = TypeVar("Result")

_NARROWEST = 16
_SIGNS = {"·": "*", "−": "-", "≥": ">=", "≤": "<=", "⇒": "=>", "√": "sqrt", "≈": "~", "→": "->", "…": "..."}
_SIGNS |= {"đ": "dj", "Đ": "Dj", "–": "-", "—": "-", "„": '"', "“": '"', "”": '"', "×": "x", "°": "deg"}
# The letters of Russian, Ukrainian and Macedonian names that Serbian lacks.
_OTHER_CYRILLIC = {
    "й": "j", "ё": "jo", "щ": "šč", "ъ": "", "ы": "y", "ь": "", "э": "e", "ю": "ju", "я": "ja",
    "є": "je", "і": "i", "ї": "ji", "ґ": "g", "ѓ": "gj", "ќ": "kj", "ѕ": "dz",
}  # fmt: skip


def _latin(letter: str) -> str:
    """A small Cyrillic letter as it is spelt in Latin."""
    from engine.language.languages import find_language

    return find_language("sr-Latn").letters.get(letter) or _OTHER_CYRILLIC.get(letter, "?")


def _spelt(character: str, encoding: str) -> str:
    """The character itself if the encoding has it, or else the nearest that it has."""
    if character.encode(encoding, "ignore"):
        return character
    name = unicodedata.name(character, "")
    if name.startswith(("CYRILLIC", "GREEK")):
        word = _latin(character.lower()) if name.startswith("CYRILLIC") else name.split()[-1].lower()
        return "".join(
            _spelt(each, encoding) for each in (word.capitalize() if character.isupper() else word)
        )
    if unicodedata.combining(character):
        return ""
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _SIGNS.get(character) or "^" * name.startswith("SUPERSCRIPT") + plain or "?"


def _spell(encoding: str, error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(_spelt(each, encoding) for each in error.object[error.start : error.end]), error.end


def tolerate_legacy_consoles() -> None:
    """Have a console that lacks τ or ≥ spell them out, and one that lacks Cyrillic respell it in Latin."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            handler = f"kolokvijum-{stream.encoding}"
            codecs.register_error(handler, partial(_spell, stream.encoding))
            stream.reconfigure(errors=handler)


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


def watched(call: Callable[..., Result], *arguments: object, **options: object) -> Result:
    """Call the API. Its warnings are printed, and each of its tasks gets a bar if a person is watching."""
    if not sys.stderr.isatty():
        return call(*arguments, **options, warn=warn)
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = ("{task.description}", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bars:
        bar_of = cache(bars.add_task)
        return call(
            *arguments,
            **options,
            warn=warn,
            progress=lambda now: bars.update(bar_of(now.task), completed=now.done, total=now.total),
        )
