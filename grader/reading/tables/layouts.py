"""What each column of an answer table holds."""

import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from engine.files.cells import EMPTY, Cell, InputTable, Row
from engine.files.dates import typed_pairs
from engine.files.spelling import folded, words
from generator.record.headings import find_columns, heading_words, name_columns
from generator.record.model import Part
from generator.record.variant_codes import is_variant_code, read_variant_code
from grader.reading.cells.numerals import plain_signs
from grader.reading.cells.unit_spellings import conversion
from grader.reading.student_index import Directory
from grader.reading.tables.headers import (
    PROBLEM,
    answer_columns,
    column_headed,
    columns_headed,
    find_blocks,
    is_marking_column,
    labelled_columns,
    part_column,
    response_columns,
)
from grader.reading.tables.timestamps import is_timestamp

_HEADING_UNIT = re.compile(
    r"\[([^\[\]]{1,20})\]|(?<![0-9])(?<![0-9] )\(([^()]{1,20})\)|(?:, ?| (?:in|u|у) )([^\s,]{1,20}?)[?:.]?$"
)
_LAST_WORD = re.compile(r"(?<= )(\S{1,30}?)[?:.]?$")
# At the end of a heading these are likelier a symbol or a noun than a unit: "Stress in the bar".
_NO_UNIT = re.compile(r"[^\W\d]|dm|in|bar|foot|feet|turns?|revolutions?|second|obrta(?:ja?)?|dana?|krug")
_PREPOSITION = re.compile("^(?:in|u|у) (?=[^0-9])")
_UNITS = re.compile("units?|(?:m(?:j)?erna )?jedinica(?: m(?:j)?ere)?|jedinice|jed")
_OCCASION = re.compile(
    "(?:exam )?date|datum(?: ispita| polaganja)?|attempt(?: no| number)?|sitting"
    "|pokusaj|(?:ispitni )?rok|termin"
)
_TIME = "(?:vreme|vrijeme)"
_STARTED = re.compile(rf"start time|started(?: on)?|zapocet[aio]?|{_TIME} pocetka|pocetno {_TIME}")
_STATUS = re.compile("stat(?:e|us)|stanje|(?:status|stanje) pokusaja")
_HANDED_IN = re.compile(
    r"time ?stamp|vremensk[ai] (?:oznaka|zig)|oznaka vremena|completion time|completed(?: on)?|zavrsen[oi]?"
    rf"|{_TIME} (?:zavrsetka|dovrsetka|dovrsavanja|zavrsavanja|predaje|slanja)|dovrseno|predato|predano"
    "|submitted(?: at| on)?|submission (?:time|date)|date submitted"
)
_ANY_TIME = re.compile(rf"time|date (?:and )?time|(?:datum i )?{_TIME}")
_GROUP = re.compile(r"(?:\w+ ){0,4}(?:group|grup[aeiu])(?: \w+){0,6}")
_OTHER_GROUP = re.compile(
    r"\b(?:tutorial|lab\w*|study|seminar|ve(?:z|j)\w*|vjez\w*|studijsk\w*|nastavn\w*)\b"
)


