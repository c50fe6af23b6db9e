"""Units. Pint reads each one once; from then on a unit is a scale and a dimension."""

import math
import re
import threading
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from typing import Any

from engine.errors import KolokvijumError

# Powers of force, length, time and temperature: an engineer's base, in which mass is derived.
Dimension = tuple[Fraction, ...]
DIMENSIONLESS: Dimension = (Fraction(0),) * 4

_FACTOR = r"(?:[A-Za-zµμ°%_]{1,24}(?:\^-?\d)?|1)"
_UNIT = re.compile(rf"{_FACTOR}(?:[*/]{_FACTOR}){{0,5}}")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
# Pint would read these as a nanometre's kin, or not at all.
_TRADE_SPELLINGS = {"Nm": "N*m", "kNm": "kN*m", "Nmm": "N*mm", "kNcm": "kN*cm", "°": "deg", "°C": "degC"}
# Pint takes a third of a second to start, which most exams can do without. A test holds these to its values:
# the scale, and the powers of force, length, time, temperature and angle.
_COMMON = {
    "N": (1, 1, 0, 0, 0, 0), "kN": (1e3, 1, 0, 0, 0, 0), "MPa": (1e6, 1, -2, 0, 0, 0),
    "GPa": (1e9, 1, -2, 0, 0, 0), "m": (1, 0, 1, 0, 0, 0), "cm": (1e-2, 0, 1, 0, 0, 0),
    "mm": (1e-3, 0, 1, 0, 0, 0), "rad": (1, 0, 0, 0, 0, 1), "deg": (math.pi / 180, 0, 0, 0, 0, 1),
    "s": (1, 0, 0, 1, 0, 0), "K": (1, 0, 0, 0, 1, 0),
}  # fmt: skip
_PRINTED = {"um": "µm", "urad": "µrad", "deg": "°", "degree": "°", "degC": "°C", "percent": "%"}
# Engineers count turns, and write ω = 2·π·n themselves; pint would bring in the 2·π a second time.
FULL_TURNS = ("revolution", "revolutions", "turn", "turns", "cycle", "cycles")
_TURNS = (*FULL_TURNS, "rev", "r", "o", "ob", "obr", "okr")
_TURNS_PER = {
    "rpm": "min", "RPM": "min", "revolutions_per_minute": "min", "rps": "s", "revolutions_per_second": "s",
}  # fmt: skip
_CYRILLIC = {"о": "o", "об": "ob", "обр": "obr", "мин": "min", "с": "s"}
_PINT = threading.Lock()  # its registry defines prefixed units as it meets them

Factors = tuple[tuple[str, int], ...]


@dataclass(frozen=True, slots=True)
class Unit:
    """`scale` takes a value to SI, with a turn counted as 1.

    `angle` is the power of radians and `turns` that of turns, neither of which is a dimension.
    `celsius` marks a temperature on that scale, as against a difference.
    """

    scale: float
    dimension: Dimension
    angle: int = 0
    turns: int = 0
    celsius: bool = False

    def in_radians(self) -> "Unit":
        """The same unit, with each turn taken as the angle 2π."""
        return Unit(self.scale * math.tau**self.turns, self.dimension, self.angle + self.turns)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _normalised(text: str) -> str:
    text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: "^" + power[0].translate(_LOWERED), text.strip())
    text = re.sub(r"\s*([*/^])\s*", r"\1", re.sub("[·⋅]", "*", text.replace("**", "^")))
    text = re.sub("[а-я]+", lambda name: _CYRILLIC.get(name[0], name[0]), re.sub("^/", "1/", text))
    text = re.sub(r"(?<=[A-Za-z])(-?\d)", r"^\1", re.sub(r"\s+", "*", text))
    return re.sub(r"[A-Za-z°]+", lambda name: _TRADE_SPELLINGS.get(name[0], name[0]), text)


@cache
def unit(text: str) -> Unit:
    """Read a unit that an author or instructor wrote, such as `kN*m` or `N/mm^2`."""
    if not text:
        return Unit(1.0, DIMENSIONLESS)
    unknown = KolokvijumError("", f"'{text}' is not a known unit", "Write units like kN, N*m or N/mm^2.")
    if not _UNIT.fullmatch(spelling := _normalised(text)):
        raise unknown
    if spelling == "degC":
        return replace(unit("K"), celsius=True)
    turns, others = 0, []
    for name, power in factors(text):
        if name in _TURNS or name in _TURNS_PER or name.endswith(("Hz", "hertz")):
            turns += power
        if name not in _TURNS:
            others.append((_TURNS_PER[name], -power) if name in _TURNS_PER else (name, power))
    if not turns and others in ([("min", -1)], [("minute", -1)]):
        turns = 1
    if tuple(others) != factors(text):
        spelling = spelt(others)
    return replace(_common_unit(spelling) or _read_by_pint(text, spelling, unknown), turns=turns)


