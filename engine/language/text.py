"""Words before translation (`Text`) and after it (`Rich`)."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from engine.language import mathtext


class Span(NamedTuple):
    """Literal text, which every writer escapes, or LaTeX maths, which none does."""

    content: str
    maths: bool = False
    bold: bool = False
    size: int = 0  # in points, for the rare words that must stand out from their line

    def runs(self) -> tuple[mathtext.Run, ...]:
        return mathtext.runs(self.content) if self.maths else (mathtext.Run(self.content),)


Rich = tuple[Span, ...]


class Text:
    """Words to be printed in the exam's language.

    The source may hold LaTeX maths between dollars (`\\$` is a dollar sign) and, outside the maths,
    `{fields}`. A field is filled with a number, literal text, a `Span`, another `Text`, or a given or step.
    `{z:bolt|bolts}` prints a count with the right plural. For a given or step, `{F}` prints F = 2 kN,
    `{F:value}` 2 kN and `{F:symbol}` F.
    """

    __slots__ = ("fields", "source")

    def __init__(self, source: str, /, **fields: object) -> None:
        self.source, self.fields = source, fields

    def __repr__(self) -> str:
        return f"Text({self.source!r}, **{self.fields!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and (self.source, self.fields) == (other.source, other.fields)

    def __hash__(self) -> int:
        return hash(self.source)


class OwnWords(str):
    """A user's words with $maths$, as a text's source. They are not translated, and hold no fields."""

    __slots__ = ()


class Piece(NamedTuple):
    kind: Literal["words", "maths", "field"]
    content: str
    style: str = ""


_PIECE = re.compile(r"(?<!\\)\$((?:[^$\\]|\\.)+)\$|\{([A-Za-z_]\w*)(?::([^{}]*))?\}")


@lru_cache(maxsize=4096)
def pieces(source: str) -> tuple[Piece, ...]:
    """Split a source text into words, maths and fields."""
    found, position = [], 0
    for match in _PIECE.finditer(source):
        found.append(Piece("words", source[position : match.start()].replace(r"\$", "$")))
        found.append(Piece("maths", match[1]) if match[1] else Piece("field", match[2], match[3] or ""))
        position = match.end()
    found.append(Piece("words", source[position:].replace(r"\$", "$")))
    return tuple(piece for piece in found if piece.content)


@lru_cache(maxsize=4096)
def fields_in(source: str) -> tuple[tuple[str, str], ...]:
    """The name and style of each of a source text's fields."""
    return tuple((name, style) for kind, name, style in pieces(source) if kind == "field")


def literal(content: str, *, bold: bool = False) -> Rich:
    """Users' text, to be printed as typed."""
    return (Span(content, bold=bold),) if content else ()


def joined(*texts: Rich, between: str = "  ·  ") -> Rich:
    """Those of the texts that are not empty, in a row."""
    gap = Span(between)
    return tuple([span for text in texts if text for span in (gap, *text)][1:])


def plain(rich: Rich) -> str:
    """Rich text for a terminal or a spreadsheet."""
    return "".join(mathtext.plain(span.content) if span.maths else span.content for span in rich)
