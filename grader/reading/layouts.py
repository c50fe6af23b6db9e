"""Finding the header of an answer table, and what each of its columns holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from generator.files.cells import EMPTY, Cell, Row, Table
from generator.files.dates import typed_pairs
from generator.files.headings import find_columns, heading_words, name_columns
from generator.files.spelling import folded, words
from generator.record import Part, Record
from generator.variant_codes import is_variant_code, read_variant_code
from grader.reading.labels import after_label, read_labels
from grader.reading.numerals import plain_signs
from grader.reading.stacked_headings import stacked
from grader.reading.students import Directory
from grader.reading.timestamps import is_timestamp
from grader.reading.unit_spellings import conversion

TITLE_ROWS = 50
PART = re.compile("part|label|question|deo|dio|pitanje|zadatak|stavka|tacka|oznaka")
ANSWER = re.compile("answers?|response|odgovori?|resenje|rjesenje|rezultat")
_RESPONSE = re.compile(r"(?:response|odgovor) (\d{1,3})")
_MARKING = (
    "score|feedback|points|marks?|comments?|notes?|rezultat|oc(?:j)?ena|poeni|bodovi|komentar|napomena"
    "|povratn[ae] informacij[ae]"
)
_MARKING_COLUMN = re.compile(rf"(?:{_MARKING}) - .*|.*\[(?:{_MARKING})\]")
_HEADING_UNIT = re.compile(
    r"\[([^\[\]]{1,20})\]|(?<![0-9])(?<![0-9] )\(([^()]{1,20})\)|(?:, ?| (?:in|u|у) )([^\s,]{1,20}?)[?:.]?$"
)
_PROBLEM = re.compile("problem|task|question|zadatak|zad")
_TIME = "(?:vreme|vrijeme)"
_STARTED = re.compile(rf"start time|{_TIME} pocetka|pocetno {_TIME}")
_HANDED_IN = (
    re.compile(
        r"time ?stamp|vremensk[ai] (?:oznaka|zig)|oznaka vremena|completion time"
        "|completed(?: on)?|zavrsen[oi]?"
        rf"|{_TIME} (?:zavrsetka|dovrsetka|dovrsavanja|zavrsavanja|predaje|slanja)|dovrseno|predato|predano"
        "|submitted(?: at| on)?|submission (?:time|date)|date submitted"
    ),
    re.compile(rf"time|date (?:and )?time|(?:datum i )?{_TIME}"),
)


@dataclass(frozen=True, slots=True)
class Layout:
    """The columns of one table, by position.

    A wide table has `parts` (column to label), Moodle's has `problems` (column to number), and a long one has
    `part` and `answer`, and may have the `problem` apart. A `form` is filled in by the students themselves.
    """

    table: Table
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
    timestamp: int | None
    form: bool
    units: dict[str, str]  # by label, where a heading names just one
    strangers: list[str]  # headings that look like parts, which the exam does not have


def column_headed(header: Row, pattern: re.Pattern[str]) -> int | None:
    headings = (heading_words(cell.text) for cell in header.cells)
    return next((at for at, heading in enumerate(headings) if pattern.fullmatch(heading)), None)


def find_layouts(table: Table, record: Record, directory: Directory) -> list[Layout]:
    """A layout for each header in the table; none if no row near its top names any part."""
    blocks: list[tuple[Row, list[Row]]] = []
    headers = _headers(table, record)
    for row in table.rows:
        header = headers.get(row.number)
        if header and not (blocks and _texts(header) == _texts(blocks[-1][0])):
            blocks.append((header, []))
        elif blocks and not header:
            blocks[-1][1].append(row)
    layouts = [_layout(table, header, tuple(rows), record, directory) for header, rows in blocks]
    return [_with_rows_above(layout, directory) for layout in layouts[:1]] + layouts[1:]


def _texts(row: Row) -> list[str]:
    return [cell.text for cell in row.cells]


def _headers(table: Table, record: Record) -> dict[int, Row]:
    """By row number: the likeliest header near the top, its repeats, and those of other blocks of answers."""

    def heading(at: int) -> Row:
        row = table.rows[at]
        return max(
            (row, stacked(table.rows[at - 1], row)) if at else (row,), key=lambda way: _likeness(way, record)
        )

    top = range(min(TITLE_ROWS, len(table.rows)))
    best = max(map(heading, top), key=lambda row: _likeness(row, record))
    if not _likeness(best, record):
        return {}
    typed = _texts(next(row for row in table.rows if row.number == best.number))
    familiar = {text.casefold() for text in typed if text}
    headers = {best.number: best}
    for at, row in enumerate(table.rows):
        if _texts(row) == typed:
            headers[row.number] = best
        elif any(cell.text.casefold() in familiar for cell in row.cells):
            found = find_columns((other := heading(at)).cells)
            if _likeness(other, record) and (found["student"] or found["email"] or found["variant"]):
                headers[row.number] = other
    return headers


def _with_rows_above(layout: Layout, directory: Directory) -> Layout:
    """Sorting a table with its header leaves some students above it, among what would be titles."""
    above = tuple(
        row
        for row in layout.table.rows
        if row.number < layout.header.number
        and _filled_answers(row, layout) > bool(typed_pairs(row.cell(layout.student)))  # not a dated title
        and (
            directory.fitting(row.cell(layout.student))
            or directory.by_email(row.cell(layout.email).text)
            or directory.by_code(row.cell(layout.variant).text)
        )
    )
    return replace(layout, rows=above + layout.rows)


def _filled_answers(row: Row, layout: Layout) -> int:
    return sum(bool(row.cell(at).text) for at in (*layout.parts, *layout.problems, layout.answer))


def _layout(table: Table, header: Row, rows: tuple[Row, ...], record: Record, directory: Directory) -> Layout:
    texts = _texts(header)
    labelled, responses = _labelled(header, record), _responses(header)
    parts = {at: label for at, label in labelled.items() if label in record.columns()}
    codes = next((at for at in responses if _holds_codes(rows, at)), None)
    problems = {at: number for at, number in responses.items() if at != codes}
    # A quiz that asks for the variant code first numbers the problems from 2.
    if codes is not None:
        problems = {at: number - (number > responses[codes]) for at, number in problems.items()}
    known = {} if parts else {at: n for at, n in problems.items() if 1 <= n <= len(record.questions)}
    part, answer = (None, None) if parts or known else _long_columns(header)
    others = [
        EMPTY if at in labelled or _MARKING_COLUMN.fullmatch(folded(cell.text[-300:])) else cell
        for at, cell in enumerate(header.cells)
    ]
    started, timestamp = _time_columns(Row(header.number, tuple(others)), rows)
    if words(texts[0]) == "id" and (started == 1 or _counts_a_form(rows, timestamp, others)):
        others[0] = EMPTY  # Microsoft Forms counts its responses here
    found = find_columns(others)
    usernames = [at for at in found["email"] if not any("@" in row.cell(at).text for row in rows)]
    emails = sorted(set(found["email"]) - set(usernames)) or found["email"]
    student = _id_column(found["student"], usernames, rows, directory)
    naming = (student, *emails, *found["variant"])
    below = rows[0] if rows and not any(rows[0].cell(at).text for at in naming) else Row(0, ())
    return Layout(
        table,
        header,
        rows,
        parts,
        known,
        part,
        answer,
        problem=None if part is None else column_headed(header, _PROBLEM),
        student=student,
        email=next(iter(emails), None),
        variant=_variant_column(others, found["variant"], rows) if codes is None else codes,
        names=name_columns(others, found),
        timestamp=timestamp,
        form=bool(known)
        or timestamp is not None
        or started is not None
        or any(words(text) in ("total score", "total points") for text in texts),
        units={
            label: typed
            for at, label in parts.items()
            if (typed := _heading_unit(texts[at], below.cell(at).text, record.columns()[label]))
        },
        strangers=[
            texts[at]
            for at in (*labelled, *problems)
            if at not in parts and at not in known and any(row.cell(at).text for row in rows)
        ],
    )


def _heading_unit(heading: str, below: str, parts: Sequence[Part]) -> str:
    """The one unit of the part's kind that a heading, or a row of units below it, names."""
    if len(parts) > 1 or not parts[0].unit:
        return ""
    named = ["".join(groups) for groups in _HEADING_UNIT.findall(heading[-300:])]
    factors = {
        factor: typed
        for typed in map(plain_signs, (*named, below[:30]))
        if typed and isinstance(factor := conversion(typed, parts[0].unit), Decimal)
    }
    return next(iter(factors.values())) if len(factors) == 1 else ""


