"""Reading a cell that should hold a number, with or without its symbol and unit."""

import re
from dataclasses import replace
from decimal import Context, Decimal
from fractions import Fraction

from engine.files.spelling import folded, words
from engine.formulas.units import unit, unit_text
from engine.language.text import Text
from generator.record.kinds import kind_of
from generator.record.model import Part
from grader.reading.cells.numerals import ALL_DIGITS, plain_signs, read_numeral
from grader.reading.cells.remarks import split_direction, split_remark, split_sense
from grader.reading.cells.unit_spellings import conversions, is_kelvin
from grader.submission import Number, Unreadable, WrongKind
from problem_bank.designations import COUNTED_THINGS

_RELATION = re.compile(r"[=≈]+")
_SYMBOL_BEFORE = re.compile(
    r"([^\W\d][^\s:<>≥≤=]{0,20}(?: [(\[][^\s:]{1,12}[)\]])?) ?(?::(?!=)|:=|≥|≤|>=|<=)"
)
_SYMBOL = re.compile(r"[|\\$(]?[^\W\d][\w\\{}^',.*/|()$\[\] -]*")
_LONE_NUMBER = re.compile(r"(?<![\w^{,])[0-9]")
_REPEAT_IN_BRACKETS = re.compile(r"(?<=[^\s-]) ?\( ?[=≈]? ?([+-]?[0-9][^()]*)\)$")
_ABOUT = re.compile(r"(?:approx|about|cca|ca|oko|pribli[zž]no|око|приближно|цца)\.? ?", re.IGNORECASE)
_ADOPTED = re.compile(
    r"(?:(?:i )?(?:adopt(?:ed)?|use|choose)|usv(?:ajam|aja se|ojen[aio]?)|biram"
    r"|усв(?:ајам|аја се|ојен[аио]?)|бирам):? ",
    re.IGNORECASE,
)
_MINUS = re.compile("^(?:minus|минус) ", re.IGNORECASE)
_MORE_DIGITS = re.compile(r"(?<=[.,][0-9])([0-9]*)\.\.\.")
# Words after a number that say what it is, and change nothing.
_REMARK = re.compile(
    r" ?(?:(?:per |/ ?)(?:bolt|screw|rivet)|po (?:vijku|zavrtnju|zakovici)|по (?:вијку|завртњу|заковици)"
    r"|dia(?:meter)?\.?|\(?(?:elongation|extension|izdu[zž]enje|издужење)\)?)$",
    re.IGNORECASE,
)
_DIAMETER = re.compile(r"(?:[Øø⌀∅ΦφϕФф]|fi|фи) ?(?=[0-9])", re.IGNORECASE)
# (5) alone may be a bookkeeper's −5, so it stays in doubt.
_BRACKETED = re.compile(r"^(?=-\(|\(-|\([0-9]+/)(-?)\((-?[0-9][0-9.,/ ]*)\)")
_ZERO_FOR_DEGREES = re.compile(r"(?<=[0-9])(?<![^0-9]10)(?<!^10)\^0$")
_UNIT_OF_SYMBOL = re.compile(r"[^=≈:]*?(?:\[([^\]]+)\]|\(([^)]+)\)) ?[=≈:]")
# 5 ft 6 in and 2 h 30 min
_TWO_UNITS = re.compile(
    r"""(-?)([0-9]+ ?(?:'|[^\W\d_]+\.?))(?: ?- ?| )?([0-9][0-9.,/ ]*(?:"|''|[^\W\d_]+\.?))"""
)
# 1-5/8 in, as American drawings have it
_HYPHENATED = re.compile(r"^([0-9]+)-(?=[0-9]{1,2}/(?:2|4|8|16|32|64)(?![0-9]))")
_TIMES = re.compile(r"x|\*|times|puta")
# A twelfth of a foot comes with 14 digits, and six of them must make exactly half.
_TIDY = Context(prec=12)
_ICE_POINT = Decimal("273.15")
_MILLION = Decimal(10**6)
_MILLIONS = re.compile(
    r"(?:(?:millions?|milion[ai]?|mil|mio)\.? ?(?:of )?|m(?=rev))?"
    r"(?:rev(?:olution)?s?|obrt(?:aj)?a|okretaja|obr?|o)?"
)
_NO_FORCE = r"(?:zero|nula|zero[- ]force member|nulti stap)"
_ZERO = re.compile(rf"{_NO_FORCE}\.?|0(?:[.,]0+)?(?: ?k?n)?(?:,? (?:- )?{_NO_FORCE}| ?\({_NO_FORCE}\))")
_POINTS = re.compile(r"(?:(?:points?|pts?|p|b|bod(?:a|ova)?|poena?)\.?)?")
_COUNTED = re.compile(rf"x|\*|kom|komad[a]?|pcs?|pieces?|{COUNTED_THINGS}")


