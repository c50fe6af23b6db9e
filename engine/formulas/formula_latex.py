"""A formula's sympy expression as LaTeX, in the author's order, with symbols or with numbers."""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from sympy import S

from engine.numbers import EXACT_DIGITS, fraction_latex, number_latex

# How tightly a piece holds together, loosest first.
SUM, NEGATIVE, PRODUCT, FRACTION, ATOM = range(5)
_FUNCTIONS = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "log": "ln"}
_SEPARATOR = r";\, "


class Printed(NamedTuple):
    """LaTeX, in pieces between which a line may break."""

    pieces: tuple[str, ...]
    precedence: int = ATOM

    @property
    def latex(self) -> str:
        return " ".join(self.pieces)

    def bracketed(self, precedence: int) -> str:
        return self.latex if self.precedence >= precedence else rf"\left({self.latex}\right)"


# Prints a node itself, or returns None to have it taken apart. The second argument picks a list's entry.
Substitute = Callable[[Any, int | None], Printed | None]


def number(latex: str) -> Printed:
    """A number, perhaps with a sign, a power of ten or a unit."""
    if latex.startswith("-"):
        return Printed((latex,), NEGATIVE)
    if latex.startswith(r"\frac"):
        return Printed((latex,), FRACTION)
    return Printed((latex,), PRODUCT if "\\" in latex else ATOM)


def _sum(terms: list[Printed]) -> Printed:
    pieces = list(terms[0].pieces)
    for term in terms[1:]:
        pieces.append("+ " + term.bracketed(PRODUCT))
    return Printed(tuple(pieces), SUM) if len(terms) > 1 else terms[0]


def is_negation(node: Any) -> bool:
    return bool(node.is_Mul and node.args[0] is S.NegativeOne and not _is_quotient(node))


def _is_quotient(node: Any) -> bool:
    return bool(node.is_Mul and node.args[1].is_Pow and node.args[1].exp is S.NegativeOne)


class Printer:
    """`entries(node)` is the length of the lists in a node, or 0 to leave a sum over them in symbols."""

    def __init__(self, substitute: Substitute, entries: Callable[[Any], int] = lambda node: 0) -> None:
        self.substitute, self.entries = substitute, entries

    def __call__(self, node: Any, entry: int | None = None) -> Printed:
        if (own := self.substitute(node, entry)) is not None:
            return own
        if node.is_Rational:
            return number(fraction_latex(Fraction(node.p, node.q)))
        if node.is_Number:
            return number(number_latex(float(node), EXACT_DIGITS))
        if node.is_Symbol:
            return Printed((r"\pi",))
        if node.is_Add:
            return self._addition(node, entry)
        if node.is_Mul:
            return self._product(node, entry)
        if node.is_Pow:
            return self._power(node, entry)
        return self._function(type(node).__name__, node, entry)

    def _addition(self, node: Any, entry: int | None) -> Printed:
        left, right = node.args
        if is_negation(right):
            tail = "- " + self(right.args[1], entry).bracketed(PRODUCT)
        else:
            tail = "+ " + self(right, entry).bracketed(PRODUCT)
        return Printed((*self(left, entry).pieces, tail), SUM)

    def _product(self, node: Any, entry: int | None) -> Printed:
        left, right = node.args
        if _is_quotient(node):
            above, below = self(left, entry).latex, self(right.base, entry).latex
            return Printed((rf"\frac{{{above}}}{{{below}}}",), FRACTION)
        if is_negation(node):
            return Printed(("-" + self(right, entry).bracketed(PRODUCT),), NEGATIVE)
        first = self(left, entry)
        latex = rf"{first.bracketed(NEGATIVE)} \cdot {self(right, entry).bracketed(PRODUCT)}"
        return Printed((latex,), NEGATIVE if first.precedence == NEGATIVE else PRODUCT)

    def _power(self, node: Any, entry: int | None) -> Printed:
        base, power = self(node.base, entry), node.exp
        if power.is_Rational and power.p == 1 and 1 < power.q < 10:
            degree = "" if power.q == 2 else f"[{power.q}]"
            return Printed((rf"\sqrt{degree}{{{base.latex}}}",), FRACTION)
        if power.is_Rational:
            exact = Fraction(power.p, power.q)
            exponent = str(exact) if power.q < 10 else number_latex(float(exact), EXACT_DIGITS)
        else:
            exponent = self(power, entry).latex
        bracketed = base.bracketed(ATOM + ("^" in base.latex or "'" in base.latex))
        return Printed((f"{bracketed}^{{{exponent}}}",), FRACTION)

    def _function(self, name: str, node: Any, entry: int | None) -> Printed:
        first = node.args[0]
        if name == "Abs":
            return Printed((rf"\left|{self(first, entry).latex}\right|",))
        if name == "entry":
            return self(first, int(node.args[1]))
        if name == "tail_sums":
            inner = self(first).bracketed(PRODUCT).replace("j}", "k}")
            return Printed((rf"\sum_{{k \ge j}} {inner}",), NEGATIVE)
        if name == "arctan2":
            sides = _SEPARATOR.join(self(side, entry).latex for side in node.args)
            return Printed((rf"\operatorname{{atan2}}\left({sides}\right)",), FRACTION)
        if name == "total":
            return self._total(first)
        if name in ("largest", "smallest"):
            return self._extreme(r"\max" if name == "largest" else r"\min", node, entry)
        return Printed((rf"\{_FUNCTIONS.get(name, name)}\left({self(first, entry).latex}\right)",), FRACTION)

    def _total(self, inner: Any) -> Printed:
        terms = [self(inner, entry) for entry in range(self.entries(inner))]
        if not terms:
            return Printed((rf"\sum {self(inner).bracketed(PRODUCT)}",), NEGATIVE)
        if len(terms) > 4:
            terms = [
                term if count == 1 else Printed((rf"{count} \cdot {term.bracketed(PRODUCT)}",), PRODUCT)
                for term, count in Counter(terms).items()
            ]
        return _sum(terms)

    def _extreme(self, operator: str, node: Any, entry: int | None) -> Printed:
        first = node.args[0]
        if len(node.args) > 1:
            candidates = [self(argument, entry).latex for argument in node.args]
        elif count := self.entries(first):
            candidates = [self(first, entry).latex for entry in range(count)]
            candidates = list(dict.fromkeys(candidates)) if count > 4 else candidates
        else:
            candidates = [self(first).latex]
        return Printed((rf"{operator}\left({_SEPARATOR.join(candidates)}\right)",), FRACTION)
