"""Before and after an exam is issued: `preview` and `rekey`."""

from pathlib import Path

from engine.typesetting import Pdf as Pdf
from engine.typesetting import choose_engine
from generator.exam.loading import load_exam
from generator.issuing import generation, rekeying
from generator.issuing.generation import Generated as Generated
from generator.issuing.rekeying import ChangedAnswer as ChangedAnswer
from generator.issuing.rekeying import Rekeyed as Rekeyed
from kolokvijum.api.reporting import File, OnProgress, OnWarning, reporter_for


def preview(
    exam: File,
    out: File | None = None,
    *,
    pdf: Pdf = "auto",
    progress: OnProgress = None,
    warn: OnWarning = None,
) -> Path:
    """Write one sheet and its key as a file in `out`, or beside the exam file. Nothing is frozen."""
    reporter = reporter_for(warn, progress)
    loaded, engine = load_exam(Path(exam), reporter.warn), choose_engine(pdf, reporter.warn)
    return generation.preview(loaded, Path(exam).parent if out is None else Path(out), engine, reporter)


def rekey(folder: File, *, pdf: Pdf = "auto", progress: OnProgress = None, warn: OnWarning = None) -> Rekeyed:
    """Solve the frozen givens of the exam in `folder` again, with today's code."""
    reporter = reporter_for(warn, progress)
    return rekeying.rekey(Path(folder), choose_engine(pdf, reporter.warn), reporter)
