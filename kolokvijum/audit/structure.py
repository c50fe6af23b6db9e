"""Whether a problem is well made: the same in every variant, repeatable, and solvable from its sheet."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from engine.errors import AuthorError, UnsolvableError
from engine.formulas.formula import formula
from engine.formulas.units import unit
from engine.language.text import Text, pieces
from engine.problems.checks import place_of
from engine.problems.problem import Problem
from engine.problems.quantities import Given, Quantity, Value
from engine.problems.solution import Solution
from engine.problems.steps import Step, givens_behind
from generator.record.kinds import kind_of
from generator.record.solving import changed_steps, frozen
from kolokvijum.audit.findings import Finding, Subject, fault, warning

# In how many variants a given is changed, to see whether anything depends on it.
_PROBES = 20
_NARROWING_PROBES = 3
_OFTEN = 0.1


def _names(solution: Solution) -> set[tuple[object, ...]]:
    quantities = (*solution.givens.values(), *solution.steps.values())
    return {(name,) for name in solution.drawings} | {
        (each.name, each.unit, type(each), *(isinstance(each.value, form) for form in (str, bool, tuple)))
        for each in quantities
    }


def shape_findings(subject: Subject, variants: Sequence[Solution]) -> Iterator[Finding]:
    """An exam's columns and record rely on every variant having the same givens and steps."""
    usual = _names(subject.problem.outline)
    if odd := sorted({str(entry[0]) for each in variants for entry in _names(each) ^ usual}):
        yield fault(
            f"Some variants lack {_quoted(odd)}, or have another unit for it. "
            "Declare every given and step in each variant, and let only formulas and words branch."
        )


def description_findings(subject: Subject, variants: Sequence[Solution]) -> Iterator[Finding]:
    for part in subject.parts:
        if not part.description.strip():
            place = place_of(part.step, subject.problem.file)
            yield fault(f"{place}: '{part.step}' is asked, but has no description to name it on the sheet.")


def _quoted(names: Iterable[str]) -> str:
    return ", ".join(f"'{name}'" for name in names)


def _wording(solution: Solution) -> list[object]:
    return [(each.source, repr(each.fields)) for each in (*solution.statement, *solution.assumptions)]


def repeat_findings(subject: Subject, variants: Sequence[Solution]) -> Iterator[Finding]:
    """Printing and grading solve the frozen givens again, and must get what was dealt."""
    problem = subject.problem
    for solution in variants:
        try:
            again = problem.solve(solution.given_values())
            changed = _quoted(changed_steps(frozen(problem, solution), again))
            what = changed or ("the statement" if _wording(again) != _wording(solution) else "")
        except UnsolvableError:
            what = "whether it can be solved"
        if what:
            yield fault(
                f"With the same givens, {what} changes from one run to the next. "
                "Let all chance come from p.given(), and keep nothing between runs."
            )
            return


def mistake_findings(subject: Subject, variants: Sequence[Solution]) -> Iterator[Finding]:
    """A step's dimensions are checked as it is solved, but a mistake's only once a student needs it."""
    mistakes = {(m.step, m.note, m.term.shape, s.steps[m.step].unit) for s in variants for m in s.mistakes}
    for step, note, shape, declared in sorted(mistakes, key=repr):
        try:
            formula(shape, declared)
        except AuthorError as error:
            place = place_of(note, subject.problem.file)
            yield fault(f"{place}: in the mistake for '{step}', {error}")


def _told(text: Text) -> Iterator[str]:
    for kind, name, style in pieces(text.source):
        if kind == "field" and style != "symbol":
            if isinstance(value := text.fields.get(name), Text):
                yield from _told(value)
            elif isinstance(value, Quantity):
                yield value.name


def _printed(solution: Solution) -> set[str]:
    """The printed givens and steps, including those passed to a sentence under another name."""
    sentences = (each for each in (*solution.statement, *solution.assumptions) if each.fields)
    return solution.printed().union(*(_told(Text(each.source, **each.fields)) for each in sentences))


def _needed(steps: Iterable[Step], printed: set[str]) -> set[str]:
    """The givens behind these steps that are neither printed nor behind a step that is."""
    waiting: list[Quantity] = list(steps)
    seen, needed = set(printed), set()
    while waiting:
        if (quantity := waiting.pop()).name not in seen:
            seen.add(quantity.name)
            if isinstance(quantity, Step):
                waiting += quantity.method.inputs.values()
            else:
                needed.add(quantity.name)
    return needed


