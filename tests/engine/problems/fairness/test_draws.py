import hashlib

import pytest

from engine.authoring import Dice, between, one_of, pi, problem, round_up
from engine.errors import KolokvijumError
from engine.problems.fairness.draws import draw
from engine.problems.settings import canonical, read_settings
from problem_bank import bank_problem


@problem("shaft", "Shaft")
def shaft(p):
    a = p.given("a", between(10, 12, step=0.01), "mm", "")
    b = p.given("b", one_of(1, 2, 3), "mm", "")
    p.require(b < a, "the bore is wider than the shaft")
    p.prefer(b < 3, "the wall is thin")
    D_req = p.step("D_req", a * pi, "mm", "")
    p.step("D", round_up(D_req), "mm", "")
    p.step("gap", D_req - 31 * b / b.value, "mm", "", signed=True)


def test_dice_are_sha256_of_their_key():
    assert Dice("key").below(1000) == int(hashlib.sha256(b"key\x001").hexdigest(), 16) % 1000


@pytest.mark.parametrize("logarithmic", [False, True])
def test_a_range_gives_round_numbers_up_to_both_ends(logarithmic):
    span = between(0.1, 0.5, step=0.1, logarithmic=logarithmic)
    assert {span(Dice(str(key))) for key in range(200)} == {0.1, 0.2, 0.3, 0.4, 0.5}


def test_no_draw_hangs_on_rounding_or_breaks_a_condition():
    @problem("round", "Round")
    def plain(p):
        a = p.given("a", between(10, 12, step=0.01), "mm", "")
        p.prefer(a < 11.5, "too long")
        D_req = p.step("D_req", a * pi, "mm", "")
        p.step("D", round_up(D_req), "mm", "")

    for seed in range(300):
        solution, waived = draw(plain, str(seed), {})
        assert solution["a"] < 11.5
        assert not waived
        for value in (solution["a"] * 3.14, round(solution["D_req"], 1)):
            assert solution["D"] - 1 < value <= solution["D"]


def test_a_difference_that_rounding_spoils_is_drawn_again():
    for seed in range(100):
        solution, _ = draw(shaft, str(seed), {})
        assert round(solution["D_req"], 1) - 31 == pytest.approx(solution["gap"], rel=0.02)


def test_fixed_givens_are_kept_with_their_flaw():
    solution, waived = draw(shaft, "", {"b": 3})
    assert solution["b"] == 3
    assert [flaw.reason for flaw in waived] == ["the wall is thin"]


def test_impossible_fixed_givens_are_refused_by_name():
    with pytest.raises(KolokvijumError, match=r"bore is wider than the shaft\. Change a or b"):
        draw(shaft, "", {"a": 10, "b": 11})


def test_a_range_with_no_sound_variant_names_the_condition_and_the_given():
    with pytest.raises(KolokvijumError, match=r"the wall is thin\. Widen or change b\."):
        draw(shaft, "", {"b": one_of(3, 4)})


def settings_of(problem_id, **raw):
    return read_settings(bank_problem(problem_id), raw)[0]


def test_values_are_read_in_any_unit_of_their_kind():
    found = settings_of("torsion.stepped", l="12 in", M="0.5 kNm", G="80000 N/mm²", torques="-2;0;1")
    assert found == {"l": 304.8, "M": 500, "G": 80, "torques": (-2, 0, 1)}


def test_the_spelling_of_a_setting_does_not_change_the_draw():
    one = settings_of("bolts.friction-size", F="2 kN", bolt_class=8.8, z={"choose": [4]})
    assert canonical(one) == canonical(settings_of("bolts.friction-size", z=4.0, bolt_class="8.8", F=2000))


@pytest.mark.parametrize(
    ("raw", "message"),
    [
        ({"F": "2 mm"}, "set F: mm cannot be converted to N"),
        ({"F": "2,5"}, "decimal point"),
        ({"F": "9**9**9"}, "not a known unit"),
        ({"F": float("nan")}, "not a number"),
        ({"F": 0}, "impossible"),
        ({"F": "1e300"}, "out of all proportion"),
        ({"z": 2.5}, "no count"),
        ({"i": 3}, "one of: 1, 2"),
        ({"bolt_class": "7.7"}, "one of: 3.6, 4.6"),
        ({"Smu": 1}, "Did you mean 'S_mu'"),
        ({"F": {"from": 9, "to": 1}}, "Swap them"),
        ({"F": {"from": 1, "too": 9}}, "Did you mean 'to'"),
        ({"F": {"from": 1, "to": 9, "step": 0}}, "does not fit"),
        ({"F": {"choose": []}}, "neither a range nor a choice"),
    ],
)
def test_a_bad_setting_names_its_cause(raw, message):
    with pytest.raises(KolokvijumError, match=message):
        settings_of("bolts.friction-size", **raw)
