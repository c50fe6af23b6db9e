"""The `scan` column of `overrides.csv`: whose a scanned page is."""

from collections.abc import Mapping
from pathlib import Path

from engine.errors import KolokvijumError, placed, suggest
from engine.files.cells import Cell
from generator.record.model import Record, Variant
from generator.record.student_ids import clean_id
from grader.reading.cells.answers import shortened
from grader.reading.overrides.rows import EVERYONE, read_rows, student_named, students_named
from grader.reading.student_index import Directory

NOBODY = "-"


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
            discards = clean_id(row.student.text) == NOBODY
            student = NOBODY if discards else sitter(row.student, directory, pages[page])
            if owners.setdefault(page, student) != student:
                raise KolokvijumError("", f"an earlier row gives the scan {page} to another", "Keep one row.")
    return owners


def sitter(cell: Cell, directory: Directory, sheet: Variant | None) -> str:
    """The roster's id for a typed one. Someone outside the roster may sit only a spare."""
    typed = clean_id(cell.text)
    is_open = not directory.named or bool(sheet and not sheet.student and not sheet.group)
    if is_open and typed not in ("", EVERYONE, NOBODY) and not students_named(cell, directory, directory):
        return shortened(typed)
    return student_named(cell, directory, list(directory.named), directory)
