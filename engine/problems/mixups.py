"""Units that a result is often left in, in place of the one that was asked for."""

import math
from collections.abc import Iterator
from functools import cache

from engine.formulas.units import factors, spelt, unit, unit_text
from engine.language.text import Text

# Units within each row are mixed up. Prefixes are not here, since a power of ten has its own note.
_CONFUSED = (("s", "min", "h"), ("in", "ft"), ("kgf", "N"), ("hp", "kW"), ("kWh", "kJ"))
# The metric ones are too common to be suspected of standing for the others.
_TOO_COMMON = ("N", "kW", "kJ")
# These are confused with no other, and finding that out would start pint.
_EVERYDAY = ("N", "kN", "MPa", "GPa", "mm", "cm", "m", "rad", "deg")


def _confused_with(name: str) -> Iterator[str]:
    own = unit(name)
    for row in _CONFUSED:
        if any(each not in _TOO_COMMON and unit(each) == own for each in row):
            yield from (each for each in row if unit(each) != own)


def _similar_units(text: str) -> Iterator[str]:
    own = factors(text)
    for place, (name, power) in enumerate(own):
        if name not in _EVERYDAY:
            yield from (
                spelt((*own[:place], (other, power), *own[place + 1 :])) for other in _confused_with(name)
            )
    if unit(text).turns == 1 and unit(text).dimension == unit("1/s").dimension:
        yield from ("1/s", "rpm")


@cache
def unit_mixups(text: str) -> tuple[tuple[Text, float], ...]:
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
