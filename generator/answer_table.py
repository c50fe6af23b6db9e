"""The tables that the answers are typed into: `answers.csv` and `answers.xlsx`."""

import datetime
import json
import re
from dataclasses import dataclass
from decimal import Decimal
from io import BytesIO
from pathlib import Path

from engine import mathtext
from engine.errors import KolokvijumError, Warn
from engine.language import language
from engine.text import Text
from engine.units import unit_text
from generator.files.cells import EMPTY, Cell, Row, listed
from generator.files.csv_output import write_csv
from generator.files.table import read_tables
from generator.files.text import read_bytes
from generator.files.workbook_output import write_text
from generator.files.workbook_survey import survey
from generator.record import Part, Record, Variant
from generator.variant_codes import read_variant_code

FILE_NAMES = ("answers.csv", "answers.xlsx")
_LEADING = ("student", "name", "variant")
_LABEL = re.compile(r"\d+[a-z]+(?=\s|$)")

_Identity = tuple[str, str, str]


@dataclass(frozen=True, slots=True)
class _Content:
    """`extra` heads the columns that follow the parts."""

    rows: list[list[Cell]]
    extra: tuple[str, ...] = ()


def write_answer_tables(folder: Path, record: Record) -> None:
    """Write both tables, empty, with a row for each sheet in the order of the printed stack."""
    content = _Content([_fresh_row(variant) for variant in record.variants])
    for name in FILE_NAMES:
        _write(folder / name, record, content)


def carry_over_answer_tables(old_folder: Path, new_folder: Path, record: Record, warn: Warn) -> None:
    """Write both tables into `new_folder`, with all that was typed into those of `old_folder`.

    A table is not written at all if anything in the old one might be lost.
    """
    issued = _issued_rows(old_folder)
    for name in FILE_NAMES:
        old = old_folder / name
        try:
            header, rows = _old_table(old) if old.exists() else ([*_LEADING], [])
        except KolokvijumError as error:
            warn(
                f"{old} is left as it was, so it may not list the sheets as they now are: "
                f"{error.cause.rstrip('.')}. For a fresh table, rename it and generate again."
            )
            continue
        remarks: list[str] = []
        _write(new_folder / name, record, _carried(header, rows, issued, record, remarks.append))
        for remark in remarks:
            warn(f"{old}: {remark}")


def _fresh_row(variant: Variant) -> list[Cell]:
    return [Cell(variant.student or ""), Cell(variant.name), Cell(variant.variant)]


def _issued_rows(folder: Path) -> set[_Identity]:
    """The rows as they were last written, which tells them from what was typed over them."""
    try:
        variants = json.loads((folder / "exam.json").read_bytes())["variants"]
        return {(sheet["student"] or "", sheet.get("name", ""), sheet["variant"]) for sheet in variants}
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return set()


def _old_table(path: Path) -> tuple[list[str], list[Row]]:
    """An old table's headings and rows; refused unless its values are all that it holds."""
    tables = read_tables(path)
    if not tables:
        return [*_LEADING], []
    if len(tables) > 1:
        raise KolokvijumError("", "it has several worksheets")
    if not tables[0].delimiter and not survey(read_bytes(path), str(path)).plain:
        raise KolokvijumError("", "it holds formulas, comments or pictures")
    header, *rows = tables[0].rows
    headings = [cell.text for cell in header.cells]
    if not set(_LEADING) <= set(headings):
        raise KolokvijumError("", "its first row no longer has the headings student, name and variant")
    for row in rows:
        if row.broken or (tables[0].delimiter and row.filled_width > len(headings)):
            raise KolokvijumError("", f"row {row.number} does not fit the headings")
    return headings + [""] * (max(len(row.cells) for row in tables[0].rows) - len(headings)), rows


def _carried(
    headings: list[str], rows: list[Row], issued: set[_Identity], record: Record, warn: Warn
) -> _Content:
    keys = [match[0] if (match := _LABEL.match(heading)) else heading for heading in headings]
    columns = [keys.index(key) if key in keys else None for key in (*_LEADING, *record.columns())]
    extra = [
        at
        for at, key in enumerate(keys)
        if at not in columns and (any(row.cell(at).text for row in rows) or (key and not _LABEL.match(key)))
    ]
    if dropped := [keys[at] for at in extra if _LABEL.match(keys[at])]:
        warn(f"the exam no longer has the parts {listed(dropped)}; their answers are kept at the right.")
    fresh = _part_headings(record)
    if changed := [
        key
        for at, key in enumerate(keys)
        if key in fresh
        and headings[at].split() not in ([key], fresh[key].split())
        and any(row.cell(at).text for row in rows)
    ]:
        warn(f"the headings of {listed(changed)} have changed; check that the answers under them still fit.")
    typed = [[row.cell(at) for at in (*columns, *extra)] for row in rows]
    return _Content(_in_stack_order(typed, issued, record, warn), tuple(headings[at] for at in extra))


