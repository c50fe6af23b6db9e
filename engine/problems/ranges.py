"""What givens are drawn from, and the dice that draw them."""

import hashlib
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from engine.errors import AuthorError
from engine.problems.methods import whole
from engine.problems.quantities import Quantity, Value

T = TypeVar("T")


class Dice:
    """Random choices that depend only on a key, through SHA-256, and so are the same everywhere."""

    def __init__(self, key: str) -> None:
        self._key, self._throws = key, 0

    def below(self, count: int) -> int:
        """A whole number from 0 to `count` - 1."""
        self._throws += 1
        digest = hashlib.sha256(f"{self._key}\0{self._throws}".encode()).digest()
        return int.from_bytes(digest, "big") % count

    def pick(self, choices: Sequence[T]) -> T:
        """One of the choices."""
        return choices[self.below(len(choices))]

    def shuffled(self, entries: Sequence[T]) -> tuple[T, ...]:
        """The entries in a random order."""
        left = list(entries)
        return tuple(left.pop(self.below(len(left))) for _ in entries)


@dataclass(frozen=True, slots=True)
class Between:
    low: float
    high: float
    step: float
    logarithmic: bool = False

    def __call__(self, dice: Dice) -> float:
        steps = math.floor((self.high - self.low) / self.step + 1e-9)
        if self.logarithmic:
            value = self.low * (self.high / self.low) ** (dice.below(10**6) / 10**6)
            return whole(self.low + min(round((value - self.low) / self.step), steps) * self.step)
        return whole(self.low + dice.below(steps + 1) * self.step)


@dataclass(frozen=True, slots=True)
class OneOf:
    choices: tuple[Any, ...]

    def __call__(self, dice: Dice) -> Any:
        return dice.pick(self.choices)


Draw = Callable[[Dice], Any]
# What an instructor has set, by the name of the given.
Settings = Mapping[str, Value | Draw]


def between(low: float, high: float, *, step: float = 1, logarithmic: bool = False) -> Between:
    """`low`, `low + step`, … up to `high`. With `logarithmic`, each doubling is equally likely."""
    if not (low <= high and step > 0) or (logarithmic and low <= 0):
        raise AuthorError("", f"{low} to {high} in steps of {step} is no range", "Put the lower end first.")
    return Between(low, high, step, logarithmic)


def one_of(*choices: Any) -> OneOf:
    """One of these numbers, names or lists. Repeat a choice to make it likelier."""
    if not choices:
        raise AuthorError("", "there is nothing to choose from", "Give one_of() at least one choice.")
    return OneOf(choices)


def share_of(base: Quantity | float, least: float, most: float, *, step: float = 1) -> Between:
    """From `least` to `most` times an earlier given or step, in whole steps, and at least a step from 0."""
    value = base.value if isinstance(base, Quantity) else base
    if not all(isinstance(number, (int, float)) for number in (value, least, most, step)):
        cure = "Write share_of(l, 0.2, 0.8), and in place of a formula l.value - a.value."
        raise AuthorError("", "share_of() takes one given, step or number, and then two numbers", cure)
    if not (0 <= least <= most and step > 0):
        cure = "Put the smaller share first, and keep the step above 0. For both signs, use either_sign()."
        raise AuthorError("", f"{least} to {most} in steps of {step} is no range of shares", cure)
    low, high = (max(1, round(abs(value) * share / step)) * step for share in (least, most))
    return between(low, high, step=step) if value >= 0 else between(-high, -low, step=step)


def _check_ranges(taker: str, *draws: Draw) -> None:
    if not draws or not all(map(callable, draws)):
        raise AuthorError("", f"{taker}() takes ranges", "For plain values, use one_of().")


def either(*draws: Draw) -> Draw:
    """One of several ranges, each as likely, such as those on either side of a limit."""
    _check_ranges("either", *draws)
    return lambda dice: dice.pick(draws)(dice)


def either_sign(draw: Draw) -> Draw:
    """A draw that is as often negative as positive."""
    _check_ranges("either_sign", draw)
    return lambda dice: dice.pick((1, -1)) * draw(dice)


def or_zero(draw: Draw, *, one_in: int = 4) -> Draw:
    """A draw that is 0 instead in one variant of so many."""
    _check_ranges("or_zero", draw)
    if not (isinstance(one_in, int) and one_in > 0):
        raise AuthorError("", f"one_in={one_in!r} is no count", "For a quarter, write one_in=4.")
    return lambda dice: draw(dice) if dice.below(one_in) else 0
