"""Reading a PDF's pages, and making pictures of them."""

import io
import threading
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import TypeVar

import pypdfium2 as pdfium

from engine.progress import Reporter

PDFIUM = threading.RLock()  # the library crashes if two threads use it at once, even for different files
_AT_ONCE = 200  # pages; a document keeps all that it has read until it is closed

Found = TypeVar("Found")


def page_count(pdf: bytes | Path) -> int:
    with PDFIUM, closing(pdfium.PdfDocument(pdf)) as document:
        return len(document)


def read_each_page(
    pdf: Path, read: Callable[[pdfium.PdfPage], Found], task: str, reporter: Reporter
) -> list[Found]:
    """What `read` finds on each page."""
    count, found = page_count(pdf), []
    advance = reporter.task(task, count)
    for start in range(0, count, _AT_ONCE):
        with PDFIUM, closing(pdfium.PdfDocument(pdf)) as document:
            for at in range(start, min(start + _AT_ONCE, count)):
                found.append(read(document[at]))
                advance(1)
    return found


def page_picture(pdf: bytes, number: int, dpi: int) -> bytes:
    """One page, counted from 1, as a grey PNG."""
    picture = io.BytesIO()
    with (
        PDFIUM,
        closing(pdfium.PdfDocument(pdf)) as document,
        closing(document[number - 1].render(scale=dpi / 72, grayscale=True)) as bitmap,
    ):
        bitmap.to_pil().save(picture, "PNG", compress_level=1)
    return picture.getvalue()
