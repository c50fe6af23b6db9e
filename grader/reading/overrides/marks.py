"""The rows of `overrides.csv` that set a part's points or its answer, comment on it, or drop it."""

import re
from collections import defaultdict
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from engine.errors import KolokvijumError, Warn, listed, placed
from engine.files.cells import Cell
from engine.files.dates import typed_pairs
from engine.language.text import Text
from engine.numbers import points_text
from generator.record.kinds import kind_of
from generator.record.model import Part, Record, Variant
from grader.reading.cells.answers import Habits, count_marks, read_cell, shortened, usual_mark
from grader.reading.cells.kinds import rules_of
from grader.reading.cells.quantities import read_points
from grader.reading.overrides.rows import (
    EVERYONE,
    OverrideRow,
    names_a_problem,
    problems_meant,
    question_index,
    read_rows,
    student_named,
    students_named,
)
from grader.reading.overrides.seats import sheet_meant
from grader.reading.student_index import Directory, Ids
from grader.reading.tables.entries import place_of
from grader.submission import Collected, Drops, Overrides, PartOverride
from problem_bank.designations import USUAL_CLASS

_FULL_MARKS = re.compile("all|full|max|sve|svi|све|сви|100 ?%", re.IGNORECASE)


class _RowOverride(NamedTuple):
    """What one row says for one student."""

    row: OverrideRow
    override: PartOverride


def read_overrides(path: Path, record: Record, collected: Collected, warn: Warn) -> Overrides:
    """The overrides by student and label, which is `WHOLE_PAPER` for a row with no part.

    A row for `*` applies to everyone who sat, or to the group that it names, except where a student has a
    row of their own.
    """
    rows, directory = read_rows(path, warn), Directory(record, collected.seats)
    sat = {submission.student: submission.variant for submission in collected.submissions}
    ids = Ids(dict.fromkeys((*directory.named, *sat, *collected.held)))
    seats = {student: seat for student in ids.students if (seat := directory.seat(student))}
    sheets = directory.own | seats | sat
    cells = (cell for row in rows for cell in (row.cell("points"), row.cell("answer")))
    marks = count_marks(cell for cell in cells if not USUAL_CLASS.fullmatch(cell.text))
    habits = Habits(usual_mark(marks) or record.words.decimal)
    # A student who is marked through this file alone has sat too.
    own_marks = (row.cell("student") for row in rows if row.sets_mark and not row.is_for_everyone)
    named = {student for cell in own_marks for student in students_named(cell, ids, directory)}
    everyone = {student: sheet for student, sheet in sheets.items() if student in sat or student in named}
    unplaced = Ids(doubt.student for doubt in (*collected.doubts, *collected.late) if doubt.student)
    rulings: defaultdict[tuple[str, str], list[_RowOverride]] = defaultdict(list)
    seen: dict[tuple[str, str, str, str], tuple[OverrideRow, list[object]]] = {}
    for row in sorted(rows, key=lambda row: (not row.is_for_everyone, _is_for_a_group(row, record))):
        if row.names_a_page and not row.comment:
            continue
        student_cell = row.cell("student")
        if not row.sets_mark and not ids.fitting(student_cell) and unplaced.fitting(student_cell):
            continue  # the row that it concerns is listed as late or for review
        with placed(row.place):
            who = EVERYONE if row.is_for_everyone else student_named(student_cell, ids, directory)
            group = sheet_meant(row, directory) if _is_for_a_group(row, record) else None
            concerned = everyone if who == EVERYONE else sheets
            if group:
                concerned = {student: sheet for student, sheet in everyone.items() if sheet is group}
            found = _overrides(row, who, concerned, record, habits, warn)
        if row.sets_mark or row.drops:
            meaning = [row.drops, *map(_meaning, found.values())]
            subject = (who, group.variant if group else "", row.part, row.problem)
            first, earlier = seen.setdefault(subject, (row, meaning))
            if earlier != meaning:
                place = row.table.place(first.row.number, row.row.number)
                cause = f"these rows disagree about part {row.part} of {who}"
                raise KolokvijumError(place, cause, "Keep one of them.")
        if who != EVERYONE and who not in sat:
            warn(f"{row.place}: no answers of {who} were read from the answer files.")
        typed = row.sheet_named(record) if row.part and not group else ""
        if typed and who == EVERYONE:
            warn(f"{row.place}: * means everyone, whatever the variant. For one sheet, name its student.")
        elif typed and who in sheets and directory.by_code(typed) is not sheets[who]:
            warn(f"{row.place}: a variant counts only in a row with no part. Give it a row of its own.")
        for student, override in found.items():
            rulings[student, row.part].append(_RowOverride(row, override))
    overrides: dict[str, dict[str, PartOverride]] = {}
    for (student, label), each in rulings.items():
        overrides.setdefault(student, {})[label] = _combined(each, warn)
    return overrides


def _is_for_a_group(row: OverrideRow, record: Record) -> bool:
    return row.is_for_everyone and bool(record.groups and row.sheet_named(record))


def _overrides(
    row: OverrideRow, who: str, sheets: dict[str, Variant], record: Record, habits: Habits, warn: Warn
) -> dict[str, PartOverride]:
    """What a row says for each student whom it concerns."""
    comments = (Text("Instructor's comment: {comment}", comment=row.comment),) if row.comment else ()
    words = PartOverride(note=row.note, comments=comments)
    if not row.part and not row.sets_mark and (row.sheet_named(record) or row.comment):
        return dict.fromkeys(sheets if who == EVERYONE else [who], words) if row.comment else {}
    parts = _parts(row, who, sheets, record, warn)
    if row.sets_mark:
        return {student: _with_mark(words, row, part, habits) for student, part in parts.items()}
    if not row.drops and not row.comment:
        raise KolokvijumError("", "the row gives neither points nor an answer", "Fill in one, or delete it.")
    return dict.fromkeys(parts, words)


