"""The last grading's totals as import files for Moodle and Canvas, and as the roster of the next sitting."""

import re
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path

from engine.errors import KolokvijumError, Warn, listed, placed
from engine.files.csv_output import write_csv
from engine.files.staging import recover
from engine.language.text import Text
from engine.numbers import points_text
from generator.record.model import RECORD_FILE, Examinee, Grading, Record
from grader.reading import OVERRIDES_FILE, read_drops, read_seats
from grader.reading.student_index import Directory
from grader.reports.score_files import REVIEW_FILE, SCORES_FILE, read_columns
from grader.rounding import shown_points
from grader.submission import Drops

_COLUMNS = ("student", "name", "variant", "status", "total", "max", "grade")
_TOTAL = re.compile(r"[0-9]+(\.[0-9]+)?")
_NAMED_IN_WARNING = 10
_GRADE_AGAIN = "Run `kolokvijum grade` again, and export what it writes."
_CANVAS_COLUMNS = ("Student", "ID", "SIS User ID", "SIS Login ID", "Section")
# Canvas drops a column whose heading holds one of these, and takes a closing "(12)" for an assignment's id.
_CANVAS_TOTALS = re.compile(r"(Current|Final|Override) (Score|Points|Grade)")
_CANVAS_ID = re.compile(r"\((\d+)\)$")

_Totals = list[tuple[Examinee, str]]  # points as `scores.csv` prints them


def _check_row(row: Mapping[str, str], record: Record, directory: Directory, drops: Drops) -> None:
    graded, sheet = row["status"] == "graded", directory.sheets.get(row["variant"])
    if (row["variant"] and sheet is None) or row["max"] != points_text(drops.maximum(record, sheet)):
        raise KolokvijumError("", "these are not the scores of this exam as it now stands", _GRADE_AGAIN)
    # Excel makes a date of 3/2025.
    is_anothers = sheet and sheet.student not in (None, row["student"])
    if graded and is_anothers and directory.seat(row["student"]) is not sheet:
        cause = f"'{row['student']}' is not the id on sheet {row['variant']}"
        raise KolokvijumError("", cause, _GRADE_AGAIN)
    is_listed = row["student"] in directory.named or directory.seat(row["student"])
    needs_listing = row["status"] == "absent" or (graded and sheet and sheet.group and directory.named)
    if needs_listing and not is_listed:
        raise KolokvijumError("", f"'{row['student']}' is not in the roster", _GRADE_AGAIN)
    if not (_TOTAL.fullmatch(row["total"]) if graded else row["status"] in ("review", "absent")):
        raise KolokvijumError("", "its status or total is not one that `grade` writes", _GRADE_AGAIN)


def _scaled(total: str, own: Fraction, maximum: Fraction, grading: Grading) -> str:
    """A gradebook has one maximum for all, so a total out of less is scaled up to it."""
    if own == maximum:
        return total
    share = Fraction(1) if total == points_text(own) else Fraction(total) / own
    return points_text(shown_points(share * maximum, maximum, grading))


def _read_scores(folder: Path, results: Path, record: Record, warn: Warn) -> list[dict[str, str]]:
    """The rows of the last grading's `scores.csv`, checked against the exam as it now stands."""
    recover(results)
    path = results / SCORES_FILE
    if not path.is_file():
        cure = "Run `kolokvijum grade` first. If it wrote to another folder, name that with --results."
        raise KolokvijumError(str(path), "there are no scores to export", cure)
    drops = read_drops(folder / OVERRIDES_FILE, record)
    directory = Directory(record, read_seats(folder / OVERRIDES_FILE, record))
    try:
        rows = list(read_columns(path, *_COLUMNS))
    except ValueError as error:
        raise KolokvijumError(str(path), "it is no longer as `grade` wrote it", _GRADE_AGAIN) from error
    for number, row in enumerate(rows, 2):
        with placed(f"{path}, row {number}"):
            _check_row(row, record, directory, drops)
    for source in (folder / RECORD_FILE, folder / OVERRIDES_FILE):
        if source.exists() and source.stat().st_mtime > path.stat().st_mtime:
            warn(f"{source} is newer than {path}. If it changes any marks, grade again before you export.")
    return rows


