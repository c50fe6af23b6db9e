"""An exam's roster and its logo: seeing how the roster is read, replacing it, and adding a student."""

import io
import itertools
import os
import tempfile
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

from engine.errors import KolokvijumError
from engine.files.csv_editing import edited
from engine.files.csv_output import write_csv
from engine.files.staging import staged
from engine.files.table import read_tables
from engine.files.text import read_bytes
from generator.exam import roster
from generator.exam.roster import Student as Student
from generator.record.headings import Role, find_columns, name_columns
from generator.record.storage import read_record
from kolokvijum.api.building.drafts import Draft, edit_exam
from kolokvijum.api.building.toml_text import Key
from kolokvijum.api.folders import ExamFolder
from kolokvijum.api.reporting import File
from kolokvijum.api.versions import unchanged


@dataclass(frozen=True)
class Roster:
    """A roster as it is read."""

    file: Path
    students: tuple[Student, ...]
    warnings: tuple[str, ...]


def read_roster(file: File) -> Roster:
    """Read a roster as `generate` does."""
    warnings: list[str] = []
    students = roster.read_roster(Path(file), warnings.append)
    return Roster(Path(file), students, tuple(warnings))


def _read_as(file: Path, name: Path) -> Roster:
    """Read a passing copy, whose refusals speak of the file that the instructor knows."""
    try:
        return read_roster(file)
    except KolokvijumError as error:
        raise KolokvijumError(error.place.replace(str(file), str(name)), error.cause, error.cure) from error


def _adopt(draft: Draft, key: Key, file: Path) -> Draft:
    """Copy a file into the exam's folder, over no other, and name it under `key`."""
    home, content = draft.file.parent, read_bytes(file)
    names = itertools.chain([file.name], (f"{file.stem}-{n}{file.suffix}" for n in itertools.count(2)))
    # Under a name that the exam file has for a problem file or a wording, it would be run or read as one.
    taken = {os.path.realpath(each).casefold() for each in draft.named_files}

    def is_free(name: str) -> bool:
        if name != draft.value(*key) and os.path.realpath(home / name).casefold() in taken:
            return False
        is_plain = (home / name).is_file() and not (home / name).is_symlink()
        return read_bytes(home / name) == content if is_plain else not os.path.lexists(home / name)

    with unchanged(draft.file, draft.version):
        name = next(filter(is_free, names))
        with staged(home) as stage:
            (stage.path / name).write_bytes(content)
        return edit_exam(draft, {key: name})


def set_roster(draft: Draft, file: File) -> Draft:
    """Check a roster, copy it beside the exam file and name it there. The old roster's file stays."""
    _read_as(Path(file), Path(Path(file).name))
    return _adopt(draft, ("students",), Path(file))


def set_logo(draft: Draft, file: File) -> Draft:
    """Copy a picture beside the exam file, and name it there as the logo."""
    try:
        Image.open(io.BytesIO(read_bytes(Path(file))), formats=["PNG", "JPEG"]).load()
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        cause = "this is not a PNG or JPEG picture"
        raise KolokvijumError(Path(file).name, cause, "Choose another.") from error
    return _adopt(draft, ("print", "logo"), Path(file))


def _with_row(file: Path, student: Student) -> bytes:
    """A CSV roster with one more row, under its own headings."""
    (table,) = read_tables(file)
    header = roster.roster_header(table)
    assert header is not None
    found = find_columns(header.cells)
    headings: list[str] = []
    cells = {found["student"][0]: student.id}
    if len(names := name_columns(header.cells, found)) == 2:
        cells |= dict(zip(names, student.name.split(" ", 1), strict=False))
    wanted: dict[Role, str] = {
        "name": student.name if len(names) < 2 else "",
        "email": student.email,
        "room": student.room,
    }
    for role, text in wanted.items():
        if text and (columns := names if role == "name" else found[role]):
            cells[columns[0]] = text
        elif text:
            cells[len(header.cells) + len(headings)] = text
            headings.append(role)
    row = [cells.get(at, "") for at in range(len(header.cells) + len(headings))]
    return edited(read_bytes(file), table, header, headings=headings, added=[row])


def add_student(draft: Draft, student: Student) -> Draft:
    """Add a row to the roster; `generate` then deals that student a sheet.

    A workbook, or a roster outside the exam's folder, stays as it is, and a CSV copy takes its place.
    """
    exam, name = ExamFolder(draft.file.parent), draft.value("students")
    index, full_name, email, room = (
        " ".join(text.split()) for text in (student.id, student.name, student.email, student.room)
    )
    student = Student(index, full_name, email, room)
    if not student.id:
        raise KolokvijumError("id", "it is empty", "Give the student's index number.")
    with unchanged(draft.file, draft.version):
        file = exam.folder / (name or "students.csv")
        listed = read_roster(file).students if name else ()
        if name and file.resolve().is_relative_to(exam.folder.resolve()) and read_tables(file)[0].delimiter:
            with staged(file.parent) as stage:
                (stage.path / file.name).write_bytes(_with_row(file, student))
                _read_as(stage.path / file.name, file)
            return draft
        if exam.is_issued:
            listed = roster.as_issued(listed, read_record(exam.output).students, lambda warning: None)
        with tempfile.TemporaryDirectory(prefix=".roster-", dir=exam.folder) as scratch:
            rows = ((each.id, each.name, each.email, each.room) for each in (*listed, student))
            write_csv(copy := Path(scratch, "students.csv"), ("id", "name", "email", "room"), rows)
            return set_roster(draft, copy)
