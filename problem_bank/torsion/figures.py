"""Shafts in torsion, as a sheet shows them."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from engine.authoring import Text
from engine.drawing.kit import Drawing, Scene, circle_outline, multiple, rectangle_outline
from problem_bank.marks import diameter_across, diameter_text

_LENGTH = 76.0  # of the shaft on paper
_SHORTEST = 15.5  # a segment has room for its number between two torques
_THINNEST, _THICKEST = 3.6, 7.5  # radii on paper


def stepped_shaft(lengths: Sequence[float], inertias: Sequence[float], torques: Sequence[float]) -> Scene:
    """A shaft clamped at A, in multiples of l, I_0 and M. Positive torques are right-handed about A to B."""
    drawing = Drawing()
    sizes = [_size(inertia, inertias) for inertia in inertias]
    spans = [multiple(length, "l") for length in lengths]
    magnitudes = [multiple(abs(torque), "M") for torque in torques]
    below, above = (max(map(drawing.label_width, labels)) for labels in ([*sizes, *spans], magnitudes))
    stations = segment_ends(lengths, max(below + 4, above + 6.5))
    radii = _radii(inertias)
    top, end = max(radii), stations[-1]

    _wall(drawing, 0, top, "A")
    drawing.label((end + 4, 0), r"\mathrm{B}", "right", size=10)
    for number, ((left, right), radius, size) in enumerate(
        zip(pairwise(stations), radii, sizes, strict=True)
    ):
        middle = (left + right) / 2
        drawing.rectangle((left, -radius), (right, radius))
        drawing.balloon((middle, top + 5), (middle, top + 5), number + 1)
        if "D" in size:
            diameter_across(drawing, middle, radius, -top - 3.5, size)
        else:
            drawing.line((middle, -top - 3.5), (middle, -radius / 2), pen="thin")
            drawing.dot((middle, -radius / 2), 0.5)
            drawing.label((middle, -top - 3.5), size, "below")
    drawing.centre_line((0, 0), (end, 0))

    shoulders = [max(pair) for pair in pairwise([*radii, 0])]
    for x, radius, torque, magnitude in zip(stations[1:], shoulders, torques, magnitudes, strict=True):
        if torque:
            drawing.torque((x, 0), radius, "right" if torque > 0 else "left", magnitude)
    feet = [(x, -radius) for x, radius in zip(stations, [top + 4, *shoulders], strict=True)]
    drawing.dimension_chain(feet, spans, y=-top - 13)
    _positive_sense(drawing, end + 15.5)
    return drawing.scene()


def clamped_tube(ratio: float, length: float) -> Scene:
    """A tube in section and from its end. Its diameters are still to be found, so only their ratio shows."""
    drawing = Drawing()
    end, outer = 52.0, 8.0
    inner = outer * min(max(ratio, 0.15), 0.92)
    _wall(drawing, 0, outer, "A")
    _tube(drawing, 0, end, outer, inner)
    drawing.centre_line((0, 0), (end, 0))
    drawing.torque((end, 0), outer, "right", "T")
    drawing.label((end + 4, 0), r"\mathrm{B}", "right", size=10)
    drawing.dimension((0, -outer - 4), (end, -outer - 3), length, y=-outer - 10)

    x = end + 22
    drawing.section(circle_outline((x, 0), outer), circle_outline((x, 0), inner), slant="\\", spacing=1.4)
    drawing.centre_mark((x, 0), outer)
    drawing.dimension((x - inner, 0), (x + inner, 0), diameter_text("d"), y=outer + 6)
    drawing.dimension((x - outer, 0), (x + outer, 0), diameter_text("D"), y=-outer - 10)
    return drawing.scene()


def shaft_between_walls(l_1: float, l_2: float, D_1: float, d_1: float, D_2: float) -> Scene:
    """Two segments clamped at A and B, with a torque at their joint C. A tube is shown in section."""
    drawing = Drawing()
    _, joint, end = segment_ends([l_1, l_2], 28)
    first, second = (_THICKEST * max(0.6, diameter / max(D_1, D_2)) for diameter in (D_1, D_2))
    top = _THICKEST
    _wall(drawing, 0, top, "A")
    _wall(drawing, end, top, "B")
    if d_1:
        bore = first * min(max(d_1 / D_1, 0.15), 0.9)
        _tube(drawing, 0, joint, first, bore)
        diameter_across(drawing, 0.25 * joint, bore, -top - 3.5, diameter_text(d_1))
    else:
        drawing.rectangle((0, -first), (joint, first))
    drawing.rectangle((joint, -second), (end, second))
    drawing.centre_line((0, 0), (end, 0), overhang=0)
    diameter_across(drawing, (0.68 if d_1 else 0.5) * joint, first, -top - 3.5, diameter_text(D_1))
    diameter_across(drawing, (joint + end) / 2, second, -top - 3.5, diameter_text(D_2))
    for number, x in enumerate((joint / 2, (joint + end) / 2), start=1):
        drawing.balloon((x, top + 5), (x, top + 5), number)
    drawing.torque((joint, 0), top, "right", "T")
    feet = [(0, -top - 4), (joint, -top - 3), (end, -top - 4)]
    drawing.dimension_chain(feet, [l_1, l_2], y=-top - 13)
    drawing.dot((joint, 0))
    drawing.label((joint + 0.4, 0.2), r"\mathrm{C}", "above right", size=10)
    return drawing.scene()


def cranked_bar(length: float, arm: float) -> Scene:
    """The bar from the side, with its arm pointing at the reader, and from its free end."""
    drawing = Drawing()
    radius, hub, tip = 3.2, 5.5, 2.4
    scale = min(44 / length, 60 / (length + arm))
    end = max(24.0, length * scale)
    reach = min(max(16.0, arm * scale), 62 - end)
    _wall(drawing, 0, hub, "A")
    drawing.rectangle((0, -radius), (end - 3, radius))
    drawing.rectangle((end - 3, -hub), (end + 3, hub))
    drawing.rectangle((end - 3, -tip), (end + 3, tip))
    drawing.centre_line((0, 0), (end + 3, 0))
    drawing.force((end, tip), "down", "F", length=11, pushing=True)
    drawing.label((end + 3, hub), r"\mathrm{B}", "above right", size=10)
    diameter_across(drawing, end / 2, radius, hub + 2, diameter_text("D"))
    drawing.dimension((0, -hub - 4), (end, -hub), length, y=-hub - 9)

    load = end + 18
    axis = load + reach
    drawing.polygon([(axis, hub), (load, tip), (load - 4, tip), (load - 4, -tip), (load, -tip), (axis, -hub)])
    drawing.circle((axis, 0), hub, fill="white")
    drawing.circle((axis, 0), radius)
    drawing.centre_line((load - 4, 0), (axis + hub, 0))
    drawing.centre_line((axis, -hub), (axis, hub))
    drawing.force((load, tip), "down", "F", length=11, pushing=True)
    drawing.dimension((load, -tip), (axis, -hub - 2), arm, y=-hub - 9)
    drawing.label(((load + axis) / 2 + 1, -hub - 11), Text("Seen from B"), "below")
    return drawing.scene()


def segment_ends(lengths: Sequence[float], room: float, span: float = _LENGTH) -> list[float]:
    """Where the segments end on paper: to scale, except that none is too short for its labels."""
    shortest, remaining, left = max(room, _SHORTEST), sorted(lengths), span
    while len(remaining) > 1 and remaining[0] * left < shortest * sum(remaining):
        remaining, left = remaining[1:], left - shortest
    scale = left / sum(remaining)
    return [0.0, *accumulate(max(shortest, length * scale) for length in lengths)]


def _wall(drawing: Drawing, x: float, radius: float, letter: str) -> None:
    drawing.clamp((x, 0), 2 * radius + 8, wall="right" if x else "left")
    drawing.label((x, radius + 4), rf"\mathrm{{{letter}}}", "above", size=10)


def _tube(drawing: Drawing, left: float, right: float, outer: float, inner: float) -> None:
    for side in (1, -1):
        wall = rectangle_outline((left, side * inner), (right, side * outer))
        drawing.section(wall, slant="\\", spacing=1.4)
    drawing.line((right, -inner), (right, inner))


def _radii(inertias: Sequence[float]) -> list[float]:
    """The segments' radii on paper: to scale while the thickest fits, and otherwise only in order."""
    logs = [math.log(inertia / min(inertias)) / 4 for inertia in inertias]
    squeeze = min(1.0, math.log(_THICKEST / _THINNEST) / (max(logs) or 1))
    return [_THINNEST * math.exp(squeeze * log) for log in logs]


def _diameter(inertia: float) -> float | None:
    """A segment's diameter in multiples of D, or None if that is no tidy number: 16 I_0 is 2 D."""
    diameter = round(math.sqrt(math.sqrt(inertia)), 2)
    return diameter if math.isclose(diameter**4, inertia) else None


def _size(inertia: float, inertias: Sequence[float]) -> str:
    """A segment's label. Where diameters and polar moments mix, the thinnest segment gets both."""
    diameter = _diameter(inertia)
    if diameter is None:
        return multiple(inertia, "I_0")
    if diameter == 1 and not all(map(_diameter, inertias)):
        return diameter_text(r"D,\ I_0")
    return diameter_text(multiple(diameter, "D"))


def _positive_sense(drawing: Drawing, middle: float) -> None:
    drawing.rectangle((middle - 6.5, -7.5), (middle + 6.5, 13), pen="thin")
    drawing.rectangle((middle - 5, -2), (middle + 5, 2))
    drawing.torque((middle, 0), 2, "right", "+")
