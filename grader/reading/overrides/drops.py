"""The rows of `overrides.csv` that strike a part from the exam."""

from pathlib import Path

from engine.errors import KolokvijumError, placed
from generator.record.model import Record
from grader.reading.overrides.rows import OverrideRow, problems_meant, read_rows
from grader.submission import Drops


def read_drops(path: Path, record: Record) -> Drops:
    """The parts that leave everyone's total and the maximum."""
    parts: set[tuple[str, str]] = set()
    for row in read_rows(path):
        if not row.drops:
            continue
        with placed(row.place):
            _check(row, record)
            parts |= {(problem_id, row.part) for problem_id in problems_meant(row, record)}
            if not all(Drops(frozenset(parts)).maximum(record, sheet) for sheet in record.variants):
                raise KolokvijumError("", "this drops the last part of a sheet", "Keep at least one part.")
    return Drops(frozenset(parts))


def _check(row: OverrideRow, record: Record) -> None:
    if not row.is_for_everyone:
        cure = "Write * for the student, or give this student's points, such as 0 or 'all'."
        raise KolokvijumError("", "a part can only be dropped for everyone", cure)
    if record.groups and row.sheet_named(record):
        cure = "Leave the group out, or write 'all' to give that group the points."
        raise KolokvijumError("", "a part can only be dropped for all groups", cure)
    if row.answer.text:
        raise KolokvijumError("", "the row drops the part and gives an answer", "Keep one of them.")
