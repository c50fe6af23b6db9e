"""`solve`: one variant of one problem, outside any exam."""

from collections.abc import Mapping
from pathlib import Path

from engine.errors import KolokvijumError, UnsolvableError, Warn, placed
from engine.files.staging import staged
from engine.language.languages import Language
from engine.problems.checks import maths_placed
from engine.problems.fairness.draws import NoSoundVariantError, draw
from engine.problems.problem import Problem
from engine.problems.quantities import Value
from engine.problems.ranges import Settings
from engine.problems.settings import read_settings
from engine.problems.solution import Solution
from engine.typesetting import Engine, typeset
from engine.typesetting.document import PageSetup
from generator.content.key import solution_booklet
from generator.content.solved import SolvedProblem, language_for


def _givens(problem: Problem, seed: int, settings: Settings, warn: Warn) -> dict[str, Value]:
    """Draw the givens. A design calculation need not be a fair exam question, so flaws only get a warning."""
    try:
        solution, flaws = draw(problem, f"solve {seed}", settings)
    except NoSoundVariantError as error:
        if error.closest is None or error.closest.solution is None or error.closest.flaw is None:
            raise
        solution, flaws = error.closest.solution, (error.closest.flaw,)
    for flaw in flaws:
        warn(f"{problem.id}: with these givens, {flaw.reason}.")
    return solution.given_values()


def solve_one(problem: Problem, seed: int, raw: Mapping[str, object], warn: Warn) -> Solution:
    """Solve with the givens that `raw` sets and the steps that it pins; other givens are drawn."""
    settings, pins = read_settings(problem, raw)
    try:
        givens: Settings = _givens(problem, seed, settings, warn)
    except (UnsolvableError, NoSoundVariantError):
        if not pins:
            raise
        givens = settings  # a pinned step may get round what failed
    with placed(problem.id):
        return problem.solve(givens, pins, seed=f"solve {seed}")


def print_solution(
    problem: Problem, solution: Solution, file: Path, language: Language, engine: Engine, warn: Warn
) -> None:
    """Write the statement, figure and worked solution as one PDF."""
    if file.is_dir():
        raise KolokvijumError(str(file), "this is a folder", "Name a file, such as solution.pdf.")
    solved = SolvedProblem(problem, solution, language_for(problem, language))
    setup = PageSetup(solved.language.plain(problem.title), language)
    with staged(file.parent) as stage, maths_placed([problem.file]):
        typeset([solution_booklet(solved)], setup, engine, pdf=stage.path / file.name, tex=None, warn=warn)
