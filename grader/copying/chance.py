"""How surprising it is that a student's answers to one problem agree with someone else's.

Values are compared on a logarithmic line, where a distance is a relative difference and a ratio is a
subtraction. The chance of an agreement is measured on the class itself; docs/results.md has the method.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# Agreement to four figures, to three, and within the usual tolerance.
WIDTHS = (0.0006, 0.0052, 0.02)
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
    if value == 0:
        return _ZERO
    return math.log(value) if value > 0 else _NEGATIVE + math.log(-value)


def _is_round(place: float) -> bool:
    """Whether the value there has at most two significant figures."""
    if place >= _ZERO:
        return True
    logarithm = place - _NEGATIVE if place > _NEGATIVE / 2 else place
    digits = 10 ** (1 + (logarithm / math.log(10)) % 1)  # from 10 to 100
    return abs(digits - round(digits)) < 1e-6


def _weight_of(chance: float) -> float:
    """How many times likelier an agreement is in a copy than by this chance."""
    return _FAITHFUL / chance + 1 - _FAITHFUL


class _SortedValues:
    """The class's values of one part, or its ratios of two parts, in order."""

    def __init__(self, values: Floats) -> None:
        self.order = np.argsort(values, kind="stable")[: np.count_nonzero(~np.isnan(values))]
        ordered = values[self.order]
        self.values: list[float] = ordered.tolist()
        self.others = max(len(ordered) - 1, 1)
        self.pairs, ranks = len(ordered) * self.others / 2, np.arange(1, len(ordered) + 1)
        self.agreeing = {w: int((ordered.searchsorted(ordered + w, "right") - ranks).sum()) for w in WIDTHS}

    def near(self, value: float, width: float) -> slice:
        return slice(bisect_left(self.values, value - width), bisect_right(self.values, value + width))

    def usual(self, width: float, assumed: float) -> float:
        """How often any two of them agree."""
        return (self.agreeing[width] + (assumed + width) * _ASSUMED_PAIRS) / (self.pairs + _ASSUMED_PAIRS)

    def chance(self, value: float, width: float, assumed: float, itself: bool) -> float:
        """The share that agree with `value`, but at least the usual. With `itself`, it is one of them."""
        near = self.near(value, width)
        seen: float = (near.stop - near.start - itself) / self.others
        return max(seen, self.usual(width, assumed))


class ClassValues:
    """Everything that one problem could be copied from: its keys, or its answers as they were written.

    `values` has a row for each of `owners`, in order, and a column for each part. Chances are measured on
    the `original` rows alone, or each copy would make the next look more natural. `numbers` tells the parts
    that are worked out from those that are adopted. `same_givens` is how often two sheets' givens are equal.
    """

    def __init__(
        self, owners: list[int], values: Floats, original: list[bool], numbers: list[bool], same_givens: float
    ) -> None:
        self.values, self.original, self.numbers, self.same_givens = values, original, numbers, same_givens
        self.rows = {owner: row for row, owner in enumerate(owners)}
        self._originals: Floats = values[original]
        # For each part, all its values in order, and their owners.
        self._index = [(each, np.array(owners)[each.order]) for each in map(_SortedValues, values.T)]
        self._sorted: dict[tuple[int, int | None], _SortedValues] = {}

    def _in_order(self, column: int, over: int | None = None) -> _SortedValues:
        """The originals' values of one part, or their ratios to the part `over`."""
        if (column, over) not in self._sorted:
            divisor = 0.0 if over is None else self._originals[:, over]
            self._sorted[column, over] = _SortedValues(self._originals[:, column] - divisor)
        return self._sorted[column, over]

    def screen(self, column: int, answer: float, totals: Floats) -> None:
        """Add to each owner's total the most that this one answer can weigh against them, as a logarithm."""
        (ordered, owners), before = self._index[column], 0.0
        for width in reversed(WIDTHS):
            near = ordered.near(answer, width)
            if near.start == near.stop:
                return
            weight = math.log(_weight_of(self._in_order(column).usual(width, _SAME_VALUE)))
            totals[owners[near]] += weight - before
            before = weight

    def weight(self, row: int, answers: Sequence[float], telling: Sequence[bool]) -> float:
        """How many times likelier `answers` are if copied from `row`. Only those marked `telling` count."""
        source, itself = self.values[row].tolist(), self.original[row]
        gaps = [abs(answer - value) for answer, value in zip(answers, source, strict=True)]
        return sum(self._weight(source, itself, gaps, telling, width) for width in WIDTHS) / len(WIDTHS)

    def _weight(
        self,
        source: Sequence[float],
        itself: bool,
        gaps: Sequence[float],
        telling: Sequence[bool],
        width: float,
    ) -> float:
        known = [column for column, gap in enumerate(gaps) if gap <= width and not telling[column]]
        weight = misses = 1.0
        for column in sorted(range(len(source)), key=lambda column: not self.numbers[column]):
            if not telling[column]:
                continue
            if not gaps[column] <= width:  # a gap of NaN is a miss too
                misses *= 1 - _FAITHFUL
            elif self.numbers[column] or not known:  # an adopted size only repeats the number before it
                weight *= _weight_of(self._chance(source, itself, column, known, width))
                known.append(column)
        if weight > 1:
            weight = min(weight, 1 / max(self._chance_of_all(source, itself, known, width), self.same_givens))
        return weight * misses

    def _chance(
        self, source: Sequence[float], itself: bool, column: int, known: Sequence[int], width: float
    ) -> float:
        """The chance that one more part agrees. A usual multiple of an agreeing part is no coincidence."""
        value = source[column]
        assumed = _SAME_ROUND_VALUE if _is_round(value) else _SAME_VALUE
        ratios = (
            self._in_order(column, other).chance(value - source[other], width, _SAME_RATIO, itself)
            for other in known
            if self.numbers[other]
        )
        return max([self._in_order(column).chance(value, width, assumed, itself), *ratios])

    def _chance_of_all(
        self, source: Sequence[float], itself: bool, known: Sequence[int], width: float
    ) -> float:
        """The share of the other rows that agree in all these parts too."""
        ordered = self._in_order(known[-1])
        near = ordered.near(source[known[-1]], width)
        if near.stop - near.start <= itself:
            return 0
        alike = (np.abs(self._originals[ordered.order[near]] - source)[:, known] <= width).all(axis=1)
        return (int(alike.sum()) - itself) / ordered.others
