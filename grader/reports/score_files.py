"""`scores.csv`, `details.csv` and `review.csv`, and what has changed since they were last written."""

import csv
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from engine.errors import Warn
from engine.files.csv_output import unguarded, write_csv
from engine.language.text import joined, plain
from engine.numbers import points_text
from generator.record.model import Record
from generator.record.storage import value_text
from grader.reports.wording import Details, sentences
from grader.results import Results, Score

SCORES_FILE, DETAILS_FILE, REVIEW_FILE = "scores.csv", "details.csv", "review.csv"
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


def _total(score: Score) -> str:
    return points_text(score.shown.total) if score.marks else ""


def _score_row(score: Score, record: Record) -> list[str]:
    code, letter = (score.variant.variant, score.variant.group) if score.variant else ("", "")
    figures = [_total(score), points_text(score.maximum), score.shown.percent, score.grade]
    problems = list(map(points_text, score.shown.problems)) or [""] * len(record.questions)
    group = [letter] if record.groups else []
    return [score.student, score.name, code, score.status, *figures, *problems, *group]


def _detail_rows(results: Results, details: Details) -> Iterator[tuple[str, ...]]:
    """The rows of `details.csv`. Notes on the student as a whole stand in their first row."""
    for score, lines in zip(results.scores, details, strict=True):
        for line in lines:
            mark, part = line.mark, line.mark.part
            general = sentences((*score.notes, *score.comments), line.language) if line is lines[0] else ()
            key, points = value_text(mark.expected), points_text(mark.points, _PART_PLACES)
            note = plain(joined(line.remarks, general, between=" "))
            yield score.student, part.label, mark.answer, key, part.unit, mark.verdict, points, note


def write_score_files(folder: Path, results: Results, details: Details) -> None:
    record, language = results.record, results.record.words
    numbers = [f"problem_{number}" for number in range(1, len(record.questions) + 1)]
    header = ("student", "name", "variant", "status", "total", "max", "percent", "grade", *numbers)
    header += ("group",) if record.groups else ()
    write_csv(folder / SCORES_FILE, header, (_score_row(score, record) for score in results.scores))
    header = ("student", "part", "answer", "expected", "unit", "verdict", "points", "note")
    write_csv(folder / DETAILS_FILE, header, _detail_rows(results, details))
    doubts = ((each.student, each.part, each.answer, language.plain(each.reason)) for each in results.doubts)
    write_csv(folder / REVIEW_FILE, ("student", "part", "answer", "reason"), doubts)


def read_columns(path: Path, *names: str) -> Iterator[dict[str, str]]:
    """These columns of a file that `grade` wrote; a ValueError if it was edited past reading."""
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            for row in csv.DictReader(file):
                yield {name: unguarded(row[name] or "") for name in names}
    except (KeyError, csv.Error) as error:
        raise ValueError(path) from error


def _standing(status: str, total: str, grade: str) -> str:
    if not total:
        return status
    return f"{total} (grade {grade}, under review)" if status == "review" else f"{total} (grade {grade})"


def _changed_parts(score: Score, earlier: Mapping[tuple[str, str], str]) -> Iterator[str]:
    for mark in score.all_marks():
        points = earlier.get((score.student, mark.part.label))
        if points is not None and points != points_text(mark.points, _PART_PLACES):
            yield mark.part.label


def changed_scores(folder: Path, results: Results, warn: Warn) -> tuple[ChangedScore, ...] | None:
    """How `results` differ from those in `folder`; None if it holds none."""
    if not (folder / SCORES_FILE).exists():
        return None
    try:
        scores = read_columns(folder / SCORES_FILE, "student", "name", "status", "total", "grade")
        details = read_columns(folder / DETAILS_FILE, "student", "part", "points")
        points = {(row["student"], row["part"]): row["points"] for row in details}
        before = {
            row["student"]: (row["name"], _standing(row["status"], row["total"], row["grade"]))
            for row in scores
        }
    except (OSError, ValueError):
        warn(f"{folder}: the earlier scores were edited or removed, so no changes can be listed.")
        return None
    changes = []
    for score in results.scores:
        _, was = before.pop(score.student, ("", "not listed"))
        now = _standing(score.status, _total(score), score.grade)
        parts = tuple(_changed_parts(score, points))
        if was != now or parts:
            changes.append(ChangedScore(score.student, score.name, was, now, parts))
    changes += [ChangedScore(student, name, was, "not listed", ()) for student, (name, was) in before.items()]
    return tuple(changes)
