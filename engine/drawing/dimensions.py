"""Dimensions, leaders, section marks and roughness, after ISO 129, ISO 128 and ISO 1302."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from engine.drawing.canvas import ARROWHEAD, Canvas, check_word, side_towards
from engine.drawing.geometry import Direction, Local, bearing, degrees, polar, spread, turned
from engine.drawing.lettering import Content, lettering
from engine.drawing.scene import Point
from engine.errors import AuthorError

_GAP = 0.8  # between a part and its extension line
_OVERRUN = 1.5  # of an extension line past the dimension line
_ARROWS_FIT = 2 * ARROWHEAD + 0.8
_TEXT_MARGIN = 1.2


def dimension(
    drawing: Canvas,
    start: Point,
    end: Point,
    content: Content,
    *,
    x: float | None = None,
    y: float | None = None,
    offset: float = 0,
) -> None:
    """Dimension two points: horizontally on the level `y`, vertically at `x`, or else along their line.

    That line is moved `offset` to the left, as seen from `start`. Where the span is too short, the arrows
    go outside it and the text goes beyond `end`.
    """
    at, angle, (first, last) = _extension_lines(drawing, [start, end], x, y, offset)
    span, width, sense = abs(last - first), drawing.label_width(content), math.copysign(1, last - first)
    tail = 0 if span >= _ARROWS_FIT else ARROWHEAD + 1.5
    text, finish = (first + last) / 2, last + sense * tail
    if width + _TEXT_MARGIN > span:
        text = last + sense * (max(tail - 1, 1.5) + width / 2)
        finish = text + sense * (width / 2 + 0.5)
    drawing.line(at(first - sense * tail, 0), at(finish, 0), pen="thin")
    outwards = angle + 180 * ((sense < 0) != (tail > 0))
    drawing.arrowhead(at(last, 0), outwards)
    drawing.arrowhead(at(first, 0), outwards + 180)
    drawing.label(at(text, 0), content, "above", angle=angle)


def dimension_chain(
    drawing: Canvas,
    points: Sequence[Point],
    contents: Sequence[Content],
    *,
    x: float | None = None,
    y: float | None = None,
    offset: float = 0,
) -> None:
    """Dimension each step between points in a row, placed as in `dimension`.

    Short steps end in dots. A text that does not fit goes beyond the chain's end, or out on a leader.
    """
    if not contents or len(points) != len(contents) + 1:
        cause = f"a chain has {len(points)} points and {len(contents)} texts"
        raise AuthorError("figure", cause, "Give one text a step.")
    if len(contents) == 1:
        dimension(drawing, points[0], points[1], contents[0], x=x, y=y, offset=offset)
        return
    at, angle, stations = _extension_lines(drawing, points, x, y, offset)
    spans = zip(pairwise(stations), contents, strict=True)
    steps = sorted(((min(ends), max(ends), content) for ends, content in spans), key=lambda step: step[0])
    first, last = min(stations), max(stations)
    reach, crowded = [first, last], []
    for low, high, content in steps:
        width = drawing.label_width(content)
        if width + _TEXT_MARGIN <= high - low:
            drawing.label(at((low + high) / 2, 0), content, "above", angle=angle)
        elif low == first == reach[0]:
            reach[0] -= width + 3.3
            drawing.label(at(first - 2, 0), content, "above left", angle=angle)
        elif high == last == reach[1]:
            reach[1] += width + 3.3
            drawing.label(at(last + 2, 0), content, "above right", angle=angle)
        else:
            crowded.append(((low + high) / 2, width + 2, content))
    roomy = [False, *(high - low >= _ARROWS_FIT for low, high, _ in steps), False]
    for index, station in enumerate(sorted(stations)):
        before, after = roomy[index : index + 2]
        if before or (index == 0 and not after):
            drawing.arrowhead(at(station, 0), angle)
        if after or (index == len(steps) and not before):
            drawing.arrowhead(at(station, 0), angle + 180)
        if not (before or after) and 0 < index < len(steps):
            drawing.dot(at(station, 0), 0.4)
    reach = [min(reach[0], first - 4 * (not roomy[1])), max(reach[1], last + 4 * (not roomy[-2]))]
    drawing.line(at(reach[0], 0), at(reach[1], 0), pen="thin")
    part_is_above = math.dist(points[0], at(stations[0], 1)) < math.dist(points[0], at(stations[0], -1))
    knee, level = (-_OVERRUN, -4.0) if part_is_above else (4.2, 6.2)
    places = spread([middle for middle, _, _ in crowded], [room for _, room, _ in crowded])
    for (middle, _, content), place in zip(crowded, places, strict=True):
        drawing.line(at(middle, 0), at(middle, knee), at(place, level), pen="thin")
        drawing.label(at(place, level), content, "below" if part_is_above else "above", angle=angle)


def diameter(
    drawing: Canvas, centre: Point, radius: float, content: Content, *, angle: float = 45, reach: float = 6
) -> None:
    """Dimension a circle along a diameter that runs `reach` past it to the text. A number gets its Ø."""
    if isinstance(content, int | float):
        content = rf"\varnothing {lettering(content)}"
    inside = 2 * radius >= _ARROWS_FIT + 2
    knee = polar(centre, radius + reach, angle)
    drawing.line(polar(centre, -radius - 4 * (not inside), angle), knee, pen="thin")
    for end in (angle, angle + 180):
        drawing.arrowhead(polar(centre, radius, end), end + 180 * (not inside))
    _shelf(drawing, knee, content, rightwards=knee[0] >= centre[0] - 1e-9)


def note(
    drawing: Canvas, target: Point, at: Point, content: Content, *, end: Literal["arrow", "dot"] = "arrow"
) -> None:
    """A leader to `target`, with its text on a shelf that starts at `at`. A dot marks a face, not an edge."""
    _leader(drawing, target, at, end)
    _shelf(drawing, at, content, rightwards=at[0] >= target[0])


def balloon(drawing: Canvas, target: Point, at: Point, content: Content) -> None:
    """A part's position number in a circle at `at`, with a leader that ends in a dot on the part."""
    if target != at:
        _leader(drawing, target, at, "dot")
    radius = max(2.6, math.hypot(drawing.label_width(content) / 2, 1.4) + 0.5)
    drawing.circle(at, radius, pen="thin", fill="white")
    drawing.label(at, content)


