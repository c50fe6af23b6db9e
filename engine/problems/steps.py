"""Steps: the named results of a problem, how each is worked out, and from what."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

from engine.errors import NegativeStepError, UnsolvableError
from engine.formulas import units
from engine.language.text import Text
from engine.problems.methods import NOISE, Adoption, Arithmetic, Computed, Worked
from engine.problems.quantities import Given, Quantity
from engine.problems.questions import Choice, Essay
from engine.problems.tables import Lookup
from engine.problems.tolerances import Tolerance

Method = Worked | Lookup | Choice | Essay


class Step(Quantity):
    """A named result. `ask` is its weight among the parts asked by default, or 0.

    `tolerance` holds what the author stated: a step without its own has only zeros there.
    """

    __slots__ = ("ask", "askable", "method", "note", "pinned", "positive", "tolerance", "zero")
    method: Method
    ask: float
    askable: bool
    note: Text | str
    pinned: bool
    positive: str  # the direction in which it is positive, if it has one
    zero: bool
    tolerance: Tolerance


def ancestry(quantities: Iterable[Quantity], *, through_pins: bool = True) -> Iterator[Quantity]:
    """These quantities and all that they are worked out from, each once."""
    waiting, seen = list(quantities), set[str]()
    while waiting:
        quantity = waiting.pop()
        if quantity.name not in seen:
            seen.add(quantity.name)
            yield quantity
            if isinstance(quantity, Step) and (through_pins or not quantity.pinned):
                waiting.extend(quantity.method.inputs.values())


def givens_behind(quantities: Iterable[Quantity]) -> frozenset[str]:
    return frozenset(quantity.name for quantity in ancestry(quantities) if isinstance(quantity, Given))


def unsolvable(
    cause: str, quantities: Iterable[Quantity], family: type[UnsolvableError] = UnsolvableError
) -> UnsolvableError:
    givens = givens_behind(quantities)
    error = family("", cause, f"Change {' or '.join(sorted(givens))}." if givens else "")
    error.givens = givens
    return error


def work_out(
    name: str, method: Method, unit: str, arithmetic: Arithmetic, *, signed: bool, zero: bool
) -> Any:
    """A step's value, refused if it is not finite or has a sign that it may not have."""
    try:
        if isinstance(method, Adoption):
            amount = method.formula(unit).evaluate(method.inputs, arithmetic.pi)
            value = method.adopted(arithmetic.kept(amount, (name, 0), method), unit, arithmetic)
        else:
            value = method.value(method.inputs, unit, arithmetic)
    except UnsolvableError as error:
        failure = unsolvable(f"'{name}' cannot be found: {error.cause}", method.inputs.values())
        failure.kind = error.kind and f"'{name}' cannot be found: {error.kind}"
        raise failure from error
    if isinstance(value, str):
        return value
    if zero and type(value) is float and _is_noise(value, unit, method.inputs.values()):
        return 0.0
    entries = value if type(value) is tuple else (value,)
    if not all(map(math.isfinite, entries)):
        raise unsolvable(f"'{name}' has no finite value", method.inputs.values())
    if not signed and min(entries) < 0:
        raise unsolvable(f"'{name}' comes out negative", method.inputs.values(), NegativeStepError)
    if arithmetic.figures and isinstance(method, (Computed, Lookup)):
        if type(value) is not tuple:
            return arithmetic.kept(value, (name, 0), method)
        return tuple(arithmetic.kept(entry, (name, at), method) for at, entry in enumerate(value))
    return value


def _is_noise(value: float, unit: str, inputs: Iterable[Quantity]) -> bool:
    """Whether a value is only what floating point leaves of terms that cancel on paper."""
    own = units.unit(unit)
    numbers = ((each.value, units.unit(each.unit)) for each in inputs if type(each.value) in (int, float))
    sizes = (abs(number) * its.scale for number, its in numbers if its.dimension == own.dimension)
    return bool(abs(value) * own.scale < NOISE * max(sizes, default=0))
