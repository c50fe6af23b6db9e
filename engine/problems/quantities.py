"""The named values of a problem: what givens and steps have in common, and the givens themselves."""

import re
from functools import cache
from typing import Any

from engine.formulas.dimensions import Leaf, Shape
from engine.formulas.terms import COMPARISONS, Term
from engine.formulas.units import with_unit
from engine.language.mathtext import GREEK
from engine.language.text import Span
from engine.numbers import EXACT_DIGITS, SHOWN_DIGITS, fraction_latex, number_latex, tidy_fraction

Value = bool | int | float | str | tuple[int | float, ...]


@cache
def default_symbol(name: str) -> str:
    """The textbook's symbol for a name: `tau_allow` is τ with the subscript allow."""

    def word(part: str) -> str:
        if part in GREEK or part in ("max", "min"):
            return "\\" + part
        return part if len(part) == 1 or part.isdigit() else rf"\mathrm{{{part}}}"

    head, *subscripts = (word(part) for part in name.split("_") if part)
    return f"{head}_{{{','.join(subscripts)}}}" if subscripts else head


def entries(value: Any) -> tuple[Any, ...]:
    """A list's numbers, or a single value as a list of one."""
    return value if type(value) is tuple else (value,)


def indexed(symbol: str, index: str) -> str:
    """The symbol of one entry of a list."""
    if match := re.fullmatch(r"(.+?)_(?:\{(.+)\}|(\w))", symbol):
        return f"{match[1]}_{{{match[2] or match[3]},{index}}}"
    return f"{symbol}_{{{index}}}"


def name_latex(name: str) -> str:
    """A name such as M10 as LaTeX maths."""
    escaped = re.sub(r"[#$%&_{}]", r"\\\g<0>", re.sub(r"[\\^~]", " ", name))
    return rf"\text{{{escaped}}}"


@cache
def _leaf(name: str, unit: str, symbol: str, is_name: bool, is_list: bool) -> Shape:
    if is_name:
        return ("name", name)
    return ("leaf", Leaf(name, unit, symbol, is_list))


class Quantity(Term):
    """A given or a step. `value` is a plain Python value, in `unit`.

    Compared with a bare number or a name, it compares its value; with another term, units are converted.
    """

    __slots__ = ("coefficient", "description", "diameter", "name", "signed", "symbol", "unit", "value")
    digits = SHOWN_DIGITS

    def __init__(self, name: str, value: Any, unit: str, description: str, symbol: str, signed: bool) -> None:
        self.name, self.value, self.unit, self.description = name, value, unit, description
        self.symbol, self.signed, self.coefficient = symbol or default_symbol(name), signed, False
        self.diameter = False
        self.shape = _leaf(name, unit, self.symbol, isinstance(value, (str, bool)), type(value) is tuple)

    @property
    def inputs(self) -> dict[str, Any]:  # type: ignore[override]
        return {self.name: self}

    def __repr__(self) -> str:
        return f"<{self.name} = {self.value!r} {self.unit}>"

    def __bool__(self) -> bool:
        return bool(self.value)

    def _holds(self, relation: str, other: Any) -> bool:
        if isinstance(other, Quantity) and other.unit == self.unit:
            return COMPARISONS[relation](self.value, other.value)
        if isinstance(other, Term):
            return super()._holds(relation, other)
        return COMPARISONS[relation](self.value, other)

    def number(self, value: float) -> str:
        """One of this quantity's numbers in LaTeX: exactly for a given, as a fraction for a coefficient."""
        if self.coefficient and (fraction := tidy_fraction(value)) is not None:
            return fraction_latex(fraction)
        return number_latex(value, self.digits)

    def value_latex(self) -> str:
        if isinstance(self.value, (str, bool)):
            return name_latex(str(self.value))
        if isinstance(self.value, tuple):
            return with_unit("(" + r";\, ".join(map(self.number, self.value)) + ")", self.unit)
        return with_unit(self.number(self.value), self.unit)

    def shown(self, style: str) -> Span:
        """How a text prints it: `symbol`, `value`, or by default both."""
        symbol = indexed(self.symbol, "j") if isinstance(self.value, tuple) else self.symbol
        if style == "symbol":
            return Span(symbol, maths=True)
        if isinstance(self.value, (str, bool)):
            return Span(str(self.value))
        value = self.value_latex()
        return Span(value if style == "value" else f"{symbol} = {value}", maths=True)


class Given(Quantity):
    """A value printed on the sheet. `draw` is what it is drawn from; the rest limits what may be set."""

    __slots__ = ("among", "draw", "whole", "zero")
    digits = EXACT_DIGITS
    draw: object
    among: tuple[Value, ...]
    whole: bool
    zero: bool
