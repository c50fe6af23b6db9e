"""The rows of an answer table, each as who it says it is from and what it says for each part."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Literal

from engine.errors import Warn
from engine.files.cells import Cell, InputTable, Row
from engine.files.spelling import tidy, words
from engine.language.text import Text
from generator.record.kinds import keyed, kind_of
from generator.record.model import Part, Record
from grader.reading.cells.answers import is_blank
from grader.reading.cells.kinds import rules_of
from grader.reading.tables.headers import part_named
from grader.reading.tables.labels import read_labels
from grader.reading.tables.layouts import Layout
from grader.reading.tables.statuses import Status, read_status, says_absent
from grader.reading.tables.timestamps import Moment, read_timestamps
from grader.submission import AnswerRow
from problem_bank.designations import THREAD_PREFIX

_MOODLE_PART = re.compile(r"(?:^|; ?)[^\W\d]{1,12} ?(\d{1,2}) ?:")
_NUMBER_OR_THREAD = re.compile(rf"[-{THREAD_PREFIX}\d]\d*\b")
_SPLIT_DECIMAL = re.compile(r"(?:^|,)[^,.]*\d,\d[^,.]*(?:,|$)")

Shape = Literal["whole", "short", "ragged"]


@dataclass(frozen=True, slots=True, eq=False)
class Entry:
    """One row. `cells` are the filled ones by label, and `unplaced` those that belong to no known part.

    An `absent` row says that its student did not come, and has nothing else where the answers belong.
    `time` is when the row was handed in.
    """

    layout: Layout
    row: Row
    student: Cell
    email: str
    code: str
    name: str
    started: Moment
    time: Moment
    status: Status
    cells: tuple[tuple[str, Cell], ...]
    unplaced: tuple[tuple[str, Cell], ...]
    shape: Shape
    absent: bool
    key: str = ""  # by which `decisions.json` knows the row

    def as_shown(self) -> AnswerRow:
        headed = ((self.layout.header.cell(at).text, cell.text) for at, cell in enumerate(self.row.cells))
        return AnswerRow(
            self.key,
            self.place,
            self.code,
            tuple((label, cell.text) for label, cell in self.cells),
            tuple((heading, text) for heading, text in headed if text),
            misshapen=self.shape != "whole" or bool(self.unplaced) or not self.cells,
        )

    @property
    def place(self) -> Text:
        return place_of(self.layout.table, self.row)

    @property
    def when(self) -> Moment:
        return self.time or self.started

    @property
    def occasion(self) -> str:
        """What a row without a time says of its sitting, such as a date or an attempt's number."""
        text = self.row.cell(self.layout.occasion).text
        return "" if self.when or is_blank(text) else words(text)

    def unit_beside(self, label: str) -> str:
        """The unit that this row gives its answer to a part, in a column of units."""
        layout = self.layout
        columns = (at for at in layout.unit_columns if at == layout.answer or layout.parts[at] == label)
        return next((self.row.cell(layout.unit_columns[at]).text[:30] for at in columns), "")

    @property
    def empty(self) -> bool:
        return (self.absent or not (self.cells or self.unplaced)) and self.shape != "ragged"

    @property
    def answered(self) -> bool:
        return bool(self.unplaced) or not all(is_blank(cell.text) for _, cell in self.cells)


def place_of(table: InputTable, row: Row) -> Text:
    return Text("{file}, row {row}", file=table.name, row=str(row.number))


def read_entries(layout: Layout, deadline: datetime | None, warn: Warn) -> Iterator[Entry]:
    rows, columns, place = layout.rows, layout.record.columns(), layout.table.place()
    times = read_timestamps([row.cell(layout.timestamp) for row in rows], deadline, place, warn)
    starts = read_timestamps([row.cell(layout.started) for row in rows], None, place, warn)
    labels = read_labels(part_named(row, layout.problem, layout.part) for row in rows)
    boxes = {number: _boxes(layout.record, number) for number in layout.problems.values()}
    essays = {
        number
        for number, (typed, every) in boxes.items()
        if not typed and any(rules_of(part).is_essay for label in every for part in columns[label])
    }
    needed = [at for at, label in layout.parts.items() if keyed(columns[label])]
    last_needed = max((*needed, *layout.problems), default=0)
    padded = len(rows) > 1 and len({len(row.cells) for row in rows}) == 1
    for row, started, time in zip(rows, starts, times, strict=True):
        cells = [(label, row.cell(at)) for at, label in layout.parts.items()]
        for at, number in layout.problems.items():
            if number in essays:  # its words are marked by the instructor, and only show that the student sat
                cells.append((boxes[number][1][0], Cell("-" if row.cell(at).text.strip("- ") else "")))
            else:
                cells += _moodle_cells(row.cell(at), number, *boxes[number])
        if layout.answer is not None:
            typed = part_named(row, layout.problem, layout.part)
            cells.append((labels.get(typed, typed), row.cell(layout.answer)))
        email, code = tidy(row.cell(layout.email).text).casefold(), _sheet_named(layout, row)
        student, shape = row.cell(layout.student), _shape(layout, row, last_needed, padded)
        cells = [(label, cell) for label, cell in cells if cell.text]
        yield Entry(
            layout,
            row,
            Cell("") if is_blank(student.text) else student,
            email if "@" in email else "",
            code,
            tidy(" ".join(row.cell(at).text for at in layout.names)),
            started,
            time,
            read_status(layout, row),
            tuple((label, cell) for label, cell in cells if label in columns),
            tuple((label, cell) for label, cell in cells if label not in columns and not is_blank(cell.text)),
            shape,
            absent=shape != "ragged" and _notes_absence(row, cells, columns),
        )


