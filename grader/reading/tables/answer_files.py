"""Opening the answer files, and refusing those that hold no answers."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from engine.errors import KolokvijumError, Warn, listed
from engine.files.cells import InputTable, Row
from engine.files.table import read_tables
from generator.record.model import Record
from grader.reading.student_index import Directory
from grader.reading.tables.headers import ANSWER, TITLE_ROWS, column_headed, names_students, part_column
from grader.reading.tables.labels import read_labels
from grader.reading.tables.layout_warnings import layout_warnings
from grader.reading.tables.layouts import Layout, find_layouts

# The exam's own tables that are easily taken for the answers, by headings that only they have.
_OWN_TABLES = {
    "the key (the right answers)": {"student", "variant", "part", "step", "value"},
    "the scores of a grading": {"student", "variant", "status", "total", "max", "problem_1"},
}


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
            for warning in layout_warnings(layout, is_first=is_first):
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
