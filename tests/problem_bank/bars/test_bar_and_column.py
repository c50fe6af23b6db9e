"""The heated bar and the column, by equilibrium and invariants."""

import math
from functools import cache

import pytest

from tests.support.bank import BAR, solved, variants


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
