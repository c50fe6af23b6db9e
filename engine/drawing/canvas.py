"""Lines, shapes and lettering, from which every drafting part is drawn."""

import math
from collections.abc import Sequence
from itertools import chain
from typing import Literal, get_args

import numpy as np
from numpy.typing import NDArray

from engine.drawing import collisions, geometry
from engine.drawing.geometry import Box, Direction, Outline, bearing, degrees, elliptic_arc, polar, turned
from engine.drawing.lettering import Content, extent, label_box, lettering
from engine.drawing.scene import MM_PER_POINT, PENS, Fill, Label, Pen, PenPath, Point, Scene, strokes
from engine.errors import AuthorError, suggest

Side = Literal[
    "centre", "above", "below", "left", "right", "above left", "above right", "below left", "below right"
]
Slant = Literal["/", "\\"]

LETTER_SIZE = 9.0  # points
ARROWHEAD = 2.4  # mm
_MARGIN = 0.6
_LABEL_GAP = 0.8
_SIDES, _FILLS = get_args(Side), get_args(Fill)
_COMPASS: tuple[Side, ...] = (
    "right", "above right", "above", "above left", "left", "below left", "below", "below right"
)  # fmt: skip


def side_towards(direction: Direction) -> Side:
    return _COMPASS[round(degrees(direction) / 45) % 8]


def check_word(word: str, options: Sequence[str], kind: str) -> None:
    if word not in options:
        raise AuthorError("figure", f"'{word}' is not a {kind}", suggest(str(word), options))


