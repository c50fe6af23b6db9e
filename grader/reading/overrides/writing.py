"""Adding rows to `overrides.csv` and taking them back, beside the instructor's own."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

from engine.errors import KolokvijumError, Warn
from engine.files.csv_editing import SAVE_AS_CSV, edited
from engine.files.delimited import split_table
from engine.files.staging import staged
from engine.files.text import decode, read_bytes
from engine.files.workbooks.reading import is_workbook
from generator.record.model import Record
from generator.record.storage import read_record
from grader.reading.overrides.marks import read_drops, read_overrides
from grader.reading.overrides.rows import EVERYONE, OVERRIDES_FILE, Override, columns_of, header_of, read_rows
from grader.reading.overrides.seats import read_seats
from grader.submission import Collected, Submission

_NEW_FILE = "student,part,points,answer,note\r\n".encode("utf-8-sig")


def numbered_rows(path: Path) -> dict[int, Override]:
    return {
        each.row.number: Override(**{name: getattr(each, name) for name in each.columns})
        for each in read_rows(path)
    }


def _cells(override: Override) -> dict[str, str]:
    """Its cells as they will read back."""
    return {
        name: "\n".join(str(cell).replace("\x00", "").splitlines()).strip()
        for name, cell in asdict(override).items()
    }


def _numbers(path: Path, remove: Sequence[Override]) -> set[int]:
    """The rows to remove: of equal ones, the last."""
    rows = numbered_rows(path)
    left = dict(reversed(rows.items()))
    for override in remove:
        number = next((number for number, row in left.items() if asdict(row) == _cells(override)), None)
        if number is None:
            cause = f"it no longer has that row of {f'{override.student} {override.part}'.strip()}"
            raise KolokvijumError(str(path), cause, "It was changed meanwhile; look at it again.")
        del left[number]
    return rows.keys() - left.keys()


def _changed(path: Path, add: Sequence[Override], remove: Sequence[Override]) -> bytes:
    content = read_bytes(path) if path.exists() else b""
    if is_workbook(content):
        raise KolokvijumError(str(path), "this is a workbook, to which no row can be added", SAVE_AS_CSV)
    if not split_table(decode(content, str(path)), path).rows:
        content = _NEW_FILE
    table = split_table(decode(content, str(path)), path)
    header, rows = header_of(table), list(map(_cells, add))
    if not all(row["student"] for row in rows):
        raise KolokvijumError(str(path), "the student is missing", "Give an id, or * for everyone who sat.")
    columns = columns_of(header)
    missing = [name for name, at in columns.items() if at is None and any(row[name] for row in rows)]
    if "comment" in missing and columns["note"] is None and "note" not in missing:
        missing.insert(0, "note")  # which tells `grade` that the comments are meant for the students
    names = {at: name for name, at in columns.items()} | dict(enumerate(missing, len(header.cells)))
    width = len(header.cells) + len(missing)
    added = [[row[names[at]] if at in names else "" for at in range(width)] for row in rows]
    return edited(content, table, header, headings=missing, removed=_numbers(path, remove), added=added)


def _check(path: Path, record: Record, graded: dict[str, str], warn: Warn) -> None:
    """Read the file as `grade` will, with the last grading standing in for the answers."""
    seats, sheets = read_seats(path, record), {sheet.variant: sheet for sheet in record.variants}
    read_drops(path, record)
    sat = {sheet.student: sheet for sheet in record.variants if sheet.student}
    sat |= {student: sheets[code] for student, code in graded.items() if code in sheets} | seats
    submissions = tuple(Submission(student, "", sheet, {}) for student, sheet in sat.items())
    # Before a first grading, rows for everyone are tried on each unnamed sheet.
    stand_ins = tuple(Submission(EVERYONE + code, "", sheet, {}) for code, sheet in sheets.items())
    collected = Collected(submissions or stand_ins, (), dict.fromkeys(graded, ""), seats=seats)
    read_overrides(path, record, collected, warn)


def change_overrides(
    folder: Path, add: Sequence[Override], remove: Sequence[Override], graded: dict[str, str], warn: Warn
) -> None:
    """Make the whole change or none. `graded` has each known student's variant code, which may be empty."""
    record, path = read_record(folder), folder / OVERRIDES_FILE
    with staged(folder, exclusive=True) as stage:
        trial = stage.path / OVERRIDES_FILE
        trial.write_bytes(_changed(path, add, remove))
        try:
            if add:  # a row can always be taken back, even from a file that has faults
                _check(trial, record, graded, lambda message: warn(message.replace(str(trial), str(path))))
        except KolokvijumError as error:
            place = error.place.replace(str(trial), str(path))
            raise KolokvijumError(place, error.cause, error.cure) from error
