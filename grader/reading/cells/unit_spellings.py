"""Units as students type them. Only the known spellings, and a part's own unit, reach pint."""

import math
import re
from collections.abc import Iterator
from decimal import Context, Decimal
from functools import cache, lru_cache
from itertools import islice, product
from typing import Literal, NamedTuple

from engine.errors import KolokvijumError
from engine.files.spelling import by_shape, folded
from engine.formulas.units import Dimension, unit, unit_text
from engine.formulas.units import factors as named_factors
from grader.reading.cells.numerals import ROUNDED, plain_signs
from grader.reading.cells.unit_words import in_symbols, units_named

_FORCES = {"N", "daN", "kN", "MN", "kgf", "lbf", "kip"}
# Only these are written together with a second unit: Nm, kNcm, kgm², kWh, ftlb.
_JOINED = {*_FORCES, "kg", "Pa", "W", "kW", "ft", "inch"}
# As likely a prefix, a word or a slip as a unit, so never a reason to mark an answer wrong.
_DOUBTFUL = {"k", "h", "l", "o", "r", "t", "g", "j", "in", "min", "dan", "ks", "ue", "'", '"'}
_OTHER_KINDS = "N mm mm^2 mm^3 mm^4 MPa N*m N/mm rad rad/m kg s W m/s 1/s rad/s percent"
_FACTOR = re.compile(r"""([a-z°%ε]{1,32}|['"])(?:\^[({]?(-?[1-6])[)}]?|(-?[1-6]))?""")
_MOST_FACTORS = 5
# Scales come with 15 digits. With one fewer, min⁻¹ is exactly 1/min.
_SCALE_DIGITS = Context(prec=14)
_TURN = Decimal(repr(math.tau))
# Spelt just so, these may really be milli, and not mega.
_MILLI = re.compile(r"m(?:N|W|J|Pa)")
_DEGREE = ("°", "o", "deg", "degree", "degrees", "stepen", "stepena", "stepeni", "c", "oc")

_Factors = tuple[tuple[str, int], ...]
Failure = Literal["other kind", "unknown"]


class _Size(NamedTuple):
    """A unit's size in SI, its dimension, its powers of angle and of turns, and if it names radians."""

    scale: Decimal
    dimension: Dimension
    angle: int
    turns: int
    in_radians: bool

    @property
    def is_rate(self) -> bool:
        """Whether the unit is a bare rate, such as 1/s."""
        force, length, time, heat = self.dimension
        return time < 0 and not (force or length or heat)

    @property
    def is_bare_rate(self) -> bool:
        return self.is_rate and not (self.angle or self.turns)


def conversion(typed: str, printed: str) -> Decimal | Failure:
    """What to multiply by to go from the unit that was `typed` to the `printed` one."""
    found = conversions(typed, printed)
    return found if isinstance(found, str) else found[0]


@lru_cache(maxsize=4096)
def conversions(typed: str, printed: str) -> tuple[Decimal, ...] | Failure:
    """The conversion for each unit that `typed` may mean, the likeliest first."""
    spellings = list(dict.fromkeys(_spelling(text) for text in (typed, by_shape(typed))))
    own = _spelling(plain_signs(unit_text(printed)))
    if not printed and typed in ("[-]", "[/]", "(-)"):
        return (Decimal(1),)
    wanted = _size(((printed, 1),))
    if wanted.dimension == unit("K").dimension and set(spellings) & set(_DEGREE):
        return (Decimal(1),)
    if _squeezed(own) in map(_squeezed, spellings):
        return (Decimal(1),)
    if spellings[0] == "o" and wanted.angle:  # on a keyboard with no degree sign; elsewhere it is obrtaj
        spellings = ["°"]
    readings = [_size(factors) for spelling in spellings for factors in _factorings(spelling, printed)]
    for reading in readings:
        if scales := _scales(reading, wanted):
            if _MILLI.search(typed):
                scales.append(scales[0].scaleb(-9))
            return tuple(_SCALE_DIGITS.divide(scale, wanted.scale).normalize() for scale in scales)
    # N·m for N·m/deg may only leave the angle unsaid, so it is not surely wrong.
    is_near = any(wanted.dimension) and any(reading.dimension == wanted.dimension for reading in readings)
    is_doubtful = is_near or spellings[0] in _DOUBTFUL or typed == "M"
    if not is_doubtful and any((reading.dimension, reading.angle) in _other_kinds() for reading in readings):
        return "other kind"
    return "unknown"


