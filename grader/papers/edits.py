"""What a person typed into `scans/answers.csv`, which is otherwise written anew at each grading."""

import itertools
import shutil
from collections.abc import Iterator
from pathlib import Path

from engine.errors import KolokvijumError, Warn
from engine.files.csv_output import unguarded
from engine.files.table import read_tables
from grader.papers.store import ANSWERS_FILE, AS_WRITTEN, SCANS


def _rows(path: Path) -> Iterator[tuple[str, ...]]:
    for table in read_tables(path)[:1]:
        for row in table.rows[1:]:
            yield tuple(unguarded(row.cell(at).text) for at in range(5))


def confirmed_in_table(folder: Path, warn: Warn) -> dict[tuple[str, str], str]:
    """The answers whose state was changed to `confirmed`, by student and label. An edited table is kept."""
    table, written = folder / SCANS / ANSWERS_FILE, folder / SCANS / AS_WRITTEN
    if not (table.is_file() and written.is_file()) or table.read_bytes() == written.read_bytes():
        return {}
    copies = (table.with_name(f"answers.edited-{number}.csv") for number in itertools.count(1))
    copy = next(each for each in copies if not each.exists() or each.read_bytes() == table.read_bytes())
    shutil.copyfile(table, copy)
    warn(
        f"{table} was edited, and is kept as {copy.name}. Only rows whose state was changed to 'confirmed' "
        "are taken from it; give any other answer in overrides.csv."
    )
    try:
        before = {(student, label) for student, _, label, _, state in _rows(written) if state != "confirmed"}
        return {
            (student, label): answer
            for student, _, label, answer, state in _rows(table)
            if state.casefold() == "confirmed" and (student, label) in before
        }
    except KolokvijumError as error:
        warn(str(error))
        return {}
