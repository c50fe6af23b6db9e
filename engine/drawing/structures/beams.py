"""A beam with its supports and loads, its shear and moment diagrams, and its bent shape."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby, pairwise
from typing import Protocol

from engine.drawing import loads
from engine.drawing.canvas import Canvas
from engine.drawing.diagrams import diagram
from engine.drawing.dimensions import dimension, dimension_chain
from engine.drawing.geometry import View
from engine.drawing.lettering import Content, upright
from engine.drawing.scene import Point
from engine.drawing.structures.bending import Beam, Couple, DistributedLoad, PointLoad, Support
from engine.drawing.structures.labels import four_figures, label_near

WIDTH = 110.0
_HALF_DEPTH = 0.7
_LOAD_HEIGHT = 5.5
_UNDER_SUPPORT = -8.5
_DIMENSION_PITCH = 6
_SAMPLES = 36  # along the whole of a curve
_NOISE = 1e-9  # the share of the largest value below which another counts as zero

Distance = tuple[float, float, Content]


class _Along(Protocol):
    def __call__(self, x: float, *, left: bool = False) -> float: ...


def beam(
    drawing: Canvas,
    beam: Beam,
    *,
    y: float = 0,
    width: float = WIDTH,
    dimensions: Sequence[Distance] | None = None,
) -> View:
    """A beam from x = 0 to `width` on the level `y`, with its supports, loads and dimensions.

    Each of `dimensions` is (start, end, content); by default they are the distances between neighbouring
    supports and loads. A load of 0 is left out. The view that is returned takes the beam's x to paper.
    """
    view = View(width / beam.length, (0, y))
    drawing.rectangle((0, y - _HALF_DEPTH), (width, y + _HALF_DEPTH), fill="grey")
    for support in beam.supports:
        _support(drawing, view, beam, support, _HALF_DEPTH)
    if dimensions is None:
        lengths = [four_figures(end - start) for start, end in pairwise(beam.stations)]
        feet = [_foot(view, beam, x) for x in beam.stations]
        dimension_chain(drawing, feet, lengths, y=y + _UNDER_SUPPORT - _DIMENSION_PITCH)
    else:
        _dimensions(drawing, view, beam, dimensions)
    _loads(drawing, view, beam)
    for support in beam.supports:
        if support.name:
            x, outwards = view(support.at, 0)[0], 1 if support.at > beam.length / 2 else -1
            spot = (x + 2.6 * outwards, y) if support.kind == "clamp" else (x + 2.4 * outwards, y - 3)
            label_near(drawing, spot, upright(support.name), "right" if outwards > 0 else "left")
    return view


def shear_diagram(
    drawing: Canvas,
    beam: Beam,
    *,
    y: float = 0,
    width: float = WIDTH,
    height: float = 18,
    title: Content | None = "V",
    content: Callable[[float], Content | None] = four_figures,
) -> None:
    """The beam's shear force, positive upwards, labelled at its ends, jumps and extremes."""
    points, labelled = _curve(beam, beam.shear, width / beam.length, ())
    diagram(drawing, points, y=y, height=height, title=title, content=content, labelled=labelled)


def moment_diagram(
    drawing: Canvas,
    beam: Beam,
    *,
    y: float = 0,
    width: float = WIDTH,
    height: float = 18,
    title: Content | None = "M",
    content: Callable[[float], Content | None] = four_figures,
    also: Iterable[float] = (),
) -> None:
    """The beam's bending moment on the tension side, labelled at its ends, jumps and extremes.

    It is `also` labelled at these distances from the left end.
    """
    points, labelled = _curve(beam, beam.moment, width / beam.length, tuple(also))
    diagram(
        drawing, points, y=y, height=height, title=title, content=content, positive="down", labelled=labelled
    )


def bent_shape(
    drawing: Canvas,
    beam: Beam,
    *,
    y: float = 0,
    width: float = WIDTH,
    height: float = 8,
    marks: Iterable[tuple[float, Content]] = (),
) -> None:
    """The beam's axis under load, with its largest deflection drawn `height` long.

    Each of `marks` is (x, content), and letters the deflection there.
    """
    view, xs = View(width / beam.length, (0, y)), [beam.length * n / _SAMPLES for n in range(_SAMPLES + 1)]
    deflections = [beam.deflection(x) for x in xs]
    largest = max(map(abs, deflections))
    scale = height / largest if largest else 0
    drawing.line((0, y), (width, y), pen="hidden")
    drawing.line(*((x * view.scale, y - w * scale) for x, w in zip(xs, deflections, strict=True)))
    for support in beam.supports:
        _support(drawing, view, beam, support, 0)
    for x, content in marks:
        bent = (x * view.scale, y - beam.deflection(x) * scale)
        drawing.arrow(view(x, 0), bent, pen="thin")
        label_near(drawing, bent, content, "down" if bent[1] <= y else "up")


def _support(drawing: Canvas, view: View, beam: Beam, support: Support, depth: float) -> None:
    x, y = view(support.at, 0)
    if support.kind != "clamp":
        loads.support(drawing, (x, y - depth), support.kind)
    elif 0 < support.at < beam.length:
        loads.support(drawing, (x, y), "guide", ground="right")
    else:
        loads.support(drawing, (x, y), "clamp", ground="right" if support.at else "left")


def _foot(view: View, beam: Beam, at: float) -> Point:
    """Where an extension line starts: under the beam, or under a support that stands in its way."""
    x, y = view(at, 0)
    supported = any(view.length(abs(support.at - at)) < 4.5 for support in beam.supports)
    return x, y + (_UNDER_SUPPORT if supported else -_HALF_DEPTH)


