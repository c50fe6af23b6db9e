"""Sorting the rows of all the answer files by student, and setting aside those that cannot be placed."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from engine.errors import Warn, listed
from engine.language.languages import find_language
from engine.language.text import Text
from generator.record.kinds import keyed
from generator.record.model import Record, Variant
from grader.reading.cells.answers import is_blank, shortened
from grader.reading.cells.numerals import plain_signs
from grader.reading.cells.unit_spellings import conversion
from grader.reading.decisions import Decisions, decided
from grader.reading.student_index import Directory
from grader.reading.students.attempts import Attempts, is_superseded
from grader.reading.students.identity import Identity, identify
from grader.reading.students.intake import Intake
from grader.reading.students.seating import counted_sittings, seated
from grader.reading.students.sittings import file_habits, is_aligned, read_sitting
from grader.reading.tables.answer_files import open_answer_files
from grader.reading.tables.entries import Entry, read_entries, with_dashes
from grader.reading.tables.layouts import Layout
from grader.reading.tables.timestamps import is_late
from grader.submission import Collected, ReviewRow, Submission, at_place

_ALSO_ABSENT = Text(
    "This row says that the student was absent, but another has their answers, which are graded. "
    "Check the ids, and clear the row that is wrong."
)


def collect(
    paths: Iterable[Path],
    record: Record,
    *,
    warn: Warn,
    deadline: datetime | None = None,
    seats: Mapping[str, Variant] | None = None,
    attempts: Attempts | None = None,
    decisions: Decisions | None = None,
    warn_of_parts: Warn | None = None,
) -> Collected:
    """Read the answer files of the exam in `record`.

    A row that cannot be placed becomes a doubt, and a file that holds no answers is refused. Rows handed in
    after `deadline` are left out; if it has no zone, it is in the zone of each timestamp. `seats` has the
    sheets that the instructor says some students sat, whatever their rows say. Separate attempts are doubts
    too, unless `attempts` settles them; for "best", they are all read, to be compared once they are marked.
    `warn_of_parts` hears, in place of `warn`, of parts that no file has.
    """
    directory, decisions = Directory(record, seats), decisions or Decisions()
    attempts, deadline = attempts or decisions.attempts, deadline or decisions.deadline
    intake = Intake(record, directory, warn)
    tables = [
        (layout, list(decided(read_entries(layout, deadline, warn), decisions)))
        for layout in open_answer_files(paths, directory, warn)
    ]
    _warn_of_missing_parts(tables, record, warn_of_parts or warn)
    for layout, entries in tables:
        if deadline and layout.timestamp is None:
            warn(f"{layout.table.place()}: there are no timestamps, so the deadline does not apply to it.")
        for entry in entries:
            _place_row(entry, intake, deadline if layout.timestamp is not None else None)
        _warn_of_nameless_rows(layout, entries, warn)
    _doubt_unfinished(intake, attempts)
    habits = {layout: file_habits(entries, record) for layout, entries in tables}
    read: dict[str, list[Submission]] = {}
    for sitting, sheet in seated(counted_sittings(intake, attempts), intake):
        submission = read_sitting(sitting, sheet, habits, intake)
        if sitting.absences:
            intake.doubt(sitting.student, sitting.absences[0], _ALSO_ABSENT)
        if attempts == "best":
            submission = replace(submission, rows=tuple(entry.as_shown() for entry in sitting.entries))
        if submission.answers:
            read.setdefault(submission.student, []).append(submission)
    stack = {variant.variant: position for position, variant in enumerate(record.variants)}
    submissions = sorted((each[-1] for each in read.values()), key=lambda each: stack[each.variant.variant])
    return Collected(
        tuple(submissions),
        tuple(dict.fromkeys(intake.doubts)),  # a typed row belongs to each attempt, but is listed once
        intake.held,
        tuple(intake.late),
        directory.seats,
        attempts={student: tuple(each) for student, each in read.items() if len(each) > 1},
    )


def _doubt_unfinished(intake: Intake, attempts: Attempts | None) -> None:
    """Moodle's report shows no answers for an unfinished attempt, even where some were saved."""
    for sitting in intake.sittings.values():
        for entry in sitting.unfinished:
            status = shortened(entry.row.cell(entry.layout.status).text)
            if is_superseded(entry, sitting.entries, attempts):
                remark = Text(
                    "This unfinished attempt of {student} gives way to a later row.", student=sitting.student
                )
                intake.note(sitting, entry, remark)
                continue
            if is_blank(status):
                reason = Text(
                    "The attempt was started and not finished, so the file may lack answers that were saved. "
                    "Look it up in the quiz. Type its answers into a table of your own, and delete this row."
                )
            else:
                reason = Text(
                    "The attempt's status is '{status}', so the file may lack answers that were saved. "
                    "Look it up in the quiz. Type its answers into a table of your own, and delete this row; "
                    "or change the status to Finished, to grade the row as it is.",
                    status=status,
                )
            intake.doubt(sitting.student, entry, reason)


