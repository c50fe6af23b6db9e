"""Opening scans and photos a page at a time, so that memory does not grow with their number."""

import math
import os
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pi_heif
import pypdfium2 as pdfium
from PIL import Image, ImageOps, UnidentifiedImageError

from engine.errors import KolokvijumError
from engine.files.pdf_pages import PDFIUM
from grader.scanning.results import Grey

MAX_FILE_BYTES = 2 * 1024**3
MAX_PAGES = 40_000
MAX_PIXELS = 100_000_000

_FORMATS = ("JPEG", "PNG", "TIFF", "HEIF")
_LITTER = ("thumbs.db", "desktop.ini", "__macosx")  # what file managers leave in folders
_USUAL_SIDE, _LONGEST_SIDE = 2339, 3600  # pixels: A4 at 200 dpi, and at a little over 300
_AGAIN = "Scan it or copy it again."

pi_heif.register_heif_opener()


@dataclass(frozen=True, slots=True)
class PageSource:
    """Page `number`, from 1, of the `count` in a file."""

    path: Path
    number: int = 1
    count: int = 1

    def __str__(self) -> str:
        return f"{self.path}, page {self.number}" if self.count > 1 else str(self.path)


class DamagedError(KolokvijumError):
    """A file or a page that cannot be opened. It is returned, not raised, so the others are still read."""


def list_pages(paths: Iterable[Path]) -> tuple[list[PageSource], list[DamagedError]]:
    """Every page in these files and folders, and each file that cannot be opened. No picture is decoded.

    A path that does not exist is refused, and so is whatever passes a limit.
    """
    pages: list[PageSource] = []
    damaged: list[DamagedError] = []
    for path in _files(paths, damaged):
        count = 0
        try:
            for count, size in enumerate(_sizes(path), 1):
                if math.prod(size) > MAX_PIXELS:
                    raise _too_large(f"{path}, page {count}" if count > 1 else str(path))
                if len(pages) + count > MAX_PAGES:
                    cause = f"with this file there are more than {MAX_PAGES:,} pages, which is the limit"
                    raise KolokvijumError(str(path), cause, "Scan the files in several runs.")
            if not count:
                damaged.append(DamagedError(str(path), "it has no pages", _AGAIN))
        except KolokvijumError:
            raise
        except Exception as error:  # decoders raise all kinds
            damaged.append(_damaged(f"{path}, after page {count}" if count else str(path), error))
        pages += [PageSource(path, number, count) for number in range(1, count + 1)]
    return pages, damaged


