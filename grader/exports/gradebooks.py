"""The last grading's totals as import files for Moodle's and Canvas's gradebooks."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from engine.errors import KolokvijumError, Warn, placed
from engine.language import find_language
from engine.numbers import points_text
from engine.text import Text
from generator.files.csv_output import write_csv
from generator.record import RECORD_FILE, Record
from generator.staging import recover
from grader.reading import OVERRIDES_FILE
from grader.score_files import REVIEW_FILE, SCORES_FILE, read_columns

_COLUMNS = ("student", "name", "variant", "status", "total", "max")
_TOTAL = re.compile(r"[0-9]+(\.[0-9]+)?")
_NAMED_IN_WARNING = 10
_GRADE_AGAIN = "Run `kolokvijum grade` again, and export what it writes."
_CANVAS_COLUMNS = ("Student", "ID", "SIS User ID", "SIS Login ID", "Section")
# Canvas drops a column whose heading holds one of these, and takes a closing "(12)" for an assignment's id.
_CANVAS_TOTALS = re.compile(r"(Current|Final|Override) (Score|Points|Grade)")
_CANVAS_ID = re.compile(r"\((\d+)\)$")


@dataclass(frozen=True, slots=True)
class Total:
    """One student's settled points, as `scores.csv` prints them."""

    student: str
    name: str
    email: str
    points: str


def _score_rows(path: Path, record: Record) -> list[dict[str, str]]:
    try:
        rows = list(read_columns(path, *_COLUMNS))
    except ValueError as error:
        raise KolokvijumError(str(path), "it is no longer as `grade` wrote it", _GRADE_AGAIN) from error
    holders = {"": None} | {variant.variant: variant.student for variant in record.variants}
    for number, row in enumerate(rows, 2):
        with placed(f"{path}, row {number}"):
            _check_row(row, holders, record)
    return rows


def _check_row(row: Mapping[str, str], holders: Mapping[str, str | None], record: Record) -> None:
    graded = row["status"] == "graded"
    if row["variant"] not in holders or row["max"] != points_text(record.points):
        raise KolokvijumError("", "these are not the scores of this exam as it now stands", _GRADE_AGAIN)
    if graded and holders[row["variant"]] not in (None, row["student"]):  # Excel makes a date of 3/2025
        cause = f"'{row['student']}' is not the id on sheet {row['variant']}"
        raise KolokvijumError("", cause, _GRADE_AGAIN)
    if not (_TOTAL.fullmatch(row["total"]) if graded else row["status"] in ("review", "absent")):
        raise KolokvijumError("", "its status or total is not one that `grade` writes", _GRADE_AGAIN)


def read_totals(folder: Path, results: Path, record: Record, warn: Warn) -> list[Total]:
    """Those who are absent or under review are left out, since even an empty cell would replace a grade."""
    recover(results)
    path = results / SCORES_FILE
    if not path.is_file():
        cure = "Run `kolokvijum grade` first. If it wrote to another folder, name that with --results."
        raise KolokvijumError(str(path), "there are no scores to export", cure)
    rows = _score_rows(path, record)
    for source in (folder / RECORD_FILE, folder / OVERRIDES_FILE):
        if source.exists() and source.stat().st_mtime > path.stat().st_mtime:
            warn(f"{source} is newer than {path}. If it changes any marks, grade again before you export.")
    emails = {variant.student: variant.email for variant in record.variants}
    totals = [
        Total(row["student"], row["name"], emails.get(row["student"], ""), row["total"])
        for row in rows
        if row["status"] == "graded"
    ]
    cure = f"Settle {results / REVIEW_FILE}, then grade and export again."
    if not totals:
        raise KolokvijumError(str(path), "every student is absent or under review", cure)
    if waiting := [row["student"] for row in rows if row["status"] == "review"]:
        named = ", ".join(waiting[:_NAMED_IN_WARNING])
        more = f" and {len(waiting) - _NAMED_IN_WARNING} more" if len(waiting) > _NAMED_IN_WARNING else ""
        warn(f"Left out while under review: {named}{more}. {cure}")
    return totals


def _title(record: Record) -> str:
    return " ".join(record.heading.title.split()) or find_language(record.language).plain(Text("Points"))


def write_moodle_grades(path: Path, record: Record, totals: Sequence[Total]) -> None:
    """The headings that identify a student are Moodle's own names for those fields."""
    if any(total.email for total in totals):
        header = ("ID number", "Full name", "Email address", _title(record))
        write_csv(path, header, ((each.student, each.name, each.email, each.points) for each in totals))
    else:
        rows = ((each.student, each.name, each.points) for each in totals)
        write_csv(path, ("ID number", "Full name", _title(record)), rows)


def _canvas_assignment(record: Record) -> str:
    title = _CANVAS_ID.sub(r"[\1]", _CANVAS_TOTALS.sub(lambda match: match[0].capitalize(), _title(record)))
    return title.lower() if title in _CANVAS_COLUMNS else title


def write_canvas_grades(path: Path, record: Record, totals: Sequence[Total]) -> None:
    """`ID` stays empty: Canvas reads it as its user number, and would give 17/2025's points to user 17."""
    possible = ("Points Possible", "", "", "", "", points_text(record.points))
    rows = ((each.name or each.student, "", each.student, each.email, "", each.points) for each in totals)
    write_csv(path, (*_CANVAS_COLUMNS, _canvas_assignment(record)), (possible, *rows))
