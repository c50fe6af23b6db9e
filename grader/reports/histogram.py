"""Where the bars and boundaries of the distribution are drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from grader.reports.class_figures import Band

_WIDTH, _MARGIN, _BASE, _TALLEST = 640, 16, 216, 160


@dataclass(frozen=True, slots=True)
class Axes:
    """The axes run to `reach` percent and `most` students. `base` is the baseline's depth from the top."""

    reach: Fraction
    most: int
    width: int = _WIDTH
    base: int = _BASE

    def x(self, percent: Fraction) -> float:
        return round(_MARGIN + (_WIDTH - 2 * _MARGIN) * float(percent / self.reach), 1)

    def right(self, low: Fraction, high: Fraction) -> float:
        """The right edge of a bar or a band. A grade that begins at 100 % stands beyond the axis's end."""
        return self.x(high if high > low else self.reach)

    def height(self, students: int) -> float:
        return round(max(2, _TALLEST * students / self.most), 1)


def histogram_axes(bands: Sequence[Band]) -> Axes:
    most = max(bar.students for band in bands for bar in band.bars)
    return Axes(Fraction(105 if bands[-1].low == 100 else 100), max(most, 1))
