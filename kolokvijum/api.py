"""The Python API. Warnings are logged to `kolokvijum`, and are also in each result's `warnings`."""

import datetime
import logging
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from os import PathLike, fspath
from pathlib import Path
from typing import Any

from engine.errors import KolokvijumError
from engine.language.languages import find_language
from engine.language.text import Text
from engine.problems.problem import Problem
from engine.progress import Reporter
from engine.typesetting import Pdf, choose_engine
from generator.exam.loading import load_exam
from generator.issuing import generation, rekeying
from generator.issuing.calculator import print_solution, solve_one
from generator.issuing.generation import Generated
from generator.issuing.rekeying import ChangedAnswer, Rekeyed
from generator.record.problem_files import find_problem
from grader import grading
from grader.reading import Attempts
from grader.results import Score
from kolokvijum.translating.catalogue_files import convert_catalogue, copy_catalogue, update_catalogues

__all__ = [
    "Amount", "ChangedAnswer", "Generated", "Graded", "KolokvijumError", "PartMark", "Rekeyed", "ReviewItem",
    "Solved", "StudentScore", "convert_catalogue", "copy_catalogue", "generate", "grade", "rekey", "solve",
    "update_catalogues",
]  # fmt: skip

File = str | PathLike[str]


@dataclass(frozen=True)
class Amount:
    """A given's or step's value: a number, a name, a truth value or a tuple of numbers. `unit` may be ""."""

    value: Any
    unit: str


@dataclass(frozen=True)
class Solved:
    """One variant of a problem. `solved["F_p"]` is the plain value of a step or a given."""

    id: str
    givens: dict[str, Amount]
    steps: dict[str, Amount]
    warnings: tuple[str, ...]

    def __getitem__(self, name: str) -> Any:
        return (self.givens | self.steps)[name].value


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
    """A row of `review.csv`."""

    student: str
    part: str
    answer: str
    reason: str


@dataclass(frozen=True)
class Graded:
    """What `grade` found. `changed` lists the students whose marks differ from the last grading's."""

    folder: Path
    max_points: Fraction
    scores: tuple[StudentScore, ...]
    review: tuple[ReviewItem, ...]
    changed: tuple[str, ...]
    warnings: tuple[str, ...]


def _reporter() -> Reporter:
    return Reporter(lambda message: logging.getLogger("kolokvijum").warning("%s", message))


def solve(
    problem: File | Problem,
    set: Mapping[str, object] | None = None,
    *,
    seed: int = 1,
    pdf: File | None = None,
    language: str = "en",
) -> Solved:
    """Solve a problem, named by its id or `.py` file, or made with `@problem`.

    `set` fixes givens or pins steps: `{"F": "2 kN", "z": 2}`. Other givens are drawn from `seed`.
    With `pdf`, the worked solution is written to that file, in `language`.
    """
    reporter = _reporter()
    found = problem if isinstance(problem, Problem) else find_problem(fspath(problem))
    solution = solve_one(found, seed, set or {}, reporter.warn)
    if pdf is not None:
        engine = choose_engine("auto", reporter.warn)
        print_solution(found, solution, Path(pdf), find_language(language), engine, reporter.warn)
    givens, steps = (
        {name: Amount(quantity.value, quantity.unit) for name, quantity in group.items()}
        for group in (solution.givens, solution.steps)
    )
    return Solved(found.id, givens, steps, tuple(reporter.warnings))


def generate(
    exam: File, out: File, *, pdf: Pdf = "auto", force: bool = False, rename: Mapping[str, str] | None = None
) -> Generated:
    """Write the sheets, keys and record of an exam file into `out`, as `kolokvijum generate` does."""
    reporter = _reporter()
    loaded = load_exam(Path(exam), reporter.warn)
    return generation.generate(
        loaded, Path(out), choose_engine(pdf, reporter.warn), reporter, force=force, rename=rename
    )


def rekey(folder: File, *, pdf: Pdf = "auto") -> Rekeyed:
    """Solve the frozen givens of the exam in `folder` again, as `kolokvijum rekey` does."""
    reporter = _reporter()
    return rekeying.rekey(Path(folder), choose_engine(pdf, reporter.warn), reporter)


def _student_score(score: Score, maximum: Fraction, words: Callable[[Text], str]) -> StudentScore:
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
        maximum,
    )


def grade(
    folder: File,
    answers: File | Iterable[File],
    *,
    out: File | None = None,
    pdf: Pdf = "auto",
    deadline: datetime.datetime | None = None,
    names: bool = False,
    attempts: Attempts | None = None,
) -> Graded:
    """Grade one or several answer files against the exam in `folder`, as `kolokvijum grade` does.

    A student's separate attempts go to review, unless `attempts` is "merge", "last" or "best".
    """
    reporter = _reporter()
    files = [Path(file) for file in ([answers] if isinstance(answers, str | PathLike) else answers)]
    target = Path(folder, "results") if out is None else Path(out)
    engine = choose_engine(pdf, reporter.warn)
    outcome = grading.grade(
        Path(folder), files, target, engine, reporter, deadline=deadline, names=names, attempts=attempts
    )
    results = outcome.results
    words = results.record.words.plain
    scores = tuple(_student_score(score, results.maximum_of(score), words) for score in results.scores)
    review = tuple(
        ReviewItem(each.student, each.part, each.answer, words(each.reason)) for each in results.doubts
    )
    changed = tuple(change.student for change in outcome.changes or ())
    return Graded(target, results.maximum, scores, review, changed, tuple(reporter.warnings))
