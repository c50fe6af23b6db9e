"""Sorting the rows of all the answer files by student, and setting aside those that cannot be placed."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from engine.errors import Warn, listed
from engine.language import find_language
from engine.text import Text
from generator.record import Record, Variant
from grader.reading.answer_files import open_answer_files
from grader.reading.answers import is_blank, shortened
from grader.reading.entries import Entry, read_entries
from grader.reading.identity import Identity, identify
from grader.reading.layouts import Layout
from grader.reading.numerals import plain_signs
from grader.reading.sittings import Sitting, Stray, file_habits, is_aligned, read_sitting
from grader.reading.students import Directory, id_key
from grader.reading.timestamps import is_late
from grader.reading.unit_spellings import conversion
from grader.submission import Collected, Doubt, Submission, at_place


@dataclass(slots=True)
class _Intake:
    """The rows sorted so far."""

    record: Record
    directory: Directory
    warn: Warn
    sittings: dict[object, Sitting] = field(default_factory=dict)
    doubts: list[Doubt] = field(default_factory=list)
    late: list[Doubt] = field(default_factory=list)
    held: dict[str, str] = field(default_factory=dict)

    def key(self, student: str) -> object:
        """Outside the roster, 007/2021 and 7/21 are one student."""
        return student if student in self.directory.named or "@" in student else id_key(student)

    def sitting(self, student: str) -> Sitting:
        return self.sittings.setdefault(self.key(student), Sitting(student))

    def note(self, student: str, entry: Entry, remark: Text) -> None:
        """Warn of something that needs no review, and keep it with the student's marks."""
        note = at_place(entry.place, remark)
        self.warn(find_language("en").plain(note))
        if student:
            self.sitting(student).notes.append(note)

    def doubt(self, student: str, entry: Entry, reason: Text, part: str = "", answer: str = "") -> None:
        """List a row for review, and hold the student whom it concerns, if there is such a one."""
        named, known = self.directory.named.get(student), self.sittings.get(self.key(student))
        student = known.student if known else student
        if not part and entry.layout.part is not None:
            part = entry.row.cell(entry.layout.part).text
        answer = answer or "; ".join(cell.text for _, cell in entry.cells)
        self.doubts.append(Doubt(student, shortened(part), shortened(answer), at_place(entry.place, reason)))
        if named or known or (student and not self.directory.named):
            self.held[student] = named.name if named else self.held.get(student) or shortened(entry.name)


def collect(
    paths: Iterable[Path],
    record: Record,
    *,
    deadline: datetime | None,
    warn: Warn,
    seats: Mapping[str, Variant] | None = None,
) -> Collected:
    """Read the answer files of the exam in `record`.

    A row that cannot be placed becomes a doubt, and a file that holds no answers is refused. Rows handed in
    after `deadline` are left out; if it has no zone, it is in the zone of each timestamp. `seats` has the
    sheets that the instructor says some students sat, whatever their rows say.
    """
    directory = Directory(record, seats)
    intake = _Intake(record, directory, warn)
    tables = [
        (layout, list(read_entries(layout, record, deadline, warn)))
        for layout in open_answer_files(paths, record, directory, warn)
    ]
    _warn_of_missing_parts(tables, record, warn)
    for layout, entries in tables:
        if deadline and layout.timestamp is None:
            warn(f"{layout.table.place()}: there are no timestamps, so the deadline does not apply to it.")
        for entry in entries:
            _sort(entry, intake, deadline if layout.timestamp is not None else None)
    habits = {id(layout): file_habits(entries, record) for layout, entries in tables}
    submissions: list[Submission] = []
    for sitting, sheet in _seated(intake):
        submission, strays = read_sitting(sitting, sheet, record, habits, warn)
        _doubt_leftovers(sitting, strays, intake)
        if submission.answers:
            submissions.append(submission)
    stack = {variant.variant: position for position, variant in enumerate(record.variants)}
    submissions.sort(key=lambda submission: stack[submission.variant.variant])
    return Collected(
        tuple(submissions), tuple(intake.doubts), intake.held, tuple(intake.late), directory.seats
    )


