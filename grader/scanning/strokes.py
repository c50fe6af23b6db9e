"""Sharing the student's ink out among the cells, and noticing what belongs to none."""

import dataclasses
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from generator.record.answer_page.geometry import ANSWERS, INDEX, Field, Rect
from grader.scanning.erasing import Erased
from grader.scanning.network import Ink
from grader.scanning.raster import PER_MM, pixels, window
from grader.scanning.results import Doubt, Grey

Places = NDArray[np.intp]

LEEWAY = 1.0  # mm that ink may stray outside the cells

_PALEST = 0.04  # the least darkness that counts as ink, on a page with no noise
_GHOST = 0.1  # the darkness of print that shows through the paper
_SPECK = 0.9  # mm; a mark that is smaller both ways is dust
_DOT = 1.4  # mm; a smaller mark away from the cells says nothing
_NEAR = 4.0  # mm from a field within which loose ink is taken to be about it
_NOTE = 3.0  # mm; a shorter mark far from every field is no note
_STRIKE = 9.5  # mm; no character has a straight stroke so long


@dataclass(frozen=True, slots=True, eq=False)
class InkStroke:
    """A connected piece of ink: its pixels, and how dark each is."""

    rows: Places
    columns: Places
    darkness: Ink

    @property
    def box(self) -> Rect:
        left, top = int(self.columns.min()), int(self.rows.min())
        sides = (left, top, int(self.columns.max()) + 1 - left, int(self.rows.max()) + 1 - top)
        return Rect(*(side / PER_MM for side in sides))

    @property
    def size(self) -> float:
        return max(self.box[2:])

    @property
    def peak(self) -> float:
        return float(self.darkness.max())

    def only(self, chosen: NDArray[np.bool_]) -> "InkStroke":
        return InkStroke(self.rows[chosen], self.columns[chosen], self.darkness[chosen])

    def enters(self, box: Rect) -> bool:
        rows, columns = window(box)
        inside = (self.rows >= rows.start) & (self.rows < rows.stop)
        return bool(np.any(inside & (self.columns >= columns.start) & (self.columns < columns.stop)))

    def picture(self) -> Ink:
        top, left = self.rows.min(), self.columns.min()
        picture = np.zeros((self.rows.max() + 1 - top, self.columns.max() + 1 - left), np.float32)
        picture[self.rows - top, self.columns - left] = self.darkness
        return picture


def joined(strokes: Sequence[InkStroke]) -> InkStroke:
    rows, columns = np.hstack([each.rows for each in strokes]), np.hstack([each.columns for each in strokes])
    return InkStroke(rows, columns, np.hstack([each.darkness for each in strokes]))


@dataclass(slots=True)
class Written:
    """The strokes in each of a field's cells, and the doubts that its ink has raised so far."""

    field: Field
    cells: list[list[InkStroke]]
    doubts: set[Doubt] = dataclasses.field(default_factory=set)
    darkest: float = 0.0

    def outshines(self, stroke: InkStroke) -> bool:
        """Whether the answer is so much darker that the stroke must be rubbed out, or on the paper's back."""
        return stroke.peak < min(_GHOST, self.darkest / 4)

    def reaches(self, box: Rect) -> bool:
        """Whether any of its strokes enters the box."""
        return any(stroke.enters(box) for strokes in self.cells for stroke in strokes)


class _Cell(NamedTuple):
    written: Written
    box: Rect
    strokes: list[InkStroke]


def noise_floor(ink: Ink, bare: Grey) -> Ink:
    """At each pixel, the least darkness that noise does not reach. It is higher where the paper is shaded."""
    area = window(ANSWERS)
    sample = cv2.blur(ink[area][::2] * bare[area][::2], (3, 1))[::3, ::5]
    # Ink only darkens, so the paler side shows the noise alone.
    noise = 3.2 * float(np.median(sample) - np.quantile(sample, 0.12))
    return np.asarray(
        np.float32(max(noise, _PALEST * float(np.median(bare[area][::9, ::9])))) / np.maximum(bare, 1)
    )


def share_out(page: Erased, fields: Sequence[Field], floor: Ink) -> tuple[list[Written], bool]:
    """What is written in each field, and whether there is a note somewhere far from them all."""
    written = [Written(field, [[] for _ in field.cells]) for field in fields]
    cells = [
        _Cell(own, cell.box, strokes)
        for own in written
        for cell, strokes in zip(own.field.cells, own.cells, strict=True)
    ]
    nearest, crumbs, noted = _cell_map(page, fields), [], False
    for stroke in sorted(_strokes(page, fields, floor), key=lambda stroke: -stroke.peak):
        where = nearest[stroke.rows, stroke.columns]
        if _is_crumb(stroke, page, floor):
            crumbs.append(stroke)
        elif where.max() >= 0:
            _place(stroke, where, cells)
        elif stroke.size > _DOT:
            beside = _beside(stroke, written)
            noted |= not beside and stroke.size > _NOTE
            for own in beside:
                if not own.outshines(stroke):
                    correction = own.field.correction
                    inside = correction and correction.x < stroke.box.centre[0]
                    own.doubts.add(Doubt.CORRECTED if inside else Doubt.OUTSIDE)
    for crumb in crumbs:  # a pale or dry pen leaves a character in pieces
        if (at := nearest[crumb.rows[0], crumb.columns[0]]) >= 0:
            own, _, strokes = cells[at]
            if not own.outshines(crumb) and any(_touches(crumb, stroke) for stroke in strokes):
                strokes.append(crumb)
            elif _is_decimal_mark(crumb, own):
                own.doubts.add(Doubt.STRAY)
    return written, noted


