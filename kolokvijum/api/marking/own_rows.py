"""Telling the rows of `overrides.csv` that a person wrote from those that settling added.

A person's row is never replaced, and is copied whole into `taken-back.csv` before it is taken back.
"""

import csv
import hashlib
import io
from collections.abc import Iterable
from dataclasses import astuple
from pathlib import Path

from engine.errors import KolokvijumError
from engine.files.locking import locked
from engine.files.staging import staged
from engine.files.text import read_bytes, read_text
from grader.reading import OVERRIDES_FILE
from grader.reading.overrides.rows import Override, OverrideRow, header_of, read_rows
from grader.reading.overrides.writing import change_overrides, numbered_rows
from kolokvijum.api.reporting import File

_SETTLED, _TAKEN_BACK = ".settled-rows", "taken-back.csv"


class OwnRowError(KolokvijumError):
    """The change would replace a row of `overrides.csv` that a person wrote."""


def _digest(row: OverrideRow) -> str:
    """Of all its cells, so a word added in any column makes the row a person's."""
    return hashlib.sha256(repr([cell.text for cell in row.row.cells if cell.text]).encode()).hexdigest()[:16]


def _settled(folder: Path) -> set[str]:
    return set(read_text(folder / _SETTLED).split()) if (folder / _SETTLED).exists() else set()


def _written_by_hand(folder: Path, wanted: Iterable[Override]) -> list[OverrideRow]:
    path, settled, cells = folder / OVERRIDES_FILE, _settled(folder), {astuple(row) for row in wanted}
    numbers = {number for number, row in numbered_rows(path).items() if astuple(row) in cells}
    return [row for row in read_rows(path) if row.row.number in numbers and _digest(row) not in settled]


def replace_settled(folder: Path, new: list[Override], old: list[Override], sheets: dict[str, str]) -> None:
    """Put `new` rows in place of `old` ones, unless a person wrote one. The caller holds the lock."""
    if old and (own := _written_by_hand(folder, old)):
        cause = "this row was written by hand, and is kept as it is"
        raise OwnRowError(own[0].place, cause, "Change it in the file, or take it back first.")
    change_overrides(folder, new, old, sheets, lambda message: None)
    digests = [_digest(row) for row in read_rows(folder / OVERRIDES_FILE)]
    settled = _settled(folder).intersection(digests).union(digests[len(digests) - len(new) :])
    with staged(folder) as stage:
        (stage.path / _SETTLED).write_text("\n".join(sorted(settled)), encoding="utf-8")


def take_back(folder: File, row: Override) -> Path | None:
    """Take a row out of `overrides.csv`. If a person wrote it, return the file that now keeps it."""
    folder = Path(folder)
    with locked(folder):
        kept = folder / _TAKEN_BACK
        if own := _written_by_hand(folder, [row]):
            lines = io.StringIO()
            for each in (header_of(own[-1].table), own[-1].row):
                csv.writer(lines).writerow(cell.text for cell in each.cells)
            earlier = read_bytes(kept).rstrip(b"\r\n") + b"\r\n" if kept.exists() else "\ufeff".encode()
            with staged(folder) as stage:
                (stage.path / kept.name).write_bytes(earlier + lines.getvalue().encode())
        change_overrides(folder, [], [row], {}, lambda message: None)
    return kept if own else None