def _in_stack_order(
    rows: list[list[Cell]], issued: set[_Identity], record: Record, warn: Warn
) -> list[list[Cell]]:
    """A row for each sheet, the old one where anything was typed into it; then the rows of no sheet."""
    by_student = {variant.student: variant for variant in record.variants if variant.student}
    by_code = {variant.variant: variant for variant in record.variants}
    issued_names = {(student, name) for student, name, _ in issued}
    placed: dict[str, list[Cell]] = {}
    others, stale = [], []
    for row in rows:
        student, name, code = (cell.text for cell in row[:3])
        answered = any(cell.text for cell in row[3:])
        own, sheet = by_student.get(student), by_code.get(read_variant_code(code))
        if issued:
            untouched = (student, name, code) in issued
        else:
            untouched = not (student or name) or (own is not None and sheet in (own, None))
        if untouched and not answered:
            continue
        if untouched and student and sheet and sheet.student:  # its id may have been corrected since
            own, row[0] = sheet, Cell(sheet.student)
        if own and ((student, name) in issued_names or not issued):
            row[1] = Cell(own.name)
        if code and sheet is None:
            stale.append(student or code)
        slot = own if own and not (sheet and sheet.student is None) else sheet
        if own and slot is not own and own.variant not in placed and (student, name) in issued_names:
            slot = own  # the code of a spare, typed into the student's own row
        if slot and slot.variant not in placed:
            placed[slot.variant] = row
        else:
            others.append(row)
    if stale:
        warn(f"the rows of {listed(stale)} are kept, but the exam no longer has the sheets that they name.")
    return [placed.get(variant.variant) or _fresh_row(variant) for variant in record.variants] + others


def _write(path: Path, record: Record, content: _Content) -> None:
    header = [*_LEADING, *record.columns(), *content.extra]
    if path.suffix == ".csv":
        padded = (row + [EMPTY] * (len(header) - len(row)) for row in content.rows)
        write_csv(path, header, ([cell.text for cell in row] for row in padded))
    else:
        path.write_bytes(_workbook(record, content))


def _part_headings(record: Record) -> dict[str, str]:
    return {
        label: "\n".join([label, *dict.fromkeys(_caption(part, record) for part in bearers)])
        for label, bearers in record.columns().items()
    }


def _caption(part: Part, record: Record) -> str:
    """What stands beside the part's box on the sheet."""
    words = language(record.language)
    if part.kind == "drawing":
        return words.plain(Text("points for the drawing, 0 to {worth}", worth=float(part.points)))
    symbol = mathtext.plain(words.maths(part.symbol)) if part.symbol else part.description
    return f"{symbol} [{unit_text(part.unit)}]" if part.unit else symbol


def _workbook(record: Record, content: _Content) -> bytes:
    import xlsxwriter

    file = BytesIO()
    workbook = xlsxwriter.Workbook(file, {"in_memory": True})
    worksheet = workbook.add_worksheet("answers")
    # "@" is the Text format, in which 4.6 and 12/2021 stay as they are typed.
    text = workbook.add_format({"num_format": "@"})
    general = workbook.add_format({"num_format": "General"})
    date = workbook.add_format({"num_format": "yyyy-mm-dd"})
    time = workbook.add_format({"num_format": "hh:mm:ss"})
    head = workbook.add_format(
        {
            "num_format": "@",
            "bold": True,
            "text_wrap": True,
            "valign": "top",
            "bg_color": "#E8EDF2",
            "bottom": 1,
        }
    )
    headings = [*_LEADING, *_part_headings(record).values(), *content.extra]
    widths = [14, 28, 10, *[15] * (len(headings) - len(_LEADING))]
    for column, (heading, width) in enumerate(zip(headings, widths, strict=True)):
        worksheet.set_column(column, column, width, text)
        worksheet.write_string(0, column, heading, head)
    lines = max(sum(len(line) // 15 + 1 for line in heading.split("\n")) for heading in headings)
    worksheet.set_row(0, 15 * min(lines, 6) + 4)
    for number, row in enumerate(content.rows, 1):
        for column, cell in enumerate(row + [EMPTY] * (len(headings) - len(row))):
            if isinstance(cell.value, Decimal):
                worksheet.write_number(number, column, float(cell.value), general)
            elif cell.value is not None:
                shape = time if isinstance(cell.value, datetime.time) else date
                worksheet.write_datetime(number, column, cell.value, shape)
            elif cell.text:
                write_text(worksheet, number, column, cell.text, text)
            else:
                worksheet.write_blank(number, column, None, text)
    worksheet.freeze_panes(1, len(_LEADING))
    worksheet.set_selection(1, len(_LEADING), 1, len(_LEADING))
    worksheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    worksheet.repeat_rows(0)
    workbook.close()
    return file.getvalue()
