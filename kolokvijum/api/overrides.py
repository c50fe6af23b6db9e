"""The instructor's last word: reading and writing `overrides.csv`."""

import contextlib
from collections.abc import Iterable
from pathlib import Path

from grader.reading import OVERRIDES_FILE
from grader.reading.overrides.rows import Override as Override
from grader.reading.overrides.writing import change_overrides, numbered_rows
from grader.reports.score_files import REVIEW_FILE, SCORES_FILE, read_columns
from kolokvijum.api.reporting import File, OnWarning, reporter_for


def _graded(results: Path) -> dict[str, str]:
    """The variant code of everyone in the last grading, which alone knows those outside the roster."""
    found: dict[str, str] = {}
    with contextlib.suppress(OSError, ValueError):
        reviewed = read_columns(results / REVIEW_FILE, "student")
        found |= {row["student"]: "" for row in reviewed if row["student"]}
        scored = read_columns(results / SCORES_FILE, "student", "variant")
        found |= {row["student"]: row["variant"] for row in scored}
    return found


def read_overrides(folder: File) -> tuple[Override, ...]:
    """The rows of `overrides.csv` in the exam's `folder`, in their order."""
    return tuple(numbered_rows(Path(folder, OVERRIDES_FILE)).values())


def write_overrides(
    folder: File,
    add: Iterable[Override] = (),
    *,
    remove: Iterable[Override] = (),
    results: File | None = None,
    warn: OnWarning = None,
) -> None:
    """Take the rows `remove` out of `overrides.csv`, and put the rows `add` at its end, all or nothing.

    What `grade` would refuse is refused. All other rows, the columns, the delimiter and the encoding stay.
    """
    graded = _graded(Path(folder, "results") if results is None else Path(results))
    change_overrides(Path(folder), list(add), list(remove), graded, reporter_for(warn).warn)
