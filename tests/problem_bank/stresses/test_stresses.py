"""The built-up section and plane stress, by equilibrium and invariants."""

import math
from functools import cache

import numpy as np
import pytest

from tests.support.bank import solved, variants


@cache
def draws(problem_id):
    return variants(problem_id, 200)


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
