"""Reading the worksheets of an xlsx, xls or ods workbook."""

import datetime
import math
import pickle
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

from engine.errors import KolokvijumError
from engine.files.cells import EMPTY, Cell, InputTable, Row
from engine.files.csv_output import unguarded
from engine.files.limits import COPY_THE_TABLE, MAX_COLUMNS, too_wide
from engine.files.workbooks.survey import Survey, damaged, survey

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_SECONDS = 60

_Values = list[tuple[int, list[object]]]


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(content: bytes, path: Path) -> tuple[InputTable, ...]:
    found = survey(content, str(path)) if content.startswith(_ZIP) else Survey()
    worksheets = [
        (name, hidden, rows)
        for name, hidden, values in _values(content, str(path))
        if (rows := _rows(values, found.faults.get(name, {}), str(path)))
    ]
    several = len(worksheets) > 1
    return tuple(
        InputTable(path, rows, "", name if several else "", hidden) for name, hidden, rows in worksheets
    )


def _values(content: bytes, place: str) -> list[tuple[str, bool, _Values]]:
    command = [sys.executable, "-P", str(Path(__file__).with_name("process.py"))]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_SECONDS, check=False)
    except subprocess.TimeoutExpired as error:
        cause = f"the workbook could not be read within {_SECONDS} seconds"
        raise KolokvijumError(place, cause, COPY_THE_TABLE) from error
    if done.returncode == 0:
        worksheets: list[tuple[str, bool, _Values]] = pickle.loads(done.stdout)
        return worksheets
    if b"PasswordError" in done.stderr:
        raise KolokvijumError(place, "the workbook is protected by a password", "Save a copy without one.")
    if b"memory allocation" in done.stderr or b"MemoryError" in done.stderr:
        raise KolokvijumError(place, "the workbook is damaged, or needs too much memory", COPY_THE_TABLE)
    raise damaged(place)


def _rows(values: _Values, faults: dict[tuple[int, int], str], place: str) -> tuple[Row, ...]:
    """Calamine gives an error such as #NAME? as an empty cell; `faults` puts those back."""
    rows = {number: [_cell(value) for value in row] for number, row in values}
    for (number, column), text in faults.items():
        cells = rows.setdefault(number, [])
        cells.extend([EMPTY] * (column + 1 - len(cells)))
        cells[column] = Cell(text)
    if any(cell.text for cells in rows.values() for cell in cells[MAX_COLUMNS:]):
        raise too_wide(place)
    return tuple(
        Row(number, tuple(cells))
        for number, cells in sorted(rows.items())
        if any(cell.text for cell in cells)
    )


def _cell(value: object) -> Cell:
    if isinstance(value, str):
        return Cell(unguarded(value.strip())) if value.strip() else EMPTY
    if isinstance(value, bool):
        return Cell(str(value).upper())
    if isinstance(value, int | float) and math.isfinite(value):
        number = Decimal(f"{value:.15g}")  # all the digits that a spreadsheet keeps
        return Cell(format(number, "f") if abs(number.adjusted()) < 20 else str(number), number)
    if isinstance(value, datetime.date | datetime.time):
        return Cell(str(value), value)
    return Cell(str(value))
