"""Rounding points and percentages for print, so that no figure suggests another grade than the one earned."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from engine.numbers import points_text
from generator.record.model import Grading

_HUNDREDTH = Fraction(1, 100)
# A boundary is typed as a float, and so has no more places than this.
_MOST_PLACES = 20


class Shown(NamedTuple):
    """One student's total, percentage and points for each problem, as they are printed."""

    total: Fraction = Fraction(0)
    percent: str = ""
    problems: tuple[Fraction, ...] = ()


def _printed(points: Fraction) -> Fraction:
    return Fraction(points_text(points))


def _band(percent: Fraction, grading: Grading) -> int:
    return sum(percent >= bound for _, bound in grading.scale)


def shown_points(points: Fraction, maximum: Fraction, grading: Grading) -> Fraction:
    """The points to print: these, unless rounding them would cross a grade's boundary.

    Then it is the nearest hundredth that does not. Readers and gradebooks divide by the maximum as it is
    printed, so the figure must hold against that too.
    """
    earned, rounded = _band(100 * points / maximum, grading), _printed(points)
    maxima = {maximum, _printed(maximum) or maximum}

    def holds(figure: Fraction) -> bool:
        return all(_band(100 * figure / most, grading) == earned for most in maxima)

    if points == maximum or holds(rounded):
        return points
    near = sorted((rounded + step * _HUNDREDTH for step in (-1, 1, -2, 2)), key=lambda n: abs(n - points))
    return next(filter(holds, near), points)


def percent_text(percent: Fraction, grading: Grading) -> str:
    """Rounded down to one place, or to as many as it takes to stay above a boundary such as 66.67."""
    for places in range(1, _MOST_PLACES):
        text = points_text(percent, places, down=True)
        if _band(Fraction(text), grading) == _band(percent, grading):
            break
    return text


def shown_figures(exact: Sequence[Fraction], maximum: Fraction, grading: Grading) -> Shown:
    """From each problem's `exact` points, rounded down where they would add up to a higher grade."""
    total, figures = sum(exact, Fraction(0)), exact
    percent, shown = 100 * total / maximum, shown_points(total, maximum, grading)
    if _band(100 * sum(map(_printed, exact)) / maximum, grading) > _band(percent, grading):
        figures = [math.floor(points / _HUNDREDTH) * _HUNDREDTH for points in exact]
    problems = (shown if points == total else figure for points, figure in zip(exact, figures, strict=True))
    return Shown(shown, percent_text(percent, grading), tuple(problems))
