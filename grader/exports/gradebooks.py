"""The last grading's totals as import files for Moodle's and Canvas's gradebooks."""

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from engine.errors import KolokvijumError, Warn
from engine.language import language
from engine.numbers import points_text
from engine.text import Text
from generator.files.csv_output import unguarded, write_csv
from generator.record import RECORD_FILE, Record
from generator.staging import recover

_COLUMNS = ("student", "name", "variant", "status", "total", "max")
_TOTAL = re.compile(r"[0-9]+(\.[0-9]+)?")
_NAMED_IN_WARNING = 10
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
    cure = "Run `kolokvijum grade` again, and export what it writes."
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            rows = [{name: unguarded(row[name] or "") for name in _COLUMNS} for row in csv.DictReader(file)]
    except (ValueError, KeyError, csv.Error) as error:
        raise KolokvijumError(str(path), "it is no longer as `grade` wrote it", cure) from error
    holders = {"": None} | {variant.variant: variant.student for variant in record.variants}
    for number, row in enumerate(rows, 2):
        place, graded = f"{path}, row {number}", row["status"] == "graded"
        if row["variant"] not in holders or row["max"] != points_text(record.points):
            raise KolokvijumError(place, "these are not the scores of this exam as it now stands", cure)
        if graded and holders[row["variant"]] not in (None, row["student"]):  # Excel makes a date of 3/2025
            raise KolokvijumError(place, f"'{row['student']}' is not the id on sheet {row['variant']}", cure)
        if not (_TOTAL.fullmatch(row["total"]) if graded else row["status"] in ("review", "absent")):
            raise KolokvijumError(place, "its status or total is not one that `grade` writes", cure)
    return rows


def read_totals(folder: Path, results: Path, record: Record, warn: Warn) -> list[Total]:
    """Those who are absent or under review are left out, since even an empty cell would replace a grade."""
    recover(results)
    path = results / "scores.csv"
    if not path.is_file():
        cure = "Run `kolokvijum grade` first. If it wrote to another folder, name that with --results."
        raise KolokvijumError(str(path), "there are no scores to export", cure)
    rows = _score_rows(path, record)
    for source in (folder / RECORD_FILE, folder / "overrides.csv"):
        if source.exists() and source.stat().st_mtime > path.stat().st_mtime:
            warn(f"{source} is newer than {path}. If it changes any marks, grade again before you export.")
    emails = {variant.student: variant.email for variant in record.variants}
    totals = [
        Total(row["student"], row["name"], emails.get(row["student"], ""), row["total"])
        for row in rows
        if row["status"] == "graded"
    ]
    cure = f"Settle {results / 'review.csv'}, then grade and export again."
    if not totals:
        raise KolokvijumError(str(path), "every student is absent or under review", cure)
    if waiting := [row["student"] for row in rows if row["status"] == "review"]:
        more = f" and {len(waiting) - _NAMED_IN_WARNING} more" * (len(waiting) > _NAMED_IN_WARNING)
        warn(f"Left out while under review: {', '.join(waiting[:_NAMED_IN_WARNING])}{more}. {cure}")
    return totals


def _title(record: Record) -> str:
    return " ".join(record.heading.title.split()) or language(record.language).plain(Text("Points"))


def write_moodle_grades(path: Path, record: Record, totals: Sequence[Total]) -> None:
    """The headings that identify a student are Moodle's own names for those fields."""
    emails = any(total.email for total in totals)
    header = ("ID number", "Full name", *["Email address"] * emails, _title(record))
    write_csv(
        path, header, ((each.student, each.name, *[each.email] * emails, each.points) for each in totals)
    )


def _canvas_assignment(record: Record) -> str:
    title = _CANVAS_ID.sub(r"[\1]", _CANVAS_TOTALS.sub(lambda match: match[0].capitalize(), _title(record)))
    return title.lower() if title in _CANVAS_COLUMNS else title


def write_canvas_grades(path: Path, record: Record, totals: Sequence[Total]) -> None:
    """`ID` stays empty: Canvas reads it as its user number, and would give 17/2025's points to user 17."""
    possible = ("Points Possible", "", "", "", "", points_text(record.points))
    rows = ((each.name or each.student, "", each.student, each.email, "", each.points) for each in totals)
    write_csv(path, (*_CANVAS_COLUMNS, _canvas_assignment(record)), (possible, *rows))
