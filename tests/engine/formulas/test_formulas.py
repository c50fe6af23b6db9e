import math
import operator

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.authoring import (
    Calculation,
    Column,
    Series,
    Table,
    atan,
    constant,
    first_that,
    largest,
    pi,
    round_down,
    round_up,
    sin,
    sqrt,
    tail_sums,
    total,
)  # fmt: skip
from engine.errors import AuthorError, UnsolvableError
from engine.language.mathtext import plain
from engine.problems.working import line
from tests.support.printed_maths import calculate


def printed(step):
    return " ".join(plain(" ".join(line(step).maths)).split())


@pytest.fixture
def p():
    return Calculation()


def test_terms_keep_the_authors_order(p):
    z, a = p.given("z", 4, "", ""), p.given("a", 2, "", "")
    assert (
        printed(p.step("x", z * (z + a) * 3 - a / z, "", ""))
        == "x = z·(z + a)·3−a/z = 4·(4 + 2)·3−2/4 = 71.5"
    )


def test_mixed_units_are_converted_in_plain_sight(p):
    M, W = p.given("M", 1.2, "kN*m", ""), p.given("W", 8000, "mm^3", "")
    sigma = p.step("sigma", M / W, "MPa", "")
    assert sigma.value == pytest.approx(150)
    assert printed(sigma) == "σ = M/W = (1200000 N·mm)/(8000 mm³) = 150 MPa"


def test_units_that_agree_only_by_luck_are_shown_too(p):
    M, G, volume = p.given("M", 500, "N*m", ""), p.given("G", 80, "GPa", ""), p.given("V", 250, "mm^3", "")
    assert (
        printed(p.step("k", M / (G * volume), "", ""))
        == "k = M/(G·V) = (500000 N·mm)/(80000 N/mm²·250 mm³) = 0.025"
    )


def test_an_angle_may_be_in_degrees(p):
    alpha = p.given("alpha", 30, "deg", "")
    assert p.step("s", sin(alpha), "", "").value == pytest.approx(0.5)
    assert p.step("beta", atan(p.given("t", 1, "", "")), "deg", "").value == pytest.approx(45)


def test_a_coefficient_is_an_exact_fraction_and_gives_the_result_in_symbols(p):
    m, M = p.given("m", (1, -4), "", "", signed=True), p.given("M", 600, "N*m", "")
    k = p.step("k", total(tail_sums(m) / 6), "", "", signed=True, coefficient=True)
    assert printed(k).endswith("= −7/6 = −1.1667")
    assert printed(p.step("T", k * M, "N*m", "", signed=True)) == "T = k·M = −7/6·M = −7/6·600 = −700 N·m"


def test_terms_that_cancel_give_a_true_zero(p):
    assert p.step("k", total(p.given("m", (0.1, 0.2, -0.3), "", "", signed=True)), "", "").value == 0


@pytest.mark.parametrize(
    ("formula", "unit", "cause"),
    [
        (lambda F, l: F + l, "N", "N and mm cannot be added"),
        (lambda F, l: l + 10, "mm", "mm and a plain number cannot be added"),
        (lambda F, l: largest(F, l), "N", "cannot be added or compared"),
        (lambda F, l: F * l, "N", "gives N\\*mm, but the step's unit is N"),
        (lambda F, l: sin(l), "", "needs a plain number"),
        (lambda F, l: total(F), "N", "needs a list"),
        (lambda F, l: math.sqrt(l), "mm", "plain Python value"),
    ],
)
def test_a_formula_of_the_wrong_dimension_is_the_authors_mistake(p, formula, unit, cause):
    F, l = p.given("F", 1, "N", ""), p.given("l", 1, "mm", "")
    with pytest.raises(AuthorError, match=cause):
        p.step("x", formula(F, l), unit, "")


@pytest.mark.parametrize(
    "formula", [lambda a: 1 / (a - 2), lambda a: sqrt(1 - a), lambda a: 1 - a, lambda a: 10**a**9]
)
def test_a_step_with_no_sensible_value_names_its_givens(p, formula):
    with pytest.raises(UnsolvableError, match=r"'x'.*Change a\."):
        p.step("x", formula(p.given("a", 2, "", "")), "", "")


