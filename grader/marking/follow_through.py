"""Solving a problem again from a student's own earlier answers."""

import itertools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from typing import Any

from engine.errors import KolokvijumError
from engine.formulas.terms import Term
from engine.problems.fairness.margins import close_calls
from engine.problems.fairness.recalculation import recalculated
from engine.problems.methods import EXACT, NOISE, Adoption, Arithmetic, Decision, Trial, whole
from engine.problems.problem import Problem
from engine.problems.quantities import Given, Value
from engine.problems.settings import LARGEST_COUNT
from engine.problems.solution import Solution
from engine.problems.steps import Step, ancestry
from engine.problems.tables import Lookup
from generator.record.kinds import kind_of
from generator.record.model import FrozenProblem, Part
from generator.record.solving import changed_steps, solved_again
from generator.record.storage import value_text
from grader.reading.cells.kinds import matches
from grader.submission import Name, Number

_NO_ALLOWANCE = Arithmetic(allowance=False)
# Past this many rounded inputs, a size is tried from each one's limits alone, not from every combination.
_CORNERS = 3
# The spread of a number that is written without decimals.
_WHOLE = Decimal("0.5")


@dataclass(frozen=True, slots=True)
class Followed:
    """An answer that is right given `pins`. `inputs` names the pinned steps that it comes from.

    It is `bare` if it only rounds, compares or looks up those inputs, and needs none of the student's givens.
    """

    value: Value
    pins: dict[str, Value]
    inputs: tuple[str, ...]
    bare: bool


