"""Whose a row is, and which sheet it answers."""

import re
from dataclasses import dataclass

from engine.errors import listed
from engine.files.cells import Cell
from engine.files.dates import serial_pairs, typed_pairs
from engine.language.text import Text
from generator.record.model import Variant
from generator.record.student_ids import clean_id, id_key
from grader.reading.cells.answers import shortened
from grader.reading.student_index import Directory, are_different_names
from grader.reading.students.groups import unknown_group
from grader.reading.tables.entries import Entry

# How a spreadsheet shows a long id: 2.02101E+11.
_ROUNDED_ID = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Identity:
    """`student` is an id of the roster, or the student's own; `sheet` is set if the row names one.

    With a `doubt`, the row cannot be placed, and `student` is whom it may concern. So is the `rival`,
    whose address or name it bears beside that id.
    """

    student: str = ""
    sheet: Variant | None = None
    note: Text | None = None
    doubt: Text | None = None
    rival: str = ""


def identify(entry: Entry, directory: Directory) -> Identity:
    typed = shortened(clean_id(entry.student.text))
    addressed = directory.by_email(typed)
    fitting = directory.fitting(entry.student) or ([addressed] if addressed else [])
    sheet = directory.by_code(entry.code) if entry.code else None
    sender = directory.by_email(entry.email) or addressed
    # The code of a sheet that has changed hands does not show whose row this is.
    owner = sheet.student if sheet and not directory.borrowers(sheet) else None
    # Among several who fit the id, the address or the sheet may single one out.
    singled_out = next((known for known in (sender, owner) if known in fitting), None)
    student = fitting[0] if len(fitting) == 1 else singled_out
    if fitting and sender and sender not in fitting:
        doubt = Text(
            "The id is {student}, but the address {email} belongs to {sender}. "
            "Find out whose answers these are, and correct or delete the row.",
            student=typed,
            email=entry.email,
            sender=sender,
        )
        return Identity(student or "", doubt=doubt, rival=sender)
    namesake = directory.by_name(entry.name)
    if student and namesake and student not in (namesake, sender, owner):
        doubt = Text(
            "The id is {student}, but the name {name} belongs to {other}. "
            "Find out whose answers these are, and correct or delete the row.",
            student=typed,
            name=entry.name,
            other=namesake,
        )
        return Identity(student, doubt=doubt, rival=namesake)
    note = None
    id_is_lost = not typed or _ROUNDED_ID.fullmatch(typed)
    if student is None and not sender and owner and id_is_lost and namesake not in (None, owner):
        doubt = Text(
            "The sheet was printed for {owner}, but the name {name} belongs to {other}. Type the right id.",
            owner=owner,
            name=entry.name,
            other=namesake,
        )
        return Identity(owner, doubt=doubt, rival=namesake or "")
    if student is None and (sender or (owner and id_is_lost)):
        student = sender or owner
        if typed and "@" not in typed:
            note = Text(
                "The id {typed} is not in the roster; the rest of the row shows that it is {student}.",
                typed=typed,
                student=student,
            )
    elif student and id_key(typed) != id_key(student) and _may_be_a_date(entry.student):
        note = Text(
            "A spreadsheet turned the id into the date {date}; it is read as {student}.",
            date=typed,
            student=student,
        )
    elif student and student not in (sender, owner):
        note = _other_name(entry, student, directory)
    own = student or ("" if fitting else typed or shortened(entry.email))
    if seat := directory.seat(own):
        return Identity(own, seat, note)
    if entry.code and sheet is None and directory.groups:
        return Identity(student or typed, doubt=unknown_group(entry, directory.record))
    if entry.code and sheet is None:
        return Identity(student or typed, doubt=_bad_code(entry.code, student, directory))
    if student is None:
        return _outside_the_roster(entry, typed, fitting, sheet, directory)
    if sheet and sheet.student and sheet.student != student:
        doubt = Text(
            "The sheet {code} was printed for {owner}, not for {student}. Correct the code or the id. If the "
            "student did sit it, add a row to overrides.csv with just the columns student and variant.",
            code=shortened(entry.code),
            owner=sheet.student,
            student=student,
        )
        return Identity(student, doubt=doubt)
    if sheet is None and (doubles := directory.doubles(student)):
        doubt = Text(
            "Sheets were printed for both {student} and {others}, who may be one student. Add the variant "
            "code of the sheet that was sat, or a row to overrides.csv with just the columns student and "
            "variant.",
            student=student,
            others=listed(doubles),
        )
        return Identity(student, doubt=doubt)
    return Identity(student, sheet, note)


def _other_name(entry: Entry, student: str, directory: Directory) -> Text | None:
    listed_name = directory.named[student].name
    if not are_different_names(entry.name, listed_name):
        return None
    return Text(
        "The row of {student} bears the name {name}, but the roster has {listed}. "
        "If the answers are somebody else's, correct the id.",
        student=student,
        name=shortened(entry.name),
        listed=listed_name,
    )


def _may_be_a_date(cell: Cell) -> bool:
    return bool(typed_pairs(cell) or serial_pairs(cell))


def _bad_code(typed: str, student: str | None, directory: Directory) -> Text:
    close = directory.nearest_code(typed) or (directory.own[student].variant if student else None)
    if close:
        return Text(
            "No sheet has the variant code {code}; the nearest is {nearest}. Copy it again from the sheet.",
            code=shortened(typed),
            nearest=close,
        )
    return Text("No sheet has the variant code {code}. Copy it again from the sheet.", code=shortened(typed))


def _outside_the_roster(
    entry: Entry, typed: str, fitting: list[str], sheet: Variant | None, directory: Directory
) -> Identity:
    """A row that names no one student of the roster. On an unnamed sheet, its own id serves."""
    if fitting:
        doubt = Text(
            "The id {typed} may be any of {students}. Type it in full, in a cell formatted as Text.",
            typed=typed,
            students=listed(fitting),
        )
        return Identity(typed, doubt=doubt)
    if _ROUNDED_ID.fullmatch(typed) or typed_pairs(entry.student):
        doubt = Text(
            "A spreadsheet turned the id into {typed}. Format the cell as Text, and type it again.",
            typed=typed,
        )
        return Identity(typed, doubt=doubt)
    own = typed or shortened(entry.email)
    if own and (not directory.named or (sheet and sheet.student is None and not sheet.group)):
        return Identity(own, sheet)
    return Identity(own, doubt=_unknown_student(entry, own, directory))


def _unknown_student(entry: Entry, own: str, directory: Directory) -> Text:
    close = directory.nearest_student(clean_id(entry.student.text), entry.email, entry.name)
    who = own or shortened(entry.name)
    if own and directory.groups:
        cure = Text(
            "Type the right id. If they may sit, add them to the roster and generate again, or add a row to "
            "overrides.csv with just the columns student and variant."
        )
        if close is None:
            return Text("The roster has no student {typed}. {cure}", typed=own, cure=cure)
        return Text(
            "The roster has no student {typed}; the nearest is {nearest} ({name}). {cure}",
            typed=own,
            nearest=close,
            name=directory.named[close].name,
            cure=cure,
        )
    if close:
        return Text(
            "The roster has no student {typed}; the nearest is {nearest} ({name}). Type the right id.",
            typed=who,
            nearest=close,
            name=directory.named[close].name,
        )
    if own:
        return Text(
            "The roster has no student {typed}. Type the right id, and the variant code if they sat a spare.",
            typed=own,
        )
    return Text("The row has answers but no student's id. Type the id into it.")
