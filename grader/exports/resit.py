"""`resit.csv`: the roster of the next sitting."""

from pathlib import Path

from engine.errors import Warn, listed
from engine.files.csv_output import write_csv
from generator.record.model import Record
from grader.exports.gradebooks import read_scores
from grader.reports.score_files import REVIEW_FILE, read_columns


def _unplaced(results: Path, known: set[str]) -> int:
    """How many rows wait for review under no listed student's id."""
    try:
        return sum(row["student"] not in known for row in read_columns(results / REVIEW_FILE, "student"))
    except (OSError, ValueError):
        return 0


def write_resit(path: Path, folder: Path, results: Path, record: Record, warn: Warn) -> int:
    """List those who failed or were absent, and count them. This sitting's rooms are left out."""
    rows, roster = read_scores(folder, results, record, warn), record.students
    failing = record.grading.scale[0][0] if record.grading.scale else None
    due = [
        (row["student"], row["name"], known.email if (known := roster.get(row["student"])) else "")
        for row in rows
        if row["status"] == "absent" or (row["status"] == "graded" and row["grade"] == failing)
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
