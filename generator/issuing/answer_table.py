"""The tables that the answers are typed into: `answers.csv` and `answers.xlsx`."""

import datetime
from collections.abc import Iterable, Sequence
from decimal import Decimal
from io import BytesIO
from pathlib import Path

import xlsxwriter

from engine.files.cells import EMPTY, Cell
from engine.files.csv_output import write_csv
from engine.files.workbooks.writing import write_text
from generator.record.kinds import kind_of
from generator.record.model import Record

FILE_NAMES = ("answers.csv", "answers.xlsx")
LEADING = ("student", "name", "variant")


def leading(record: Record) -> tuple[str, ...]:
    return (*LEADING[:2], "group") if record.groups else LEADING


def fresh_rows(record: Record) -> dict[tuple[str, str], list[Cell]]:
    """A row for each student of an exam in groups, by id, and for each sheet but the masters, by code."""
    students = {("student", each.id): (each.id, each.name, "") for each in record.roster}
    sheets = {
        ("sheet", each.variant): (each.student or "", each.name, each.variant)
        for each in record.variants
        if not each.group
    }
    return {key: list(map(Cell, texts)) for key, texts in (students | sheets).items()}


def write_table(path: Path, record: Record, rows: Iterable[list[Cell]], extra: Sequence[str] = ()) -> None:
    """Write one of the two tables. `extra` heads the columns that follow the parts."""
    header = [*leading(record), *record.columns(), *extra]
    padded = [row + [EMPTY] * (len(header) - len(row)) for row in rows]
    if path.suffix == ".csv":
        write_csv(path, header, ([cell.text for cell in row] for row in padded))
    else:
        path.write_bytes(_workbook(record, padded, extra))


def part_headings(record: Record) -> dict[str, str]:
    captions = {
        part: kind_of(part).caption(part, record.words.in_family(problem_id))
        for question in record.questions
        for problem_id, source in question.sources.items()
        for part in source.parts
    }
    return {
        label: "\n".join([label, *dict.fromkeys(captions[part] for part in bearers)])
        for label, bearers in record.columns().items()
    }


def _workbook(record: Record, rows: list[list[Cell]], extra: Sequence[str]) -> bytes:
    file = BytesIO()
    workbook = xlsxwriter.Workbook(file, {"in_memory": True})
    worksheet = workbook.add_worksheet("answers")
    # "@" is the Text format, in which 4.6 and 12/2021 stay as they are typed.
    text = workbook.add_format({"num_format": "@"})
    general = workbook.add_format({"num_format": "General"})
    date = workbook.add_format({"num_format": "yyyy-mm-dd"})
    time = workbook.add_format({"num_format": "hh:mm:ss"})
    look = {"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#E8EDF2", "bottom": 1}
    head = workbook.add_format({"num_format": "@", **look})
    headings = [*leading(record), *part_headings(record).values(), *extra]
    widths = [14, 28, 10, *[15] * (len(headings) - len(LEADING))]
    for column, (heading, width) in enumerate(zip(headings, widths, strict=True)):
        worksheet.set_column(column, column, width, text)
        worksheet.write_string(0, column, heading, head)
    lines = max(sum(len(line) // 15 + 1 for line in heading.split("\n")) for heading in headings)
    worksheet.set_row(0, 15 * min(lines, 6) + 4)
    for number, row in enumerate(rows, 1):
        for column, cell in enumerate(row):
            if isinstance(cell.value, Decimal):
                worksheet.write_number(number, column, float(cell.value), general)
            elif cell.value is not None:
                shape = time if isinstance(cell.value, datetime.time) else date
                worksheet.write_datetime(number, column, cell.value, shape)
            elif cell.text:
                write_text(worksheet, number, column, cell.text, text)
            else:
                worksheet.write_blank(number, column, None, text)
    first_typed = len(LEADING) - bool(record.groups)
    worksheet.freeze_panes(1, len(LEADING))
    worksheet.set_selection(1, first_typed, 1, first_typed)
    worksheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    worksheet.repeat_rows(0)
    workbook.close()
    return file.getvalue()
