"""Reading all the rows of one student against the sheet that they sat, with one answer to each part."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from engine.errors import listed
from engine.files.cells import Cell
from engine.files.dates import typed_pairs
from engine.language.languages import find_language
from engine.language.text import Text
from engine.problems.quantities import Value
from generator.record.kinds import keyed, kind_of
from generator.record.model import Part, Record, Variant
from grader.reading.cells.answers import (
    Habits,
    count_marks,
    is_blank,
    read_answer,
    read_cell,
    shortened,
    usual_mark,
)
from grader.reading.cells.kinds import rules_of
from grader.reading.cells.numerals import plain_signs
from grader.reading.cells.quantities import scaled, unit_of_symbol
from grader.reading.cells.unit_spellings import conversion
from grader.reading.students.intake import Intake, Sitting
from grader.reading.tables.entries import Entry
from grader.reading.tables.layouts import Layout
from grader.reading.tables.timestamps import surely_after
from grader.submission import (
    Answer,
    Blank,
    Name,
    Number,
    Reading,
    StudentNote,
    Submission,
    Unreadable,
    at_place,
)

# An answer within this share of the key is surely in its own column.
_NEAR_THE_KEY = 0.05


def file_habits(entries: list[Entry], record: Record) -> Habits:
    """How a table's numbers are typed. A class such as 8.8 keeps its point anywhere, and shows nothing."""
    columns = record.columns()
    numeric = {label for label, parts in columns.items() if all(kind_of(part).numeric for part in parts)}
    cells = [(label, cell) for entry in entries for label, cell in entry.cells]
    marks = count_marks(cell for label, cell in cells if label in numeric)
    spoken = record.words.decimal
    # Only a spreadsheet set to decimal commas takes 4.6 for a date.
    dates = any(cell.value is not None and typed_pairs(cell) for _, cell in cells)
    return Habits(usual_mark(marks) or spoken, commas=spoken == "," or marks[","] > 0 or dates)


def read_sitting(
    sitting: Sitting, sheet: Variant, habits: Mapping[Layout, Habits], intake: Intake
) -> Submission:
    """The student's answers. One to a part that their sheet does not have becomes a doubt."""
    parts, notes = intake.record.parts_by_label(sheet), list(sitting.notes)
    cells = (pair for entry in sitting.entries for pair in entry.cells)
    numbers = (cell for label, cell in cells if label in parts and kind_of(parts[label]).numeric)
    own_mark = usual_mark(count_marks(numbers))
    offers: defaultdict[str, list[_Offer]] = defaultdict(list)
    for entry in (*sitting.entries, *sitting.contested):
        usual, place = habits[entry.layout], entry.place
        typing = replace(usual, decimal_mark=own_mark or usual.decimal_mark)
        contested = entry in sitting.contested
        for label, cell in (*entry.cells, *entry.unplaced):
            # A contested row can put an answer in doubt, but never supply one.
            if label in parts and (not contested or label in offers):
                answer = read_cell(_with_its_unit(cell, entry, parts[label]), parts[label], typing, place)
                offers[label].append(_Offer(entry, _under_its_heading(answer, entry, parts[label])))
            elif not contested and not is_blank(cell.text):
                reason = Text(
                    "This student's sheet has no part '{part}'. "
                    "Correct the label, or move or delete the answer.",
                    part=shortened(label),
                )
                intake.doubt(sitting.student, entry, reason, label, cell.text)
    answers = {label: _merged(offers[label], part) for label, part in parts.items() if label in offers}
    if changed := [label for label, answer in answers.items() if answer.is_latest]:
        note = Text(
            "{student} answered {parts} more than once, and the latest answers count.",
            student=sitting.student,
            parts=listed(changed),
        )
        notes.append(note)
        intake.warn(find_language("en").plain(at_place(answers[changed[0]].place, note)))
    return Submission(sitting.student, sitting.name, sheet, answers, tuple(notes), sitting.entries[0].place)


def _is_bare(text: str, part: Part) -> bool:
    """Only a number without a unit of its own also answers a part that has no unit."""
    unitless = read_answer(text, replace(part, unit=""), ".")
    return isinstance(unitless, Number) and not unit_of_symbol(text, part)


def _with_its_unit(cell: Cell, entry: Entry, part: Part) -> Cell:
    """A bare number together with the unit that stands beside it, in a column of units."""
    typed = entry.unit_beside(part.label)
    if is_blank(typed) or not part.unit or not _is_bare(cell.text, part):
        return cell
    return cell if conversion(plain_signs(typed), part.unit) == 1 else Cell(f"{cell.text} {typed}")


