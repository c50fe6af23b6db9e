"""`scores.csv`, `details.csv` and `review.csv`, and what has changed since they were last written."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from engine.errors import Warn
from engine.language import Language
from engine.numbers import points_text
from generator.content.solved import Problems, language_for
from generator.files.csv_output import unguarded, write_csv
from generator.record_file import value_text
from grader.results import Mark, Results, Score

# Enough for thirds of a point to add up to their total.
_PART_PLACES = 4


@dataclass(frozen=True, slots=True)
class ChangedScore:
    """A student whose marks a regrade changed: their total or status before and after, and the parts."""

    student: str
    name: str
    before: str
    after: str
    parts: tuple[str, ...]


def problem_languages(score: Score, problems: Problems, language: Language) -> list[Language]:
    """For each problem of a student's sheet, the exam's language with that problem's own translations."""
    dealt = score.variant.problems if score.variant else ()
    found = (candidates.get(each.id) for candidates, each in zip(problems, dealt, strict=False))
    return [language_for(problem, language) if problem else language for problem in found]


def _score_row(score: Score, results: Results) -> list[str]:
    row = [score.student, score.name, score.variant.variant if score.variant else "", score.status]
    maximum = points_text(results.record.points)
    if not score.marks:
        return [*row, "", maximum, "", "", *[""] * len(results.record.questions)]
    figures = [points_text(score.total), maximum, points_text(score.percent, 1, down=True), score.grade]
    return [*row, *figures, *map(points_text, score.problem_points())]


def _detail_row(score: Score, mark: Mark, language: Language, first: bool) -> list[str]:
    remarks = (*mark.remarks(), *(score.notes if first else ()))
    return [
        score.student,
        mark.part.label,
        mark.answer,
        "" if mark.expected is None else value_text(mark.expected),
        mark.part.unit,
        mark.verdict,
        points_text(mark.points, _PART_PLACES),
        " ".join(map(language.plain, remarks)),
    ]


def _detail_rows(results: Results, problems: Problems, language: Language) -> Iterator[list[str]]:
    for score in results.scores:
        for marks, own in zip(score.marks, problem_languages(score, problems, language), strict=False):
            for mark in marks:
                yield _detail_row(score, mark, own, first=mark is score.marks[0][0])


def write_score_files(folder: Path, results: Results, problems: Problems, language: Language) -> None:
    numbers = [f"problem_{number}" for number in range(1, len(results.record.questions) + 1)]
    header = ("student", "name", "variant", "status", "total", "max", "percent", "grade", *numbers)
    write_csv(folder / "scores.csv", header, (_score_row(score, results) for score in results.scores))
    header = ("student", "part", "answer", "expected", "unit", "verdict", "points", "note")
    write_csv(folder / "details.csv", header, _detail_rows(results, problems, language))
    doubts = ((each.student, each.part, each.answer, language.plain(each.reason)) for each in results.doubts)
    write_csv(folder / "review.csv", ("student", "part", "answer", "reason"), doubts)


def _columns(path: Path, *names: str) -> Iterator[tuple[str, ...]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            yield tuple(unguarded(row[name] or "") for name in names)


def _standing(status: str, total: str, grade: str) -> str:
    return f"{total} (grade {grade}{', under review' * (status == 'review')})" if total else status


def changed_scores(folder: Path, results: Results, warn: Warn) -> tuple[ChangedScore, ...] | None:
    """How `results` differ from those in `folder`; None if it holds none."""
    if not (folder / "scores.csv").exists():
        return None
    try:
        rows = _columns(folder / "scores.csv", "student", "name", "status", "total", "grade")
        before = {student: (name, _standing(*rest)) for student, name, *rest in rows}
        points = {row[:2]: row[2] for row in _columns(folder / "details.csv", "student", "part", "points")}
    except (OSError, ValueError, KeyError, csv.Error):
        warn(f"{folder}: the earlier scores were edited or removed, so no changes can be listed.")
        return None
    changes = []
    for score in results.scores:
        _, was = before.pop(score.student, ("", "not listed"))
        now = _standing(score.status, points_text(score.total) if score.marks else "", score.grade)
        parts = tuple(
            mark.part.label
            for mark in score.all_marks()
            if points.get((score.student, mark.part.label))
            not in (None, points_text(mark.points, _PART_PLACES))
        )
        if was != now or parts:
            changes.append(ChangedScore(score.student, score.name, was, now, parts))
    changes += [ChangedScore(student, name, was, "not listed", ()) for student, (name, was) in before.items()]
    return tuple(changes)