class Canvas:
    """Paper, in millimetres with y pointing up. What is drawn later covers what was drawn before."""

    def __init__(self) -> None:
        self._paths: list[PenPath] = []
        self._points: list[Point] = []
        self._curves: list[int] = []  # where each curve starts whose handles may stand out of the figure
        self._labels: list[Label] = []
        self._shapes: list[collisions.Polyline] = []  # of the first paths; the rest are made when needed
        self._shaped_points = 0

    def line(self, start: Point, *points: Point, pen: Pen = "thick") -> None:
        """A line through two or more points."""
        self._path("l" * len(points), (start, *points), pen, "none")

    def polygon(self, points: Sequence[Point], *, pen: Pen = "thick", fill: Fill = "none") -> None:
        """A closed outline."""
        self._path("l" * (len(points) - 1) + "h", points, pen, fill)

    def rectangle(
        self, corner: Point, opposite: Point, *, radius: float = 0, pen: Pen = "thick", fill: Fill = "none"
    ) -> None:
        """An upright rectangle, its corners rounded to `radius`."""
        if radius <= 0:
            self.polygon(geometry.rectangle_outline(corner, opposite), pen=pen, fill=fill)
            return
        box = Box.around([corner, opposite])
        radius = min(radius, (box.right - box.left) / 2, (box.top - box.bottom) / 2)
        points: list[Point] = []
        for index, centre in enumerate(box.grown(-radius).corners()):
            start, (curve,) = elliptic_arc(centre, (radius, radius), 180 + 90 * index, 270 + 90 * index)
            points += (start, *curve)
        self._path("clclclch", points, pen, fill)

    def circle(self, centre: Point, radius: float, *, pen: Pen = "thick", fill: Fill = "none") -> None:
        """A circle."""
        (x, y), r, k = centre, radius, 0.5523 * radius  # k makes a Bézier curve a quarter circle
        points = (
            (x + r, y),
            (x + r, y + k), (x + k, y + r), (x, y + r),
            (x - k, y + r), (x - r, y + k), (x - r, y),
            (x - r, y - k), (x - k, y - r), (x, y - r),
            (x + k, y - r), (x + r, y - k), (x + r, y),
        )  # fmt: skip
        self._path("cccch", points, pen, fill)

    def dot(self, at: Point, radius: float = 0.7) -> None:
        """A black dot that marks a point."""
        self.circle(at, radius, pen="none", fill="black")

    def arc(
        self, centre: Point, radius: float | Point, start: float, end: float, *, pen: Pen = "thick"
    ) -> None:
        """An arc between two angles in degrees; a `radius` of (horizontal, vertical) makes it elliptic."""
        radii = radius if isinstance(radius, tuple) else (radius, radius)
        first, curves = elliptic_arc(centre, radii, start, end)
        self.curve(first, *curves, pen=pen)

    def curve(self, start: Point, *segments: tuple[Point, ...], pen: Pen = "thick") -> None:
        """Cubic Bézier curves from `start`: each segment is two control points and its end."""
        if any(len(segment) != 3 for segment in segments):
            cure = "Give two handles and an end."
            raise AuthorError("figure", "a curve's segment is not three points", cure)
        first = len(self._points)
        self._path("c" * len(segments), (start, *chain.from_iterable(segments)), pen, "none")
        self._curves += range(first, first + 3 * len(segments), 3)

    def centre_line(self, start: Point, end: Point, *, overhang: float = 2.5) -> None:
        """An axis, which runs on a little past both points."""
        angle = bearing(start, end)
        self.line(polar(start, -overhang, angle), polar(end, overhang, angle), pen="centre")

    def centre_mark(self, centre: Point, radius: float) -> None:
        """The crossed axes of a circle of this radius."""
        (x, y), reach = centre, radius + min(2.5, 0.6 + radius / 4)
        pen: Pen = "centre" if radius > 5 else "thin"
        self.line((x - reach, y), (x + reach, y), pen=pen)
        self.line((x, y - reach), (x, y + reach), pen=pen)

    def hatch(
        self, outline: Outline, *holes: Outline, slant: Slant | float = "/", spacing: float = 2
    ) -> None:
        """Thin parallel lines within an outline and outside its holes; `slant` may be in degrees."""
        if isinstance(slant, str):
            check_word(slant, get_args(Slant), "slant")
            slant = 45 if slant == "/" else 135
        if not spacing >= 0.2:
            raise AuthorError("figure", f"hatching {spacing} mm apart would print black", "Use about 2 mm.")
        ends = geometry.hatch_lines((outline, *holes), slant, spacing)
        self._paths += [("l", "thin", "none")] * (len(ends) // 2)
        self._points += ends

    def section(
        self, outline: Outline, *holes: Outline, slant: Slant | float = "/", spacing: float = 2
    ) -> None:
        """A cut face: hatched and outlined, covering what lies behind it."""
        self.polygon(outline, pen="none", fill="white")
        self.hatch(outline, *holes, slant=slant, spacing=spacing)
        for edge in (outline, *holes):
            self.polygon(edge)

    def break_line(self, start: Point, end: Point) -> None:
        """The thin line with a zigzag where a part is broken off."""
        length, at = math.dist(start, end), turned(start, bearing(start, end))
        middle, size = length / 2, min(1.2, length / 5)
        corners = ((-1, 0), (-0.4, 1), (0.4, -1), (1, 0))
        zigzag = [at(middle + along * size, across * size) for along, across in corners]
        self.line(at(-1.2, 0), *zigzag, at(length + 1.2, 0), pen="thin")

    def arrowhead(self, tip: Point, direction: Direction, *, length: float = ARROWHEAD) -> None:
        """A filled arrowhead."""
        at, half = turned(tip, direction), length * (0.16 if length <= ARROWHEAD else 0.23)
        self.polygon([tip, at(-length, half), at(-length, -half)], pen="none", fill="black")

    def arrow(self, tail: Point, tip: Point, *, pen: Pen = "thick") -> None:
        """A straight arrow."""
        angle, length = bearing(tail, tip), math.dist(tail, tip)
        head = min(length, 3.2 if pen == "thick" else ARROWHEAD)
        self.line(tail, polar(tip, -0.8 * head, angle), pen=pen)
        self.arrowhead(tip, angle, length=head)

    def label(
        self,
        at: Point,
        content: Content,
        *sides: Side,
        gap: float = _LABEL_GAP,
        angle: float = 0,
        size: float = LETTER_SIZE,
        mask: bool = False,
    ) -> None:
        """Letter LaTeX maths, a number or a `Text` on a point, or on one side of it.

        Of several `sides`, the first that is clear of everything drawn so far is taken. They turn with
        `angle`. A `mask` blanks out the lines behind the label.
        """
        options = [_placed(at, content, side, gap, angle, size) for side in sides or ("centre",)]
        label = next(filter(self._is_clear, options), options[0]) if len(options) > 1 else options[0]
        if mask:
            self.polygon(collisions.corners(label, label_box(label).grown(0.5)), pen="none", fill="white")
        self._labels.append(label)

    def is_clear(self, at: Point, content: Content, side: Side = "centre") -> bool:
        """Whether a label here would be clear of everything drawn so far."""
        return self._is_clear(_placed(at, content, side, _LABEL_GAP, 0, LETTER_SIZE))

    def label_width(self, content: Content, *, size: float = LETTER_SIZE) -> float:
        """The room that a label needs in its longest translation."""
        return extent(content, size).width

    def place(self, other: "Canvas", offset: Point = (0, 0)) -> None:
        """Copy another drawing onto this one, with its origin at `offset`."""
        dx, dy = offset
        self._curves += [len(self._points) + start for start in other._curves]
        self._paths += other._paths
        self._points += [(x + dx, y + dy) for x, y in other._points]
        self._labels += _moved(other._labels, dx, dy)

    def bounds(self) -> Box:
        """The `left`, `bottom`, `right` and `top` of everything drawn so far, labels included."""
        return self._bounds(_array(self._points))

    def scene(self) -> Scene:
        """The finished figure, cropped to what is on it."""
        points = _array(self._points)
        left, bottom, right, top = self._bounds(points).grown(_MARGIN)
        labels = _moved(self._labels, -left, -bottom)
        return Scene(right - left, top - bottom, tuple(self._paths), points - (left, bottom), labels)

    def _path(self, joins: str, points: Sequence[Point], pen: Pen, fill: Fill) -> None:
        if pen not in PENS or fill not in _FILLS:
            check_word(pen, list(PENS), "pen")
            check_word(fill, _FILLS, "fill")
        if len(points) < 2:
            cure = "Write line(a, b) or line(*points)."
            raise AuthorError("figure", "a line needs two points or more", cure)
        self._paths.append((joins, pen, fill))
        self._points += points

    def _bounds(self, points: NDArray[np.float64]) -> Box:
        corners = [corner for label in self._labels for corner in collisions.corners(label, label_box(label))]
        reached = np.concatenate([geometry.without_handles(points, self._curves), _array(corners)])
        if not len(reached):
            raise AuthorError("figure", "nothing has been drawn")
        x, y = reached.T
        return Box(float(x.min()), float(y.min()), float(x.max()), float(y.max()))

    def _is_clear(self, label: Label) -> bool:
        unshaped = strokes(self._paths[len(self._shapes) :], self._points[self._shaped_points :])
        self._shapes += collisions.shapes(unshaped)
        self._shaped_points = len(self._points)
        box = label_box(label).grown(0.15)
        overlaps = (collisions.overlap(label, box, other, label_box(other)) for other in self._labels)
        return not collisions.touched(label, box, self._shapes) and not any(overlaps)


def _array(points: Sequence[Point]) -> NDArray[np.float64]:
    coordinates = np.fromiter(chain.from_iterable(points), float)
    if len(coordinates) != 2 * len(points):
        raise AuthorError("figure", "a point is not two numbers", "Write it as (x, y).")
    if not np.isfinite(coordinates).all():
        raise AuthorError("figure", "a coordinate is not a finite number")
    return coordinates.reshape(-1, 2)


def _moved(labels: Sequence[Label], dx: float, dy: float) -> tuple[Label, ...]:
    return tuple(
        Label((x + dx, y + dy), content, align, angle, size) for (x, y), content, align, angle, size in labels
    )


def _placed(at: Point, content: Content, side: Side, gap: float, angle: float, size: float) -> Label:
    check_word(side, _SIDES, "side")
    em, (_, ascent, descent) = size * MM_PER_POINT, extent(content, size)
    # Neighbours share a baseline whether or not a letter hangs below it.
    rise = gap + max(descent - 0.12 * em, 0.13 * em) if "above" in side else -0.33 * em
    if "below" in side:
        rise = -gap - ascent
    anchor = turned(at, angle)
    if "left" in side:
        return Label(anchor(-gap, rise), lettering(content), "right", angle, size)
    if "right" in side:
        return Label(anchor(gap, rise), lettering(content), "left", angle, size)
    return Label(anchor(0, rise), lettering(content), "centre", angle, size)
