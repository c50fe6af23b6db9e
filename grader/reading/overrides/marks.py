"""The rows of `overrides.csv` that set a part's points or its answer."""

import re
from decimal import Decimal
from pathlib import Path
from string import ascii_lowercase

from engine.errors import KolokvijumError, Warn, listed, placed, suggest
from engine.language import find_language
from engine.numbers import points_text
from generator.files.cells import Cell
from generator.files.dates import typed_pairs
from generator.record import Part, Record, Variant
from grader.reading.answers import Habits, count_marks, read_cell, shortened, usual_mark
from grader.reading.entries import place_of
from grader.reading.labels import read_labels
from grader.reading.overrides.rows import EVERYONE, OverrideRow, read_rows, student_named, students_named
from grader.reading.quantities import read_points
from grader.reading.sittings import parts_by_label
from grader.reading.stacked_headings import problem_number
from grader.reading.students import Directory, Ids
from grader.submission import Collected, Override

_FULL_MARKS = re.compile("all|full|max|sve|svi|све|сви|100 ?%", re.IGNORECASE)


def read_overrides(
    path: Path, record: Record, collected: Collected, warn: Warn
) -> dict[tuple[str, str], Override]:
    """The overrides by student and label; none if there is no such file.

    A row for `*` applies to everyone who sat, except where a student has a row of their own.
    """
    lines, directory = read_rows(path, warn), Directory(record)
    sat = {submission.student: submission.variant for submission in collected.submissions}
    sheets = directory.named | collected.seats | sat
    known = list(dict.fromkeys((*sheets, *collected.held)))
    ids = Ids(known)
    lines = [line for line in lines if line.part or not line.variant or line.points.text or line.answer.text]
    labels = read_labels(line.part for line in lines)
    marks = count_marks(cell for line in lines for cell in (line.points, line.answer) if _shows_a_mark(cell))
    habits = Habits(usual_mark(marks) or find_language(record.language).decimal)
    overrides: dict[tuple[str, str], Override] = {}
    seen: dict[tuple[str, str, str], tuple[OverrideRow, list[object]]] = {}
    own_lines = [line for line in lines if line.student.text != EVERYONE]
    # A student who is marked through this file alone has sat too.
    named = {student for line in own_lines for student in students_named(line.student, ids, directory)}
    everyone = {student: sheet for student, sheet in sheets.items() if student in sat or student in named}
    for line in [line for line in lines if line.student.text == EVERYONE] + own_lines:
        place = line.place
        with placed(place):
            who = (
                EVERYONE
                if line.student.text == EVERYONE
                else student_named(line.student, ids, known, directory)
            )
            label = labels.get(line.part, line.part)
            parts = _parts(who, label, everyone if who == EVERYONE else sheets, record)
            parts = _of_one_problem(parts, line, sheets, record, place, warn)
            found = {student: _override(line, part, habits) for student, part in parts.items()}
        meaning = [_meaning(override) for override in found.values()]
        first, earlier = seen.setdefault((who, label, line.problem), (line, meaning))
        if earlier != meaning:
            cause = f"these rows disagree about part {label} of {who}"
            raise KolokvijumError(
                line.table.place(first.row.number, line.row.number), cause, "Keep one of them."
            )
        if who != EVERYONE and who not in sat:
            warn(f"{place}: no answers of {who} were read from the answer files.")
        overrides |= {(student, label): override for student, override in found.items()}
    return overrides


def _meaning(override: Override) -> object:
    """What two rows must agree on: their notes and their spelling may differ."""
    return override.answer.reading if override.answer else override.points


def _shows_a_mark(cell: Cell) -> bool:
    """A class such as 8.8 has a point whatever the habit."""
    return not re.fullmatch(r"\d\d?\.[689]", cell.text)


def _parts(who: str, label: str, sheets: dict[str, Variant], record: Record) -> dict[str, Part]:
    """The part that bears `label` for each student concerned."""
    columns = record.columns()
    if label not in columns:
        raise KolokvijumError("", f"the exam has no part '{shortened(label)}'", suggest(label[:50], columns))
    if who == EVERYONE:
        every = ((student, parts_by_label(record, sheet)) for student, sheet in sheets.items())
        return {student: parts[label] for student, parts in every if label in parts}
    if who not in sheets:
        cure = "Put the sheet's variant code into that student's row of the answers."
        raise KolokvijumError("", f"it is not known which sheet {who} sat", cure)
    parts = parts_by_label(record, sheets[who])
    if label not in parts:
        raise KolokvijumError(
            "", f"the sheet of {who} has no part {label}", f"Use one of: {', '.join(parts)}."
        )
    return {who: parts[label]}


def _of_one_problem(
    parts: dict[str, Part],
    line: OverrideRow,
    sheets: dict[str, Variant],
    record: Record,
    place: str,
    warn: Warn,
) -> dict[str, Part]:
    """In a pool, one label stands for different parts. A row may say which problem it means."""
    if not parts:
        return parts
    label = next(iter(parts.values())).label
    index = int(label.rstrip(ascii_lowercase)) - 1
    pool = list(record.questions[index].sources)
    if not line.problem or problem_number(line.problem) == str(index + 1):
        if len(pool) > 1 and line.student.text == EVERYONE:
            warn(
                f"{place}: part {label} differs among {listed(pool)}, and this row sets it wherever it "
                "occurs. To mean one of them, give its id in a column headed 'problem'."
            )
        return parts
    if line.problem not in pool:
        cause = f"part {label} does not belong to '{shortened(line.problem)}'"
        raise KolokvijumError("", cause, suggest(line.problem[:80], pool))
    chosen = {who: part for who, part in parts.items() if sheets[who].problems[index].id == line.problem}
    if not chosen:
        warn(f"{place}: nobody whom this row names has {line.problem}, so it changes nothing.")
    return chosen


def _override(line: OverrideRow, part: Part, habits: Habits) -> Override:
    if line.points.text and line.answer.text:
        cure = 'Keep one of them. Points with a decimal comma go in quotes: "2,5".'
        raise KolokvijumError("", "the row gives both points and an answer", cure)
    if not line.points.text and not line.answer.text:
        raise KolokvijumError("", "the row gives neither points nor an answer", "Fill in one, or delete it.")
    if line.answer.text and part.kind != "drawing":
        return Override(None, read_cell(line.answer, part, habits, place_of(line.table, line.row)), line.note)
    if line.answer.text:
        raise KolokvijumError("", f"{part.label} is a drawing, and has no answer to read", "Give its points.")
    if typed_pairs(line.points):
        cause = f"a spreadsheet turned the points into the date {line.points.text}"
        raise KolokvijumError("", cause, "Format the column as Text, and type them again.")
    if _FULL_MARKS.fullmatch(line.points.text):
        return Override(Decimal(points_text(part.points, 6)), None, line.note)
    points = read_points(line.points.text, part.points)
    if points is None:
        cause = f"'{shortened(line.points.text)}' is not a number of points that part {part.label} can earn"
        raise KolokvijumError("", cause, f"Give a number from 0 to {float(part.points):.4g}, or write 'all'.")
    return Override(points, None, line.note)
