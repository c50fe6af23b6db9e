"""A formula's shape and leaves, and the dimension check of its sympy expression."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from engine.errors import AuthorError
from engine.formulas.units import DIMENSIONLESS, Dimension, Unit, unit

# A formula as nested tuples: an operation's name, and then its operands.
Shape = tuple[Any, ...]

TRIGONOMETRIC = ("sin", "cos", "tan")
INVERSE_TRIGONOMETRIC = ("asin", "acos", "atan", "arctan2")


class Leaf(NamedTuple):
    """A given, a step or a constant inside a formula. Only a constant has a `value`.

    An angle that is `as_written` prints in its own unit, as in sin 30°, though it is computed in radians.
    In a `Formula`, its value is first multiplied by `factor`, and the key prints it with `shown_unit`.
    """

    name: str
    unit: str
    symbol: str
    is_list: bool = False
    value: float | None = None
    as_written: bool = False
    factor: float = 1.0
    shown_unit: str = ""


def constant_shape(value: float, text: str, symbol: str = "") -> Shape:
    return ("leaf", Leaf("", text, symbol, value=value))


class Measure(NamedTuple):
    """What an expression measures. `scale` takes its bare numbers to SI, and is NaN if none does.

    `units` holds the power of each unit that was written, so that those which cancel can be told.
    `needs_radians` says that the expression holds for no other unit of angle, and `turns_meet_angles`
    that turns are added to an angle or stand in a sine.
    """

    dimension: Dimension = DIMENSIONLESS
    scale: float = 1.0
    is_list: bool = False
    units: tuple[tuple[str, Fraction], ...] = ()
    angle: Fraction = Fraction(0)
    turns: Fraction = Fraction(0)
    needs_radians: bool = False
    turns_meet_angles: bool = False

    @classmethod
    def of(cls, leaf: Leaf, own: Unit) -> "Measure":
        scale, written = 1.0 if leaf.as_written else own.scale, ((leaf.unit, Fraction(1)),)
        return cls(own.dimension, scale, leaf.is_list, written, Fraction(own.angle), Fraction(own.turns))

    def __str__(self) -> str:
        powers = zip(("N", "mm", "s", "K"), self.dimension, strict=True)
        factors = [name if power == 1 else f"{name}^{power}" for name, power in powers if power]
        return "*".join(factors) or "a plain number"


def same_dimension(found: Measure, declared: str) -> None:
    if found.dimension != unit(declared).dimension:
        cause = f"the formula gives {found}, but the step's unit is {declared or 'none'}"
        raise AuthorError("", cause, "Correct the formula or the unit.")


def _of_like_terms(node: Any, parts: list[Measure]) -> Measure:
    """The measure of a sum or a maximum. A bare zero fits any dimension."""
    measured = [part for part, argument in zip(parts, node.args, strict=True) if not _is_zero(argument)]
    first, *others = measured or parts
    for other in others:
        if other.dimension != first.dimension:
            cure = 'Correct the formula. A fixed amount needs its unit: constant(10, "mm").'
            raise AuthorError("", f"{first} and {other} cannot be added or compared", cure)
    agree = all(math.isclose(other.scale, first.scale) for other in others)
    angular = next((part for part in (first, *others) if part.angle or part.turns), first)
    _refuse_bare_angle(node, parts)
    return first._replace(
        scale=first.scale if agree else math.nan,
        is_list=any(part.is_list for part in parts),
        angle=angular.angle,
        turns=angular.turns,
        needs_radians=any(other.angle != first.angle for other in others),
        turns_meet_angles=any(part.turns for part in parts) and any(part.angle for part in parts),
    )


def _refuse_bare_angle(node: Any, parts: list[Measure]) -> None:
    """Refuse a bare number beside an angle, since the 45 of `45 + phi / 2` would be taken in radians."""
    for number in (abs(float(argument)) for argument in node.args if argument.is_number):
        for part in parts:
            written = [unit(text) for text, _ in part.units]
            only_degrees = written and all(each.angle and each.scale != 1 for each in written)
            if number and part.angle == 1 and (only_degrees or number > math.tau):
                cure = f'A fixed angle needs its unit: constant({number:g}, "deg").'
                raise AuthorError("", f"the bare number {number:g} is added to an angle", cure)


def _is_zero(node: Any) -> bool:
    return bool(node.is_Number and node == 0) or (node.is_Mul and any(map(_is_zero, node.args)))


def _of_function(name: str, parts: list[Measure]) -> Measure:
    for part in parts:
        if part.dimension != DIMENSIONLESS:
            raise AuthorError("", f"{name} needs a plain number or an angle, not {part}", "Correct it.")
    exact = all(part.scale == 1 for part in parts)
    inverse = name in INVERSE_TRIGONOMETRIC
    return Measure(
        scale=1.0 if exact else math.nan,
        is_list=any(part.is_list for part in parts),
        angle=Fraction(inverse),
        needs_radians=inverse or any(part.angle for part in parts),
        turns_meet_angles=name in TRIGONOMETRIC and bool(parts[0].turns),
    )


def measure(node: Any, symbols: Mapping[Any, Measure]) -> Measure:
    """What `node` measures; an AuthorError if it adds unlike things."""
    if node.is_Atom:
        return symbols.get(node, Measure())
    parts = [measure(argument, symbols) for argument in node.args]
    found = _combined(node, parts)
    return found._replace(
        needs_radians=any(each.needs_radians for each in (found, *parts)),
        turns_meet_angles=any(each.turns_meet_angles for each in (found, *parts)),
    )


def _combined(node: Any, parts: list[Measure]) -> Measure:
    name, first = type(node).__name__, parts[0]
    if node.is_Mul:
        second = parts[1]
        powers = tuple(a + b for a, b in zip(first.dimension, second.dimension, strict=True))
        units = dict(first.units)
        units |= {text: units.get(text, 0) + power for text, power in second.units}
        is_list = first.is_list or second.is_list
        angle, turns = first.angle + second.angle, first.turns + second.turns
        return Measure(powers, first.scale * second.scale, is_list, (*units.items(),), angle, turns)
    if node.is_Pow and node.exp.is_Rational:
        power = Fraction(node.exp.p, node.exp.q)
        raised = tuple((text, own * power) for text, own in first.units)
        powers = tuple(own * power for own in first.dimension)
        angle, turns = first.angle * power, first.turns * power
        return Measure(powers, first.scale ** float(power), first.is_list, raised, angle, turns)
    if node.is_Add or (name in ("largest", "smallest") and len(parts) > 1):
        if not node.is_Add and any(part.is_list for part in parts):
            raise AuthorError("", f"{name}() takes one list or several numbers", "Nest the calls.")
        return _of_like_terms(node, parts)
    if name == "arctan2":
        agree = not math.isnan(_of_like_terms(node, parts).scale)
        return _of_function(name, [Measure(scale=1.0 if agree else math.nan, is_list=first.is_list)])
    if name in ("total", "largest", "smallest", "entry", "tail_sums"):
        if not first.is_list:
            raise AuthorError("", f"{name} needs a list", "Give it a list, or leave it out.")
        return first._replace(is_list=name == "tail_sums")
    return first if name == "Abs" else _of_function("a variable power" if node.is_Pow else name, parts)
