"""A figure as plain geometry, in millimetres on paper, with y pointing up."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.language.text import Text

Point = tuple[float, float]
Pen = Literal["thick", "thin", "centre", "hidden", "none"]
Fill = Literal["none", "white", "grey", "black"]
# How a path's points are joined, and how it is painted. From its first point, each `l` of the joins is a
# line to the next point, each `c` a cubic Bézier curve over the next three, and an `h` closes the path.
PenPath = tuple[str, Pen, Fill]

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
    """A path together with its points. Each segment is one point (a line) or three (a cubic Bézier curve)."""

    start: Point
    segments: tuple[tuple[Point, ...], ...]
    closed: bool = False
    pen: Pen = "thick"
    fill: Fill = "none"


def strokes(paths: Iterable[PenPath], points: Iterable[Point]) -> Iterator[Stroke]:
    """Each path with the points that it takes, in turn."""
    left = iter(points)
    for joins, pen, fill in paths:
        start = next(left)
        segments = tuple(tuple(islice(left, 3 if join == "c" else 1)) for join in joins.rstrip("h"))
        yield Stroke(start, segments, joins.endswith("h"), pen, fill)


class Label(NamedTuple):
    """One line of lettering on the baseline through `at`: LaTeX maths, or a `Text` to translate."""

    at: Point
    content: str | Text
    align: Literal["left", "centre", "right"] = "centre"
    angle: float = 0.0  # degrees, anticlockwise, about `at`
    size: float = 9.0  # points


@dataclass(frozen=True, slots=True, eq=False)
class Scene:
    """Paths, painted in order, and then labels, all within (0, 0) and (width, height).

    The paths' `points` are the rows of one array, so that thousands are moved and written at once.
    Writers draw with round joins and butt caps.
    """

    width: float
    height: float
    paths: tuple[PenPath, ...]
    points: NDArray[np.float64]
    labels: tuple[Label, ...]

    @property
    def strokes(self) -> list[Stroke]:
        return list(strokes(self.paths, [(x, y) for x, y in self.points.tolist()]))
