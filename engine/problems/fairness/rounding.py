"""How far a student's rounding can move a result, and the ways of rounding that move it furthest.

A student may round any step, or none, to any number of figures from the fewest that the sheet allows.
Those are too many ways to try. So the slope of a result is found against each step behind it, and the
problem is solved once more by a student who rounds a step only where that pushes the result one way.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

from engine.errors import UnsolvableError
from engine.formulas.formula import Formula
from engine.numbers import decimal, significant
from engine.problems.methods import PI, Arithmetic, Computed, Place
from engine.problems.quantities import Quantity, entries
from engine.problems.steps import Step
from engine.problems.tables import Lookup

# By how much a value moves when the number in each place is raised by half a unit of its last figure.
Shifts = dict[Place, float]


@dataclass(frozen=True, slots=True)
class Sensitivity:
    """A value, and what rounding to `figures` in each place does to it."""

    value: float
    shifts: Shifts
    figures: int

    @property
    def reach(self) -> float:
        """How far all the roundings together move it, as long as the formulas are nearly straight."""
        return _reach(self.shifts)

    def extremes(self) -> Iterator[Arithmetic]:
        """The way of rounding that makes it largest, and the one that makes it smallest."""
        for direction in (1, -1):
            leanings = {place: direction * shift for place, shift in self.shifts.items()}
            yield Arithmetic.leaning(self.figures, leanings)


def _reach(shifts: Shifts) -> float:
    return sum(map(abs, shifts.values()))


class Rounding:
    """The sensitivities within one solution, for a student who keeps at least so many significant figures."""

    def __init__(self, figures: int) -> None:
        self.figures = figures
        self._known: dict[Quantity, list[Shifts]] = {}

    def of_step(self, step: Step) -> Sensitivity:
        """The sensitivity of a step that is one number."""
        return Sensitivity(step.value, self._shifts(step)[0], self.figures)

    def of_formula(self, formula: Formula, inputs: Mapping[str, Quantity], name: str = "") -> Sensitivity:
        """The sensitivity of a formula that gives one number. With a `name`, it may be rounded too."""
        value, shifts = formula.evaluate(inputs), self._carried(formula, inputs)
        return Sensitivity(value, (self._with_own(name, value, shifts) if name else shifts)[0], self.figures)

    def _shifts(self, quantity: Quantity) -> list[Shifts]:
        """The shifts of each of a quantity's entries. Givens, names and adopted sizes are not rounded."""
        if quantity not in self._known:
            method = quantity.method if isinstance(quantity, Step) else None
            shifts: list[Shifts] = [{} for _ in entries(quantity.value)]
            if isinstance(method, Computed):
                shifts = self._carried(method.formula, method.inputs)
            if isinstance(method, Computed | Lookup) and not isinstance(quantity.value, str):
                shifts = self._with_own(quantity.name, quantity.value, shifts)
            self._known[quantity] = shifts
        return self._known[quantity]

    def _with_own(self, name: str, value: Any, carried: list[Shifts]) -> list[Shifts]:
        """Add the shift from rounding the value itself, unless it is exact as it stands, like 21 / 3."""
        for index, (entry, shifts) in enumerate(zip(entries(value), carried, strict=True)):
            if entry and (shifts or significant(entry, self.figures) != decimal(entry)):
                shifts[name, index] = 5 * 10.0 ** (decimal(entry).adjusted() - self.figures)
        return carried

    def _carried(self, formula: Formula, inputs: Mapping[str, Quantity]) -> list[Shifts]:
        exact = entries(formula.evaluate(inputs))
        carried: list[Shifts] = [defaultdict(float) for _ in exact]

        def add(slopes: Iterator[float], shifts: Shifts) -> None:
            for slope, total in zip(slopes, carried, strict=False):
                for place, shift in shifts.items() if slope else ():
                    total[place] += slope * shift

        for name, quantity in inputs.items():
            for index, shifts in enumerate(self._shifts(quantity)):
                if reach := _reach(shifts):
                    add(_slopes(formula, inputs, name, index, reach), shifts)
        if formula.uses_pi:
            half_unit = 5 * 10.0**-self.figures
            moved = entries(formula.evaluate(inputs, math.pi + half_unit))
            add((after - before for before, after in zip(exact, moved, strict=True)), {PI: 1})
        return carried


def _slopes(
    formula: Formula, inputs: Mapping[str, Quantity], name: str, index: int, reach: float
) -> Iterator[float]:
    """The slopes against one input, across its whole reach, so that a near tie in a maximum counts too."""
    value = inputs[name].value

    def moved(shift: float) -> tuple[float, ...]:
        numbers = tuple(entry + shift * (at == index) for at, entry in enumerate(entries(value)))
        shifted = SimpleNamespace(value=numbers if type(value) is tuple else numbers[0])
        try:
            return entries(formula.evaluate({**inputs, name: shifted}))
        except UnsolvableError:  # past the end of a root's range, say
            return entries(formula.evaluate(inputs))

    return ((high - low) / (2 * reach) for low, high in zip(moved(-reach), moved(reach), strict=True))
