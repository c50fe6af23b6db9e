"""Reading one cell as the answer to one part."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal

from engine.files.cells import Cell
from engine.files.dates import serial_pairs, typed_pairs, yearless_pairs
from engine.language.text import Text
from generator.record.kinds import kind_of
from generator.record.model import Part
from grader.reading.cells.kinds import rules_of
from grader.reading.cells.names import choices_from_date
from grader.reading.cells.numerals import plain_signs, shown_mark
from grader.submission import Answer, Blank, Name, Number, Reading, StudentNote, Unreadable

LONGEST_ANSWER = 200
_NO_ANSWER = re.compile(r"[-/? ]*")
_MAYBE_GROUPED = re.compile(r"-?[1-9][0-9]{0,2}(\.?)[0-9]{3}")


@dataclass(frozen=True, slots=True)
class Habits:
    """How numbers were typed. `commas` says that decimal commas are in use around the file at all."""

    decimal_mark: str
    commas: bool = False


def read_answer(text: str, part: Part, decimal_mark: str) -> Reading:
    """What `text` says as an answer to `part`. `decimal_mark` settles only a cell such as 14.583."""
    return _read(Cell(text), part, Habits(decimal_mark))[0]


def read_cell(cell: Cell, part: Part, habits: Habits, place: Text) -> Answer:
    reading, note = _read(cell, part, habits)
    return Answer(shortened(cell.text), reading, place, note)


def shortened(text: str) -> str:
    return text if len(text) <= LONGEST_ANSWER else f"{text[:LONGEST_ANSWER]}…"


def is_blank(text: str) -> bool:
    return len(text) <= LONGEST_ANSWER and bool(_NO_ANSWER.fullmatch(plain_signs(text).lstrip("'")))


def count_marks(cells: Iterable[Cell]) -> Counter[str]:
    """How many of these typed numbers show each decimal mark beyond doubt."""
    typed = (cell.text for cell in cells if cell.value is None and len(cell.text) <= LONGEST_ANSWER)
    marked = (text for text in typed if "." in text or "," in text)
    return Counter(mark for text in marked if (mark := shown_mark(plain_signs(text))))


def usual_mark(marks: Counter[str]) -> str | None:
    return None if marks["."] == marks[","] else max(".,", key=lambda mark: marks[mark])


def _read(cell: Cell, part: Part, habits: Habits) -> tuple[Reading, Text | None]:
    if len(cell.text.strip()) > LONGEST_ANSWER:
        reason = Text(
            "The answer is longer than {limit} characters. Give the one that counts in overrides.csv.",
            limit=LONGEST_ANSWER,
        )
        return Unreadable(reason), None
    text = plain_signs(cell.text).lstrip("' ")
    if _NO_ANSWER.fullmatch(text):
        return Blank(), None
    if text in part.choices:
        return Name(text), None
    if pairs := typed_pairs(cell):
        return _undone_date(cell, pairs, part)
    if choices_from_date(pairs := serial_pairs(cell) | yearless_pairs(cell), part.choices):
        return _undone_date(cell, pairs, part)
    is_true_number = isinstance(cell.value, Decimal)
    reading = rules_of(part).read(text, part, "." if is_true_number else habits.decimal_mark)
    if isinstance(reading, Number) and kind_of(part).numeric:
        others = _as_typed(cell, reading, part, habits) if is_true_number else reading.others
        return replace(reading, others=(*others, *_before_date(cell))), None
    return reading, None


def _before_date(cell: Cell) -> list[Number]:
    """What may have been typed, if a spreadsheet took 4.6 for a date and now shows it as a count of days."""
    pairs = sorted(pair for pair in serial_pairs(cell) if max(pair) < 100)
    typed = (Decimal(f"{first}.{second}") for first, second in pairs)
    return [Number(value, Decimal(5).scaleb(int(value.as_tuple().exponent) - 1)) for value in typed]


def _as_typed(cell: Cell, number: Number, part: Part, habits: Habits) -> tuple[Number, ...]:
    """What may have been meant by a true number.

    Where both marks are in use, a spreadsheet stores a typed 14.583 as fourteen or as fourteen thousand by
    its own settings. It also stores a typed 12% as 0.12.
    """
    power = 0
    if habits.commas and (match := _MAYBE_GROUPED.fullmatch(cell.text)):
        power = 3 if match[1] else -3
    elif part.unit in ("percent", "%"):
        power = 2
    return (Number(number.value.scaleb(power), number.spread.scaleb(power)),) if power else ()


def _undone_date(cell: Cell, pairs: set[tuple[int, int]], part: Part) -> tuple[Reading, Text | None]:
    fitting = choices_from_date(pairs, part.choices)
    if len(fitting) == 1:
        note = Text(
            "A spreadsheet turned this answer into the date {date}; it is read as {name}.",
            date=cell.text,
            name=fitting[0],
        )
        return Name(fitting[0]), StudentNote(note)
    reason = Text("A spreadsheet turned this into a date. Format the cell as Text, and type it again.")
    return Unreadable(reason), None
