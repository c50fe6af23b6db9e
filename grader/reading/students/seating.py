"""Which of each student's rows are graded, and on which sheet."""

from collections import defaultdict
from dataclasses import replace

from engine.errors import listed
from engine.language.text import Text
from generator.record.model import Variant
from grader.reading.cells.answers import shortened
from grader.reading.student_index import Directory, are_different_names
from grader.reading.students.attempts import Attempts, last_attempt, rows_named, separate_attempts
from grader.reading.students.groups import better_group, lacking_group
from grader.reading.students.intake import Intake, Sitting
from grader.reading.tables.entries import Entry


def counted_sittings(intake: Intake, attempts: Attempts | None) -> list[Sitting]:
    """What is to be graded of each student who sat: one sitting, or with "best" one for each attempt."""
    sat = [sitting for sitting in intake.sittings.values() if sitting.sat]
    return [
        each
        for sitting in sat
        if _is_one_person(sitting, intake)
        for each in _counted(sitting, intake, attempts)
    ]


def _is_one_person(sitting: Sitting, intake: Intake) -> bool:
    """Whether the rows are one person's. Outside the roster, only names show that two typed one id."""
    names = list(dict.fromkeys(shortened(entry.name) for entry in sitting.entries if entry.name))
    if sitting.student not in intake.directory.named and any(
        are_different_names(names[0], name) for name in names
    ):
        reason = Text(
            "The rows of {student} bear different names: {names}. Correct the id or the name that is wrong.",
            student=sitting.student,
            names=listed(names),
        )
        for entry in sitting.entries:
            intake.doubt(sitting.student, entry, reason)
        return False
    if len(emails := sorted({entry.email for entry in sitting.entries} - {""})) > 1:
        remark = Text(
            "The rows of {student} came from several addresses: {emails}. "
            "Delete any that is not the student's.",
            student=sitting.student,
            emails=listed(emails),
        )
        intake.note(sitting, sitting.entries[-1], remark)
    return True


def _counted(sitting: Sitting, intake: Intake, attempts: Attempts | None) -> list[Sitting]:
    student, separate = sitting.student, separate_attempts(sitting.entries)
    _note_unreadable_times(sitting, intake)
    if len(separate) < 2:
        return [sitting]
    every = rows_named(separate)
    if attempts == "merge":
        remark = Text("The separate attempts of {student} are merged: {rows}.", student=student, rows=every)
        intake.note(sitting, separate[-1][0], remark)
        return [sitting]
    if attempts == "best":
        return [_one_attempt(sitting, rows, separate) for rows in separate]
    if attempts == "last" and (last := last_attempt(separate)):
        remark = Text(
            "Of the attempts of {student} ({rows}), this is the last, and it alone counts.",
            student=student,
            rows=every,
        )
        intake.note(sitting, last[0], remark)
        return [_one_attempt(sitting, last, separate)]
    if attempts == "last":
        reason = Text(
            "The times do not show which attempt of {student} is the last: {rows}. "
            "Write them like 2027-01-15 10:05, or delete the rows that do not count.",
            student=student,
            rows=every,
        )
    else:
        reason = Text(
            "{student} made separate attempts: {rows}. Grade again with --attempts last, best or merge, "
            "or delete the rows that do not count.",
            student=student,
            rows=every,
        )
    for entry in (entry for rows in separate for entry in rows):
        intake.doubt(student, entry, reason, attempt=True)
    return []


def _note_unreadable_times(sitting: Sitting, intake: Intake) -> None:
    stamps = {
        entry.row.cell(entry.layout.timestamp).text: entry
        for entry in sitting.entries
        if not entry.layout.problems
    }
    stamps.pop("", None)
    unreadable = next((text for text, entry in stamps.items() if not entry.when), None)
    if unreadable and len(stamps) > 1:
        remark = Text(
            "The time '{time}' is unclear, so the row is merged with the others of {student}. "
            "If it is a separate attempt, write it like 2027-01-15 10:05.",
            time=shortened(unreadable),
            student=sitting.student,
        )
        intake.note(sitting, stamps[unreadable], remark)


