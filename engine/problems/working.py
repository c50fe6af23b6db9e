"""A step's line in the key: symbol = formula = numbers = result."""

import contextlib
import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from engine.errors import AuthorError
from engine.formulas.dimensions import Leaf
from engine.formulas.formula import Formula, compiled, unit_of_bare_number
from engine.formulas.formula import formula as formula_of
from engine.formulas.formula_latex import Printed, Printer, number
from engine.formulas.terms import Condition, Term
from engine.formulas.units import unit, with_unit
from engine.language.text import Span, Text
from engine.numbers import EXACT_DIGITS, SHOWN_DIGITS, fraction_latex, number_latex, tidy_fraction
from engine.problems.methods import Adoption, Computed, Decision, Trial, yes_or_no
from engine.problems.quantities import Quantity, indexed, name_latex
from engine.problems.questions import Choice, Essay
from engine.problems.steps import Step
from engine.problems.tables import Lookup, Table

# Each relation, and the one that holds where it does not.
_RELATIONS = {
    "<": ("<", r"\ge"), "<=": (r"\le", ">"), ">": (">", r"\le"), ">=": (r"\ge", "<"),
    "==": ("=", r"\ne"), "!=": (r"\ne", "="),
}  # fmt: skip
_USUAL_UNITS = ("MPa", "N", "N*m", "mm", "mm^2", "mm^3", "mm^4", "W", "s")


class Line(NamedTuple):
    """LaTeX in pieces, of which the last is the result; and the rule that was applied, in words.

    A result that is a word, and so needs translating, is the `conclusion`.
    """

    maths: tuple[str, ...]
    rule: Text | None = None
    conclusion: Text | None = None


def _symbol(leaf: Leaf, entry: int | None) -> Printed:
    if leaf.value is not None and not leaf.symbol:
        return number(with_unit(number_latex(leaf.value, EXACT_DIGITS), leaf.unit))
    if not leaf.is_list:
        return number(leaf.symbol) if leaf.symbol.startswith(r"\sum") else Printed((leaf.symbol,))
    return Printed((indexed(leaf.symbol, "j" if entry is None else "n" if entry < 0 else str(entry + 1)),))


@lru_cache(maxsize=4096)
def node_in_symbols(formula: Formula, part: Any) -> Printed:
    """The formula's expression, or any part of it."""

    def substitute(node: Any, entry: int | None) -> Printed | None:
        return _symbol(formula.leaves[node], entry) if node.is_Symbol and node in formula.leaves else None

    return Printer(substitute)(part)


@lru_cache(maxsize=4096)
def _symbols_in(node: Any) -> tuple[Any, ...]:
    return tuple(sorted(node.free_symbols, key=lambda symbol: symbol.name))


def _number_of(leaf: Leaf, inputs: Mapping[str, Quantity], entry: int | None = None) -> Printed:
    """A bare number where such give the result as they stand; else it is converted and shows its unit."""
    factor = 1.0 if leaf.as_written else leaf.factor
    if leaf.value is not None:
        digits = number_latex(leaf.value * factor, EXACT_DIGITS)
    else:
        quantity = inputs[leaf.name]
        value = (quantity.value[entry] if leaf.is_list else quantity.value) * factor
        digits = quantity.number(value) if math.log10(factor).is_integer() else number_latex(value)
    return number(with_unit(digits, leaf.shown_unit))


def _in_numbers(formula: Formula, inputs: Mapping[str, Quantity]) -> tuple[str, ...]:
    if any(leaf.is_list for leaf in formula.leaves.values()):
        return _lists_in_numbers(formula, inputs)
    numbers = [_number_of(leaf, inputs) for leaf in formula.leaves.values()]
    pieces, filling = _with_gaps(formula, *(n.precedence for n in numbers)), [n.latex for n in numbers]
    return tuple(piece.format(*filling) for piece in pieces)


@lru_cache(maxsize=4096)
def _with_gaps(formula: Formula, *precedences: int) -> tuple[str, ...]:
    """The formula for `str.format` to fill. Its brackets depend only on how its numbers hold together."""
    places = enumerate(zip(formula.leaves, precedences, strict=True))
    gaps = {symbol: Printed((f"\0{place}\1",), precedence) for place, (symbol, precedence) in places}
    printed = Printer(lambda node, entry: gaps.get(node))(formula.expression)
    braces = str.maketrans({"{": "{{", "}": "}}", "\0": "{", "\1": "}"})
    return tuple(piece.translate(braces) for piece in printed.pieces)


def _lists_in_numbers(formula: Formula, inputs: Mapping[str, Quantity]) -> tuple[str, ...]:
    def substitute(node: Any, entry: int | None) -> Printed | None:
        if not node.is_Symbol or (leaf := formula.leaves.get(node)) is None:
            return None
        return _symbol(leaf, None) if leaf.is_list and entry is None else _number_of(leaf, inputs, entry)

    def entries(node: Any) -> int:
        leaves = (formula.leaves.get(symbol) for symbol in _symbols_in(node))
        return max(len(inputs[leaf.name].value) for leaf in leaves if leaf and leaf.is_list)

    return Printer(substitute, entries)(formula.expression).pieces


