"""Steps: the named results of a problem, and what each is worked out from."""

from collections.abc import Iterable, Iterator

from engine.language.text import Text
from engine.problems.methods import Adoption, Computed, Decision, Trial
from engine.problems.quantities import Given, Quantity
from engine.problems.questions import Choice, Essay
from engine.problems.tables import Lookup
from engine.problems.tolerances import Tolerance

Method = Computed | Lookup | Adoption | Trial | Decision | Choice | Essay


class Step(Quantity):
    """A named result. `ask` is its weight among the parts asked by default, or 0.

    `tolerance` holds what the author stated: a step without its own has only zeros there.
    """

    __slots__ = ("ask", "askable", "method", "note", "pinned", "tolerance", "zero")
    method: Method
    ask: float
    askable: bool
    note: Text | str
    pinned: bool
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
