"""Joining and splitting the PDFs that the engines make."""

import io
import shutil
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from itertools import accumulate, pairwise, starmap
from pathlib import Path

import pikepdf


def join(parts: Sequence[Path], target: Path) -> None:
    """One PDF of all the parts. Fonts are embedded once for each part."""
    if len(parts) == 1:
        shutil.copyfile(parts[0], target)
        return
    with ExitStack() as stack:
        whole = stack.enter_context(pikepdf.new())
        tree = whole.Root.Pages
        for part in parts:
            # From memory, because a large class has more parts than a process may hold open.
            batch = stack.enter_context(pikepdf.open(io.BytesIO(part.read_bytes())))
            # The page tree is built here: `pages.extend` takes time in the square of the number of pages.
            for page in batch.pages:
                copy = whole.copy_foreign(page.obj)
                copy.Parent = tree
                tree.Kids.append(copy)
        tree.Count = len(tree.Kids)
        _save(whole, batch, target)


def split(source: Path, counts: Sequence[int], targets: Sequence[Path]) -> None:
    """A PDF for each run of pages, holding only what those pages use."""
    runs = starmap(range, pairwise(accumulate(counts, initial=0)))
    extract(source, zip(runs, targets, strict=True))


def extract(source: Path, files: Iterable[tuple[Sequence[int], Path]]) -> None:
    """A PDF for each list of pages, which count from 0. Of the document's own data, it has only the title."""
    with pikepdf.open(source) as whole:
        pages = list(whole.pages)
        for numbers, target in files:
            with pikepdf.new() as single:
                single.pages.extend(pages[number] for number in numbers)
                _save(single, whole, target)


def _save(pdf: pikepdf.Pdf, source: pikepdf.Pdf, target: Path) -> None:
    if title := source.docinfo.get("/Title"):
        pdf.docinfo["/Title"] = str(title)
    as_they_are = pikepdf.StreamDecodeLevel.none
    with target.open("wb") as file:
        pdf.save(file, deterministic_id=True, min_version=source.pdf_version, stream_decode_level=as_they_are)