@lru_cache(maxsize=1024)
def _function_of(node: Any) -> Callable[..., Any]:
    return compiled(node, _symbols_in(node))


def _with_coefficients(formula: Formula, inputs: Mapping[str, Quantity]) -> Printed | None:
    """The formula with only its coefficients filled in: θ = −37/6 · M·l/(G·I_0)."""
    known = {
        symbol: np.array(inputs[leaf.name].value, float)
        for symbol, leaf in formula.leaves.items()
        if leaf.value is None and inputs[leaf.name].coefficient
    }
    if formula.is_list or not known or not any(leaf.unit for leaf in formula.leaves.values()):
        return None

    def substitute(node: Any, entry: int | None) -> Printed | None:
        symbols = _symbols_in(node)
        if symbols and all(symbol in known for symbol in symbols):
            value = _function_of(node)(math.pi, *(known[symbol] for symbol in symbols))
            if np.ndim(value) == 0:
                fraction = tidy_fraction(float(value))
                return number(number_latex(float(value)) if fraction is None else fraction_latex(fraction))
        return _symbol(formula.leaves[node], entry) if node in formula.leaves else None

    return Printer(substitute)(formula.expression)


def _chain(head: str, relation: str, forms: list[tuple[str, ...]]) -> list[str]:
    """`head relation a = b = c`, leaving out a form that only repeats a neighbour."""
    pieces, previous = [head], head
    for form, following in zip(forms, [*forms[1:], ("",)], strict=True):
        latex = " ".join(form)
        repeated = following[0] == latex or following[0].startswith(latex + r"\,")
        if latex != previous and not repeated:
            pieces += [f"{relation} {form[0]}", *form[1:]]
            previous, relation = latex, "="
    return pieces


def _forms(formula: Formula, inputs: Mapping[str, Quantity]) -> list[tuple[str, ...]]:
    partly = _with_coefficients(formula, inputs)
    in_symbols = node_in_symbols(formula, formula.expression).pieces
    return [in_symbols, *([partly.pieces] if partly else []), _in_numbers(formula, inputs)]


def _result(step: Step) -> list[tuple[str, ...]]:
    if isinstance(step.value, tuple):
        *entries, last = map(step.number, step.value)
        pieces = [entry + r";\," for entry in entries] + [with_unit(last + ")", step.unit)]
        return [("(" + pieces[0], *pieces[1:])]
    exact = step.value_latex()
    if step.coefficient and r"\frac" in exact:
        return [(exact,), (with_unit(number_latex(step.value), step.unit),)]
    return [(exact,)]


def _before_conversion(formula: Formula, value: Any) -> list[tuple[str, ...]]:
    """What the printed numbers come to, where that is not yet in the step's unit."""
    if not formula.converts_result or formula.is_list:
        return []
    return [(with_unit(number_latex(value / formula.result_factor), formula.result_unit),)]


def _computed(step: Step, method: Computed) -> Line:
    forms = _forms(method.formula, method.inputs) + _before_conversion(method.formula, step.value)
    return Line(tuple(_chain(step.shown("symbol").content, "=", forms + _result(step))))


def _looked_up(step: Step, method: Lookup) -> Line:
    column, key = method.table.columns[method.column], method.key(method.inputs)
    forms = _result(step)
    if unit(column.unit) != unit(step.unit):
        listed = number_latex(method.table.rows[key][method.column], EXACT_DIGITS)
        forms.insert(0, (with_unit(listed, column.unit),))
    return Line(tuple(_chain(step.symbol, "=", forms)), Text("from the table, for {row}", row=key))


def _concluded(pieces: list[str], step: Step, rule: Text) -> Line:
    return Line((*pieces, rf"\quad\Rightarrow\quad {step.symbol}", f"= {step.value_latex()}"), rule)


def _adopted(step: Step, method: Adoption) -> Line:
    formula = method.formula(step.unit)
    amount_unit = step.unit if method.unit is None else method.unit
    amount = formula.evaluate(method.inputs)
    forms = _forms(formula, method.inputs) + _before_conversion(formula, amount)
    forms.append((with_unit(_beside(amount, step.value), amount_unit),))
    if not isinstance(method.source, Table):
        return _concluded(_chain(step.symbol, method.relation, forms), step, method.rule)
    column, capacity = method.source.columns[method.column], method.source.rows[step.value][method.column]
    offered = Span(f"{column.symbol} = {with_unit(number_latex(capacity, EXACT_DIGITS), column.unit)}", True)
    fields = {"name": step.value, "offered": offered, "share": method.allowance * 100}
    if capacity < amount * (1 - 1e-9):
        rule = Text("{name} has {offered}, which is short by no more than the {share} % allowed", **fields)
        pieces = _chain(column.symbol, r"\approx", forms)
    else:
        rule = Text("the first in the table that suffices is {name}, with {offered}", **fields)
        pieces = _chain(column.symbol, method.relation, forms)
    return Line((*pieces, rf"\Rightarrow {name_latex(step.value)}"), rule)


