"""Parts as the embedded answers of Moodle's cloze questions: {weight:TYPE:=answer}."""

import math
from collections.abc import Sequence

from engine.language.languages import Language, find_language
from engine.problems.quantities import Value
from generator.record.model import Part
from grader.reading.cells.kinds import rules_of


def weights(parts: Sequence[Part]) -> list[int]:
    """Whole weights, as Moodle demands: the points if they are whole, or else the least in proportion."""
    scale = math.lcm(*(part.points.denominator for part in parts))
    whole = [int(part.points * scale) for part in parts]
    return whole if scale == 1 else [weight // math.gcd(*whole) for weight in whole]


def answer_field(part: Part, key: Value, weight: int, language: Language | None = None) -> str:
    return f"{{{weight}:{rules_of(part).moodle(part, key, language or find_language('en'))}}}"