def _one_attempt(sitting: Sitting, rows: list[Entry], separate: list[list[Entry]]) -> Sitting:
    """The sitting without its other attempts."""
    others = {entry for attempt in separate if attempt is not rows for entry in attempt}
    seats = {entry: sheet for entry, sheet in sitting.seats.items() if entry not in others}
    entries = [*rows, *(entry for entry in sitting.entries if entry not in others and entry not in rows)]
    return replace(sitting, entries=entries, seats=seats, notes=list(sitting.notes))


def seated(sittings: list[Sitting], intake: Intake) -> list[tuple[Sitting, Variant]]:
    """Each student who gave answers, with the one sheet that they sat. The others' rows become doubts."""
    claims: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for sitting in sittings:
        for code in sitting.sheets:
            claims[code][sitting.student] = None
    found = []
    for sitting in sittings:
        sheet = _sheet_or_doubt(sitting, claims, intake)
        if isinstance(sheet, Text):
            for entry in sitting.entries:
                intake.doubt(sitting.student, entry, sheet)
            continue
        if intake.directory.seat(sitting.student):
            sitting.notes.append(Text("Graded on the sheet {code}, as overrides.csv says.", code=sheet.label))
        elif remark := _remark_on_sheet(sitting, sheet, intake.directory):
            intake.note(sitting, sitting.entries[0], remark)
        known = intake.directory.named.get(sitting.student)
        typed = shortened(next((entry.name for entry in sitting.entries if entry.name), ""))
        sitting.name = known.name if known else sitting.name or typed
        found.append((sitting, sheet))
    return found


def _is_spare(sheet: Variant, student: str, directory: Directory) -> bool:
    return bool(directory.named) and sheet is not directory.own.get(student) and not sheet.group


def _sheet_or_doubt(sitting: Sitting, claims: dict[str, dict[str, None]], intake: Intake) -> Variant | Text:
    """The sheet that was sat, or why a person must say. `claims` has the students who name each code."""
    student, directory, variants = sitting.student, intake.directory, intake.record.variants
    only = variants[0] if len(variants) == 1 else None
    sheet = next(iter(sitting.sheets.values()), directory.own.get(student) or only)
    if sheet is None and directory.groups:
        return lacking_group(sitting.entries, intake.record)
    if sheet is None:
        return Text("The row does not say which sheet was sat. Add its variant code.")
    if len(sitting.sheets) > 1:
        return Text(
            "The rows of {student} name different sheets: {codes}. Keep only the one that was sat.",
            student=student,
            codes=listed([each.label for each in sitting.sheets.values()]),
        )
    if (
        _is_spare(sheet, student, directory)
        and not directory.seat(student)
        and len(claims[sheet.variant]) > 1
    ):
        return Text(
            "Several students claim the spare sheet {code}: {students}. Check their codes and ids. If it "
            "was photocopied, add a row to overrides.csv for each, with just the columns student and "
            "variant.",
            code=sheet.variant,
            students=listed(list(claims[sheet.variant])),
        )
    return sheet


def _remark_on_sheet(sitting: Sitting, sheet: Variant, directory: Directory) -> Text | None:
    student = sitting.student
    if sheet is directory.own.get(student) and (borrowers := directory.borrowers(sheet)):
        return Text(
            "{student} is graded on their own sheet, which {others} sat too. "
            "If they swapped, give this student's variant in overrides.csv as well.",
            student=student,
            others=listed(borrowers),
        )
    if _is_spare(sheet, student, directory):
        fields = {"student": student, "code": sheet.variant}
        if student in directory.named:
            return Text("{student} sat the spare sheet {code}, and is graded on it.", **fields)
        return Text("{student} is not in the roster, and is graded on the spare sheet {code}.", **fields)
    return better_group(student, sitting.entries, sheet, directory.record) if sheet.group else None