def stated_values(text: str) -> list[str]:
    """The sides of an equation that are not symbols: `F = 2 kN = 2000 N` has two."""
    if match := _ADOPTED.match(text):
        text = text[match.end() :]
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
    whole = _signed(text, part, decimal_mark)
    if not isinstance(whole, Unreadable):
        return whole
    result, aside = split_remark(text)
    if result == text or not isinstance(reading := _signed(result, part, decimal_mark), Number):
        return whole
    # In 2.5 < 4.79 the result may be either, so a person decides if only the second is right.
    second = _signed(aside, part, decimal_mark)
    if isinstance(second, Number):
        others = (*reading.others, *second.ways())
        # In 14.6 < 20 kN the one unit may be meant for both.
        limit = read_numeral(stated_values(aside)[-1], decimal_mark)
        shared = _signed(f"{result} {limit.rest}", part, decimal_mark) if limit and limit.rest else None
        if isinstance(shared, Number) and shared.value != reading.value:
            others += shared.ways()
        return replace(reading, others=others)
    return whole if isinstance(second, Unreadable) and not _is_symbol(aside) else reading


def _signed(text: str, part: Part, decimal_mark: str) -> Number | WrongKind | Unreadable:
    """The number, with the sign that a word or an arrow beside it stands for."""
    if _ZERO.fullmatch(folded(text)):
        return Number(Decimal(0))
    bare, sense = split_sense(text, part.unit)
    bare, sign = (bare, 1 if sense == "tension" else -1) if sense else split_direction(text, part.positive)
    reading = _under_either_mark(bare, part, decimal_mark)
    if isinstance(reading, Number) and reading.value >= _MILLION and _in_millions(part):  # written in full
        reading = replace(scaled(reading, 1 / _MILLION), others=reading.ways())
    if not sign or not isinstance(reading, Number):
        return reading
    has_plus = any(side.startswith("+") for side in stated_values(bare))
    if reading.value < 0 if sign > 0 else has_plus:
        reason = Text(
            "The sign and the word beside it disagree. Give the answer that counts in overrides.csv."
        )
        return Unreadable(reason)
    if sign > 0:
        return reading
    first, *others = (Number(way.value.copy_abs().copy_negate(), way.spread) for way in reading.ways())
    return replace(first, others=tuple(others), compression=sense is not None)


def _under_either_mark(text: str, part: Part, decimal_mark: str) -> Number | WrongKind | Unreadable:
    first = _stated(text, part, decimal_mark)
    if "." not in text and "," not in text:
        return first
    second = _stated(text, part, "," if decimal_mark == "." else ".")
    if isinstance(first, Number) and isinstance(second, Number) and first.value != second.value:
        return replace(first, others=(*second.ways(), *first.others))
    return second if isinstance(first, Unreadable) and isinstance(second, Number) else first


def _stated(text: str, part: Part, decimal_mark: str) -> Number | WrongKind | Unreadable:
    """Read a value that may be stated twice, as in -37/6 ≈ -6.17. Two different values are no answer."""
    implied = unit_of_symbol(text, part)
    readings = [_single(side, part, decimal_mark, implied) for side in stated_values(text)]
    if len(readings) == 1:
        return readings[0]
    numbers = [reading for reading in readings if isinstance(reading, Number)]
    if len(numbers) == len(readings):
        best = min(numbers, key=lambda number: number.spread)
        if all(one.value == best.value or abs(one.value - best.value) < 2 * one.spread for one in numbers):
            return best
    return _several()


def unit_of_symbol(text: str, part: Part) -> str:
    """Find a unit beside the symbol: kN in `F [kN] = 12.5`, but none in `F(x) = 12.5`."""
    match = _UNIT_OF_SYMBOL.match(text)
    typed = (match[1] or match[2]).strip() if match else ""
    return typed if typed and not isinstance(conversions(typed, part.unit), str) else ""


def _in_two_units(text: str, part: Part, decimal_mark: str) -> Number | None:
    """A length in feet and inches, or a time in hours and minutes."""
    match = _TWO_UNITS.fullmatch(text)
    if match is None or unit(part.unit).dimension not in (unit("m").dimension, unit("s").dimension):
        return None
    sizes, numbers = [], []
    for piece in (match[2], match[3]):
        numeral = read_numeral(piece, decimal_mark)
        if numeral is None or isinstance(factors := conversions(numeral.rest, part.unit), str):
            return None
        sizes.append(factors[0])
        numbers.append(scaled(Number(numeral.value, numeral.spread), factors[0]))
    larger, smaller = numbers
    if round(sizes[0] / sizes[1], 6) not in (12, 60) or smaller.value >= sizes[0]:
        return None
    total = _TIDY.add(larger.value, smaller.value)
    return Number(-total if match[1] else total, smaller.spread)


