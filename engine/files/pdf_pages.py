"""A PDF's pages as pictures."""

import io
import threading
from contextlib import closing

import pypdfium2 as pdfium

PDFIUM = threading.RLock()  # the library crashes if two threads use it at once, even for different files


def page_count(pdf: bytes) -> int:
    with PDFIUM, closing(pdfium.PdfDocument(pdf)) as document:
        return len(document)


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
