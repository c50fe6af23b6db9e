"""The bearing and the spring, by their own equations run backwards."""

import math
from functools import cache

import pytest

from problem_bank import bank_problem
from tests.support.bank import solved, variants

BEARING = {"C": 40, "e": 0.3, "X": 0.56, "Y": 1.5, "kind": "ball", "n": 1000, "L_req": 10_000}


@cache
def draws(problem_id):
    return variants(problem_id, 200)


def test_a_bearing_of_the_required_rating_lasts_just_the_required_life():
    for v in draws("bearing.life")[:20]:
        rated = bank_problem("bearing.life").solve(v.given_values() | {"C": v["C_req"]})
        assert rated["L_10h"] == pytest.approx(v["L_req"])
        assert v["enough"] == (v["C"] >= v["C_req"])
    shares = [v["F_a"] / v["F_r"] / v["e"] for v in draws("bearing.life")]
    assert min(shares) < 1 < max(shares) and all(abs(share - 1) >= 0.0999 for share in shares)


@pytest.mark.parametrize(
    ("F_r", "F_a", "P"), [(4, 0, 4), (0, 2, 3), (3, 0.9, 3)], ids=["radial", "axial", "at e"]
)
def test_the_equivalent_load_at_the_ends_of_its_ranges(F_r, F_a, P):
    assert solved("bearing.life", F_r=F_r, F_a=F_a, **BEARING)["P"] == pytest.approx(P)


def test_a_spring_stores_its_wires_energy_and_has_no_coil_to_spare():
    for v in draws("spring.helical"):
        torque, wire, polar = v["F"] * v["D"] / 2, math.pi * v["D"] * v["n"], math.pi * v["d"] ** 4 / 32
        deflection = v["F"] / v["k"]
        assert v["F"] * deflection == pytest.approx(torque**2 * wire / (1000 * v["G"] * polar))
        assert deflection * (v["n"] - 1) / v["n"] < v["f"] <= deflection * (1 + 1e-9)
        assert v["tau"] <= v["tau_allow"] < v["tau"] * (v["d"] / (v["d"] - 0.5)) ** 2
        assert 3 <= v["n"] <= 15
