"""Plane geometry for the drafting kit: directions, outlines, curves and views to scale."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.drawing.scene import Point
from engine.errors import AuthorError, suggest
from engine.numbers import number_text

Direction = Literal["right", "up", "left", "down"] | float  # or degrees, anticlockwise from the right
Outline = Sequence[Point]  # the corners of a closed shape
Local = Callable[[float, float], Point]  # from a part's own axes to paper
Segments = tuple[tuple[Point, ...], ...]

_ANGLES = {"right": 0.0, "up": 90.0, "left": 180.0, "down": 270.0}
# The weights of a Bézier curve's four points, at each eighth of its run.
_BEZIER = [
    (s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t) for s, t in ((1 - n / 8, n / 8) for n in range(9))
]


class Box(NamedTuple):
    """An upright rectangle."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Box":
        coordinates = list(chain.from_iterable(points))
        xs, ys = coordinates[::2], coordinates[1::2]
        return cls(min(xs), min(ys), max(xs), max(ys))

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def corners(self) -> list[Point]:
        return rectangle_outline((self.left, self.bottom), (self.right, self.top))


@dataclass(frozen=True, slots=True)
class View:
    """Maps a part's real millimetres to paper: `view(x, y)` is a point, `view.length(d)` a size."""

    scale: float = 1.0
    origin: Point = (0.0, 0.0)

    def __call__(self, x: float, y: float) -> Point:
        return self.origin[0] + x * self.scale, self.origin[1] + y * self.scale

    def length(self, real: float) -> float:
        """The size on paper of a real length."""
        return real * self.scale

    def at(self, origin: Point) -> "View":
        """Another view to the same scale, whose real (0, 0) lies at `origin` on paper."""
        return View(self.scale, origin)

    @property
    def ratio(self) -> str:
        """The scale as maths, such as 1:5."""
        paper, real = max(self.scale, 1), max(1 / self.scale, 1)
        return f"{number_text(paper, 3)}{{:}}{number_text(real, 3)}"

    @classmethod
    def fitting(cls, size: Point, room: Point, *, standard: bool = False) -> "View":
        """The largest view of a real (width, height) in so much `room`; `standard` keeps to ISO 5455."""
        limits = [paper / real for paper, real in zip(room, size, strict=True) if real > 0]
        if not limits or not 0 < min(limits) < math.inf:
            raise AuthorError("figure", f"a part of size {size} cannot be scaled into {room}")
        scale = min(limits)
        if standard:
            decade = 10.0 ** math.floor(math.log10(scale))
            scale = max(step * decade for step in (1, 2, 5, 10) if step * decade <= scale * (1 + 1e-9))
        return cls(scale)


def rectangle_outline(corner: Point, opposite: Point) -> list[Point]:
    """The corners of an upright rectangle, to hatch or to cut out as a hole."""
    return [corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])]


def circle_outline(centre: Point, radius: float) -> list[Point]:
    """A circle as a fine polygon, to hatch or to cut out as a hole."""
    return [polar(centre, radius, angle) for angle in range(0, 360, 6)]


def degrees(direction: Direction) -> float:
    if not isinstance(direction, str):
        return direction % 360
    if direction not in _ANGLES:
        raise AuthorError("figure", f"'{direction}' is not a direction", suggest(direction, _ANGLES))
    return _ANGLES[direction]