def _sheet_named(layout: Layout, row: Row) -> str:
    """The code or the group that a row gives. Columns that disagree are joined, and so name no sheet."""
    typed = [row.cell(at).text for at in (layout.variant, *layout.groups)]
    texts = [text for text in typed if not is_blank(text) and not says_absent(text)]
    if not layout.groups:
        return "".join(texts)
    by_code = layout.directory.by_code
    named = {sheet.variant: text for text in typed if (sheet := by_code(text))}
    # A number is a tutorial group, which gives way to a letter.
    unknown = [text for text in texts if not by_code(text) and not (named and re.search("[0-9]", text))]
    return " / ".join(dict.fromkeys((*named.values(), *unknown)))


def with_dashes(entry: Entry) -> Entry:
    """A row that was handed in empty, with a dash for each answer, which shows that its student sat."""
    layout, columns = entry.layout, entry.layout.record.columns()
    asked = [label for number in layout.problems.values() for label in _boxes(layout.record, number)[0]]
    labels = (*layout.parts.values(), *asked)
    typed = (label for label in labels if not any(kind_of(part).by_hand for part in columns[label]))
    return replace(entry, cells=tuple((label, Cell("-")) for label in typed), shape="whole")


def _notes_absence(row: Row, cells: list[tuple[str, Cell]], columns: Mapping[str, Sequence[Part]]) -> bool:
    """The word may stand in place of the answers, or in another column beside a row of dashes."""
    for label, cell in cells:
        if not is_blank(cell.text) and not says_absent(cell.text):
            return False
        choices = (choice for part in columns.get(label, ()) for choice in part.choices)
        if cell.text.casefold() in map(str.casefold, choices):  # ABS is also a plastic
            return False
    return any(says_absent(cell.text) for cell in row.cells)


def _shape(layout: Layout, row: Row, last_needed: int, padded: bool) -> Shape:
    """Whether a row's cells may have slipped from under their headings, as only a text file's can."""
    delimiter, header = layout.table.delimiter, layout.header
    if not delimiter:
        return "whole"
    if row.broken or row.filled_width > len(header.cells):
        return "ragged"
    # A decimal comma without quotes pushes the rest along, even if only into empty or unheaded cells.
    if delimiter == ",":
        pushed = len(row.cells) > len(header.cells) and not padded
        spilt = _NUMBER_OR_THREAD.match(row.cell(header.filled_width).text)
        if (pushed or spilt) and _may_hold_a_split_number(layout, row):
            return "ragged"
    return "short" if len(row.cells) <= last_needed else "whole"


def _may_hold_a_split_number(layout: Layout, row: Row) -> bool:
    """Whether two neighbouring cells, such as 12 and 5, could be the halves of 12,5."""
    cells = row.cells[min(layout.columns_read, default=0) :]
    return bool(_SPLIT_DECIMAL.search(",".join(cell.text[:50].replace(",", ".") for cell in cells)))


def _boxes(record: Record, number: int) -> tuple[list[str], list[str]]:
    """A problem's labels: those that can be typed into a quiz, and all of them."""
    parts = [part for source in record.questions[number - 1].sources.values() for part in source.parts]
    every = sorted({part.label for part in parts}, key=lambda label: (len(label), label))
    typed = {part.label for part in keyed(parts)}
    return [label for label in every if label in typed], every


def _moodle_cells(cell: Cell, number: int, typed: list[str], every: list[str]) -> list[tuple[str, Cell]]:
    """The answers in `part 1: 12,5; part 2: M10`."""
    if cell.text in ("", "-"):
        return []
    before, *pieces = _MOODLE_PART.split(cell.text)
    if before:
        return [(typed[0] if len(typed) == 1 else str(number), cell)]
    positions = [int(position) for position in pieces[::2]]
    labels = typed if max(positions) <= len(typed) else every
    texts = ["" if text.strip() == "-" else text.strip() for text in pieces[1::2]]
    return [
        (labels[position - 1] if 1 <= position <= len(labels) else f"{number}.{position}", Cell(text))
        for position, text in zip(positions, texts, strict=True)
    ]