def _beside(amount: float, size: object) -> str:
    """The required amount, with figures enough to tell it from a whole number that it just passes."""
    near_whole = isinstance(size, int | float) and 0 < abs(amount - round(amount)) < 1e-4 * abs(amount)
    return number_latex(amount, 9) if near_whole else number_latex(amount)


def _tried(step: Step, method: Trial) -> Line:
    trials = [
        rf"{step.symbol} = {candidate}{{:}}\ " + r",\ ".join(each.shown("").content for each in judged)
        for candidate, judged in method.tried
        if judged
    ]
    return _concluded([*(rf"{trial};\quad" for trial in trials[:-1]), *trials[-1:]], step, method.rule)


def _compared_in(left: Term, right: object) -> str | None:
    """A unit that suits both sides of a comparison, if one of their own does."""
    if not isinstance(right, Term) and right != 0:
        return left.unit if isinstance(left, Quantity) else unit_of_bare_number(left.shape, False)
    terms = [side for side in (left, right) if isinstance(side, Term)]
    named = [side.unit for side in terms if isinstance(side, Quantity)]
    inside = [leaf.unit for side in terms for leaf in formula_of(side.shape).leaves.values()]
    for text in (*named, *inside, "", *_USUAL_UNITS):
        with contextlib.suppress(AuthorError):
            for side in terms:
                formula_of(side.shape, text)
            return text
    return None


def _side(side: Any, text: str | None, digits: int) -> list[str]:
    """One side of a comparison: symbols = numbers = result."""
    if not isinstance(side, Term):
        return [with_unit(number_latex(float(side), EXACT_DIGITS), text or "")]
    if isinstance(side, Quantity) and side.unit == text:
        return [side.symbol, f"= {with_unit(number_latex(side.value, max(digits, side.digits)), side.unit)}"]
    formula = formula_of(side.shape, text)
    first, *forms = _forms(formula, side.inputs)
    if text is not None:
        forms.append((with_unit(number_latex(formula.evaluate(side.inputs), digits), text),))
    return [*first, *_chain(" ".join(first), "=", forms)[1:]]


def _in_symbols(side: Any, text: str | None) -> str:
    if isinstance(side, Quantity):
        return side.symbol
    if isinstance(side, Term):
        return node_in_symbols(formula := formula_of(side.shape), formula.expression).latex
    return name_latex(str(side)) if isinstance(side, str | bool) else _side(side, text, EXACT_DIGITS)[0]


def _comparison(condition: Condition, *, nested: bool = False) -> tuple[Text | Span, list[str]]:
    """What is required, in symbols; and what is found, with the relations that really hold."""
    relation, left, right = condition.claim
    if relation in ("and", "or"):
        (first, one), (second, other) = (_comparison(c, nested=c.claim[0] != relation) for c in (left, right))
        if relation == "and":
            both = Text("{first} and {second}", first=first, second=second)
        else:
            both = Text("{first} or {second}", first=first, second=second)
        found = [*one[:-1], rf"{one[-1]};\quad", *other]
        return Text("({conditions})", conditions=both) if nested else both, found
    sign, opposite = _RELATIONS[relation]
    if isinstance(left, Quantity) and isinstance(left.value, str | bool | tuple):
        found = [left.symbol, f"= {left.value_latex()}"]
        return Span(f"{left.symbol} {sign} {_in_symbols(right, None)}", maths=True), found
    text = _compared_in(left, right)
    one, other = (_side(side, text, SHOWN_DIGITS) for side in (left, right))
    if one[-1].removeprefix("= ") == other[-1].removeprefix("= "):  # so close that more figures must tell
        one, other = (_side(side, text, 9) for side in (left, right))
    required = Span(f"{_in_symbols(left, text)} {sign} {_in_symbols(right, text)}", maths=True)
    return required, [*one, f"{sign if condition.holds else opposite} {other[0]}", *other[1:]]


def _decided(step: Step, method: Decision) -> Line:
    if step.pinned:
        return Line((), Text("taken as set, not worked out"), yes_or_no(step.value))
    required, found = _comparison(method.condition)
    return Line(tuple(found), Text("Yes if {condition}", condition=required), yes_or_no(step.value))


def line(step: Step) -> Line:
    """How the step was worked out, from the same expression that gave its value."""
    method = step.method
    if isinstance(method, Choice):
        return Line((name_latex(", ".join(step.value)),))
    if isinstance(method, Essay):
        return Line((), method.answer)
    if isinstance(method, Decision):
        return _decided(step, method)
    if step.pinned:
        pieces = _chain(step.shown("symbol").content, "=", _result(step))
        return Line(tuple(pieces), Text("taken as set, not worked out"))
    if isinstance(method, Computed):
        return _computed(step, method)
    if isinstance(method, Lookup):
        return _looked_up(step, method)
    return _adopted(step, method) if isinstance(method, Adoption) else _tried(step, method)
