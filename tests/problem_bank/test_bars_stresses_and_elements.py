"""The heated bar, column, section, plane stress, bearing and spring, by equilibrium and invariants."""

import math
from functools import cache

import numpy as np
import pytest

from engine.errors import KolokvijumError
from problem_bank import bank_problem
from tests.support.bank import solved, variants
from tests.support.scenes import touching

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
TEE = {"b_1": 0, "t_1": 0, "t_w": 12, "h_w": 160, "b_2": 120, "t_2": 20, "M": 12, "V": 40}
BEARING = {"C": 40, "e": 0.3, "X": 0.56, "Y": 1.5, "kind": "ball", "n": 1000, "L_req": 10_000}


@cache
def draws(problem_id):
    return variants(problem_id, 200)


def test_a_heated_bars_segments_carry_one_force_and_fill_the_gap():
    for v in draws("axial.heated-bar"):
        first, second = (
            v[f"l_{j}"] * (v[f"alpha_{j}"] * (v["T_1"] - v["T_0"]) + v[f"sigma_{j}"] / v[f"E_{j}"] / 1000)
            for j in (1, 2)
        )
        assert (first, first + second) == pytest.approx((v["u"], v["gap"]), abs=1e-9)
        assert [v["sigma_1"] * v["A_1"], v["sigma_2"] * v["A_2"]] == pytest.approx([1000 * v["N"]] * 2)
        assert v["gap"] <= 0.8 * v["dl_free"]


@pytest.mark.parametrize(
    ("T_0", "T_1", "gap", "sigma", "u"),
    [(-20, 30, 0, -100, 0), (-30, 0, 0.3, 0, 0.15), (20, -20, 0, 0, -0.2), (0, 0, 0, 0, 0)],
    ids=["held", "just touching", "cooled", "unchanged"],
)
def test_a_uniform_bar_is_stressed_only_where_the_wall_pushes(T_0, T_1, gap, sigma, u):
    found = solved("axial.heated-bar", T_0=T_0, T_1=T_1, gap=gap, **BAR)
    assert (found["sigma_1"], found["u"]) == pytest.approx((sigma, u), abs=1e-9)


def test_a_columns_force_is_eulers_about_the_weak_axis_or_lies_on_tetmajers_line():
    factors = {"pinned-pinned": 1, "fixed-free": 2, "fixed-pinned": 0.7, "fixed-fixed": 0.5}
    slender = 0
    for v in draws("column.buckling"):
        area, length = v["b"] * v["h"], factors[v["ends"]] * v["l"]
        euler = math.pi**2 * 1000 * v["E"] * area * min(v["b"], v["h"]) ** 2 / 12 / length**2
        ratio = length * math.sqrt(12) / min(v["b"], v["h"])
        elastic = euler / area <= v["sigma_p"]
        assert 1000 * v["F_k"] == pytest.approx(euler if elastic else (310 - 1.14 * ratio) * area)
        assert 70 <= ratio <= 250 and abs(ratio / v["slenderness_p"] - 1) >= 0.1
        slender += elastic
    assert 60 <= slender <= 140


def test_a_sections_stresses_add_up_to_its_moment_and_no_force():
    for v in draws("section.composite")[:40]:
        # Strips 0.1 mm high, whose edges fall on those of the plates.
        y = np.arange(0.05, v["t_1"] + v["h_w"] + v["t_2"], 0.1)
        strip = 0.1 * np.select([y < v["t_1"], y < v["t_1"] + v["h_w"]], [v["b_1"], v["t_w"]], v["b_2"])
        force = strip * np.interp(y, [0, y[-1] + 0.05], [v["sigma_bottom"], v["sigma_top"]])
        assert force.sum() == pytest.approx(0, abs=1e-3)
        assert -(force * y).sum() / 1e6 == pytest.approx(v["M"], rel=1e-5)
        # The shear flow is the rate at which the force on one side of the axis changes along the beam.
        flow = force[force > 0].sum() * v["V"] / abs(v["M"]) / 1000
        assert v["tau_max"] == pytest.approx(flow / v["t_w"], rel=1e-5)
    assert {bool(v["b_1"]) for v in draws("section.composite")} == {True, False}


def test_principal_stresses_are_the_tensors_eigenvalues_and_phi_points_along_the_larger():
    for v in draws("stress.plane"):
        tensor = np.array([[v["sigma_x"], v["tau_xy"]], [v["tau_xy"], v["sigma_y"]]])
        direction = np.array([math.cos(math.radians(v["phi"])), math.sin(math.radians(v["phi"]))])
        assert [v["sigma_2"], v["sigma_1"]] == pytest.approx(np.linalg.eigvalsh(tensor))
        assert tensor @ direction == pytest.approx(v["sigma_1"] * direction)
        assert v["sigma_eq"] ** 2 == pytest.approx(1.5 * (tensor**2).sum() - 0.5 * tensor.trace() ** 2)
        assert -90 < v["phi"] <= 90


@pytest.mark.parametrize(
    ("stresses", "phi"),
    [
        ((50, 50, 0), 0),
        ((0, 0, 0), 0),
        ((80, 0, 0), 0),
        ((-80, 0, 0), 90),
        ((0, 0, 30), 45),
        ((9, 9, -30), -45),
    ],
)
def test_the_principal_direction_of_a_special_state(stresses, phi):
    givens = dict(zip(("sigma_x", "sigma_y", "tau_xy"), stresses, strict=True))
    assert solved("stress.plane", R_e=235, S=1.5, **givens)["phi"] == pytest.approx(phi)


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