def _scales(typed: _Size, wanted: _Size) -> list[Decimal]:
    """The sizes that the typed unit may have, with its turns or radians as the wanted one has them."""
    if typed.dimension != wanted.dimension:
        return []
    turned = ROUNDED.multiply(typed.scale, ROUNDED.power(_TURN, wanted.angle - typed.angle))
    if typed.angle == wanted.angle:
        # 1/s is also written for rad/s, so beside a speed of turns it may stand for either.
        if typed.is_bare_rate and wanted.turns == 1:
            return [typed.scale, ROUNDED.divide(typed.scale, _TURN)]
        if wanted.is_bare_rate and typed.turns == 1:
            return [typed.scale, ROUNDED.multiply(typed.scale, _TURN)]
        return [typed.scale]
    if typed.angle + typed.turns == wanted.angle + wanted.turns:
        return [turned]
    if typed.is_bare_rate and wanted.angle == 1:
        return [typed.scale, turned]
    if wanted.is_bare_rate and typed.angle == 1:
        return [turned, typed.scale]
    if any(wanted.dimension) and not typed.angle and wanted.in_radians:
        return [typed.scale]  # N·m for N·m/rad
    return []


def is_kelvin(typed: str) -> bool:
    """Whether a temperature is said to be in K, and not in degrees."""
    return any(units_named(_spelling(text)) == ("K",) for text in (typed, by_shape(typed)))


def _spelling(text: str) -> str:
    text = folded(text).replace("μ", "u").replace("**", "^").rstrip(".")
    if text[:1] + text[-1:] in ("[]", "()"):
        text = text[1:-1].strip()
    return re.sub(r" ?([*/^]) ?", r"\1", re.sub(r" (?=[2-4]$)", "", in_symbols(text)))


def _squeezed(spelling: str) -> str:
    return re.sub(r"[* ^]", "", spelling)


def _factorings(spelling: str, printed: str) -> Iterator[_Factors]:
    """Each way to read a spelling as known units with powers. All after a stroke is below it."""
    choices: list[list[_Factors]] = []
    for side, text in enumerate(spelling.split("/")):
        if side == 0 and text in ("", "1") and "/" in spelling:
            continue
        inner = text[1:-1] if text[:1] + text[-1:] == "()" else text
        for factor in re.split(r" ?- ?(?=[a-z])| x |[* .]", inner):
            match = _FACTOR.fullmatch(factor)
            if match is None or len(choices) == _MOST_FACTORS:
                return
            power, sign = int(match[2] or match[3] or 1), -1 if side else 1
            choices.append(
                [
                    (*((name, sign) for name in names[:-1]), (names[-1], sign * power))
                    for names in _names(match[1], printed)
                ]
            )
    for combination in islice(product(*choices), 32):
        yield tuple(factor for factors in combination for factor in factors)


def _names(word: str, printed: str) -> Iterator[tuple[str, ...]]:
    def known(word: str) -> tuple[str, ...]:
        own = _own_units(printed)
        return (own[word], *units_named(word)) if word in own else units_named(word)

    yield from ((name,) for name in known(word))
    for cut in range(1, len(word)):
        for first in _JOINED.intersection(known(word[:cut])):
            seconds = known(word[cut:])
            is_length = first in ("ft", "inch")
            yield from ((first, second) for second in seconds if (second in _FORCES) == is_length)


@cache
def _own_units(printed: str) -> dict[str, str]:
    """The units that the printed one is made of, which the table may lack. Beside kips, k is a kip."""
    own = {}
    for name, _ in named_factors(printed):
        try:
            unit(name)
        except KolokvijumError:
            continue
        own[_spelling(name)] = name
    return own | {"k": "kip"} if own.keys() & {"kip", "ksi"} else own


def _size(factors: _Factors) -> _Size:
    scale, dimension, angle, turns = Decimal(1), unit("").dimension, 0, 0
    for name, power in factors:
        known = unit(name)
        scale = ROUNDED.multiply(scale, ROUNDED.power(Decimal(repr(known.scale)), power))
        dimension = tuple(old + power * new for old, new in zip(dimension, known.dimension, strict=True))
        angle, turns = angle + power * known.angle, turns + power * known.turns
    if factors == (("min", -1),):
        turns = unit("1/min").turns
    return _Size(
        scale, dimension, angle, turns, any(("rad" in dict(named_factors(name))) for name, _ in factors)
    )


@cache
def _other_kinds() -> set[tuple[Dimension, int]]:
    """The kinds of quantity that a student may really mean; anything else is a slip of the keys."""
    return {(unit(name).dimension, unit(name).angle) for name in _OTHER_KINDS.split()}