def bearing(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def polar(origin: Point, distance: float, direction: Direction) -> Point:
    """The point so far from `origin` in a direction."""
    angle = math.radians(degrees(direction))
    return origin[0] + distance * math.cos(angle), origin[1] + distance * math.sin(angle)


def turned(origin: Point, direction: Direction) -> Local:
    """Local coordinates: so far along `direction` from `origin`, and so far to the left of it."""
    (x, y), angle = origin, math.radians(degrees(direction))
    cos, sin = math.cos(angle), math.sin(angle)
    return lambda along, across: (x + along * cos - across * sin, y + along * sin + across * cos)


def elliptic_arc(
    centre: Point, radii: Point, start: float, end: float, direction: Direction = 0.0
) -> tuple[Point, Segments]:
    """An arc between two angles in degrees, as Bézier curves of at most a quarter turn each."""
    count = max(1, math.ceil(abs(end - start) / 90 - 1e-9))
    step, at, (a, b) = math.radians(end - start) / count, turned(centre, direction), radii
    reach = 4 / 3 * math.tan(step / 4)
    angles = [math.radians(start) + index * step for index in range(count + 1)]
    turns = [(math.cos(angle), math.sin(angle)) for angle in angles]
    curves = []
    for (cos, sin), (next_cos, next_sin) in pairwise(turns):
        leaving = at(a * (cos - reach * sin), b * (sin + reach * cos))
        arriving = at(a * (next_cos + reach * next_sin), b * (next_sin - reach * next_cos))
        curves.append((leaving, arriving, at(a * next_cos, b * next_sin)))
    return at(a * turns[0][0], b * turns[0][1]), tuple(curves)


def flattened(start: Point, segments: Segments) -> list[Point]:
    """A path as a polyline."""
    points = [start]
    for segment in segments:
        if len(segment) == 3:
            (x0, y0), (x1, y1), (x2, y2), (x3, y3) = points[-1], *segment
            for a, b, c, d in _BEZIER[1:-1]:
                points.append((a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3))
        points.append(segment[-1])
    return points


def without_handles(points: NDArray[np.float64], curves: Sequence[int]) -> NDArray[np.float64]:
    """The points, with points along the curves that start at the rows `curves` in place of their handles."""
    if not curves:
        return points
    rows = np.add.outer(curves, range(4))
    along = (np.array(_BEZIER)[:, :, None] * points[rows][:, None]).sum(axis=2)
    reached = np.concatenate([points, along.reshape(-1, 2)])
    reached[rows[:, 1:3]] = along[:, :2]
    return reached


def edges(outline: Outline) -> Iterable[tuple[Point, Point]]:
    return pairwise([*outline, *outline[:1]])


def encloses(outline: Outline, point: Point) -> bool:
    x, y = point
    crossings = sum(
        (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0)
        for (x0, y0), (x1, y1) in edges(outline)
    )
    return crossings % 2 == 1


def hatch_lines(outlines: Iterable[Outline], angle: float, spacing: float) -> list[Point]:
    """The start and end of each parallel line across whatever an odd number of the outlines enclose."""
    cos, sin = polar((0, 0), 1, angle)
    crossings: dict[int, list[float]] = {}
    for outline in outlines:
        local = [(x * cos + y * sin, (y * cos - x * sin) / spacing) for x, y in outline]
        for (u0, v0), (u1, v1) in edges(local):
            for line in range(math.ceil(min(v0, v1)), math.ceil(max(v0, v1))):
                crossings.setdefault(line, []).append(u0 + (line - v0) * (u1 - u0) / (v1 - v0))
    ends: list[Point] = []
    for line, found in sorted(crossings.items()):
        found.sort()
        x, y = -line * spacing * sin, line * spacing * cos
        for enter, leave in zip(found[::2], found[1::2], strict=True):
            if leave - enter > 0.2:
                ends += (x + enter * cos, y + enter * sin), (x + leave * cos, y + leave * sin)
    return ends


def spread(wanted: Sequence[float], widths: Sequence[float]) -> list[float]:
    """Centres for things in a row, in order, each as near to where it is wanted as the others allow."""
    offsets = [sum(widths[:index]) + width / 2 for index, width in enumerate(widths)]
    groups: list[list[float]] = []
    for centre, offset in zip(wanted, offsets, strict=True):
        groups.append([centre - offset])
        while len(groups) > 1 and sum(groups[-2]) / len(groups[-2]) > sum(groups[-1]) / len(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    starts = [sum(group) / len(group) for group in groups for _ in group]
    return [start + offset for start, offset in zip(starts, offsets, strict=True)]
