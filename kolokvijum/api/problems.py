"""Single problems: listing, describing and solving them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from os import fspath
from pathlib import Path
from typing import Any, NamedTuple

from engine.language.languages import Language, find_language
from engine.language.text import Span, plain
from engine.problems.problem import Problem
from engine.typesetting import choose_engine
from generator.content.description import given_rows, solution_lines, step_rows
from generator.content.solved import SolvedProblem, language_for
from generator.issuing.calculator import print_solution, solve_one
from generator.record.problem_files import find_problem
from kolokvijum.api.reporting import File, OnWarning, reporter_for
from problem_bank import PROBLEM_IDS, bank_problem


class ProblemTitle(NamedTuple):
    """A problem of the bank."""

    id: str
    title: str


class GivenRow(NamedTuple):
    """A given, which `set` can fix or narrow."""

    name: str
    unit: str
    drawn_from: str
    meaning: str
    is_list: bool = False
    symbol: str = ""


class StepRow(NamedTuple):
    """A step or a drawing. `weight` is empty unless it is asked by default, and "never" if it cannot be."""

    name: str
    unit: str
    weight: str
    meaning: str
    symbol: str = ""


@dataclass(frozen=True)
class Description:
    """A problem's givens and steps, in words."""

    id: str
    title: str
    givens: tuple[GivenRow, ...]
    steps: tuple[StepRow, ...]


@dataclass(frozen=True)
class Amount:
    """A given's or step's value: a number, a name, a truth value or a tuple of numbers. `unit` may be ""."""

    value: Any
    unit: str


@dataclass(frozen=True)
class Solved:
    """One variant of a problem. `solved["F_p"]` is the plain value of a step or a given."""

    id: str
    givens: dict[str, Amount]
    steps: dict[str, Amount]
    warnings: tuple[str, ...]
    working: str = ""

    def __getitem__(self, name: str) -> Any:
        return (self.givens | self.steps)[name].value


def _found(problem: File | Problem) -> Problem:
    return problem if isinstance(problem, Problem) else find_problem(fspath(problem))


def list_problems(language: str = "en") -> tuple[ProblemTitle, ...]:
    """The problems of the bank."""
    words = find_language(language)
    return tuple(ProblemTitle(each.id, words.plain(each.title)) for each in map(bank_problem, PROBLEM_IDS))


def describe_problem(problem: File | Problem, language: str = "en") -> Description:
    """Describe a problem, which is named as for `solve`."""
    return _described(_found(problem), find_language(language))


@lru_cache(maxsize=128)
def _described(found: Problem, language: Language) -> Description:
    """The ranges come from hundreds of draws, and the local page asks for them at each change."""
    words = language_for(found, language)
    lists = {name for name, given in found.outline.givens.items() if isinstance(given.value, tuple)}
    symbols = {
        name: plain((Span(words.maths(each.symbol), maths=True),))
        for name, each in (found.outline.givens | found.outline.steps).items()
        if not isinstance(each.value, str | bool)
    }
    givens = tuple(
        GivenRow(*row, row[0] in lists, symbols.get(row[0], "")) for row in given_rows(found, words)
    )
    steps = tuple(StepRow(*row[:4], symbols.get(row[0], "")) for row in step_rows(found, words))
    return Description(found.id, words.plain(found.title), givens, steps)


def solve(
    problem: File | Problem,
    set: Mapping[str, object] | None = None,
    *,
    seed: int = 1,
    pdf: File | None = None,
    language: str = "en",
    working: bool = False,
    warn: OnWarning = None,
) -> Solved:
    """Solve a problem, named by its id or `.py` file, or made with `@problem`.

    `set` fixes givens or pins steps: `{"F": "2 kN", "z": 2}`. Other givens are drawn from `seed`.
    The worked solution, in `language`, goes into the file `pdf`, and with `working` into the result as text.
    """
    reporter, found, words = reporter_for(warn), _found(problem), find_language(language)
    solution = solve_one(found, seed, set or {}, reporter.warn)
    if pdf is not None:
        print_solution(found, solution, Path(pdf), words, choose_engine("auto", reporter.warn), reporter.warn)
    givens, steps = (
        {name: Amount(quantity.value, quantity.unit) for name, quantity in group.items()}
        for group in (solution.givens, solution.steps)
    )
    lines = solution_lines(SolvedProblem(found, solution, language_for(found, words))) if working else ()
    return Solved(found.id, givens, steps, tuple(reporter.warnings), "\n".join(lines))
