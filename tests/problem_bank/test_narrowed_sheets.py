"""A sheet prints what its parts need, and no more."""

import pytest

from engine.errors import UnsolvableError
from engine.language.languages import find_language
from engine.problems.steps import givens_behind
from problem_bank import PROBLEM_IDS, bank_problem
from tests.support.bank import variants


def wording(problem_id, *asked):
    paragraphs = bank_problem(problem_id).outline.paragraphs(asked)
    return " ".join(find_language("en").plain(text) for texts in paragraphs for text in texts)


def asked_by_default(problem_id):
    return [name for name, step in bank_problem(problem_id).outline.steps.items() if step.ask]


@pytest.mark.parametrize("problem_id", PROBLEM_IDS)
def test_a_sheet_that_asks_for_one_step_tells_every_given_that_the_step_depends_on(problem_id):
    solution, *others = variants(problem_id, 6)
    givens = solution.given_values()
    steps = [step for step in solution.steps.values() if step.askable]
    printed = {step.name: solution.printed([step.name]) for step in steps}
    for step in steps:
        assert givens_behind([step]) <= printed[step.name], step.name
    # A given may also act through a branch, which shows only when it is changed.
    for name in {name for told in printed.values() for name in givens.keys() - told}:
        for value in {other[name] for other in others} - {givens[name]}:
            try:
                changed = bank_problem(problem_id).solve(givens | {name: value})
            except UnsolvableError:
                continue
            assert [s.name for s in steps if changed[s.name] != s.value and name not in printed[s.name]] == []


@pytest.mark.parametrize(
    ("problem_id", "words", "needing", "not_needing"),
    [
        ("torsion.stepped", "Round D up", "theta", "k_theta"),
        ("torsion.hollow", "smallest whole number", "tau_max", "D_strength"),
        ("torsion.bending", "criterion", "D_req", "M_b"),
        ("bolts.eye", "safety factor", "A_req", "F"),
        ("bolts.tension", "Adopt the smallest", "thread", "A_req"),
        ("bolts.friction-size", "coefficient of friction", "F_b", "F_s"),
        ("bolts.friction-size", "must not exceed 60", "thread", "F_p"),
        ("bolts.friction-count", "even number", "z", "z_req"),
        ("bolts.separation", "safety against yield", "S", "S_sep"),
        ("weld.cantilever", "Smith diagram", "S_w", "sigma_B"),
        ("weld.cantilever", "B–B", "sigma_B", "a"),
        ("weld.clamp-lever", "R10", "L_weld", "L_req"),
        ("weld.clamp-lever", "collar", "S_A", "d_2"),
        ("weld.clamp-lever", "R'20", "workshop_drawing", "moment_diagram"),
        ("splice.beam", "most rows", "R", "n"),
        ("splice.beam", "Property class", "n", "sigma_max"),
        ("splice.beam", "hole's diameter", "assembly_drawing", "tau_max"),
    ],
)
def test_a_rule_prints_only_where_an_asked_part_needs_it(problem_id, words, needing, not_needing):
    assert words in wording(problem_id, needing)
    assert words not in wording(problem_id, not_needing)


def test_the_levers_usual_sheet_has_no_rule_for_a_length_that_it_does_not_ask():
    assert "L_D" not in wording("weld.clamp-lever", *asked_by_default("weld.clamp-lever"))


@pytest.mark.parametrize(
    ("problem_id", "diagram", "convention"),
    [
        ("torsion.stepped", "torque_diagram", "points out of the cut face"),
        ("torsion.hollow", "torque_diagram", "points out of the cut face"),
        ("torsion.fixed-ends", "torque_diagram", "points out of the cut face"),
        ("torsion.bending", "torque_diagram", "points out of the cut face"),
        ("torsion.bending", "moment_diagram", "tension side"),
        ("weld.clamp-lever", "moment_diagram", "tension side"),
    ],
)
def test_a_sheet_that_asks_for_a_diagram_states_its_signs(problem_id, diagram, convention):
    assert convention in wording(problem_id, diagram)
    assert "magnitude" not in wording(problem_id, diagram)
    assert convention not in wording(problem_id, *asked_by_default(problem_id))
