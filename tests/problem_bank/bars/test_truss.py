"""The truss, against sympy's own solver on seeded draws."""

import pytest
from sympy import Rational
from sympy.physics.continuum_mechanics.truss import Truss

from problem_bank import bank_problem
from tests.support.bank import solved, variants


def exact(solution, *names):
    return [Rational(str(solution[name])) for name in names]


@pytest.mark.parametrize("number", range(4))
def test_the_truss_agrees_with_sympy(number):
    found = variants("truss.joints", 4)[number]
    a, b, h, F_C, F_D, H = exact(found, "a", "b", "h", "F_C", "F_D", "H")
    members = ("AC", "CB", "AD", "DB", "CD")
    truss = Truss()
    truss.add_node(("A", 0, 0), ("B", a + b, 0), ("C", a, 0), ("D", a, h))
    truss.add_member(*((name, *name) for name in members))
    truss.apply_support(("A", "pinned"), ("B", "roller"))
    loads = (("C", F_C, 270), ("D", F_D, 270), ("D", abs(H), 0 if H > 0 else 180))
    truss.apply_load(*(load for load in loads if load[1]))  # sympy divides by the smallest load
    truss.solve()

    expected = {f"N_{name}": truss.internal_forces[name] for name in members}
    expected |= {name: truss.reaction_loads[f"R_{name}"] for name in ("A_x", "A_y", "B_y")}
    for name, value in expected.items():
        assert found[name] == pytest.approx(float(value), abs=1e-9), name


def test_about_a_quarter_of_the_trusses_have_a_zero_force_member():
    assert 0.15 <= sum(found["N_CD"] == 0 for found in variants("truss.joints", 200)) / 200 <= 0.35


@pytest.mark.parametrize("F_C", [0, 20])
def test_the_statement_gives_a_force_at_C_only_where_the_figure_has_one(F_C):
    found = solved("truss.joints", F_C=F_C)
    (figure,) = map(bank_problem("truss.joints").drawn, found.figures)
    assert any(label.content == "F_C" for label in figure.labels) == bool(F_C)
    assert any("{F_C}" in sentence.source for sentence in found.statement) == bool(F_C)
    assert "F_C" in found.printed()
