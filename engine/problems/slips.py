"""The likely slips of a step, derived from its formula, and what each makes of a later step."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, lru_cache, partial
from types import SimpleNamespace
from typing import Any, NamedTuple

import sympy

from engine.errors import UnsolvableError
from engine.formulas.formula import Formula, compiled, formula
from engine.formulas.formula_latex import is_negation
from engine.formulas.units import factors, spelt, unit, unit_text
from engine.language.text import Span, Text
from engine.problems.methods import Adoption, Computed
from engine.problems.quantities import Given, Quantity
from engine.problems.solution import Solution
from engine.problems.steps import Step, ancestry
from engine.problems.working import node_in_symbols

# How common each kind of slip is taken to be, commonest first.
DECLARED, LEFT_OUT, NAMED, MISREAD, RARE = range(5)

# Units within each row are mixed up. Prefixes are not here, since a power of ten has its own note.
_CONFUSED = (("s", "min", "h"), ("in", "ft"), ("kgf", "N"), ("hp", "kW"), ("kWh", "kJ"))
# The metric ones are too common to be suspected of standing for the others.
_TOO_COMMON = ("N", "kW", "kJ")
# These are confused with no other, and finding that out would start pint.
_EVERYDAY = ("N", "kN", "MPa", "GPa", "mm", "cm", "m", "rad", "deg")

# The way from an expression down to one of its nodes: which argument to take at each level.
_Path = tuple[int, ...]


class Slip(NamedTuple):
    """`note` names a mistake, and `value` is the answer that it leads to. A lower `rank` is commoner."""

    rank: int
    note: Text
    value: float


def _nodes(node: Any, path: _Path = (), role: str = "") -> Iterator[tuple[_Path, Any, str]]:
    """Each node with its path, and whether it stands as a factor, as a term of a sum, or as neither."""
    if is_negation(node):
        yield from _nodes(node.args[1], (*path, 1), role)
    elif role == "factor" and node.is_Pow and node.exp == -1:
        yield from _nodes(node.base, (*path, 0), role)
    else:
        if not ((role == "factor" and node.is_Mul) or (role == "term" and node.is_Add)):
            yield path, node, role
        inner = "factor" if node.is_Mul else "term" if node.is_Add else ""
        for index, argument in enumerate(node.args[:1] if node.is_Pow else node.args):
            yield from _nodes(argument, (*path, index), inner)


def _replaced(node: Any, path: _Path, new: Any) -> Any:
    if not path:
        return new
    arguments = list(node.args)
    arguments[path[0]] = _replaced(arguments[path[0]], path[1:], new)
    return node.func(*arguments, evaluate=False)


def _changes(
    original: Formula, node: Any, role: str, diameters: frozenset[str]
) -> Iterator[tuple[int, Text, Any]]:
    """What a student might write in place of `node`."""

    def times(factor: float) -> Any:
        return sympy.Mul(sympy.Float(factor), node, evaluate=False)

    what = Span(node_in_symbols(original, node).latex, maths=True)
    leaf = original.leaves.get(node)
    conversion = leaf.factor if leaf else 1
    if role == "factor" and node != 1:
        for one in {1, conversion}:  # left out before or after its unit was converted
            yield LEFT_OUT, Text("Matches leaving out {what}.", what=what), sympy.Float(one)
        inverse = sympy.Pow(node, -1, evaluate=False)
        yield MISREAD, Text("Matches inverting {what}.", what=what), sympy.Mul(1, inverse, evaluate=False)
        if leaf and not leaf.unit:
            yield RARE, Text("Matches doubling {what}.", what=what), times(2)
    if role == "term":
        yield MISREAD, Text("Matches leaving out the term {what}.", what=what), times(0)
        yield RARE, Text("Matches giving the term {what} the wrong sign.", what=what), times(-1)
    if node.is_Pow and node.exp.is_Rational and node.exp != -1:
        yield RARE, Text("Matches forgetting the power or root in {what}.", what=what), node.base
    if leaf and leaf.as_written and unit(leaf.unit) == unit("deg"):
        note = Text("Matches taking the degrees of {what} for radians.", what=what)
        yield MISREAD, note, times(1 / conversion)
    elif leaf and conversion != 1:
        note = Text("Matches not converting {what} from {unit}.", what=what, unit=unit_text(leaf.unit))
        yield MISREAD, note, times(1 / conversion)
    if leaf and leaf.name in diameters:
        yield MISREAD, Text("Matches taking the radius for the diameter {what}.", what=what), times(0.5)
    elif leaf and leaf.name and unit(leaf.unit).dimension == unit("m").dimension:
        yield RARE, Text("Matches halving {what}.", what=what), times(0.5)


@lru_cache(maxsize=1024)
def _wrong_formulas(original: Formula, diameters: frozenset[str]) -> list[tuple[int, Text, Formula]]:
    """The rank, the note and the formula of each slip that can be made in this one."""
    found = []
    for path, node, role in _nodes(original.expression):
        for rank, note, new in _changes(original, node, role, diameters):
            function = compiled(_replaced(original.expression, path, new), tuple(original.leaves))
            found.append((rank, note, replace(original, function=function)))
    return found


def _confused_with(name: str) -> Iterator[str]:
    own = unit(name)
    for row in _CONFUSED:
        if any(each not in _TOO_COMMON and unit(each) == own for each in row):
            yield from (each for each in row if unit(each) != own)


def _similar_units(text: str) -> Iterator[str]:
    own = factors(text)
    for place, (name, power) in enumerate(own):
        if name not in _EVERYDAY:
            for other in _confused_with(name):
                yield spelt((*own[:place], (other, power), *own[place + 1 :]))
    if unit(text).turns == 1 and unit(text).dimension == unit("1/s").dimension:
        yield from ("1/s", "rpm")


@cache
def _unit_mixups(text: str) -> tuple[tuple[Text, float], ...]:
    """The note for each mix-up of the unit `text`, and what it multiplies the result by."""
    own, found = unit(text), dict[float, Text]()
    others = {other: own.scale / unit(other).scale for other in _similar_units(text)}
    if own.dimension == unit("1/s").dimension:
        if own.angle:
            others |= {other: own.scale / math.tau / unit(other).scale for other in ("rev/s", "rpm")}
        else:
            others["rad/s"] = own.scale * math.tau
    for other, factor in others.items():
        if not math.isclose(factor, 1):
            fields = {"other": unit_text(other), "unit": unit_text(text)}
            note = Text("Matches giving the value in {other}, not in {unit}.", **fields)
            found.setdefault(float(f"{factor:.9g}"), note)
    if own.angle and own.dimension == unit("1/s").dimension:
        found[math.tau] = Text("Matches taking radians for turns.")
    return tuple((note, factor) for factor, note in found.items())


def _final_value(steps: list[Step], name: str, value: Any) -> Any:
    """Work the steps again with `value` in place of `name`, and return the last one's result."""
    changed = {name: SimpleNamespace(value=value)}
    for step in steps:
        inputs = step.method.inputs
        if step.name != name and not changed.keys().isdisjoint(inputs):
            changed[step.name] = SimpleNamespace(value=step.method.value({**inputs, **changed}, step.unit))
    return changed[steps[-1].name].value


