"""A preview to look at, which leaves no file."""

import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from engine.files.pdf_pages import page_count, page_picture
from engine.progress import Reporter
from engine.typesetting import Engine, choose_engine
from generator.exam.loading import load_exam
from generator.issuing import generation
from kolokvijum.api.reporting import File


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
def _engine() -> Engine:
    """Trying pdflatex takes as long as a preview, so it is tried once. `generate` gives the warning."""
    return choose_engine("auto", lambda warning: None)


def preview_pages(exam: File) -> Preview:
    """What `preview` would write, in memory."""
    reporter = Reporter()
    loaded = load_exam(Path(exam), reporter.warn)
    with tempfile.TemporaryDirectory(prefix="kolokvijum-", ignore_cleanup_errors=True) as scratch:
        pdf = generation.preview(loaded, Path(scratch), _engine(), reporter).read_bytes()
    return Preview(pdf, page_count(pdf), tuple(reporter.warnings))
