"""Ranges that follow an earlier value, or combine other ranges."""

import pytest

from engine.authoring import Calculation, Dice, between, either, either_sign, or_zero, share_of
from engine.errors import AuthorError


def drawn(draw):
    return [draw(Dice(str(number))) for number in range(400)]


def test_a_share_is_of_a_given_or_a_number_and_comes_in_whole_steps():
    length = Calculation().given("l", 410, "mm", "Length")
    assert set(drawn(share_of(length, 0.25, 0.5, step=50))) == {100, 150, 200}
    assert share_of(410, 0.25, 0.5, step=50) == share_of(length, 0.25, 0.5, step=50)


def test_a_share_is_never_under_one_step():
    assert set(drawn(share_of(3, 0.1, 0.2, step=5))) == {5}


def test_either_range_is_as_likely_whatever_its_width():
    values = drawn(either(between(1, 2), between(10, 99)))
    assert all(value <= 2 or value >= 10 for value in values)
    assert 160 <= sum(value <= 2 for value in values) <= 240


@pytest.mark.parametrize("ranges", [(), (1, 2)])
def test_either_refuses_what_is_no_range(ranges):
    with pytest.raises(AuthorError, match="takes ranges"):
        either(*ranges)


def test_a_range_may_take_either_sign_or_give_zero():
    assert set(drawn(either_sign(between(1, 2)))) == {-2, -1, 1, 2}
    assert 70 <= drawn(or_zero(between(1, 2))).count(0) <= 130


def test_a_share_of_a_negative_value_is_negative():
    assert set(drawn(share_of(-400, 0.25, 0.5, step=50))) == {-100, -150, -200}


@pytest.mark.parametrize(
    ("slip", "cause"),
    [
        (lambda l: share_of(l, 0.8, 0.2), "no range of shares"),
        (lambda l: share_of(l, -0.8, 0.2), "no range of shares"),
        (lambda l: share_of(l, 0.2, 0.8, step=0), "no range of shares"),
        (lambda l: share_of(0.2, 0.8, l), "and then two numbers"),
        (lambda l: share_of(l / 2, 0.2, 0.8), "one given, step or number"),
        (lambda l: either_sign(5), "takes ranges"),
        (lambda l: or_zero(5), "takes ranges"),
        (lambda l: or_zero(between(1, 2), one_in=0.25), "no count"),
    ],
)
def test_a_slip_in_a_range_is_named(slip, cause):
    with pytest.raises(AuthorError, match=cause):
        slip(Calculation().given("l", 4, "m", "Length"))
