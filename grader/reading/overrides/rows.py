"""The rows of `overrides.csv` by the meaning of their columns, and the students whom they name."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from engine.errors import KolokvijumError, Warn, listed, suggest
from engine.files.cells import Cell, InputTable, Row
from engine.files.table import read_tables
from generator.record.headings import find_columns
from generator.record.model import Record
from generator.record.student_ids import clean_id
from grader.reading.cells.answers import shortened
from grader.reading.student_index import Directory, Ids
from grader.reading.tables.headers import ANSWER, TITLE_ROWS, column_headed, part_column, part_named
from grader.reading.tables.labels import problem_number, read_labels

OVERRIDES_FILE = "overrides.csv"
EVERYONE = "*"
_POINTS = re.compile("points|poeni|bodovi")
_PROBLEM = re.compile("problem|zadatak")
_NOTE = re.compile("notes?|napomena|beleska|biljeska")
_SPLIT_NUMBER = re.compile(r"-?[0-9]+,[0-9]+(?: ?[^\W\d]{1,3}[²2]?)?")
_GROUP = re.compile("group|grupa")
_SCAN = re.compile("scan")
_COMMENT = re.compile("comment")
_OTHER_COMMENT = re.compile("comments|komentar")


@dataclass(frozen=True)
class Override:
    """A row of `overrides.csv`, with each cell as it would be typed."""

    student: str
    part: str = ""
    points: str = ""
    answer: str = ""
    note: str = ""
    comment: str = ""
    variant: str = ""
    problem: str = ""
    scan: str = ""


@dataclass(frozen=True, kw_only=True)
class OverrideRow(Override):
    """One as it stands in the file. `part` is spelt as its label, if it reads as one."""

    table: InputTable
    row: Row
    columns: dict[str, int | None]
    group: str

    def cell(self, name: Literal["student", "points", "answer"]) -> Cell:
        """The cell itself, since a spreadsheet may have made a number or a date of it."""
        return self.row.cell(self.columns[name])

    def sheet_named(self, record: Record) -> str:
        """The code or letter that it gives. In an exam without groups, `group` is a tutorial group."""
        return self.variant or (self.group if record.groups else "")

    @property
    def place(self) -> str:
        return self.table.place(self.row.number)

    @property
    def is_for_everyone(self) -> bool:
        return self.student == EVERYONE

    @property
    def names_a_page(self) -> bool:
        """Whether it says whose a scanned page is."""
        return bool(self.scan) and not self.part and not self.sets_mark

    @property
    def drops(self) -> bool:
        return self.points.casefold() == "drop"

    @property
    def sets_mark(self) -> bool:
        """Whether it gives points or an answer, and not just words or a variant."""
        return bool(self.points or self.answer) and not self.drops


def read_rows(path: Path, warn: Warn | None = None) -> list[OverrideRow]:
    """The rows below the headings; none if there is no such file."""
    tables = read_tables(path) if path.exists() else ()
    if not tables:
        return []
    if warn:
        for other in tables[1:]:
            warn(f"{other.place()}: not read, since overrides are taken from the first worksheet.")
    table = tables[0]
    header = header_of(table)
    columns, group = columns_of(header), column_headed(header, _GROUP)
    parts = [part_named(row, columns["problem"], columns["part"]) for row in table.rows]
    labels = read_labels(parts)
    rows = []
    for row, part in zip(table.rows, parts, strict=True):
        if row.number <= header.number:
            continue
        if row.broken or (table.delimiter and row.filled_width > len(header.cells)):
            cure = 'Put double quotes around each cell that holds a comma, as in "2,5", and close them.'
            raise KolokvijumError(table.place(row.number), "the row's cells do not fit the headings", cure)
        if warn and table.delimiter == "," and (number := _split_number(row, columns)):
            warn(
                f'{table.place(row.number)}: {number} is read as two cells. For one number, write "{number}".'
            )
        texts = {name: row.cell(at).text for name, at in columns.items()} | {"part": labels.get(part, part)}
        rows.append(OverrideRow(**texts, table=table, row=row, columns=columns, group=row.cell(group).text))
    if warn and columns["note"] is None and (comments := [row.comment for row in rows if row.comment]):
        warn(
            f"{table.place()}: DO NOT SEND THE FEEDBACK YET: students see the column 'comment', which "
            f"earlier releases kept private. It holds “{comments[0][:60]}”. To keep it private, change its "
            "heading to 'note' and grade again. If it is meant for them, add an empty column 'note'."
        )
    return rows


def columns_of(header: Row) -> dict[str, int | None]:
    """Where each column stands, by its usual heading."""
    found, part, problem = find_columns(header.cells), part_column(header), column_headed(header, _PROBLEM)
    note, comment = _columns_of_words(header)
    return {
        "student": found["student"][0],
        "part": part,
        "points": column_headed(header, _POINTS),
        "answer": column_headed(header, ANSWER),
        "note": note,
        "problem": None if problem == part else problem,  # "zadatak" alone heads the parts
        "variant": next(iter(found["variant"]), None),
        "comment": comment,
        "scan": column_headed(header, _SCAN),
    }


def _split_number(row: Row, columns: dict[str, int | None]) -> str:
    """A decimal comma without quotes leaves a whole number, and puts its decimals where words belong."""
    for at in (columns["points"], columns["answer"]):
        if at is not None and at + 1 in (columns["note"], columns["comment"]):
            joined = f"{row.cell(at).text},{row.cell(at + 1).text}"
            if _SPLIT_NUMBER.fullmatch(joined):
                return joined
    return ""


def _columns_of_words(header: Row) -> tuple[int | None, int | None]:
    """The private note's column and the comment's.

    A lone "comments" or "komentar" has always headed the private note, and stored files rely on that.
    """
    note, comment, other = (column_headed(header, heading) for heading in (_NOTE, _COMMENT, _OTHER_COMMENT))
    if note is None:
        return other, comment
    return note, other if comment is None else comment


def header_of(table: InputTable) -> Row:
    for row in table.rows[:TITLE_ROWS]:
        columns = find_columns(row.cells)
        sets_marks = any(column_headed(row, heading) is not None for heading in (_POINTS, ANSWER))
        needs_no_part = columns["variant"] or _columns_of_words(row)[1] is not None
        needs_no_part = needs_no_part or column_headed(row, _SCAN) is not None
        needs_no_part = needs_no_part or (column_headed(row, _GROUP) is not None and not sets_marks)
        if columns["student"] and (needs_no_part or (sets_marks and part_column(row) is not None)):
            return row
    cure = "Begin the file with the line student,part,points,answer,note."
    raise KolokvijumError(table.place(), "the headings are missing or misspelt", cure)


def problems_meant(row: OverrideRow, record: Record) -> list[str]:
    """The problems whose part a row names. In a pool, one label stands for a part of each."""
    labels = record.columns()
    if not row.part:
        cure = "Give its label, such as 1a. Only a variant or a comment stands without one."
        raise KolokvijumError("", "the part is missing", cure)
    if row.part not in labels:
        cause = f"the exam has no part '{shortened(row.part)}'"
        if Directory(record).by_code(row.part):
            cure = "It is a variant code: add a column headed 'variant' for it, and leave the part empty."
            raise KolokvijumError("", cause, cure)
        raise KolokvijumError("", cause, suggest(row.part[:50], labels))
    index = question_index(row.part, record)
    sources = record.questions[index].sources
    pool = [name for name, source in sources.items() if any(part.label == row.part for part in source.parts)]
    if not names_a_problem(row, index):
        return pool
    if row.problem not in pool:
        cause = f"part {row.part} does not belong to '{shortened(row.problem)}'"
        raise KolokvijumError("", cause, suggest(row.problem[:80], pool))
    return [row.problem]


def question_index(label: str, record: Record) -> int:
    """Where the problem that has this part stands on the sheets."""
    return next(
        index
        for index, question in enumerate(record.questions)
        if any(part.label == label for source in question.sources.values() for part in source.parts)
    )


def names_a_problem(row: OverrideRow, index: int) -> bool:
    """Whether the row picks one problem by its id, and does not just repeat its number."""
    return bool(row.problem) and problem_number(row.problem) != str(index + 1)


def students_named(cell: Cell, ids: Ids, directory: Directory) -> list[str]:
    """Those whom a cell may name, by id or by address."""
    by_email = directory.by_email(clean_id(cell.text))
    return ids.fitting(cell) or ([by_email] if by_email else [])


def student_named(cell: Cell, ids: Ids, directory: Directory) -> str:
    """The one student whom a cell names."""
    typed, fitting = shortened(clean_id(cell.text)), students_named(cell, ids, directory)
    if not typed:
        raise KolokvijumError("", "the student is missing", "Give an id, or * for everyone who sat.")
    if len(fitting) > 1:
        raise KolokvijumError("", f"the id {typed} may be any of {listed(fitting)}", "Type it in full.")
    if fitting:
        return fitting[0]
    cure = suggest(typed, ids.students, "Give the id as it stands in scores.csv.")
    raise KolokvijumError("", f"neither the roster nor the answers have a student '{typed}'", cure)