@dataclass
class StudentWork:
    """One student's way through one problem: the readable answers that they have given so far."""

    problem: Problem | None
    dealt: FrozenProblem
    written: dict[str, Name | Number] = field(default_factory=dict)

    @cached_property
    def key_solution(self) -> Solution | None:
        """Today's solution; None unless it reproduces the frozen key."""
        try:
            solution = solved_again(self.problem, self.dealt) if self.problem else None
        except KolokvijumError:
            return None
        return solution if solution and not changed_steps(self.dealt, solution) else None

    @cached_property
    def _close_calls(self) -> list[Solution]:
        """The close calls of this sheet. A vetted draw has none, but a fixed or older one may."""
        if self.problem is None or self.key_solution is None:
            return []
        return [call.other for call in close_calls(self.problem, self.key_solution)]

    def is_close_call(self, part: Part, reading: Name | Number) -> bool:
        """Whether fair rounding can lead to another size or branch, and from that to this answer."""
        key: Any = self.dealt.steps[part.step].value
        values = (other[part.step] for other in self._close_calls if part.step in other.steps)
        # A number that has merely drifted must not widen the tolerance.
        return any(
            matches(reading, value, part)
            and (not kind_of(part).tolerant or part.tolerance.miss(value, key) > part.tolerance.around(key))
            for value in values
        )

    def with_mistakes(self, solution: Solution | None) -> Solution | None:
        """`solution` with all the declared mistakes, worked from the student's own earlier answers.

        It stops at the part that is being marked, and a problem may declare its mistakes after that.
        """
        if solution is None or self.key_solution is None or solution is self.key_solution:
            return solution
        own = solution.givens | solution.steps
        mistakes = []
        for mistake in self.key_solution.mistakes:
            inputs = {name: own.get(name, each) for name, each in mistake.term.inputs.items()}
            mistakes.append(replace(mistake, term=Term(mistake.term.shape, inputs)))
        return replace(solution, mistakes=mistakes)

    def behind(self, name: str) -> set[str]:
        """The givens and steps that the step `name` is worked out from."""
        if self.key_solution is None:
            return set()
        return {quantity.name for quantity in ancestry([self.key_solution.steps[name]])} - {name}

    def solution(self, part: Part) -> Solution | None:
        """The problem as far as `part`, with the student's earlier answers where they can be used."""
        return self._solve(part, self._pins(self.written)) or self.key_solution

    def follow(self, part: Part, reading: Name | Number, solution: Solution) -> Followed | None:
        """How `reading` follows from the earlier answers, if it does. `solution` is `self.solution(part)`."""
        tolerant = kind_of(part).tolerant
        for candidate in self._candidates(part, solution):
            step = candidate.steps[part.step]
            behind = list(ancestry([step], through_pins=False))
            inputs = tuple(q.name for q in behind if isinstance(q, Step) and q.pinned)
            pins = {name: pinned.value for name, pinned in candidate.steps.items() if pinned.pinned}
            if _only_passes_on_zeros(step, [pins[name] for name in inputs]):
                continue
            if matches(reading, step.value, part):
                value = step.value
            elif tolerant and self._from_more_digits(part, reading, candidate, pins, inputs):
                value = float(reading.value)
            elif not tolerant and inputs and self._within_rounding(part, reading, pins, inputs):
                value = reading.value if isinstance(reading, Name) else whole(float(reading.value))
            else:
                continue
            uses_givens = any(isinstance(quantity, Given) for quantity in behind)
            bare = isinstance(step.method, Adoption | Lookup | Decision) and not uses_givens
            return Followed(value, pins, inputs or tuple(pins), bare)
        return None

    def _pins(self, written: Mapping[str, Name | Number]) -> dict[str, Value]:
        if self.key_solution is None:
            return {}
        values = {name: _pin(reading, self.key_solution.steps[name]) for name, reading in written.items()}
        return {name: value for name, value in values.items() if value is not None}

    def _solve(
        self, part: Part, pins: Mapping[str, Value], arithmetic: Arithmetic = EXACT
    ) -> Solution | None:
        """Solve as far as `part`. If a pin makes that fail, try again with only those that `part` needs."""
        if not (pins and self.problem and (key := self.key_solution)):
            return None
        for attempt in self._pin_sets(part, pins):
            try:
                solution = recalculated(self.problem, key, attempt, arithmetic=arithmetic, until=part.step)
            except KolokvijumError:
                continue
            return solution if part.step in solution.steps else None
        return None

    def _pin_sets(self, part: Part, pins: Mapping[str, Value]) -> Iterator[Mapping[str, Value]]:
        """All the pins; those that `part` is worked out from; and of these, those that no later one hides."""
        yield pins
        reached, waiting = {part.step}, [part.step]
        while waiting and self.key_solution:
            inputs = self.key_solution.steps[waiting.pop()].method.inputs.values()
            steps = {
                quantity.name for quantity in inputs if quantity.name in self.key_solution.steps
            } - reached
            reached |= steps
            waiting += steps - pins.keys()
        tried = set(pins)
        for names in (self.behind(part.step) & tried, reached & tried):
            if names and names != tried:
                tried = names
                yield {name: value for name, value in pins.items() if name in names}

    def _candidates(self, part: Part, solution: Solution) -> Iterator[Solution]:
        """Solutions from the earlier cells as read, then with each ambiguous one (14.583) read otherwise."""
        if solution is not self.key_solution:
            yield solution
        for name, reading in self.written.items():
            if not isinstance(reading, Number) or not reading.others or name not in self.behind(part.step):
                continue
            if _is_near(reading, self.dealt.steps[name].value):
                continue
            for other in reading.others:
                if solved := self._solve(part, self._pins({**self.written, name: other})):
                    yield solved

    def _spreads(self, pins: Mapping[str, Value], inputs: tuple[str, ...]) -> dict[str, float]:
        """How far from each rounded input the student's own value may have been."""
        spreads = {}
        for name in inputs:
            written, pin, step = self.written[name], pins[name], self.dealt.steps[name].value
            if isinstance(written, Number) and isinstance(pin, int | float) and type(step) is float:
                spreads[name] = min(_spread(_read_as(written, pin)), abs(pin) / 2)
        return spreads

    def _from_more_digits(
        self,
        part: Part,
        reading: Name | Number,
        solution: Solution,
        pins: dict[str, Any],
        inputs: tuple[str, ...],
    ) -> bool:
        """Whether a student who slipped got this number by going on with more digits than they wrote.

        It matters where near-equal values are subtracted. An input is moved by half the tolerance at most,
        so a product or a quotient gains nothing.
        """
        if not isinstance(reading, Number):
            return False
        spreads = self._spreads(pins, inputs)
        if all(abs(pins[name] - self.dealt.steps[name].value) <= spread for name, spread in spreads.items()):
            return False
        most = float(part.tolerance.relative) / 2
        spreads = {name: min(spread, most * abs(pins[name])) for name, spread in spreads.items()}
        near = [solution[part.step]]
        for shift in _shifts(_limits(pins, spreads)):
            if (moved := self._solve(part, pins | shift)) is None:
                continue
            if _sizes(moved, part) == _sizes(solution, part):
                near.append(moved[part.step])
            elif matches(reading, moved[part.step], part):
                return True
        value = float(reading.value)
        slack = min(_spread(reading), most * abs(value)) if len(near) > 1 else 0
        return bool(min(near) - slack <= value <= max(near) + slack)

    def _within_rounding(
        self, part: Part, reading: Name | Number, pins: dict[str, Any], inputs: tuple[str, ...]
    ) -> bool:
        """Whether any values that round to the student's lead to this size, with the allowance or without.

        An answer that is the key as rounded stands for the key or for itself, and for nothing beyond.
        """
        spreads = self._spreads(pins, inputs)
        limits = _limits(pins, spreads)
        for name, spread in spreads.items():
            if abs(pins[name] - (key := self.dealt.steps[name].value)) <= spread * (1 + NOISE):
                limits[name] = (pins[name], key)
        shifts = [{}, *_shifts(limits)]
        solutions = (
            self._solve(part, pins | shift, way) for shift in shifts for way in (EXACT, _NO_ALLOWANCE)
        )
        sizes = [solution[part.step] for solution in solutions if solution]
        if any(matches(reading, size, part) for size in sizes):
            return True
        is_in_order = part.step not in self.dealt.options  # as a table's rows are, and shuffled options not
        if isinstance(reading, Name) and sizes and is_in_order and reading.value in part.choices:
            places = [part.choices.index(size) for size in sizes if size in part.choices]
            return bool(places) and min(places) < part.choices.index(reading.value) < max(places)
        return False