class Layout:
    """The columns of one table, by position.

    A wide table has `parts` (column to label), Moodle's has `problems` (column to number), and a long one has
    `part` and `answer`, and may have the `problem` apart. A `form` is filled in by the students themselves.
    """

    def __init__(self, table: InputTable, header: Row, rows: list[Row], directory: Directory) -> None:
        self.table, self.header, self.rows = table, header, rows
        self.directory, self.record = directory, directory.record
        labelled, (responses, codes) = labelled_columns(header, self.record), self._quiz_columns()
        self._find_answers(labelled, responses)
        others = [
            EMPTY if at in labelled or is_marking_column(cell.text) else cell
            for at, cell in enumerate(header.cells)
        ]
        self._find_times(Row(header.number, tuple(others)))
        self._find_students(others, codes)
        self._find_units()

    @property
    def columns_read(self) -> list[int]:
        """Those that hold answers."""
        return [*self.parts, *self.problems] if self.answer is None else [self.answer]

    def is_filled(self, column: int) -> bool:
        return any(row.cell(column).text for row in self.rows)

    def _quiz_columns(self) -> tuple[dict[int, int], int | None]:
        """The problem's number for each of Moodle's columns, and the column of variant codes, if any."""
        responses = response_columns(self.header)
        codes = next(filter(self._holds_codes, responses), None)
        # A choice is answered with a letter too, so only an extra question can ask for the group.
        if codes is None and len(responses) > len(self.record.questions):
            codes = min(responses) if self._holds_groups(min(responses)) else None
        if codes is None:
            return responses, None
        # A quiz that asks for the variant code first numbers the problems from 2.
        asked_at = responses.pop(codes)
        return {at: number - 1 if number > asked_at else number for at, number in responses.items()}, codes

    def _find_answers(self, labelled: dict[int, str], responses: dict[int, int]) -> None:
        """A table is wide if it can be, or else Moodle's, or else long."""
        header, labels, count = self.header, self.record.columns(), len(self.record.questions)
        self.parts = {at: label for at, label in labelled.items() if label in labels}
        self.problems = {at: n for at, n in responses.items() if not self.parts and 1 <= n <= count}
        is_long = not self.parts and not self.problems
        self.part = part_column(header) if is_long else None
        self.answer = next(iter(answer_columns(header)), None) if is_long else None
        self.problem = column_headed(header, PROBLEM) if is_long else None
        # Headings that look like parts, which the exam does not have.
        unread = (at for at in (*labelled, *responses) if at not in self.parts and at not in self.problems)
        self.unknown_parts = [header.cell(at).text for at in unread if self.is_filled(at)]

    def _find_times(self, others: Row) -> None:
        """Where a form says when it was begun and handed in: by heading, or in any language by content."""
        rows = self.rows[:20]
        timed = [
            at
            for at, heading in enumerate(others.cells)
            if heading.text and 2 * sum(is_timestamp(row.cell(at)) for row in rows) > len(rows)
        ]
        self.started = column_headed(others, _STARTED)
        if self.started is None and len(timed) > 1:
            self.started = timed[0]
        headed = (at for rule in (_HANDED_IN, _ANY_TIME) if (at := column_headed(others, rule)) is not None)
        self.timestamp = next(headed, timed[-1] if timed else None)
        # Whether the heading of `timestamp` says that it is the time of handing in.
        self.handed_in = column_headed(others, _HANDED_IN) is not None
        self.status = column_headed(others, _STATUS)
        # The date, the attempt's number or the exam period, in a typed table.
        self.occasion = column_headed(self.header, _OCCASION)
        is_scored = any(words(cell.text) in ("total score", "total points") for cell in self.header.cells)
        self.form = bool(self.problems) or is_scored or self.timestamp is not None or self.started is not None

    def _find_students(self, others: list[Cell], codes: int | None) -> None:
        """The columns that say whose each row is, and which sheet it answers."""
        if words(self.header.cell(0).text) == "id" and (self.started == 1 or self._counts_rows(others)):
            others = [EMPTY, *others[1:]]  # Microsoft Forms counts its responses here
        found = find_columns(others)
        usernames = [at for at in found["email"] if not any("@" in row.cell(at).text for row in self.rows)]
        emails = sorted(set(found["email"]) - set(usernames)) or found["email"]
        self.student = self._id_column(found["student"], usernames)
        self.other_id_columns = list(filter(self._competes, (*found["student"], *usernames)))
        self.email, self.names = next(iter(emails), None), name_columns(others, found)
        self.variant = self._variant_column(others, found["variant"]) if codes is None else codes
        self.groups = self._group_columns(others) if self.directory.groups and codes is None else ()
        self._identifying = (self.student, *emails, *found["variant"])

    def _find_units(self) -> None:
        """`units` has, by label, the one that a heading names, or a first row that is nobody's.

        `unit_columns` has, by a column of answers, the one with each row's unit: anywhere in a long table,
        and to the right of the part in a wide one.
        """
        first, columns = self.rows[0] if self.rows else Row(0, ()), self.record.columns()
        below = Row(0, ()) if any(first.cell(at).text for at in self._identifying) else first
        self.units = {
            label: typed
            for at, label in self.parts.items()
            if (typed := _heading_unit(self.header.cell(at).text, below.cell(at).text, columns[label]))
        }
        units = columns_headed(self.header, _UNITS)
        if self.answer is not None and units:
            self.unit_columns = {self.answer: units[0]}
        else:
            self.unit_columns = {at: at + 1 for at in self.parts if at + 1 in units}

    def _holds_codes(self, column: int) -> bool:
        texts = [text for row in self.rows[:100] if len(text := row.cell(column).text[:40]) > 1]
        return 2 * sum(is_variant_code(read_variant_code(text)) for text in texts) > len(texts)

    def _holds_groups(self, column: int) -> bool:
        texts = [text for row in self.rows[:100] if (text := row.cell(column).text).strip("- ")]
        return 2 * sum(self.directory.by_group(text) is not None for text in texts) > len(texts)

    def _group_columns(self, headings: list[Cell]) -> tuple[int, ...]:
        """Those headed just "group", and those whose heading mentions a group and that hold its letters."""
        texts = list(enumerate(heading_words(heading.text) for heading in headings))
        plain = (at for at, text in texts if text in ("group", "grupa"))
        likely = (at for at, text in texts if _GROUP.fullmatch(text) and not _OTHER_GROUP.search(text))
        return tuple(dict.fromkeys((*plain, *filter(self._holds_groups, likely))))

    def _variant_column(self, headings: list[Cell], columns: list[int]) -> int | None:
        """A heading such as "Code" may mean anything, so it counts only above variant codes."""
        for at in columns:
            if re.search("vari|sheet|list", words(headings[at].text)) or self._holds_codes(at):
                return at
        return None

    def _counts_rows(self, headings: list[Cell]) -> bool:
        """Whether a form's first column just numbers its rows, while another column names the students."""
        found = find_columns([EMPTY, *headings[1:]])
        counting = all(row.cell(0).text == str(number) for number, row in enumerate(self.rows, 1))
        return self.timestamp is not None and counting and bool(found["student"] or found["email"])

    def _id_column(self, columns: list[int], usernames: list[int]) -> int | None:
        """Of the columns that may hold ids, the one that names the most students of the roster."""

        def known(at: int) -> int:
            return sum(bool(self.directory.fitting(row.cell(at))) for row in self.rows[:500])

        candidates = (*columns, *filter(known, usernames))
        return max(candidates, key=lambda at: (known(at), self.is_filled(at)), default=None)

    def _competes(self, column: int) -> bool:
        """Whether reading the ids from another column would give some row to another student."""
        if self.student in (None, column):
            return False
        for row in self.rows:
            other, own = row.cell(column), row.cell(self.student)
            if not self.directory.named:
                if other.text != own.text and any(letter.isdigit() for letter in other.text):
                    return True
            elif (fitting := self.directory.fitting(other)) and fitting != self.directory.fitting(own):
                return True
        return False


