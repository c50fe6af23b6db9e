"""A range that follows an earlier given, so that a variant's sizes and loads suit each other."""

from collections.abc import Callable

from engine.authoring import Dice, between


def share_of(value: float, least: float, most: float, *, step: float = 1) -> Callable[[Dice], float]:
    """From `least` to `most` times `value`, in whole steps, and never less than one step."""
    low, high = (max(1, round(value * share / step)) * step for share in (least, most))
    return between(low, high, step=step)
