"""A problem in plain text: its givens and steps, and a worked solution."""

import itertools
import textwrap
from collections.abc import Iterator, Sequence

from engine.formulas.units import unit_text
from engine.language import mathtext
from engine.language.languages import Language
from engine.language.text import plain
from engine.problems.fairness.draws import attempts
from engine.problems.methods import Computed
from engine.problems.problem import Problem
from engine.problems.quantities import Given
from engine.problems.questions import Choice, Essay
from engine.problems.ranges import Between
from engine.problems.solution import Illustration, Section, Sentence
from engine.problems.steps import Step
from engine.problems.working import line, node_in_symbols
from generator.content.key import working
from generator.content.solved import SolvedProblem
from generator.record.kinds import lettered

# A range may depend on other givens, so it is described from this many draws.
_SAMPLES = 400
_LISTED = 14
_WIDTH = 100


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:g}" if isinstance(value, float) else str(value)


def _span(low: object, high: object) -> str:
    return _text(low) if low == high else f"{_text(low)} to {_text(high)}"


def _drawn_from(samples: Sequence[Given]) -> str:
    draw, values = samples[0].draw, [given.value for given in samples]
    if isinstance(draw, Between) and all(given.draw == draw for given in samples):
        return f"{_span(draw.low, draw.high)}, step {draw.step:g}"
    if isinstance(values[0], tuple):
        entries, lengths = [entry for value in values for entry in value], list(map(len, values))
        return f"{_span(min(lengths), max(lengths))} numbers, {_span(min(entries), max(entries))}"
    order = samples[0].among
    distinct = sorted(set(values), key=order.index if order and set(values) <= set(order) else None)
    if len(distinct) <= _LISTED:
        return ", ".join(map(_text, distinct))
    if isinstance(values[0], str):
        return f"{distinct[0]}, {distinct[1]}, … {distinct[-1]}"
    return f"about {_span(distinct[0], distinct[-1])}"


def given_rows(problem: Problem, language: Language) -> list[tuple[str, str, str, str]]:
    """Each given's name, unit, range and meaning."""
    tried = itertools.islice(attempts(problem, "description", {}), _SAMPLES)
    solutions = [attempt.solution for attempt in tried if attempt.solution and not attempt.flaw]
    rows = []
    for name, given in problem.outline.givens.items():
        samples = [each.givens[name] for each in solutions if name in each.givens] or [given]
        rows.append((name, unit_text(given.unit), _drawn_from(samples), language.plain(given.description)))
    return rows


def _rule(step: Step, language: Language) -> str:
    if isinstance(step.method, Computed):
        formula = step.method.formula
        return mathtext.plain(node_in_symbols(formula, formula.expression).latex)
    source = getattr(step.method, "table", None) or getattr(step.method, "source", None)
    if isinstance(step.method, Choice | Essay):
        return "a choice" if isinstance(step.method, Choice) else "a written answer"
    rule = line(step).rule
    return f"table: {language.plain(source.title)}" if source else language.plain(rule or "")


def step_rows(problem: Problem, language: Language) -> list[tuple[str, str, str, str, str]]:
    """Each step's name, unit, default weight, meaning and rule; and the same for each drawing."""
    rows = []
    for entry in problem.outline.script:
        if isinstance(entry, Step | Illustration):
            weight, meaning = f"{entry.ask:g}" if entry.ask else "", language.plain(entry.description)
            if isinstance(entry, Illustration):
                rows.append((entry.name, "", weight, meaning, "a drawing"))
            else:
                weight = weight if entry.askable else "never"
                rows.append((entry.name, unit_text(entry.unit), weight, meaning, _rule(entry, language)))
    return rows


def solution_lines(solved: SolvedProblem) -> Iterator[str]:
    """The statement and the working, for a terminal."""
    language, solution = solved.language, solved.solution
    yield plain(solved.heading.text)
    for paragraph in solution.paragraphs():
        yield "\n" + textwrap.fill(" ".join(map(language.plain, paragraph)), _WIDTH)
    yield ""
    for name in sorted(solution.shown, key=[*solution.givens, *solution.steps].index):
        quantity = (solution.givens | solution.steps)[name]
        yield f"{language.plain(quantity.description)}: {plain(language.field(quantity, 'value'))}"
    for entry in solution.script:
        if isinstance(entry, Step):
            step = working(entry, language)
            yield f"\n{plain(step.description)}\n    {' '.join(mathtext.plain(' '.join(step.maths)).split())}"
            if isinstance(entry.method, Choice):
                yield from (f"    {plain(option)}" for option in lettered(entry.method, language).values())
        elif isinstance(entry, Section):
            yield f"\n== {language.plain(entry.title)} =="
        elif isinstance(entry, Sentence):
            yield "\n" + textwrap.fill(language.plain(solution.text(entry)), _WIDTH)
