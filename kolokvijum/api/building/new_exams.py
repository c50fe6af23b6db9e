"""New exams in a folder of exams: an empty one, or a copy of an old one."""

import itertools
import os
import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from engine.errors import KolokvijumError
from engine.files.spelling import words
from engine.files.staging import staged
from engine.files.text import read_text
from engine.language.languages import find_language
from generator.record.problem_files import is_file_name
from kolokvijum.api.building.drafts import Draft, read_draft
from kolokvijum.api.building.toml_text import with_problems, with_value
from kolokvijum.api.folders import EXAM_FILE, ExamFolder
from kolokvijum.api.reporting import File
from kolokvijum.api.starting import fresh_seed, sample

_LONGEST_NAME, _LONGEST_TITLE = 40, 300
_OF_PROBLEMS = (".py", ".png", ".jpg", ".jpeg")


def unused_folder(folder: File, title: str) -> Path:
    """A folder for an exam of this title that does not exist yet, with a name that every system takes."""
    name = "-".join(re.findall("[a-z0-9]+", words(title)))[:_LONGEST_NAME].strip("-") or "exam"
    name += "-exam" if re.fullmatch(r"con|prn|aux|nul|com\d|lpt\d", name) else ""
    names = itertools.chain([name], (f"{name}-{number}" for number in itertools.count(2)))
    return next(Path(folder, each) for each in names if not os.path.lexists(Path(folder, each)))


def _write(folder: File, title: str, text: str, copies: dict[Path, Path]) -> ExamFolder:
    if not 0 < len(title.strip()) <= _LONGEST_TITLE:
        raise KolokvijumError("title", "it is empty or too long", f"Give 1 to {_LONGEST_TITLE} characters.")
    text = with_value(with_value(text, ("title",), title.strip()), ("seed",), fresh_seed())
    exam = ExamFolder(unused_folder(folder, title))
    exam.folder.mkdir(parents=True)  # fails if another call has just taken the name
    with staged(exam.folder) as stage:
        for name, original in copies.items():
            (stage.path / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(original, stage.path / name)
        (stage.path / EXAM_FILE).write_text(text, encoding="utf-8")
    return exam


def start_exam(folder: File, title: str, language: str = "en") -> ExamFolder:
    """Make an exam with no students and no problems, in a new folder under `folder`."""
    text = with_problems(sample("init.toml"), [])
    blank = {"institution": "", "course": "", "students": None, "language": find_language(language).code}
    for name, value in blank.items():
        text = with_value(text, (name,), value)
    return _write(folder, title, text, {})


def _sources(draft: Draft) -> Iterator[Path]:
    """The files that an exam names, and the problem files and pictures that lie beside them."""
    home = draft.file.parent
    named = [path for path in draft.named_files if path.resolve().is_relative_to(home.resolve())]
    for path in named:
        yield from path.rglob("*") if path.is_dir() else [path]
    for place in {file.parent for file in named if is_file_name(file.name)}:
        yield from (file for file in place.rglob("*") if file.suffix.lower() in _OF_PROBLEMS)


def copy_exam(exam: ExamFolder, title: str) -> ExamFolder:
    """Copy an exam into a new folder beside it, with a fresh seed and without its sheets or marks."""
    home, copies = exam.folder.resolve(), {}
    for file in _sources(read_draft(exam.file)):
        name = Path(os.path.normpath(file.absolute()))
        is_output = name.is_relative_to(exam.output.absolute())
        if file.is_file() and file.resolve().is_relative_to(home) and not is_output:
            copies[Path(os.path.relpath(name, exam.folder))] = file
    return _write(exam.folder.parent, title, read_text(exam.file), copies)
