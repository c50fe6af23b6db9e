"""How often a slip is named, and how often a random wrong number gets a reason.

Run it as `python -m benchmarks.diagnosis`. docs/grading.md gives the method.
"""

import random
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import click

from engine.errors import KolokvijumError
from engine.formulas.formula import formula
from engine.language.languages import find_language
from engine.language.mathtext import plain
from engine.language.text import Text
from engine.problems.fairness.draws import draw
from engine.problems.problem import Problem
from engine.problems.quantities import Given, Quantity
from engine.problems.solution import Solution
from engine.problems.steps import Step, ancestry
from generator.exam.parts import parts_of
from generator.record.kinds import kind_of
from generator.record.solving import frozen
from kolokvijum.simulation import marked, right_answers, written
from problem_bank import PROBLEM_IDS, bank_problem

# A kind of wrong answer, its value, and words that its note must hold.
Case = tuple[str, float, str]


class Rate(NamedTuple):
    share: float
    cases: int


def _factors_left_out(
    problem: Problem, key: Solution, name: str, earlier: dict[str, object]
) -> Iterator[Case]:
    """Set each given or step to 1 in turn. It was a factor if doubling it doubles or halves the result."""

    def with_value(quantity: Quantity, value: float) -> float:
        change = {quantity.name: value}
        givens, pins = (change, {}) if isinstance(quantity, Given) else ({}, change)
        return float(problem.solve(key.given_values() | givens, earlier | pins, until=name)[name])

    target = problem.solve(key.given_values(), earlier).steps[name]
    for quantity in ancestry([target], through_pins=False):
        if quantity is target or type(quantity.value) not in (int, float):
            continue
        try:
            doubled, left_out = with_value(quantity, 2 * quantity.value), with_value(quantity, 1)
        except KolokvijumError:
            continue
        if any(abs(doubled / key[name] - ratio) < 1e-9 for ratio in (2, 0.5)):
            yield "factor left out", left_out, plain(quantity.symbol)


def _declared_mistakes(
    problem: Problem, key: Solution, name: str, earlier: dict[str, object]
) -> Iterator[Case]:
    """Make each mistake of this step, or of one that leads to it and that the student does not write."""
    target = problem.solve(key.given_values(), earlier).steps[name]
    unwritten = {quantity.name for quantity in ancestry([target], through_pins=False)} - earlier.keys()
    for mistake in key.mistakes:
        if mistake.step not in unwritten:
            continue
        try:
            wrong = formula(mistake.term.shape, key.steps[mistake.step].unit).evaluate(mistake.term.inputs)
            value = problem.solve(key.given_values(), earlier | {mistake.step: wrong}, until=name)[name]
        except KolokvijumError:
            continue
        kind = "declared, after answers" if earlier else "declared, alone"
        yield kind, float(value), find_language("en").plain(Text(mistake.note))


def _cases(
    problem: Problem, key: Solution, step: Step, earlier: dict[str, object], dice: random.Random
) -> Iterator[Case]:
    yield from _factors_left_out(problem, key, step.name, earlier)
    yield from _declared_mistakes(problem, key, step.name, earlier)
    yield "sign", -step.value, "sign"
    yield "power of ten", step.value * 10.0 ** dice.choice((-6, -3, -2, -1, 1, 2, 3, 6)), "power of ten"
    for _ in range(5):
        yield "random number", step.value * 10 ** dice.uniform(-1, 1), ""


def measure(variants: int) -> dict[str, Rate]:
    """How often each kind of wrong answer gets its note."""
    dice, english = random.Random(1), find_language("en")
    named: defaultdict[str, list[bool]] = defaultdict(list)
    for problem in map(bank_problem, PROBLEM_IDS):
        parts = parts_of(problem, 1, Fraction(10), english)
        for number in range(variants):
            key, _ = draw(problem, f"diagnosis {number}", {})
            dealt = frozen(problem, key)
            for index, part in enumerate(parts):
                if not kind_of(part).tolerant:
                    continue
                # Half of the students fill in the earlier parts, and half leave them blank.
                before = parts[:index] if dice.random() < 0.5 else ()
                earlier = {other.step: key[other.step] for other in before}
                for kind, value, words in _cases(problem, key, key.steps[part.step], earlier, dice):
                    figures = dice.choice((3, 4, 5))
                    answers = right_answers(dealt, before, figures) | {part.label: written(value, figures)}
                    mark = marked(problem, dealt, parts, answers)[index]
                    if mark.verdict == "wrong":
                        named[kind].append(any(words in english.plain(note) for note in mark.diagnosis))
    return {kind: Rate(sum(found) / len(found), len(found)) for kind, found in named.items()}


@click.command()
@click.option("--variants", default=40, show_default=True, type=click.IntRange(1), help="Of each problem.")
def main(variants: int) -> None:
    """Measure how often each kind of wrong answer gets its note."""
    for kind, rate in measure(variants).items():
        click.echo(f"{kind:24} gets its note in {rate.share:7.2%} of {rate.cases:,} cases")


if __name__ == "__main__":
    main()
