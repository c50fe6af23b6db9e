"""Changing a user's CSV file so that all else in it stays byte for byte as it was."""

import csv
import io
import re
from collections.abc import Collection, Iterable, Sequence

from engine.errors import KolokvijumError
from engine.files.cells import InputTable, Row
from engine.files.csv_output import guarded
from engine.files.delimited import record_texts, split_table
from engine.files.text import decode, encoding_of

SAVE_AS_CSV = 'Open it in a spreadsheet, and save it as "CSV UTF-8".'


def _line(cells: Iterable[str], delimiter: str) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerow(map(guarded, cells))
    return text.getvalue().removesuffix("\r\n")


def _filled(row: Row) -> list[str]:
    return [cell.text for cell in row.cells[: row.filled_width]]


def edited(
    content: bytes,
    table: InputTable,
    header: Row,
    *,
    headings: Sequence[str] = (),
    removed: Collection[int] = (),
    added: Sequence[Sequence[str]] = (),
) -> bytes:
    """The `content` of `table` with more `headings`, without the rows `removed`, and with those `added`."""
    encoding, place, delimiter = encoding_of(content), table.place(), table.delimiter
    whole = content.decode(encoding)
    mark, text = "\ufeff" * whole.startswith("\ufeff"), whole.lstrip("\ufeff").rstrip("\x00\x1a")
    line_end = found[0] if (found := re.search(r"\r\n|\r|\n", text)) else "\r\n"
    rows = record_texts(text if text.endswith(("\r", "\n")) else text + line_end, delimiter)
    if headings:
        old = rows[header.number].rstrip("\r\n")
        rows[header.number] = rows[header.number].replace(old, old + delimiter + _line(headings, delimiter))
    kept = (row for number, row in enumerate(rows) if number not in removed)
    try:
        new = "".join((mark, *kept, *(_line(row, delimiter) + line_end for row in added))).encode(encoding)
    except UnicodeEncodeError as error:
        cause = f"its encoding, {encoding}, has no '{error.object[error.start]}'"
        raise KolokvijumError(place, cause, SAVE_AS_CSV) from error
    # The delimiter and the code page are guessed from the content, which new rows could tip.
    wanted = [_filled(row) for row in table.rows if row.number not in removed and row is not header]
    wanted += [list(row[: max(at for at, cell in enumerate(row, 1) if cell)]) for row in added]
    read = split_table(decode(new, place), table.path)
    if [_filled(row) for row in read.rows if row.number != header.number] != wanted:
        raise KolokvijumError(place, "with this change, its rows would be misread", SAVE_AS_CSV)
    return new
