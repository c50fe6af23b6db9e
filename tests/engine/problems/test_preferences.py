"""The usual preferences, which word their own reasons, and steps with a sign."""

import pytest

from engine.authoring import problem
from engine.errors import AuthorError, KolokvijumError
from engine.problems.settings import read_settings


def solved(write, **values):
    @problem("forces", "Forces")
    def forces(p):
        write(p, p.given("F", 1, "kN", "Force", signed=True), p.given("G", 1000, "N", "Weight", signed=True))

    return forces.solve(values)


def reasons(write, **values):
    return [flaw.reason for flaw in solved(write, **values).flaws]


@pytest.mark.parametrize(("F", "fits"), [(1.9, False), (2, True), (5, True), (5.1, False), (-3, False)])
def test_a_range_holds_its_ends_and_is_in_the_quantitys_unit(F, fits):
    found = reasons(lambda p, F, G: p.prefer_between(F, 2, 5), F=F)
    assert found == ([] if fits else ["'F' is outside 2 to 5 kN"])


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("F", "clear"), [(0.9, True), (0.91, False), (1.09, False), (1.1, True)])
def test_a_limit_is_kept_clear_on_both_sides_in_any_unit(F, clear, sign):
    found = reasons(lambda p, F, G: p.prefer_clear(F, G, by=0.1), F=sign * F, G=sign * 1000)
    assert found == ([] if clear else ["'F' is within 10 % of 'G'"])


@pytest.mark.parametrize(("F", "alike"), [(-0.06, True), (0.05, False), (0, False), (19, True), (-21, False)])
def test_magnitudes_are_compared_whatever_their_signs(F, alike):
    found = reasons(lambda p, F, G: p.prefer_comparable(F, G), F=F)
    assert found == ([] if alike else ["one of 'F', 'G' is tiny beside another"])


def test_a_flaw_names_the_givens_behind_it():
    (flaw,) = solved(lambda p, F, G: p.prefer_between(p.step("W", 2 * G, "kN", "Load"), 3, 4)).flaws
    assert flaw.givens == {"G"}


@pytest.mark.parametrize(
    "write",
    [
        lambda p, F, G: p.prefer_between(F / G, 1, 2),
        lambda p, F, G: p.prefer_clear(F, 2),
        lambda p, F, G: p.prefer_comparable(F, "G"),
    ],
)
def test_what_has_no_name_is_refused(write):
    with pytest.raises(AuthorError, match=r"`prefer_\w+` takes givens and steps"):
        solved(write)


def test_a_signed_step_may_be_negative_and_has_its_direction():
    step = solved(lambda p, F, G: p.signed_step("up")("R", G - F, "kN", "Reaction", ask=2), F=3).steps["R"]
    assert (step.value, step.positive, step.ask) == (pytest.approx(-2), "up", 2)


def test_no_temperature_can_be_set_at_or_below_absolute_zero():
    @problem("cold", "Cold")
    def cold(p):
        p.given("T", 20, "degC", "Temperature", signed=True)

    assert read_settings(cold, {"T": -273})[0] == {"T": -273}
    for setting in (-273.15, {"from": -300, "to": 0}):
        with pytest.raises(KolokvijumError, match=r"set T.*absolute zero"):
            read_settings(cold, {"T": setting})


@pytest.mark.parametrize(
    ("write", "cause"),
    [
        (lambda p, F, G: p.prefer_between(F, 5, 2), "two numbers in rising order"),
        (lambda p, F, G: p.prefer_between(F, 0, G), "two numbers in rising order"),
        (lambda p, F, G: p.prefer_clear(F, G, by=5), "write by=0.05"),
        (lambda p, F, G: p.prefer_comparable(F, G, share=5), "write share=0.05"),
        (lambda p, F, G: p.prefer_comparable(F), "nothing to be compared with"),
    ],
)
def test_a_preference_that_cannot_be_met_is_refused(write, cause):
    with pytest.raises(AuthorError, match=cause):
        solved(write)
