"""`generate`. This module loads little, so that a worker can start before the libraries are loaded."""

import tomllib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from engine.workers import workers_for
from kolokvijum.api.reporting import File, OnProgress, OnWarning, reporter_for

if TYPE_CHECKING:
    from kolokvijum.api.issuing import Generated, Pdf

_BYTES_FOR_A_STUDENT = 40


def _likely_sheets(exam: Path) -> int:
    """A rough size of the class, from that of its roster's file. What is wrong is reported later."""
    try:
        keys = tomllib.loads(exam.read_text("utf-8-sig")) if 0 < exam.stat().st_size < 1 << 20 else {}
        roster = (exam.parent / keys["students"]).stat().st_size if "students" in keys else 0
        return int(keys.get("variants", 0)) + roster // _BYTES_FOR_A_STUDENT
    except (OSError, ValueError, TypeError, OverflowError, RecursionError):
        return 0


def generate(
    exam: File,
    out: File,
    *,
    pdf: "Pdf" = "auto",
    force: bool = False,
    rename: Mapping[str, str] | None = None,
    progress: OnProgress = None,
    warn: OnWarning = None,
) -> "Generated":
    """Write the sheets, keys and record of an exam file into `out`."""
    reporter = reporter_for(warn, progress)
    with workers_for(_likely_sheets(Path(exam)), "generator.issuing.printing", most=1):
        from engine.typesetting import choose_engine
        from generator.exam.loading import load_exam
        from generator.issuing import generation

        loaded, engine = load_exam(Path(exam), reporter.warn), choose_engine(pdf, reporter.warn)
        done = generation.generate(loaded, Path(out), engine, reporter, force=force, rename=rename)
    if done.reweighted:
        from kolokvijum.api.marking.by_hand import warn_of_given_points

        warn_of_given_points(done.folder, done.reweighted, reporter.warn)
    return replace(done, warnings=tuple(reporter.warnings))
