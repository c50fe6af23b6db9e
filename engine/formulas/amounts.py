"""Reading an amount as an instructor writes it in a file or on the command line."""

import re

from engine.errors import KolokvijumError
from engine.formulas import units

_MAGNITUDES = (1e-12, 1e15)
_AMOUNT = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?)(?:\s*/\s*(\d{1,9})(?![\d/]))?\s*(.*)")


def amount(raw: object, unit: str) -> float:
    """A number in `unit`, from a number or from text such as `2 kN` or `-37/6`."""
    if isinstance(raw, int | float) and not isinstance(raw, bool):
        raw = str(raw)
    match = _AMOUNT.fullmatch(raw.strip().replace("−", "-")) if isinstance(raw, str) else None
    if not match or match[3].startswith((",", ".", ";")) or (match[2] and int(match[2]) == 0):
        example = f"2.5 {unit}".strip()
        raise KolokvijumError("", f"{raw!r} is not a number", f"Write one, with a decimal point: {example}.")
    value = float(match[1]) / int(match[2] or 1)
    value = units.convert(value, match[3], unit) if match[3] else value
    if value and not _MAGNITUDES[0] <= abs(value) <= _MAGNITUDES[1]:
        raise KolokvijumError("", f"{raw!r} is out of all proportion", "Check its exponent and its unit.")
    return int(value) if value.is_integer() else value


def difference(raw: object, unit: str) -> float:
    """Like `amount`, for a distance between two values. One between temperatures may be in K or in °C."""
    if not units.unit(unit).celsius:
        return amount(raw, unit)
    try:
        return amount(raw, "K")
    except KolokvijumError:
        return amount(raw, unit)
