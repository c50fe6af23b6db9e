"""Typing answers in, one at a time."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Literal

from engine.errors import KolokvijumError, placed, suggest
from engine.files.cells import Cell
from engine.files.locking import locked
from engine.formulas.units import unit_text
from generator.record.kinds import kind_of
from generator.record.model import RECORD_FILE, Part, Record, Variant
from generator.record.storage import read_record
from grader.papers.entries import ENTRIES_FILE, read_entries, write_entries
from grader.reading import read_answer
from grader.reading.cells.kinds import rules_of
from grader.reading.overrides.seats import sitter
from grader.reading.student_index import Directory
from grader.submission import Blank, Name, Unreadable, WrongKind
from kolokvijum.api.reporting import File
from kolokvijum.api.versions import ChangedMeanwhileError


@dataclass(frozen=True)
class EntryReading:
    """How a text is read: `shown` is its value with the part's unit, and `note` says what is amiss."""

    state: Literal["read", "blank", "unreadable"]
    shown: str = ""
    note: str = ""


@dataclass(frozen=True)
class EntryPart:
    """A box to type into, with its `answer` and how that is read. One marked `by_hand` takes points."""

    part: str
    caption: str
    unit: str
    choices: tuple[str, ...]
    by_hand: bool
    answer: str
    reading: EntryReading = EntryReading("blank")


@dataclass(frozen=True)
class SheetEntries:
    """One student's sheet, with what has been typed in for it."""

    student: str
    name: str
    variant: str
    parts: tuple[EntryPart, ...]


@lru_cache(maxsize=1)
def _opened(folder: Path, stamp: object) -> tuple[Record, Directory]:
    record = read_record(folder)
    return record, Directory(record)


def opened(folder: Path) -> tuple[Record, Directory]:
    """The exam. It is read again only when its record changes, so that a key press does not wait for it."""
    stat = path.stat() if (path := folder / RECORD_FILE).is_file() else None
    return _opened(folder.absolute(), stat and (stat.st_mtime_ns, stat.st_size, stat.st_ino))


def sheet_named(variant: str, record: Record, directory: Directory) -> Variant:
    if sheet := record.groups.get(variant.strip().upper()) or directory.by_code(variant):
        return sheet
    cure = suggest(variant[:40], directory.sheets, "Copy it again from the sheet.")
    raise KolokvijumError("variant", f"no sheet has the code '{variant[:40]}'", cure)


def _sitting(folder: Path, student: str, variant: str | None) -> tuple[Record, str, Variant]:
    """With no `variant`, the sheet is the one that their entries name, or else their own."""
    record, directory = opened(folder)
    sheet = sheet_named(variant, record, directory) if variant else None
    spare = next((each for each in reversed(record.variants) if each.number), None)
    with placed("student"):
        student = sitter(Cell(student), directory, sheet or spare)
    if sheet is None:
        entered = (directory.by_code(each.variant) for each in read_entries(folder, student).values())
        own = (each for each in record.variants if each.student == student)
        sheet = next(entered, None) or next(own, None)
    if sheet is None and record.students and student not in record.students:
        cure = suggest(student, record.students, "If they sat a spare sheet, give its variant code.")
        raise KolokvijumError("student", f"the roster has no '{student}'", cure)
    if sheet is None:
        cause = f"it is not known which sheet {student} sat"
        raise KolokvijumError("variant", cause, "Give its group or code.")
    return record, student, sheet


def _part(record: Record, sheet: Variant, label: str) -> Part:
    if label not in (parts := record.parts_by_label(sheet)):
        raise KolokvijumError("part", f"the sheet has no part '{label[:40]}'", suggest(label[:40], parts))
    return parts[label]


def _how_read(text: str, part: Part, record: Record, sheet: Variant) -> EntryReading:
    text, words, kind = " ".join(text.split()), record.words, kind_of(part)
    reading = read_answer(text, part, words.decimal)
    if isinstance(reading, Unreadable):
        dealt = next(d for d, parts in zip(sheet.problems, record.parts(sheet), strict=True) if part in parts)
        reading = rules_of(part).read_on_sheet(text, part, dealt) or reading
    if isinstance(reading, Blank):
        return EntryReading("blank")
    if isinstance(reading, Unreadable):
        return EntryReading("unreadable", note=words.plain(reading.reason))
    if isinstance(reading, WrongKind):
        return EntryReading("read", text, words.plain(reading.note))
    if isinstance(reading, Name):
        shown = kind.shown(part, reading.value)
        return EntryReading("read", "".join(span.content for span in words.field(shown)))
    value = f"{reading.value:f}" if reading.is_workable else str(reading.value)
    return EntryReading("read", f"{value.replace('.', words.decimal)} {unit_text(part.unit)}".strip())


def sheet_entries(folder: File, student: str, variant: str | None = None) -> SheetEntries:
    """The boxes of a student's sheet. `variant` is a code or a group, for a sheet that is not their own."""
    record, student, sheet = _sitting(Path(folder), student, variant)
    answers = {label: each.answer for label, each in read_entries(Path(folder), student).items()}
    parts = tuple(
        EntryPart(
            label,
            kind_of(part).caption(part, record.words),
            unit_text(part.unit),
            part.choices,
            kind_of(part).by_hand,
            answers.get(label, ""),
            _how_read(answers.get(label, ""), part, record, sheet),
        )
        for label, part in record.parts_by_label(sheet).items()
    )
    listed = record.students.get(student)
    return SheetEntries(student, listed.name if listed else "", sheet.label, parts)


def read_entry(
    folder: File, student: str, part: str, text: str, *, variant: str | None = None
) -> EntryReading:
    """Say how `text` is read as an answer to one part, without storing it and without the key."""
    record, _, sheet = _sitting(Path(folder), student, variant)
    return _how_read(text, _part(record, sheet, part), record, sheet)


def save_entry(
    folder: File,
    student: str,
    part: str,
    text: str,
    *,
    variant: str | None = None,
    expected: str | None = None,
) -> EntryReading:
    """Store one answer in the exam's `entries.csv`, even if it cannot be read; "" removes it.

    With `expected`, it is refused if the stored text is another, as after a change from elsewhere.
    """
    with locked(folder := Path(folder)):
        record, student, sheet = _sitting(folder, student, variant)
        text = " ".join(text.replace("\0", "").split())
        reading = _how_read(text, _part(record, sheet, part), record, sheet)
        stored = entry.answer if (entry := read_entries(folder, student).get(part)) else ""
        if expected is not None and stored not in (" ".join(expected.split()), text):
            cause = f"part {part} of {student} has meanwhile been changed to '{stored}'"
            raise ChangedMeanwhileError(str(folder / ENTRIES_FILE), cause, "Look at it, and save again.")
        write_entries(folder, student, sheet.variant, {part: text})
        return reading
