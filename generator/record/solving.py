"""Freezing a solved problem for the record, and solving a frozen one again."""

import math
from collections.abc import Mapping
from typing import Any

from engine.errors import KolokvijumError
from engine.problems.problem import Problem
from engine.problems.quantities import Quantity
from engine.problems.questions import Essay
from engine.problems.solution import Solution
from generator.record.model import FrozenProblem, FrozenValue


def frozen(problem: Problem, solution: Solution) -> FrozenProblem:
    def entries(quantities: Mapping[str, Quantity]) -> dict[str, FrozenValue]:
        return {name: FrozenValue(quantity.value, quantity.unit) for name, quantity in quantities.items()}

    steps = {name: step for name, step in solution.steps.items() if not isinstance(step.method, Essay)}
    options = {name: choice.order for name, choice in solution.choices().items()}
    return FrozenProblem(problem.id, entries(solution.givens), entries(steps), options)


def given_values(dealt: FrozenProblem) -> dict[str, Any]:
    """All that was left to chance, as `Solution.given_values` has it."""
    return {name: entry.value for name, entry in dealt.givens.items()} | dealt.options


def solved_again(problem: Problem, dealt: FrozenProblem) -> Solution:
    """The frozen givens, solved with today's code."""
    solution = problem.solve(given_values(dealt))
    for name, given in solution.givens.items():
        old = dealt.givens.get(name)
        if callable(given.draw) if old is None else old.unit != given.unit:
            cause = f"its given '{name}' is new, or has another unit than on the issued sheets"
            raise KolokvijumError(problem.id, cause, "Restore the givens as they were issued.")
    for name, choice in solution.choices().items():
        if dealt.options.get(name, choice.order) != choice.order:
            cause = f"the options of '{name}' are not those on the issued sheets"
            raise KolokvijumError(problem.id, cause, "Restore their words; only which are right may change.")
    return solution


def changed_steps(dealt: FrozenProblem, solution: Solution) -> list[str]:
    """The frozen steps that `solution` does not reproduce."""

    def same(old: object, new: object) -> bool:
        if isinstance(old, tuple) and isinstance(new, tuple):
            return len(old) == len(new) and all(map(same, old, new))
        if isinstance(old, int | float) and isinstance(new, int | float):
            return math.isclose(old, new, rel_tol=1e-9)
        return old == new

    steps = solution.steps
    return [
        name
        for name, entry in dealt.steps.items()
        if name not in steps or steps[name].unit != entry.unit or not same(entry.value, steps[name].value)
    ]