def _warn_of_nameless_rows(layout: Layout, entries: list[Entry], warn: Warn) -> None:
    """Warn of rows that have something in them, but neither a student, a sheet nor an answer."""
    expected = (layout.part, layout.problem)
    numbers = [
        entry.row.number
        for entry in entries
        if entry.empty
        and entry.status != "unfinished"
        and not (entry.student.text or entry.email or entry.code)
        if any(not is_blank(cell.text) for at, cell in enumerate(entry.row.cells) if at not in expected)
    ]
    if numbers:
        warn(
            f"{layout.table.place(*numbers)}: not read, since there is neither a student's id nor an answer. "
            "If they are in the wrong columns, move them."
        )


def _warn_of_missing_parts(tables: list[tuple[Layout, list[Entry]]], record: Record, warn: Warn) -> None:
    """Two assistants may type different problems, so a part is missing only if no file has it."""
    present: set[str] = set()
    for layout, entries in tables:
        present |= {*layout.parts.values(), *(label for entry in entries for label, _ in entry.cells)}
        for number in layout.problems.values():
            sources = record.questions[number - 1].sources.values()
            present |= {part.label for source in sources for part in source.parts}
    missing = [label for label, parts in record.columns().items() if label not in present and keyed(parts)]
    if missing and tables:
        files = listed(list(dict.fromkeys(str(layout.table.path) for layout, _ in tables)))
        warn(f"{files}: no column or row holds the parts {listed(missing, most=40)}, so they count as blank.")


def _place_row(entry: Entry, intake: Intake, deadline: datetime | None) -> None:
    """Put one row with its student's others, among the doubts, or among the late ones."""
    if (
        entry.absent
        and entry.status != "unfinished"
        and not (identity := identify(entry, intake.directory)).doubt
    ):
        intake.sitting(identity.student).absences.append(entry)
        return
    anonymous = not entry.student.text and not entry.email
    if anonymous and ((entry.empty and entry.status != "unfinished") or _lists_units(entry, intake.record)):
        return
    identity = identify(entry, intake.directory)
    student = identity.student
    if entry.empty and entry.status == "finished" and not entry.absent:
        entry = with_dashes(entry)
    if entry.status == "unfinished" and identity.doubt:
        intake.doubt(student, entry, identity.doubt)
    elif entry.status == "unfinished":
        intake.sitting(student).unfinished.append(entry)
    elif entry.empty:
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
        intake.note(intake.sitting(student) if student and not identity.doubt else None, entry, remark)
        intake.late.append(ReviewRow(student, "", "", at_place(entry.place, remark)))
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


def _accept(entry: Entry, identity: Identity, intake: Intake) -> None:
    sitting = intake.sitting(identity.student)
    if identity.note and identity.note not in (note.fields.get("reason") for note in sitting.notes):
        intake.note(sitting, entry, identity.note)
    if entry.shape == "short":
        intake.note(sitting, entry, Text("The row ends early, and the parts after it count as blank."))
    sitting.entries.append(entry)
    if identity.sheet:
        sitting.seat(identity.sheet, entry)


def _misshapen(entry: Entry, identity: Identity, intake: Intake) -> Text | None:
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
    sheet = identity.sheet or intake.directory.own.get(identity.student)
    if sheet and is_aligned(entry, sheet, intake.record):
        return None
    return Text(
        "The row has fewer cells ({cells}) than there are headings ({headings}), so its answers may be in "
        "the wrong columns. Add an empty cell for each part that was not answered.",
        **counts,
    )
