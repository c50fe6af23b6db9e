"""Parts as the embedded answers of Moodle's cloze questions: {weight:TYPE:=answer}."""

import math
import re
from collections.abc import Sequence
from html import escape

from engine.numbers import significant
from engine.problems.quantities import Value
from generator.record.model import Part

_DIGITS = 10
_SPECIAL = re.compile(r"[^\w .,-]")


def weights(parts: Sequence[Part]) -> list[int]:
    """Moodle takes whole numbers only: the points if they are whole, or else the least in proportion."""
    scale = math.lcm(*(part.points.denominator for part in parts))
    whole = [int(part.points * scale) for part in parts]
    return whole if scale == 1 else [weight // math.gcd(*whole) for weight in whole]


def _quoted(text: str) -> str:
    """Moodle decodes character references after it has split the answers at }, ~ and #."""
    return _SPECIAL.sub(lambda match: f"&#{ord(match[0])};", text)


def _number(value: float) -> str:
    return format(significant(value, _DIGITS) + 0, "f")


def answer_field(part: Part, key: Value, weight: int) -> str:
    if isinstance(key, int | float):
        margin = max(float(part.tolerance.relative) * abs(key), float(part.tolerance.absolute))
        return f"{{{weight}:NUMERICAL:={_number(key)}:{_number(margin)}}}"
    name = str(key)
    if name in part.choices and len(part.choices) > 1:
        # What Moodle decodes here it then shows as HTML.
        choices = (
            ("=" if choice == name else "") + _quoted(escape(choice, quote=False)) for choice in part.choices
        )
        return f"{{{weight}:MULTICHOICE:{'~'.join(choices)}}}"
    starless = name.replace("*", r"\*")  # a bare star matches any text
    return f"{{{weight}:SHORTANSWER:={_quoted(starless)}}}"
