"""Lines, shapes and lettering, from which every drafting part is drawn."""

import math
from collections.abc import Sequence
from itertools import chain
from typing import Literal, get_args

from engine.drawing import collisions
from engine.drawing.geometry import (
    Box,
    Direction,
    Segments,
    bearing,
    degrees,
    elliptic_arc,
    flattened,
    hatch_lines,
    polar,
    rectangle_outline,
    turned,
)
from engine.drawing.lettering import Content, extent, label_box, lettering
from engine.drawing.scene import MM_PER_POINT, PENS, Fill, Label, Pen, Point, Scene, Stroke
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


def one_of(word: str, options: Sequence[str], kind: str) -> None:
    if word not in options:
        raise AuthorError("figure", f"'{word}' is not a {kind}", suggest(str(word), options))


class Canvas:
    """Paper, in millimetres with y pointing up. What is drawn later covers what was drawn before."""

    def __init__(self) -> None:
        self._strokes: list[Stroke] = []
        self._labels: list[Label] = []
        self._shapes: list[collisions.Shape] = []

    def line(self, start: Point, *points: Point, pen: Pen = "thick") -> None:
        """A line through two or more points."""
        self._path(start, tuple([(point,) for point in points]), False, pen, "none")

    def polygon(self, points: Sequence[Point], *, pen: Pen = "thick", fill: Fill = "none") -> None:
        """A closed outline."""
        self._path(points[0], tuple([(point,) for point in points[1:]]), True, pen, fill)

    def rectangle(
        self, corner: Point, opposite: Point, *, radius: float = 0, pen: Pen = "thick", fill: Fill = "none"
    ) -> None:
        """An upright rectangle, its corners rounded to `radius`."""
        if radius <= 0:
            self.polygon(rectangle_outline(corner, opposite), pen=pen, fill=fill)
            return
        box = Box.around([corner, opposite])
        radius = min(radius, (box.right - box.left) / 2, (box.top - box.bottom) / 2)
        segments: Segments = ()
        for index, centre in enumerate(box.grown(-radius).corners()):
            start, curve = elliptic_arc(centre, (radius, radius), 180 + 90 * index, 270 + 90 * index)
            segments += ((start,), *curve)
        self._path(segments[0][0], segments[1:], True, pen, fill)

    def circle(self, centre: Point, radius: float, *, pen: Pen = "thick", fill: Fill = "none") -> None:
        """A circle."""
        (x, y), r, k = centre, radius, 0.5523 * radius  # k makes a Bézier curve a quarter circle
        quarters = (
            ((x + r, y + k), (x + k, y + r), (x, y + r)),
            ((x - k, y + r), (x - r, y + k), (x - r, y)),
            ((x - r, y - k), (x - k, y - r), (x, y - r)),
            ((x + k, y - r), (x + r, y - k), (x + r, y)),
        )
        self._path((x + r, y), quarters, True, pen, fill)

    def arc(
        self, centre: Point, radius: float | Point, start: float, end: float, *, pen: Pen = "thick"
    ) -> None:
        """An arc between two angles in degrees; a `radius` of (horizontal, vertical) makes it elliptic."""
        radii = radius if isinstance(radius, tuple) else (radius, radius)
        self._path(*elliptic_arc(centre, radii, start, end), False, pen, "none")

    def curve(self, start: Point, *segments: tuple[Point, ...], pen: Pen = "thick") -> None:
        """Cubic Bézier curves from `start`: each segment is two control points and its end."""
        self._path(start, segments, False, pen, "none")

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
        self,
        outline: Sequence[Point],
        *holes: Sequence[Point],
        slant: Slant | float = "/",
        spacing: float = 2,
    ) -> None:
        """Thin parallel lines within an outline and outside its holes; `slant` may be in degrees."""
        if isinstance(slant, str):
            one_of(slant, get_args(Slant), "slant")
            slant = 45 if slant == "/" else 135
        if not spacing >= 0.2:
            raise AuthorError("figure", f"hatching {spacing} mm apart would print black", "Use about 2 mm.")
        for start, end in hatch_lines([outline, *holes], slant, spacing):
            self._strokes.append(Stroke(start, ((end,),), False, "thin"))

    def section(
        self,
        outline: Sequence[Point],
        *holes: Sequence[Point],
        slant: Slant | float = "/",
        spacing: float = 2,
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
        zigzag = [
            at(middle + along * size, across * size)
            for along, across in ((-1, 0), (-0.4, 1), (0.4, -1), (1, 0))
        ]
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
        strokes, labels = other._moved(*offset)
        self._strokes += strokes
        self._labels += labels

    def bounds(self) -> Box:
        """The `left`, `bottom`, `right` and `top` of everything drawn so far, labels included."""
        points = []
        for stroke in self._strokes:
            points.append(stroke.start)
            for segment in stroke.segments:
                points += segment if len(segment) == 1 else _curve_reach(points[-1], segment)
        for label in self._labels:
            points += collisions.corners(label, label_box(label))
        if not points:
            raise AuthorError("figure", "nothing has been drawn")
        if not math.isfinite(sum(chain.from_iterable(points))):
            raise AuthorError("figure", "a coordinate is not a finite number")
        return Box.around(points)

    def scene(self) -> Scene:
        """The finished figure, cropped to what is on it."""
        left, bottom, right, top = self.bounds().grown(_MARGIN)
        return Scene(right - left, top - bottom, *self._moved(-left, -bottom))

    def _path(self, start: Point, segments: Segments, closed: bool, pen: Pen, fill: Fill) -> None:
        if pen not in PENS or fill not in _FILLS:
            one_of(pen, list(PENS), "pen")
            one_of(fill, _FILLS, "fill")
        if not segments:
            raise AuthorError(
                "figure", "a line needs two points or more", "Write line(a, b) or line(*points)."
            )
        self._strokes.append(Stroke(start, segments, closed, pen, fill))

    def _is_clear(self, label: Label) -> bool:
        self._shapes += collisions.shapes(self._strokes[len(self._shapes) :])
        box = label_box(label).grown(0.15)
        return not collisions.touched(label, box, self._shapes) and not any(
            collisions.overlap(label, box, other, label_box(other)) for other in self._labels
        )

    def _moved(self, dx: float, dy: float) -> tuple[tuple[Stroke, ...], tuple[Label, ...]]:
        strokes = []
        for (x, y), segments, closed, pen, fill in self._strokes:
            moved: list[tuple[Point, ...]] = []
            for segment in segments:
                if len(segment) == 1:
                    moved.append(((segment[0][0] + dx, segment[0][1] + dy),))
                else:
                    (x1, y1), (x2, y2), (x3, y3) = segment
                    moved.append(((x1 + dx, y1 + dy), (x2 + dx, y2 + dy), (x3 + dx, y3 + dy)))
            strokes.append(Stroke((x + dx, y + dy), tuple(moved), closed, pen, fill))
        labels = [
            Label((label.at[0] + dx, label.at[1] + dy), label.content, label.align, label.angle, label.size)
            for label in self._labels
        ]
        return tuple(strokes), tuple(labels)


def _curve_reach(start: Point, curve: tuple[Point, ...]) -> Sequence[Point]:
    """Points that bound a curve: its end alone, where its handles stay between its ends."""
    (x0, y0), (x1, y1), (x2, y2), (x3, y3) = start, *curve
    if (
        min((x1 - x0) * (x3 - x1), (x2 - x0) * (x3 - x2), (y1 - y0) * (y3 - y1), (y2 - y0) * (y3 - y2))
        > -1e-9
    ):
        return curve[2:]
    return flattened(start, (curve,))


def _placed(at: Point, content: Content, side: Side, gap: float, angle: float, size: float) -> Label:
    one_of(side, _SIDES, "side")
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
