"""The torque and the bending moment along a shaft, for the key."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from engine.drawing.kit import Drawing, Scene, multiple
from problem_bank.torsion.figures import segment_ends

_LENGTH = 100.0  # of a diagram on paper


def torque_diagram(lengths: Sequence[float], inner_torques: Sequence[float]) -> Scene:
    """The torque within each segment, in multiples of M."""
    drawing = Drawing()
    spans = [multiple(length, "l") for length in lengths]
    values = [multiple(torque, "M") for torque in inner_torques]
    stations = segment_ends(lengths, 3 + max(map(drawing.label_width, [*spans, *values])), _LENGTH)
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
    _name_ends(drawing, stations[-1], level)
    return drawing.scene()


def uniform_torque_diagram(length: float, torque: float) -> Scene:
    """The same torque all the way from A to B."""
    return _diagram_along_shaft("T", [length], [(torque, torque)], height=12)


def shared_torque_diagram(l_1: float, l_2: float, M_A: float, M_B: float) -> Scene:
    """The torque between two clamps, which jumps by the outer torque at the joint."""
    return _diagram_along_shaft("T", [l_1, l_2], [(M_A, M_A), (-M_B, -M_B)], height=26)


def cantilever_moment_diagram(length: float, moment: float) -> Scene:
    """The hogging moment under a force at B, on the tension side."""
    return _diagram_along_shaft("M_{b}", [length], [(-moment, 0)], height=16, positive="down")


def _diagram_along_shaft(
    symbol: str,
    lengths: Sequence[float],
    ordinates: Sequence[tuple[float, float]],
    height: float,
    positive: Literal["up", "down"] = "up",
) -> Scene:
    """`ordinates` are the values at both ends of each segment, in N·m."""
    drawing = Drawing()
    stations = segment_ends(lengths, 30, _LENGTH)
    corners = [
        corner
        for ends, values in zip(pairwise(stations), ordinates, strict=True)
        for corner in zip(ends, values, strict=True)
    ]
    title = rf"{symbol}\ [\mathrm{{N}}{{\cdot}}\mathrm{{m}}]"
    drawing.diagram(corners, height=height, title=title, positive=positive)
    level = drawing.bounds().bottom - 7
    drawing.dimension_chain([(x, 0) for x in stations], lengths, y=level)
    if len(lengths) == 2:
        drawing.label((stations[1], level - 1.5), r"\mathrm{C}", "below", size=10)
    _name_ends(drawing, stations[-1], level)
    return drawing.scene()


def _name_ends(drawing: Drawing, end: float, level: float) -> None:
    drawing.label((0, level), r"\mathrm{A}", "left", gap=1.5, size=10)
    drawing.label((end, level), r"\mathrm{B}", "right", gap=1.5, size=10)
