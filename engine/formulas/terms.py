"""What a problem's formulas are written with: arithmetic on givens and steps, kept in the author's order.

A term only records its shape, which is cheap enough to do for every student. `formula.py` turns each
distinct shape into one sympy expression, once.
"""

import operator
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NoReturn

from engine.errors import AuthorError
from engine.formulas.dimensions import Shape, constant_shape
from engine.formulas.formula import formula, unit_of_bare_number
from engine.formulas.temperatures import check_temperatures

COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "==": operator.eq, "!=": operator.ne,
}  # fmt: skip


class Term:
    """A formula, or a part of one. Use + - * / ** and abs(); `x[0]` is the first entry of a list."""

    __slots__ = ("inputs", "shape")
    __array_ufunc__ = None  # so that a numpy number on the left defers to our operators

    def __init__(self, shape: Shape, inputs: dict[str, Any]) -> None:
        self.shape, self.inputs = shape, inputs

    def __add__(self, other: "Operand") -> "Term":
        return combine("add", self, other)

    def __radd__(self, other: "Operand") -> "Term":
        return combine("add", other, self)

    def __sub__(self, other: "Operand") -> "Term":
        return combine("add", self, combine("negate", other))

    def __rsub__(self, other: "Operand") -> "Term":
        return combine("add", other, -self)

    def __mul__(self, other: "Operand") -> "Term":
        return combine("multiply", self, other)

    def __rmul__(self, other: "Operand") -> "Term":
        return combine("multiply", other, self)

    def __truediv__(self, other: "Operand") -> "Term":
        return combine("divide", self, other)

    def __rtruediv__(self, other: "Operand") -> "Term":
        return combine("divide", other, self)

    def __pow__(self, other: "Operand") -> "Term":
        return combine("power", self, other)

    def __rpow__(self, other: "Operand") -> "Term":
        return combine("power", other, self)

    def __neg__(self) -> "Term":
        return combine("negate", self)

    def __abs__(self) -> "Term":
        return combine("abs", self)

    def __getitem__(self, index: int) -> "Term":
        return combine("entry", self, index)

    def __lt__(self, other: "Operand") -> "Condition":
        return self._related("<", other)

    def __le__(self, other: "Operand") -> "Condition":
        return self._related("<=", other)

    def __gt__(self, other: "Operand") -> "Condition":
        return self._related(">", other)

    def __ge__(self, other: "Operand") -> "Condition":
        return self._related(">=", other)

    def __eq__(self, other: object) -> "Condition":  # type: ignore[override]
        return self._related("==", other)

    def __ne__(self, other: object) -> "Condition":  # type: ignore[override]
        return self._related("!=", other)

    __hash__ = object.__hash__

    def _misused(self, *_: object) -> NoReturn:
        raise AuthorError(
            "",
            "a given or step was used as a plain Python value",
            "In a formula use sqrt, total, largest and the like from kolokvijum.authoring, and ** for a "
            "power; elsewhere use its .value.",
        )

    __float__ = __index__ = __iter__ = __xor__ = __rxor__ = __round__ = _misused

    def __format__(self, style: str) -> str:
        cure = 'Leave out the f: p.say("The force is {F}.") prints the symbol, the value and the unit.'
        raise AuthorError("", "a given or step stands in an f-string", cure)

    def __bool__(self) -> bool:
        self._misused()

    def _related(self, relation: str, other: Any) -> "Condition":
        inputs = self.inputs | other.inputs if isinstance(other, Term) else self.inputs
        sides = () if relation in ("==", "!=") else ((self, other),)  # only an inequality has a margin
        return Condition(self._holds(relation, other), inputs, sides, (relation, self, other))

    def _holds(self, relation: str, other: Any) -> bool:
        right = as_term(other)
        if not isinstance(other, Term) and (written := unit_of_bare_number(self.shape, other == 0)):
            right = constant(float(other), written)
        difference = self - right
        compiled = formula(difference.shape)
        check_temperatures(difference.shape, "")
        gap = compiled.evaluate(difference.inputs)
        if isinstance(gap, tuple):
            raise AuthorError("", "a list was compared", "Compare its largest() or smallest() entry.")
        # Conversions leave noise in the last bits, which must not decide an exact tie.
        size = abs(formula(self.shape).evaluate(difference.inputs))
        return COMPARISONS[relation](0.0 if abs(gap) <= 1e-12 * size else gap, 0.0)


