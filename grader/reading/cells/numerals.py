"""Numbers as people write them. Nothing here evaluates anything."""

import re
import unicodedata
from decimal import Context, Decimal
from typing import NamedTuple

from engine.files.spelling import tidy

# Wide enough for every digit of the longest cell.
ALL_DIGITS = Context(prec=400)
ROUNDED = Context(prec=40)
_LARGEST_POWER = 100

_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_VULGAR_FRACTION = re.compile("(?<=[0-9])(?=[¼-¾⅐-⅞])")
_SIGNS = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑‒―﹣˗➖", "-"),
        **dict.fromkeys("’‘´`ʼ′", "'"),
        **dict.fromkeys("·⋅∙•×✕✖⨯∗", "*"),
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("⁄∕", "/"),
        **dict.fromkeys("″”“", '"'),
        **dict.fromkeys("≅≃≐∼~", "≈"),
    }
)
_GROUP = r"(?! 1/[^0-9])[.,' ][0-9]"  # 1450 1/min ends at 1450
# It never gives digits back. A possessive *+ would say so, but Python 3.11.2 matches that wrongly.
_DIGITS = rf"[.,]?[0-9]+(?:{_GROUP}+)*(?![0-9]|{_GROUP})"
_POWER = r"[+-]? ?[0-9]+"
_TEN_TO = rf"10 ?(?:(?:\^|\*\*) ?(?:({_POWER})|[({{] ?({_POWER}) ?[)}}])|(-[0-9]+))(?![.,]?[0-9])"
_SIGN = re.compile(r"([+-]?) ?")
_BARE_POWER = re.compile(rf"(?=10 ?[\^*]){_TEN_TO}")
_MIXED = re.compile(r"([0-9]+) ([0-9]{1,2})/([0-9]+)(?![.,]?[0-9])")
_SEXAGESIMAL = re.compile(r"""([0-9]+) ?(°) ?([0-5]?[0-9]) ?'(?: ?([0-5]?[0-9]) ?(?:"|''))?$""")
_NUMERAL = re.compile(
    rf"({_DIGITS})(?:[.,](?= |$))?(?: ?/ ?({_DIGITS}))?"
    rf"(?: ?[eEеЕ]([+-]?[0-9]+)(?![.,]?[0-9])| ?[*xXхХ] ?{_TEN_TO})?"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\1[0-9]{3})*")
_DECIMALS = re.compile(r"[0-9]+|(?:[0-9]{3} )+[0-9]{1,3}")


class Numeral(NamedTuple):
    """`spread` is half a unit of the last digit, and `rest` is what follows the number."""

    value: Decimal
    spread: Decimal
    rest: str


def plain_signs(text: str) -> str:
    """Text with one kind of space, minus, apostrophe and times sign, and with ² as ^2."""
    text = tidy(text)
    if text.isascii():
        return text.translate(_SIGNS)
    text = _RAISED.sub(lambda power: f"^{power[0]}", _VULGAR_FRACTION.sub(" ", text.translate(_SIGNS)))
    return unicodedata.normalize("NFKC", text).translate(_SIGNS).replace("^^", "^")


def read_numeral(text: str, decimal_mark: str) -> Numeral | None:
    """The number that `text`, in plain signs, begins with. The mark settles only digits such as 14.583."""
    sign = _SIGN.match(text)
    assert sign is not None
    found = _unsigned(text[sign.end() :], decimal_mark)
    if found is None or (found.value and abs(found.value.adjusted()) > _LARGEST_POWER):
        return None
    return found._replace(value=ALL_DIGITS.minus(found.value)) if sign[1] == "-" else found


def shown_mark(text: str) -> str | None:
    """The decimal mark that the first number in `text` shows beyond doubt."""
    match = re.search(rf"(?<![\w.,]){_DIGITS}", text)
    if match is None:
        return None
    readings = _readings(match[0])
    marks = [mark for mark in ".," if mark in readings]
    return marks[0] if len(marks) == 1 else None


def _unsigned(text: str, decimal_mark: str) -> Numeral | None:
    if match := _SEXAGESIMAL.match(text):
        seconds = int(match[1]) * 3600 + int(match[3]) * 60 + int(match[4] or 0)
        return Numeral(ROUNDED.divide(seconds, 3600), ROUNDED.divide(1, 7200 if match[4] else 120), "°")
    if (match := _MIXED.match(text)) and int(match[2]) < int(match[3]):
        whole, above, below = map(int, match.groups())
        return Numeral(ROUNDED.divide(whole * below + above, below), Decimal(0), text[match.end() :].strip())
    if match := _BARE_POWER.match(text):
        return _unsigned(f"1*{text}", decimal_mark)
    match = _NUMERAL.match(text)
    if match is None:
        return None
    written = next((power for power in match.groups()[2:] if power), "")
    power = int(written.replace(" ", "") or 0)
    # Nobody groups the thousands of a number that has a power of ten.
    marks = [mark for mark in ".," if mark in match[1]]
    value = _digits(match[1], marks[0] if written and marks else decimal_mark)
    if value is None or abs(power) > 2 * _LARGEST_POWER:
        return None
    spread = Decimal(5).scaleb(int(value.as_tuple().exponent) - 1)
    if match[2]:
        divisor = _digits(match[2], decimal_mark)
        if not divisor or match[3]:  # in 1/2e3 the power may be above the stroke or below it
            return None
        value, spread = ROUNDED.divide(value, divisor), Decimal(0)
    return Numeral(ALL_DIGITS.scaleb(value, power), spread.scaleb(power), text[match.end() :].strip())


def _digits(digits: str, decimal_mark: str) -> Decimal | None:
    readings = _readings(digits)
    return readings.get(decimal_mark, next(iter(readings.values()), None))


def _readings(digits: str) -> dict[str, Decimal]:
    """The value of `digits` under each decimal mark that makes sense of them."""
    readings = {}
    for mark in ".,":
        whole, marked, decimals = digits.partition(mark)
        if (not whole or whole.isdigit() or _GROUPED.fullmatch(whole)) and (
            not marked or _DECIMALS.fullmatch(decimals)
        ):
            readings[mark] = Decimal(f"0{re.sub('[^0-9]', '', whole)}.{decimals.replace(' ', '')}")
    return readings
