"""One sympy expression for each shape of formula: checked for dimensions and compiled, once."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
import sympy
from sympy.printing.numpy import NumPyPrinter

from engine.errors import AuthorError, UnsolvableError
from engine.formulas.angles import adds_up_angles, is_angle, with_angles_as_written, written_unit
from engine.formulas.dimensions import Leaf, Measure, Shape, measure, same_dimension
from engine.formulas.temperatures import check_temperatures, is_celsius
from engine.formulas.unit_systems import System, cancel_to, working_system
from engine.formulas.units import FULL_TURNS, Unit, factors, unit
from engine.numbers import tidy_fraction

_PI = sympy.Symbol("PI")  # a symbol, since a student may take it as 3.14
# What an author may have typed in place of pi.
_MULTIPLES_OF_PI = (math.pi, math.tau, 1 / math.pi, 1 / math.tau)


def _total(entries: Any) -> Any:
    """Add up a list, so that terms which cancel on paper, as 1/3 + 2/3 - 1 do, give a true zero."""
    terms = entries.tolist()
    exact = math.fsum(terms)
    return np.float64(exact if abs(exact) > 1e-13 * max(map(abs, terms)) else 0)


_OWN_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "arctan2": lambda y, x: np.arctan2(y + 0.0, x + 0.0),  # a negative zero would turn it by 180°
    "total": _total,
    "tail_sums": lambda entries: entries[::-1].cumsum()[::-1],
    "entry": lambda entries, index: entries[index],
    "largest": lambda *values: max(values) if len(values) > 1 else values[0].max(),
    "smallest": lambda *values: min(values) if len(values) > 1 else values[0].min(),
}


@dataclass(frozen=True, eq=False)
class Formula:
    """`leaves` maps the expression's symbols to what they stand for.

    Where units are mixed, each leaf is first converted by its `factor`. The numbers then give the result in
    `result_unit`, which the key converts if it `converts_result`.
    """

    expression: Any
    leaves: dict[Any, Leaf]
    function: Callable[..., Any]
    is_list: bool
    result_unit: str
    result_factor: float
    uses_pi: bool
    converts_result: bool

    def evaluate(self, inputs: Mapping[str, Any], pi: float = math.pi) -> Any:
        """The value in the unit asked for, from `inputs` that each have a `.value` in their own unit."""
        leaves = self.leaves.values()
        values = [inputs[leaf.name].value if leaf.value is None else leaf.value for leaf in leaves]
        return _evaluated(self, pi if self.uses_pi else math.pi, *values)


@lru_cache(maxsize=8192)  # a variant is solved several times over, and most of its steps stay the same
@np.errstate(all="raise", under="ignore")
def _evaluated(formula: Formula, pi: float, *values: Any) -> Any:
    try:
        arguments = [
            np.array(value, float) * leaf.factor if type(value) is tuple else np.float64(value * leaf.factor)
            for leaf, value in zip(formula.leaves.values(), values, strict=True)
        ]
        result = formula.function(pi, *arguments) * formula.result_factor + 0.0
        return tuple(result.tolist()) if formula.is_list else float(result)
    except ArithmeticError as error:
        raise UnsolvableError("", "the formula has no finite value") from error
    except (ValueError, IndexError) as error:
        raise UnsolvableError("", "the lists differ in length, or are too short") from error


def _expression(shape: Shape, leaves: dict[Leaf, Any]) -> Any:
    """Build the sympy expression, unevaluated so that sympy neither reorders nor distributes it."""
    operation: str = shape[0]
    parts = shape[1:]
    if operation == "number":
        number = parts[0]
        if isinstance(number, float) and float(f"{number:.8g}") != number:
            number = tidy_fraction(number) or number  # 2/3, which Python has already divided
        exact = isinstance(number, Fraction) or number == int(number)
        return sympy.Rational(Fraction(number)) if exact else sympy.Float(repr(number), 17)
    if operation == "pi":
        return _PI
    if operation == "leaf":
        return leaves.setdefault(parts[0], sympy.Symbol(f"x{len(leaves)}"))
    if operation == "name":
        raise AuthorError("", f"'{parts[0]}' is not a number", "Look a value up by it, or branch on it.")
    arguments = [_expression(part, leaves) for part in parts]
    if operation == "negate":
        operation, arguments = "multiply", [sympy.S.NegativeOne, *arguments]
    elif operation == "divide":
        operation, arguments[1] = "multiply", sympy.Pow(arguments[1], -1, evaluate=False)
    elif operation == "power" and arguments[1].is_Float:
        arguments[1] = sympy.Rational(tidy_fraction(float(arguments[1])) or Fraction(float(arguments[1])))
    operation = {"max": "largest", "min": "smallest"}.get(operation, operation)
    if operation in _OWN_FUNCTIONS:
        return sympy.Function(operation)(*arguments)
    name = {"add": "Add", "multiply": "Mul", "power": "Pow", "abs": "Abs"}.get(operation, operation)
    return getattr(sympy, name)(*arguments, evaluate=False)


class _InOrderPrinter(NumPyPrinter):  # type: ignore[misc]
    """Brackets every operation, since the stock printer regroups unevaluated products."""

    def _joined(self, sign: str, node: Any) -> str:
        return "(" + sign.join(f"({self._print(argument)})" for argument in node.args) + ")"

    def _print_Add(self, node: Any) -> str:  # noqa: N802
        return self._joined("+", node)

    def _print_Mul(self, node: Any) -> str:  # noqa: N802
        left, right = node.args
        if right.is_Pow and right.exp == -1:
            return f"(({self._print(left)})/({self._print(right.base)}))"
        return self._joined("*", node)

    def _print_Pow(self, node: Any) -> str:  # noqa: N802
        return f"(float64({self._print(node.base)})**({self._print(node.exp)}))"


def compiled(expression: Any, symbols: tuple[Any, ...]) -> Callable[..., Any]:
    """Compile an expression into a function that takes π and then the symbols."""
    function: Callable[..., Any] = sympy.lambdify(
        (_PI, *symbols),
        expression,
        modules=[_OWN_FUNCTIONS, vars(np)],
        printer=_InOrderPrinter({"fully_qualified_modules": False, "allow_unknown_functions": True}),
        use_imps=False,
        docstring_limit=0,
    )
    return function


def _measured(expression: Any, leaves: Mapping[Any, Leaf], read: Callable[[str], Unit]) -> Measure:
    return measure(expression, {symbol: Measure.of(leaf, read(leaf.unit)) for symbol, leaf in leaves.items()})


def _has_pi(expression: Any, leaves: Mapping[Any, Leaf]) -> bool:
    numbers = [float(atom) for atom in expression.atoms() if atom.is_number]
    numbers += [leaf.value for leaf in leaves.values() if leaf.value is not None]
    typed = any(math.isclose(number, each, rel_tol=2e-3) for number in numbers for each in _MULTIPLES_OF_PI)
    return typed or _PI in expression.free_symbols


def _turns_are_angles(found: Measure, texts: list[str], result: str | None) -> bool:
    """Whether a formula that has no π of its own needs each turn as 2π radians."""
    if found.turns_meet_angles:
        return True
    if result is None or found.turns == unit(result).turns:
        return False
    if found.angle + found.turns == unit(result).in_radians().angle:
        return True
    # Spelt out, a revolution is also an angle, and stored problems rely on that in P = T·n and v = r·n.
    texts = [*texts, result]
    counted = (text for text in texts if text not in ("revolution/min", "turn/min"))
    names = (name for text in counted for name, power in factors(text) if power > 0)
    spelt_out = any(name in FULL_TURNS or name.startswith("revolutions_") for name in names)
    return spelt_out and any(any(unit(text).dimension[:2]) for text in texts)


def _in_radians(text: str) -> Unit:
    return unit(text).in_radians()


def _rounded(factor: float) -> float:
    return float(f"{factor:.14g}")


@lru_cache(maxsize=4096)
def formula(shape: Shape, result: str | None = None) -> Formula:
    """The formula of this shape, giving its value in the unit `result`, or in SI."""
    # An arctangent is read off the calculator in degrees, with no radians on the way.
    whole_angle = bool(result and is_angle(result) and written_unit(shape) is None and adds_up_angles(shape))
    symbols: dict[Leaf, Any] = {}
    expression = _expression(with_angles_as_written(shape, whole_angle), symbols)
    leaves = {symbol: leaf for leaf, symbol in symbols.items()}
    read: Callable[[str], Unit] = unit
    found = _measured(expression, leaves, read)
    texts = [leaf.unit for leaf in leaves.values() if not leaf.as_written]
    if _turns_are_angles(found, texts, result) and not _has_pi(expression, leaves):
        read = _in_radians
        found = _measured(expression, leaves, read)
    if result is None:
        mixed, system, working_result, result_factor = True, System(), "", 1.0
    else:
        same_dimension(found, result)
        check_temperatures(shape, result)
        wanted = unit("rad") if whole_angle else read(result)
        any_angle = found.angle == wanted.angle and not found.needs_radians and not whole_angle
        system = working_system([(text, read(text)) for text in texts], (result, wanted), any_angle)
        # N·m over GPa may come out right by luck, which a reader cannot see; cm⁴ over cm⁴ plainly does.
        written = (text for text, power in found.units if power and text != result and text in texts)
        by_luck = any(system.converts(read(text)) for text in written) and not cancel_to(found.units, result)
        mixed = by_luck or not math.isclose(found.scale, wanted.scale)
        working_result = system.name(result, wanted) if mixed else result
        result_factor = _rounded((system.scale(wanted) if mixed else wanted.scale) / read(result).scale)

    def converted(leaf: Leaf) -> Leaf:
        own = read(leaf.unit)
        if leaf.as_written:
            return leaf._replace(factor=own.scale, shown_unit=leaf.unit)
        if mixed:
            return leaf._replace(factor=_rounded(system.factor(own)), shown_unit=system.name(leaf.unit, own))
        return leaf

    return Formula(
        expression,
        {symbol: converted(leaf) for symbol, leaf in leaves.items()},
        compiled(expression, tuple(leaves)),
        found.is_list,
        working_result,
        result_factor,
        uses_pi=_PI in expression.free_symbols,
        converts_result=result_factor != 1 and not whole_angle,
    )


@lru_cache(maxsize=4096)
def unit_of_bare_number(shape: Shape, is_zero: bool) -> str:
    """The unit of a bare number that a term of this shape is compared with. Zero needs none."""
    if is_celsius(shape):
        return "degC"
    if is_zero:
        return ""
    if (text := written_unit(shape)) is not None:
        return "K" if unit(text).celsius else text
    whole = formula(shape)
    found = _measured(whole.expression, whole.leaves, unit)
    angular = [leaf.unit for leaf in whole.leaves.values() if unit(leaf.unit).angle]
    angles = (name for written in angular for name, _ in factors(written) if is_angle(name))
    in_radians = angular and all(unit(name).scale == 1 for name in angles)
    if found.angle and not in_radians:
        cure = 'Give the number its unit: constant(5, "deg").'
        raise AuthorError("", "a bare number is compared with an angle that has no single unit", cure)
    return ""
