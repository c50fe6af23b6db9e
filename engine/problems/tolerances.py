"""By how much a number may miss its key."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal

from engine.errors import KolokvijumError, placed
from engine.formulas.amounts import difference
from engine.numbers import decimal

_PERCENT = re.compile(r"\s*±?\s*(\d+(?:[.,]\d+)?)\s*%\s*")
_MOST_PERIODS = 100  # an answer further off than this is no angle that anyone meant


@dataclass(frozen=True, slots=True)
class Tolerance:
    """`relative` is a share of the key (0.02), and `absolute` is in the part's unit; the wider counts.

    Values that are a whole `period` apart are equal.
    """

    relative: Decimal = Decimal(0)
    absolute: Decimal = Decimal(0)
    period: Decimal = Decimal(0)

    def around(self, key: float) -> float:
        """By how much an answer may miss this key."""
        return max(float(self.relative) * abs(key), float(self.absolute))

    def miss(self, value: float, key: float) -> float:
        """By how much a value misses the key."""
        return abs(math.remainder(value - key, self.period) if self.period else value - key)

    def admits(self, value: Decimal, key: Decimal) -> bool:
        """Whether a written value is right. The edge is included, and judged in decimal arithmetic."""
        gap = value - key
        if self.period and abs(gap) <= _MOST_PERIODS * self.period:
            gap = gap.remainder_near(self.period)
        return abs(gap) <= max(self.relative * abs(key), self.absolute)


def read_tolerance(raw: object, unit: str | None = None) -> Tolerance:
    """A percentage; for a part, which has a `unit`, also an amount, or both in a list."""
    found: dict[str, Decimal] = {}
    for entry in raw if isinstance(raw, list) and raw else [raw]:
        if isinstance(entry, str) and (percent := _PERCENT.fullmatch(entry)):
            kind, value = "relative", Decimal(percent[1].replace(",", ".")) / 100
        elif unit is None or (unit and not isinstance(entry, str)):
            amount_too = 'An amount is for one part, with its unit: tolerance = { D_req = "0.5 mm" }.'
            raise KolokvijumError("tolerance", f"{entry!r} is not a percentage", f'Write "2%". {amount_too}')
        else:
            with placed("tolerance"):
                kind, value = "absolute", decimal(difference(entry, unit))
        if kind in found or value < 0 or (kind == "relative" and value >= 1):
            cure = "Give one percentage below 100, one positive amount, or both."
            raise KolokvijumError("tolerance", f"{raw!r} cannot be used", cure)
        found[kind] = value
    return Tolerance(**found)


def read_period(raw: object, unit: str) -> Decimal:
    with placed("period"):
        period = decimal(difference(raw, unit))
    if period <= 0:
        raise KolokvijumError("period", f"{raw!r} is not positive", 'Write period="180 deg".')
    return period
