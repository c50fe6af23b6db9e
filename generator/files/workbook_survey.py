"""Looking through a zipped workbook in constant memory, before it is loaded.

Calamine lays a worksheet out as a full rectangle, so one far-off cell would cost gigabytes. Empty rows
at the end that are only declared, by an xlsx dimension or an ods repeat, cost nothing and are let pass:
LibreOffice declares a million of them in ordinary files.
"""

import html
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from io import BytesIO
from pathlib import PurePosixPath

from engine.errors import KolokvijumError
from generator.files.limits import (
    COPY_THE_TABLE,
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_EMPTY_ROWS,
    MAX_UNPACKED_BYTES,
    MEGABYTE,
    too_many_cells,
    too_wide,
)

# A rectangle this large is refused unless a tenth of it is filled.
_SPARSE_AREA = 2_000_000
_XLSX_CELL = re.compile(
    rb"<(?:\w{1,9}:)?c\s([^<>]{0,300})(?<!/)>"
    rb"(?:<f\b[^<>]{0,300}>([^<]{0,9000})(?:</f>)?)?(?:<v>([^<]{0,40}))?(</c>)?"
)
# The start of a row, of a cell, and of a value or a text that is not empty.
_XLSX_TAG = re.compile(rb"<(?:\w{1,9}:)?(row(?=[\s/>])|c(?=[\s/>])|[vt](?=(?:\s[^<>]{0,60})?>[^<]))")
_REFERENCE = re.compile(rb"""\br=["']([A-Z]{1,7})(\d{1,10})""")
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(?=[\s/>])([^<>]{0,9000})>")
_REPEATED = re.compile(rb"""-repeated=["'](\d{1,18})""")
_ATTRIBUTE = re.compile(r"""([\w:]{1,40})=(["'])([^<]{0,500}?)\2""")


@dataclass(slots=True)
class Survey:
    """`faults` holds, by worksheet, row and column, each error and each formula that was never computed.

    `plain` is false where there are formulas, comments or pictures, which the cells' values leave out.
    """

    faults: dict[str, dict[tuple[int, int], str]] = field(default_factory=dict)
    plain: bool = True


@dataclass(slots=True)
class _Extent:
    place: str
    rows: int = 0
    columns: int = 0
    filled: int = 0

    def add(self, row: int, column: int, cells: int = 1) -> None:
        self.rows, self.columns = max(self.rows, row), max(self.columns, column)
        self.filled += cells
        if column > MAX_COLUMNS:
            raise too_wide(f"{self.place}, row {row}")
        if self.filled > MAX_CELLS:
            raise too_many_cells(self.place)

    def check(self) -> None:
        sparse = self.rows * self.columns > max(_SPARSE_AREA, 10 * self.filled)
        if sparse or self.rows - self.filled > MAX_EMPTY_ROWS:
            cause = f"a worksheet is nearly empty, but reaches row {self.rows:,} and column {self.columns:,}"
            raise KolokvijumError(self.place, cause, f"Delete the far-off cell. Or: {COPY_THE_TABLE}")


def _check_written(place: str, rows: int, cells: int, values: int) -> None:
    """Rows and cells that are written out one by one take time to read, even if they hold nothing."""
    if rows - values > MAX_EMPTY_ROWS:
        cause = f"a worksheet has more than {MAX_EMPTY_ROWS:,} empty rows, which is the limit"
        raise KolokvijumError(place, cause, f"Delete the rows below the table. Or: {COPY_THE_TABLE}")
    if cells > MAX_CELLS:
        raise too_many_cells(place)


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
                chunks = _chunks(archive, member)
                if member == "content.xml":
                    _survey_ods(chunks, place)
                elif name := names.get(PurePosixPath(member).name):
                    _count_xlsx(_chunks(archive, member), place)
                    _survey_xlsx(chunks, place, found, name)
                elif re.search("comments|drawings|media", member, re.IGNORECASE):
                    found.plain = False
                for _ in chunks:  # the checksum, at the end, exposes a member that lied about its size
                    pass
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise damaged(place) from error
    return found


def _chunks(archive: zipfile.ZipFile, member: str) -> Iterator[bytes]:
    """A member in pieces that end between rows, where it has any."""
    with archive.open(member) as file:
        rest = b""
        while block := file.read(MEGABYTE):
            block = rest + block
            cut = block.rfind(b"row>") + 4 if b"row>" in block else len(block)
            yield block[:cut]
            rest = block[cut:]
        yield rest


def _worksheet_names(archive: zipfile.ZipFile) -> dict[str, str]:
    """The name of each worksheet of an xlsx file, by the name of its member."""

    def elements(member: str, tag: str) -> list[dict[str, str]]:
        if member not in archive.namelist():
            return []
        with archive.open(member) as file:
            text = file.read(MEGABYTE).decode("utf-8", "replace")
        return [
            {key.rpartition(":")[2]: html.unescape(value) for key, _, value in _ATTRIBUTE.findall(element)}
            for element in re.findall(rf"<(?:\w{{1,9}}:)?{tag}\s[^<]*", text)
        ]

    links = elements("xl/_rels/workbook.xml.rels", "Relationship")
    members = {link.get("Id"): PurePosixPath(link.get("Target", "")).name for link in links}
    return {
        members.get(sheet.get("id"), ""): sheet.get("name", "")
        for sheet in elements("xl/workbook.xml", "sheet")
    }


@lru_cache(maxsize=MAX_COLUMNS)
def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))


def _count_xlsx(chunks: Iterator[bytes], place: str) -> None:
    tags: Counter[bytes] = Counter()
    for chunk in chunks:
        tags.update(_XLSX_TAG.findall(chunk))
        _check_written(place, tags[b"row"], tags[b"c"], tags[b"v"] + tags[b"t"])


def _survey_xlsx(chunks: Iterator[bytes], place: str, found: Survey, name: str) -> None:
    extent = _Extent(place)
    for chunk in chunks:
        for match in _XLSX_CELL.finditer(chunk):
            attributes, formula, value, closed = match.groups()
            reference = _REFERENCE.search(attributes)
            if not reference or (closed and formula is None):
                continue
            row, column = int(reference[2]), _column_number(reference[1])
            extent.add(row, column)
            found.plain &= formula is None
            if b't="e"' in attributes or (formula and not value and b't="str"' not in attributes):
                text = b"=" + formula if formula else value or b"#N/A"
                faults = found.faults.setdefault(name, {})
                faults[row, column - 1] = html.unescape(text.decode("utf-8", "replace"))
    extent.check()


def _survey_ods(chunks: Iterator[bytes], place: str) -> None:
    extent, row, height, column = _Extent(place), 0, 1, 0
    tags: Counter[bytes] = Counter()
    for chunk in chunks:
        for tag, attributes in _ODS_TAG.findall(chunk):
            repeated = _REPEATED.search(attributes)
            count = int(repeated[1]) if repeated else 1
            if tag == b"table":
                extent.check()
                extent, row = _Extent(place, filled=extent.filled), 0
            elif tag == b"table-row":
                row, height, column = row + count, count, 0
            else:
                column += count
                if b"value" in attributes:
                    extent.add(row, column, count * height)
                    tags[b"value"] += 1
            tags[tag] += 1
        cells = tags[b"table-cell"] + tags[b"covered-table-cell"] + tags[b"table"]
        _check_written(place, tags[b"table-row"], cells, tags[b"value"])
    extent.check()
