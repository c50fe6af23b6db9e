"""Splitting CSV and TSV text into rows."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from engine.errors import KolokvijumError
from engine.files.cells import EMPTY, Cell, InputTable, Row
from engine.files.csv_output import unguarded
from engine.files.limits import MAX_BYTES, MAX_CELLS, MAX_COLUMNS, too_many_cells, too_wide

_DECLARATION = re.compile(r'"?sep=([^\w\n"])"?[,;\t ]*\n', re.IGNORECASE)
# Quoted cells, and the semicolons between the parts of a Moodle response, separate nothing.
_INSIDE_A_CELL = re.compile(r'"[^"]{0,5000}"|; [^\W\d]{1,12} ?\d{1,2} ?:')
_MOST_LINES_IN_A_ROW = 200


def split_table(text: str, path: Path) -> InputTable:
    """The table in `text`, with the delimiter that it declares or else the one that it shows."""
    table = _split(text, path)
    # Excel opens a file with a delimiter that it does not expect as one column, and saves it so.
    if table.rows and all(
        row.filled_width == 1 and re.search("[,;\t]", row.cells[0].text) for row in table.rows
    ):
        lines = {row.number: row.cells[0].text for row in table.rows}
        return _split("\n".join(lines.get(number, "") for number in range(1, max(lines) + 1)), path)
    return table


def _split(text: str, path: Path) -> InputTable:
    declared = _DECLARATION.match(text)
    body = text[declared.end() :] if declared else text
    delimiter = declared[1] if declared else _delimiter(body)
    if body.count(delimiter) + body.count("\n") > 2 * MAX_CELLS:
        raise too_many_cells(str(path))
    csv.field_size_limit(MAX_BYTES)
    rows = []
    for number, (fields, broken, _) in enumerate(_records(body.rstrip("\n").split("\n"), delimiter), 1):
        if not any(fields):
            continue
        if any(field.strip() for field in fields[MAX_COLUMNS:]):
            raise too_wide(f"{path}, row {number}")
        cells = tuple(_cell(field) for field in fields[:MAX_COLUMNS])
        if any(cell.text for cell in cells):
            rows.append(Row(number, cells, broken))
    if rows and rows[0].cells[0].text.startswith(("<", "%PDF", "{\\rtf", "[[", "[{", '{"')):
        cure = "Save or export the table as CSV or as an Excel workbook (.xlsx)."
        raise KolokvijumError(str(path), "this is a web page or a document, not a table", cure)
    return InputTable(path, tuple(rows), delimiter)


def record_texts(text: str, delimiter: str) -> list[str]:
    """The text cut so that item n is row n, with its own line ends. Item 0 is any `sep=` line."""
    lines = re.findall(r"[^\r\n]*(?:\r\r\n|\r\n|\r|\n)|[^\r\n]+", text)
    texts = [lines.pop(0) if lines and _DECLARATION.match(lines[0].rstrip("\r\n") + "\n") else ""]
    remaining = iter(lines)
    for _, _, count in _records([line.rstrip("\r\n") for line in lines], delimiter):
        texts.append("".join(islice(remaining, count)))
    return texts


def _cell(field: str) -> Cell:
    text = unguarded(field.strip()).strip()
    if text.startswith('="') and text.endswith('"'):  # how some exports keep an id's leading zeros
        text = text[2:-1]
    return Cell(text) if text else EMPTY


def _delimiter(text: str) -> str:
    """Guess the delimiter. Each line votes for the rarest that it has, since numbers hold commas too."""
    lines = (line for line in _INSIDE_A_CELL.sub("x", text[:200_000]).split("\n") if line.strip())
    votes: Counter[str] = Counter()
    for line in islice(lines, 200):
        inner = line.strip()
        if mark := next((mark for mark in "\t;,|" if mark in inner), None):
            votes[mark] += inner.count(mark)
    return max("\t;,|", key=lambda mark: votes[mark]) if votes else ","


def _records(lines: list[str], delimiter: str) -> Iterator[tuple[list[str], bool, int]]:
    """Each record's fields, whether it is broken, and its number of lines. A stray quote spoils one line."""
    at = 0
    while at < len(lines):
        line = lines[at]
        if '"' not in line:
            yield line.split(delimiter), False, 1
            at += 1
            continue
        following = (f"{lines[index]}\n" for index in range(at, min(at + _MOST_LINES_IN_A_ROW, len(lines))))
        reader = csv.reader(following, delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            fields = next(reader)
        except csv.Error:
            fields = []
        spanned = lines[at : at + reader.line_num]
        if fields and not (len(spanned) > 1 and _are_rows(spanned, delimiter)):
            yield fields, False, len(spanned)
            at += len(spanned)
            continue
        broken = line.count('"') % 2 == 1
        alone = line.replace('"', "") if broken else line
        yield next(csv.reader([alone], delimiter=delimiter, skipinitialspace=True), []), broken, 1
        at += 1


def _are_rows(lines: list[str], delimiter: str) -> bool:
    """Whether lines that two stray quotation marks joined are each a whole row."""
    counts = {line.count(delimiter) for line in lines if line}
    return len(counts) == 1 and counts.pop() >= 2 and sum(line.count('"') for line in lines) == 2
