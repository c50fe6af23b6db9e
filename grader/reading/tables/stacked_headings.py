"""Headings that take two rows, as merged cells leave them."""

import re

from engine.files.cells import Cell, Row
from generator.record.headings import find_columns, heading_words

_PROBLEM = re.compile(r"(?:(?:problem|task|question|zadatak|zad|[qpz]) ?)?(\d\d?)(?: zad| zadatak)?")
_LETTER = re.compile(r"\(?([^\W\d_](?:[.)\s].*)?)", re.DOTALL)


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
