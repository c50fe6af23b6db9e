"""Units as students type them. Only the spellings of this table, and a part's own unit, reach pint."""

import re
from collections.abc import Iterator
from decimal import Context, Decimal
from functools import cache, lru_cache
from itertools import islice, product
from typing import Literal, NamedTuple

from engine.errors import KolokvijumError
from engine.units import unit, unit_text
from generator.files.spelling import by_shape, folded
from grader.reading.numerals import ROUNDED, plain_signs

# Case is ignored, so each spelling stands for the unit that the trade uses: mpa is never a millipascal.
_FORCES = {
    "N": "n newton newtons njutn njutna",
    "daN": "dan",
    "kN": "kn kilonewton kilonewtons kilonjutn kilonjutna",
    "MN": "mn",
    "kgf": "kp kgf",
    "lbf": "lbf",
    "kip": "kip kips",
}
_OTHERS = {
    "um": "um micron microns mikron mikrona",
    "mm": "mm millimetre millimetres millimeter millimeters milimetar milimetra milimetara",
    "cm": "cm centimetre centimetres centimeter centimeters centimetar centimetra centimetara",
    "dm": "dm",
    "m": "m metre metres meter meters metar metra metara",
    "km": "km",
    "inch": "in inch inches",
    "ft": "ft",
    "liter": "l",
    "Pa": "pa",
    "kPa": "kpa",
    "MPa": "mpa megapascal megapascals megapaskal megapaskala",
    "GPa": "gpa",
    "bar": "bar bara",
    "psi": "psi",
    "ksi": "ksi",
    "rad": "rad radian radians radijan radijana",
    "mrad": "mrad",
    "deg": "° deg degree degrees stepen stepena stepeni stupanj stupnja stupnjeva",
    "revolution": "o ob obr obrt obrtaja okr rev",
    "rpm": "rpm",
    "Hz": "hz",
    "kHz": "khz",
    "g": "g",
    "kg": "kg",
    "tonne": "t",
    "ms": "ms",
    "s": "s sec sek",
    "min": "min",
    "hour": "h",
    "J": "j",
    "kJ": "kj",
    "MJ": "mj",
    "W": "w",
    "kW": "kw kv",
    "MW": "mw",
    "K": "k °c",
    "percent": "% percent posto",
}
_UNITS = {word: name for name, words in (_FORCES | _OTHERS).items() for word in words.split()}
# Only these are written together with a second unit: Nm, kNcm, kgm², kWh.
_JOINED = {*_FORCES, "kg", "Pa", "W", "kW"}
# As likely a prefix, a word or a slip as a unit, so never a reason to mark an answer wrong.
_DOUBTFUL = {"k", "h", "l", "o", "t", "g", "j", "in", "min", "dan"}
_OTHER_KINDS = "N mm mm^2 mm^3 mm^4 MPa N*m N/mm rad rad/m kg s W m/s 1/s rad/s percent"
# A speed of rotation is written with or without its angle.
_ALSO_WRITTEN = {"1/min": "rpm", "min^-1": "rpm", "rpm": "1/min", "rad/s": "1/s"}
_FACTOR = re.compile(r"([a-z°%]{1,16})(?:\^[({]?(-?[1-6])[)}]?|(-?[1-6]))?")
_MOST_FACTORS = 5
# Scales come with 15 digits. With one fewer, min⁻¹ is exactly 1/min.
_SCALE_DIGITS = Context(prec=14)

_Factors = tuple[tuple[str, int], ...]


class _SizedKind(NamedTuple):
    """A unit's size in base units, and the powers of its dimensions and of its angle."""

    scale: Decimal
    kind: tuple[object, ...]


@lru_cache(maxsize=4096)
def conversion(typed: str, printed: str) -> Decimal | Literal["other kind", "unknown"]:
    """What to multiply by to go from the unit that was `typed` to the `printed` one."""
    spellings = list(dict.fromkeys(_spelling(text) for text in (typed, by_shape(typed))))
    own = _spelling(plain_signs(unit_text(printed)))
    if _squeezed(own) in map(_squeezed, spellings) or (not printed and typed in ("[-]", "[/]", "(-)")):
        return Decimal(1)
    may_be_degrees = spellings[0] == "o"  # on a keyboard with no degree sign; or else obrtaj, a revolution
    if may_be_degrees:
        spellings.append("°")
    readings = [_sized_kind(factors) for spelling in spellings for factors in _factorings(spelling, printed)]
    for name in (printed, _ALSO_WRITTEN.get(printed, printed)):
        wanted = _sized_kind(((name, 1),))
        fitting = [reading for reading in readings if reading.kind == wanted.kind]
        if fitting:
            typed_scale = fitting[-1 if may_be_degrees else 0].scale
            return _SCALE_DIGITS.divide(typed_scale, wanted.scale).normalize()
    if spellings[0] not in _DOUBTFUL and any(reading.kind in _other_kinds() for reading in readings):
        return "other kind"
    return "unknown"


def _spelling(text: str) -> str:
    text = folded(text).replace("μ", "u").replace("**", "^").rstrip(".")
    if text[:1] + text[-1:] in ("[]", "()"):
        text = text[1:-1].strip()
    return re.sub(r" ?([*/^]) ?", r"\1", re.sub(r" (?=[2-4]$)", "", text))


def _squeezed(spelling: str) -> str:
    return re.sub(r"[* ^]", "", spelling)


def _factorings(spelling: str, printed: str) -> Iterator[_Factors]:
    """Each way to read a spelling as known units with powers. All after a stroke is below it."""
    choices: list[list[_Factors]] = []
    for side, text in enumerate(spelling.split("/")):
        if side == 0 and text in ("", "1") and "/" in spelling:
            continue
        inner = text[1:-1] if text[:1] + text[-1:] == "()" else text
        for factor in re.split(r"[* .]|-(?=[a-z])", inner):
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
    known = _UNITS | _own_units(printed)
    if word in known:
        yield (known[word],)
    for cut in range(1, len(word)):
        if known.get(word[:cut]) in _JOINED and word[cut:] in known and known[word[cut:]] not in _FORCES:
            yield known[word[:cut]], known[word[cut:]]


@cache
def _own_units(printed: str) -> dict[str, str]:
    """The units that the printed one is made of, which the table may lack."""
    own = {}
    for name in re.findall(r"[A-Za-zµμ_]+", printed):
        try:
            unit(name)
        except KolokvijumError:
            continue
        own[_spelling(name)] = name
    return own


def _sized_kind(factors: _Factors) -> _SizedKind:
    scale, kind = Decimal(1), [0.0] * 5
    for name, power in factors:
        known = unit(name)
        scale = ROUNDED.multiply(scale, ROUNDED.power(Decimal(repr(known.scale)), power))
        kind = [
            old + power * float(new) for old, new in zip(kind, (*known.dimension, known.angle), strict=True)
        ]
    return _SizedKind(scale, tuple(kind))


@cache
def _other_kinds() -> set[tuple[object, ...]]:
    """The kinds of quantity that a student may really mean; anything else is a slip of the keys."""
    return {_sized_kind(((name, 1),)).kind for name in _OTHER_KINDS.split()}