def section_marks(drawing: Canvas, start: Point, end: Point, letter: str, *, looking: Direction) -> None:
    """A cutting plane from `start` to `end`: thick ends, arrows in the direction of view, and letters."""
    drawing.line(start, end, pen="centre")
    for point, other in ((start, end), (end, start)):
        outwards = bearing(other, point)
        drawing.line(point, polar(point, 4, outwards))
        tip = polar(point, 2.6, outwards)
        tail = polar(tip, -6, looking)
        drawing.arrow(tail, tip, pen="thin")
        drawing.label(tail, letter, side_towards(degrees(looking) + 180), size=10)


def roughness(drawing: Canvas, target: Point, ra: float, *, at: Point | None = None) -> None:
    """The mark of a surface that is machined to an Ra of `ra` µm.

    It stands on `target`, or on a leader from `at`.
    """
    x, y = at or target
    if at:
        side = 1 if x >= target[0] else -1
        drawing.arrow(at, target, pen="thin")
        drawing.line(at, (x + 5 * side, y), pen="thin")
        x += 3 * side
    content = rf"\mathrm{{Ra}}\ {lettering(ra)}"
    bar = drawing.label_width(content, size=8) + 1.5
    legs = [(1.5, 2.6), (-1.5, 2.6), (0, 0), (3.3, 5.7), (3.3 + bar, 5.7)]
    drawing.line(*((x + along, y + up) for along, up in legs), pen="thin")
    drawing.label((x + 3.8, y + 3.6), content, "right", gap=0, size=8)


def _extension_lines(
    drawing: Canvas, points: Sequence[Point], x: float | None, y: float | None, offset: float
) -> tuple[Local, float, list[float]]:
    """Draw them, and return the dimension line's axes, its reading angle, and each point's place on it."""
    if (x is not None) + (y is not None) + (offset != 0) > 1:
        raise AuthorError("figure", "a dimension has more than one of x, y and offset", "Keep one.")
    if y is not None:
        origin, angle = (0.0, y), 0.0
    elif x is not None:
        origin, angle = (x, 0.0), 90.0
    else:
        heading = round(bearing(points[0], points[-1]), 6)
        origin, angle = polar(points[0], offset, heading + 90), 90 - (90 - heading) % 180
    at, back = turned(origin, angle), turned((0, 0), -angle)
    local = [back(point[0] - origin[0], point[1] - origin[1]) for point in points]
    for along, across in local:
        if abs(across) > _GAP:
            sense = math.copysign(1, across)
            drawing.line(at(along, across - sense * _GAP), at(along, -sense * _OVERRUN), pen="thin")
    return at, angle, [along for along, _ in local]


def _leader(drawing: Canvas, target: Point, at: Point, end: str) -> None:
    check_word(end, ("arrow", "dot"), "leader's end")
    if end == "arrow":
        drawing.arrow(at, target, pen="thin")
    else:
        drawing.line(at, target, pen="thin")
        drawing.dot(target, 0.5)


def _shelf(drawing: Canvas, knee: Point, content: Content, *, rightwards: bool) -> None:
    length = (drawing.label_width(content) + 2) * (1 if rightwards else -1)
    drawing.line(knee, (knee[0] + length, knee[1]), pen="thin")
    drawing.label((knee[0] + length / 2, knee[1]), content, "above")
