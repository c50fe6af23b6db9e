"""Reading a table from CSV, TSV, xlsx, xls or ods, known by its content and not by its name."""

from pathlib import Path

from engine.errors import KolokvijumError
from engine.files.cells import InputTable
from engine.files.delimited import split_table
from engine.files.text import decode, read_bytes
from engine.files.workbooks.reading import is_workbook, read_workbook


def read_tables(path: Path) -> tuple[InputTable, ...]:
    """The file's tables that hold anything: one for a text file, and one for each worksheet."""
    content = read_bytes(path)
    if content.startswith(b"%PDF"):
        raise KolokvijumError(str(path), "this is a PDF, not a table", "Use a CSV file or a workbook.")
    if is_workbook(content):
        tables = read_workbook(content, path)
    else:
        tables = (split_table(decode(content, str(path)), path),)
    return tuple(table for table in tables if table.rows)