def _likeness(row: Row, record: Record) -> int:
    """How many of a row's cells read as headings; none unless some head answers."""
    labels = record.columns()
    answers = sum(label in labels for label in _labelled(row, record).values()) + len(_responses(row))
    if None not in _long_columns(row):
        answers += 3
    return answers + sum(map(bool, find_columns(row.cells).values())) if answers else 0


def _long_columns(row: Row) -> tuple[int | None, int | None]:
    # With a column for the problem's number beside it, the part's own column is the later one.
    parts = [at for at, cell in enumerate(row.cells) if PART.fullmatch(heading_words(cell.text))]
    return parts[-1] if parts else None, column_headed(row, ANSWER)


def _responses(row: Row) -> dict[int, int]:
    matches = ((at, _RESPONSE.fullmatch(words(cell.text[:40]))) for at, cell in enumerate(row.cells))
    return {at: int(match[1]) for at, match in matches if match}


def _labelled(row: Row, record: Record) -> dict[int, str]:
    """The columns whose headings begin with a label, without those that hold a form's scores and feedback."""
    labels = read_labels(cell.text for cell in row.cells)
    drawings = {label for label, parts in record.columns().items() if any(p.kind == "drawing" for p in parts)}
    found: dict[int, str] = {}
    first: dict[str, str] = {}
    for at, (text, _) in enumerate(row.cells):
        label = labels.get(text)
        if label is None:
            continue
        marking = _MARKING_COLUMN.fullmatch(folded(text[-300:])) or re.fullmatch(
            _MARKING, words(after_label(text))
        )
        repeats = label in first and text.startswith(f"{first[label]} [")
        if not repeats and (not marking or (label in drawings and label not in first)):
            found[at] = label
            first.setdefault(label, text)
    return found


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


def _variant_column(headings: list[Cell], columns: list[int], rows: tuple[Row, ...]) -> int | None:
    """A heading such as "Code" may mean anything, so it counts only above variant codes."""
    for at in columns:
        if re.search("vari|sheet|list", words(headings[at].text)) or _holds_codes(rows, at):
            return at
    return None


def _counts_a_form(rows: tuple[Row, ...], timestamp: int | None, headings: list[Cell]) -> bool:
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
