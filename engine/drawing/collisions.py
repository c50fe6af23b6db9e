"""Find labels that touch something, on a scene's geometry."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from engine.drawing.geometry import Box, edges, encloses, flattened, rectangle_outline, turned
from engine.drawing.lettering import label_box
from engine.drawing.scene import PENS, Fill, Label, Pen, Point, Scene, Stroke
from engine.language import mathtext
from engine.language.languages import Language

_SAMPLE = 0.2  # mm between the points at which a line is checked for being painted over


class Polyline(NamedTuple):
    """A stroke as a polyline, with the box around it."""

    points: list[Point]
    box: Box
    pen: Pen
    fill: Fill


def collisions(scene: Scene, language: Language) -> list[str]:
    """A sentence for each label that touches a line, a dark fill, another label or the scene's edge."""

    def name(label: Label) -> str:
        content = label.content
        words = mathtext.plain(content) if isinstance(content, str) else language.plain(content)
        return f"'{words}' at ({label.at[0]:.1f}, {label.at[1]:.1f})"

    found, painted = [], shapes(scene.strokes)
    boxed = [(label, label_box(label, language)) for label in scene.labels]
    for label, box in boxed:
        if obstacle := touched(label, box, painted):
            found.append(f"{name(label)} touches {obstacle}")
        if not all(0 < x < scene.width and 0 < y < scene.height for x, y in corners(label, box)):
            found.append(f"{name(label)} touches the edge of the figure")
    for first, second in combinations(boxed, 2):
        if overlap(*first, *second):
            found.append(f"{name(first[0])} touches the label {name(second[0])}")
    return found


def shapes(strokes: Iterable[Stroke]) -> list[Polyline]:
    found = []
    for stroke in strokes:
        points = flattened(stroke.start, stroke.segments) + [stroke.start] * stroke.closed
        found.append(Polyline(points, Box.around(points), stroke.pen, stroke.fill))
    return found


def corners(label: Label, box: Box) -> list[Point]:
    """Where the corners of a label's box lie on the paper."""
    if not label.angle:
        (x, y), (left, bottom, right, top) = label.at, box
        return rectangle_outline((x + left, y + bottom), (x + right, y + top))
    at = turned(label.at, label.angle)
    return [at(*corner) for corner in box.corners()]


def touched(label: Label, box: Box, painted: Sequence[Polyline]) -> str | None:
    """What shows inside the label's box once everything has been painted, if anything."""
    reach = Box.around(corners(label, box.grown(0.5)))
    near = [(_local(label, shape.points), shape) for shape in painted if _meet(shape.box, reach)]
    for index, (points, shape) in enumerate(near):
        covers = [outline for outline, later in near[index + 1 :] if later.fill in ("white", "grey")]
        if shape.fill == "black":
            inside = [point for point in [*box.corners(), (0.0, box.top / 2)] if encloses(points, point)]
            if _shows([*inside, *_within(box, edges(points))], covers):
                return "a dark fill"
        inked = _within(box.grown(PENS[shape.pen][0] / 2), pairwise(points))
        if shape.pen != "none" and _shows(inked, covers):
            return f"a {shape.pen} line"
    return None


def overlap(first: Label, first_box: Box, second: Label, second_box: Box) -> bool:
    """Whether two labels overlap, which they do unless an axis of one of their boxes separates them."""
    return _meet(first_box, Box.around(_local(first, corners(second, second_box)))) and _meet(
        second_box, Box.around(_local(second, corners(first, first_box)))
    )


def _meet(a: Box, b: Box) -> bool:
    return a.left <= b.right and b.left <= a.right and a.bottom <= b.top and b.bottom <= a.top


def _local(label: Label, points: Iterable[Point]) -> list[Point]:
    back = turned((0, 0), -label.angle)
    return [back(x - label.at[0], y - label.at[1]) for x, y in points]


def _shows(points: Iterable[Point], covers: Sequence[Sequence[Point]]) -> bool:
    return any(not any(encloses(cover, point) for cover in covers) for point in points)


def _within(box: Box, lines: Iterable[tuple[Point, Point]]) -> Iterator[Point]:
    """Points along the parts of the lines that lie in the box (Liang and Barsky's clipping)."""
    for (x0, y0), (x1, y1) in lines:
        dx, dy, enter, leave = x1 - x0, y1 - y0, 0.0, 1.0
        rooms = (x0 - box.left, box.right - x0, y0 - box.bottom, box.top - y0)
        for rate, room in zip((-dx, dx, -dy, dy), rooms, strict=True):
            if rate < 0:
                enter = max(enter, room / rate)
            elif rate > 0:
                leave = min(leave, room / rate)
            elif room < 0:
                leave = -1.0
        if enter <= leave:
            count = 1 + int((leave - enter) * math.hypot(dx, dy) / _SAMPLE)
            for step in range(count + 1):
                part = enter + (leave - enter) * step / count
                yield x0 + part * dx, y0 + part * dy
