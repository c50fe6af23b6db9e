"""A figure as plain geometry, in millimetres on paper, with y pointing up."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from engine.text import Text

Point = tuple[float, float]
Pen = Literal["thick", "thin", "centre", "hidden", "none"]
Fill = Literal["none", "white", "grey", "black"]

# Width and dash pattern in mm. Thick is twice as wide as thin, or more, as ISO 128 asks.
PENS: dict[Pen, tuple[float, tuple[float, ...]]] = {
    "thick": (0.45, ()),
    "thin": (0.18, ()),
    "centre": (0.18, (4.0, 0.8, 0.4, 0.8)),
    "hidden": (0.25, (1.6, 0.9)),
    "none": (0.0, ()),
}
GREY = 0.85  # 0 is black and 1 is white
MM_PER_POINT = 25.4 / 72


class Stroke(NamedTuple):
    """A path from `start`. Each segment is one point (a line) or three (a cubic Bézier curve)."""

    start: Point
    segments: tuple[tuple[Point, ...], ...]
    closed: bool = False
    pen: Pen = "thick"
    fill: Fill = "none"


@dataclass(frozen=True, slots=True)
class Label:
    """One line of lettering on the baseline through `at`: LaTeX maths, or a `Text` to translate."""

    at: Point
    content: str | Text
    align: Literal["left", "centre", "right"] = "centre"
    angle: float = 0.0  # degrees, anticlockwise, about `at`
    size: float = 9.0  # points


@dataclass(frozen=True, slots=True, eq=False)
class Scene:
    """Strokes, painted in order, and then labels, all within (0, 0) and (width, height).

    Writers draw with round joins and butt caps.
    """

    width: float
    height: float
    strokes: tuple[Stroke, ...]
    labels: tuple[Label, ...]
