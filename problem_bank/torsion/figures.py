"""Shafts in torsion, and their diagrams."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from engine.drawing.kit import Drawing, Scene, circle_outline, multiple, rectangle_outline
from engine.text import Text

_LENGTH = 112.0  # of the shaft on paper
_SHORTEST = 17.0  # a segment has room for its number between two torques
_THINNEST, _THICKEST = 4.5, 10.0  # radii on paper


def stepped_shaft(lengths: Sequence[float], inertias: Sequence[float], torques: Sequence[float]) -> Scene:
    """A shaft clamped at A, in multiples of l, I_0 and M. Positive torques are right-handed about A to B."""
    drawing = Drawing()
    sizes = [_size(inertia, inertias) for inertia in inertias]
    spans = [multiple(length, "l") for length in lengths]
    magnitudes = [multiple(abs(torque), "M") for torque in torques]
    stations = _stations(lengths, 6.5 + max(map(drawing.label_width, [*sizes, *spans, *magnitudes])))
    radii = _radii(inertias)
    top, end = max(radii), stations[-1]

    drawing.clamp((0, 0), 2 * top + 8)
    drawing.label((0, top + 4), r"\mathrm{A}", "above", size=10)
    drawing.label((end + 4, 0), r"\mathrm{B}", "right", size=10)
    for number, ((left, right), radius, size) in enumerate(
        zip(pairwise(stations), radii, sizes, strict=True)
    ):
        middle = (left + right) / 2
        drawing.rectangle((left, -radius), (right, radius))
        drawing.balloon((middle, top + 5), (middle, top + 5), number + 1)
        if "D" in size:
            _diameter_across(drawing, middle, radius, -top - 3.5, size)
        else:
            drawing.line((middle, -top - 3.5), (middle, -radius / 2), pen="thin")
            drawing.circle((middle, -radius / 2), 0.5, pen="none", fill="black")
            drawing.label((middle, -top - 3.5), size, "below")
    drawing.centre_line((0, 0), (end, 0))

    shoulders = [max(pair) for pair in pairwise([*radii, 0])]
    for x, radius, torque, magnitude in zip(stations[1:], shoulders, torques, magnitudes, strict=True):
        if torque:
            drawing.torque((x, 0), radius, "right" if torque > 0 else "left", magnitude)
    feet = [(x, -radius) for x, radius in zip(stations, [top + 4, *shoulders], strict=True)]
    drawing.dimension_chain(feet, spans, y=-top - 14)
    _positive_sense(drawing, end + 12)
    return drawing.scene()


def torque_diagram(lengths: Sequence[float], inner_torques: Sequence[float]) -> Scene:
    """The torque within each segment, in multiples of M."""
    drawing = Drawing()
    spans = [multiple(length, "l") for length in lengths]
    values = [multiple(torque, "M") for torque in inner_torques]
    stations = _stations(lengths, 3 + max(map(drawing.label_width, [*spans, *values])))
    segments = list(zip(pairwise(stations), inner_torques, values, strict=True))
    spread = max(0, *inner_torques) - min(0, *inner_torques) or 1
    height = 26 if min(inner_torques) < 0 < max(inner_torques) else 18

    corners = [(x, torque) for ends, torque, _ in segments for x in ends]
    drawing.diagram(corners, height=height, title="T", content=lambda _: None)
    # Each segment gets its own value, even where its neighbour's is the same.
    for (left, right), torque, value in segments:
        drawing.label(
            ((left + right) / 2, torque * height / spread), value, "below" if torque < 0 else "above"
        )
    level = drawing.bounds().bottom - 7
    drawing.dimension_chain([(x, 0) for x in stations], spans, y=level)
    drawing.label((0, level), r"\mathrm{A}", "left", gap=1.5, size=10)
    drawing.label((stations[-1], level), r"\mathrm{B}", "right", gap=1.5, size=10)
    return drawing.scene()


def clamped_tube(ratio: float, length: float) -> Scene:
    """A tube in section and from its end. Its diameters are still to be found, so only their ratio shows."""
    drawing = Drawing()
    end, outer = 92.0, 10.0
    inner = outer * min(max(ratio, 0.15), 0.92)
    _wall(drawing, 0, outer, "A")
    _tube(drawing, 0, end, outer, inner)
    drawing.centre_line((0, 0), (end, 0))
    drawing.torque((end, 0), outer, "right", "T")
    drawing.label((end + 4, 0), r"\mathrm{B}", "right", size=10)
    drawing.dimension((0, -outer - 4), (end, -outer - 3), length, y=-outer - 11)

    x = end + 34
    drawing.section(circle_outline((x, 0), outer), circle_outline((x, 0), inner), slant="\\", spacing=1.4)
    drawing.centre_mark((x, 0), outer)
    drawing.dimension((x - inner, 0), (x + inner, 0), r"\varnothing d", y=outer + 6)
    drawing.dimension((x - outer, 0), (x + outer, 0), r"\varnothing D", y=-outer - 11)
    return drawing.scene()


def shaft_between_walls(l_1: float, l_2: float, D_1: float, d_1: float, D_2: float) -> Scene:
    """Two segments clamped at A and B, with a torque at their joint C. A tube is shown in section."""
    drawing = Drawing()
    _, joint, end = _stations([l_1, l_2], 38)
    first, second = (_THICKEST * max(0.35, diameter / max(D_1, D_2)) for diameter in (D_1, D_2))
    top = _THICKEST
    _wall(drawing, 0, top, "A")
    _wall(drawing, end, top, "B")
    if d_1:
        bore = first * min(max(d_1 / D_1, 0.15), 0.9)
        _tube(drawing, 0, joint, first, bore)
        _diameter_across(drawing, 0.25 * joint, bore, -top - 3.5, d_1)
    else:
        drawing.rectangle((0, -first), (joint, first))
    drawing.rectangle((joint, -second), (end, second))
    drawing.centre_line((0, 0), (end, 0), overhang=0)
    _diameter_across(drawing, (0.68 if d_1 else 0.5) * joint, first, -top - 3.5, D_1)
    _diameter_across(drawing, (joint + end) / 2, second, -top - 3.5, D_2)
    for number, x in enumerate((joint / 2, (joint + end) / 2), start=1):
        drawing.balloon((x, top + 5), (x, top + 5), number)
    drawing.torque((joint, 0), top, "right", "T")
    feet = [(0, -top - 4), (joint, -top - 3), (end, -top - 4)]
    drawing.dimension_chain(feet, [l_1, l_2], y=-top - 15)
    drawing.label((joint, -top - 16.5), r"\mathrm{C}", "below", size=10)
    return drawing.scene()


def cranked_bar(length: float, arm: float) -> Scene:
    """The bar from the side, with its arm pointing at the reader, and from its free end."""
    drawing = Drawing()
    radius, hub, tip = 4.0, 7.0, 3.0
    scale = min(88 / length, 108 / (length + arm))
    end = max(36.0, length * scale)
    reach = min(max(22.0, arm * scale), 110 - end)
    _wall(drawing, 0, hub, "A")
    drawing.rectangle((0, -radius), (end - 3, radius))
    drawing.rectangle((end - 3, -hub), (end + 3, hub))
    drawing.rectangle((end - 3, -tip), (end + 3, tip))
    drawing.centre_line((0, 0), (end + 3, 0))
    drawing.force((end, tip), "down", "F", length=16, pushing=True)
    drawing.label((end + 3, hub), r"\mathrm{B}", "above right", size=10)
    _diameter_across(drawing, end / 2, radius, hub + 2, r"\varnothing D")
    drawing.dimension((0, -hub - 4), (end, -hub), length, y=-hub - 11)

    load = end + 24
    axis = load + reach
    drawing.polygon([(axis, hub), (load, tip), (load - 4, tip), (load - 4, -tip), (load, -tip), (axis, -hub)])
    drawing.circle((axis, 0), hub, fill="white")
    drawing.circle((axis, 0), radius)
    drawing.centre_line((load - 4, 0), (axis + hub, 0))
    drawing.centre_line((axis, -hub), (axis, hub))
    drawing.force((load, tip), "down", "F", length=16, pushing=True)
    drawing.dimension((load, -tip), (axis, -hub - 2), arm, y=-hub - 11)
    drawing.label(((load + axis) / 2, -hub - 14), Text("Seen from B"), "below", size=8)
    return drawing.scene()


def uniform_torque_diagram(length: float, torque: float) -> Scene:
    """The same torque all the way from A to B."""
    return _diagram_along_shaft("T", [length], [(torque, torque)], height=12)


def shared_torque_diagram(l_1: float, l_2: float, M_A: float, M_B: float) -> Scene:
    """The torque between two clamps, which jumps by the outer torque at the joint."""
    return _diagram_along_shaft("T", [l_1, l_2], [(M_A, M_A), (-M_B, -M_B)], height=26)


def cantilever_moment_diagram(length: float, moment: float) -> Scene:
    """The hogging moment under a force at B."""
    return _diagram_along_shaft("M_b", [length], [(-moment, 0)], height=16)


def _diagram_along_shaft(
    symbol: str, lengths: Sequence[float], ordinates: Sequence[tuple[float, float]], height: float
) -> Scene:
    """`ordinates` are the values at both ends of each segment, in N·m."""
    drawing = Drawing()
    stations = _stations(lengths, 30)
    corners = [
        corner
        for ends, values in zip(pairwise(stations), ordinates, strict=True)
        for corner in zip(ends, values, strict=True)
    ]
    drawing.diagram(corners, height=height, title=rf"{symbol}\ [\mathrm{{N}}{{\cdot}}\mathrm{{m}}]")
    level = drawing.bounds().bottom - 7
    foot = level + 7 if ordinates[0][0] < 0 else 0  # a negative value at A is lettered on this line
    drawing.dimension_chain([(0, foot), *((x, 0) for x in stations[1:])], lengths, y=level)
    drawing.label((0, level), r"\mathrm{A}", "left", gap=1.5, size=10)
    drawing.label((stations[-1], level), r"\mathrm{B}", "right", gap=1.5, size=10)
    return drawing.scene()


def _wall(drawing: Drawing, x: float, radius: float, letter: str) -> None:
    drawing.clamp((x, 0), 2 * radius + 8, wall="right" if x else "left")
    drawing.label((x, radius + 4), rf"\mathrm{{{letter}}}", "above", size=10)


def _tube(drawing: Drawing, left: float, right: float, outer: float, inner: float) -> None:
    for side in (1, -1):
        wall = rectangle_outline((left, side * inner), (right, side * outer))
        drawing.section(wall, slant="\\", spacing=1.4)
    drawing.line((right, -inner), (right, inner))


def _diameter_across(drawing: Drawing, x: float, radius: float, level: float, size: float | str) -> None:
    """A diameter whose dimension line runs on to its text at `level`."""
    below = level < 0
    near = -radius if below else radius
    drawing.arrow((x, level), (x, -near), pen="thin")
    drawing.arrowhead((x, near), "down" if below else "up")
    text = size if isinstance(size, str) else rf"\varnothing {size:g}"
    drawing.label((x, level), text, "below" if below else "above")


def _stations(lengths: Sequence[float], room: float) -> list[float]:
    """Where the segments end on paper: to scale, except that none is too short for its labels."""
    shortest, remaining, left = max(room, _SHORTEST), sorted(lengths), _LENGTH
    while len(remaining) > 1 and remaining[0] * left < shortest * sum(remaining):
        remaining, left = remaining[1:], left - shortest
    scale = left / sum(remaining)
    return [0.0, *accumulate(max(shortest, length * scale) for length in lengths)]


def _radii(inertias: Sequence[float]) -> list[float]:
    """To scale while the thickest fits; beyond that, only in the right order."""
    logs = [math.log(inertia / min(inertias)) / 4 for inertia in inertias]
    squeeze = min(1.0, math.log(_THICKEST / _THINNEST) / (max(logs) or 1))
    return [_THINNEST * math.exp(squeeze * log) for log in logs]


def _diameter(inertia: float) -> float | None:
    diameter = round(math.sqrt(math.sqrt(inertia)), 2)
    return diameter if math.isclose(diameter**4, inertia) else None


def _size(inertia: float, inertias: Sequence[float]) -> str:
    diameter = _diameter(inertia)
    if diameter is None:
        return multiple(inertia, "I_0")
    if diameter == 1 and not all(map(_diameter, inertias)):
        return r"\varnothing D,\ I_0"
    return rf"\varnothing {multiple(diameter, 'D')}"


def _positive_sense(drawing: Drawing, left: float) -> None:
    caption = Text("Positive sense")
    width = max(22.0, drawing.label_width(caption, size=8) + 3)
    middle = left + width / 2
    drawing.rectangle((left, -13), (left + width, 13.5), pen="thin")
    drawing.rectangle((middle - 7, -2), (middle + 7, 2))
    drawing.torque((middle, 0), 2, "right", "+")
    drawing.label((middle, -9.7), caption, size=8)
