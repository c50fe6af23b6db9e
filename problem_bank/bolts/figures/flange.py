"""The flange of a rectangular duct, with its bolt pattern."""

import math
from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import Literal

from engine.authoring import Text
from engine.drawing.kit import Drawing, Point, Scene, View, polar

# A flange's proportions: the most that its bolts may span each way, and the rim on each side of them.
_REACH, _MARGIN = (29, 20.5), 3.6
_SCALE = 0.82  # of those proportions on paper
_RIM = _SCALE * _MARGIN


def duct_flange(x: Sequence[float], y: Sequence[float], load: Literal["bending", "torsion"]) -> Scene:
    """Face and side of a flange whose bolts stand at x, y mm from their centroid."""
    reach_x, reach_y = max(map(abs, x)), max(map(abs, y))
    view = View(_SCALE * _proportion(reach_x, reach_y))
    bolts = [view(*centre) for centre in zip(x, y, strict=True)]
    right, top = (view.length(reach) + _RIM for reach in (reach_x, reach_y))
    duct_x, duct_y = _duct(bolts, right - _RIM, top - _RIM)

    drawing = Drawing()
    drawing.rectangle((-right, -top), (right, top), radius=2)
    if min(duct_x, duct_y) > 2:
        drawing.rectangle((-duct_x, -duct_y), (duct_x, duct_y), radius=1.5, fill="grey")
        drawing.rectangle((1 - duct_x, 1 - duct_y), (duct_x - 1, duct_y - 1), radius=0.6, fill="white")
    closest = min((math.dist(a, b) for a, b in combinations(bolts, 2)), default=_RIM)
    for bolt in bolts:
        drawing.hole(bolt, max(1.0, min(2.2, 0.65 * closest)))
    drawing.centre_line((-right, 0), (right, 0))
    drawing.centre_line((0, -top), (0, top))
    _bolt_spacing(drawing, view, x, y, (-right - 6, -top - 7))

    face = right + 17
    rows, pipe = sorted({level for _, level in bolts}), max(duct_y, 2.5)
    _flange_side(drawing, face, top, pipe, rows)
    if load == "bending":
        drawing.line((-right, rows[0]), (face, rows[0]), pen="centre")
        drawing.dot((face, rows[0]), 0.9)
        drawing.note((face, rows[0]), (face + 4, min(-top - 5, -13)), Text("Tipping axis"), end="dot")
        drawing.moment((face + 13.5, 0), 9, "M", clockwise=True, facing="right", sweep=120)
    else:
        drawing.torque((face + 10, 0), pipe, "right", "T")
        if (radius := min(9.0, duct_x - 3.5, duct_y - 3.5)) >= 3.5:
            drawing.moment((0, 0), radius, facing=45, sweep=240)
            if radius > 6:
                drawing.label(polar((0, 0), radius, 45), "T", "above right")
    drawing.dot((0, 0), 0.6)
    drawing.label((right + 2.5, 0), "x", "right", mask=True)
    drawing.label((0, top + 2.5), "y", "above")
    drawing.label((face + 6, max(top + 5, 12) if load == "bending" else -top - 7), Text("Dimensions in mm"))
    return drawing.scene()


def flange_rim(x: Sequence[float], y: Sequence[float]) -> float:
    """The real distance from the bolts to the flange's edge and to the duct, as `duct_flange` draws them."""
    return _MARGIN / _proportion(max(map(abs, x)), max(map(abs, y)))


def _proportion(reach_x: float, reach_y: float) -> float:
    return View.fitting((reach_x, reach_y), room=_REACH).scale if reach_x or reach_y else 1


def _duct(bolts: Sequence[Point], reach_x: float, reach_y: float) -> Point:
    """Half the width and height of the largest duct that stays clear of every bolt."""
    options = []
    for half_width in {abs(x) for x, _ in bolts} | {reach_x}:
        half_height = min((abs(y) for x, y in bolts if abs(x) < half_width - 1e-9), default=reach_y)
        options.append((max(half_width - _RIM, 0.0), max(half_height - _RIM, 0.0)))
    return max(options, key=lambda half: (half[0] * half[1], half))


def _bolt_spacing(drawing: Drawing, view: View, x: Sequence[float], y: Sequence[float], at: Point) -> None:
    """Chains of dimensions from the centroid to every column and row."""
    for along, across, horizontal in ((x, y, True), (y, x, False)):
        lines: dict[float, list[float]] = {0.0: []}
        for position, other in zip(along, across, strict=True):
            lines.setdefault(round(position, 6), []).append(other)
        positions, feet = sorted(lines), []
        for position in positions:
            others = lines[position]
            # A mirrored bolt needs no line of its own; any other must lie on the extension line.
            unmirrored = [other for other in others if -other not in others]
            foot = max([min(others), *unmirrored]) if others else min(across) - _RIM / view.scale
            feet.append(view(position, foot) if horizontal else view(foot, position))
        steps = [f"{after - before:.8g}" for before, after in pairwise(positions)]
        if steps and horizontal:
            drawing.dimension_chain(feet, steps, y=at[1])
        elif steps:
            drawing.dimension_chain(feet, steps, x=at[0])


def _flange_side(drawing: Drawing, face: float, top: float, pipe: float, rows: Sequence[float]) -> None:
    """The two flanges that meet at `face`; the duct on the left is held fast."""
    drawing.clamp((face - 6.5, 0), 2 * pipe + 4)
    drawing.rectangle((face - 6.5, -pipe), (face, pipe))
    drawing.line((face + 16, pipe), (face, pipe), (face, -pipe), (face + 16, -pipe))
    drawing.break_line((face + 16, -pipe), (face + 16, pipe))
    drawing.centre_line((face - 6.5, 0), (face + 16, 0), overhang=1.5)
    diameter = max(0.8, min([2.0, *(0.42 * (upper - lower) for lower, upper in pairwise(rows))]))
    for row in rows:
        drawing.bolt((face - 1.8, row), "right", diameter, 3.6, washer=False)
    for side in (-1, 1):
        drawing.rectangle((face, -top), (face + 1.8 * side, top), fill="white")
    for row in rows:
        drawing.line((face - 1.8, row), (face + 1.8, row), pen="thin")
