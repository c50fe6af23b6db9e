"""Parts' labels as they are typed: `1a`, `1.A`, `1б) Preload [N]`, or `b` below `Problem 1`."""

import re
from collections.abc import Iterable

from engine.files.cells import Cell, Row
from engine.files.spelling import folded, tidy
from generator.record.headings import find_columns, heading_words

_LABEL = re.compile(
    r"(?:\d{1,3}[.)] (?=\d))?"  # a form's own numbering of its questions
    r"(?:(?:problem|task|question|part|answer|response|zadatak|zad|pitanje|odgovor|задатак|зад|питање|одговор"
    r"|[qpzз])[.:_]? ?)?"
    r"[(\[]?0?([1-9][0-9]?)[.)_-]? ?\(?([a-z]{1,2}|[а-яђјљњћџ])(?![^\W_])"
)
_AZBUKA = dict(zip("абвгдђежзијклљмнњопрстћуфх", "abcdefghijklmnopqrstuvwxyz", strict=True))
_PROBLEM = re.compile(r"(?:(?:problem|task|question|zadatak|zad|[qpz]) ?)?(\d\d?)(?: zad| zadatak)?")
_LETTER = re.compile(r"\(?([^\W\d_](?:[.)\s].*)?)", re.DOTALL)


def _match(text: str) -> re.Match[str] | None:
    return _LABEL.match(tidy(text[:200]).casefold().lstrip("'"))


def read_labels(texts: Iterable[str]) -> dict[str, str]:
    """The label that each of these texts begins with, if any.

    Cyrillic letters go by sound (а, б, ц, д), unless в or г shows that they go by the alphabet (а, б, в, г).
    """
    matches = {text: match for text in set(texts) if (match := _match(text))}
    letters = {match[2] for match in matches.values()}
    cyrillic = _AZBUKA if "г" in letters or {"б", "в"} <= letters else {"с": "c", "в": "b"}
    return {text: match[1] + cyrillic.get(match[2], folded(match[2])) for text, match in matches.items()}


def guessed_labels(texts: Iterable[str]) -> dict[str, str]:
    """The labels that are guesses: a Cyrillic в or д, where no other letter shows which order is meant."""
    labels = read_labels(texts)
    letters = {text: match[2] for text in labels if (match := _match(text))}
    found = set(letters.values())
    if found & {"г", "ц", "с"} or {"б", "в"} <= found:
        return {}
    return {text: labels[text] for text, letter in letters.items() if letter in "вд"}


def after_label(text: str) -> str:
    match = _match(text)
    return match.string[match.end() :] if match else ""


def problem_number(text: str) -> str:
    """The number in `Problem 2` or `2. zadatak`; empty for any other text."""
    match = _PROBLEM.fullmatch(heading_words(text))
    return match[1] if match else ""


def numbered(number: str, text: str) -> str:
    """Put the problem's number before a part's bare letter. Any other text stays as it is."""
    match = _LETTER.fullmatch(text) if number else None
    return number + match[1] if match else text


def stacked(above: Row, row: Row) -> Row:
    """`row` as a header: `b` below `Problem 1` is `1b`, and `Index` fills the empty cell below it."""
    known = {at for columns in find_columns(above.cells).values() for at in columns}
    cells, number = [], ""
    for at in range(max(len(row.cells), max(known, default=-1) + 1)):
        upper, lower = above.cell(at), row.cell(at)
        number = problem_number(upper.text) if upper.text else number
        cells.append(upper if at in known and not lower.text else Cell(numbered(number, lower.text)))
    return Row(row.number, tuple(cells), row.broken)
