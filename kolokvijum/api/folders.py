"""Folders of exams, and how far each exam has got. Nothing here runs a problem file."""

import json
import tomllib
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from engine.errors import KolokvijumError
from engine.files.text import read_text
from generator.record.model import RECORD_FILE
from grader.reports.score_files import REVIEW_FILE, SCORES_FILE, read_columns
from kolokvijum.api.reporting import File

EXAM_FILE = "exam.toml"


@dataclass(frozen=True)
class ExamFolder:
    """A folder with an `exam.toml`, whose output is `print/`."""

    folder: Path

    @property
    def name(self) -> str:
        return self.folder.name

    @property
    def file(self) -> Path:
        return self.folder / EXAM_FILE

    @property
    def output(self) -> Path:
        return self.folder / "print"

    @property
    def results(self) -> Path:
        return self.output / "results"

    @property
    def is_issued(self) -> bool:
        return (self.output / RECORD_FILE).is_file()

    @property
    def title(self) -> str:
        """The exam's title, or the folder's name where that cannot be read."""
        with suppress(KolokvijumError, ValueError, RecursionError):
            return str(tomllib.loads(read_text(self.file)).get("title") or self.name)
        return self.name


@dataclass(frozen=True)
class ExamStatus:
    """How far an exam has got. `graded` is None before a first grading. A `damaged` file cannot be read."""

    course: str
    problems: int
    sheets: int
    unconfirmed: int
    graded: int | None
    to_review: int
    damaged: Path | None


def find_exams(folder: File) -> tuple[ExamFolder, ...]:
    """The folder itself if it is an exam, or else the exams directly in it. No link is followed out of it."""
    root = Path(folder).resolve()
    if not root.is_dir():
        cure = "Name a folder for exams, or an exam's own."
        raise KolokvijumError(str(folder), "this is not a folder", cure)
    files = [root / EXAM_FILE] if (root / EXAM_FILE).is_file() else sorted(root.glob(f"[!.]*/{EXAM_FILE}"))
    inside = (file for file in files if file.is_file() and file.resolve().is_relative_to(root))
    return tuple(ExamFolder(file.parent) for file in inside)


def _column(file: Path, name: str) -> Counter[str]:
    with suppress(OSError, ValueError):
        return Counter(row[name] for row in read_columns(file, name))
    return Counter()


def exam_status(exam: ExamFolder) -> ExamStatus:
    """Read an exam's state from its files, however incomplete or faulty they are."""
    course, problems, sheets, damaged = "", 0, 0, None
    try:
        keys = tomllib.loads(read_text(exam.file))
        course, problems = str(keys.get("course", "")), len(keys.get("problem", ()))
    except (KolokvijumError, ValueError, TypeError, RecursionError):
        damaged = exam.file
    try:
        if exam.is_issued:
            sheets = len(json.loads((exam.output / RECORD_FILE).read_bytes())["variants"])
    except (OSError, ValueError, TypeError, KeyError, RecursionError):
        damaged = exam.output / RECORD_FILE
    statuses = _column(exam.results / SCORES_FILE, "status")
    graded = statuses.total() - statuses["absent"] if statuses else None
    unconfirmed = _column(exam.output / "scans" / "answers.csv", "state")["waiting"]
    to_review = _column(exam.results / REVIEW_FILE, "student").total()
    return ExamStatus(course, problems, sheets, unconfirmed, graded, to_review, damaged)
