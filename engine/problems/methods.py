"""The ways in which a step gets its value: a formula, an adopted size, trial, or a comparison."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

from engine.errors import AuthorError, UnsolvableError
from engine.formulas.dimensions import Shape
from engine.formulas.formula import Formula, formula
from engine.formulas.terms import COMPARISONS, Condition, Operand, Term, as_term
from engine.formulas.units import convert
from engine.language.text import Text
from engine.numbers import roundings, significant
from engine.problems.quantities import Quantity

# A quotient that is whole on paper, such as 33.6 / 11.2, may miss by this share in floating point.
NOISE = 1e-11

# Where a number may be rounded: a step's name, and which of its entries.
Place = tuple[str, int]
PI: Place = ("π", 0)


def _leaned(value: float, figures: int, leaning: float) -> float:
    """The highest or lowest that `value` may fairly be written as, with at least so many figures."""
    if not leaning:
        return value
    ways = (value, *roundings(value, figures, figures + 2))
    return max(ways) if leaning > 0 else min(ways)


@dataclass(frozen=True, slots=True)
class Arithmetic:
    """How the sums are done. A student may round each step, shorten π, or take no allowance.

    With `leanings`, a number is rounded only where that raises it (above 0) or lowers it (below 0).
    """

    figures: int | None = None
    pi: float = math.pi
    allowance: bool = True
    leanings: Mapping[Place, float] | None = None

    @classmethod
    def leaning(cls, figures: int, leanings: Mapping[Place, float]) -> "Arithmetic":
        return cls(figures, _leaned(math.pi, figures, leanings.get(PI, 0)), leanings=leanings)

    def kept(self, value: float, place: Place, method: object) -> float:
        """What the student goes on with. Without leanings, only the results of formulas are rounded."""
        if self.figures is None:
            return value
        if self.leanings is not None:
            return _leaned(value, self.figures, self.leanings.get(place, 0))
        return float(significant(value, self.figures)) if isinstance(method, Computed) else value


EXACT = Arithmetic()


@dataclass(slots=True)
class Computed:
    shape: Shape
    formula: Formula
    inputs: dict[str, Quantity]

    def value(self, inputs: Mapping[str, Any], unit: str, arithmetic: Arithmetic = EXACT) -> Any:
        return self.formula.evaluate(inputs, arithmetic.pi)


class StandardData(Protocol):
    """A table or a series, from which a size is adopted."""

    @property
    def title(self) -> str: ...


@dataclass(slots=True)
class Adoption:
    """A size chosen for a required amount. `choose` gives None where no size will do.

    `short` is the size that wrongly rounding the other way gives. `column` is the table's column that
    must reach the amount, less the share `allowance`.
    """

    required: Term
    choose: Callable[[float], Any]
    short: Callable[[float], Any]
    rule: Text
    relation: str = r"\ge"
    source: StandardData | None = None
    column: str = ""
    unit: str | None = None
    allowance: float = 0.0

    @property
    def inputs(self) -> dict[str, Quantity]:
        return self.required.inputs

    def formula(self, unit: str) -> Formula:
        if (listed := getattr(self.source, "unit", None)) is not None and convert(1, listed, unit) != 1:
            raise AuthorError("", f"the series is in {listed}, but the step in {unit}", f"Give it {listed}.")
        return formula(self.required.shape, unit if self.unit is None else self.unit)

    def size(self, amount: float, arithmetic: Arithmetic = EXACT) -> Any:
        return self.choose(amount * (1 - self.allowance * arithmetic.allowance))

    def value(self, inputs: Mapping[str, Any], unit: str, arithmetic: Arithmetic = EXACT) -> Any:
        return self.adopted(self.formula(unit).evaluate(inputs, arithmetic.pi), unit, arithmetic)

    def adopted(self, amount: float, unit: str, arithmetic: Arithmetic) -> Any:
        if (size := self.size(amount, arithmetic)) is None:
            title = self.source.title if self.source else ""
            needed = f"{amount:.4g} {unit if self.unit is None else self.unit}".rstrip()
            error = UnsolvableError("", f"nothing in the table '{title}' reaches {needed}")
            error.kind = f"nothing in the table '{title}' suffices"
            raise error
        return size


@dataclass(slots=True)
class Trial:
    """The first candidate that passes a test. `tried` holds each, with the steps it was judged by.

    `verdicts` has the outcome of each test, and `following` is the candidate after the last one tried.
    """

    candidates: Iterable[int]
    test: Callable[[Any, Quantity], Condition]  # its first argument is a scratch calculation
    rule: Text
    inputs: dict[str, Quantity] = field(default_factory=dict)
    tried: list[tuple[int, list[Quantity]]] = field(default_factory=list)
    verdicts: list[Condition] = field(default_factory=list)
    following: int | None = None

    def value(self, inputs: Mapping[str, Any], unit: str, arithmetic: Arithmetic = EXACT) -> Any:
        """The candidate that passed; only solving the problem again repeats the trials."""
        return self.tried[-1][0]


@dataclass(slots=True)
class Decision:
    """A yes or a no: whether a comparison holds."""

    condition: Condition

    @property
    def inputs(self) -> dict[str, Quantity]:
        return self.condition.inputs

    def value(self, inputs: Mapping[str, Any], unit: str, arithmetic: Arithmetic = EXACT) -> Any:
        """Only solving the problem again repeats the comparison."""
        return bool(self.condition.holds)


Worked = Computed | Adoption | Trial | Decision


def without_noise(condition: Condition) -> Condition:
    """The condition as it holds on paper, where 0.3 / 0.2 reaches 1.5, though floating point falls short."""
    relation, left, right = condition.claim
    if relation in ("and", "or"):
        left, right = without_noise(left), without_noise(right)
        return left & right if relation == "and" else left | right
    # Any other comparison has converted its units, and has allowed for the noise already.
    if isinstance(left, Quantity) and getattr(right, "unit", left.unit) == left.unit:
        values = (left.value, getattr(right, "value", right))
        if all(type(value) in (int, float) for value in values) and math.isclose(*values, rel_tol=NOISE):
            return replace(condition, holds=COMPARISONS[relation](0, 0))
    return condition


def yes_or_no(holds: bool) -> Text:
    return Text("yes") if holds else Text("no")


def whole(value: float) -> float:
    """An int where the value is whole, so that it prints and stores as one."""
    tidy = float(f"{value:.12g}")
    return int(tidy) if tidy.is_integer() and abs(tidy) < 1e15 else tidy


def round_up(required: Operand, to: float = 1) -> Adoption:
    """Adopt the next multiple of `to`, in the step's unit. An exact multiple stays as it is."""

    def choose(amount: float) -> float:
        return whole(math.ceil(amount / to - NOISE * abs(amount / to)) * to)

    if not (isinstance(to, int | float) and to > 0):
        raise AuthorError("", "`to` must be a plain positive number", "Write round_up(d, to=5).")
    if to == 1:
        rule = Text("rounded up to a whole number")
    elif to == 2:
        rule = Text("rounded up to an even number")
    else:
        rule = Text("rounded up to a multiple of {step}", step=to)
    return Adoption(as_term(required), choose, lambda amount: whole(choose(amount) - to), rule)


def round_down(available: Operand, slack: float = 0.0) -> Adoption:
    """Adopt the whole number below, or the one above if it is no more than `slack` away."""

    def choose(amount: float) -> float:
        return math.floor(amount + slack + NOISE * abs(amount))

    if slack:
        rule = Text("rounded down, unless the next whole number is within {slack}", slack=slack)
    else:
        rule = Text("rounded down to a whole number")
    relation = r"\approx" if slack else r"\le"
    return Adoption(as_term(available), choose, lambda amount: choose(amount) + 1, rule, relation)


def first_reaching(
    sizes: Sequence[tuple[Any, float]],
) -> tuple[Callable[[float], Any], Callable[[float], Any]]:
    """`choose` and `short` for sizes listed with their capacities, smallest first."""

    def choose(amount: float) -> Any:
        return next((size for size, capacity in sizes if capacity >= amount * (1 - NOISE)), None)

    def short(amount: float) -> Any:
        return next((size for size, capacity in reversed(sizes) if capacity < amount * (1 - NOISE)), None)

    return choose, short
