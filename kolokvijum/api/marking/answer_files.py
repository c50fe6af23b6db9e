"""Keeping answer files with an exam, so that every grading reads them."""

import itertools
import shutil
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from engine.errors import KolokvijumError
from engine.files.locking import locked
from engine.files.staging import staged
from engine.files.text import read_bytes
from generator.record.model import Examinee as Examinee
from grader.reading.decisions import UPLOADS, uploaded
from grader.reading.tables.answer_files import open_answer_files
from kolokvijum.api.entries import opened
from kolokvijum.api.reporting import File, OnWarning, reporter_for

_REMOVED = "removed"


@dataclass(frozen=True)
class IssuedExam:
    """`students` are in the order of the stack, and `groups` are letters."""

    students: tuple[Examinee, ...]
    groups: tuple[str, ...]
    has_answer_pages: bool


def _free(name: str, taken: Iterable[Path]) -> str:
    """The name, or the name with a number. Case does not count, as on Windows and macOS."""
    names, wanted = {path.name.casefold() for path in taken}, Path(name.lstrip(".~"))
    numbered = (f"{wanted.stem} ({number}){wanted.suffix}" for number in itertools.count(2))
    return next(each for each in itertools.chain([wanted.name], numbered) if each.casefold() not in names)


def answer_files(folder: File) -> tuple[Path, ...]:
    """The answer files that are kept with the exam in `folder`."""
    return tuple(uploaded(Path(folder)))


def add_answer_files(folder: File, files: Iterable[File], *, warn: OnWarning = None) -> tuple[Path, ...]:
    """Keep copies of these files, all or none, and return the new ones. What `grade` would refuse is refused.

    A file that is already kept is not added again, and none is ever replaced.
    """
    folder, paths = Path(folder), [Path(file) for file in files]
    directory, added = opened(folder)[1], []
    list(open_answer_files(paths, directory, reporter_for(warn).warn))
    with locked(folder), staged(folder) as stage:
        kept = {path: read_bytes(path) for path in uploaded(folder)}
        (stage.path / UPLOADS).mkdir()
        for path in paths:
            if (content := read_bytes(path)) not in kept.values():
                added.append(folder / UPLOADS / _free(path.name, (*kept, *folder.glob("*.*"))))
                kept[added[-1]] = content
                (stage.path / UPLOADS / added[-1].name).write_bytes(content)
    return tuple(added)


def remove_answer_file(folder: File, name: str) -> Path:
    """Stop grading a kept file. It is moved into `uploads/removed`, and its new path is returned."""
    with locked(Path(folder)):
        file = next((path for path in uploaded(Path(folder)) if path.name == name), None)
        if file is None:
            raise KolokvijumError(name[:100], "no such answer file is kept", "Look at the list again.")
        removed = file.with_name(_REMOVED)
        removed.mkdir(exist_ok=True)
        return Path(shutil.move(file, removed / _free(name, removed.iterdir())))


def issued_exam(folder: File) -> IssuedExam:
    """Who may have sat the exam in `folder`, and on what."""
    record = opened(Path(folder))[0]
    return IssuedExam(tuple(record.students.values()), tuple(record.groups), record.scan is not None)
