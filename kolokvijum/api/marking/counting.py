"""Which answers count: what the last `grade` was told, over the rules that are kept with the exam.

`grade` itself never reads what it was told before. It is remembered so that `mark` gives the same marks.
It is written with the results, all or nothing, or into the exam's folder if those went elsewhere.
"""

import datetime
import hashlib
import shutil
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from engine.errors import KolokvijumError
from engine.files.locking import locked
from engine.files.staging import Stage, staged
from engine.files.text import read_bytes, read_text
from grader.reading import Attempts
from grader.reading.decisions import read_decisions
from kolokvijum.api.reporting import File

_FOLDER, _FILE = ".last-grading", "options.json"


@dataclass(frozen=True)
class Counting:
    """The arguments of `grade` that are in force. A file from outside the exam's folder is a copy in it.

    It is not `complete` if the grading was an earlier release's, or read its answers from a pipe.
    """

    answers: tuple[Path, ...] = ()
    deadline: datetime.datetime | None = None
    attempts: Attempts | None = None
    names: bool = False
    complete: bool = False


def _home(folder: Path) -> Path:
    return folder if (folder / _FOLDER / _FILE).exists() else folder / "results"


def _told(folder: Path) -> Counting:
    """Its files are relative to the folder."""
    path, cure = _home(folder) / _FOLDER / _FILE, "Delete it, and run `kolokvijum grade` again."
    try:
        told = TypeAdapter(Counting).validate_json(read_text(path)) if path.exists() else Counting()
    except ValidationError as error:
        raise KolokvijumError(str(path), "the file is damaged", cure) from error
    if not all((folder / file).resolve().is_relative_to(folder.resolve()) for file in told.answers):
        raise KolokvijumError(str(path), "the file is damaged", cure)
    return told


def _stage_options(stage: Stage, told: Counting) -> None:
    (stage.path / _FOLDER).mkdir(exist_ok=True)
    (stage.path / _FOLDER / _FILE).write_bytes(TypeAdapter(Counting).dump_json(told, indent=1))


def is_copy(file: Path) -> bool:
    return file.parent.parent.name == _FOLDER


def stage_grading(folder: Path, home: Path, told: Counting, stage: Stage) -> None:
    """Note what `grade` was told, in a stage of `home`. Files from outside are copied, for the page."""
    files, inside = [], folder.resolve()
    for file in filter(Path.is_file, told.answers):  # a pipe cannot be read twice
        if (real := file.resolve()).is_relative_to(inside) and not is_copy(real):
            files.append(real.relative_to(inside))
            continue
        own = real.parent.name if is_copy(real) else hashlib.sha256(bytes(real)).hexdigest()[:12]
        (stage.path / _FOLDER / own).mkdir(parents=True, exist_ok=True)
        (stage.path / _FOLDER / own / file.name).write_bytes(read_bytes(file))
        files.append((home / _FOLDER / own / file.name).relative_to(folder))
    _stage_options(stage, replace(told, answers=tuple(files), complete=len(files) == len(told.answers)))
    stage.obsolete.extend((home / _FOLDER).glob("*/*"))


def note_elsewhere(folder: Path, told: Counting | None) -> None:
    """Note a grading into another folder, or with None that the last one went into `results` again."""
    if told is None:
        shutil.rmtree(folder / _FOLDER, ignore_errors=True)
    else:
        with staged(folder) as stage:
            stage_grading(folder, folder, told, stage)


def forget(folder: Path, *options: str, files: Sequence[Path] = ()) -> None:
    """Let go of some options and files of the last grading. The caller holds the lock."""
    told = _told(folder)
    kept = tuple(file for file in told.answers if folder / file not in files)
    if (new := replace(told, answers=kept, **{name: getattr(Counting, name) for name in options})) != told:
        with staged(_home(folder)) as stage:
            _stage_options(stage, new)


def last_grading(folder: File) -> Counting:
    """What the last `grade` of the exam in `folder` was told. Grading with this gives the marks of `mark`."""
    told = _told(Path(folder))
    return replace(told, answers=tuple(Path(folder, file) for file in told.answers))


def counting(folder: File) -> Counting:
    """As `last_grading`, with the kept deadline and rule for attempts where it was told none."""
    told, kept = last_grading(folder), read_decisions(Path(folder))
    return replace(told, deadline=told.deadline or kept.deadline, attempts=told.attempts or kept.attempts)


def leave_file_out(folder: File, file: File) -> None:
    """Stop marking one of the `answers` of `last_grading`. The file that was named is not touched."""
    with locked(Path(folder)):
        forget(Path(folder), files=[Path(file)])