def _is_decimal_mark(crumb: InkStroke, own: Written) -> bool:
    """Whether a dot is as dark as the pen, and low between two digits, away from the printed mark."""
    gap, bounds, (x, y) = own.field.decimal_mark, own.field.bounds, crumb.box.centre
    if not gap or abs(x - gap.centre[0]) < gap.width or y < bounds.y + 0.6 * bounds.height:
        return False
    digits = [joined(strokes).box for strokes in own.cells if strokes]
    between = any(before.right - 0.3 < x < after.x + 0.3 for before, after in pairwise(digits))
    return bool(between and np.count_nonzero(crumb.darkness > 0.5 * own.darkest) > 5)


def _place(stroke: InkStroke, where: NDArray[np.int16], cells: Sequence[_Cell]) -> None:
    """Give a stroke to the cell that holds most of it. It is cut only if it runs through another's middle."""
    counts = np.bincount(where[where >= 0])
    main, met = int(counts.argmax()), np.flatnonzero(counts).tolist()
    if cells[main].written.outshines(stroke):
        return
    homes = [at for at in met if at == main or stroke.enters(_middle(cells[at].box))]
    struck = len(homes) > 2 or _is_strike(stroke)
    inside = np.isin(where, [at for at in met if cells[at].written is cells[main].written])
    astray = np.count_nonzero(~inside & (stroke.darkness > 0.5 * stroke.peak)) > 2
    for at in homes:
        own, _, strokes = cells[at]
        strokes.append(stroke.only(where == at) if len(homes) > 1 else stroke)
        own.darkest = max(own.darkest, stroke.peak)
        if struck:
            own.doubts.add(Doubt.CORRECTED)
        if astray:
            own.doubts.add(Doubt.OUTSIDE)


def _cell_map(page: Erased, fields: Sequence[Field]) -> NDArray[np.int16]:
    """For each pixel, the number on the page of the nearest cell within the leeway, or else -1."""
    nearest = np.full(page.ink.shape, -1, np.int16)
    for margin in (LEEWAY, LEEWAY / 2, 0):
        for number, cell in enumerate(cell for field in fields for cell in field.cells):
            nearest[window(cell.box.grown(margin))] = number
    for field in fields:  # a digit may lean into the gap of the decimal mark
        if gap := field.decimal_mark:
            middle = nearest[window(gap)]
            middle[:] = np.where(middle < 0, middle[:, :1], middle)
    return nearest


def _strokes(page: Erased, fields: Sequence[Field], floor: Ink) -> Iterator[InkStroke]:
    # The headings above the answers and the code below them are printed; the margins are not.
    areas = [Rect(ANSWERS.x, ANSWERS.y - 2.5, ANSWERS.width + 3, ANSWERS.height + 5.5)]
    areas += [field.bounds.grown(0.5) for field in fields if field.part == INDEX]
    for rows, columns in map(window, areas):
        ink = page.ink[rows, columns]
        soft = cv2.GaussianBlur(ink, (3, 3), 0)
        # Compression and sharpening leave ripples beside anything dark, which are no pale ink.
        least = np.maximum(0.2 * cv2.dilate(soft, np.ones((9, 9), np.uint8)), floor[rows, columns])
        _, labels, stats, _ = cv2.connectedComponentsWithStats((soft > least).view(np.uint8))
        for label in np.flatnonzero(stats[1:, cv2.CC_STAT_AREA] > 8) + 1:
            left, top, width, height, _ = stats[label]
            ys, xs = np.nonzero(labels[top : top + height, left : left + width] == label)
            yield InkStroke(ys + top + rows.start, xs + left + columns.start, ink[ys + top, xs + left])


def _is_crumb(stroke: InkStroke, page: Erased, floor: Ink) -> bool:
    """Whether it could be dust, noise, or what is left of a printed line."""
    dark = stroke.only(stroke.darkness >= 0.4 * stroke.peak)
    if np.count_nonzero(~page.near_lines[dark.rows, dark.columns]) <= 4:
        return True
    # What barely rises above the noise must be the longer to count.
    plain = stroke.peak > 3 * floor[stroke.rows[0], stroke.columns[0]]
    return dark.size <= (_SPECK if plain else 1.7 * _SPECK) and stroke.size < _NOTE


def _touches(crumb: InkStroke, stroke: InkStroke) -> bool:
    x, y = crumb.box.centre
    nearest = np.hypot(stroke.columns / PER_MM - x, stroke.rows / PER_MM - y).min()
    return bool(nearest < 0.6 + crumb.size / 2)


def _middle(box: Rect) -> Rect:
    return box.grown(-0.3 * min(box.width, box.height))


def _is_strike(stroke: InkStroke) -> bool:
    if stroke.box.width < _STRIKE:
        return False
    drawn = (stroke.picture() > 0).view(np.uint8)
    found = cv2.HoughLinesP(
        drawn, 1, np.pi / 180, pixels(_STRIKE / 2), minLineLength=pixels(_STRIKE), maxLineGap=3
    )
    return found is not None and any(
        abs(x2 - x1) >= pixels(_STRIKE) for x1, _, x2, _ in np.reshape(found, (-1, 4))
    )


def _beside(stroke: InkStroke, written: Sequence[Written]) -> list[Written]:
    """The fields that loose ink may be about: the nearest, and any that is nearly as near."""
    box = stroke.box
    gaps = [max(own.field.bounds.y - box.bottom, box.y - own.field.bounds.bottom, -1) for own in written]
    return [own for own, gap in zip(written, gaps, strict=True) if gap < min(_NEAR, min(gaps) + 1)]
