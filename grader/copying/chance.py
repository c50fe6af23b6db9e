"""How surprising it is that a student's answers to one problem agree with someone else's.

Values are compared on a logarithmic line, where a distance is a relative difference and a ratio is a
subtraction. The chance of an agreement is measured on the class itself; docs/copying.md has the method.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# Agreement to four figures, to three, and within the usual tolerance.
WIDTHS = (0.0006, 0.0052, 0.02)
_BOUNDS = np.array([[-width, width] for width in reversed(WIDTHS)]).ravel()
# Someone who copies a problem is taken to copy each of its answers with this probability.
_FAITHFUL = 0.8
# Givens are round numbers, so results repeat. Until a class has many more than _ASSUMED_PAIRS pairs of
# sheets, two of them are assumed to share a value, a round value or a ratio of two values this often.
_SAME_VALUE, _SAME_ROUND_VALUE, _SAME_RATIO = 0.002, 0.04, 0.02
_ASSUMED_PAIRS = 100
# Negative numbers, zero and names each have a stretch of the line that no positive float reaches.
_NEGATIVE, _ZERO, _NAMES = 2_000.0, 5_000.0, 10_000.0


def position(value: object, choices: Sequence[str] = ()) -> float:
    """Where a value lies on the line; NaN, which agrees with nothing, if it has no place there."""
    if isinstance(value, str):
        return _NAMES + choices.index(value) if value in choices else math.nan
    if not isinstance(value, int | float) or not math.isfinite(value):
        return math.nan
    return math.log(abs(value)) + _NEGATIVE * (value < 0) if value else _ZERO


@lru_cache(maxsize=4096)
def _is_round(place: float) -> bool:
    """Whether the value there has at most two significant figures."""
    if place >= _ZERO:
        return True
    digits = 10 ** (1 + (place - _NEGATIVE * (place > _NEGATIVE / 2)) / math.log(10) % 1)
    return abs(digits - round(digits)) < 1e-6


class _Spread:
    """The class's values of one part, or its ratios of two parts, in order."""

    def __init__(self, values: Floats) -> None:
        self.order = np.argsort(values, kind="stable")[: np.count_nonzero(~np.isnan(values))]
        self.values = values[self.order]
        self.others = max(len(self.values) - 1, 1)
        ranks = np.arange(1, len(self.values) + 1)
        self.agreeing = {
            width: int((self.values.searchsorted(self.values + width, "right") - ranks).sum())
            for width in WIDTHS
        }

    def near(self, value: float, width: float) -> slice:
        return slice(
            self.values.searchsorted(value - width), self.values.searchsorted(value + width, "right")
        )

    def usual(self, width: float, assumed: float) -> float:
        """How often any two of them agree."""
        pairs = len(self.values) * self.others / 2
        return (self.agreeing[width] + (assumed + width) * _ASSUMED_PAIRS) / (pairs + _ASSUMED_PAIRS)

    def chance(self, value: float, width: float, assumed: float) -> float:
        """That another would agree with this one of them: as seen at this value, and never less than usual."""
        near = self.near(value, width)
        return max(int(near.stop - near.start - 1) / self.others, self.usual(width, assumed))


@dataclass
class Pile:
    """Everything that one problem could be copied from: its keys, or its answers as they were written.

    `values` has a row for each of `owners` and a column for each part. `numbers` tells the parts that are
    worked out from those that are adopted. `same_givens` is the chance that two sheets have equal givens.
    """

    owners: NDArray[np.intp]
    values: Floats
    numbers: Sequence[bool]
    same_givens: float
    _spreads: dict[tuple[int, int | None], _Spread] = field(default_factory=dict)

    def _spread(self, column: int, over: int | None = None) -> _Spread:
        if (column, over) not in self._spreads:
            divisor = 0.0 if over is None else self.values[:, over]
            self._spreads[column, over] = _Spread(self.values[:, column] - divisor)
        return self._spreads[column, over]

    def row(self, owner: int) -> int | None:
        row = int(self.owners.searchsorted(owner))
        return row if row < len(self.owners) and self.owners[row] == owner else None

    def screen(self, column: int, answer: float, totals: Floats) -> None:
        """Add to each owner's total the most that this one answer can weigh against them, as a logarithm."""
        spread, before = self._spread(column), 0.0
        bounds = spread.values.searchsorted(answer + _BOUNDS).tolist()
        for width, start, stop in zip(reversed(WIDTHS), bounds[::2], bounds[1::2], strict=True):
            if start == stop:
                return
            chance = max((stop - start - 1) / spread.others / 2, spread.usual(width, _SAME_VALUE))
            weight = math.log(_FAITHFUL / chance + 1 - _FAITHFUL)
            totals[self.owners[spread.order[start:stop]]] += weight - before
            before = weight

    def weight(self, row: int, answers: Sequence[float], telling: Sequence[bool]) -> float:
        """How many times likelier `answers` are if copied from `row` than if not. Only `telling` ones count."""
        return sum(self._weight(row, answers, telling, width) for width in WIDTHS) / len(WIDTHS)

    def _weight(self, row: int, answers: Sequence[float], telling: Sequence[bool], width: float) -> float:
        source = self.values[row].tolist()
        agrees = [abs(answer - value) <= width for answer, value in zip(answers, source, strict=True)]
        known = [column for column, agree in enumerate(agrees) if agree and not telling[column]]
        weight = misses = 1.0
        for column in sorted(range(len(source)), key=lambda column: not self.numbers[column]):
            if not telling[column]:
                continue
            if not agrees[column]:
                misses *= 1 - _FAITHFUL
            elif self.numbers[column] or not known:  # an adopted size only repeats the number before it
                weight *= _FAITHFUL / self._chance(source, column, known, width) + 1 - _FAITHFUL
                known.append(column)
        if weight == 1:
            return misses
        return min(weight, 1 / max(self._chance_of_all(source, known, width), self.same_givens)) * misses

    def _chance(self, source: Sequence[float], column: int, known: Sequence[int], width: float) -> float:
        """A part that is a common multiple of one that already agrees is no new coincidence."""
        value = source[column]
        alone = self._spread(column).chance(
            value, width, _SAME_ROUND_VALUE if _is_round(value) else _SAME_VALUE
        )
        ratios = (
            self._spread(column, other).chance(value - source[other], width, _SAME_RATIO)
            for other in known
            if self.numbers[other]
        )
        return max([alone, *ratios])

    def _chance_of_all(self, source: Sequence[float], known: Sequence[int], width: float) -> float:
        """The share of the other rows that agree in all these parts too."""
        spread = self._spread(known[-1])
        rows = self.values[spread.order[spread.near(source[known[-1]], width)]]
        alike = (np.abs(rows - source)[:, known] <= width).all(axis=1)
        return (int(alike.sum()) - 1) / spread.others
