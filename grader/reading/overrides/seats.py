"""The rows of `overrides.csv` that say which sheet a student sat, or whose a scanned page is."""

from collections.abc import Mapping
from pathlib import Path

from engine.errors import KolokvijumError, placed, suggest
from engine.files.cells import Cell
from generator.record.model import Record, Variant
from generator.record.student_ids import clean_id
from grader.reading.cells.answers import shortened
from grader.reading.overrides.rows import EVERYONE, OverrideRow, read_rows, student_named, students_named
from grader.reading.student_index import Directory, Ids

NOBODY = "-"


def read_seats(path: Path, record: Record) -> dict[str, Variant]:
    """The sheet that the instructor names for each student, by the roster's id or else the typed one."""
    directory = Directory(record)
    seats: dict[str, Variant] = {}
    first_rows: dict[str, OverrideRow] = {}
    for row in read_rows(path):
        if row.part or not row.sheet_named(record) or (row.scan and clean_id(row.student) == NOBODY):
            continue
        if row.is_for_everyone and row.comment and record.groups:  # words for a whole group
            continue
        with placed(row.place):
            student, sheet = _student(row, directory, seats), sheet_meant(row, directory)
        first = first_rows.setdefault(student, row)
        if seats.setdefault(student, sheet) is not sheet:
            place = row.table.place(first.row.number, row.row.number)
            raise KolokvijumError(place, f"these rows give {student} different sheets", "Keep one of them.")
    return seats


def _student(row: OverrideRow, directory: Directory, seats: dict[str, Variant]) -> str:
    """The roster's id of the row's student, or the id as typed for someone outside the roster."""
    if row.is_for_everyone:
        raise KolokvijumError("", "a variant cannot be given for *", "Write a row for each student.")
    typed = shortened(clean_id(row.student))
    if typed and not students_named(row.cell("student"), directory, directory):
        return next(iter(Ids(seats).fitting(row.cell("student"))), typed)
    return student_named(row.cell("student"), directory, directory)


def sheet_meant(row: OverrideRow, directory: Directory) -> Variant:
    typed = row.sheet_named(directory.record)
    if sheet := directory.by_code(typed):
        return sheet
    if directory.groups:
        cure = f"Give one of {', '.join(directory.groups)} in the Latin alphabet, or a sheet's code."
        raise KolokvijumError("", f"'{shortened(typed)}' does not plainly name a group", cure)
    close = directory.nearest_code(typed)
    cure = f"Did you mean '{close}'?" if close else "Copy it again from the sheet."
    raise KolokvijumError("", f"no sheet has the variant code '{shortened(typed)}'", cure)


def read_page_owners(path: Path, record: Record, pages: Mapping[str, Variant | None]) -> dict[str, str]:
    """The student of each page that a row names, or `NOBODY`. `pages` has the sheet of each."""
    directory, owners = Directory(record), dict[str, str]()
    for row in read_rows(path):
        if not row.names_a_page:
            continue
        with placed(row.place):
            if (page := row.scan.lstrip("'").lower()) not in pages:
                cure = suggest(page[:40], pages, "Copy its name from review.csv.")
                raise KolokvijumError("", f"there is no scanned page '{shortened(row.scan)}'", cure)
            discards = clean_id(row.student) == NOBODY
            student = NOBODY if discards else sitter(row.cell("student"), directory, pages[page])
            if owners.setdefault(page, student) != student:
                raise KolokvijumError("", f"an earlier row gives the scan {page} to another", "Keep one row.")
    return owners


def sitter(cell: Cell, directory: Directory, sheet: Variant | None) -> str:
    """The roster's id for a typed one. Someone outside the roster may sit only a spare."""
    typed = clean_id(cell.text)
    is_open = not directory.named or bool(sheet and not sheet.student and not sheet.group)
    if is_open and typed not in ("", EVERYONE, NOBODY) and not students_named(cell, directory, directory):
        return shortened(typed)
    return student_named(cell, directory, directory)
