"""The dimension check of a sympy expression."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from engine.errors import AuthorError
from engine.units import DIMENSIONLESS, Dimension, unit


class Measure(NamedTuple):
    """What an expression measures. `scale` takes its bare numbers to SI, and is NaN if none does.

    `units` holds the power of each unit that was written, so that those which cancel can be told.
    """

    dimension: Dimension = DIMENSIONLESS
    scale: float = 1.0
    is_list: bool = False
    units: tuple[tuple[str, Fraction], ...] = ()

    @classmethod
    def of(cls, text: str, is_list: bool) -> "Measure":
        return cls(unit(text).dimension, unit(text).scale, is_list, ((text, Fraction(1)),))

    def __str__(self) -> str:
        powers = zip(("N", "mm", "s", "K"), self.dimension, strict=True)
        factors = [name if power == 1 else f"{name}^{power}" for name, power in powers if power]
        return "*".join(factors) or "a plain number"


def same_dimension(found: Measure, declared: str) -> None:
    if found.dimension != unit(declared).dimension:
        raise AuthorError(
            "",
            f"the formula gives {found}, but the step's unit is {declared or 'none'}",
            "Correct the formula or the unit.",
        )


def _alike(node: Any, parts: list[Measure]) -> Measure:
    """The measure of a sum or a maximum. A bare zero fits any dimension."""
    measured = [part for part, argument in zip(parts, node.args, strict=True) if not _is_zero(argument)]
    first, *others = measured or parts
    for other in others:
        if other.dimension != first.dimension:
            raise AuthorError(
                "",
                f"{first} and {other} cannot be added or compared",
                'Correct the formula. A fixed amount needs its unit: constant(10, "mm").',
            )
    agree = all(math.isclose(other.scale, first.scale) for other in others)
    return first._replace(scale=first.scale if agree else math.nan, is_list=any(p.is_list for p in parts))


def _is_zero(node: Any) -> bool:
    return bool(node.is_Number and node == 0) or (node.is_Mul and any(map(_is_zero, node.args)))


def _plain(name: str, parts: list[Measure]) -> Measure:
    for part in parts:
        if part.dimension != DIMENSIONLESS:
            raise AuthorError("", f"{name} needs a plain number or an angle, not {part}", "Correct it.")
    exact = all(part.scale == 1 for part in parts)
    return Measure(DIMENSIONLESS, 1.0 if exact else math.nan, any(part.is_list for part in parts))


def measure(node: Any, symbols: Mapping[Any, Measure]) -> Measure:
    """What `node` measures; an AuthorError if it adds unlike things."""
    if node.is_Atom:
        return symbols.get(node, Measure())
    parts = [measure(argument, symbols) for argument in node.args]
    name, first = type(node).__name__, parts[0]
    if node.is_Mul:
        second = parts[1]
        powers = tuple(a + b for a, b in zip(first.dimension, second.dimension, strict=True))
        units = dict(first.units)
        units |= {text: units.get(text, 0) + power for text, power in second.units}
        return Measure(powers, first.scale * second.scale, first.is_list or second.is_list, (*units.items(),))
    if node.is_Pow and node.exp.is_Rational:
        power = Fraction(node.exp.p, node.exp.q)
        raised = tuple((text, own * power) for text, own in first.units)
        powers = tuple(own * power for own in first.dimension)
        return Measure(powers, first.scale ** float(power), first.is_list, raised)
    if node.is_Add or (name in ("largest", "smallest") and len(parts) > 1):
        if not node.is_Add and any(part.is_list for part in parts):
            raise AuthorError("", f"{name}() takes one list or several numbers", "Nest the calls.")
        return _alike(node, parts)
    if name in ("total", "largest", "smallest", "entry", "tail_sums"):
        if not first.is_list:
            raise AuthorError("", f"{name} needs a list", "Give it a list, or leave it out.")
        return first._replace(is_list=name == "tail_sums")
    return first if name == "Abs" else _plain("a variable power" if node.is_Pow else name, parts)