def _other_value(given: Given, variants: Sequence[Solution]) -> Value | None:
    value = given.value
    others: list[Value] = [*(each[given.name] for each in variants), *given.among]
    if isinstance(value, int | float):
        others.append(not value if isinstance(value, bool) else 2 * value + 1)
    return next((other for other in others if other != value), None)


def _moved_steps(problem: Problem, solution: Solution, name: str, value: Value | None) -> list[str] | None:
    """The steps that change with a given; None if it matters in some other way, or cannot be changed."""
    if value is None:
        return None
    try:
        other = problem.solve(solution.given_values() | {name: value})
    except (UnsolvableError, AuthorError):
        return None
    moved = changed_steps(frozen(problem, solution), other)
    return moved if moved or (_wording(other), other.flaws) == (_wording(solution), solution.flaws) else None


def given_findings(subject: Subject, variants: Sequence[Solution]) -> Iterator[Finding]:
    """A given can also act through a branch or its `.value`, which shows only when it is changed."""
    problem = subject.problem
    unprinted, used = set[str](), set[str]()
    for index, solution in enumerate(variants):
        printed, in_formulas = _printed(solution), givens_behind(solution.steps.values())
        unprinted |= _needed((step for step in solution.steps.values() if step.askable), printed)
        drawn = (*solution.figures, *solution.drawings.values())
        used |= in_formulas | {a.name for each in drawn for a in each.arguments if isinstance(a, Given)}
        if index >= _PROBES:
            continue
        for name in solution.givens.keys() - in_formulas:
            other = _other_value(solution.givens[name], variants[index:])
            moved = _moved_steps(problem, solution, name, other)
            if moved is None or moved:
                used.add(name)
            if moved and name not in printed and printed.isdisjoint(moved):
                unprinted.add(name)
    for name in sorted(unprinted):
        yield fault(
            f"{place_of(name, problem.file)}: the given '{name}' is used, but the sheet does not print it. "
            f"Write {{{name}}} in the statement, or add shows=[{name}] where a figure or the words tell it."
        )
    for name in sorted(problem.outline.givens.keys() - used):
        yield warning(f"{place_of(name, problem.file)}: nothing depends on the given '{name}'.")
    for name, step in sorted(set(_left_out(problem, variants[:_NARROWING_PROBES], variants))):
        yield fault(
            f"{place_of(name, problem.file)}: '{step}' depends on the given '{name}', which a sheet that "
            f'asks only for it leaves out. Add "{step}" to needed_for in the sentence that tells it.'
        )


def _left_out(
    problem: Problem, probes: Sequence[Solution], variants: Sequence[Solution]
) -> Iterator[tuple[str, str]]:
    """Each given that `needed_for` drops from the sheet for some step, though that step changes with it."""
    for solution in probes:
        told = {name: solution.printed([name]) for name, step in solution.steps.items() if step.askable}
        for name in solution.givens.keys() & solution.printed():
            if lacking := {step for step, printed in told.items() if name not in printed}:
                moved = _moved_steps(problem, solution, name, _other_value(solution.givens[name], variants))
                yield from ((name, step) for step in lacking.intersection(moved or ()))


def _same_amount(first: Quantity, second: Quantity) -> bool:
    if not (type(first.value) in (int, float) and type(second.value) in (int, float)):
        return False
    one, other = unit(first.unit), unit(second.unit)
    is_equal = math.isclose(first.value * one.scale, second.value * other.scale)
    return one.dimension == other.dimension and is_equal


def giveaway_findings(subject: Subject, variants: Sequence[Solution]) -> Iterator[Finding]:
    """Find an answer that can be read off the sheet."""
    parts = subject.written_parts
    told, equal = set[str](), Counter[tuple[str, str]]()
    for solution in variants:
        printed = _printed(solution)
        told.update(part.step for part in parts if part.step in printed)
        equal.update(
            (part.step, name)
            for part in parts
            for name in sorted(printed & solution.givens.keys())
            if kind_of(part).tolerant and _same_amount(solution.steps[part.step], solution.givens[name])
        )
    for name in sorted(told):
        yield fault(
            f"'{name}' is asked, but the sheet prints its value. {{{name}:symbol}} prints its symbol."
        )
    for (step, given), count in equal.items():
        if count > max(1, _OFTEN * len(variants)):
            share = count / len(variants)
            yield warning(
                f"'{step}' is asked, and equals the given '{given}' in {share:.0%} of the variants."
            )
