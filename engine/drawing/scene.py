"""A figure as plain geometry, in millimetres on paper, with y pointing up."""

from dataclasses import dataclass
from typing import Literal

from engine.text import Text

Point = tuple[float, float]
Pen = Literal["thick", "thin", "centre", "hidden", "none"]
Fill = Literal["none", "white", "grey", "black"]


@dataclass(frozen=True, slots=True)
class Stroke:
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
    """Strokes, painted in order, and then labels, all within (0, 0) and (width, height)."""

    width: float
    height: float
    strokes: tuple[Stroke, ...]
    labels: tuple[Label, ...]