def _single(text: str, part: Part, decimal_mark: str, implied: str) -> Number | WrongKind | Unreadable:
    for opening in (_ABOUT, _DIAMETER):
        if match := opening.match(text):
            text = text[match.end() :]
    text = _REMARK.sub("", _MORE_DIGITS.sub(r"\1", _MINUS.sub("-", text)))
    if compound := _in_two_units(text, part, decimal_mark):
        return compound
    if part.unit in ("in", "inch") or text.endswith(('"', "in", "in.")):
        text = _HYPHENATED.sub(r"\1 ", text)
    numeral = read_numeral(_ZERO_FOR_DEGREES.sub("°", _BRACKETED.sub(r"\1\2", text)), decimal_mark)
    if numeral is None:
        return Unreadable(
            Text("This cannot be read as one number. Correct it, or give the answer in overrides.csv.")
        )
    reading = _with_unit(Number(numeral.value, numeral.spread), numeral.rest or implied, part)
    if isinstance(reading, Number) and text.startswith("- "):  # a minus, or only the dash of a list
        return replace(reading, others=(*reading.others, Number(-reading.value, reading.spread)))
    return reading


def _temperature(number: Number, typed: str, part: Part) -> Number:
    """K and °C are the same for a difference, and 273.15 apart for a temperature."""
    if unit(part.unit).celsius:
        if not is_kelvin(typed):
            return number
        return Number(number.value - _ICE_POINT, number.spread, (number,))
    if is_kelvin(typed):
        return number
    return replace(number, others=(Number(number.value + _ICE_POINT, number.spread),))


def _with_unit(number: Number, rest: str, part: Part) -> Number | WrongKind | Unreadable:
    if not rest or (not part.unit and _is_counted(rest, part)):
        return number
    factors = conversions(rest, part.unit)
    wanted = unit(part.unit)
    if factors == (Decimal(1),) and (wanted.celsius or wanted == unit("K")):
        return _temperature(number, rest, part)
    if wanted.celsius and not isinstance(factors, str):  # °F, whose zero is another
        factors = "unknown"
    if not isinstance(factors, str):
        first, *others = (scaled(number, factor) for factor in factors)
        if (
            not part.unit and first.value != number.value
        ):  # the part may be a percentage with no unit declared
            others.append(number)
        return replace(first, others=tuple(others))
    if factors == "unknown":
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
    """The number in another unit. The factor's last digits are noise: 18 in must be exactly 1.5 ft."""
    value = ALL_DIGITS.multiply(number.value, factor)
    if len(factor.as_tuple().digits) > _TIDY.prec:
        value = _TIDY.plus(value)
    return Number(value, ALL_DIGITS.multiply(number.spread, factor), compression=number.compression)


def _in_millions(part: Part) -> bool:
    """Whether a plain number is asked "in millions", as a bearing's life is."""
    return not part.unit and bool(re.search(r"\b(?:in millions|u milionima)\b", words(part.description)))


def _is_counted(word: str, part: Part) -> bool:
    word = folded(word).rstrip(".")
    if _in_millions(part) and _MILLIONS.fullmatch(word):
        return True
    if kind_of(part).tolerant:  # a count before it is rounded names its things in its description
        counts = any(re.fullmatch(COUNTED_THINGS, each) for each in words(part.description).split())
        return bool(_TIMES.fullmatch(word) or (counts and re.fullmatch(COUNTED_THINGS, word)))
    return bool(_COUNTED.fullmatch(word)) or (len(word) > 3 and word in words(part.description).split())


def _several() -> Unreadable:
    return Unreadable(
        Text("This is more than one number, or a calculation. Give the one that counts in overrides.csv.")
    )


def read_points(text: str, worth: Fraction) -> Decimal | None:
    """Points from 0 to `worth`, or to `worth` as it is printed: 8.34 passes for 25/3."""
    text = plain_signs(text).lstrip("'") if len(text) <= 50 else ""
    numeral = read_numeral(text, "," if "," in text else ".")
    if numeral is None or not _POINTS.fullmatch(folded(numeral.rest)) or numeral.value < 0:
        return None
    if "/" in text:  # 3/5 may be three points of five, or less than one
        return None
    excess, spread = Fraction(numeral.value) - worth, Fraction(numeral.spread)
    if spread < Fraction(1, 100):  # with two decimals or more, the worth may be rounded up
        return numeral.value if excess <= 0 or excess < 2 * spread else None
    # With one decimal it may be rounded to the nearest, and with none not at all.
    return numeral.value if excess <= 0 or excess <= spread < Fraction(1, 10) else None
