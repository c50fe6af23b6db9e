"""One sympy expression for each shape of formula: checked for dimensions and compiled, once."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from engine.dimensions import Measure, measure, same_dimension
from engine.errors import AuthorError, UnsolvableError
from engine.numbers import tidy_fraction
from engine.units import coherent_unit, unit

Shape = tuple[Any, ...]

# Units of force and length in which a line with mixed units may be worked, the most usual first.
_SYSTEMS = (("N", "mm"), ("kN", "cm"), ("N", "m"), ("kN", "m"), ("N", "cm"))
# Engineers count turns, and write ω = 2·π·n themselves; pint would bring in the 2·π a second time.
_TURNS = {"rpm": "1/min", "rps": "1/s", "revolution/min": "1/min", "turn/min": "1/min"}


def _total(entries: Any) -> Any:
    """Terms that cancel on paper, as 1/3 + 2/3 - 1 do, give a true zero."""
    terms = entries.tolist()
    exact = math.fsum(terms)
    return np.float64(exact if abs(exact) > 1e-13 * max(map(abs, terms)) else 0)


_LIST_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "total": _total,
    "tail_sums": lambda entries: entries[::-1].cumsum()[::-1],
    "entry": lambda entries, index: entries[index],
    "largest": lambda *values: max(values) if len(values) > 1 else values[0].max(),
    "smallest": lambda *values: min(values) if len(values) > 1 else values[0].min(),
}


class Leaf(NamedTuple):
    """A given, a step or a constant inside a formula. Only a constant has a `value`."""

    name: str
    unit: str
    symbol: str
    is_list: bool = False
    value: float | None = None


@dataclass(frozen=True, eq=False)
class Formula:
    """`leaves` maps the expression's symbols to what they stand for.

    Where units are mixed, each leaf is first taken to its `working_unit` by its `factor`.
    """

    expression: Any
    leaves: dict[Any, Leaf]
    function: Callable[..., Any]
    is_list: bool
    mixed: bool
    working_units: tuple[str, ...]
    factors: tuple[float, ...]
    result_unit: str
    result_factor: float
    uses_pi: bool

    def evaluate(self, inputs: Mapping[str, Any], pi: float = math.pi) -> Any:
        """The value in the unit asked for, from `inputs` that each have a `.value` in their own unit."""
        values = [
            inputs[name].value if fixed is None else fixed for name, _, _, _, fixed in self.leaves.values()
        ]
        return _evaluated(self, pi if self.uses_pi else math.pi, *values)


@lru_cache(maxsize=8192)  # a variant is solved several times over, and most of its steps stay the same
def _evaluated(formula: Formula, pi: float, *values: Any) -> Any:
    arguments = [
        np.array(value, float) * factor if leaf.is_list else np.float64(value * factor)
        for leaf, factor, value in zip(formula.leaves.values(), formula.factors, values, strict=True)
    ]
    try:
        with np.errstate(all="raise", under="ignore"):
            result = formula.function(pi, *arguments) * formula.result_factor + 0.0
            return tuple(result.tolist()) if formula.is_list else float(result)
    except ArithmeticError as error:
        raise UnsolvableError("", "the formula has no finite value") from error
    except (ValueError, IndexError) as error:
        raise UnsolvableError("", "the lists differ in length, or are too short") from error


def _expression(shape: Shape, leaves: dict[Leaf, Any]) -> Any:
    """Left unevaluated, so that sympy neither reorders nor distributes."""
    import sympy

    operation: str = shape[0]
    parts = shape[1:]
    if operation == "number":
        number = parts[0]
        if isinstance(number, float) and float(f"{number:.8g}") != number:
            number = tidy_fraction(number) or number  # 2/3, which Python has already divided
        exact = isinstance(number, Fraction) or number == int(number)
        return sympy.Rational(Fraction(number)) if exact else sympy.Float(repr(number), 17)
    if operation == "pi":
        return sympy.Symbol("PI")
    if operation in ("leaf", "constant"):
        leaf = parts[0] if operation == "leaf" else Leaf("", parts[1], parts[2], value=parts[0])
        leaf = leaf._replace(unit=_TURNS.get(leaf.unit, leaf.unit))
        return leaves.setdefault(leaf, sympy.Symbol(f"x{len(leaves)}"))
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
    if operation in _LIST_FUNCTIONS:
        return sympy.Function(operation)(*arguments)
    name = {"add": "Add", "multiply": "Mul", "power": "Pow", "abs": "Abs"}.get(operation, operation)
    return getattr(sympy, name)(*arguments, evaluate=False)


@lru_cache(maxsize=1)
def _printer() -> Any:
    from sympy.printing.numpy import NumPyPrinter

    class InOrder(NumPyPrinter):  # type: ignore[misc]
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

    return InOrder({"fully_qualified_modules": False, "allow_unknown_functions": True})


def compiled(expression: Any, symbols: tuple[Any, ...]) -> Callable[..., Any]:
    """A function of π and the symbols."""
    import sympy

    function: Callable[..., Any] = sympy.lambdify(
        (sympy.Symbol("PI"), *symbols),
        expression,
        modules=[_LIST_FUNCTIONS, vars(np)],
        printer=_printer(),
        use_imps=False,
        docstring_limit=0,
    )
    return function


def _converted(text: str, system: tuple[str, str]) -> bool:
    return not math.isclose(unit(text).scale, unit(coherent_unit(text, *system)).scale)


def _system(units: list[str], result: str) -> tuple[str, str]:
    """The system that gives the result in its own unit, and converts the fewest inputs."""
    if any("kg" in text for text in units):
        return ("N", "m")  # in any other, a mass would be shown in kN·s²/m or the like
    return min(_SYSTEMS, key=lambda s: (_converted(result, s), sum(_converted(text, s) for text in units)))


@lru_cache(maxsize=4096)
def formula(shape: Shape, result: str | None = None) -> Formula:
    """The formula of this shape, giving its value in the unit `result`, or in SI."""
    symbols: dict[Leaf, Any] = {}
    expression = _expression(shape, symbols)
    leaves = {symbol: leaf for leaf, symbol in symbols.items()}
    found = measure(expression, {s: Measure.of(leaf.unit, leaf.is_list) for s, leaf in leaves.items()})
    units = [leaf.unit for leaf in leaves.values()]
    if result is None:
        mixed, system, working_result = True, ("N", "m"), ""
    else:
        same_dimension(found, result)
        result = _TURNS.get(result, result)
        system = _system(units, result)
        # N·m over GPa may come out right by luck, which a reader cannot see; cm⁴ over cm⁴ plainly does.
        by_luck = any(_converted(text, system) for text, power in found.units if power and text != result)
        mixed = by_luck or not math.isclose(found.scale, unit(result).scale)
        working_result = coherent_unit(result, *system) if mixed else result
    working = [coherent_unit(text, *system) for text in units] if mixed else units

    def factor(source: str, target: str) -> float:
        return float(f"{unit(source).scale / unit(target).scale:.14g}")

    return Formula(
        expression,
        leaves,
        compiled(expression, tuple(leaves)),
        found.is_list,
        mixed,
        tuple(working),
        tuple(map(factor, units, working)),
        working_result,
        1.0 if result is None else factor(working_result, result),
        any(symbol.name == "PI" for symbol in expression.free_symbols),
    )
