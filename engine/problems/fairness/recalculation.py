"""A solved variant's sums, done again as a student might do them."""

from collections.abc import Mapping
from typing import Any

from engine.problems.calculation import Calculation
from engine.problems.methods import EXACT, Arithmetic
from engine.problems.problem import Problem
from engine.problems.quantities import Given, Value
from engine.problems.solution import Solution


class Draft(Calculation):
    """Only the numbers: it skips the words, the figures and the checks on the author."""

    def _skip(self, /, *arguments: Any, **options: Any) -> None:
        pass

    say = tabulate = assume = rule = figure = drawing = section = remark = listing = _skip
    mistake = _check_step = _skip


class _Recalculation(Draft):
    """Takes its givens from the `first` solution, whose preferences were judged already."""

    prefer = prefer_between = prefer_clear = prefer_comparable = Draft._skip

    def __init__(
        self, first: Solution, pins: Mapping[str, Value] | None, arithmetic: Arithmetic, until: str | None
    ) -> None:
        super().__init__("", first.given_values(), pins, arithmetic, until)
        self._givens = first.givens

    def given(self, name: str, *arguments: Any, **options: Any) -> Given:
        if name not in self._givens:  # another branch may declare more
            return super().given(name, *arguments, **options)
        given = self._solution.givens[name] = self._givens[name]
        return given


def recalculated(
    problem: Problem,
    solution: Solution,
    pins: Mapping[str, Value] | None = None,
    *,
    arithmetic: Arithmetic = EXACT,
    until: str | None = None,
) -> Solution:
    """Like `Problem.solve` for a solution's givens, but faster, as the result has only givens and steps."""
    return problem.run(_Recalculation(solution, pins, arithmetic, until))
