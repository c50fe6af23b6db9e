"""Rounding points and percentages for print, so that no figure suggests another grade than the one earned."""

import math
from fractions import Fraction

from engine.numbers import points_text
from generator.record.model import Grading
from grader.results import Score

_HUNDREDTH = Fraction(1, 100)
# A boundary is typed as a float, and so has no more places than this.
_MOST_PLACES = 20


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


def shown_total(score: Score, grading: Grading) -> Fraction:
    """The total to print, for a student who has marks."""
    return shown_points(score.total, score.maximum, grading)


def shown_problem_points(score: Score, grading: Grading) -> list[Fraction]:
    """Each problem's points to print. They are rounded down where they would add up to a higher grade."""
    exact = score.problem_points()
    if not exact:
        return []
    if _band(100 * sum(map(_printed, exact)) / score.maximum, grading) > _band(score.percent, grading):
        figures = [math.floor(points / _HUNDREDTH) * _HUNDREDTH for points in exact]
    else:
        figures = exact
    total = shown_total(score, grading)
    return [total if points == score.total else figure for points, figure in zip(exact, figures, strict=True)]


def percent_text(percent: Fraction, grading: Grading) -> str:
    """Rounded down to one place, or to as many as it takes to stay above a boundary such as 66.67."""
    for places in range(1, _MOST_PLACES):
        text = points_text(percent, places, down=True)
        if _band(Fraction(text), grading) == _band(percent, grading):
            break
    return text