def _totals(folder: Path, results: Path, record: Record, warn: Warn) -> tuple[_Totals, Fraction]:
    """Each student's settled points, and the maximum. An empty cell for the others would replace a grade."""
    rows, path = _read_scores(folder, results, record, warn), results / SCORES_FILE
    drops = read_drops(folder / OVERRIDES_FILE, record)
    maximum, sheets = drops.maximum(record), {variant.variant: variant for variant in record.variants}
    emails = {student.id: student.email for student in record.students.values()}
    graded, totals = [row for row in rows if row["status"] == "graded"], []
    for row in graded:
        own = drops.maximum(record, sheets.get(row["variant"]))
        points = _scaled(row["total"], own, maximum, record.grading)
        totals.append((Examinee(row["student"], row["name"], emails.get(row["student"], "")), points))
    if drops.parts:
        warn(f"Parts are dropped, so set the gradebook item's maximum to {points_text(maximum)}.")
    if any(row["max"] != points_text(maximum) for row in graded):
        warn(f"The drops leave some sheets worth less, so their totals are scaled to {points_text(maximum)}.")
    cure = f"Settle {results / REVIEW_FILE}, then grade and export again."
    if not totals:
        raise KolokvijumError(str(path), "every student is absent or under review", cure)
    if waiting := [row["student"] for row in rows if row["status"] == "review"]:
        named = ", ".join(waiting[:_NAMED_IN_WARNING])
        more = f" and {len(waiting) - _NAMED_IN_WARNING} more" if len(waiting) > _NAMED_IN_WARNING else ""
        warn(f"Left out while under review: {named}{more}. {cure}")
    return totals, maximum


def _title(record: Record) -> str:
    return " ".join(record.heading.title.split()) or record.words.plain(Text("Points"))


def write_moodle_grades(path: Path, folder: Path, results: Path, record: Record, warn: Warn) -> int:
    """The headings that identify a student are Moodle's own names for those fields."""
    totals, _ = _totals(folder, results, record, warn)
    if any(student.email for student, _ in totals):
        header = ("ID number", "Full name", "Email address", _title(record))
        write_csv(path, header, ((each.id, each.name, each.email, points) for each, points in totals))
    else:
        rows = ((each.id, each.name, points) for each, points in totals)
        write_csv(path, ("ID number", "Full name", _title(record)), rows)
    return len(totals)


def _canvas_assignment(record: Record) -> str:
    title = _CANVAS_ID.sub(r"[\1]", _CANVAS_TOTALS.sub(lambda match: match[0].capitalize(), _title(record)))
    return title.lower() if title in _CANVAS_COLUMNS else title


def write_canvas_grades(path: Path, folder: Path, results: Path, record: Record, warn: Warn) -> int:
    """`ID` stays empty: Canvas reads it as its user number, and would give 17/2025's points to user 17."""
    totals, maximum = _totals(folder, results, record, warn)
    possible = ("Points Possible", "", "", "", "", points_text(maximum))
    rows = ((each.name or each.id, "", each.id, each.email, "", points) for each, points in totals)
    write_csv(path, (*_CANVAS_COLUMNS, _canvas_assignment(record)), (possible, *rows))
    return len(totals)


def _unplaced(results: Path, known: set[str]) -> int:
    """How many rows wait for review under no listed student's id."""
    try:
        return sum(row["student"] not in known for row in read_columns(results / REVIEW_FILE, "student"))
    except (OSError, ValueError):
        return 0


def write_resit(path: Path, folder: Path, results: Path, record: Record, warn: Warn) -> int:
    """List those who failed or were absent, and count them. This sitting's rooms are left out."""
    rows, roster = _read_scores(folder, results, record, warn), record.students
    due = [
        (row["student"], row["name"], known.email if (known := roster.get(row["student"])) else "")
        for row in rows
        if row["status"] == "absent" or (row["status"] == "graded" and row["grade"] == record.grading.failing)
    ]
    write_csv(path, ("id", "name", "email"), due)
    cure = f"Settle {results / REVIEW_FILE}, then grade and export again."
    waiting = [row["student"] for row in rows if row["status"] == "review"]
    if waiting:
        warn(f"Left out while under review: {listed(waiting)}. {cure}")
    if _unplaced(results, {row["student"] for row in rows}):
        warn(
            f"Some answers under review are nobody's yet, so a student listed as absent may have sat. {cure}"
        )
    if not due and not waiting:
        warn(f"Nobody failed or was absent, so {path.name} holds only its headings.")
    return len(due)
