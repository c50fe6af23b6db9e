"""Temperatures in °C, whose zero is no true zero: they may be subtracted and averaged, but not multiplied."""

import math
from functools import lru_cache

from engine.errors import AuthorError
from engine.formulas.dimensions import Shape
from engine.formulas.units import unit


def _zeros(shape: Shape) -> float:
    """How many times a term holds the scale's zero: 1 for a temperature, 0 for a difference, else NaN."""
    operation, *parts = shape
    if operation == "leaf":
        return unit(parts[0].unit).celsius
    if operation in ("number", "pi", "name"):
        return 0
    zeros = [_zeros(part) for part in parts]
    if not any(zeros):
        return 0
    if operation in ("add", "entry", "negate"):
        return -zeros[0] if operation == "negate" else sum(zeros)
    if operation in ("max", "min") and len(set(zeros)) == 1:
        return zeros[0]
    if operation in ("multiply", "divide") and parts[1][0] == "number" and parts[1][1]:
        return zeros[0] * float(parts[1][1]) ** (1 if operation == "multiply" else -1)
    if operation == "multiply" and parts[0][0] == "number":
        return float(parts[0][1]) * zeros[1]
    return math.nan


def is_celsius(shape: Shape) -> bool:
    return math.isclose(_zeros(shape), 1)


@lru_cache(maxsize=4096)
def check_temperatures(shape: Shape, result: str) -> None:
    """Refuse a formula whose value would depend on where the scale has its zero."""
    if not math.isclose(_zeros(shape), unit(result).celsius, abs_tol=1e-9):
        raise AuthorError(
            "",
            "a temperature in degC is mixed up with a difference or an absolute temperature",
            'A difference, T_1 - T_0, is in K, and so is T - constant(-273.15, "degC"). '
            "A temperature plus a difference is in degC.",
        )
