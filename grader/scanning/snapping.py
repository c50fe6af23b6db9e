"""Taking a page's curl out, by following each field's printed lines to where they really are."""

from collections import defaultdict
from collections.abc import Sequence

import cv2
import numpy as np
from numpy.typing import NDArray

from generator.record.answer_page.geometry import Field, Rect
from grader.scanning.network import Ink
from grader.scanning.raster import PER_MM, SIZE, ink_of, paper, pixels
from grader.scanning.results import Grey

Numbers = NDArray[np.float64]

_REACH = pixels(5)  # how far a line is looked for: less than half of the way to the next row's
_SHIFTS = np.arange(-_REACH, _REACH + 1)
_STIFFNESS = 0.02  # the cost of a shift that changes by one pixel from a cell to the next, squared
_LONGEST = 16.0  # mm of a long box that are followed as one piece
_GRID = 8  # pixels between the points at which the page's shift is worked out


def flattened(image: Grey, fields: Sequence[Field]) -> Grey:
    """The straightened page, bent so that each field's lines are where they were printed."""
    ink = np.maximum(ink_of(image, paper(image)), 0)
    columns, rows = (np.arange(_GRID / 2, side, _GRID) for side in SIZE)
    fields = sorted(fields, key=lambda field: field.bounds.y)
    heights = np.array([field.bounds.centre[1] * PER_MM for field in fields])
    shifts = np.array([_followed(ink, field, columns) for field in fields])
    _lengthen(shifts, fields, heights, columns)
    # Between two fields, the shift passes evenly from the one's to the other's.
    edges = [edge * PER_MM for field in fields for edge in (field.bounds.y - 0.3, field.bounds.bottom + 0.3)]
    shares = np.array([np.interp(rows, edges, np.repeat(one, 2)) for one in np.eye(len(fields))])
    coarse = np.tensordot(shares.T, shifts, 1).astype(np.float32)
    places = np.asarray(cv2.resize(coarse, SIZE, interpolation=cv2.INTER_LINEAR), np.float32)
    places[..., 0] += np.arange(SIZE[0], dtype=np.float32)
    places[..., 1] += np.arange(SIZE[1], dtype=np.float32)[:, None]
    return np.asarray(
        cv2.remap(image, places[..., 0], places[..., 1], cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
    )


def _lengthen(shifts: Numbers, fields: Sequence[Field], heights: Numbers, columns: Numbers) -> None:
    """A short row says nothing of the paper beside it, so there it is made to bend as longer rows do."""
    starts = np.searchsorted(columns, [field.bounds.x * PER_MM - _REACH for field in fields])
    ends = np.searchsorted(
        columns, [max(box.right for box in field.boxes) * PER_MM + _REACH for field in fields]
    )
    for row in np.argsort(starts - ends)[1:]:
        for edge, beyond, longer in (
            (ends[row], slice(ends[row], None), ends > ends[row] + 8),
            (starts[row], slice(starts[row]), starts < starts[row] - 8),
        ):
            if longer.any():
                weights = np.array(
                    [np.interp(heights[row], heights[longer], one) for one in np.eye(longer.sum())]
                )
                others = np.tensordot(weights, shifts[longer], 1)
                shifts[row, beyond] = others[beyond] + shifts[row, edge] - others[edge]


def _followed(ink: Ink, field: Field, columns: Numbers) -> Numbers:
    """How far right and down the field's row has moved, in pixels, at each of the `columns`."""
    stacked: dict[float, list[Rect]] = defaultdict(list)  # ticks that wrap stand one above another
    for box in field.boxes:
        stacked[box.x].append(box)
    pieces = [
        [Rect(box.x + n * box.width / count, box.y, box.width / count, box.height) for box in boxes]
        for boxes in stacked.values()
        for count in [int(boxes[0].width // _LONGEST) + 1]
        for n in range(count)
    ]
    piece_xs = np.array([boxes[0].centre[0] * PER_MM for boxes in pieces])
    # The two sides of a long box are far apart, and a curl moves each by its own amount.
    sides = [
        (boxes, edges)
        for boxes in stacked.values()
        for both in [[boxes[0].x, boxes[0].right]]
        for edges in ([both] if boxes[0].width < _LONGEST else [both[:1], both[1:]])
    ]
    side_xs = np.array([np.mean(edges) * PER_MM for _, edges in sides])

    def level_fit(box: Rect, right: float, slack: float) -> Numbers:
        fit = _fit(ink, (box.y, box.bottom), box.x - slack, box.right + slack, right)
        return fit * _sided(ink, box, right) if field.kind == "tick" else fit

    def downwards(rights: Numbers, slack: float) -> Numbers:
        fits = [
            np.mean([level_fit(box, right, slack) for box in boxes], 0)
            for boxes, right in zip(pieces, rights, strict=True)
        ]
        return _smoothest(np.array(fits), piece_xs)

    downs = np.interp(side_xs, piece_xs, downwards(np.zeros(len(pieces)), 2))
    fits = [
        np.mean([_fit(ink.T, edges, box.y + 0.4, box.bottom - 0.4, down) for box in boxes], 0)
        for (boxes, edges), down in zip(sides, downs, strict=True)
    ]
    rights = _smoothest(np.array(fits), side_xs)
    downs = downwards(np.interp(piece_xs, side_xs, rights), -0.4)
    return np.stack([_spread(columns, side_xs, rights), _spread(columns, piece_xs, downs)], axis=1)


def _fit(ink: Ink, lines: Sequence[float], start: float, end: float, along: float) -> Numbers:
    """For each shift, how well level `lines` from `start` to `end` mm lie on thin lines of the page."""
    first = max(pixels(start) + round(along), 0)
    span, side = slice(first, first + pixels(end - start)), 4
    ridges = []
    for line in lines:
        top = int(line * PER_MM - 0.5) - _REACH - side
        strip = ink[top : top + len(_SHIFTS) + 2 * side + 1, span]
        # A printed line runs the whole way, and handwriting does not, so the paler half speaks for it.
        profile = np.sort(strip, axis=1)[:, : strip.shape[1] * 2 // 3].mean(axis=1)
        part = (line * PER_MM - 0.5) % 1
        profile = np.convolve(profile[:-1] * (1 - part) + profile[1:] * part, (0.25, 0.5, 0.25), "same")
        ridges.append(np.maximum(profile[side:-side] - (profile[: -2 * side] + profile[2 * side :]) / 2, 0))
    return np.asarray(np.mean(ridges, axis=0) + np.min(ridges, axis=0), np.float64)


def _sided(ink: Ink, box: Rect, along: float) -> Numbers:
    """For each shift, the share of a box's height that has ink beside it.

    The gap between two rows may be just as high as a tick's box, but it has no sides.
    """
    height, top = pixels(box.height), pixels(box.y) - _REACH
    first = max(pixels(box.x - 1.5) + round(along), 0)
    rows = ink[top : top + len(_SHIFTS) + height - 1, first : first + pixels(box.width + 3)].max(axis=1)
    inked = rows > 0.4 * np.quantile(rows, 0.75)
    return np.asarray(np.convolve(inked, np.ones(height) / height, "valid") ** 2, np.float64)


def _smoothest(fits: Numbers, xs: Numbers) -> Numbers:
    """A shift for each piece, such that they fit well and bend little: Viterbi's algorithm."""
    fits = np.minimum(fits / max(float(np.median(fits.max(axis=1))), 0.02), 1.5)
    gains = fits - 0.15 * (_SHIFTS / _REACH) ** 2
    bends = _STIFFNESS * np.subtract.outer(_SHIFTS, _SHIFTS) ** 2
    best, choices = gains[0], []
    for gain, distance in zip(gains[1:], np.diff(xs), strict=True):
        totals = best - bends / max(distance / pixels(7.5), 1) ** 2
        choices.append(totals.argmax(axis=1))
        best = totals.max(axis=1) + gain
    path = [int(best.argmax())]
    for choice in reversed(choices):
        path.append(int(choice[path[-1]]))
    return np.array([_peak(fit, at) - _REACH for fit, at in zip(fits, reversed(path), strict=True)])


def _peak(fit: Numbers, at: int) -> float:
    """The top of the parabola through the three values round `at`."""
    if not 0 < at < len(fit) - 1 or (curve := 2 * fit[at] - fit[at - 1] - fit[at + 1]) < 0.02:
        return at
    return float(at + min(max((fit[at + 1] - fit[at - 1]) / (2 * curve), -1), 1))


def _spread(columns: Numbers, xs: Numbers, shifts: Numbers) -> Numbers:
    """Between the pieces, and at the same slope for a centimetre beyond the first and the last."""
    if len(xs) > 1:
        ends = [(xs[a], shifts[a], (shifts[b] - shifts[a]) / (xs[b] - xs[a])) for a, b in ((0, 1), (-1, -2))]
        (left, first, rise), (right, last, fall) = ends
        xs = np.array([left - 2 * _REACH, *xs, right + 2 * _REACH])
        shifts = np.array([first - rise * 2 * _REACH, *shifts, last + fall * 2 * _REACH])
    return np.asarray(np.interp(columns, xs, shifts), np.float64)
