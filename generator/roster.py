"""Reading the list of students."""

import re
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from engine.errors import KolokvijumError, Warn, listed
from generator.files.cells import Cell, InputTable, Row
from generator.files.dates import typed_pairs
from generator.files.headings import Role, find_columns, name_columns
from generator.files.limits import MAX_SHEETS
from generator.files.spelling import tidy, words
from generator.files.table import read_tables

_TITLE_ROWS = 50
_LONGEST_CELL = 200
_AS_TEXT = "Format the column as Text, and type the id again."
_SCIENTIFIC = re.compile(r"\d[.,]\d+E\+\d+", re.IGNORECASE)
_NUMBER_AND_YEAR = re.compile(r"\d+/(\d{4}|\d\d)")


@dataclass(frozen=True, slots=True)
class Student:
    id: str
    name: str
    email: str = ""
    room: str = ""


def clean_id(text: str) -> str:
    """An id as it is kept: in NFC, trimmed, and without the apostrophe that marks text in a spreadsheet."""
    return tidy(text).removeprefix("'").strip()


def read_roster(path: Path, warn: Warn) -> tuple[Student, ...]:
    """The students, in the order of the file. In a workbook, the first worksheet that lists any counts."""
    tables = sorted(read_tables(path), key=lambda table: table.hidden)
    if not tables:
        raise KolokvijumError(str(path), "the roster is empty", "List the students under 'id' and 'name'.")
    headed = [(table, header) for table in tables if (header := _header(table))]
    if not headed:
        widest = max(tables[0].rows[:_TITLE_ROWS], key=lambda row: row.filled_width)
        found = listed([cell.text for cell in widest.cells if cell.text])
        cure = "Head the ids with 'id' (or 'index', 'br. indeksa') and the names with 'name'."
        raise KolokvijumError(str(path), f"no column of student ids was found among: {found}", cure)
    table, header = headed[0]
    for other, _ in headed[1:]:
        warn(f"{other.place()}: not read, since the roster is taken from the worksheet '{table.worksheet}'.")
    return _students(table, header, warn)


def _header(table: InputTable) -> Row | None:
    """The row that names the most columns, the ids among them: a title may mention students too."""

    def roles(row: Row) -> int:
        found = find_columns(row.cells)
        return len({at for columns in found.values() for at in columns}) if found["student"] else 0

    best = max(table.rows[:_TITLE_ROWS], key=roles)
    return best if roles(best) else None


def _students(table: InputTable, header: Row, warn: Warn) -> tuple[Student, ...]:
    found = find_columns(header.cells)
    names = name_columns(header.cells, found)
    first: dict[Role, int | None] = {role: next(iter(columns), None) for role, columns in found.items()}
    rows = [row for row in table.rows if row.number > header.number and row.cells != header.cells]
    if not rows:
        raise KolokvijumError(table.place(), "the roster lists no students", "Add a row for each student.")
    if len(rows) > MAX_SHEETS:
        cause = f"the roster has {len(rows):,} students, and the limit is {MAX_SHEETS:,} sheets"
        raise KolokvijumError(table.place(), cause, "Split the class into several exams.")
    if not names:
        warn(f"{table.place()}: no column of names was found, so the sheets bear only ids. Head it 'name'.")
    ids = [clean_id(row.cell(first["student"]).text) for row in rows]
    if empty := [row.number for row, text in zip(rows, ids, strict=True) if not words(text)]:
        raise KolokvijumError(table.place(*empty), "the id is empty", "Fill it in, or delete the row.")
    year_digits = {len(match[1]) for text in ids if (match := _NUMBER_AND_YEAR.fullmatch(text))}
    students = []
    for row in rows:
        _check_shape(table, header, row)
        email = tidy(row.cell(first["email"]).text)
        student = Student(
            _id(row.cell(first["student"]), year_digits, table.place(row.number), warn),
            tidy(" ".join(row.cell(column).text for column in names)),
            email if "@" in email else "",
            tidy(row.cell(first["room"]).text),
        )
        if max(map(len, (student.id, student.name, student.email, student.room))) > _LONGEST_CELL:
            cause = f"a cell is longer than {_LONGEST_CELL} characters"
            raise KolokvijumError(table.place(row.number), cause, "Shorten it.")
        students.append(student)
    _check_unique(table, rows, students)
    return tuple(students)


def _check_shape(table: InputTable, header: Row, row: Row) -> None:
    if row.broken:
        raise KolokvijumError(table.place(row.number), "a quotation mark is left open", "Close or remove it.")
    if table.delimiter and row.filled_width > len(header.cells):
        cause = f"the row has {row.filled_width} cells under {len(header.cells)} headings"
        cure = f"Put double quotes around a name that holds {table.delimiter!r}, or add the missing heading."
        raise KolokvijumError(table.place(row.number), cause, cure)


def _id(cell: Cell, year_digits: set[int], place: str, warn: Warn) -> str:
    """The id in a cell. `year_digits` says how the other ids of the form 12/2021 write their years."""
    text = clean_id(cell.text)
    pairs = typed_pairs(cell)
    # Text such as 1/2/21 may be a real id, unless the others show that it is not.
    if pairs and (cell.value is not None or year_digits):
        years = [(month, year) for month, year in pairs if year > 1900]
        if len(years) != 1 or year_digits != {4}:
            raise KolokvijumError(place, f"a spreadsheet turned the id into the date {text}", _AS_TEXT)
        restored = "{}/{}".format(*years[0])
        warn(f"{place}: a spreadsheet turned the id into the date {text}; it is read as {restored}.")
        return restored
    if isinstance(cell.value, Decimal):
        lost = cell.value.adjusted() >= 15 or cell.value != cell.value.to_integral_value()
    else:
        lost = cell.value is not None or bool(_SCIENTIFIC.fullmatch(text))
    if lost:
        raise KolokvijumError(place, f"a spreadsheet turned the id into the number {text}", _AS_TEXT)
    return text


def _check_unique(table: InputTable, rows: list[Row], students: list[Student]) -> None:
    numbers = defaultdict(list)
    for row, student in zip(rows, students, strict=True):
        numbers[student.id.casefold()].append(row.number)
    for student in students:
        if len(repeats := numbers[student.id.casefold()]) > 1:
            cause = f"the id {student.id} is repeated"
            raise KolokvijumError(table.place(*repeats), cause, "Give each student one row and their own id.")
