"""`entries.csv`: answers that are typed one at a time, in a table that is graded like any other."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from engine.errors import KolokvijumError
from engine.files.cells import InputTable
from engine.files.csv_editing import edited
from engine.files.csv_output import unguarded
from engine.files.delimited import split_table
from engine.files.staging import staged
from engine.files.text import decode, read_bytes

ENTRIES_FILE = "entries.csv"
_HEADER = ["student", "variant", "part", "answer"]


class Entered(NamedTuple):
    row: int
    variant: str
    answer: str


def _opened(folder: Path) -> tuple[bytes, InputTable]:
    path = folder / ENTRIES_FILE
    content = read_bytes(path) if path.exists() else f"{','.join(_HEADER)}\r\n".encode("utf-8-sig")
    table = split_table(decode(content, str(path)), path)
    if not table.rows or [cell.text for cell in table.rows[0].cells[:4]] != _HEADER:
        cure = f"Begin it with the line {','.join(_HEADER)}, or rename it and give it to `grade`."
        raise KolokvijumError(str(path), "its headings have been changed", cure)
    return content, table


def has_entries(folder: Path) -> bool:
    """It is refused if there is a file of that name with other headings."""
    return (folder / ENTRIES_FILE).is_file() and len(_opened(folder)[1].rows) > 1


def read_entries(folder: Path, student: str) -> dict[str, Entered]:
    """One student's rows, by label."""
    entered = {}
    for row in _opened(folder)[1].rows[1:]:
        who, variant, part, answer = (unguarded(row.cell(at).text) for at in range(len(_HEADER)))
        if who == student:
            entered[part] = Entered(row.number, variant, answer)
    return entered


def write_entries(folder: Path, student: str, variant: str, answers: Mapping[str, str]) -> None:
    """Replace these answers of a student; an empty one goes. Their other rows take the `variant` too."""
    content, table = _opened(folder)
    old = read_entries(folder, student)
    new = {label: each.answer for label, each in old.items() if each.variant != variant} | dict(answers)
    content = edited(
        content,
        table,
        table.rows[0],
        removed=[old[label].row for label in new if label in old],
        added=[(student, variant, label, answer) for label, answer in new.items() if answer],
    )
    with staged(folder) as stage:
        (stage.path / ENTRIES_FILE).write_bytes(content)
