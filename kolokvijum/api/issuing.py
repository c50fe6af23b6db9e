"""Before and after an exam is issued: `preview`, as a file or in memory, and `rekey`."""

import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from engine.files.locking import locked
from engine.files.pdf_pages import page_count, page_picture
from engine.progress import Reporter
from engine.typesetting import Engine, choose_engine
from engine.typesetting import Pdf as Pdf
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
    with locked(Path(folder)):
        return rekeying.rekey(Path(folder), choose_engine(pdf, reporter.warn), reporter)


@dataclass(frozen=True)
class Preview:
    """The first sheet and its key, as the bytes of a PDF."""

    pdf: bytes
    pages: int
    warnings: tuple[str, ...]

    def picture(self, page: int, dpi: int = 110) -> bytes:
        """One page, counted from 1, as a PNG."""
        return page_picture(self.pdf, page, dpi)


@cache
def _preview_engine() -> Engine:
    """Trying pdflatex takes as long as a preview, so it is tried once. `generate` gives the warning."""
    return choose_engine("auto", lambda warning: None)


def preview_pages(exam: File) -> Preview:
    """What `preview` would write, in memory."""
    reporter = Reporter()
    loaded = load_exam(Path(exam), reporter.warn)
    with tempfile.TemporaryDirectory(prefix="kolokvijum-", ignore_cleanup_errors=True) as scratch:
        pdf = generation.preview(loaded, Path(scratch), _preview_engine(), reporter).read_bytes()
    return Preview(pdf, page_count(pdf), tuple(reporter.warnings))