def _combined(rulings: list[_RowOverride], warn: Warn) -> PartOverride:
    """The last row that sets the mark counts. Earlier such rows lose their notes and comments too."""
    last = next((ruling for ruling in reversed(rulings) if ruling.row.sets_mark), rulings[-1])
    if last.override.points is not None and any(ruling.row.drops for ruling in rulings):
        warn(f"{last.row.place}: part {last.row.part} is dropped, so these points do not count.")
    kept = [ruling.override for ruling in rulings if ruling is last or not ruling.row.sets_mark]
    notes = dict.fromkeys(override.note for override in kept if override.note)
    comments = dict.fromkeys(comment for override in kept for comment in override.comments)
    return replace(last.override, note="; ".join(notes), comments=tuple(comments))


def _meaning(override: PartOverride) -> object:
    """What two rows must agree on: their notes and their spelling may differ."""
    return override.answer.reading if override.answer else override.points


def _parts(
    row: OverrideRow, who: str, sheets: dict[str, Variant], record: Record, warn: Warn
) -> dict[str, Part]:
    """The part that the row names, for each student concerned."""
    meant, index = problems_meant(row, record), question_index(row.part, record)
    if who != EVERYONE:
        _check_sheet(who, row.part, sheets, record)
        sheets = {who: sheets[who]}
    elif len(meant) > 1:
        warn(
            f"{row.place}: part {row.part} differs among {listed(meant)}, and this row sets it wherever it "
            "occurs. To mean one of them, give its id in a column headed 'problem'."
        )
    chosen = {student: sheet for student, sheet in sheets.items() if sheet.problems[index].id in meant}
    if sheets and not chosen and names_a_problem(row, index):
        warn(f"{row.place}: nobody whom this row names has {row.problem}, so it changes nothing.")
    return {student: record.parts_by_label(sheet)[row.part] for student, sheet in chosen.items()}


def _check_sheet(who: str, label: str, sheets: dict[str, Variant], record: Record) -> None:
    if who not in sheets:
        known_by = "group's letter" if record.groups else "sheet's variant code"
        cure = f"Put the {known_by} into that student's row of the answers."
        raise KolokvijumError("", f"it is not known which sheet {who} sat", cure)
    if label not in (parts := record.parts_by_label(sheets[who])):
        cure = f"Use one of: {', '.join(parts)}."
        raise KolokvijumError("", f"the sheet of {who} has no part {label}", cure)


def _with_mark(words: PartOverride, row: OverrideRow, part: Part, habits: Habits) -> PartOverride:
    if row.points and row.answer:
        cure = 'Keep one of them. Points with a decimal comma go in quotes: "2,5".'
        raise KolokvijumError("", "the row gives both points and an answer", cure)
    if row.points:
        return replace(words, points=_points(row.cell("points"), part))
    if kind_of(part).by_hand:
        raise KolokvijumError(
            "", f"{part.label} is {rules_of(part).noun}, and has no answer to read", "Give its points."
        )
    if row.is_for_everyone and rules_of(part).is_lettered:
        cure = "To accept another option, list it under 'right' and run `kolokvijum rekey`; or give points."
        raise KolokvijumError("", f"this would replace everyone's own letter for {part.label}", cure)
    return replace(words, answer=read_cell(row.cell("answer"), part, habits, place_of(row.table, row.row)))


def _points(cell: Cell, part: Part) -> Decimal:
    if typed_pairs(cell):
        cause = f"a spreadsheet turned the points into the date {cell.text}"
        raise KolokvijumError("", cause, "Format the column as Text, and type them again.")
    if _FULL_MARKS.fullmatch(cell.text):
        return Decimal(points_text(part.points, 6))
    points = read_points(cell.text, part.points)
    if points is None:
        cause = f"'{shortened(cell.text)}' is not a number of points that part {part.label} can earn"
        cure = f"Give a number from 0 to {float(part.points):.4g}, or write 'all'. For *, 'drop' strikes it."
        raise KolokvijumError("", cause, cure)
    return points


def read_drops(path: Path, record: Record) -> Drops:
    """The parts that leave everyone's total and the maximum."""
    parts: set[tuple[str, str]] = set()
    for row in read_rows(path):
        if not row.drops:
            continue
        with placed(row.place):
            _check_drop(row, record)
            parts |= {(problem_id, row.part) for problem_id in problems_meant(row, record)}
            if not all(Drops(frozenset(parts)).maximum(record, sheet) for sheet in record.variants):
                raise KolokvijumError("", "this drops the last part of a sheet", "Keep at least one part.")
    return Drops(frozenset(parts))


def _check_drop(row: OverrideRow, record: Record) -> None:
    if not row.is_for_everyone:
        cure = "Write * for the student, or give this student's points, such as 0 or 'all'."
        raise KolokvijumError("", "a part can only be dropped for everyone", cure)
    if record.groups and row.sheet_named(record):
        cure = "Leave the group out, or write 'all' to give that group the points."
        raise KolokvijumError("", "a part can only be dropped for all groups", cure)
    if row.answer:
        raise KolokvijumError("", "the row drops the part and gives an answer", "Keep one of them.")
