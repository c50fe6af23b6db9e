"""Joining and splitting the PDFs that the engines make."""

import io
import shutil
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

import pikepdf


def join(parts: Sequence[Path], target: Path) -> None:
    """One PDF of all the parts. Fonts are embedded once for each part."""
    if len(parts) == 1:
        shutil.copyfile(parts[0], target)
        return
    with ExitStack() as stack:
        # From memory, because a large class has more parts than a process may hold open.
        whole, *others = (stack.enter_context(pikepdf.open(io.BytesIO(part.read_bytes()))) for part in parts)
        for other in others:
            whole.pages.extend(other.pages)
        _save(whole, target)


def split(source: Path, counts: Sequence[int], targets: Sequence[Path]) -> None:
    """A PDF for each run of pages, holding only what those pages use."""
    with pikepdf.open(source) as batch:
        pages, start = list(batch.pages), 0
        for count, target in zip(counts, targets, strict=True):
            with pikepdf.new() as single:
                single.pages.extend(pages[start : start + count])
                if title := batch.docinfo.get("/Title"):
                    single.docinfo["/Title"] = str(title)
                _save(single, target, batch.pdf_version)
            start += count


def _save(pdf: pikepdf.Pdf, target: Path, version: str = "") -> None:
    with target.open("wb") as file:
        pdf.save(file, min_version=version, stream_decode_level=pikepdf.StreamDecodeLevel.none)
