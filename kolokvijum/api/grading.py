"""`grade`, and what it finds as plain data."""

import datetime
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from engine.errors import KolokvijumError
from engine.files.locking import locked
from engine.language.text import Text
from engine.progress import Reporter
from engine.typesetting import Engine, Pdf, choose_engine
from grader.grading import mark_class, write_results
from grader.reading import OVERRIDES_FILE
from grader.reading import Attempts as Attempts
from grader.reports.score_files import ChangedScore as ChangedScore
from grader.results import Score
from kolokvijum.api.marking.counting import Counting, note_elsewhere, stage_grading
from kolokvijum.api.reporting import File, OnProgress, OnWarning, reporter_for


@dataclass(frozen=True)
class PartMark:
    """A row of `details.csv`."""

    part: str
    answer: str
    expected: Any
    unit: str
    verdict: str
    points: Fraction
    note: str


@dataclass(frozen=True)
class StudentScore:
    """A row of `scores.csv`, with exact points. Without `marks`, as for the absent, the total is 0."""

    student: str
    name: str
    variant: str
    status: str
    total: Fraction
    percent: Fraction
    grade: str
    marks: tuple[PartMark, ...]
    max_points: Fraction = Fraction(0)


@dataclass(frozen=True)
class ReviewItem:
    """A row of `review.csv`. `page` is the scanned page that it concerns, if any."""

    student: str
    part: str
    answer: str
    reason: str
    page: str = ""


@dataclass(frozen=True)
class Graded:
    """What `grade` found. `changed` lists the students whose marks differ from the last grading's.

    `changes` says how they differ, and is None on a first grading. `overrides` is where cures are written.
    """

    folder: Path
    max_points: Fraction
    scores: tuple[StudentScore, ...]
    review: tuple[ReviewItem, ...]
    changed: tuple[str, ...]
    warnings: tuple[str, ...]
    files: tuple[Path, ...] = ()
    changes: tuple[ChangedScore, ...] | None = None
    overrides: Path | None = None


def _student_score(score: Score, words: Callable[[Text], str]) -> StudentScore:
    marks = tuple(
        PartMark(
            mark.part.label,
            mark.answer,
            mark.expected,
            mark.part.unit,
            mark.verdict,
            mark.points,
            " ".join(map(words, mark.remarks())),
        )
        for mark in score.all_marks()
    )
    variant = score.variant.variant if score.variant else ""
    return StudentScore(
        score.student,
        score.name,
        variant,
        score.status,
        score.total,
        score.percent,
        score.grade,
        marks,
        score.maximum,
    )


def grade(
    folder: File,
    answers: File | Iterable[File] = (),
    *,
    out: File | None = None,
    pdf: Pdf = "auto",
    deadline: datetime.datetime | None = None,
    names: bool = False,
    attempts: Attempts | None = None,
    progress: OnProgress = None,
    warn: OnWarning = None,
) -> Graded:
    """Grade one or several answer files against the exam in `folder`.

    What was scanned or entered there always counts. With no `answers`, its own answer tables stand in.
    A student's separate attempts go to review, unless `attempts` is "merge", "last" or "best".
    """
    reporter = reporter_for(warn, progress)
    files = [answers] if isinstance(answers, str | PathLike) else answers
    told = Counting(tuple(map(Path, files)), deadline, attempts, names)
    target = Path(folder, "results") if out is None else Path(out)
    return graded(Path(folder), told, target, choose_engine(pdf, reporter.warn), reporter)


def graded(folder: Path, told: Counting, out: Path, engine: Engine, reporter: Reporter) -> Graded:
    """Mark a class as `told`, write its results, and sum them up."""
    home = folder / "results"
    at_home = out.resolve() == home.resolve()
    note = partial(stage_grading, folder, home, told) if at_home else lambda stage: None
    with locked(folder):
        marked = mark_class(folder, told.answers, reporter, deadline=told.deadline, attempts=told.attempts)
        files, changes = write_results(folder, marked, out, engine, reporter, names=told.names, also=note)
        try:
            note_elsewhere(folder, None if at_home else told)
        except KolokvijumError as error:  # the exam's folder may be read-only
            reporter.warn(f"`kolokvijum serve` will not know this grading's files and options. {error}")
    results = marked.results
    words = results.record.words.plain
    scores = tuple(_student_score(score, words) for score in results.scores)
    review = tuple(
        ReviewItem(
            each.student, each.part, each.answer, words(each.reason), each.clips[0].page if each.clips else ""
        )
        for each in results.doubts
    )
    changed, warnings = tuple(change.student for change in changes or ()), tuple(reporter.warnings)
    overrides = folder / OVERRIDES_FILE
    return Graded(out, results.maximum, scores, review, changed, warnings, files, changes, overrides)
