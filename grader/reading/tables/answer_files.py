"""Opening the answer files: refusing those that hold no answers, and saying what is guessed or unread."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from engine.errors import KolokvijumError, Warn, listed
from engine.files.cells import InputTable, Row
from engine.files.table import read_tables
from generator.record.headings import competing_columns
from generator.record.model import Record
from grader.reading.student_index import Directory
from grader.reading.tables.headers import (
    ANSWER,
    TITLE_ROWS,
    answer_columns,
    column_headed,
    names_students,
    part_column,
    part_named,
)
from grader.reading.tables.labels import guessed_labels, read_labels
from grader.reading.tables.layouts import Layout, find_layouts

# The exam's own tables that are easily taken for the answers, by headings that only they have.
_OWN_TABLES = {
    "the key (the right answers)": {"student", "variant", "part", "step", "value"},
    "the scores of a grading": {"student", "variant", "status", "total", "max", "problem_1"},
}
_NUMBER = re.compile(r"[-−M]?\d[\d.,]*(?: ?[^\W\d_]{1,3}\d?)?")


def open_answer_files(paths: Iterable[Path], directory: Directory, warn: Warn) -> Iterator[Layout]:
    """The layout of every table of answers in these files. Each worksheet left out is warned about."""
    for path in dict.fromkeys(paths):
        tables = read_tables(path)
        if not tables:
            raise KolokvijumError(
                str(path), "the file is empty", "Check that it is the right file, and saved."
            )
        shown = [table for table in tables if not table.hidden] or tables
        candidates = [table for table in shown if not _own_content(table)]
        layouts = [layout for table in candidates for layout in find_layouts(table, directory)]
        if not layouts:
            raise _refusal(shown[0], directory.record)
        for table in tables:
            if not any(layout.table is table for layout in layouts):
                warn(f"{table.place()}: this worksheet is not read, since {_why_unread(table)}.")
        for layout in layouts:
            if layout.student is None and layout.email is None and layout.variant is None:
                raise _refusal(layout.table, directory.record, layout.header)
            is_first = layout is next(other for other in layouts if other.table is layout.table)
            for warning in _warnings(layout, is_first=is_first):
                warn(warning)
        yield from layouts


def _own_content(table: InputTable) -> str | None:
    """What a table holds if it is one of the exam's own, to which nobody has added a column of answers."""
    header = table.rows[0]
    if column_headed(header, ANSWER) is not None or read_labels(cell.text for cell in header.cells):
        return None
    found = {cell.text for cell in header.cells}
    return next((content for content, headings in _OWN_TABLES.items() if headings <= found), None)


def _why_unread(table: InputTable) -> str:
    if content := _own_content(table):
        return f"it holds {content}"
    return "it is hidden" if table.hidden else "no heading in it names a part"


def _headings(header: Row) -> str:
    return listed([" ".join(cell.text.split()) for cell in header.cells if cell.text], most=20)


def _refusal(table: InputTable, record: Record, header: Row | None = None) -> KolokvijumError:
    """Why a table gives no answers. `header` is the row that names parts in it, if any does."""
    if content := _own_content(table):
        return KolokvijumError(
            table.place(),
            f"this table holds {content}, not what the students answered",
            "Give the answers.xlsx or answers.csv that you typed their answers into, or a form's export.",
        )
    top, labels = table.rows[:TITLE_ROWS], listed(list(record.columns()), most=40)
    # In a long table, a row such as 3/2024,1a,5 names a part, and so passes for the header.
    for row in top:
        if header and row.number >= header.number:
            break
        if names_students(row) and part_column(row) is not None and column_headed(row, ANSWER) is None:
            return KolokvijumError(
                table.place(row.number),
                f"no column holds the answers, among the headings found: {_headings(row)}",
                f"Head that column with 'answer', or give each part its own: {labels}.",
            )
    if header:
        return KolokvijumError(
            table.place(header.number),
            f"no column says whose the answers are, among the headings found: {_headings(header)}",
            "Head the students' ids with 'student' (or 'index', 'br. indeksa'), or add 'email' or 'variant'.",
        )
    widest = max(top, key=lambda row: sum(bool(cell.text) for cell in row.cells))
    return KolokvijumError(
        table.place(),
        f"no part of this exam is recognised among the headings found: {_headings(widest)}",
        f"Expected are 'student' with headings that begin with {labels}; "
        "or student, part, answer; or Moodle's Response 1, Response 2, …",
    )


def _warnings(layout: Layout, *, is_first: bool) -> Iterator[str]:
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
