"""The units in which a line of the key is worked: as far as can be, those that the sheet uses."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from engine.formulas.units import Dimension, Unit, factors, spelt, unit

# Units of force and length in which a line with mixed units may be worked, the most usual first.
_METRIC = (("N", "mm"), ("kN", "cm"), ("N", "m"), ("kN", "m"), ("N", "cm"))
_CUSTOMARY = (("kip", "in"), ("lbf", "in"), ("kip", "ft"), ("lbf", "ft"))
_NAMED = {"kip/in^2": "ksi", "lbf/in^2": "psi", "N*m/s": "W", "kN*m/s": "kW"}
_PLAIN, _FORCE, _LENGTH, _TIME = (unit(text).dimension for text in ("", "N", "m", "s"))
_MASS = unit("N*s^2/m").dimension
_SCALES = ("degF", "degree_", "celsius", "fahrenheit")
_MINUTES = ("rpm", "RPM", "revolutions_per_minute")


class System(NamedTuple):
    """Base units. Where `mass` is given, it stands in place of `force`."""

    force: str = "N"
    length: str = "m"
    time: str = "s"
    angle: str = "rad"
    mass: str = ""

    def scale(self, found: Unit) -> float:
        """The size in SI of this system's unit for what `found` measures."""
        return math.prod(unit(name).scale ** float(power) for name, power in self._powers(found, self.mass))

    def factor(self, found: Unit) -> float:
        """What takes a value in the unit `found` into this system."""
        return found.scale / self.scale(found)

    def converts(self, found: Unit) -> bool:
        return not math.isclose(self.factor(found), 1)

    def name(self, text: str, found: Unit) -> str:
        """This system's unit for a value that is written in `text`."""
        # N/mm² shows how it cancels against N and mm, which MPa does not.
        if not self.converts(found) and "Pa" not in text:
            return text
        # Nobody would know a density as N·s²/m⁴.
        mass = self.mass or ("kg" if _named([text], _MASS) else "")
        built = spelt(self._powers(found, mass))
        return _NAMED.get(built, built)

    def _powers(self, found: Unit, mass: str) -> list[tuple[str, Fraction]]:
        force, length, time, heat = found.dimension
        if mass:
            length, time = length + force, time - 2 * force
        names = (self.angle, mass or self.force, self.length, self.time, "K")
        powers = zip(names, (Fraction(found.angle), force, length, time, heat), strict=True)
        return [(name, power) for name, power in powers if power]


def _names(texts: Sequence[str]) -> list[str]:
    """The single units that these are made of. A scale such as degF is a unit only beside others."""
    names = (name for text in texts for name, _ in factors(text))
    return list(dict.fromkeys(name for name in names if not name.startswith(_SCALES)))


def _named(texts: Sequence[str], dimension: Dimension) -> list[str]:
    return [name for name in _names(texts) if unit(name).dimension == dimension]


def _times(texts: Sequence[str]) -> list[str]:
    """The units of time to try: seconds, unless the line has only longer ones, such as rpm and hours."""
    timed = ["min" if name in _MINUTES else name for name in _names(texts)]
    timed = [name for name in timed if unit(name).dimension[2] and unit(name).dimension != _MASS]
    if timed and all(unit(name).dimension == _TIME and unit(name).scale > 1 for name in timed):
        return sorted(timed, key=lambda name: unit(name).scale)
    return ["s"]


def _systems(texts: Sequence[str]) -> Iterator[System]:
    lengths = [name for name in _named(texts, _LENGTH) if name not in ("mm", "cm", "m")]
    lengths = [name for name in lengths if unit(name).scale > unit("cm").scale]
    if any(unit(name) == Unit(1e-3, unit("m^3").dimension) for name in _names(texts)):
        lengths.append("dm")  # which leaves litres as they are
    if masses := _named(texts, _MASS):
        forces = (name for name in _names(texts) if unit(name).dimension[0] and name not in masses)
        if any(forces):
            yield System()
            return
        # A density stays as the tables give it.
        of_density = _named([text for text in texts if _named([text], _MASS)], _LENGTH)
        for time, length, mass in product(_times(texts), of_density or ("m", *lengths), masses):
            yield System(length=length, time=time, mass=mass)
        return
    pairs = list(_METRIC)
    # Only a line that has other units than the metric ones needs more, and pint to read them.
    if any(not _is_decimal(unit(text).scale) and any(unit(text).dimension[:2]) for text in texts):
        pairs += _CUSTOMARY
    forces_written = [name for name in _named(texts, _FORCE) if name not in ("N", "kN")]
    pairs += [(force, length) for force in forces_written for length in ("mm", "cm", "m")]
    pairs += [(force, length) for force in ("N", *forces_written) for length in lengths]
    for time in _times(texts):
        yield from (System(force, length, time) for force, length in pairs)


def _is_decimal(factor: float) -> bool:
    return math.isclose(factor, 10.0 ** round(math.log10(factor)))


def cancel_to(written: Iterable[tuple[str, Fraction]], result: str) -> bool:
    """Whether these powers of units give the result name by name, as kW times h gives kWh."""
    powers: defaultdict[str, Fraction] = defaultdict(Fraction)
    for text, power in (*written, (re.sub(r"Wh\b", "W*h", result), Fraction(-1))):
        for name, own in factors(text):
            powers[name] += own * power
    return not any(powers.values())


def working_system(inputs: Sequence[tuple[str, Unit]], result: tuple[str, Unit], any_angle: bool) -> System:
    """The system that leaves the digits of most inputs as they are, and then gives the result's own unit.

    `any_angle` says that the formula holds in any unit of angle, and not in radians alone.
    """
    texts = [text for text, _ in (*inputs, result)]
    angles = [name for name in _named(texts, _PLAIN) if unit(name).angle]
    angle = angles[0] if any_angle and len(angles) == 1 else "rad"

    def cost(system: System) -> tuple[int, bool, int, int]:
        new_digits = sum(not _is_decimal(system.factor(found)) for _, found in inputs)
        converted = [found for _, found in inputs if system.converts(found)]
        # Minutes are sooner put in hours than km/h in km/min.
        not_times = sum(found.dimension != _TIME for found in converted)
        return new_digits, system.converts(result[1]), len(converted), not_times

    return min((system._replace(angle=angle) for system in _systems(texts)), key=cost)
