"""Marking a class from what its folder holds, and comparing that with the results that were written."""

import contextlib
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from engine.errors import KolokvijumError
from engine.files.cells import Cell
from engine.files.locking import locked
from engine.language.languages import Language, find_language
from generator.record.model import Record
from grader.grading import Marked, mark_class
from grader.papers.store import ANSWERS_FILE, AS_WRITTEN, SCANS
from grader.reading.overrides.rows import students_named
from grader.reading.student_index import Directory, Ids
from grader.reports.mail import file_names
from grader.reports.score_files import SCORES_FILE, changed_scores, read_columns
from grader.reports.wording import STATUSES, out_of
from grader.results import Score
from kolokvijum.api.marking.counting import Counting, is_copy, last_grading
from kolokvijum.api.reporting import File, OnProgress, OnWarning, reporter_for

_INPUTS = ("*.json", "*.csv", "*.xlsx", "uploads", "uploads/*", "scans/pages/*.json", "scans/decided/*.json")
Stamps = dict[Path, tuple[int, int]]


def _stamps(folder: Path) -> Stamps:
    """When each file that marks depend on was changed, and its size."""
    stamps = {}
    inputs = (path for pattern in _INPUTS for path in folder.glob(pattern))
    for path in (*last_grading(folder).answers, *inputs):
        with contextlib.suppress(FileNotFoundError):
            status = path.stat()
            # A copy is written with the results, which must not seem older than it.
            stamps[path] = (0, status.st_mtime_ns) if is_copy(path) else (status.st_mtime_ns, status.st_size)
    # Every marking rewrites the table of readings, so it counts only once a person has saved it since.
    with contextlib.suppress(FileNotFoundError):
        status = (table := folder / SCANS / ANSWERS_FILE).stat()
        if status.st_mtime_ns > table.with_name(AS_WRITTEN).stat().st_mtime_ns:
            stamps[table] = (status.st_mtime_ns, status.st_size)
    return stamps


@dataclass(frozen=True)
class Marking:
    """A class as `mark` found it. Only `folder`, `warnings` and `is_current` are public."""

    folder: Path
    warnings: tuple[str, ...]
    marked: Marked
    stamps: Stamps
    told: Counting

    def is_current(self) -> bool:
        """Whether no answer, decision or key has changed since."""
        return self.told == last_grading(self.folder) and self.stamps == _stamps(self.folder)

    @property
    def record(self) -> Record:
        return self.marked.results.record

    @cached_property
    def scores(self) -> dict[str, Score]:
        return {score.student: score for score in self.marked.results.scores}

    @cached_property
    def directory(self) -> Directory:
        return Directory(self.record)

    @cached_property
    def _ids(self) -> Ids:
        return Ids(self.scores)

    def named_by(self, typed: str) -> str | None:
        """The one student whom an id or an address names, however it is spelt."""
        fitting = students_named(Cell(typed.strip()), self._ids, self.directory)
        return fitting[0] if len(fitting) == 1 else None

    def score_of(self, typed: str) -> Score:
        if (student := self.named_by(typed)) is None:
            raise KolokvijumError("student", f"the exam has no student '{typed[:50]}'", "Give the whole id.")
        return self.scores[student]

    def words(self, language: str | None) -> Language:
        return self.record.words if language in (None, self.record.language) else find_language(language)


@dataclass(frozen=True)
class Standing:
    """A student's result as it is printed. `status` is as in `scores.csv`, and `status_text` translated."""

    student: str
    name: str
    sheet: str
    status: str
    status_text: str
    points: str
    grade: str


@dataclass(frozen=True)
class WrittenResults:
    """How the results folder stands to a marking.

    `lost` have marks there and none here, from a grading whose files are not known.
    """

    exist: bool
    are_current: bool
    lost: tuple[str, ...]
    feedback: dict[str, Path]


def mark(folder: File, *, progress: OnProgress = None, warn: OnWarning = None) -> Marking:
    """Mark the class as `grade` does with the arguments of `last_grading`, but write no results."""
    reporter, folder = reporter_for(warn, progress), Path(folder)
    with locked(folder):
        stamps, told = _stamps(folder), last_grading(folder)
        marked = mark_class(folder, told.answers, reporter, deadline=told.deadline, attempts=told.attempts)
    return Marking(folder, tuple(reporter.warnings), marked, stamps, told)


def standing_of(score: Score, words: Language) -> Standing:
    points = out_of(score.shown.total, score.maximum, words) if score.marks else ""
    sheet, status = score.variant.label if score.variant else "", words.plain(STATUSES[score.status])
    return Standing(score.student, score.name, sheet, score.status, status, points, score.grade)


def standings(marking: Marking, language: str | None = None) -> tuple[Standing, ...]:
    """Every student's result, in the order of `scores.csv`."""
    words = marking.words(language)
    return tuple(standing_of(score, words) for score in marking.scores.values())


def written_results(marking: Marking) -> WrittenResults:
    """Whether `grade` has written these marks into `results`, and the feedback that is there."""
    folder = marking.folder / "results"
    try:
        written = (folder / SCORES_FILE).stat().st_mtime_ns
        rows = read_columns(folder / SCORES_FILE, "student", "total")
        had_marks = [row["student"] for row in rows if row["total"]]
    except (OSError, ValueError):
        return WrittenResults(exist=False, are_current=False, lost=(), feedback={})
    is_newest = all(changed <= written for changed, _ in marking.stamps.values())
    present = {student for student, score in marking.scores.items() if score.status != "absent"}
    lost = () if marking.told.complete else tuple(each for each in had_marks if each not in present)
    are_current = is_newest and (
        bool(lost) or changed_scores(folder, marking.marked.results, lambda message: None) == ()
    )
    files = {student: folder / "feedback" / name for student, name in file_names(marking.scores).items()}
    feedback = {student: file for student, file in files.items() if file.is_file()}
    return WrittenResults(exist=True, are_current=are_current, lost=lost, feedback=feedback)