def _doubt_leftovers(sitting: Sitting, strays: list[Stray], intake: _Intake) -> None:
    """What a graded student's rows say besides the answers to their sheet."""
    for entry, label, text in strays:
        reason = Text(
            "This student's sheet has no part '{part}'. Correct the label, or move or delete the answer.",
            part=shortened(label),
        )
        intake.doubt(sitting.student, entry, reason, label, text)
    if sitting.absences:
        reason = Text(
            "This row says that the student was absent, but another has their answers, which are graded. "
            "Check the ids, and clear the row that is wrong."
        )
        intake.doubt(sitting.student, sitting.absences[0], reason)


def _warn_of_missing_parts(tables: list[tuple[Layout, list[Entry]]], record: Record, warn: Warn) -> None:
    """Two assistants may type different problems, so a part is missing only if no file has it."""
    present: set[str] = set()
    for layout, entries in tables:
        present |= {*layout.parts.values(), *(label for entry in entries for label, _ in entry.cells)}
        for number in layout.problems.values():
            sources = record.questions[number - 1].sources.values()
            present |= {part.label for source in sources for part in source.parts}
    missing = [
        label
        for label, parts in record.columns().items()
        if label not in present and any(part.kind != "drawing" for part in parts)
    ]
    if missing and tables:
        files = listed(list(dict.fromkeys(str(layout.table.path) for layout, _ in tables)))
        warn(f"{files}: no column or row holds the parts {listed(missing, most=40)}, so they count as blank.")


def _sort(entry: Entry, intake: _Intake, deadline: datetime | None) -> None:
    """Put one row with its student's others, among the doubts, or among the late ones."""
    if entry.absent and not (identity := identify(entry, intake.directory)).doubt:
        intake.sitting(identity.student).absences.append(entry)
        return
    anonymous = not entry.student.text and not entry.email
    if anonymous and (entry.empty or _lists_units(entry, intake.record)):
        return
    identity = identify(entry, intake.directory)
    student = identity.student
    if entry.empty:
        if identity.doubt:
            doubt = find_language("en").plain(at_place(entry.place, identity.doubt))
            intake.warn(f"{doubt} (The row has no answers.)")
        elif identity.sheet and identity.sheet.student is None:  # a list of who was given which sheet
            intake.sitting(student).seat(identity.sheet, entry)
    elif reason := _misshapen(entry, identity, intake):
        intake.doubt(student, entry, reason)
    elif deadline and is_late(entry.time, deadline) is None:
        reason = Text(
            "The time '{time}' is unclear, so the row may be late. Write it like 2027-01-15 10:05.",
            time=shortened(entry.row.cell(entry.layout.timestamp).text),
        )
        intake.doubt(student, entry, reason)
    elif deadline and is_late(entry.time, deadline):
        remark = Text(
            "The answers of {student} came at {time}, after the deadline, and are left out.",
            student=student or entry.name,
            time=f"{entry.time[0]:%Y-%m-%d %H:%M:%S}",
        )
        intake.note("" if identity.doubt else student, entry, remark)
        intake.late.append(Doubt(student, "", "", at_place(entry.place, remark)))
    elif identity.doubt:
        intake.doubt(student, entry, identity.doubt)
        if identity.rival:
            intake.held[identity.rival] = intake.directory.named[identity.rival].name
        if identity.rival and intake.directory.by_email(entry.email):
            intake.sitting(student).contested.append(entry)
    else:
        _accept(entry, identity, intake)


def _lists_units(entry: Entry, record: Record) -> bool:
    """Whether a row is a second line of headings, with each part's unit."""
    if entry.row is not entry.layout.rows[0] or entry.code or entry.unplaced or not entry.cells:
        return False
    units = ((plain_signs(cell.text[:30]), record.columns()[label][0].unit) for label, cell in entry.cells)
    return all(is_blank(typed) or conversion(typed, printed) != "unknown" for typed, printed in units)


