"""A table as it was read, whatever kind of file held it."""

import datetime
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from engine.errors import listed


class Cell(NamedTuple):
    """`text` is trimmed. `value` is set where a workbook held a true number, date or time."""

    text: str
    value: Decimal | datetime.date | datetime.time | None = None


EMPTY = Cell("")


@dataclass(frozen=True, slots=True)
class Row:
    """`number` counts from 1, as a spreadsheet does. A `broken` row has a quotation mark left open."""

    number: int
    cells: tuple[Cell, ...]
    broken: bool = False

    def cell(self, column: int | None) -> Cell:
        return self.cells[column] if column is not None and column < len(self.cells) else EMPTY

    @property
    def filled_width(self) -> int:
        """The number of cells up to the last one that holds anything."""
        return next((at for at in range(len(self.cells), 0, -1) if self.cells[at - 1].text), 0)


@dataclass(frozen=True, slots=True)
class InputTable:
    """The rows of a text file or of one worksheet, without the empty ones.

    Only a text file has a `delimiter`, and only a workbook of several worksheets names the `worksheet`.
    """

    path: Path
    rows: tuple[Row, ...]
    delimiter: str = ""
    worksheet: str = ""
    hidden: bool = False

    @property
    def name(self) -> str:
        return f"{self.path.name} [{self.worksheet}]" if self.worksheet else self.path.name

    def place(self, *rows: int) -> str:
        """The table, or some of its rows, as a message on the terminal names them."""
        table = f"{self.path} [{self.worksheet}]" if self.worksheet else str(self.path)
        if not rows:
            return table
        return f"{table}, {'row' if len(rows) == 1 else 'rows'} {listed([str(row) for row in rows])}"
