"""Whether the marks tell good work from bad: rounding must cost nothing, and a mistake something."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction

from engine.errors import KolokvijumError
from engine.formulas.formula import formula
from engine.numbers import significant
from engine.problems.fairness.precision import figures_needed
from engine.problems.methods import Arithmetic
from engine.problems.problem import Problem
from engine.problems.solution import Mistake, Solution
from engine.problems.steps import ancestry
from generator.record.kinds import kind_of, tolerances_of
from generator.record.model import Part
from generator.record.solving import frozen
from kolokvijum.audit.findings import Finding, Subject, fault, warning
from kolokvijum.simulation import marked, written

# A wrong formula meets the right one now and then by chance, as where two lengths happen to be alike.
_SELDOM = 0.05


def _as_asked(solution: Solution, parts: Sequence[Part], figures: int) -> dict[str, str]:
    """Numbers to as many figures as the sheet asks for; adopted sizes in full."""
    return {
        part.label: written(solution[part.step], figures if kind_of(part).tolerant else 12)
        for part in parts
        if part.step in solution.steps
    }


def written_key(problem: Problem, solution: Solution, parts: Sequence[Part]) -> dict[str, str]:
    """The key, written as its sheet asks."""
    return _as_asked(solution, parts, figures_needed(problem, solution, tolerances_of(parts)))


def _lost(subject: Subject, solution: Solution, answers: dict[str, str]) -> dict[str, str]:
    """The answers that are not marked correct, by step."""
    problem = subject.problem
    marks = marked(problem, frozen(problem, solution), subject.written_parts, answers, Fraction(0))
    return {
        mark.part.step: f"{mark.answer} {mark.part.unit}".strip()
        for mark in marks
        if mark.verdict != "correct"
    }


def key_findings(subject: Subject, variants: Sequence[Solution]) -> Iterator[Finding]:
    """The key must earn full marks, and so must a student who rounds each step as the sheet allows."""
    problem, parts = subject.problem, subject.written_parts
    by_key: dict[str, str] = {}
    by_rounding: Counter[str] = Counter()
    for solution in variants:
        figures = figures_needed(problem, solution, tolerances_of(parts))
        by_key = _lost(subject, solution, _as_asked(solution, parts, figures)) | by_key
        arithmetic = Arithmetic(figures, float(significant(Arithmetic().pi, figures)))
        try:
            rough = problem.solve(solution.given_values(), arithmetic=arithmetic)
        except KolokvijumError:  # only fixed givens allow this, and they have their own warning
            continue
        by_rounding.update(_lost(subject, solution, _as_asked(rough, parts, figures)).keys())
    for name, answer in by_key.items():
        yield fault(
            f"The key's own '{name}', written as the sheet asks ({answer}), does not earn its points. "
            "Widen its tolerance, or give it a name or a unit that can be typed."
        )
    for name, count in by_rounding.items():
        if name not in by_key:
            yield subject.fault_if_stock(
                f"A student who rounds each step to the figures that the sheet asks for misses the key's "
                f"'{name}' in {count / len(variants):.0%} of the variants. Change the givens or tolerance."
            )


def _unnoticed(problem: Problem, solution: Solution, mistake: Mistake, parts: Sequence[Part]) -> str | None:
    """The first numeric step that the mistake affects, if all affected parts stay within tolerance."""
    step, term = solution.steps[mistake.step], mistake.term
    reached = [part for part in parts if part.step == step.name] or [
        part for part in parts if any(each is step for each in ancestry([solution.steps[part.step]]))
    ]
    numbers = [part.step for part in reached if kind_of(part).tolerant]
    if not numbers:
        return None
    try:
        pins = {step.name: formula(term.shape, step.unit).evaluate(term.inputs)}
        after = problem.solve(solution.given_values(), pins, until=reached[-1].step)
    except KolokvijumError:
        return None
    for part in reached:
        if part.step not in after.steps:
            return None
        key, value = solution[part.step], after[part.step]
        if value != key and (
            type(value) not in (int, float) or part.tolerance.miss(value, key) > part.tolerance.around(key)
        ):
            return None
    return numbers[0]


def unpunished_mistake_findings(subject: Subject, variants: Sequence[Solution]) -> Iterator[Finding]:
    """A declared mistake that lands inside the tolerance earns full points."""
    problem, parts = subject.problem, subject.written_parts
    counts: Counter[tuple[str, str]] = Counter()
    for solution in variants:
        found = ((_unnoticed(problem, solution, each, parts), each.note) for each in solution.mistakes)
        counts.update(dict.fromkeys(((name, note) for name, note in found if name), 1))
    for (name, note), count in counts.items():
        if (share := count / len(variants)) > _SELDOM:
            yield warning(
                f"A declared mistake lands inside the tolerance of '{name}' in {share:.0%} of the variants, "
                f'and so earns full points: "{note}" Tighten that tolerance, or change the ranges.'
            )
