import pytest

from engine.authoring import between, problem
from engine.problems.fairness.recalculation import recalculated
from engine.problems.methods import Arithmetic
from problem_bank import PROBLEM_IDS, bank_problem


@pytest.mark.parametrize("problem_id", PROBLEM_IDS)
def test_the_steps_are_those_of_solving_in_full(problem_id):
    own, rough = bank_problem(problem_id), Arithmetic(figures=4, pi=3.142)
    full = own.solve(own.outline.given_values(), arithmetic=rough)
    quick = recalculated(own, own.outline, arithmetic=rough)
    assert quick.given_values() == full.given_values()
    assert {name: quick[name] for name in quick.steps} == {name: full[name] for name in full.steps}


def test_a_branch_that_rounding_opens_may_declare_a_given_of_its_own():
    @problem("test.branch", "A branch")
    def branching(p):
        force = p.given("F", between(1, 2), "kN", "Force")
        third = p.step("t", force / 3, "kN", "A third")
        p.say("The force is {F}.")
        if third.value == 0.333:
            p.step("u", third * p.given("k", 2, "", "Factor"), "kN", "Twice that")

    exact = branching.solve({"F": 1})
    assert "u" not in exact.steps
    assert recalculated(branching, exact, arithmetic=Arithmetic(figures=3))["u"] == pytest.approx(0.666)
