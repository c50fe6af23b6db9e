"""Which group's key a student's answers fit. It only informs a person, and never chooses the group."""

from collections.abc import Sequence

from engine.errors import listed
from engine.language.text import Text
from engine.problems.quantities import Value
from generator.record.kinds import key_of, keyed, kind_of
from generator.record.model import Part, Record, Variant
from grader.reading.cells.answers import read_answer, shortened
from grader.reading.cells.kinds import matches
from grader.reading.tables.entries import Entry
from grader.submission import Name, Number

# A worked-out number is seldom right by luck, so it counts for so many threads, letters or yeses.
_NUMBER = 3


def _is_right(text: str, part: Part, key: Value | None) -> bool:
    readings = (read_answer(text, part, mark) for mark in ".,")
    ways = (way for reading in readings if isinstance(reading, Name | Number) for way in reading.ways())
    return key is not None and any(matches(way, key, part) for way in ways)


def _right_parts(entries: Sequence[Entry], sheet: Variant, record: Record) -> list[Part]:
    """The parts of a sheet that these rows get right."""
    cells = [(label, cell.text) for entry in entries for label, cell in entry.cells]
    return [
        part
        for dealt, parts in zip(sheet.problems, record.parts(sheet), strict=True)
        for part in keyed(parts)
        if any(label == part.label and _is_right(text, part, key_of(part, dealt)) for label, text in cells)
    ]


def _weight(parts: Sequence[Part]) -> int:
    return sum(_NUMBER if kind_of(part).tolerant else 1 for part in parts)


def _ranked(entries: Sequence[Entry], record: Record) -> list[tuple[str, list[Part]]]:
    """Each group's letter with the parts that are right for it, the best fit first."""
    fits = [(letter, _right_parts(entries, sheet, record)) for letter, sheet in record.groups.items()]
    return sorted(fits, key=lambda fit: -_weight(fit[1]))


def _labels(parts: Sequence[Part]) -> str:
    return listed([part.label for part in parts], most=20)


def _fitting_group(entries: Sequence[Entry], record: Record) -> Text:
    (letter, right), *others = _ranked(entries, record)
    if _weight(right) <= max((_weight(parts) for _, parts in others), default=0):
        return Text("The answers fit no group better than another.")
    return Text("The answers fit group {letter} best: {parts}.", letter=letter, parts=_labels(right))


def lacking_group(entries: Sequence[Entry], record: Record) -> Text:
    return Text(
        "The row names no group. {fit} Look at the paper, and type its letter in a column headed 'group'.",
        fit=_fitting_group(entries, record),
    )


def unknown_group(entry: Entry, record: Record) -> Text:
    return Text(
        "'{typed}' does not plainly name one group or sheet. {fit} "
        "Look at the paper, and type its letter in the Latin alphabet.",
        typed=shortened(entry.code),
        fit=_fitting_group([entry], record),
    )


def better_group(student: str, entries: Sequence[Entry], sheet: Variant, record: Record) -> Text | None:
    """A remark, if the answers fit another group better than `sheet`, by a number's worth at least."""
    letter, right = _ranked(entries, record)[0]
    if _weight(right) < _weight(_right_parts(entries, sheet, record)) + _NUMBER:
        return None
    return Text(
        "The answers of {student} fit group {letter} better than {own}, on which they are graded: {parts}. "
        "Look at the paper. If the letter was mistyped, correct it; if not, they may have been copied.",
        student=student,
        letter=letter,
        own=sheet.label,
        parts=_labels(right),
    )