def factors(text: str) -> Factors:
    """The names in a unit, each with its power."""
    found = re.findall(r"([*/]?)([^*/^]+)(?:\^(-?\d))?", _normalised(text))
    signed = ((name, int(power or 1) * (-1 if sign == "/" else 1)) for sign, name, power in found)
    return tuple((name, power) for name, power in signed if name != "1")


def spelt(powers: Iterable[tuple[str, int | Fraction]]) -> str:
    """The unit that is made of these names and powers."""
    written = [(name if abs(power) == 1 else f"{name}^{abs(power)}", power) for name, power in powers]
    above = "*".join(factor for factor, power in written if power > 0)
    below = "".join("/" + factor for factor, power in written if power < 0)
    return (above or "1") + below if below else above


def _common_unit(spelling: str) -> Unit | None:
    """The unit, if all of its factors are everyday ones."""
    scale, powers = 1.0, [0] * 5
    for name, power in factors(spelling):
        if name not in _COMMON:
            return None
        size, *own = _COMMON[name]
        scale *= size**power
        powers = [total + power * int(each) for total, each in zip(powers, own, strict=True)]
    return Unit(float(f"{scale:.15g}"), tuple(map(Fraction, powers[:4])), powers[4])


def _read_by_pint(text: str, spelling: str, unknown: KolokvijumError) -> Unit:
    try:
        with _PINT:
            base = _registry().Quantity(1.0, spelling).to_base_units()
            offset = _registry().Quantity(0.0, spelling).to_base_units().magnitude
    except Exception as error:  # pint's parser raises many kinds
        raise unknown from error
    powers = {name: Fraction(power) for name, power in base.dimensionality.items()}
    supported = ("[mass]", "[length]", "[time]", "[temperature]")
    mass, length, time, heat = (powers.pop(name, Fraction(0)) for name in supported)
    if powers or offset:
        cure = "Use units of force, mass, length, time and angle, degC, and K for a temperature difference."
        raise KolokvijumError("", f"the unit '{text}' is not supported", cure)
    angle = int(dict(base.unit_items()).get("radian", 0))
    return Unit(float(f"{base.magnitude:.15g}"), (mass, length - mass, time + 2 * mass, heat), angle)


def convert(value: float, source: str, target: str) -> float:
    """`value` in the unit `target`; refused if the two measure different things."""
    old, new = unit(source), unit(target)
    if old.angle != new.angle:
        old, new = old.in_radians(), new.in_radians()
    if (old.dimension, old.angle, old.celsius) != (new.dimension, new.angle, new.celsius):
        cure = f"Give it in {target} or a unit of that kind." if target else "Give a plain number."
        if old.dimension == new.dimension == unit("1/s").dimension:
            cure = f"A speed in 1/s may be of turns or of radians, so give this one in {target}."
        raise KolokvijumError("", f"{source} cannot be converted to {target or 'a plain number'}", cure)
    return value if old == new else float(f"{value * old.scale / new.scale:.14g}")


@cache
def unit_text(text: str) -> str:
    """A unit as people write it: `N/mm^2` is N/mm²."""
    text = re.sub(r"[A-Za-z]+", lambda name: _PRINTED.get(name[0], name[0]), _normalised(text))
    return re.sub(r"\^(-?\d)", lambda power: power[1].translate(_RAISED), text).replace("*", "·")


@cache
def unit_latex(text: str) -> str:
    """A unit as LaTeX maths."""
    text = re.sub(r"^1/([A-Za-z]+)$", r"\1^-1", text)  # 370 1/min would read as 3701/min
    body = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: f"^{{{power[0].translate(_LOWERED)}}}", unit_text(text))
    body = re.sub(r"[A-Za-z]+", lambda name: rf"\mathrm{{{name[0]}}}", body.replace("_", ""))
    for sign, latex in (("·", r"{\cdot}"), ("µ", r"\mu"), ("μ", r"\mu"), ("°", r"{}^{\circ}"), ("%", r"\%")):
        body = body.replace(sign, latex)
    return body


def with_unit(number: str, text: str) -> str:
    """A number in LaTeX, followed by its unit."""
    if not text:
        return number
    return number + ("" if unit_text(text) == "°" else r"\,") + unit_latex(text)
