"""Solving bank problems in tests, as `solve --set` does."""

import math

from engine.problems.fairness.draws import draw
from engine.problems.settings import read_settings
from problem_bank import bank_problem

# A heated bar whose two segments are alike.
BAR = {
    "l_1": 500,
    "l_2": 500,
    "A_1": 800,
    "A_2": 800,
    "E_1": 200,
    "E_2": 200,
    "alpha_1": 1e-5,
    "alpha_2": 1e-5,
}


def solved(problem_id, **raw):
    """The solution with these givens (and pinned steps) set, and the others drawn."""
    problem = bank_problem(problem_id)
    settings, pins = read_settings(problem, raw)
    solution, _ = draw(problem, "test", settings)
    return problem.solve(solution.given_values(), pins)


def variants(problem_id, count):
    """Sound variants, the same in every run."""
    return [draw(bank_problem(problem_id), f"test {number}", {})[0] for number in range(count)]


def close(found, expected):
    return math.isclose(found, expected, rel_tol=1e-9)
