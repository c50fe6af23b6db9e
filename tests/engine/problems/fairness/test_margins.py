"""A drawn size, count or branch holds however a student rounds the steps."""

import itertools
import math

import pytest

from engine.authoring import between, first_that, problem, round_up, total
from engine.problems.fairness.draws import draw
from problem_bank import bank_problem


def ways(value):
    return {value, float(f"{value:.3g}"), float(f"{value:.4g}")}


def loads(a, b):
    """Each load that `chain` gives when any of its three steps are rounded."""
    pairs = itertools.product(ways(a / 7), ways(b / 13))
    return [load for x, y in pairs for load in ways(x * y)]


def chain(p):
    a = p.given("a", between(71, 99), "", "")
    b = p.given("b", between(131, 179), "", "")
    x, y = p.step("x", a / 7, "", ""), p.step("y", b / 13, "", "")
    return p.step("load", x * y, "", "", askable=False)


@problem("size", "Size")
def size(p):
    p.step("n", round_up(chain(p), to=5), "", "")


@problem("branch", "Branch")
def branch(p):
    load = chain(p)
    p.step("design", load * (2 if load > 140.2 else 1), "", "")


@problem("trial", "Trial")
def trial(p):
    load = chain(p)
    p.step("k", first_that(range(1, 99), lambda _, k: load <= 5 * k, "the fewest"), "", "")


@pytest.mark.parametrize(
    ("subject", "decide"),
    [
        (size, lambda load: math.ceil(load / 5 - 1e-9)),
        (trial, lambda load: math.ceil(load / 5 - 1e-9)),
        (branch, lambda load: load > 140.2),
    ],
)
def test_no_choice_of_steps_to_round_changes_a_drawn_decision(subject, decide):
    for seed in range(300):
        solution, waived = draw(subject, str(seed), {})
        assert not waived
        assert len(set(map(decide, loads(solution["a"], solution["b"])))) == 1


def test_only_a_size_that_rounding_can_change_is_a_flaw():
    for a, b in itertools.product(range(71, 100, 2), range(131, 180, 5)):
        if draw(size, "", {"a": a, "b": b})[1]:
            assert len({math.ceil(load / 5 - 1e-9) for load in loads(a, b)}) > 1, (a, b)


def test_the_entries_of_a_list_may_each_be_rounded_their_own_way():
    @problem("list", "List")
    def listed(p):
        thirds = p.step("thirds", p.given("x", (302, 301, 296.5), "", "") / 3, "", "")
        p.step("n", round_up(total(thirds)), "", "")

    # 100.67 + 100.33 + 98.83 is 299.83. All rounded, they give 299.8; with only the first, 300.17.
    assert [flaw.reason for flaw in draw(listed, "", {})[1]] == ["'n' hangs on a rounding edge"]


def test_a_drawn_splice_keeps_half_a_percent_between_the_force_and_its_limit():
    splice = bank_problem("splice.beam")
    for seed in range(40):
        solution, _ = draw(splice, f"margin {seed}", {})
        assert solution["R"] <= 0.995 * solution["F_w"]
        if solution["k"] > 2:
            fewer = splice.solve(solution.given_values(), {"k": solution["k"] - 1})
            assert fewer["R"] >= 1.005 * solution["F_w"]


def test_ranges_that_leave_no_margin_are_still_dealt_and_say_so():
    @problem("narrow", "Narrow")
    def narrow(p):
        x = p.given("x", between(302, 302.02, step=0.01), "", "")
        a, b = p.step("a", x / 3, "", ""), p.step("b", (x - 1) / 3, "", "")
        p.step("n", round_up(a + b + 98.8), "", "")

    (flaw,) = draw(narrow, "", {})[1]
    assert (flaw.excuse, flaw.reason) == ("in nearly every draw", "'n' hangs on a rounding edge")
