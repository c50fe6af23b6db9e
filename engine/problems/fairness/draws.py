"""Drawing variants that are sound: possible, sensible, and the same for every careful student."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from engine.errors import KolokvijumError, UnsolvableError
from engine.numbers import significant
from engine.problems.calculation import Calculation
from engine.problems.fairness import precision
from engine.problems.fairness.margins import close_calls, narrow_decisions
from engine.problems.fairness.precision import DRIFT, FIGURES, Tolerances
from engine.problems.fairness.recalculation import Draft, recalculated
from engine.problems.methods import Adoption, Arithmetic, Computed, Decision, Trial
from engine.problems.problem import ATTEMPTS, Problem
from engine.problems.questions import NO_KEY
from engine.problems.ranges import Settings
from engine.problems.solution import Flaw, Solution
from engine.problems.steps import Step, givens_behind

SHORT_PI = 3.14
# A result that is zero in this many draws is taken to be so by design, as with a load set to 0.
ZERO_PATIENCE = 40
# Some ranges leave no margin at all, as for a count in the hundreds. Their exams must still be dealt.
MARGIN_PATIENCE = 200


class NoSoundVariantError(KolokvijumError):
    """Every attempt had a flaw. `closest` is one that could at least be solved."""

    closest: "Attempt | None" = None


@dataclass(frozen=True, slots=True)
class Attempt:
    """One draw. `flaw` rejects it; `waived` are flaws that come from fixed givens alone."""

    solution: Solution | None
    flaw: Flaw | None = None
    waived: tuple[Flaw, ...] = ()


def _flaw(reason: str, step: Step) -> Flaw:
    return Flaw(reason, givens_behind([step]))


def _borderline_sizes(step: Step) -> Iterator[Flaw]:
    """Find a size that would change without the allowance, or if the required amount were rounded."""
    method = step.method
    if isinstance(method, Adoption):
        amount = method.formula(step.unit).evaluate(method.inputs)
        shares = {1.0, 1 - method.allowance}
        if method.choose(amount) != step.value:
            yield _flaw(f"'{step.name}' is adopted only thanks to the allowance", step)
        elif any(method.choose(float(significant(amount, FIGURES)) * s) != step.value for s in shares):
            yield _flaw(f"'{step.name}' hangs on a rounding edge", step)


def _room(step: Step) -> float:
    return max(DRIFT * abs(float(step.value)), float(step.tolerance.absolute))


def _drifts(problem: Problem, solution: Solution, arithmetic: Arithmetic) -> Iterator[Flaw]:
    try:
        rough = recalculated(problem, solution, arithmetic=arithmetic)
    except UnsolvableError as error:
        kind = error.kind and f"with rounded steps, {error.kind}"
        yield Flaw(f"with rounded steps, {error.cause}", error.givens, kind=kind)
        return
    for name, step in solution.steps.items():
        value = rough.steps[name].value if name in rough.steps else None
        if isinstance(step.method, Adoption | Trial) or isinstance(step.value, str | bool) or value is None:
            if value not in (step.value, NO_KEY):
                yield _flaw(f"'{name}' hangs on a rounding edge", step)
                return  # all that follows differs for this one reason
        elif step.askable and step.tolerance.miss(value, step.value) > _room(step):
            yield _flaw(f"'{name}' moves by more than {DRIFT:.0%} when steps are rounded", step)


def _uses_pi(step: Step) -> bool:
    method = step.method
    if isinstance(method, Adoption):
        return method.formula(step.unit).uses_pi
    return isinstance(method, Trial | Decision) or (isinstance(method, Computed) and method.formula.uses_pi)


def flaws(problem: Problem, solution: Solution, tolerances: Tolerances) -> Iterator[Flaw]:
    """Yield every reason not to deal this variant, beginning with those that are cheapest to find."""
    yield from solution.flaws
    for step in solution.steps.values():
        if step.askable and not step.zero and step.value is not False and step.value == 0:
            yield Flaw(f"'{step.name}' is zero", givens_behind([step]), ZERO_PATIENCE)
        yield from _borderline_sizes(step)
    yield from _drifts(problem, solution, Arithmetic(figures=FIGURES))
    if any(map(_uses_pi, solution.steps.values())):
        yield from _drifts(problem, solution, Arithmetic(pi=SHORT_PI))
        yield from _drifts(problem, solution, Arithmetic(figures=FIGURES, pi=SHORT_PI))
    narrow = partial(Flaw, patience=MARGIN_PATIENCE, unavoidable=True)
    for call in close_calls(problem, solution):
        yield narrow(f"'{call.step.name}' hangs on a rounding edge", call.givens)
    for step in narrow_decisions(solution):
        yield narrow(f"'{step.name}' is decided by less than {DRIFT:.0%}", givens_behind([step]))
    figures = precision.usual_figures(solution, tolerances)
    for step in precision.steps_out_of_tolerance(problem, solution, tolerances, figures):
        reason = f"'{step.name}' needs more than {figures} figures to stay within its tolerance"
        yield narrow(reason, givens_behind([step]))


def attempts(
    problem: Problem,
    seed: str,
    settings: Settings,
    tolerances: Tolerances | None = None,
    *,
    words: bool = True,
) -> Iterator[Attempt]:
    """Yield a limited number of draws. Fixed givens that are impossible by themselves are refused at once."""
    sources = {name: given.draw for name, given in problem.outline.givens.items()} | {**settings}
    fixed = {name for name, source in sources.items() if not callable(source)}
    all_fixed = fixed >= problem.outline.givens.keys()

    def cannot_change(givens: frozenset[str]) -> bool:
        return all_fixed or (bool(givens) and givens <= fixed)

    times_seen: Counter[Flaw] = Counter()
    for number in range(ATTEMPTS):
        try:
            solution = problem.run((Calculation if words else Draft)(f"{seed}\0{number}", settings))
        except UnsolvableError as error:
            if cannot_change(error.givens):
                raise error.within(problem.id) from error
            yield Attempt(None, Flaw(error.cause, error.givens, kind=error.kind))
            continue
        waived: dict[str, Flaw] = {}
        rejection = None
        for flaw in flaws(problem, solution, tolerances or {}):
            times_seen[flaw] += 1
            if cannot_change(flaw.givens):
                waived.setdefault(flaw.reason, replace(flaw, unavoidable=False))
            elif flaw.patience is not None and times_seen[flaw] > flaw.patience:
                waived.setdefault(flaw.reason, flaw)
            else:
                rejection = flaw
                break
        yield Attempt(solution, rejection, tuple(waived.values()))


def draw(
    problem: Problem,
    seed: str,
    settings: Settings,
    tolerances: Tolerances | None = None,
    *,
    words: bool = True,
) -> tuple[Solution, tuple[Flaw, ...]]:
    """The first sound variant for this seed, with the flaws that its fixed givens force on it.

    Without `words` it is found faster, and cannot be printed.
    """
    failures: Counter[str] = Counter()
    examples: dict[str, Flaw] = {}
    closest = None
    for attempt in attempts(problem, seed, settings, tolerances, words=words):
        if attempt.flaw is None:
            assert attempt.solution is not None
            return attempt.solution, attempt.waived
        failures[kind := attempt.flaw.heading] += 1
        examples.setdefault(kind, attempt.flaw)
        closest = closest or (attempt if attempt.solution else None)
    kind, count = failures.most_common(1)[0]
    flaw = examples[kind]
    culprits = sorted(flaw.givens & settings.keys() or flaw.givens or settings or problem.outline.givens)
    cause = f"none of {ATTEMPTS} draws is sound; in {count} of them {flaw.reason}"
    error = NoSoundVariantError(problem.id, cause, f"Widen or change {', '.join(culprits)}.")
    error.closest = closest
    raise error
