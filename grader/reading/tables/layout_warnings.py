"""Saying what was guessed about a table's columns, and what in it is not read."""

import re
from collections import Counter
from collections.abc import Iterator

from engine.errors import listed
from engine.files.cells import Row
from generator.record.headings import competing_columns
from grader.reading.tables.headers import answer_columns, part_named
from grader.reading.tables.labels import guessed_labels
from grader.reading.tables.layouts import Layout

_NUMBER = re.compile(r"[-−M]?\d[\d.,]*(?: ?[^\W\d_]{1,3}\d?)?")


def layout_warnings(layout: Layout, *, is_first: bool) -> Iterator[str]:
    """`is_first` says that no other header stands above this one in its table."""
    table, header = layout.table, layout.header
    place = table.place(header.number)
    if layout.unknown_parts:
        yield f"{place}: the columns {listed(layout.unknown_parts)} are not read: the exam has no such parts."
    if not layout.rows:
        yield f"{place}: there are no rows below the headings."
    yield from _guesses(layout, place)
    if unheaded := _rows_with_unheaded_answers(layout):
        yield (
            f"{table.place(*unheaded)}: a cell under no heading is not read. "
            "If it is an answer, move it under its part."
        )
    if is_first and (above := _answers_above(layout)):
        yield f"{table.place(*above)}: not read. If these are answers, move them below the headings."


def _guesses(layout: Layout, place: str) -> Iterator[str]:
    header = layout.header
    if layout.student is not None and layout.other_id_columns:
        yield competing_columns(place, "the students' ids", header, layout.student, layout.other_id_columns)
    if layout.answer is not None and (others := answer_columns(header)[1:]):
        yield competing_columns(place, "the answers", header, layout.answer, others)
    filled = (label for at, label in layout.parts.items() if layout.is_filled(at))
    if repeated := [label for label, uses in Counter(filled).items() if uses > 1]:
        yield (
            f"{place}: several columns are read as the answers to {listed(repeated)}. "
            "Delete any that holds something else, such as the key."
        )
    named = [part_named(row, layout.problem, layout.part) for row in layout.rows]
    if guessed := guessed_labels([*(header.cell(at).text for at in layout.parts), *named]):
        readings = listed([f"'{text[:20]}' as {label}" for text, label in sorted(guessed.items())])
        yield f"{place}: reading {readings} is a guess. If it is wrong, type the label in Latin letters."


def _rows_with_unheaded_answers(layout: Layout) -> list[int]:
    """A row that is wider than a text file's header goes to review, and needs no warning."""
    header, first = layout.header, min(layout.columns_read, default=0)

    def has_one(row: Row) -> bool:
        end = len(header.cells) if layout.table.delimiter else len(row.cells)
        unheaded = (row.cell(at) for at in range(first, end) if not header.cell(at).text)
        return any(_NUMBER.fullmatch(cell.text[:50]) for cell in unheaded)

    return [row.number for row in layout.rows if has_one(row)]


def _answers_above(layout: Layout) -> list[int]:
    """Rows among the titles that have some student's id, and a number where an answer belongs."""
    read = {row.number for row in layout.rows}
    return [
        row.number
        for row in layout.table.rows
        if row.number < layout.header.number
        and row.number not in read
        and re.search(r"[\d@]", row.cell(layout.student).text + row.cell(layout.email).text)
        and any(_NUMBER.fullmatch(row.cell(at).text[:50]) for at in layout.columns_read)
    ]