Operand = Term | float | Fraction
Comparison = tuple[Term, Any]
# While a problem is solved, this collects the comparisons that its code branches on.
BRANCHES: ContextVar[list[Comparison] | None] = ContextVar("branches", default=None)


@dataclass(slots=True)
class Condition:
    """The outcome of a comparison, which remembers what was compared. Join two with & or |.

    `claim` is a relation with its two sides, or "and" or "or" with two conditions.
    """

    holds: bool
    inputs: dict[str, Any]
    sides: tuple[Comparison, ...] = ()
    claim: tuple[Any, ...] = ()

    def __bool__(self) -> bool:
        if (branches := BRANCHES.get()) is not None:
            branches += self.sides
        return self.holds

    def __and__(self, other: "Condition") -> "Condition":
        return self._joined("and", other, self.holds and other.holds)

    def __or__(self, other: "Condition") -> "Condition":
        return self._joined("or", other, self.holds or other.holds)

    def _joined(self, word: str, other: "Condition", holds: bool) -> "Condition":
        return Condition(holds, self.inputs | other.inputs, self.sides + other.sides, (word, self, other))


def as_term(operand: Operand) -> Term:
    return operand if isinstance(operand, Term) else Term(_number(operand), {})


def _number(operand: object) -> Shape:
    if isinstance(operand, bool) or not isinstance(operand, (int, float, Fraction)):
        raise AuthorError("", f"{operand!r} cannot stand in a formula", "Use givens, steps and numbers.")
    return ("number", operand)


def combine(operation: str, *operands: Operand) -> Term:
    shape: Shape = (operation,)
    inputs: dict[str, Any] = {}
    for operand in operands:
        if isinstance(operand, Term):
            shape += (operand.shape,)
            inputs |= operand.inputs
        else:
            shape += (_number(operand),)
    return Term(shape, inputs)


pi = Term(("pi",), {})


def constant(value: float, unit: str, symbol: str = "") -> Term:
    """A fixed amount with a unit, such as `constant(10, "mm")`. A `symbol` stands for it in the formula."""
    return Term(constant_shape(value, unit, symbol), {})


def root(radicand: Operand, degree: int) -> Term:
    """The root of any degree."""
    return combine("power", radicand, Fraction(1, degree))


def sqrt(radicand: Operand) -> Term:
    """The square root."""
    return root(radicand, 2)


def cbrt(radicand: Operand) -> Term:
    """The cube root."""
    return root(radicand, 3)


def total(entries: Term) -> Term:
    """The sum over a list, as in `total(y**2)`."""
    return combine("total", entries)


def tail_sums(entries: Term) -> Term:
    """For each entry of a list, the sum from it to the end."""
    return combine("tail_sums", entries)


def largest(*candidates: Operand) -> Term:
    """The largest of several terms, or of one list."""
    return combine("max", *candidates)


def smallest(*candidates: Operand) -> Term:
    """The smallest of several terms, or of one list."""
    return combine("min", *candidates)


def _function(name: str, meaning: str) -> Callable[[Operand], Term]:
    def apply(argument: Operand) -> Term:
        return combine(name, argument)

    apply.__name__, apply.__doc__ = name, meaning
    return apply


sin = _function("sin", "The sine of an angle in any unit.")
cos = _function("cos", "The cosine of an angle in any unit.")
tan = _function("tan", "The tangent of an angle in any unit.")
asin = _function("asin", "The angle with this sine.")
acos = _function("acos", "The angle with this cosine.")
atan = _function("atan", "The angle with this tangent.")
exp = _function("exp", "e to this power.")
log = _function("log", "The natural logarithm.")


def atan2(y: Operand, x: Operand) -> Term:
    """The angle from the x axis to the point (x, y), above −180° and up to 180°. It is 0 at the origin."""
    return combine("arctan2", y, x)