def _under_its_heading(answer: Answer, entry: Entry, part: Part) -> Answer:
    """Where a form asks for kN and the sheet for N, a bare number may be in either."""
    typed = entry.layout.units.get(part.label)
    reading = answer.reading
    if typed is None or not part.unit or not isinstance(reading, Number):
        return answer
    factor = conversion(typed, part.unit)
    if not isinstance(factor, Decimal) or factor == 1 or not _is_bare(answer.text, part):
        return answer
    as_printed = reading.ways()
    first, *others = (scaled(number, factor) for number in as_printed)
    note = StudentNote(Text("The answer is read in {unit}, as its column is headed.", unit=typed))
    return replace(answer, reading=replace(first, others=(*others, *as_printed)), note=note)


def is_aligned(entry: Entry, sheet: Variant, record: Record) -> bool:
    """Whether a short row plainly just leaves off its last cell, or its last problems.

    A cell dropped earlier would move the last answer into another part's column, where it would not fit.
    """
    columns, width = entry.layout.parts, len(entry.row.cells)
    if not entry.cells or not columns:
        return False
    label, cell = entry.cells[-1]
    missing = {name for at, name in columns.items() if at >= width}
    for parts, dealt in zip(record.parts(sheet), sheet.problems, strict=True):
        part = next((part for part in parts if part.label == label), None)
        if part is None:
            continue
        if len(missing) > 1 and any(other.label in missing for other in keyed(parts)):
            return False
        key = dealt.steps[part.step].value if part.step in dealt.steps else None
        return any(_fits(read_answer(cell.text, part, mark), part, key) for mark in ".,")
    return False


def _fits(reading: Reading, part: Part, key: Value | None) -> bool:
    if isinstance(reading, Name):
        return reading.value in part.choices
    if isinstance(reading, Number) and isinstance(key, int | float):
        return abs(float(reading.value) - key) <= _NEAR_THE_KEY * abs(key)
    return False


class _Offer(NamedTuple):
    entry: Entry
    answer: Answer


def _merged(offers: list[_Offer], part: Part) -> Answer:
    """The answer that counts; an unreadable one where the rows disagree and nothing settles it."""
    if kind_of(part).by_hand:
        entered = [offer for offer in offers if not offer.entry.layout.form]
        if not entered:
            reason = rules_of(part).from_a_form
            return replace(offers[0].answer, reading=Unreadable(reason), note=None)
        offers = entered
    offers = [offer for offer in offers if not isinstance(offer.answer.reading, Blank)] or offers[:1]
    if len({_meaning(offer.answer) for offer in offers}) == 1:
        return offers[0].answer
    versions = listed(
        [f"{answer.text} ({entry.layout.table.name}:{entry.row.number})" for entry, answer in offers]
    )
    emails = sorted({offer.entry.email for offer in offers} - {""})
    if len(emails) > 1:
        reason = Text(
            "Different answers came from the addresses {emails}: {versions}. "
            "Delete the row that is not the student's, or give the answer in overrides.csv.",
            emails=listed(emails),
            versions=versions,
        )
    elif latest := _latest(offers):
        note = StudentNote(
            Text("Several answers were handed in, and the latest counts: {versions}.", versions=versions),
            to_student=Text("You answered this more than once, and the latest answer counts."),
        )
        return replace(latest, note=latest.note or note, is_latest=True)
    else:
        reason = Text(
            "The rows give different answers, and no timestamp tells which is the latest: {versions}. "
            "Delete the wrong one, or give the answer in overrides.csv.",
            versions=versions,
        )
    texts = dict.fromkeys(offer.answer.text for offer in offers)
    return Answer(shortened(" | ".join(texts)), Unreadable(reason), offers[-1].answer.place, disputed=True)


def _meaning(answer: Answer) -> object:
    """1000 and 1 kN are the same answer."""
    return answer.reading.value if isinstance(answer.reading, Number | Name) else (answer.text,)


def _latest(offers: list[_Offer]) -> Answer | None:
    last = offers[0]
    for offer in offers[1:]:
        if surely_after(offer.entry.time, last.entry.time):
            last = offer
    rivals = (offer for offer in offers if _meaning(offer.answer) != _meaning(last.answer))
    return last.answer if all(surely_after(last.entry.time, rival.entry.time) for rival in rivals) else None