def _accept(entry: Entry, identity: Identity, intake: _Intake) -> None:
    sitting = intake.sitting(identity.student)
    if identity.note and identity.note not in (note.fields.get("reason") for note in sitting.notes):
        intake.note(identity.student, entry, identity.note)
    if entry.shape == "short":
        intake.note(
            identity.student, entry, Text("The row ends early, and the parts after it count as blank.")
        )
    sitting.entries.append(entry)
    if identity.sheet:
        sitting.seat(identity.sheet, entry)


def _misshapen(entry: Entry, identity: Identity, intake: _Intake) -> Text | None:
    if entry.shape == "whole":
        return None
    if entry.row.broken:
        return Text("A quotation mark is left open in this row. Close it or remove it.")
    counts = {"cells": str(len(entry.row.cells)), "headings": str(entry.layout.header.filled_width)}
    if entry.shape == "ragged":
        return Text(
            "The row has more cells ({cells}) than there are headings ({headings}), so its answers may be in "
            'the wrong columns. Remove the extra cell, or put a number with a comma in quotes: "12,5".',
            **counts,
        )
    sheet = identity.sheet or intake.directory.named.get(identity.student)
    if sheet and is_aligned(entry, sheet, intake.record):
        return None
    return Text(
        "The row has fewer cells ({cells}) than there are headings ({headings}), so its answers may be in "
        "the wrong columns. Add an empty cell for each part that was not answered.",
        **counts,
    )


def _seated(intake: _Intake) -> list[tuple[Sitting, Variant]]:
    """Each student who gave answers, with the one sheet that they sat. The others' rows become doubts."""
    named = intake.directory.named
    sittings = [sitting for sitting in intake.sittings.values() if sitting.sat]
    claims = defaultdict(list)
    for sitting in sittings:
        for code in sitting.sheets:
            claims[code].append(sitting.student)
    only = intake.record.variants[0] if len(intake.record.variants) == 1 else None
    seated = []
    for sitting in sittings:
        own = named.get(sitting.student)
        sheet = next(iter(sitting.sheets.values()), own or only)
        confirmed = intake.directory.seat(sitting.student)
        if sheet is None:
            reason = Text("The row does not say which sheet was sat. Add its variant code.")
        elif len(sitting.sheets) > 1:
            reason = Text(
                "The rows of {student} name different sheets: {codes}. Keep only the one that was sat.",
                student=sitting.student,
                codes=listed(list(sitting.sheets)),
            )
        elif named and sheet is not own and not confirmed and len(claims[sheet.variant]) > 1:
            reason = Text(
                "Several students claim the spare sheet {code}: {students}. Check their codes and ids. If it "
                "was photocopied, add a row to overrides.csv for each, with just the columns student and "
                "variant.",
                code=sheet.variant,
                students=listed(claims[sheet.variant]),
            )
        else:
            if confirmed:
                sitting.notes.append(
                    Text("Graded on the sheet {code}, as overrides.csv says.", code=sheet.variant)
                )
            elif sheet is own and (borrowers := intake.directory.borrowers(sheet)):
                remark = Text(
                    "{student} is graded on their own sheet, which {others} sat too. "
                    "If they swapped, give this student's variant in overrides.csv as well.",
                    student=sitting.student,
                    others=listed(borrowers),
                )
                intake.note(sitting.student, sitting.entries[0], remark)
            elif named and sheet is not own:
                intake.note(
                    sitting.student, sitting.entries[0], _spare_note(sitting, sheet, intake.directory)
                )
            seated.append((sitting, sheet))
            sitting.name = own.name if own else sitting.name or _typed_name(sitting)
            continue
        for entry in sitting.entries:
            intake.doubt(sitting.student, entry, reason)
    return seated


def _typed_name(sitting: Sitting) -> str:
    return shortened(next((entry.name for entry in sitting.entries if entry.name), ""))


def _spare_note(sitting: Sitting, sheet: Variant, directory: Directory) -> Text:
    fields = {"student": sitting.student, "code": sheet.variant}
    if sitting.student in directory.named:
        return Text("{student} sat the spare sheet {code}, and is graded on it.", **fields)
    return Text("{student} is not in the roster, and is graded on the spare sheet {code}.", **fields)
