"""Opening the answer files, and refusing those that hold no answers."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from engine.errors import KolokvijumError, Warn
from generator.files.cells import Table, listed
from generator.files.table import read_tables
from generator.record import Record
from grader.reading.layouts import TITLE_ROWS, Layout, find_layouts
from grader.reading.students import Directory


def open_answer_files(
    paths: Iterable[Path], record: Record, directory: Directory, warn: Warn
) -> Iterator[Layout]:
    """The layout of every table of answers in these files. Each worksheet left out is warned about."""
    for path in dict.fromkeys(paths):
        tables = read_tables(path)
        if not tables:
            raise KolokvijumError(
                str(path), "the file is empty", "Check that it is the right file, and saved."
            )
        shown = [table for table in tables if not table.hidden] or tables
        layouts = [layout for table in shown for layout in find_layouts(table, record, directory)]
        if not layouts:
            raise _no_parts(shown[0], record)
        for table in tables:
            if not any(layout.table is table for layout in layouts):
                why = "it is hidden" if table.hidden else "no heading in it names a part"
                warn(f"{table.place()}: this worksheet is not read, since {why}.")
        for layout in layouts:
            _check(layout, record, warn)
        yield from layouts


def _headings(table: Table) -> str:
    widest = max(table.rows[:TITLE_ROWS], key=lambda row: sum(bool(cell.text) for cell in row.cells))
    return listed([" ".join(cell.text.split()) for cell in widest.cells if cell.text], most=20)


def _no_parts(table: Table, record: Record) -> KolokvijumError:
    return KolokvijumError(
        table.place(),
        f"no part of this exam is recognised among the headings found: {_headings(table)}",
        f"Expected are 'student' with headings that begin with {listed(list(record.columns()), most=40)}; "
        "or student, part, answer; or Moodle's Response 1, Response 2, …",
    )


def _check(layout: Layout, record: Record, warn: Warn) -> None:
    place = layout.table.place(layout.header.number)
    if layout.student is None and layout.email is None and layout.variant is None:
        raise KolokvijumError(
            place,
            f"no column says whose the answers are, among the headings found: {_headings(layout.table)}",
            "Head the students' ids with 'student' (or 'index', 'br. indeksa'), or add 'email' or 'variant'.",
        )
    if layout.strangers:
        warn(f"{place}: the columns {listed(layout.strangers)} are not read: the exam has no such parts.")
    if not layout.rows:
        warn(f"{place}: there are no rows below the headings.")
