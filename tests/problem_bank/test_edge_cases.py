"""Close verdicts, impossible givens and loads of zero, across several families."""

from functools import cache

import numpy as np
import pytest

from engine.errors import KolokvijumError
from problem_bank import bank_problem
from tests.support.bank import BAR, solved, variants
from tests.support.scenes import touching

TEE = {"b_1": 0, "t_1": 0, "t_w": 12, "h_w": 160, "b_2": 120, "t_2": 20, "M": 12, "V": 40}
BEARING = {"C": 40, "e": 0.3, "X": 0.56, "Y": 1.5, "kind": "ball", "n": 1000, "L_req": 10_000}


@cache
def draws(problem_id):
    return variants(problem_id, 200)


@pytest.mark.parametrize(
    ("problem_id", "answer", "value", "limit"),
    [
        ("stress.plane", "safe", "sigma_eq", "sigma_allow"),
        ("column.buckling", "safe", "S", "S_req"),
        ("bearing.life", "enough", "L_10h", "L_req"),
    ],
)
def test_a_verdict_is_neither_easy_to_guess_nor_close(problem_id, answer, value, limit):
    assert 0.35 <= np.mean([v[answer] for v in draws(problem_id)]) <= 0.65
    assert min(abs(v[value] / v[limit] - 1) for v in draws(problem_id)) >= 0.0499


@pytest.mark.parametrize(
    ("problem_id", "givens", "message"),
    [
        ("section.composite", TEE | {"h_w": 20, "t_2": 40}, "neutral axis does not lie in the web"),
        ("section.composite", TEE | {"t_1": 10}, "only one of b_1 and t_1 is 0"),
        ("axial.heated-bar", {"T_0": -300, "T_1": 20}, "absolute zero"),
        ("bearing.life", BEARING | {"F_r": 0, "F_a": 0}, "no load"),
        ("spring.helical", {"c": 1}, "index c"),
    ],
)
def test_impossible_givens_are_refused_by_name(problem_id, givens, message):
    with pytest.raises(KolokvijumError, match=message):
        solved(problem_id, **givens)


@pytest.mark.parametrize(
    ("problem_id", "givens"),
    [
        ("axial.heated-bar", BAR | {"T_0": 20, "T_1": -20, "gap": 0.5}),
        ("truss.joints", {"F_C": 0, "F_D": 0, "H": 10}),
        ("truss.joints", {"H": 0}),
        ("section.composite", TEE | {"M": 0, "V": 0}),
        ("stress.plane", {"sigma_x": 50, "sigma_y": 50, "tau_xy": 0}),
        ("stress.plane", {"sigma_x": -80, "sigma_y": 0, "tau_xy": 0}),
        ("beam.propped", {"q": 0, "P": 0}),
        ("bearing.life", BEARING | {"F_r": 4, "F_a": 0}),
    ],
)
def test_figures_stay_clean_with_loads_of_zero(problem_id, givens):
    problem = bank_problem(problem_id)
    found = problem.solve(draws(problem_id)[0].given_values() | givens)
    for figure in (*found.figures, *found.drawings.values()):
        assert touching(problem.drawn(figure)) == []
