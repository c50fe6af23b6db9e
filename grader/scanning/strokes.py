"""Sharing the student's ink out among the cells, and noticing what belongs to none."""

import dataclasses
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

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
_SPECK = 0.9  # mm; a mark that is smaller both ways is dust
_NEAR = 4.0  # mm from a field within which loose ink is taken to be about it
_NOTE = 3.0  # mm; a shorter mark far from every field is no note
_STRIKE = 9.5  # mm; no character has a straight stroke so long


@dataclass(frozen=True, slots=True, eq=False)
class Stroke:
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

    def only(self, chosen: NDArray[np.bool_]) -> "Stroke":
        return Stroke(self.rows[chosen], self.columns[chosen], self.darkness[chosen])

    def picture(self) -> Ink:
        top, left = self.rows.min(), self.columns.min()
        picture = np.zeros((self.rows.max() + 1 - top, self.columns.max() + 1 - left), np.float32)
        picture[self.rows - top, self.columns - left] = self.darkness
        return picture


def joined(strokes: Sequence[Stroke]) -> Stroke:
    rows, columns = np.hstack([each.rows for each in strokes]), np.hstack([each.columns for each in strokes])
    return Stroke(rows, columns, np.hstack([each.darkness for each in strokes]))


@dataclass(slots=True)
class Written:
    """The strokes in each of a field's cells, and the doubts that its ink has raised so far."""

    cells: list[list[Stroke]]
    doubts: set[Doubt] = dataclasses.field(default_factory=set)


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
    written, noted = [Written([[] for _ in field.cells]) for field in fields], False
    owners = [(number, at) for number, field in enumerate(fields) for at in range(len(field.cells))]
    boxes = [fields[number].cells[at].box for number, at in owners]
    cells, crumbs = _cell_map(page, fields, boxes), []
    for stroke in _strokes(page, fields, floor):
        if _is_crumb(stroke, page, floor):
            crumbs.append(stroke)
            continue
        where = cells[stroke.rows, stroke.columns]
        counts = np.bincount(where + 1, minlength=len(boxes) + 1)
        main = int(counts[1:].argmax())
        # A stroke is cut only where it runs through the middle of another cell too.
        homes = [
            int(cell) for cell in np.flatnonzero(counts[1:]) if cell == main or _enters(stroke, boxes[cell])
        ]
        for cell in homes:
            number, at = owners[cell]
            written[number].cells[at].append(stroke.only(where == cell) if len(homes) > 1 else stroke)
        touched = {owners[cell][0] for cell in homes}
        if len(homes) > 2 or (homes and _is_strike(stroke)):
            for number in touched:
                written[number].doubts.add(Doubt.CORRECTED)
        own = [cell for cell, (number, _) in enumerate(owners) if number == owners[main][0]]
        astray = ~np.isin(where, own) & (stroke.darkness > 0.5 * stroke.peak)
        if np.count_nonzero(astray) > 2 or not homes:
            near = touched or _beside(stroke, fields)
            noted |= not near and stroke.size > _NOTE
            for number in near:
                correction = fields[number].correction
                inside = correction and correction.x < stroke.box.centre[0]
                written[number].doubts.add(Doubt.CORRECTED if inside else Doubt.OUTSIDE)
    for crumb in crumbs:  # a pale or dry pen leaves a character in pieces
        if (cell := cells[crumb.rows[0], crumb.columns[0]]) >= 0:
            number, at = owners[cell]
            strokes = written[number].cells[at]
            if any(_touches(crumb, stroke) for stroke in strokes):
                strokes.append(crumb)
    return written, noted


def _cell_map(page: Erased, fields: Sequence[Field], boxes: Sequence[Rect]) -> NDArray[np.int16]:
    """For each pixel, the number of the nearest box within the leeway, or else -1."""
    cells = np.full(page.ink.shape, -1, np.int16)
    for margin in (LEEWAY, LEEWAY / 2, 0):
        for cell, box in enumerate(boxes):
            cells[window(box.grown(margin))] = cell
    for field in fields:  # a digit may lean into the gap of the decimal mark
        if gap := field.decimal_mark:
            middle = cells[window(gap)]
            middle[:] = np.where(middle < 0, middle[:, :1], middle)
    return cells


def _strokes(page: Erased, fields: Sequence[Field], floor: Ink) -> Iterator[Stroke]:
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
            yield Stroke(ys + top + rows.start, xs + left + columns.start, ink[ys + top, xs + left])


def _is_crumb(stroke: Stroke, page: Erased, floor: Ink) -> bool:
    """Whether it could be dust, noise, or what is left of a printed line."""
    dark = stroke.only(stroke.darkness >= 0.4 * stroke.peak)
    if np.count_nonzero(~page.near_lines[dark.rows, dark.columns]) <= 4:
        return True
    # What barely rises above the noise must be the longer to count.
    plain = stroke.peak > 3 * floor[stroke.rows[0], stroke.columns[0]]
    return dark.size <= (_SPECK if plain else 1.7 * _SPECK) and stroke.size < _NOTE


def _touches(crumb: Stroke, stroke: Stroke) -> bool:
    x, y = crumb.box.centre
    nearest = np.hypot(stroke.columns / PER_MM - x, stroke.rows / PER_MM - y).min()
    return bool(nearest < 0.6 + crumb.size / 2)


def _enters(stroke: Stroke, box: Rect) -> bool:
    rows, columns = window(box.grown(-0.3 * min(box.width, box.height)))
    inside = (stroke.rows >= rows.start) & (stroke.rows < rows.stop)
    return bool(np.any(inside & (stroke.columns >= columns.start) & (stroke.columns < columns.stop)))


def _is_strike(stroke: Stroke) -> bool:
    if stroke.box.width < _STRIKE:
        return False
    drawn = (stroke.picture() > 0).view(np.uint8)
    found = cv2.HoughLinesP(
        drawn, 1, np.pi / 180, pixels(_STRIKE / 2), minLineLength=pixels(_STRIKE), maxLineGap=3
    )
    return found is not None and any(
        abs(x2 - x1) >= pixels(_STRIKE) for x1, _, x2, _ in np.reshape(found, (-1, 4))
    )


def _beside(stroke: Stroke, fields: Sequence[Field]) -> set[int]:
    """The fields that loose ink may be about: the nearest, and any that is nearly as near."""
    box = stroke.box
    gaps = [max(field.bounds.y - box.bottom, box.y - field.bounds.bottom) for field in fields]
    return {number for number, gap in enumerate(gaps) if gap < _NEAR and gap < min(gaps) + 1}
