"""Looking through a zipped workbook in constant memory, before it is loaded.

Calamine lays a worksheet out as a full rectangle, so one far-off cell would cost gigabytes. Empty rows
at the end that are only declared, by an xlsx dimension or an ods repeat, cost nothing and are let pass:
LibreOffice declares a million of them in ordinary files.
"""

import re
import zipfile
import zlib
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import PurePosixPath

from engine.errors import KolokvijumError
from engine.files.limits import (
    COPY_THE_TABLE,
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_EMPTY_ROWS,
    MAX_UNPACKED_BYTES,
    MEGABYTE,
    too_many_cells,
    too_wide,
)
from engine.files.workbooks.xml_stream import Handler, local_name, stream

# A rectangle this large is refused unless a tenth of it is filled.
_SPARSE_AREA = 2_000_000
_MOST_PARTS = 100_000
_REFERENCE = re.compile(r"([A-Z]{1,7})(\d{1,10})")


@dataclass(slots=True)
class Survey:
    """`faults` holds, by worksheet, row and column, each error and each formula that was never computed.

    `plain` is false where there are formulas, comments or pictures, which the cells' values leave out.
    """

    faults: dict[str, dict[tuple[int, int], str]] = field(default_factory=dict)
    plain: bool = True


@dataclass(slots=True)
class _Worksheet(Handler):
    """How far a worksheet's filled cells reach, and how many rows and cells are written out."""

    place: str
    last_row: int = 0
    last_column: int = 0
    filled: int = 0
    rows: int = 0
    cells: int = 0
    values: int = 0

    def fill(self, row: int, column: int, cells: int = 1) -> None:
        self.last_row, self.last_column = max(self.last_row, row), max(self.last_column, column)
        self.filled += cells
        if column > MAX_COLUMNS:
            raise too_wide(f"{self.place}, row {row}")

    def check_so_far(self) -> None:
        """Rows and cells that are written out one by one take time to read, even if they hold nothing."""
        if self.rows - self.values > MAX_EMPTY_ROWS:
            cause = f"a worksheet has more than {MAX_EMPTY_ROWS:,} empty rows, which is the limit"
            raise KolokvijumError(self.place, cause, f"Delete the rows below the table. Or: {COPY_THE_TABLE}")
        if max(self.cells, self.filled) > MAX_CELLS:
            raise too_many_cells(self.place)

    def check_reach(self) -> None:
        self.check_so_far()
        rows, columns = self.last_row, self.last_column
        if rows * columns > max(_SPARSE_AREA, 10 * self.filled) or rows - self.filled > MAX_EMPTY_ROWS:
            cause = f"a worksheet is nearly empty, but reaches row {rows:,} and column {columns:,}"
            raise KolokvijumError(self.place, cause, f"Delete the far-off cell. Or: {COPY_THE_TABLE}")


@dataclass(slots=True)
class _Xlsx(_Worksheet):
    """`texts` holds the formula (f), the value (v) and the inline text (t) of the cell that is being read."""

    faults: dict[tuple[int, int], str] = field(default_factory=dict)
    has_formulas: bool = False
    row: int = 0
    column: int = 0
    cell_type: str = ""
    texts: dict[str, str] = field(default_factory=dict)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "row":
            self.rows += 1
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
        elif tag == "c":
            self.cells += 1
            self.column, self.cell_type, self.texts = self.column + 1, attributes.get("t", ""), {}
            if reference := _REFERENCE.fullmatch(attributes.get("r", "")):
                self.row, self.column = int(reference[2]), _column_number(reference[1])

    def end(self, tag: str, text: str) -> None:
        if tag in ("f", "v", "t"):
            self.texts[tag] = text
        elif tag == "c" and self.texts:
            self.fill(self.row, self.column)
            formula, value = self.texts.get("f"), self.texts.get("v") or self.texts.get("t")
            self.values += bool(value)
            self.has_formulas |= formula is not None
            if self.cell_type == "e" or (formula and not value and self.cell_type != "str"):
                self.faults[self.row, self.column - 1] = f"={formula}" if formula else value or "#N/A"


@dataclass(slots=True)
class _Ods(_Worksheet):
    """All the worksheets of an ods file in turn. A row or a cell may stand for many that are alike."""

    row: int = 0
    height: int = 1
    column: int = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table":
            self.check_reach()
            self.cells += 1
            self.row = self.last_row = self.last_column = 0
        elif tag == "table-row":
            self.rows += 1
            self.height, self.column = _repeats(attributes), 0
            self.row += self.height
        elif tag in ("table-cell", "covered-table-cell"):
            self.cells += 1
            self.column += (width := _repeats(attributes))
            if any("value" in name for name in attributes):
                self.values += 1
                self.fill(self.row, self.column, width * self.height)


@dataclass(slots=True)
class _Elements(Handler):
    """The attributes of the elements with one tag, without their namespace prefixes."""

    tag: str
    found: list[dict[str, str]] = field(default_factory=list)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == self.tag:
            self.found.append({local_name(name): value for name, value in attributes.items()})

    def check_so_far(self) -> None:
        if len(self.found) > _MOST_PARTS:
            raise ValueError("no workbook has so many parts")


def _repeats(attributes: dict[str, str]) -> int:
    return next((max(int(value), 1) for name, value in attributes.items() if name.endswith("-repeated")), 1)


def _column_number(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))


def damaged(place: str) -> KolokvijumError:
    cure = "Open it in a spreadsheet program and save it again as .xlsx or CSV; unpack a .zip file first."
    return KolokvijumError(place, "the file is damaged, or is not a workbook", cure)


def survey(content: bytes, place: str) -> Survey:
    """Refuse a workbook that is past the limits, and find what calamine will not report."""
    found = Survey()
    try:
        with zipfile.ZipFile(BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                cause = f"the workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // MEGABYTE} MB"
                raise KolokvijumError(place, cause, COPY_THE_TABLE)
            names = _worksheet_names(archive)
            for member in archive.namelist():
                with archive.open(member) as file:
                    if member == "content.xml":
                        stream(file, _Ods(place)).check_reach()
                    elif name := names.get(PurePosixPath(member).name):
                        worksheet = stream(file, _Xlsx(place))
                        worksheet.check_reach()
                        found.plain &= not worksheet.has_formulas
                        if worksheet.faults:
                            found.faults[name] = worksheet.faults
                    elif re.search("comments|drawings|media", member, re.IGNORECASE):
                        found.plain = False
                    while file.read(MEGABYTE):  # the checksum, at the end, exposes a false size
                        pass
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise damaged(place) from error
    return found


def _worksheet_names(archive: zipfile.ZipFile) -> dict[str, str]:
    """The name of each worksheet of an xlsx file, by the name of its member."""

    def elements(member: str, tag: str) -> list[dict[str, str]]:
        if member not in archive.namelist():
            return []
        with archive.open(member) as file:
            return stream(file, _Elements(tag)).found

    links = elements("xl/_rels/workbook.xml.rels", "Relationship")
    members = {link.get("Id"): PurePosixPath(link.get("Target", "")).name for link in links}
    return {
        members.get(sheet.get("id"), ""): sheet.get("name", "")
        for sheet in elements("xl/workbook.xml", "sheet")
    }
