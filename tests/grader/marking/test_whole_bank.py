"""Fair marks on every problem of the bank."""

from fractions import Fraction

import pytest

from benchmarks.diagnosis import measure
from engine.errors import UnsolvableError
from engine.language.languages import find_language
from generator.exam.parts import askable, parts_of
from generator.record.solving import frozen
from kolokvijum.simulation import marked, right_answers, written
from problem_bank import PROBLEM_IDS, bank_problem
from tests.support.bank import variants

every_problem = pytest.mark.parametrize("problem_id", PROBLEM_IDS)


def asked(problem, everything=False):
    steps = [name for name in askable(problem) if name in problem.outline.steps] if everything else None
    return parts_of(problem, 1, Fraction(10), find_language("en"), steps)


@every_problem
def test_the_key_to_three_figures_earns_all_and_thirty_percent_off_earns_nothing(problem_id):
    problem = bank_problem(problem_id)
    parts = asked(problem, everything=True)
    for solution in variants(problem_id, 5):
        dealt = frozen(problem, solution)
        assert {mark.verdict for mark in marked(problem, dealt, parts, right_answers(dealt, parts, 3))} == {
            "correct"
        }
        off = {part.label: written(solution[part.step] * 1.3, 6) for part in parts if part.kind != "name"}
        # Thirty percent off zero is still zero, so a zero-force member is given a force.
        off |= {part.label: "1" for part in parts if part.kind == "number" and not solution[part.step]}
        assert sum(mark.points for mark in marked(problem, dealt, parts, off, Fraction(0))) == 0


def wrong_values(part, value):
    if part.kind == "name":
        place = part.choices.index(value)
        return part.choices[max(place - 1, 0) : place] + part.choices[place + 1 : place + 2]
    return [value + 2] if part.kind == "exact" else [value * 0.31, value * 0.8, value * 1.25, value * 3.1]


@every_problem
@pytest.mark.parametrize("everything", [False, True])
def test_one_slip_costs_one_part(problem_id, everything):
    problem = bank_problem(problem_id)
    parts, tried = asked(problem, everything), set()
    for key in variants(problem_id, 2 if everything else 5):
        for slipped in parts:
            for wrong in wrong_values(slipped, key[slipped.step]):
                try:
                    student = problem.solve(key.given_values(), {slipped.step: wrong})
                except UnsolvableError:
                    continue
                # From three figures, the size next to the right one may follow too.
                figures = 3 if slipped.kind == "number" else 6
                answers = {part.label: written(student[part.step], figures) for part in parts}
                lost = [m.part for m in marked(problem, frozen(problem, key), parts, answers) if not m.points]
                assert lost == [slipped], (slipped.step, wrong, answers)
                tried.add(slipped)
    assert len(tried) >= 0.9 * len(parts)


def test_slips_are_named_and_random_numbers_seldom_are():
    rates = measure(variants=3)
    assert min(rates[kind].share for kind in ("factor left out", "sign", "power of ten")) >= 0.95
    assert min(rates[kind].share for kind in ("declared, alone", "declared, after answers")) >= 0.95
    assert 0 < rates["random number"].share <= 0.05
