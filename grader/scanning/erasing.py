"""Erasing what was printed, so that only the student's ink is left."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from generator.answer_page.geometry import ANSWERS, CORRECTION_HEADING, INDEX, Field, Rect
from grader.scanning.network import Ink
from grader.scanning.raster import PER_MM, pixels, window

_SPREAD = 6  # pixels to each side of a printed line that blur may darken
_CORE = 2  # and those where a pen's stroke cannot be told from it
_PIECE = 10.0  # mm of a line that are taken to be equally dark
_MARGIN = 0.6  # mm round printed words


class Erased(NamedTuple):
    """`lost` holds the parts whose lines cannot be seen, and `overwritten` those with ink along a line."""

    ink: Ink
    near_lines: NDArray[np.bool_]
    lost: set[str]
    overwritten: set[str]


class _Line(NamedTuple):
    upright: bool
    at: float
    start: float
    end: float

    def strip(self, image: NDArray[np.generic], spread: int, beyond: int = 0) -> NDArray[np.float32]:
        """A view of the pixels along it, turned so that it lies level."""
        middle = round(self.at * PER_MM)
        along = slice(pixels(self.start) - beyond, pixels(self.end) + beyond)
        return (image.T if self.upright else image)[middle - spread : middle + spread, along]  # type: ignore[return-value]


def erased(ink: Ink, fields: Sequence[Field]) -> Erased:
    """Each line is measured where it lies, since printers, copiers and cameras make them unlike."""
    printed = {upright: np.zeros_like(ink) for upright in (False, True)}
    near, darkness, overwritten = np.zeros(ink.shape, bool), {}, set()
    lines = {field.part: {line for box in field.boxes for line in _lines(box)} for field in fields}
    for part, own in lines.items():
        for line in own:
            strip = line.strip(ink, _SPREAD, -3)
            profile = _profile(strip)
            darkness[line] = float(profile.sum())
            mine = line.strip(printed[line.upright], _SPREAD, 3)
            np.maximum(mine, profile[:, None], out=mine)
            line.strip(near, _CORE + 2, _CORE + 2)[:] = True
            weights = np.sort(strip.sum(axis=0))
            if weights[len(weights) * 7 // 10] > 1.5 * weights[len(weights) // 10] + 0.6:
                overwritten.add(part)
    expected = cv2.dilate(printed[False] + printed[True], np.ones((3, 3), np.uint8))
    left = np.asarray(np.maximum(ink - 1.2 * expected, 0), np.float32)
    everything = [line for own in lines.values() for line in own]
    for line in everything:
        line.strip(left, _CORE, _CORE)[:] = 0
    for line in sorted(everything):
        _bridge(line.strip(left, _SPREAD), line.strip(ink, _SPREAD))
    for box in _words(fields):
        left[window(box)] = 0
    least = max(0.3 * float(np.median(list(darkness.values()))), 0.08)
    lost = {
        field.part
        for field in fields
        if any(np.mean([darkness[line] > least for line in _lines(cell.box)]) < 0.7 for cell in field.cells)
    }
    return Erased(left, near, lost, overwritten)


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


def _words(fields: Sequence[Field]) -> Iterator[Rect]:
    # The labels' column is where holes are punched, too.
    yield Rect(0, ANSWERS.y - 3, fields[0].label.right, ANSWERS.height + 6)
    yield CORRECTION_HEADING._replace(y=CORRECTION_HEADING.y - 0.3).grown(_MARGIN)
    for field in fields:
        yield field.symbol.grown(_MARGIN)
        yield from (box.grown(_MARGIN / 2) for box in field.captions)
        if field.unit:
            yield field.unit.grown(_MARGIN)
        if gap := field.decimal_mark:
            yield Rect(gap.x + 0.3, gap.bottom - 2.8, gap.width - 0.6, 3.7)
        if field.part == INDEX:
            for before, after in pairwise(cell.box for cell in field.cells):
                yield Rect(before.right, before.y, after.x - before.right, before.height)
