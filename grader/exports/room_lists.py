"""`rooms.pdf`: for each room, a list for the door and a list to sign."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from engine.errors import KolokvijumError, Warn, listed
from engine.language.languages import Language
from engine.language.text import Rich, Span, Text, joined, literal
from engine.typesetting import Engine, typeset
from engine.typesetting.document import Block, Booklet, Fields, Heading, Letterhead, PageSetup, TableBlock
from generator.record.model import Examinee, Record
from generator.record.rooms import by_room
from grader.reports.wording import exam_date

# Large type makes a row tall enough to write in.
_SIGNATURE, _LETTER = ((Span("_" * length, size=20),) for length in (9, 2))
_ON_THE_DOOR = 12  # points


def _level(text: str) -> Rich:
    """Text on the level of the signature's line, which an empty large space gives its cell."""
    return (Span("\u00a0", size=20), *literal(text))


def _booklet(record: Record, room: str, title: Text, table: TableBlock, *more: Fields) -> Booklet:
    language, heading = record.words, record.heading
    where = (Span(room, bold=True, size=20),)
    blocks: tuple[Block, ...] = (
        Letterhead(heading.institution, heading.course, heading.title, exam_date(record, language)),
        Heading(where, language.rich(title)),
        table,
        *more,
    )
    return Booklet(blocks, joined(literal(room), language.rich(title)))


def _lists(
    record: Record, room: str, students: Sequence[Examinee], codes: dict[str, str]
) -> Iterator[Booklet]:
    language = record.words
    head = ((), language.rich(Text("Index number")), language.rich(Text("Name")))
    rows = [(f"{number}.", each.id, each.name) for number, each in enumerate(students, 1)]
    large = tuple(tuple((Span(text, size=_ON_THE_DOOR),) for text in row) for row in rows)
    yield _booklet(record, room, Text("Students"), TableBlock("rlw", head, large))
    # The door's list has no codes, since a form may take a code for proof of who is answering.
    more = map(language.rich, (Text("Group") if record.groups else Text("Variant"), Text("Signature")))
    signed = tuple(
        (*map(_level, row), _level(codes[student.id]) if student.id in codes else _LETTER, _SIGNATURE)
        for row, student in zip(rows, students, strict=True)
    )
    closing = Fields(
        tuple((language.plain(each), "") for each in (Text("Invigilator"), Text("Papers handed in")))
    )
    yield _booklet(
        record, room, Text("Attendance list"), TableBlock("rlwcl", (*head, *more), signed), closing
    )


def write_room_lists(path: Path, folder: Path, record: Record, engine: Engine, warn: Warn) -> int:
    """Write the lists of the exam in `folder`, and count the students."""
    rooms = by_room(record.students.values())
    if not rooms:
        cure = 'Give the exam file students = "students.csv", and generate it again.'
        raise KolokvijumError(str(folder), "this exam has no roster, so there is nobody to list", cure)
    if engine == "none":
        raise KolokvijumError("--pdf", "the lists are a PDF, and 'none' makes none", "Leave the option out.")
    if "" in rooms:
        who = listed([student.id for student in rooms[""]]) if len(rooms) > 1 else "anybody"
        warn(
            f"The roster gives no room for {who}, so they are listed together. "
            "To place them, fill in its column 'room', then generate and export again."
        )
    codes = {variant.student: variant.variant for variant in record.variants if variant.student}
    booklets = (
        booklet
        for room, students in rooms.items()
        for booklet in _lists(record, _room_name(room, record.words, alone=len(rooms) == 1), students, codes)
    )
    setup = PageSetup(record.heading.title, record.words, record.paper)
    typeset(booklets, setup, engine, pdf=path, tex=None, warn=warn)
    return sum(map(len, rooms.values()))


def _room_name(room: str, language: Language, *, alone: bool) -> str:
    if re.search(r"[^\W\d]{4}", room):  # "Hall 2" says what it is, and "A2" does not
        return room
    if room:
        return language.plain(Text("Room: {room}", room=room))
    return language.plain(Text("All students") if alone else Text("No room assigned"))