def _dimensions(drawing: Canvas, view: View, beam: Beam, spans: Sequence[Distance]) -> None:
    """Each span takes the first row in which it overlaps no other."""
    rows: list[list[Distance]] = []
    for span in (span for span in spans if span[0] != span[1]):
        free = (row for row in rows if all(span[0] >= end or span[1] <= start for start, end, _ in row))
        if (row := next(free, None)) is None:
            rows.append(row := [])
        row.append(span)
    for number, row in enumerate(rows, 1):
        level = view.origin[1] + _UNDER_SUPPORT - number * _DIMENSION_PITCH
        for start, end, content in row:
            dimension(drawing, _foot(view, beam, start), _foot(view, beam, end), content, y=level)


def _loads(drawing: Canvas, view: View, beam: Beam) -> None:
    """All the arrows first, so that each label can keep clear of them."""
    top = view.origin[1] + _HALF_DEPTH
    spread = [load for load in beam.loads if isinstance(load, DistributedLoad) and any(load.values)]
    largest = max((abs(value) for load in spread for value in load.values), default=0)
    labels: list[tuple[Point, Content]] = []
    tiers: list[int] = []
    for load in spread:
        under = zip(spread, tiers, strict=False)
        tier = max((n + 1 for each, n in under if each.start < load.end and load.start < each.end), default=0)
        tiers.append(tier)
        first, last = load.values
        peak = max(abs(first), abs(last))
        scale, base = _LOAD_HEIGHT * max(peak / largest, 0.6) / peak, top + tier * (_LOAD_HEIGHT + 4.5)
        # It is drawn piece by piece, so that a force covers one of its arrows and crowds no other.
        inside = [x for x in beam.stations if load.start <= x <= load.end]
        length = load.end - load.start
        heights = [scale * (first + (last - first) * (x - load.start) / length) for x in inside]
        feet = [(view.length(x), base) for x in inside]
        for (start, end), height in zip(pairwise(feet), pairwise(heights), strict=True):
            loads.distributed_load(drawing, start, end, height=height)
        if first == last:
            at = sum(max(pairwise(inside), key=lambda gap: gap[1] - gap[0])) / 2
        else:
            at = load.end if abs(last) > abs(first) else load.start
        labels.append(((view.length(at), base + peak * scale), peak if load.label is None else load.label))
    reach = 11 + max(tiers, default=0) * (_LOAD_HEIGHT + 4.5)
    for each in beam.loads:
        if isinstance(each, PointLoad | Couple) and each.value:
            x, y = view(each.at, 0)
            if isinstance(each, Couple):
                loads.moment(drawing, (x, y), 8, clockwise=each.value < 0, sweep=150)
                drawing.dot((x, y))
                spot = (x, y + 8)
            else:
                spot = (x, top + reach)
                drawing.arrow(*((spot, (x, top)) if each.value > 0 else ((x, top), spot)))
            labels.append((spot, abs(each.value) if each.label is None else each.label))
    for spot, content in labels:
        label_near(drawing, spot, content, "up")


def _curve(beam: Beam, along: _Along, scale: float, also: Sequence[float]) -> tuple[list[Point], set[float]]:
    """A diagram's points on paper, and the x of its ends, its jumps and its extremes."""
    points: list[Point] = []
    for start, end in pairwise(sorted({*beam.stations, *also})):
        count = math.ceil(_SAMPLES * (end - start) / beam.length)
        inner = {start + (end - start) * n / count for n in range(1, count)}
        turns = _turning_points(along, start, end)
        inner = {x for x in inner if all(abs(x - turn) > 1e-4 * beam.length for turn in turns)}
        points += [(x, along(x)) for x in (start, *sorted({*inner, *turns}))]
        points.append((end, along(end, left=True)))
    noise = _NOISE * max(_NOISE, *(abs(value) for _, value in points))
    # Values that differ only in their last bits become equal, so that a level stretch is one.
    level = 0.0
    for index, (x, value) in enumerate(points):
        level = 0.0 if abs(value) <= noise else level if abs(value - level) <= noise else value
        points[index] = (x * scale, level)
    points = [point for point, _ in groupby(points)]
    labelled = {points[0][0], points[-1][0], *(x * scale for x in also)}
    for before, (x, value), after in zip(points, points[1:], points[2:], strict=False):
        if x in (before[0], after[0]) or (value - before[1]) * (after[1] - value) < 0:
            labelled.add(x)
    return points, labelled


def _turning_points(along: _Along, start: float, end: float) -> list[float]:
    """Where a diagram is level between two stations. There it is a cubic at most, which four points fix."""
    step = (end - start) / 3
    y0, y1, y2, y3 = (*(along(start + n * step) for n in range(3)), along(end, left=True))
    first, second, third = y1 - y0, y2 - 2 * y1 + y0, y3 - 3 * y2 + 3 * y1 - y0
    a, b, c = third / 2, second - third, first - second / 2 + third / 3  # the slope is a·t² + b·t + c
    if max(abs(a), abs(b)) <= _NOISE * max(map(abs, (y0, y1, y2, y3))) or b * b <= 4 * a * c:
        return []
    half = -(b + math.copysign(math.sqrt(b * b - 4 * a * c), b)) / 2
    roots = [c / half, *([half / a] if a else [])]
    return [start + t * step for t in roots if 1e-6 < t < 3 - 1e-6]
