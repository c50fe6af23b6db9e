"""Reading `overrides.csv`, the instructor's last word."""

import re
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from string import ascii_lowercase

from engine.errors import KolokvijumError, Warn, listed, nearest, placed, suggest
from engine.language import find_language
from engine.numbers import points_text
from generator.files.cells import Cell, InputTable, Row
from generator.files.dates import typed_pairs
from generator.files.headings import find_columns
from generator.files.table import read_tables
from generator.record import Part, Record, Variant
from generator.roster import clean_id
from grader.reading.answers import Habits, count_marks, read_cell, shortened, usual_mark
from grader.reading.entries import place_of
from grader.reading.headers import ANSWER, TITLE_ROWS, column_headed, part_column, part_named
from grader.reading.labels import read_labels
from grader.reading.quantities import read_points
from grader.reading.sittings import parts_by_label
from grader.reading.stacked_headings import problem_number
from grader.reading.students import Directory, Ids
from grader.submission import Collected, Override

OVERRIDES_FILE = "overrides.csv"
EVERYONE = "*"
_POINTS = re.compile("points|poeni|bodovi")
_PROBLEM = re.compile("problem|zadatak")
_FULL_MARKS = re.compile("all|full|max|sve|svi|све|сви|100 ?%", re.IGNORECASE)
_NOTE = re.compile("notes?|comments?|napomena|komentar|beleska|biljeska")


@dataclass(frozen=True, slots=True)
class _OverrideLine:
    """A row of the file, by the meaning of its columns."""

    row: Row
    student: Cell
    part: str
    points: Cell
    answer: Cell
    note: str
    problem: str


def read_overrides(
    path: Path, record: Record, collected: Collected, warn: Warn
) -> dict[tuple[str, str], Override]:
    """The overrides by student and label; none if there is no such file.

    A row for `*` applies to everyone who sat, except where a student has a row of their own.
    """
    tables = read_tables(path) if path.exists() else ()
    if not tables:
        return {}
    table, directory = tables[0], Directory(record)
    for other in tables[1:]:
        warn(f"{other.place()}: not read, since overrides are taken from the first worksheet.")
    sat = {submission.student: submission.variant for submission in collected.submissions}
    sheets = directory.named | sat
    known = list(dict.fromkeys((*sheets, *collected.held)))
    ids = Ids(known)
    lines = _lines(table)
    labels = read_labels(line.part for line in lines)
    marks = count_marks(cell for line in lines for cell in (line.points, line.answer) if _shows_a_mark(cell))
    habits = Habits(usual_mark(marks) or find_language(record.language).decimal)
    overrides: dict[tuple[str, str], Override] = {}
    seen: dict[tuple[str, str, str], tuple[_OverrideLine, list[object]]] = {}
    own_lines = [line for line in lines if line.student.text != EVERYONE]
    # A student who is marked through this file alone has sat too.
    named = {student for line in own_lines for student in _students(line.student, ids, directory)}
    everyone = {student: sheet for student, sheet in sheets.items() if student in sat or student in named}
    for line in [line for line in lines if line.student.text == EVERYONE] + own_lines:
        place = table.place(line.row.number)
        with placed(place):
            who = EVERYONE if line.student.text == EVERYONE else _student(line.student, ids, known, directory)
            label = labels.get(line.part, line.part)
            parts = _parts(who, label, everyone if who == EVERYONE else sheets, record)
            parts = _of_one_problem(parts, line, sheets, record, place, warn)
            found = {student: _override(line, part, habits, table) for student, part in parts.items()}
        meaning = [_meaning(override) for override in found.values()]
        first, earlier = seen.setdefault((who, label, line.problem), (line, meaning))
        if earlier != meaning:
            cause = f"these rows disagree about part {label} of {who}"
            raise KolokvijumError(table.place(first.row.number, line.row.number), cause, "Keep one of them.")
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


def _lines(table: InputTable) -> list[_OverrideLine]:
    for header in table.rows[:TITLE_ROWS]:
        students, part = find_columns(header.cells)["student"], part_column(header)
        points, answer, note = (column_headed(header, heading) for heading in (_POINTS, ANSWER, _NOTE))
        if students and part is not None and (points is not None or answer is not None):
            break
    else:
        cure = "Begin the file with the line student,part,points,answer,note."
        raise KolokvijumError(table.place(), "the headings are missing or misspelt", cure)
    problem = column_headed(header, _PROBLEM)
    if problem == part:  # "zadatak" alone heads the parts
        problem = None
    lines = []
    for row in table.rows:
        if row.number <= header.number:
            continue
        if row.broken or (table.delimiter and row.filled_width > len(header.cells)):
            cure = 'Put double quotes around each cell that holds a comma, as in "2,5", and close them.'
            raise KolokvijumError(table.place(row.number), "the row's cells do not fit the headings", cure)
        lines.append(
            _OverrideLine(
                row,
                student=row.cell(students[0]),
                part=part_named(row, problem, part),
                points=row.cell(points),
                answer=row.cell(answer),
                note=row.cell(note).text,
                problem=row.cell(problem).text,
            )
        )
    return lines


def _students(cell: Cell, ids: Ids, directory: Directory) -> list[str]:
    """Those whom a cell may name, by id or by address."""
    by_email = directory.by_email(clean_id(cell.text))
    return ids.fitting(cell) or ([by_email] if by_email else [])


def _student(cell: Cell, ids: Ids, known: list[str], directory: Directory) -> str:
    typed, fitting = shortened(clean_id(cell.text)), _students(cell, ids, directory)
    if not typed:
        raise KolokvijumError("", "the student is missing", "Give an id, or * for everyone who sat.")
    if len(fitting) > 1:
        raise KolokvijumError("", f"the id {typed} may be any of {listed(fitting)}", "Type it in full.")
    if fitting:
        return fitting[0]
    close = nearest(typed, known)
    cure = f"Did you mean '{close}'?" if close else "Give the id as it stands in scores.csv."
    raise KolokvijumError("", f"neither the roster nor the answers have a student '{typed}'", cure)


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
    line: _OverrideLine,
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


def _override(line: _OverrideLine, part: Part, habits: Habits, table: InputTable) -> Override:
    if line.points.text and line.answer.text:
        cure = 'Keep one of them. Points with a decimal comma go in quotes: "2,5".'
        raise KolokvijumError("", "the row gives both points and an answer", cure)
    if not line.points.text and not line.answer.text:
        raise KolokvijumError("", "the row gives neither points nor an answer", "Fill in one, or delete it.")
    if line.answer.text and part.kind != "drawing":
        return Override(None, read_cell(line.answer, part, habits, place_of(table, line.row)), line.note)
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
