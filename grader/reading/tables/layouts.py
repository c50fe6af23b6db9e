"""What each column of an answer table holds."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from engine.files.cells import EMPTY, Cell, InputTable, Row
from engine.files.dates import typed_pairs
from engine.files.spelling import folded, words
from generator.record.headings import find_columns, heading_words, name_columns
from generator.record.model import Part, Record
from generator.record.variant_codes import is_variant_code, read_variant_code
from grader.reading.cells.numerals import plain_signs
from grader.reading.cells.unit_spellings import conversion
from grader.reading.student_index import Directory
from grader.reading.tables.headers import (
    PROBLEM,
    answer_columns,
    column_headed,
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
_HANDED_IN = (
    re.compile(
        r"time ?stamp|vremensk[ai] (?:oznaka|zig)|oznaka vremena|completion time"
        "|completed(?: on)?|zavrsen[oi]?"
        rf"|{_TIME} (?:zavrsetka|dovrsetka|dovrsavanja|zavrsavanja|predaje|slanja)|dovrseno|predato|predano"
        "|submitted(?: at| on)?|submission (?:time|date)|date submitted"
    ),
    re.compile(rf"time|date (?:and )?time|(?:datum i )?{_TIME}"),
)
_GROUP = re.compile(r"(?:\w+ ){0,4}(?:group|grup[aeiu])(?: \w+){0,6}")
_OTHER_GROUP = re.compile(
    r"\b(?:tutorial|lab\w*|study|seminar|ve(?:z|j)\w*|vjez\w*|studijsk\w*|nastavn\w*)\b"
)


@dataclass(frozen=True, slots=True)
class Layout:
    """The columns of one table, by position.

    A wide table has `parts` (column to label), Moodle's has `problems` (column to number), and a long one has
    `part` and `answer`, and may have the `problem` apart. A `form` is filled in by the students themselves.
    """

    table: InputTable
    header: Row
    rows: tuple[Row, ...]
    parts: dict[int, str]
    problems: dict[int, int]
    part: int | None
    answer: int | None
    problem: int | None
    student: int | None
    email: int | None
    variant: int | None
    names: list[int]
    started: int | None
    timestamp: int | None
    handed_in: bool  # whether the heading of `timestamp` says that it is the time of handing in
    status: int | None
    form: bool
    units: dict[str, str]  # by label, where a heading names just one
    unit_columns: dict[int, int]  # by a column of answers, the one that has each row's unit
    occasion: int | None  # the date, the attempt's number or the exam period, in a typed table
    unknown_parts: list[str]  # headings that look like parts, which the exam does not have
    other_id_columns: list[int]  # other columns that could be the students' ids
    groups: tuple[int, ...] = ()  # the columns that name each row's group, in an exam that has groups


def find_layouts(table: InputTable, record: Record, directory: Directory) -> list[Layout]:
    """A layout for each header in the table; none if no row near its top names any part."""
    layouts = [
        _layout(table, header, tuple(rows), record, directory) for header, rows in find_blocks(table, record)
    ]
    if layouts:
        # Sorting a table with its header leaves some students above it, among what would be titles.
        first = layouts[0]
        above = (row for row in table.rows if row.number < first.header.number)
        students = tuple(row for row in above if _is_a_students_row(row, first, directory))
        layouts[0] = replace(first, rows=students + first.rows)
    return layouts


def _is_a_students_row(row: Row, layout: Layout, directory: Directory) -> bool:
    filled = sum(bool(row.cell(at).text) for at in (*layout.parts, *layout.problems, layout.answer))
    # The date in the title "1.3.2024, Retake" may fit the id 3/2024.
    fewest = 2 if typed_pairs(row.cell(layout.student)) else 1
    return filled >= fewest and bool(
        directory.fitting(row.cell(layout.student))
        or directory.by_email(row.cell(layout.email).text)
        or directory.by_code(row.cell(layout.variant).text)
    )


def _layout(
    table: InputTable, header: Row, rows: tuple[Row, ...], record: Record, directory: Directory
) -> Layout:
    labelled = labelled_columns(header, record)
    responses, codes = _quiz_columns(header, rows, directory)
    # A table is wide if it can be, or else Moodle's, or else long.
    parts = {at: label for at, label in labelled.items() if label in record.columns()}
    problems = {at: n for at, n in responses.items() if not parts and 1 <= n <= len(record.questions)}
    is_long = not parts and not problems
    unread = [at for at in (*labelled, *responses) if at not in parts and at not in problems]

    others = [
        EMPTY if at in labelled or is_marking_column(cell.text) else cell
        for at, cell in enumerate(header.cells)
    ]
    started, timestamp = _time_columns(Row(header.number, tuple(others)), rows)
    if words(header.cell(0).text) == "id" and (started == 1 or _is_a_row_count(rows, timestamp, others)):
        others[0] = EMPTY  # Microsoft Forms counts its responses here
    found = find_columns(others)
    usernames = [at for at in found["email"] if not any("@" in row.cell(at).text for row in rows)]
    emails = sorted(set(found["email"]) - set(usernames)) or found["email"]
    student = _id_column(found["student"], usernames, rows, directory)

    rivals = [at for at in (*found["student"], *usernames) if _competes(at, student, rows, directory)]

    is_timed = timestamp is not None or started is not None
    is_scored = any(words(cell.text) in ("total score", "total points") for cell in header.cells)
    # A first row that is nobody's may give the units.
    names_nobody = rows and not any(rows[0].cell(at).text for at in (student, *emails, *found["variant"]))
    below = rows[0] if names_nobody else Row(0, ())
    answer = next(iter(answer_columns(header)), None) if is_long else None
    return Layout(
        table,
        header,
        rows,
        parts,
        problems,
        part=part_column(header) if is_long else None,
        answer=answer,
        problem=column_headed(header, PROBLEM) if is_long else None,
        student=student,
        email=next(iter(emails), None),
        variant=_variant_column(others, found["variant"], rows) if codes is None else codes,
        names=name_columns(others, found),
        started=started,
        timestamp=timestamp,
        handed_in=bool(_HANDED_IN[0].fullmatch(heading_words(header.cell(timestamp).text))),
        status=column_headed(Row(header.number, tuple(others)), _STATUS),
        form=bool(problems) or is_timed or is_scored,
        units={
            label: typed
            for at, label in parts.items()
            if (typed := _heading_unit(header.cell(at).text, below.cell(at).text, record.columns()[label]))
        },
        unit_columns=_unit_columns(header, parts, answer),
        occasion=column_headed(header, _OCCASION),
        unknown_parts=[header.cell(at).text for at in unread if any(row.cell(at).text for row in rows)],
        other_id_columns=rivals,
        groups=_group_columns(others, rows, directory) if directory.groups and codes is None else (),
    )


def _quiz_columns(
    header: Row, rows: tuple[Row, ...], directory: Directory
) -> tuple[dict[int, int], int | None]:
    """The problem's number for each of Moodle's columns, and the column of variant codes if there is one."""
    responses = response_columns(header)
    codes = next((at for at in responses if _holds_codes(rows, at)), None)
    # A choice is answered with a letter too, so only a question more than the exam has can ask for the group.
    if codes is None and len(responses) > len(directory.record.questions):
        first = min(responses)
        codes = first if _holds_groups(rows, first, directory) else None
    if codes is None:
        return responses, None
    # A quiz that asks for the variant code first numbers the problems from 2.
    asked_at = responses.pop(codes)
    return {at: number - 1 if number > asked_at else number for at, number in responses.items()}, codes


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


def _unit_columns(header: Row, parts: Iterable[int], answer: int | None) -> dict[int, int]:
    """A long table has its units anywhere, and a wide one to the right of each part."""
    units = [at for at, cell in enumerate(header.cells) if _UNITS.fullmatch(heading_words(cell.text))]
    if answer is not None and units:
        return {answer: units[0]}
    return {at: at + 1 for at in parts if at + 1 in units}


def _time_columns(header: Row, rows: tuple[Row, ...]) -> tuple[int | None, int | None]:
    """Where a form says when it was begun and when handed in: by heading, or in any language by content."""
    timed = [
        at
        for at, heading in enumerate(header.cells)
        if heading.text and 2 * sum(is_timestamp(row.cell(at)) for row in rows[:20]) > len(rows[:20])
    ]
    started = column_headed(header, _STARTED)
    if started is None and len(timed) > 1:
        started = timed[0]
    headed = (at for rule in _HANDED_IN if (at := column_headed(header, rule)) is not None)
    return started, next(headed, timed[-1] if timed else None)


def _holds_codes(rows: tuple[Row, ...], column: int) -> bool:
    texts = [text for row in rows[:100] if len(text := row.cell(column).text[:40]) > 1]
    return 2 * sum(is_variant_code(read_variant_code(text)) for text in texts) > len(texts)


def _holds_groups(rows: tuple[Row, ...], column: int, directory: Directory) -> bool:
    texts = [text for row in rows[:100] if (text := row.cell(column).text).strip("- ")]
    return 2 * sum(directory.by_group(text) is not None for text in texts) > len(texts)


def _group_columns(headings: list[Cell], rows: tuple[Row, ...], directory: Directory) -> tuple[int, ...]:
    """Those headed just "group", and those whose heading mentions a group and that hold its letters."""
    texts = [heading_words(heading.text) for heading in headings]
    plain = tuple(at for at, text in enumerate(texts) if text in ("group", "grupa"))
    likely = (at for at, text in enumerate(texts) if _GROUP.fullmatch(text) and not _OTHER_GROUP.search(text))
    return tuple(dict.fromkeys((*plain, *(at for at in likely if _holds_groups(rows, at, directory)))))


def _variant_column(headings: list[Cell], columns: list[int], rows: tuple[Row, ...]) -> int | None:
    """A heading such as "Code" may mean anything, so it counts only above variant codes."""
    for at in columns:
        if re.search("vari|sheet|list", words(headings[at].text)) or _holds_codes(rows, at):
            return at
    return None


def _is_a_row_count(rows: tuple[Row, ...], timestamp: int | None, headings: list[Cell]) -> bool:
    """Whether a form's first column just numbers its rows, while another column names the students."""
    found = find_columns([EMPTY, *headings[1:]])
    numbers = [row.cell(0).text for row in rows]
    counting = numbers == [str(number) for number in range(1, len(rows) + 1)]
    return timestamp is not None and counting and bool(found["student"] or found["email"])


def _id_column(
    columns: list[int], usernames: list[int], rows: tuple[Row, ...], directory: Directory
) -> int | None:
    """Of the columns that may hold ids, the one that names the most students of the roster."""

    def known(at: int) -> int:
        return sum(bool(directory.fitting(row.cell(at))) for row in rows[:500])

    def merit(at: int) -> tuple[int, bool]:
        return known(at), any(row.cell(at).text for row in rows)

    return max((*columns, *filter(known, usernames)), key=merit, default=None)


def _competes(column: int, taken: int | None, rows: tuple[Row, ...], directory: Directory) -> bool:
    """Whether reading the ids from another column would give some row to another student."""
    if taken is None or column == taken:
        return False
    for row in rows:
        other, own = row.cell(column), row.cell(taken)
        if not directory.named:
            if other.text != own.text and any(letter.isdigit() for letter in other.text):
                return True
        elif (fitting := directory.fitting(other)) and fitting != directory.fitting(own):
            return True
    return False
