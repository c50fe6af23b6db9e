"""Plates joined by friction, and the rectangular duct flange."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations, pairwise
from typing import Literal

from engine.authoring import Text
from engine.drawing.kit import Drawing, Point, Scene, View, rectangle_outline
from engine.errors import KolokvijumError

_MOST_DRAWN = 20  # bolts on one side; a larger group is drawn broken off, with its count
_BOLT = 3.4  # diameter on paper
_PLATE = 3.6  # thickness on paper
_RIM = 3.6  # from a flange's bolts to its edge, and to the duct


@lru_cache(maxsize=64)
def friction_joint(z: int, i: int) -> Scene:
    """Section and plan of a lap joint (i = 1), or a double-cover joint with z bolts a side (i = 2)."""
    if i not in (1, 2) or z < 1 or z != int(z):
        raise KolokvijumError(
            "figure", f"no joint has z = {z:g} and i = {i:g}", "Use 1 or 2 friction faces and a whole z."
        )
    drawing, columns = Drawing(), _columns(int(z))
    pitch = min(14.0, (96 if i == 1 else 48) / len(columns))
    gauge, butt = (max(columns) - 1) * (7.2 if max(columns) > 2 else 10) / 2, 0.6
    if i == 1:
        lap = pitch * len(columns) / 2
        bolts = [(pitch * (index + 0.5) - lap, count) for index, count in enumerate(columns)]
    else:
        lap = pitch * len(columns) + butt
        bolts = [
            (side * (pitch * (index + 0.5) + butt), count)
            for side in (-1, 1)
            for index, count in enumerate(columns)
        ]
    end, edge = max(lap + 14, 42), gauge + (5 if gauge else 7)

    level = edge + (17 if i == 1 else 16.5)
    if i == 1:
        half, pulls = _PLATE, (level + _PLATE / 2, level - _PLATE / 2)
        _plate(drawing, -end, lap, level, level + half, "/", broken=True)
        _plate(drawing, end, -lap, level - half, level, "\\", broken=True)
    else:
        half, pulls = 1.25 * _PLATE, (level, level)
        for side in (-1, 1):
            _plate(drawing, side * end, side * butt, level - _PLATE / 2, level + _PLATE / 2, "/", broken=True)
            _plate(drawing, -lap, lap, level + side * _PLATE / 2, level + side * half, "\\", broken=False)

    for side, pull in zip((-1, 1), pulls, strict=True):
        drawing.line((side * end, edge), (0, edge))
        drawing.line((side * end, -edge), (0, -edge))
        drawing.break_line((side * end, -edge), (side * end, edge))
        for y in (pull, 0):
            drawing.force((side * (end + 2), y), "right" if side > 0 else "left", "F", length=11)
        drawing.line(
            (side * lap, -edge), (side * lap, edge), pen="hidden" if side < 0 and i == 1 else "thick"
        )
        if i == 2:
            drawing.line((side * butt, -edge), (side * butt, edge), pen="hidden")
    for x, count in bolts:
        if count:
            drawing.bolt((x, level + half), "down", _BOLT, 2 * half, hole=_BOLT + 1.5)
        else:
            drawing.label((x, 0), r"\ldots")
        for row in range(count):
            drawing.bolt_head((x, gauge * (2 * row / (count - 1) - 1) if gauge else 0), 0.85 * _BOLT)
    if i == 2:
        drawing.label((0, -edge - 1.5), Text("{z:bolt|bolts} on each side of the butt", z=int(z)), "below")
    elif z > _MOST_DRAWN:
        drawing.label((0, -edge - 1.5), Text("{z:bolt|bolts} in all", z=int(z)), "below")
    return drawing.scene()


def _columns(z: int) -> list[int]:
    """The bolts in each column across the force; 0 stands for columns that are left out."""
    if z > _MOST_DRAWN:
        return [4, 4, 0, 4, 4]
    rows = 1 if z <= 3 else 2 if z <= 10 and z % 2 == 0 else 3 if z <= 15 else 4
    count = math.ceil(z / rows)
    return [z // count + (index < z % count) for index in range(count)]


def _plate(
    drawing: Drawing,
    start: float,
    end: float,
    y0: float,
    y1: float,
    slant: Literal["/", "\\"],
    *,
    broken: bool,
) -> None:
    """A plate in section, which may be broken off at its start."""
    outline = rectangle_outline((start, y0), (end, y1))
    drawing.hatch(outline, slant=slant, spacing=1.8)
    if broken:
        drawing.line(*outline)
        drawing.break_line((start, y0), (start, y1))
    else:
        drawing.polygon(outline)


def duct_flange(x: Sequence[float], y: Sequence[float], load: Literal["bending", "torsion"]) -> Scene:
    """Face and side of a flange whose bolts stand at x, y mm from their centroid."""
    if load not in ("bending", "torsion"):
        raise KolokvijumError("figure", f"'{load}' is not a load on a flange", "Use bending or torsion.")
    reach_x, reach_y = max(map(abs, x)), max(map(abs, y))
    view = _flange_view(reach_x, reach_y)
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
        drawing.hole(bolt, max(1.0, min(2.6, 0.65 * closest)))
    drawing.centre_line((-right, 0), (right, 0))
    drawing.centre_line((0, -top), (0, top))
    _bolt_spacing(drawing, view, x, y, (-right - 7, -top - 7))

    caption = Text("Tipping axis")
    face = right + (drawing.label_width(caption) + 22 if load == "bending" else 32)
    rows, pipe = sorted({level for _, level in bolts}), max(duct_y, 2.5)
    _flange_side(drawing, face, top, pipe, rows)
    if load == "bending":
        drawing.line((-right, rows[0]), (face, rows[0]), pen="centre")
        drawing.circle((face, rows[0]), 0.9, pen="none", fill="black")
        drawing.label((right + 7, rows[0]), caption, "above right")
        drawing.moment((face + 22, 0), 12, "M", clockwise=True, facing="right", sweep=120)
    else:
        drawing.torque((face + 16, 0), pipe, "right", "T")
        if (radius := min(9.0, duct_x - 3.5, duct_y - 3.5)) >= 3.5:
            drawing.moment((0, 0), radius, facing=45, sweep=240)
            if radius > 6:
                drawing.label((radius * 0.4, radius * 0.4), "T", mask=True)
    drawing.circle((0, 0), 0.6, pen="none", fill="black")
    drawing.label((right + 2.5, 0), "x", "right", mask=True)
    drawing.label((0, top + 2.5), "y", "above")
    drawing.label((face + 8, -top - 7), Text("Dimensions in mm"), size=8)
    return drawing.scene()


def flange_rim(x: Sequence[float], y: Sequence[float]) -> float:
    """The real distance from the bolts to the flange's edge and to the duct, as `duct_flange` draws them."""
    return _RIM / _flange_view(max(map(abs, x)), max(map(abs, y))).scale


def _flange_view(reach_x: float, reach_y: float) -> View:
    return View.fitting((reach_x, reach_y), room=(29, 20.5)) if reach_x or reach_y else View()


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
    drawing.clamp((face - 10, 0), 2 * pipe + 4)
    drawing.rectangle((face - 10, -pipe), (face, pipe))
    drawing.line((face + 26, pipe), (face, pipe), (face, -pipe), (face + 26, -pipe))
    drawing.break_line((face + 26, -pipe), (face + 26, pipe))
    drawing.centre_line((face - 10, 0), (face + 26, 0))
    diameter = max(0.8, min([2.4, *(0.42 * (upper - lower) for lower, upper in pairwise(rows))]))
    for row in rows:
        drawing.bolt((face - 2.2, row), "right", diameter, 4.4, washer=False)
    for side in (-1, 1):
        drawing.rectangle((face, -top), (face + 2.2 * side, top), fill="white")
    for row in rows:
        drawing.line((face - 2.2, row), (face + 2.2, row), pen="thin")
