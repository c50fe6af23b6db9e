"""Naming the slip behind a wrong answer. No note is better than a guess."""

import math
from collections.abc import Iterator
from decimal import Decimal

from engine.errors import UnsolvableError
from engine.formulas.formula import formula
from engine.formulas.units import factors, unit
from engine.language.text import Span, Text
from engine.problems.methods import Adoption
from engine.problems.slips import rounded_wrongly, slips
from engine.problems.solution import Solution
from generator.record.kinds import kind_of
from generator.record.model import Part
from grader.submission import Name, Number

# A slip must give the answer to its last digit, and to three figures at least, give or take this share.
SLACK = 0.0005
# The chance that some slip explains a random number within a factor of ten of the key. Slips are tried,
# commonest first, only until their chances add up to this.
CHANCE = 0.04
_RANDOM_RANGE = 2 * math.log(10)
_ALTERNATIVES = 5


def _window(answer: Decimal) -> float:
    """How closely a slip must match, as a share of the answer. Trailing zeros may be mere rounding."""
    figures = max(3, len(answer.normalize().as_tuple().digits))
    return float(Decimal(5).scaleb(answer.adjusted() - figures) / abs(answer)) + SLACK


def _plain_slips(target: float, part: Part) -> Iterator[tuple[Text, float]]:
    """The slips that need no formula: the sign, the unit of an angle, and a power of ten."""
    yield Text("The sign is wrong."), -target
    if unit(part.unit).angle:
        if any(unit(name) == unit("deg") for name, _ in factors(part.unit)):
            yield Text("Matches giving radians for degrees."), math.radians(target)
        else:
            yield Text("Matches giving degrees for radians."), math.degrees(target)
    for power in (*range(-12, 0), *range(1, 13)):
        factor = Span(f"10^{{{power}}}" if power != 1 else "10", maths=True)
        yield (
            Text("Off by a power of ten or a unit prefix: a factor of {factor}.", factor=factor),
            target * 10**power,
        )


def _candidates(part: Part, key: float, solution: Solution | None) -> Iterator[tuple[Text, float]]:
    """Each slip with its result, from the student's own earlier answers and from the true values."""
    own = solution[part.step] if solution else key
    for target in {own, key}:
        yield from _plain_slips(target, part)
    if solution and own:
        for slip in slips(solution, part.step):
            yield slip.note, slip.value
            if own != key:
                yield slip.note, slip.value * key / own


def _diagnose_number(answer: Decimal, part: Part, key: float, solution: Solution | None) -> tuple[Text, ...]:
    value, window = float(answer), _window(answer)
    # Cells of one window's width on a logarithmic scale, so that slips which coincide count once.
    covered: set[int] = set()
    found: dict[Text, None] = {}
    for note, candidate in _candidates(part, key, solution):
        if key and 0.1 <= candidate / key <= 10:
            cell = round(math.log(candidate / key) / (2 * window))
            if cell not in covered and (len(covered) + 1) * 2 * window > CHANCE * _RANDOM_RANGE:
                continue
            covered.add(cell)
        if abs(candidate - value) <= window * abs(value):
            found[note] = None
    return tuple(found)[:_ALTERNATIVES]


def _declared(solution: Solution, part: Part, size: float) -> Iterator[Text]:
    """The declared mistakes that give this size or count. Earlier steps' would often match by chance."""
    for mistake in solution.mistakes:
        if mistake.step == part.step:
            try:
                value = formula(mistake.term.shape, part.unit).evaluate(mistake.term.inputs)
            except UnsolvableError:
                continue
            if isinstance(value, float) and math.isclose(value, size):
                yield Text(mistake.note)


def diagnose(reading: Name | Number, part: Part, key: object, solution: Solution | None) -> tuple[Text, ...]:
    """The slips that explain a wrong answer equally well. `solution` has the student's earlier answers."""
    if kind_of(part).tolerant and isinstance(reading, Number) and isinstance(key, int | float):
        return _diagnose_number(reading.value, part, key, solution) if reading.is_workable else ()
    if solution is None:
        return ()
    step = solution.steps[part.step]
    if isinstance(reading, Number) and (declared := tuple(_declared(solution, part, float(reading.value)))):
        return declared
    if isinstance(method := step.method, Adoption):
        amount = method.formula(step.unit).evaluate(method.inputs)
        written = reading.value if isinstance(reading, Name) else float(reading.value)
        if written == method.short(amount * (1 - method.allowance)):
            return (rounded_wrongly(step),)
    return ()