def _uses(steps: list[Step]) -> Counter[str]:
    """How often each given and step stands in the formulas of these steps."""
    formulas = (step.method.formula for step in steps if isinstance(step.method, Computed))
    return Counter(name for each in formulas for name in _names_in(each))


@lru_cache(maxsize=1024)
def _names_in(original: Formula) -> tuple[str, ...]:
    nodes = sympy.preorder_traversal(original.expression)
    return tuple(original.leaves[node].name for node in nodes if node in original.leaves)


def _wrong_values(solution: Solution, quantity: Quantity, uses: int) -> Iterator[tuple[int, Text, Any]]:
    """Values that `quantity` might wrongly be given, as functions, since some cannot be worked out."""
    is_factor = isinstance(quantity, Given) and not quantity.unit
    # A factor of several terms, such as EI, is left out of all of them at once.
    if type(quantity.value) in (int, float) and (is_factor or uses > 1):
        note = Text("Matches leaving out {what}.", what=quantity.shown("symbol"))
        yield LEFT_OUT if is_factor else MISREAD, note, lambda: 1
    if not isinstance(quantity, Step):
        return
    method, unit = quantity.method, quantity.unit
    if isinstance(method, Computed):
        diameters = frozenset(name for name, each in method.inputs.items() if each.diameter)
        for rank, note, wrong in _wrong_formulas(method.formula, diameters):
            yield rank, note, partial(wrong.evaluate, method.inputs)
    elif isinstance(method, Adoption):
        amount = method.formula(unit).evaluate(method.inputs)
        yield MISREAD, rounded_wrongly(quantity), lambda: method.short(amount * (1 - method.allowance))
        if not isinstance(quantity.value, str):
            what = quantity.shown("symbol")
            yield MISREAD, Text("Matches going on without rounding {what}.", what=what), lambda: amount
    if isinstance(method, Computed) and isinstance(value := quantity.value, float):
        for note, factor in _unit_mixups(unit):
            yield NAMED, note, lambda factor=factor: value * factor
    for mistake in solution.mistakes:
        if mistake.step == quantity.name:
            note = Text(mistake.note)
            yield DECLARED, note, lambda term=mistake.term: formula(term.shape, unit).evaluate(term.inputs)


def rounded_wrongly(step: Step) -> Text:
    assert isinstance(step.method, Adoption)
    if isinstance(step.value, str):
        return Text("Matches rounding the size down.")
    if step.method.relation == r"\ge":
        return Text("Matches rounding {what} down.", what=step.shown("symbol"))
    return Text("Matches rounding {what} up.", what=step.shown("symbol"))


def slips(solution: Solution, name: str) -> list[Slip]:
    """What the step `name` comes to after one slip in it, or in a step between it and the pinned ones."""
    behind = list(ancestry([solution.steps[name]], through_pins=False))
    open_names = {quantity.name for quantity in behind if isinstance(quantity, Step) and not quantity.pinned}
    steps = [step for step in solution.steps.values() if step.name in open_names]
    found, uses = [], _uses(steps)
    for quantity in (*reversed(steps), *(given for given in behind if isinstance(given, Given))):
        for rank, note, wrong in _wrong_values(solution, quantity, uses[quantity.name]):
            try:
                value = wrong()
                value = None if value is None else _final_value(steps, quantity.name, value)
            except (UnsolvableError, TypeError, AttributeError):  # the slip leaves no number, or no list
                continue
            if isinstance(value, int | float):
                found.append(Slip(rank, note, value))
    if isinstance(value := solution[name], int | float):
        found = _with_slip(found, Slip(NAMED, Text("Matches doubling the result."), 2 * value))
        found = _with_slip(found, Slip(RARE, Text("Matches halving the result."), value / 2))
    return sorted(found, key=lambda slip: slip.rank)


def _with_slip(found: list[Slip], general: Slip) -> list[Slip]:
    """Add a general slip, unless a slip in the formula gives the same number: that one says more."""
    same = [slip for slip in found if math.isclose(slip.value, general.value)]
    if not same:
        return [*found, general]
    return [slip._replace(rank=min(slip.rank, general.rank)) if slip in same else slip for slip in found]
