"""Reading a cell that should hold a number, with or without its symbol and unit."""

import re
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from engine.text import Text
from engine.units import unit_text
from generator.files.spelling import folded, words
from generator.record import Part
from grader.reading.numerals import ALL_DIGITS, plain_signs, read_numeral
from grader.reading.unit_spellings import conversion
from grader.submission import Number, Unreadable, WrongKind

_RELATION = re.compile(r"[=≈]+")
_SYMBOL_BEFORE = re.compile(r"([^\W\d][^\s:<>≥≤=]{0,20}) ?(?::(?!=)|:=|≥|≤|>=|<=)")
_SYMBOL = re.compile(r"[|\\$(]?[^\W\d][\w\\{}^',.*/|()$\[\] -]*")
_LONE_NUMBER = re.compile(r"(?<![\w^{,])[0-9]")
_REPEAT_IN_BRACKETS = re.compile(r"(?<=[^\s-]) ?\( ?[=≈]? ?([+-]?[0-9][^()]*)\)$")
_ABOUT = re.compile(r"(?:approx|about|cca|ca|oko|pribli[zž]no|око|приближно|цца)\.? ?", re.IGNORECASE)
_DIAMETER = re.compile(r"(?:[Øø⌀∅ΦφϕФф]|fi|фи) ?(?=[0-9])", re.IGNORECASE)
# (5) alone may be a bookkeeper's −5, so it stays in doubt.
_BRACKETED = re.compile(r"^(?=-\(|\(-|\([0-9]+/)(-?)\((-?[0-9][0-9.,/ ]*)\)")
_ZERO_FOR_DEGREES = re.compile(r"(?<=[0-9])(?<![^0-9]10)(?<!^10)\^0$")
_COUNTED = re.compile(
    r"x|\*|kom|komad[a]?|pcs?|pieces?|(?:bolt|screw|rivet|row|hole|plate|pin|weld)s?|teeth"
    r"|vij(?:ak|ka|aka|ci|ke)|zavrt(?:anj|nja|anja|njeva|njevi)|sraf(?:a|ova)?|zakov(?:ak|ka|aka|ic[ae])"
    r"|red(?:a|ova)?|rup[ae]|otvora?|zub(?:a|aca)?"
)


def stated_values(text: str) -> list[str]:
    """The sides of an equation that are not symbols: `F = 2 kN = 2000 N` has two."""
    if match := _SYMBOL_BEFORE.match(text):
        text = f"{match[1]}={text[match.end() :]}"
    if "^" not in text[-8:]:  # the brackets of 10^(3) repeat nothing
        text = _REPEAT_IN_BRACKETS.sub(r"=\1", text)
    *before, last = (side.strip() for side in _RELATION.split(text))
    symbols = 0
    while symbols < len(before) and _is_symbol(before[symbols]):
        symbols += 1
    return [*before[symbols:], last]


def _is_symbol(text: str) -> bool:
    return not text or bool(_SYMBOL.fullmatch(text) and not _LONE_NUMBER.search(text))


def read_quantity(text: str, part: Part, decimal_mark: str) -> Number | WrongKind | Unreadable:
    """The number in `text`, which is in plain signs, in the part's unit."""
    first = _stated(text, part, decimal_mark)
    if "." not in text and "," not in text:
        return first
    second = _stated(text, part, "," if decimal_mark == "." else ".")
    if isinstance(first, Number) and isinstance(second, Number) and first.value != second.value:
        return replace(first, others=(second,))
    return second if isinstance(first, Unreadable) and isinstance(second, Number) else first


def _stated(text: str, part: Part, decimal_mark: str) -> Number | WrongKind | Unreadable:
    """One value may be stated twice, as in -37/6 ≈ -6.17; two values are no answer."""
    readings = [_single(side, part, decimal_mark) for side in stated_values(text)]
    if len(readings) == 1:
        return readings[0]
    numbers = [reading for reading in readings if isinstance(reading, Number)]
    if len(numbers) == len(readings):
        best = min(numbers, key=lambda number: number.spread)
        if all(one.value == best.value or abs(one.value - best.value) < 2 * one.spread for one in numbers):
            return best
    return _several()


def _single(text: str, part: Part, decimal_mark: str) -> Number | WrongKind | Unreadable:
    for opening in (_ABOUT, _DIAMETER):
        if match := opening.match(text):
            text = text[match.end() :]
    numeral = read_numeral(_ZERO_FOR_DEGREES.sub("°", _BRACKETED.sub(r"\1\2", text)), decimal_mark)
    if numeral is None:
        return Unreadable(
            Text("This cannot be read as one number. Correct it, or give the answer in overrides.csv.")
        )
    value, spread, rest = numeral
    if not rest or (part.kind == "exact" and not part.unit and _is_counted(rest, part)):
        return Number(value, spread)
    factor = conversion(rest, part.unit)
    if isinstance(factor, Decimal):
        return scaled(Number(value, spread), factor)
    if factor == "unknown":
        if _LONE_NUMBER.search(rest):
            return _several()
        return Unreadable(
            Text(
                "The unit '{unit}' is not known. Correct it, or give the answer in overrides.csv.", unit=rest
            )
        )
    if not part.unit:
        return WrongKind(Text("The answer is in {typed}, but a plain number was asked for.", typed=rest))
    return WrongKind(
        Text(
            "The answer is in {typed}, which cannot be converted to {unit}.",
            typed=rest,
            unit=unit_text(part.unit),
        )
    )


def scaled(number: Number, factor: Decimal) -> Number:
    return Number(ALL_DIGITS.multiply(number.value, factor), ALL_DIGITS.multiply(number.spread, factor))


def _is_counted(word: str, part: Part) -> bool:
    word = folded(word).rstrip(".")
    return bool(_COUNTED.fullmatch(word)) or (len(word) > 3 and word in words(part.description).split())


def _several() -> Unreadable:
    return Unreadable(
        Text("This is more than one number, or a calculation. Give the one that counts in overrides.csv.")
    )


def read_points(text: str, worth: Fraction) -> Decimal | None:
    """Points from 0 to `worth`, or to `worth` as it is printed: 8.34 passes for 25/3."""
    text = plain_signs(text).lstrip("'") if len(text) <= 50 else ""
    numeral = read_numeral(text, "," if "," in text else ".")
    if numeral is None or numeral.rest or numeral.value < 0:
        return None
    if "/" in text:  # 3/5 may be three points of five, or less than one
        return None
    excess, spread = Fraction(numeral.value) - worth, Fraction(numeral.spread)
    if spread < Fraction(1, 100):  # with two decimals or more, the worth may be rounded up
        return numeral.value if excess <= 0 or excess < 2 * spread else None
    # With one decimal it may be rounded to the nearest, and with none not at all.
    return numeral.value if excess <= 0 or excess <= spread < Fraction(1, 10) else None
