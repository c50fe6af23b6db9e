"""Pieces of scanned pages, cut out to be shown to a person."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from PIL import Image

from generator.record.answer_page.geometry import ANSWERS, PAGE, Rect

_QUALITY = 65
_RULE = 190  # the grey between two pieces


@dataclass(frozen=True, slots=True)
class Clip:
    """A `box` of the scanned `page`, whose picture is `file`; with no box, all of it."""

    page: str
    file: Path
    box: Rect | None = None


@lru_cache(maxsize=4)
def _opened(file: Path, width: int) -> Image.Image:
    """The page at least `width` pixels wide. A JPEG is decoded faster at half its size."""
    with Image.open(file, formats=("JPEG",)) as picture:
        picture.draft("L", (width, 1))
        return picture.convert("L")


def _piece(clip: Clip, per_mm: float) -> Image.Image:
    width = round(ANSWERS.grown(3).width * per_mm)
    try:
        page = _opened(clip.file, round(PAGE.width * per_mm))
    except (OSError, ValueError):  # the reading outlives its picture
        return Image.new("L", (width, round(14 * per_mm)), _RULE)
    if box := clip.box:
        scale = page.width / PAGE.width
        left, top, right, bottom = (round(mm * scale) for mm in (box.x, box.y, box.right, box.bottom))
        page, width = page.crop((left, top, right, bottom)), round(box.width * per_mm)
    return page.resize((width, max(round(page.height * width / page.width), 1)), Image.Resampling.BICUBIC)


def stacked(clips: Sequence[Clip], per_mm: float) -> tuple[bytes, float, list[float]]:
    """One JPEG of the clips, each under the last, with its width and the depth of each one's foot in mm."""
    pieces = [_piece(clip, per_mm) for clip in clips]
    size = (max(piece.width for piece in pieces), sum(piece.height + 1 for piece in pieces) - 1)
    whole, top, feet = Image.new("L", size, _RULE), 0, []
    for piece in pieces:
        whole.paste(piece, (0, top))
        feet.append((top + piece.height) / per_mm)
        top += piece.height + 1
    whole.save(jpeg := io.BytesIO(), "JPEG", quality=_QUALITY, optimize=True)
    return jpeg.getvalue(), whole.width / per_mm, feet