def _only_passes_on_zeros(step: Step, inputs: list[Value]) -> bool:
    """A row of zeros takes no work, so it must not earn points."""
    return type(step.value) is not bool and step.value == 0 and 0 in inputs


def _pin(reading: Name | Number, step: Step) -> Value | None:
    """An answer that is wrongly zero, wrongly negative or no count is not pinned, and so earns nothing."""
    if isinstance(reading, Name):
        return reading.value == value_text(True) if isinstance(step.value, bool) else reading.value
    if not (reading.is_workable or (step.zero and reading.value == 0)):
        return None
    value = whole(float(reading.value))
    if value < 0 and not step.signed:
        return None
    is_count = type(step.value) is int and not step.unit and not isinstance(step.method, Lookup)
    if is_count and (value % 1 or value > LARGEST_COUNT):
        return None
    return value


def _read_as(written: Number, pin: float) -> Number:
    """The way of reading an ambiguous cell that was pinned. Each way has its own last digit."""
    return min(written.ways(), key=lambda way: abs(float(way.value) - pin))


def _spread(written: Number) -> float:
    """Half a unit of the last digit. The zeros of 11900 may only fill up three figures."""
    if written.spread != _WHOLE:
        return float(written.spread)
    zeros = min(int(written.value.normalize().as_tuple().exponent), written.value.adjusted() - 2)
    return float(_WHOLE.scaleb(max(zeros, 0)))


def _limits(pins: Mapping[str, Any], spreads: Mapping[str, float]) -> dict[str, tuple[Any, Any]]:
    return {name: (pins[name] - spread, pins[name] + spread) for name, spread in spreads.items()}


def _shifts(limits: Mapping[str, tuple[float, float]]) -> list[dict[str, float]]:
    """The pins, moved to the limits of what rounds to the student's answers."""
    if len(limits) > _CORNERS:
        return [{name: limit} for name, pair in limits.items() for limit in pair]
    return [dict(zip(limits, corner, strict=True)) for corner in itertools.product(*limits.values())]


def _sizes(solution: Solution, part: Part) -> list[Value]:
    """What is adopted on the way to `part`. Between two sizes, its value jumps."""
    behind = ancestry([solution.steps[part.step]], through_pins=False)
    return [q.value for q in behind if isinstance(q, Step) and isinstance(q.method, Adoption | Trial)]


def _is_near(reading: Number, true: Value) -> bool:
    """The two readings differ a thousandfold, so one within a factor of three was surely meant."""
    return isinstance(true, int | float) and abs(true) / 3 <= abs(float(reading.value)) <= abs(true) * 3
