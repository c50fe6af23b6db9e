"""Writing an exam's answer tables, with all that was typed into them if it was generated before."""

import json
import re
from pathlib import Path

from engine.errors import KolokvijumError, Warn, listed
from engine.files.cells import Cell, Row
from engine.files.table import read_tables
from engine.files.text import read_bytes
from engine.files.workbooks.survey import survey
from generator.issuing import answer_table
from generator.issuing.answer_table import LEADING, fresh_rows, leading, part_headings, write_table
from generator.record.model import RECORD_FILE, Record
from generator.record.variant_codes import read_variant_code

_LABEL = re.compile(r"\d+[a-z]+(?=\s|$)")

_Identity = tuple[str, str, str]  # student, name and variant


def write_answer_tables(old_folder: Path, new_folder: Path, record: Record, warn: Warn) -> None:
    """Write both tables into `new_folder`, with all that was typed into those of `old_folder`.

    If anything in an old table might be lost, no new one is written, so that nothing replaces it.
    """
    issued = _issued_rows(old_folder)
    for name in answer_table.FILE_NAMES:
        if not (old := old_folder / name).exists():
            write_table(new_folder / name, record, fresh_rows(record).values())
            continue
        try:
            header, rows = _old_table(old, leading(record))
        except KolokvijumError as error:
            warn(
                f"{old} is left as it was, so it may not list the sheets as they now are: "
                f"{error.cause.rstrip('.')}. For a fresh table, rename it and generate again."
            )
            continue
        remarks: list[str] = []
        write_table(new_folder / name, record, *_carried(header, rows, issued, record, remarks.append))
        for remark in remarks:
            warn(f"{old}: {remark}")


def _issued_rows(folder: Path) -> set[_Identity]:
    """The rows as they were last written, by which anything typed over them is recognised."""
    try:
        record = json.loads((folder / RECORD_FILE).read_bytes())
        variants = record["variants"]
        sheets = {(each["student"] or "", each.get("name", ""), each["variant"]) for each in variants}
        return sheets | {(each["id"], each["name"], "") for each in record.get("roster", ())}
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return set()


def _old_table(path: Path, first: tuple[str, ...]) -> tuple[list[str], list[Row]]:
    """An old table's headings and rows; refused unless its values are all that it holds."""
    tables = read_tables(path)
    if not tables:
        return [*first], []
    if len(tables) > 1:
        raise KolokvijumError("", "it has several worksheets")
    if not tables[0].delimiter and not survey(read_bytes(path), str(path)).plain:
        raise KolokvijumError("", "it holds formulas, comments or pictures")
    header, *rows = tables[0].rows
    headings = [cell.text for cell in header.cells]
    if first[-1] not in headings:  # the exam may have had no groups until now
        headings = [first[-1] if heading == LEADING[-1] else heading for heading in headings]
    if not set(first) <= set(headings):
        raise KolokvijumError("", f"its first row no longer has the headings student, name and {first[-1]}")
    for row in rows:
        if row.broken or (tables[0].delimiter and row.filled_width > len(headings)):
            raise KolokvijumError("", f"row {row.number} does not fit the headings")
    return headings + [""] * (max(len(row.cells) for row in tables[0].rows) - len(headings)), rows


def _carried(
    headings: list[str], rows: list[Row], issued: set[_Identity], record: Record, warn: Warn
) -> tuple[list[list[Cell]], list[str]]:
    """The rows of the new table, and the headings of the user's own columns, which follow the parts."""
    keys = [match[0] if (match := _LABEL.match(heading)) else heading for heading in headings]
    columns = [keys.index(key) if key in keys else None for key in (*leading(record), *record.columns())]
    filled = [at for at in range(len(keys)) if any(row.cell(at).text for row in rows)]
    own = [at for at, key in enumerate(keys) if key and not _LABEL.match(key)]
    extra = sorted({*filled, *own} - {*columns})
    if dropped := [keys[at] for at in extra if _LABEL.match(keys[at])]:
        warn(f"the exam no longer has the parts {listed(dropped)}; their answers are kept at the right.")
    fresh = part_headings(record)
    answered = [(keys[at], headings[at].split()) for at in filled if keys[at] in fresh]
    if changed := [key for key, words in answered if words not in ([key], fresh[key].split())]:
        warn(f"the headings of {listed(changed)} have changed; check that the answers under them still fit.")
    typed = [[row.cell(at) for at in (*columns, *extra)] for row in rows]
    if record.groups:
        ordered = _in_roster_order(typed, issued, record)
    else:
        ordered = _in_stack_order(typed, issued, record, warn)
    return ordered, [headings[at] for at in extra]


def _in_roster_order(rows: list[list[Cell]], issued: set[_Identity], record: Record) -> list[list[Cell]]:
    """In an exam in groups: a row for each student and spare, the old one where it was typed into."""
    fresh, placed, others = fresh_rows(record), {}, []
    for row in rows:
        student, name, group = (cell.text for cell in row[:3])
        if (student, name, group) in issued and not any(cell.text for cell in row[3:]):
            continue
        key = ("student", student)
        if key in fresh and (student, name, "") in issued:
            row[1] = fresh[key][1]  # the name may have been corrected since
        else:
            spare = ("sheet", read_variant_code(group))
            key = spare if spare in fresh else key
        if key in fresh and key not in placed:
            placed[key] = row
        else:
            others.append(row)
    return [placed.get(key, row) for key, row in fresh.items()] + others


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
    return [placed.get(code, row) for (_, code), row in fresh_rows(record).items()] + others
