"""What holds for every problem of the bank."""

import math
import re

import pint
import pytest

from engine.errors import KolokvijumError
from engine.problems.methods import Adoption, Arithmetic, Computed, Trial
from engine.problems.working import line
from generator.issuing.calculator import solve_one
from problem_bank import PROBLEM_IDS, bank_problem
from tests.support.bank import variants
from tests.support.printed_maths import calculate

every_problem = pytest.mark.parametrize("problem_id", PROBLEM_IDS)


@pytest.fixture(scope="module")
def units():
    return pint.UnitRegistry()


@every_problem
def test_the_numbers_shown_give_the_result_shown(problem_id):
    checked = 0
    for solution in variants(problem_id, 15):
        for step in solution.steps.values():
            if isinstance(step.method, Computed) and not isinstance(step.value, tuple):
                forms = " ".join(line(step).maths).split(" = ")[1:]
                values = [value for form in forms if (value := calculate(form)) is not None]
                assert values[-1] == pytest.approx(step.value, rel=1e-4), forms
                if step.method.formula.result_factor != 1:  # the last form only converts the unit
                    values.pop()
                assert values == pytest.approx([values[-1]] * len(values), rel=2e-3), forms
                checked += len(values) > 1
    assert checked >= 30


@every_problem
def test_a_line_that_mixes_units_shows_them(problem_id):
    for step in bank_problem(problem_id).outline.steps.values():
        if isinstance(step.method, Computed):
            units = " ".join([step.unit, *(given.unit for given in step.method.inputs.values())])
            if {"GPa", "mm"} <= set(re.findall(r"\w+", units)):
                assert r"\mathrm{N}/\mathrm{mm}^{2}" in " ".join(line(step).maths), step.name


@every_problem
def test_units_are_ascii_that_pint_reads(problem_id, units):
    outline = bank_problem(problem_id).outline
    for quantity in (*outline.givens.values(), *outline.steps.values()):
        assert quantity.unit.isascii()
        units.Unit(quantity.unit)


@every_problem
def test_three_to_eight_results_are_asked_by_default(problem_id):
    asked = [step for step in bank_problem(problem_id).outline.steps.values() if step.ask]
    assert 3 <= len(asked) <= (12 if problem_id == "splice.beam" else 8)


@every_problem
@pytest.mark.parametrize(
    "arithmetic", [Arithmetic(figures=3), Arithmetic(pi=3.14), Arithmetic(allowance=False)]
)
def test_a_careful_student_adopts_the_keys_sizes(problem_id, arithmetic):
    for key in variants(problem_id, 25):
        student = bank_problem(problem_id).solve(key.given_values(), arithmetic=arithmetic)
        for name, step in key.steps.items():
            if isinstance(step.method, Adoption | Trial):
                assert student[name] == step.value
            elif step.askable:
                assert student[name] == pytest.approx(step.value, rel=0.02)


@every_problem
def test_extreme_givens_are_solved_or_refused_by_name(problem_id):
    problem = bank_problem(problem_id)
    usual = variants(problem_id, 1)[0].given_values()
    for name, value in usual.items():
        if isinstance(value, str | bool):
            continue
        for factor in (0, -1, 1e-6, 0.01, 100, 1e9):
            wild = [entry * factor for entry in value] if isinstance(value, tuple) else value * factor
            try:
                solution = solve_one(problem, 1, usual | {name: wild}, lambda message: None)
            except KolokvijumError as error:
                assert type(error).__name__ != "AuthorError", (name, wild, str(error))
                assert re.search(rf"\b{name}\b", str(error)), (name, wild, str(error))
                continue
            numbers = [step.value for step in solution.steps.values() if isinstance(step.value, float)]
            assert all(map(math.isfinite, numbers))
            for illustration in (*solution.figures, *solution.drawings.values()):
                assert problem.drawn(illustration).strokes
