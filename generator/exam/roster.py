"""Reading the list of students."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from decimal import Decimal
from pathlib import Path

from engine.errors import KolokvijumError, Warn, listed
from engine.files.cells import Cell, InputTable, Row
from engine.files.dates import typed_pairs
from engine.files.spelling import tidy, words
from engine.files.table import read_tables
from generator.record.headings import Role, competing_columns, find_columns, heading_words, name_columns
from generator.record.model import MAX_SHEETS, Examinee
from generator.record.student_ids import IdIndex, clean_id

_TITLE_ROWS = 50
_LONGEST_CELL = 200
_AS_TEXT = "Format the column as Text, and type the id again."
_SCIENTIFIC = re.compile(r"\d[.,]\d+E\+\d+", re.IGNORECASE)
_NUMBER_AND_YEAR = re.compile(r"\d+/(\d{4}|\d\d)")


@dataclass(frozen=True, slots=True)
class Student(Examinee):
    """One student. `other_ids` holds, by heading, the other columns that might have been the id."""

    other_ids: dict[str, str] = field(default_factory=dict, compare=False)


def read_roster(path: Path, warn: Warn) -> tuple[Student, ...]:
    """The students, in the order of the file. In a workbook, the first worksheet that lists any counts."""
    tables = sorted(read_tables(path), key=lambda table: table.hidden)
    if not tables:
        raise KolokvijumError(str(path), "the roster is empty", "List the students under 'id' and 'name'.")
    headed = [(table, header) for table in tables if (header := roster_header(table))]
    if not headed:
        widest = max(tables[0].rows[:_TITLE_ROWS], key=lambda row: row.filled_width)
        found = listed([cell.text for cell in widest.cells if cell.text])
        cure = "Head the ids with 'id' (or 'index', 'br. indeksa') and the names with 'name'."
        raise KolokvijumError(str(path), f"no column of student ids was found among: {found}", cure)
    table, header = headed[0]
    for other, _ in headed[1:]:
        warn(f"{other.place()}: not read, since the roster is taken from the worksheet '{table.worksheet}'.")
    return _students(table, header, warn)


def as_issued(students: tuple[Student, ...], issued: Collection[object], warn: Warn) -> tuple[Student, ...]:
    """The students under the ids that their sheets bear, if those stand in another column of the roster."""
    if not students or any(student.id in issued for student in students):
        return students
    for heading in students[0].other_ids:
        ids = [student.other_ids[heading] for student in students]
        if all(ids) and len(set(ids)) == len(ids) and any(other in issued for other in ids):
            warn(f"The sheets were issued under the ids in the roster's column '{heading}', so those stay.")
            return tuple(replace(student, id=student.other_ids[heading]) for student in students)
    return students


def roster_header(table: InputTable) -> Row | None:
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
    rows = _without_canvas_rows(table, header, rows, found["student"][0], warn)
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
    addresses = (at for at in found["email"] if any("@" in row.cell(at).text for row in rows))
    first["email"] = next(addresses, None)
    # Beside an index number, a column without any digit holds names.
    rivals = [at for at in found["student"][1:] if any(_has_digit(row.cell(at)) for row in rows)]
    students = []
    for row in rows:
        _check_shape(table, header, row)
        email = tidy(row.cell(first["email"]).text)
        student = Student(
            _id(row.cell(first["student"]), year_digits, table.place(row.number), warn),
            tidy(" ".join(row.cell(column).text for column in names)),
            email if "@" in email else "",
            tidy(row.cell(first["room"]).text),
            {header.cell(at).text: clean_id(row.cell(at).text) for at in rivals},
        )
        if max(map(len, (student.id, student.name, student.email, student.room))) > _LONGEST_CELL:
            cause = f"a cell is longer than {_LONGEST_CELL} characters"
            raise KolokvijumError(table.place(row.number), cause, "Shorten it.")
        students.append(student)
    _check_unique(table, rows, students)
    _warn_of_doubles(table, rows, students, warn)
    if rivals:
        warn(competing_columns(table.place(), "the students' ids", header, found["student"][0], rivals))
    above = (row for row in table.rows if row.number < header.number and row.filled_width > 1)
    if missed := [row.number for row in above if _looks_like(row.cell(first["student"]).text, ids)]:
        warn(f"{table.place(*missed)}: not read. If these are students, move them below the headings.")
    return tuple(students)


def _has_digit(cell: Cell) -> bool:
    return any(letter.isdigit() for letter in cell.text)


def _looks_like(text: str, ids: list[str]) -> bool:
    """Whether `text` differs from one of the ids only in its numbers."""
    return re.sub(r"\d+", "0", clean_id(text)) in {re.sub(r"\d+", "0", student) for student in ids}


def _without_canvas_rows(table: InputTable, header: Row, rows: list[Row], ids: int, warn: Warn) -> list[Row]:
    """Leave out the rows of settings, and the test student, that a Canvas gradebook lists as students."""
    headings = [heading_words(cell.text) for cell in header.cells]
    if "student" not in headings or not {"sis user id", "sis login id", "section"} & set(headings):
        return rows
    name_column, kept = headings.index("student"), []
    identifying = [at for at, heading in enumerate(headings) if heading in ("id", "sis login id", "section")]
    for row in rows:
        name = words(row.cell(name_column).text)
        if row.cell(ids).text:
            kept.append(row)
        elif name in ("student test", "test student"):
            warn(f"{table.place(row.number)}: Canvas's test student gets no sheet.")
        elif kept or any(row.cell(at).text for at in identifying):
            kept.append(row)
        elif name not in ("", "points possible"):  # as it may be called in another language
            warn(
                f"{table.place(row.number)}: not read, since it has no id. If it is a student, fill that in."
            )
    return kept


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


def _warn_of_doubles(table: InputTable, rows: list[Row], students: list[Student], warn: Warn) -> None:
    """Warn of ids that look alike. They may be two people with issued sheets, so they are not refused."""
    index = IdIndex(student.id for student in students)
    numbers = {student.id: row.number for row, student in zip(rows, students, strict=True)}
    by_email = defaultdict(list)
    for student in students:
        if student.email:
            by_email[student.email.casefold()].append(student.id)
    doubles = {frozenset(ids): "have the same email address" for ids in by_email.values()}
    doubles |= {frozenset(index.matching(student.id)): "are spellings of one id" for student in students}
    for ids, cause in doubles.items():
        if len(ids) > 1:
            twins = sorted(ids, key=numbers.__getitem__)
            warn(
                f"{table.place(*(numbers[twin] for twin in twins))}: {listed(twins)} {cause}, and each gets "
                "a sheet. If this is one student, keep one row, and hand out only that row's sheet."
            )
