"""The stepped shaft and its torque diagram."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from engine.drawing.kit import Drawing, Scene, multiple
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
            drawing.arrow((middle, -top - 3.5), (middle, radius), pen="thin")
            drawing.arrowhead((middle, -radius), "down")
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
