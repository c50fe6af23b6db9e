"""Close calls: sizes, verdicts and branches that a careful student could decide otherwise than the key."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from engine.errors import KolokvijumError
from engine.formulas.formula import formula, unit_of_bare_number
from engine.formulas.terms import Comparison, Condition, Term, constant
from engine.problems.fairness.precision import DRIFT, FIGURES
from engine.problems.fairness.recalculation import recalculated
from engine.problems.fairness.rounding import Rounding, Sensitivity
from engine.problems.methods import Adoption, Arithmetic, Computed, Decision, Trial
from engine.problems.problem import Problem
from engine.problems.quantities import Quantity, entries
from engine.problems.questions import NO_KEY
from engine.problems.solution import Solution
from engine.problems.steps import Step, givens_behind

# A trial's formulas are long, and get rounded inside too, so it must pass or fail by this share.
TRIAL_MARGIN = 0.005
# A margin of this many times the estimated reach of rounding is safe without trying.
_SAFE = 2


@dataclass(frozen=True, slots=True)
class CloseCall:
    """A student who rounds differently gets the solution `other`, which leaves the key at `step`."""

    step: Step
    other: Solution
    givens: frozenset[str]


def _gap(rounding: Rounding, comparison: Comparison) -> tuple[Sensitivity, float]:
    """How sensitive the difference of a comparison's two sides is to rounding, and how large it is."""
    left, right = comparison
    if isinstance(right, Term):
        difference = left - right
        sensitivity = rounding.of_formula(formula(difference.shape), difference.inputs)
        return sensitivity, abs(sensitivity.value)
    if isinstance(left, Step):
        return rounding.of_step(left), abs(left.value - right)
    # A formula is worked out in SI here, and the number is not, so only trying can tell.
    return rounding.of_formula(formula(left.shape), left.inputs), 0


def _is_numeric(comparison: Comparison) -> bool:
    values = (side.value if isinstance(side, Quantity) else side for side in comparison)
    return not any(isinstance(value, str | bool | tuple) for value in values)


def _size(left: Term, right: Any) -> Any:
    """The larger side of a comparison, in the unit of its `_gap`; 0 where that is not known."""
    if isinstance(right, Term):
        return max(abs(formula(side.shape).evaluate(side.inputs)) for side in (left, right))
    return max(abs(left.value), abs(right)) if isinstance(left, Step) else 0


def _turns_within_tolerance(rounding: Rounding, condition: Condition) -> bool:
    word, left, right = condition.claim
    if word in ("and", "or"):
        # A side that firmly settles the whole leaves the other free to be close.
        settling = [each for each in (left, right) if each.holds == (word == "or")]
        close = [_turns_within_tolerance(rounding, each) for each in settling or (left, right)]
        return all(close) if settling else any(close)
    if not (condition.sides and _is_numeric((left, right))):
        return False
    if not isinstance(right, Term) and not isinstance(left, Quantity):
        right = constant(float(right), unit_of_bare_number(left.shape, False)) if right else right
    sensitivity, gap = _gap(rounding, (left, right))
    return bool(sensitivity.reach and gap < DRIFT * _size(left, right))


def narrow_decisions(solution: Solution) -> Iterator[Step]:
    """The yes or no steps that a figure which still counts as right could answer the other way."""
    rounding = Rounding(FIGURES)
    for step in solution.steps.values():
        if isinstance(step.method, Decision) and _turns_within_tolerance(rounding, step.method.condition):
            yield step


def _narrow_verdicts(rounding: Rounding, step: Step, trial: Trial) -> Iterator[int]:
    """The candidates that would be adopted if a verdict inside the margin went the other way."""
    for (candidate, _), verdict in zip(trial.tried, trial.verdicts, strict=True):
        if len(verdict.sides) != 1 or not _is_numeric(verdict.sides[0]):
            continue
        left, right = verdict.sides[0]
        sensitivity, gap = _gap(rounding, (left, right))
        size = _size(left, right)
        other = trial.following if candidate == step.value else candidate
        if gap < min(TRIAL_MARGIN * size, _SAFE * sensitivity.reach) and other is not None:
            yield other


def _risky_roundings(rounding: Rounding, solution: Solution) -> Iterator[tuple[Arithmetic, frozenset[str]]]:
    """Ways of rounding that may tip a decision, each with the givens that the decision comes from."""
    comparisons = list(solution.branches)
    for step in solution.steps.values():
        if isinstance(method := step.method, Trial):
            comparisons += (sides for verdict in method.verdicts for sides in verdict.sides)
        elif isinstance(method, Decision):
            comparisons += method.condition.sides
        elif isinstance(method, Adoption):
            sensitivity = rounding.of_formula(method.formula(step.unit), method.inputs, step.name)
            amounts = (sensitivity.value + way * _SAFE * sensitivity.reach for way in (1, -1))
            if any(method.size(amount) != step.value for amount in amounts):
                yield from ((arithmetic, givens_behind([step])) for arithmetic in sensitivity.extremes())
    for comparison in filter(_is_numeric, comparisons):
        sensitivity, gap = _gap(rounding, comparison)
        if gap < _SAFE * sensitivity.reach:
            terms = (side for side in comparison if isinstance(side, Term))
            givens = givens_behind(each for term in terms for each in term.inputs.values())
            yield from ((arithmetic, givens) for arithmetic in sensitivity.extremes())
    # A branch on a plain `.value` leaves no trace, so all steps are also pushed up, and all down.
    places = [(name, at) for name, step in solution.steps.items() for at in range(len(entries(step.value)))]
    for way in (1, -1):
        yield Arithmetic.leaning(FIGURES, dict.fromkeys(places, way)), frozenset(solution.givens)


def _is_far(step: Step, other: Step) -> bool:
    if isinstance(step.method, Adoption | Trial) or isinstance(step.value, str):
        return other.value not in (step.value, NO_KEY)
    return bool(abs(other.value - step.value) > DRIFT * abs(step.value))


def _takes_another_way(step: Step, other: Step) -> bool:
    """Whether another size is adopted here, or another formula is used."""
    if isinstance(step.method, Computed):
        return not isinstance(other.method, Computed) or other.method.shape != step.method.shape
    return _is_far(step, other) or type(step.method) is not type(other.method)


def _first_difference(solution: Solution, other: Solution) -> Step | None:
    """The first step at which `other` takes another way, if that changes anything that can be asked."""
    pairs = [(step, other.steps[name]) for name, step in solution.steps.items() if name in other.steps]
    for index, (step, counterpart) in enumerate(pairs):
        if _takes_another_way(step, counterpart):
            return step if any(own.askable and _is_far(own, its) for own, its in pairs[index:]) else None
    return None


def close_calls(problem: Problem, solution: Solution) -> Iterator[CloseCall]:
    """The other ways in which these givens can be solved, with every step rounded fairly or not at all."""
    rounding = Rounding(FIGURES)
    for step in solution.steps.values():
        if isinstance(step.method, Trial):
            for candidate in _narrow_verdicts(rounding, step, step.method):
                try:
                    other = recalculated(problem, solution, {step.name: candidate})
                except KolokvijumError:
                    continue
                yield CloseCall(step, other, givens_behind([step]))
    for arithmetic, behind in _risky_roundings(rounding, solution):
        try:
            other = recalculated(problem, solution, arithmetic=arithmetic)
        except KolokvijumError:  # a condition on the givens, which no student has to check
            continue
        if (first := _first_difference(solution, other)) is not None:
            is_size = isinstance(first.method, Adoption | Trial | Decision)
            yield CloseCall(first, other, givens_behind([first]) if is_size else behind)