def test_rounding_up_leaves_a_whole_number_alone(p):
    a, b = p.given("a", 33.6, "", ""), p.given("b", 11.2, "", "")
    assert p.step("n", round_up(a / b), "", "").value == 3
    assert p.step("even", round_up(a / b, to=2), "", "").value == 4
    assert p.step("rows", round_down(a / b - 0.05, slack=0.1), "", "").value == 3
    assert p.step("fewer", round_down(a / b - 0.15, slack=0.1), "", "").value == 2


def test_a_size_just_past_a_whole_number_shows_why_it_went_up(p):
    D = p.step("D", round_up(p.given("D_req", 35.0002, "mm", "") * 1), "mm", "")
    assert D.value == 36
    assert "= 35.0002 mm" in printed(D)


def test_tables_and_series_convert_units(p):
    table = Table("Bars", "Bar", {"A": Column("A", "cm^2")}, {"small": {"A": 1}, "large": {"A": 3}})
    needed = p.given("A_req", 100.5, "mm^2", "")
    assert p.step("lenient", table.first_with("A", needed, allowance=0.01), "", "").value == "small"
    bar = p.step("bar", table.first_with("A", needed), "", "")
    assert p.step("A", table.look_up("A", bar), "mm^2", "").value == 300
    assert p.step("t", Series("Plates", "mm", (6, 8)).next_up(constant(0.7, "cm")), "mm", "").value == 8


def test_a_count_is_found_by_trial(p):
    F, limit = p.given("F", 10, "kN", ""), p.given("F_allow", 3000, "N", "")
    count = first_that(range(1, 9), lambda trial, n: trial.step("F_1", F / n, "kN", "") <= limit, "the least")
    n = p.step("n", count, "", "")
    assert n.value == 4
    assert set(n.method.inputs) == {"F", "F_allow"}


@pytest.mark.parametrize("holds", [operator.le, lambda share, limit: limit >= share])
def test_each_trial_shows_what_it_worked_out_on_whichever_side_that_stands(p, holds):
    F, limit = p.given("F", 10, "kN", ""), p.given("F_allow", 6, "kN", "")
    count = first_that(
        (1, 2, 3), lambda trial, n: holds(trial.step("R", F / n, "kN", ""), limit), "the least"
    )
    assert printed(p.step("n", count, "", "")) == "n = 1: R = 10 kN; n = 2: R = 5 kN ⇒ n = 2"


def test_a_pinned_step_carries_through():
    p = Calculation(pins={"r": 10})
    r = p.step("r", p.given("d", 6, "mm", "") / 2, "mm", "")
    assert p.step("A", pi * r**2, "mm^2", "").value == pytest.approx(314.159265)


def test_comparing_converts_units_and_honours_an_exact_tie(p):
    a, b = p.given("a", 0.3, "m", ""), p.given("b", 100, "mm", "")
    assert a > b
    assert a <= 3 * b
    assert not a < 3 * b


OPERATIONS = (operator.add, operator.sub, operator.mul, operator.truediv)
TREES = st.recursive(
    st.sampled_from(["a", "b", "c"]),
    lambda trees: st.one_of(
        st.tuples(st.sampled_from(OPERATIONS), trees, trees | st.sampled_from([1, 2, -1, 0.6])),
        st.tuples(st.sampled_from(OPERATIONS), st.sampled_from([1, 2, -1, 0.6]), trees),
        st.tuples(st.sampled_from([operator.neg, abs]), trees),
        st.tuples(st.just(operator.pow), trees, st.sampled_from([2, 3, -1, -2])),
    ),
    max_leaves=7,
)


def worked(tree, values):
    if isinstance(tree, tuple):
        return tree[0](*(worked(branch, values) for branch in tree[1:]))
    return values.get(tree, tree)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(TREES)
def test_the_value_and_the_printed_numbers_both_agree_with_python(tree):
    p, values = Calculation(), {"a": 1.75, "b": -2.5, "c": 7.0}
    term = worked(tree, {name: p.given(name, value, "", "", signed=True) for name, value in values.items()})
    try:
        expected = worked(tree, values)
    except ZeroDivisionError:
        with pytest.raises(UnsolvableError):
            p.step("x", term, "", "", signed=True)
        return
    step = p.step("x", term, "", "", signed=True)
    assert step.value == pytest.approx(expected, rel=1e-12, abs=1e-12)
    for form in " ".join(line(step).maths).split(" = ")[2:]:
        assert calculate(form) == pytest.approx(expected, rel=1e-4, abs=1e-9), form
