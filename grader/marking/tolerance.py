"""Whether an answer is the right one, judged in decimal arithmetic."""

from engine.numbers import decimal
from engine.problems.quantities import Value
from generator.record.model import Part
from grader.submission import Name, Number


def matches(reading: Name | Number, target: Value | None, part: Part) -> bool:
    """Within the part's tolerance, edge included. Counts, sizes and names have none."""
    if isinstance(reading, Name):
        return reading.value == target
    if not isinstance(target, int | float):
        return False
    key = decimal(target)
    return abs(reading.value - key) <= max(part.tolerance.relative * abs(key), part.tolerance.absolute)
