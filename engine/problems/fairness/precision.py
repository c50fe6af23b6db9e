"""How many significant figures a student must keep to stay within the tolerances of what is asked."""

from collections.abc import Iterator, Mapping

from engine.errors import KolokvijumError
from engine.problems.fairness.recalculation import recalculated
from engine.problems.fairness.rounding import Rounding
from engine.problems.problem import Problem
from engine.problems.solution import Solution
from engine.problems.steps import Step
from engine.problems.tolerances import Tolerance

# Every draw is vetted for these figures and this tolerance, whatever its exam asks for.
FIGURES = 3
DRIFT = 0.02
MOST_FIGURES = 12


# By the name of each number that is asked.
Tolerances = Mapping[str, Tolerance]


def _tight_tolerances(solution: Solution, tolerances: Tolerances) -> Iterator[tuple[Step, float]]:
    """The steps that have less room than every draw is vetted for, with that room as a share of the key.

    No number of figures meets a tolerance of zero, so it is left for `check` to judge by the key.
    """
    for name, tolerance in tolerances.items():
        step = solution.steps.get(name)
        if step is None or not step.value:
            continue
        if 0 < (share := round(tolerance.around(step.value) / abs(step.value), 15)) < DRIFT:
            yield step, share


def usual_figures(solution: Solution, tolerances: Tolerances) -> int:
    """The figures that suit the tightest tolerance: three for 2 %, four for 0.2 %, and so on."""
    # With so many figures, one rounding uses up at most a quarter of the tolerance.
    tightest = min((share for _, share in _tight_tolerances(solution, tolerances)), default=DRIFT)
    enough = (n for n in range(FIGURES, MOST_FIGURES) if round(DRIFT * 10 ** (FIGURES - n), 15) <= tightest)
    return next(enough, MOST_FIGURES)


def steps_out_of_tolerance(
    problem: Problem, solution: Solution, tolerances: Tolerances, figures: int
) -> Iterator[Step]:
    """The steps with a tight tolerance that the worst way of rounding to so many figures takes out of it."""
    rounding = Rounding(figures)
    for step, share in _tight_tolerances(solution, tolerances):
        room, sensitivity = share * abs(step.value), rounding.of_step(step)
        if 2 * sensitivity.reach <= room:
            continue
        for arithmetic in sensitivity.extremes():
            try:
                rough = recalculated(problem, solution, arithmetic=arithmetic, until=step.name)
            except KolokvijumError:
                continue
            if step.name in rough.steps and step.tolerance.miss(rough[step.name], step.value) > room:
                yield step
                break


def figures_needed(problem: Problem, solution: Solution, tolerances: Tolerances) -> int:
    """The figures that a sheet asks for: the usual ones, or more where fixed or issued givens need them."""
    usual = usual_figures(solution, tolerances)
    for figures in range(usual, MOST_FIGURES):
        if next(steps_out_of_tolerance(problem, solution, tolerances, figures), None) is None:
            return figures
    return MOST_FIGURES
