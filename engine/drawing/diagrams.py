"""Diagrams along a beam or shaft, and the axes of a plot."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from engine.drawing.canvas import Canvas, Side, check_word
from engine.drawing.geometry import spread
from engine.drawing.lettering import Content
from engine.drawing.scene import Point
from engine.errors import AuthorError

_SIGN = 1.7  # radius of the circle round a sign


class _Mark(NamedTuple):
    """A value to label: the middle of a level stretch, or a peak, which has no length."""

    at: Point
    length: float
    above: bool
    text: Content


def diagram(
    drawing: Canvas,
    points: Sequence[Point],
    *,
    y: float = 0,
    height: float = 24,
    title: Content | None = None,
    content: Callable[[float], Content | None] = lambda value: value,
    positive: Literal["up", "down"] = "up",
    labelled: Collection[float] | None = None,
) -> None:
    """A hatched diagram of torque, shear or bending moment on a base line at the level `y`.

    `points` are (x on paper, value) from left to right, and a jump is two points at one x. The values are
    scaled to span `height`. Each level stretch and each corner is labelled with `content(value)`, unless that
    is None. For a curve, `labelled` lists the only x at which a corner gets a label.
    """
    if len(points) < 2 or any(after[0] < before[0] for before, after in pairwise(points)):
        raise AuthorError("figure", "a diagram needs two points or more, from left to right")
    check_word(positive, ("up", "down"), "side for positive values")
    values = [0.0, *(value for _, value in points)]
    scale = height / (max(values) - min(values) or 1) * (1 if positive == "up" else -1)
    left, right = points[0][0], points[-1][0]
    outline = [(left, y), *((x, y + value * scale) for x, value in points), (right, y)]
    drawing.hatch(outline, slant=90, spacing=1.6)
    drawing.line(*outline)
    drawing.line((left - 2, y), (right + 2, y), pen="thin")
    _signs(drawing, [(x, value * scale) for x, value in points], y, positive == "up")
    if title is not None:
        drawing.label((left - 2, y), title, "left", gap=1.5)
    marks = [
        _Mark(((start + end) / 2, y + value * scale), end - start, value * scale >= 0, text)
        for start, end, value in _stretches(points)
        if (end > start or labelled is None or start in labelled) and (text := content(value)) is not None
    ]
    heights = [value * scale for value in values]
    for above, reach in ((True, max(heights) + 4.5), (False, min(heights) - 4.5)):
        _values(drawing, [mark for mark in marks if mark.above == above], y + reach, above)


def axes(
    drawing: Canvas,
    origin: Point,
    width: float,
    height: float,
    x_title: Content,
    y_title: Content,
    *,
    x_ticks: Mapping[float, Content] | None = None,
    y_ticks: Mapping[float, Content] | None = None,
) -> None:
    """The axes of a plot. Ticks map a coordinate on paper to its label."""
    x, y = origin
    drawing.arrow(origin, (x + width, y), pen="thin")
    drawing.arrow(origin, (x, y + height), pen="thin")
    drawing.label((x + width, y), x_title, "right")
    drawing.label((x, y + height), y_title, "above")
    for tick, content in (x_ticks or {}).items():
        drawing.line((tick, y), (tick, y - 1), pen="thin")
        drawing.label((tick, y - 1), content, "below", gap=0.5)
    for tick, content in (y_ticks or {}).items():
        drawing.line((x, tick), (x - 1, tick), pen="thin")
        drawing.label((x - 1, tick), content, "left", gap=0.5)


def _stretches(points: Sequence[Point]) -> list[tuple[float, float, float]]:
    """The start, end and value of each level stretch, and of each corner that is not on the base line."""
    found = []
    for value, alike in groupby(points, lambda point: point[1]):
        xs = [x for x, _ in alike]
        if value or xs[-1] > xs[0]:
            found.append((xs[0], xs[-1], value))
    return found


def _signs(drawing: Canvas, heights: Sequence[Point], y: float, plus_above: bool) -> None:
    """Put a sign in each field on one side of the base line, where that has the most room for it."""
    pieces: list[tuple[Point, Point]] = []
    for (x0, h0), (x1, h1) in pairwise(heights):
        if x1 > x0 and h0 * h1 < 0:
            root = (x0 + (x1 - x0) * h0 / (h0 - h1), 0.0)
            pieces += [((x0, h0), root), (root, (x1, h1))]
        elif x1 > x0:
            pieces.append(((x0, h0), (x1, h1)))
    for above, field in groupby(pieces, lambda piece: piece[0][1] + piece[1][1] > 0):
        room, _, _, x, half = max(_spots(list(field)))
        level = y + half
        if room >= 1.3:
            radius = min(_SIGN, room - 0.3)
            arm = 0.6 * radius
            drawing.circle((x, level), radius, pen="thin", fill="white")
            drawing.line((x - arm, level), (x + arm, level))
            if above == plus_above:
                drawing.line((x, level - arm), (x, level + arm))


def _spots(field: Sequence[tuple[Point, Point]]) -> Iterator[tuple[float, ...]]:
    """A place for a sign in each piece: its room, the width between jumps, its depth, its x and height."""
    jumps = [after[0][0] for before, after in pairwise(field) if before[1] != after[0]]
    walls = [field[0][0][0], *jumps, field[-1][1][0]]
    for (x0, h0), (x1, h1) in field:
        left, right = max(wall for wall in walls if wall <= x0), min(wall for wall in walls if wall >= x1)
        part = (h0 + 2 * h1) / (3 * (h0 + h1)) if h0 + h1 else 0.5  # the trapezium's centroid
        x, half = x0 + part * (x1 - x0), (h0 + part * (h1 - h0)) / 2
        room = min(abs(half) * math.cos(math.atan2(h1 - h0, x1 - x0)), x - left, right - x)
        yield min(room, 2 * _SIGN), right - left, abs(half), x, half


def _away_from_neighbour(
    drawing: Canvas, mark: _Mark, marks: Sequence[_Mark], sides: tuple[Side, ...]
) -> tuple[Side, ...]:
    """The centre, right and left `sides`, starting with the far one if another peak needs the room."""
    (x, y), width = mark.at, drawing.label_width(mark.text)
    for index, other in enumerate(marks):
        near = abs(other.at[0] - x) < width + 1 and abs(other.at[1] - y) < 4
        if near and other != mark and not other.length:
            return (sides[1 if index < marks.index(mark) else 2], *sides)
    return sides


def _values(drawing: Canvas, marks: Sequence[_Mark], level: float, above: bool) -> None:
    """Label the marks on one side of the base line; those with no room go on leaders out to `level`."""
    sides: tuple[Side, ...] = ("above", "above right", "above left")
    if not above:
        sides = ("below", "below right", "below left")
    crowded = []
    # Peaks come last, because they have a choice of sides; the lowest first, as a leader leaves it clear.
    for mark in sorted(marks, key=lambda mark: (mark.length == 0, -abs(level - mark.at[1]))):
        if drawing.label_width(mark.text) + 1.4 <= mark.length:
            side: Side | None = sides[0]
        else:
            wanted = _away_from_neighbour(drawing, mark, marks, sides) if not mark.length else ()
            side = next((side for side in wanted if drawing.is_clear(mark.at, mark.text, side)), None)
        if side:
            drawing.label(mark.at, mark.text, side)
        else:
            drawing.line(mark.at, (mark.at[0], level), pen="thin")
            crowded.append(mark)
    crowded.sort(key=lambda mark: mark.at)
    widths = [drawing.label_width(mark.text) + 2 for mark in crowded]
    places = spread([mark.at[0] for mark in crowded], widths)
    for mark, place in zip(crowded, places, strict=True):
        end = (place, level + (2 if above else -2))
        drawing.line((mark.at[0], level), end, pen="thin")
        drawing.label(end, mark.text, sides[0])
