"""The rows of `overrides.csv` by the meaning of their columns, and the students whom they name."""

import re
from dataclasses import dataclass
from pathlib import Path

from engine.errors import KolokvijumError, Warn, listed, nearest
from generator.files.cells import Cell, InputTable, Row
from generator.files.headings import find_columns
from generator.files.table import read_tables
from generator.roster import clean_id
from grader.reading.answers import shortened
from grader.reading.headers import ANSWER, TITLE_ROWS, column_headed, part_column, part_named
from grader.reading.students import Directory, Ids

OVERRIDES_FILE = "overrides.csv"
EVERYONE = "*"
_POINTS = re.compile("points|poeni|bodovi")
_PROBLEM = re.compile("problem|zadatak")
_NOTE = re.compile("notes?|comments?|napomena|komentar|beleska|biljeska")


@dataclass(frozen=True, slots=True)
class OverrideRow:
    """One row of the file."""

    table: InputTable
    row: Row
    student: Cell
    part: str
    points: Cell
    answer: Cell
    note: str
    problem: str
    variant: str

    @property
    def place(self) -> str:
        return self.table.place(self.row.number)

    @property
    def is_for_everyone(self) -> bool:
        return self.student.text == EVERYONE


def read_rows(path: Path, warn: Warn | None = None) -> list[OverrideRow]:
    """The rows below the headings; none if there is no such file."""
    tables = read_tables(path) if path.exists() else ()
    if not tables:
        return []
    if warn:
        for other in tables[1:]:
            warn(f"{other.place()}: not read, since overrides are taken from the first worksheet.")
    table = tables[0]
    header = _header(table)
    columns, part = find_columns(header.cells), part_column(header)
    points, answer, note = (column_headed(header, heading) for heading in (_POINTS, ANSWER, _NOTE))
    problem = column_headed(header, _PROBLEM)
    if problem == part:  # "zadatak" alone heads the parts
        problem = None
    rows = []
    for row in table.rows:
        if row.number <= header.number:
            continue
        if row.broken or (table.delimiter and row.filled_width > len(header.cells)):
            cure = 'Put double quotes around each cell that holds a comma, as in "2,5", and close them.'
            raise KolokvijumError(table.place(row.number), "the row's cells do not fit the headings", cure)
        rows.append(
            OverrideRow(
                table,
                row,
                student=row.cell(columns["student"][0]),
                part=part_named(row, problem, part),
                points=row.cell(points),
                answer=row.cell(answer),
                note=row.cell(note).text,
                problem=row.cell(problem).text,
                variant=row.cell(next(iter(columns["variant"]), None)).text,
            )
        )
    return rows


def _header(table: InputTable) -> Row:
    for row in table.rows[:TITLE_ROWS]:
        columns = find_columns(row.cells)
        sets_marks = any(column_headed(row, heading) is not None for heading in (_POINTS, ANSWER))
        if columns["student"] and (columns["variant"] or (sets_marks and part_column(row) is not None)):
            return row
    cure = "Begin the file with the line student,part,points,answer,note."
    raise KolokvijumError(table.place(), "the headings are missing or misspelt", cure)


def students_named(cell: Cell, ids: Ids, directory: Directory) -> list[str]:
    """Those whom a cell may name, by id or by address."""
    by_email = directory.by_email(clean_id(cell.text))
    return ids.fitting(cell) or ([by_email] if by_email else [])


def student_named(cell: Cell, ids: Ids, known: list[str], directory: Directory) -> str:
    """The one student whom a cell names. `ids` matches the `known` students."""
    typed, fitting = shortened(clean_id(cell.text)), students_named(cell, ids, directory)
    if not typed:
        raise KolokvijumError("", "the student is missing", "Give an id, or * for everyone who sat.")
    if len(fitting) > 1:
        raise KolokvijumError("", f"the id {typed} may be any of {listed(fitting)}", "Type it in full.")
    if fitting:
        return fitting[0]
    close = nearest(typed, known)
    cure = f"Did you mean '{close}'?" if close else "Give the id as it stands in scores.csv."
    raise KolokvijumError("", f"neither the roster nor the answers have a student '{typed}'", cure)