def load(source: PageSource) -> Grey | DamagedError:
    """One page in greys, turned as its camera asks."""
    try:
        if _is_pdf(source.path):
            with PDFIUM, closing(pdfium.PdfDocument(source.path)) as document:
                return _rendered(document[source.number - 1])
        with _opened(source.path) as picture:
            if source.count > 1:
                picture.seek(source.number - 1)
            if math.prod(picture.size) > MAX_PIXELS:
                raise _too_large(str(source))
            shrink = max(max(picture.size) // 3000, 1)
            picture.draft("L", (max(picture.width // shrink, 1), max(picture.height // shrink, 1)))
            picture.getexif()  # older Pillow cannot read a TIFF's tags once it is loaded
            picture.load()
            return _grey(ImageOps.exif_transpose(picture) or picture)
    except Exception as error:  # decoders raise all kinds
        return _damaged(str(source), error)


def _files(paths: Iterable[Path], damaged: list[DamagedError]) -> list[Path]:
    """Each file once. A folder's are in the order in which a person would count them."""
    found: dict[str, Path] = {}
    for path in paths:
        if not os.path.exists(path):  # noqa: PTH110, since Path.exists raises on a name that is too long
            raise KolokvijumError(str(path), "there is no such file or folder", "Check the name.")
        for file in _walked(path, damaged, set()):
            found.setdefault(os.path.realpath(file), file)
    return list(found.values())


def _walked(path: Path, damaged: list[DamagedError], entered: set[Path]) -> Iterator[Path]:
    try:
        if path.is_dir():
            if path.resolve() not in entered:  # a link may lead back up
                entered.add(path.resolve())
                for entry in sorted(path.iterdir(), key=_counting_order):
                    if not entry.name.startswith(".") and entry.name.lower() not in _LITTER:
                        yield from _walked(entry, damaged, entered)
        elif not path.is_file():
            damaged.append(DamagedError(str(path), "it is not an ordinary file", "Name a file or a folder."))
        elif path.stat().st_size > MAX_FILE_BYTES:
            cure = "Split it, or scan in grey at 200 dpi."
            raise KolokvijumError(str(path), "the file is larger than 2 GB, which is the limit", cure)
        else:
            yield path
    except OSError as error:
        damaged.append(_damaged(str(path), error))


def _counting_order(path: Path) -> tuple[str, str]:
    return re.sub(r"\d+", lambda number: number[0].zfill(12), path.name.casefold()), path.name


def _is_pdf(path: Path) -> bool:
    with path.open("rb") as file:
        start = file.read(1024)
    return b"%PDF-" in start and not start.startswith((b"\xff\xd8", b"\x89PNG", b"II*\0", b"MM\0*", b"PK"))


@contextmanager
def _opened(path: Path) -> Iterator[Image.Image]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of odd tags, and of sizes that are within our own limit
        try:
            with Image.open(path, formats=_FORMATS) as picture:
                yield picture
        except Image.DecompressionBombError as error:
            raise _too_large(str(path)) from error


def _sizes(path: Path) -> Iterator[tuple[int, int]]:
    """Each page's size in pixels. In a PDF it is that of the page's largest picture."""
    if _is_pdf(path):
        for start in range(0, MAX_PAGES + 1, 20):
            # A document keeps all that it has read until it is closed.
            with PDFIUM, closing(pdfium.PdfDocument(path)) as document:
                count = len(document)
                sizes = [_pdf_size(document, at) for at in range(start, min(start + 20, count))]
            yield from sizes
            if start + 20 >= count:
                return
    with _opened(path) as picture:
        yield picture.size
        # A JPEG's further frames are previews and depth maps, and a PNG's are an animation.
        while picture.format in ("TIFF", "HEIF"):
            try:
                picture.seek(picture.tell() + 1)
            except EOFError:
                return
            yield picture.size


def _pdf_size(document: pdfium.PdfDocument, at: int) -> tuple[int, int]:
    if len(document) > MAX_PAGES:  # it will be refused, and need not be read first
        return 0, 0
    try:
        with closing(document[at]) as page:
            return _largest_picture(page)
    except pdfium.PdfiumError:  # the page is named when it is loaded
        return 0, 0


def _largest_picture(page: pdfium.PdfPage) -> tuple[int, int]:
    pictures = page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE])
    return max((picture.get_px_size() for picture in pictures), key=math.prod, default=(0, 0))


def _rendered(page: pdfium.PdfPage) -> Grey:
    """A scan is taken pixel for pixel, since smoothing would hide that it is black and white."""
    own = max(_largest_picture(page))
    scanned = own >= _USUAL_SIDE / 2
    side = own / math.ceil(own / _LONGEST_SIDE) if scanned else _USUAL_SIDE
    # The size is rounded up, so a hair less keeps it from gaining a pixel.
    scale = (side - 0.01) / max(page.get_size())
    bitmap = page.render(scale, grayscale=True, no_smoothimage=scanned)
    return np.array(bitmap.to_pil().convert("L"))


def _grey(picture: Image.Image) -> Grey:
    if picture.mode.startswith(("I", "F")):  # more than 8 bits, which a plain conversion would clip to white
        deep = np.asarray(picture, np.float32)
        return np.asarray(np.clip(deep * (255 / max(float(deep.max()), 1e-6)), 0, 255), np.uint8)
    if "A" in picture.getbands() or "transparency" in picture.info:
        picture = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture.convert("RGBA"))
    return np.array(picture.convert("L"))


def _too_large(place: str) -> KolokvijumError:
    cause = f"the picture has more than {MAX_PIXELS // 10**6} megapixels, which is the limit"
    return KolokvijumError(place, cause, "Scan at 200 or 300 dpi, or lower the camera's resolution.")


def _damaged(place: str, error: Exception) -> DamagedError:
    if isinstance(error, KolokvijumError):
        return DamagedError(place, error.cause, error.cure)
    if isinstance(error, UnidentifiedImageError):
        cure = "If it holds answer pages, save them in one of those formats."
        return DamagedError(place, "it is not a PDF, TIFF, JPEG, PNG or HEIC file, or it is damaged", cure)
    if isinstance(error, OSError) and error.strerror:
        return DamagedError(place, f"it cannot be opened ({error.strerror})", "Check that you may read it.")
    if isinstance(error, pdfium.PdfiumError) and "password" in str(error).lower():
        return DamagedError(place, "it is locked with a password", "Save a copy without one.")
    return DamagedError(place, "it is damaged or cut short", _AGAIN)
