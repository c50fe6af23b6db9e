"""Plates that are joined by friction: a lap joint, or a butt between two covers."""

import math
from typing import Literal

from engine.authoring import Text
from engine.drawing.kit import Drawing, Scene, rectangle_outline

_MOST_DRAWN = 20  # bolts on one side; a larger group is drawn broken off, with its count
_BOLT = 2.6  # diameter on paper
_PLATE = 2.8  # thickness on paper


def friction_joint(z: int, i: int) -> Scene:
    """Section and plan of a lap joint (i = 1), or a double-cover joint with z bolts a side (i = 2)."""
    drawing, columns = Drawing(), _columns(z)
    pitch = min(10.0, (64 if i == 1 else 32) / len(columns))
    gauge = (max(columns) - 1) * (5.6 if max(columns) > 2 else 7.5) / 2  # from the axis to the outer row
    butt = 0.6  # half the gap between butted plates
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
    end, edge = max(lap + 6, 28), gauge + (3.8 if gauge else 5)

    level = edge + 12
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
            drawing.force((side * (end + 2), y), "right" if side > 0 else "left", "F", length=8, side="above")
        drawing.line(
            (side * lap, -edge), (side * lap, edge), pen="hidden" if side < 0 and i == 1 else "thick"
        )
        if i == 2:
            drawing.line((side * butt, -edge), (side * butt, edge), pen="hidden")
    for x, count in bolts:
        if count:
            drawing.bolt((x, level + half), "down", _BOLT, 2 * half, hole=_BOLT + 1.2)
        else:
            drawing.label((x, 0), r"\ldots")
        for row in range(count):
            drawing.bolt_head((x, gauge * (2 * row / (count - 1) - 1) if gauge else 0), 0.85 * _BOLT)
    if i == 2:
        drawing.label((0, -edge - 1.5), Text("{z:bolt|bolts} on each side of the butt", z=z), "below")
    elif z > _MOST_DRAWN:
        drawing.label((0, -edge - 1.5), Text("{z:bolt|bolts} in all", z=z), "below")
    return drawing.scene()


def _columns(z: int) -> list[int]:
    """The bolts in each column across the force; 0 stands for columns that are left out."""
    if z > _MOST_DRAWN:
        return [4, 4, 0, 4, 4]
    if z <= 3:
        return [1] * z
    if z <= 10 and z % 2 == 0:
        return [2] * (z // 2)
    rows = 3 if z <= 15 else 4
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
    drawing.hatch(outline, slant=slant, spacing=1.4)
    if broken:
        drawing.line(*outline)
        drawing.break_line((start, y0), (start, y1))
    else:
        drawing.polygon(outline)
