"""Erasing what was printed, so that only the student's ink is left."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from generator.record.answer_page.geometry import ANSWERS, CODES, CORRECTION_HEADING, INDEX, Field, Rect
from grader.scanning.network import Ink
from grader.scanning.raster import PER_MM, pixels, window

_SPREAD = 6  # pixels to each side of a printed line that blur may darken
_CORE = 2  # and those where a pen's stroke cannot be told from it
_PIECE = 10.0  # mm of a line that are taken to be equally dark
_MARGIN = 0.6  # mm round printed words
_WORD_SPACE = 2.0  # mm; no gap in a printed symbol is as wide
_TALLEST_CAPTION = 2.8  # mm


class Erased(NamedTuple):
    """`lost` holds the parts whose lines cannot be seen, and `marked` those with ink on a tick's caption.

    `overwritten` has each part's lines that have ink along them.
    """

    ink: Ink
    near_lines: NDArray[np.bool_]
    lost: set[str]
    marked: set[str]
    overwritten: dict[str, list[Rect]]


class _Line(NamedTuple):
    upright: bool
    at: float
    start: float
    end: float

    @property
    def box(self) -> Rect:
        length = self.end - self.start
        return Rect(self.at, self.start, 0, length) if self.upright else Rect(self.start, self.at, length, 0)

    def strip(self, image: NDArray[np.generic], spread: int, beyond: int = 0) -> NDArray[np.float32]:
        """A view of the pixels along it, turned so that it lies level."""
        middle = round(self.at * PER_MM)
        along = slice(pixels(self.start) - beyond, pixels(self.end) + beyond)
        return (image.T if self.upright else image)[middle - spread : middle + spread, along]  # type: ignore[return-value]


def erased(ink: Ink, fields: Sequence[Field]) -> Erased:
    """Each line is measured where it lies, since printers, copiers and cameras make them unlike."""
    lines = {field.part: {line for box in field.boxes for line in _lines(box)} for field in fields}
    profiles = {line: _profile(line.strip(ink, _SPREAD, -3)) for own in lines.values() for line in own}
    usual = np.median(list(profiles.values()), axis=0).astype(np.float32)
    # What is far broader than the other lines is a blot, and must not be erased with them.
    broadest = 2 * cv2.dilate(usual, np.ones((5, 1), np.uint8)).ravel() + 0.04
    printed = {upright: np.zeros_like(ink) for upright in (False, True)}
    near = np.zeros(ink.shape, bool)
    for line, profile in profiles.items():
        strip = line.strip(printed[line.upright], _SPREAD, 3)
        np.maximum(strip, np.minimum(profile, broadest)[:, None], out=strip)
        line.strip(near, _CORE + 2, _CORE + 2)[:] = True
    expected = cv2.dilate(printed[False] + printed[True], np.ones((3, 3), np.uint8))
    left = np.asarray(np.maximum(ink - 1.2 * expected, 0), np.float32)
    for line in profiles:
        line.strip(left, _CORE, _CORE)[:] = 0
    weights = {
        line: line.strip(ink, _SPREAD, -5).sum(axis=0) - profile.sum() for line, profile in profiles.items()
    }
    # A line is ragged on a photocopy, and more so in black and white.
    ragged = max(0.2 * usual.sum() + 0.35, 2 * np.quantile(np.hstack(list(weights.values())), 0.92))
    for line in sorted(profiles):
        _bridge(line.strip(left, _SPREAD), line.strip(ink, _SPREAD))
        if (heavier := weights[line] > ragged).any():
            _recover(line.strip(left, _SPREAD, -5), line.strip(ink, _SPREAD, -5), profiles[line], heavier)
    for box in _words(fields, ink):
        left[window(box)] = 0
    least = max(0.3 * float(usual.sum()), 0.08)
    lost = {
        field.part
        for field in fields
        if any(
            np.mean([profiles[line].sum() > least for line in _lines(cell.box)]) < 0.7 for cell in field.cells
        )
    }
    marked = {field.part for field in fields if any(_is_marked(box, ink) for box in field.captions)}
    overwritten = {part: [line.box for line in own if _swells(line, ink)] for part, own in lines.items()}
    return Erased(left, near, lost, marked, overwritten)


def _is_marked(caption: Rect, ink: Ink) -> bool:
    """Whether a caption is taller than print, as it is when it is crossed or underlined."""
    darkest = np.sort(ink[window(caption.grown(_MARGIN / 2))], axis=1)[:, -4]  # dust is narrower
    rows = np.flatnonzero(darkest > 0.35 * darkest.max())
    return bool(darkest.max() > 0.15 and rows[-1] - rows[0] + 1 > _TALLEST_CAPTION * PER_MM)


def _swells(line: _Line, ink: Ink) -> bool:
    """Whether a stretch of a line is heavier than the rest, as it is where a 1 is written along it."""
    weights = np.sort(line.strip(ink, _SPREAD, -3).sum(axis=0))
    return bool(weights[len(weights) * 7 // 10] > 1.5 * weights[len(weights) // 10] + 0.6)


def _lines(box: Rect) -> Iterator[_Line]:
    count = int(box.width // _PIECE) + 1
    for at in (box.y, box.bottom):
        for n in range(count):
            yield _Line(False, at, box.x + n * box.width / count, box.x + (n + 1) * box.width / count)
    for at in (box.x, box.right):
        yield _Line(True, round(at, 2), box.y, box.bottom)


def _profile(strip: Ink) -> Ink:
    """The darkness across a line where nothing is written on it. It can only fall away from the middle."""
    profile = np.maximum(np.sort(strip, axis=1)[:, strip.shape[1] * 3 // 10], 0)
    peak = _SPREAD - 2 + int(profile[_SPREAD - 2 : _SPREAD + 2].argmax())
    profile[peak:] = np.minimum.accumulate(profile[peak:])
    profile[: peak + 1] = np.minimum.accumulate(profile[peak::-1])[::-1]
    return np.asarray(profile, np.float32)


def _bridge(left: Ink, original: Ink) -> None:
    """Mend the strokes that cross a line: those with ink on both sides of it."""
    inner, outer = _SPREAD - _CORE, _SPREAD + _CORE
    sides = np.stack([left[inner - 2 : inner].max(axis=0), left[outer : outer + 2].max(axis=0)])
    above, below = cv2.dilate(sides, np.ones((1, 5), np.uint8))
    middle = slice(inner - 1, outer + 1)
    left[middle] = np.maximum(left[middle], np.minimum(np.minimum(above, below), original[middle]))


def _recover(left: Ink, original: Ink, profile: Ink, heavier: NDArray[np.bool_]) -> None:
    """Bring back the strokes that run along a line, as the foot of a 2 does, and make it `heavier`."""
    extra = np.maximum(original - profile[:, None], 0) / (1 - 0.7 * profile[:, None])
    np.maximum(left, cv2.blur(extra, (1, 3)) * heavier, out=left)


def _symbol(field: Field, ink: Ink) -> Rect:
    """As much of its room as the symbol takes: from the right, up to the first wide gap."""
    room = field.symbol.grown(_MARGIN)
    darkest = ink[window(room)].max(axis=0)[::-1]
    inked = np.hstack([pixels(_MARGIN), np.flatnonzero(darkest > max(0.2 * darkest.max(), 0.1))])
    last = inked[np.argmax(np.diff(inked, append=np.inf) > pixels(_WORD_SPACE))]
    width = float(last) / PER_MM + _MARGIN
    return room._replace(x=room.right - width, width=width)


def _words(fields: Sequence[Field], ink: Ink) -> Iterator[Rect]:
    # Staples and punched holes reach the labels.
    yield Rect(0, ANSWERS.y - 3, fields[0].label.right + _MARGIN, ANSWERS.height + 6)
    yield CODES[1].grown(2)
    yield CORRECTION_HEADING._replace(y=CORRECTION_HEADING.y - 0.3).grown(_MARGIN)
    for field in fields:
        yield from (box.grown(_MARGIN / 2) for box in field.captions)
        if field.part != INDEX:
            yield _symbol(field, ink)
        if field.unit:
            yield field.unit.grown(_MARGIN)
        if gap := field.decimal_mark:
            yield Rect(gap.x + 0.3, gap.bottom - 2.8, gap.width - 0.6, 3.7)
        if field.part == INDEX:
            for before, after in pairwise(cell.box for cell in field.cells):
                yield Rect(before.right, before.y, after.x - before.right, before.height)
