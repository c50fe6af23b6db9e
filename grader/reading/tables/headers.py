"""Finding the header rows of an answer table, and the headings in them that stand above answers."""

import re
from collections import Counter
from functools import partial

from engine.files.cells import InputTable, Row
from engine.files.spelling import folded, words
from generator.record.headings import find_columns, heading_words
from generator.record.kinds import kind_of
from generator.record.model import Record
from grader.reading.tables.labels import after_label, numbered, problem_number, read_labels, stacked

TITLE_ROWS = 50
ANSWER = re.compile("answers?|response|odgovori?|resenje|rjesenje|rezultat")
_SOLUTION = re.compile("resenje|rjesenje|rezultat")
PROBLEM = re.compile("problem|task|question|zadatak|zad")
_PART = re.compile("part|label|question|deo|dio|pitanje|zadatak|stavka|tacka|oznaka")
_RESPONSE = re.compile(r"(?:response|odgovor) (\d{1,3})")
_MARKING = (
    "score|feedback|points|marks?|comments?|notes?|rezultat|oc(?:j)?ena|poeni|bodovi|komentar|napomena"
    "|povratn[ae] informacij[ae]"
)
_MARKING_COLUMN = re.compile(rf"(?:{_MARKING}) - .*|.*\[(?:{_MARKING})\]")


def columns_headed(header: Row, pattern: re.Pattern[str]) -> list[int]:
    return [at for at, cell in enumerate(header.cells) if pattern.fullmatch(heading_words(cell.text))]


def column_headed(header: Row, pattern: re.Pattern[str]) -> int | None:
    return min(columns_headed(header, pattern), default=None)


def answer_columns(header: Row) -> list[int]:
    """Where a long table may have its answers, the likeliest first: "Rešenje" may also head the key."""
    solutions = columns_headed(header, _SOLUTION)
    return sorted(columns_headed(header, ANSWER), key=lambda at: at in solutions)


def part_column(header: Row) -> int | None:
    """Where a long table names each row's part. "Question" heads the parts only if nothing surer does."""
    columns = set(columns_headed(header, _PART))
    return max(columns - set(columns_headed(header, PROBLEM)) or columns, default=None)


def part_named(row: Row, problem: int | None, part: int | None) -> str:
    """The part that a row of a long table is about, with its problem's number if that stands apart."""
    return numbered(problem_number(row.cell(problem).text), row.cell(part).text)


def response_columns(header: Row) -> dict[int, int]:
    """Moodle's `Response N` columns, with their numbers."""
    matches = ((at, _RESPONSE.fullmatch(words(cell.text[:40]))) for at, cell in enumerate(header.cells))
    return {at: int(match[1]) for at, match in matches if match}


def is_marking_column(heading: str) -> bool:
    """Whether a form added it for its own scores or feedback: `Points - 1a`, `1a [Score]`."""
    return bool(_MARKING_COLUMN.fullmatch(folded(heading[-300:])))


def labelled_columns(header: Row, record: Record) -> dict[int, str]:
    """The columns whose headings begin with a label, without those that hold scores and feedback."""
    labels = read_labels(cell.text for cell in header.cells)
    uses = Counter(labels.values())
    by_hand = {label for label, parts in record.columns().items() if any(kind_of(p).by_hand for p in parts)}
    found: dict[int, str] = {}
    first: dict[str, str] = {}
    for at, (text, _) in enumerate(header.cells):
        label = labels.get(text)
        # Google repeats a question's heading before [Score] and [Feedback], in whatever language.
        if label is None or (label in first and text.startswith(f"{first[label]} [")):
            continue
        rest = words(after_label(text))
        # "Rezultat" is the score beside a column of answers, and otherwise the result.
        is_result = uses[label] == 1 and ANSWER.fullmatch(rest)
        is_marking = is_marking_column(text) or (re.fullmatch(_MARKING, rest) and not is_result)
        if not is_marking or (label in by_hand and label not in first):  # its answer is its points
            found[at] = label
            first.setdefault(label, text)
    return found


def names_students(header: Row) -> bool:
    found = find_columns(header.cells)
    return bool(found["student"] or found["email"] or found["variant"])


def find_blocks(table: InputTable, record: Record) -> list[tuple[Row, list[Row]]]:
    """Each header with the rows below it. A header that is merely repeated begins no new block."""
    blocks: list[tuple[Row, list[Row]]] = []
    headers = _headers(table, record)
    for row in table.rows:
        header = headers.get(row.number)
        if header and not (blocks and _texts(header) == _texts(blocks[-1][0])):
            blocks.append((header, []))
        elif blocks and not header:
            blocks[-1][1].append(row)
    return blocks


def _texts(row: Row) -> list[str]:
    return [cell.text for cell in row.cells]


def _headers(table: InputTable, record: Record) -> dict[int, Row]:
    """By row number: the likeliest header near the top, its repeats, and those of other blocks of answers."""
    likeness = partial(_likeness, record=record)

    def as_header(at: int) -> Row:
        """A row by itself, or together with the one above it."""
        row = table.rows[at]
        return max(row, stacked(table.rows[at - 1], row), key=likeness) if at else row

    best = max(map(as_header, range(min(TITLE_ROWS, len(table.rows)))), key=likeness)
    if not likeness(best):
        return {}
    typed = _texts(next(row for row in table.rows if row.number == best.number))
    familiar = {text.casefold() for text in typed if text}
    headers = {best.number: best}
    for at, row in enumerate(table.rows):
        if _texts(row) == typed:
            headers[row.number] = best
        elif any(cell.text.casefold() in familiar for cell in row.cells):
            other = as_header(at)
            if likeness(other) and names_students(other):
                headers[row.number] = other
    return headers


def _likeness(row: Row, record: Record) -> int:
    """How many of a row's cells read as headings; none unless some head answers."""
    labels = record.columns()
    answers = sum(label in labels for label in labelled_columns(row, record).values())
    answers += len(response_columns(row))
    if part_column(row) is not None and column_headed(row, ANSWER) is not None:
        answers += 3  # to outweigh the rows below it, which each hold a label
    return answers + sum(map(bool, find_columns(row.cells).values())) if answers else 0
