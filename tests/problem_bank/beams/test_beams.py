"""The beams, against sympy's own solver on seeded draws."""

import pytest
from sympy import Rational, symbols
from sympy.physics.continuum_mechanics.beam import Beam

from engine.errors import KolokvijumError
from problem_bank import bank_problem
from problem_bank.tables import IPE
from tests.support.bank import solved, variants

OVERHANG = {"l": 6, "a": 2, "c": 1.5, "q": 8, "P": 40, "F": 12, "sigma_allow": 160}


def exact(solution, *names):
    return [Rational(str(solution[name])) for name in names]


def along(beam, expression, x):
    return float(expression.subs(beam.variable, x))


def labels(problem_id, solution, name):
    return {label.content for label in bank_problem(problem_id).drawn(solution.drawings[name]).labels}


def overhangs():
    """One draw with the largest moment left of P, one under it, and one right of it."""
    by_place = {(v["x_0"] > v["a"]) - (v["x_0"] < v["a"]): v for v in variants("beam.overhang", 30)}
    return [by_place[side] for side in (-1, 0, 1)]


@pytest.mark.parametrize("side", range(3), ids=["left of P", "under P", "right of P"])
def test_the_overhanging_beam_agrees_with_sympy(side):
    found = overhangs()[side]
    l, a, c, q, P, F = exact(found, "l", "a", "c", "q", "P", "F")
    R_A, R_B = symbols("R_A R_B")
    # With loads positive downwards, sympy's reactions are too, and its sagging moment is positive.
    beam = Beam(l + c, 1, 1)
    for load in ((-R_A, 0, -1), (-R_B, l, -1), (q, 0, 0, l), (P, a, -1), (F, l + c, -1)):
        beam.apply_load(*load)
    beam.solve_for_reaction_loads(R_A, R_B)
    moment = beam.bending_moment()

    assert [found["R_A"], found["R_B"]] == pytest.approx([float(beam.reaction_loads[R]) for R in (R_A, R_B)])
    assert found["M_B"] == pytest.approx(along(beam, moment, l))
    assert found["M_span"] == pytest.approx(along(beam, moment, found["x_0"]))
    assert all(along(beam, moment, found["x_0"] + step) < found["M_span"] for step in (-0.001, 0.001))
    assert {f"{found[name]:.4g}" for name in ("R_A", "M_span")} <= labels("beam.overhang", found, "diagrams")


@pytest.mark.parametrize("number", range(3))
def test_the_propped_beam_agrees_with_sympy(number):
    found = variants("beam.propped", 3)[number]
    l, a, q, P, E, I_y = exact(found, "l", "a", "q", "P", "E", "I_y")

    def loaded(*, propped):
        beam = Beam(l, E * 10**6, I_y / 10**8)
        reactions = [*beam.apply_support(0, "fixed"), *([beam.apply_support(l, "roller")] if propped else [])]
        beam.apply_load(q, 0, 0)
        beam.apply_load(P, a, -1)
        beam.solve_for_reaction_loads(*reactions)
        return beam, [float(beam.reaction_loads[reaction]) for reaction in reactions]

    (beam, (R_A, _, R_B)), (released, _) = loaded(propped=True), loaded(propped=False)
    assert [found["R_A"], found["R_B"]] == pytest.approx([-R_A, -R_B])
    moments = [along(beam, beam.bending_moment(), x) for x in (Rational(1, 10**12), a)]
    assert [found["M_A"], found["M_P"]] == pytest.approx(moments)
    assert found["w_P"] == pytest.approx(1000 * along(beam, beam.deflection(), a))
    assert found["w_0"] == pytest.approx(1000 * along(released, released.deflection(), l))


def test_a_drawn_propped_beam_stays_under_160_mpa_all_along():
    for found in variants("beam.propped", 60):
        l, a, q, P, R_B = (found[name] for name in ("l", "a", "q", "P", "R_B"))
        from_B = [l * n / 200 for n in range(201)]
        largest = max(abs(R_B * s - q * s**2 / 2 - P * max(s - (l - a), 0)) for s in from_B)
        assert 1000 * largest / IPE.rows[found["section"]]["W_y"] < 160


@pytest.mark.parametrize(
    ("loads", "x_0", "M_span"),
    [
        ({"P": 0, "F": 0}, 3, 8 * 6**2 / 8),
        ({"q": 0, "F": 0}, 2, 40 * 2 * 4 / 6),
        ({"q": 0, "c": 0}, 2, 40 * 2 * 4 / 6),
        ({"P": 0, "F": 0, "a": 3}, 3, 8 * 6**2 / 8),
    ],
)
def test_an_overhanging_beam_with_loads_of_zero_is_a_simple_one(loads, x_0, M_span):
    found = solved("beam.overhang", **OVERHANG | loads)
    assert (found["x_0"], found["M_span"], found["M_B"]) == pytest.approx((x_0, M_span, 0))
    assert f"{M_span:.4g}" in labels("beam.overhang", found, "diagrams")


def test_a_propped_beam_under_one_load_gives_the_handbooks_values():
    common = {"l": 4, "a": 2, "E": 210, "section": "IPE 200"}
    uniform, central = (
        solved("beam.propped", q=10, P=0, **common),
        solved("beam.propped", q=0, P=16, **common),
    )
    assert (uniform["R_B"], uniform["M_A"]) == pytest.approx((3 * 10 * 4 / 8, -10 * 4**2 / 8))
    assert (central["R_B"], central["M_A"]) == pytest.approx((5, -3 * 4))
    assert central["w_P"] == pytest.approx(7 * 16e3 * 4000**3 / (768 * 210e3 * 1943e4))


@pytest.mark.parametrize("spelling", ["IPE200", "ipe 200", "200", 200])
def test_a_section_may_be_named_loosely(spelling):
    assert solved("beam.propped", section=spelling)["I_y"] == 1943


@pytest.mark.parametrize(
    ("givens", "message"),
    [({"F": 250}, "R_A is not positive"), ({"a": 6}, "not inside the span"), ({"q": 400}, "IPE sections")],
)
def test_an_impossible_overhanging_beam_is_refused_by_name(givens, message):
    with pytest.raises(KolokvijumError, match=message):
        solved("beam.overhang", **OVERHANG | givens)


def test_the_ipe_tables_moduli_fit_its_second_moments():
    for name, row in IPE.rows.items():
        assert row["W_y"] == pytest.approx(20 * row["I_y"] / row["h"], rel=0.005), name