def find_layouts(table: InputTable, directory: Directory) -> list[Layout]:
    """A layout for each header in the table; none if no row near its top names any part."""
    layouts = [Layout(table, *block, directory) for block in find_blocks(table, directory.record)]
    if layouts:
        # Sorting a table with its header leaves some students above it, among what would be titles.
        first = layouts[0]
        above = (row for row in table.rows if row.number < first.header.number)
        first.rows[:0] = [row for row in above if _is_a_students_row(row, first)]
    return layouts


def _is_a_students_row(row: Row, layout: Layout) -> bool:
    filled = sum(bool(row.cell(at).text) for at in layout.columns_read)
    # The date in the title "1.3.2024, Retake" may fit the id 3/2024.
    fewest = 2 if typed_pairs(row.cell(layout.student)) else 1
    return filled >= fewest and bool(
        layout.directory.fitting(row.cell(layout.student))
        or layout.directory.by_email(row.cell(layout.email).text)
        or layout.directory.by_code(row.cell(layout.variant).text)
    )


def _heading_unit(heading: str, below: str, parts: Sequence[Part]) -> str:
    """The one unit of the part's kind that a heading, or a row of units below it, names."""
    if len(parts) > 1 or not parts[0].unit:
        return ""

    def fitting(texts: Iterable[str]) -> dict[Decimal, str]:
        return {
            factor: typed
            for typed in map(plain_signs, texts)
            if typed and isinstance(factor := conversion(typed, parts[0].unit), Decimal)
        }

    named = [_PREPOSITION.sub("", "".join(groups)) for groups in _HEADING_UNIT.findall(heading[-300:])]
    factors = fitting((*named, below[:30])) or fitting(_closing_units(heading[-300:], parts[0]))
    return next(iter(factors.values())) if len(factors) == 1 else ""


def _closing_units(heading: str, part: Part) -> Iterator[str]:
    """What may be a unit at the very end of a heading: `1b Preload kN`, `1b F / kN` or `1b F/kN`."""
    for word in _LAST_WORD.findall(heading):
        is_other_letter = len(word) == 1 and word.lower() not in (
            part.step[0].lower(),
            part.symbol[:1].lower(),
        )
        if is_other_letter or heading.endswith(f" / {word}") or not _NO_UNIT.fullmatch(folded(word)):
            yield word
        yield word.partition("/")[2]
