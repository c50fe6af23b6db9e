"""Ranges that follow an earlier given or combine others, so that sizes and loads suit each other."""

from collections.abc import Callable

from engine.authoring import Dice, between


def share_of(value: float, least: float, most: float, *, step: float = 1) -> Callable[[Dice], float]:
    """From `least` to `most` times `value`, in whole steps, and never less than one step."""
    low, high = (max(1, round(value * share / step)) * step for share in (least, most))
    return between(low, high, step=step)


def or_zero(draw: Callable[[Dice], float], *, one_in: int) -> Callable[[Dice], float]:
    """A draw that is 0 instead in one variant of so many."""
    return lambda dice: draw(dice) if dice.below(one_in) else 0


def either_sign(draw: Callable[[Dice], float]) -> Callable[[Dice], float]:
    """A draw that is as often negative as positive."""
    return lambda dice: dice.pick((1, -1)) * draw(dice)


def either(*draws: Callable[[Dice], float]) -> Callable[[Dice], float]:
    """One of several ranges, each as likely, such as those on either side of a limit."""
    return lambda dice: dice.pick(draws)(dice)
