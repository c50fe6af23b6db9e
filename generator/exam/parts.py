"""What a problem asks: its parts, with their labels, points and tolerances."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from string import ascii_lowercase

from engine.errors import KolokvijumError, UnsolvableError, suggest
from engine.language.languages import Language
from engine.numbers import decimal
from engine.problems.problem import Problem
from engine.problems.solution import Illustration
from engine.problems.steps import Step
from engine.problems.tolerances import Tolerance, read_tolerance
from generator.record.kinds import kind_for, method_part
from generator.record.model import HOW_TO_DROP, USUAL_TOLERANCE, Part

_SAMPLES = 20
_POINT_UNITS = tuple(map(Fraction, ("1", "0.5", "0.25", "0.1")))


def exact(number: float) -> Fraction:
    """The decimal that was typed: 0.1 is one tenth."""
    return Fraction(str(number))


def label(question: int, index: int) -> str:
    """A part's label: 1a to 1z, and then 1aa."""
    rounds, letter = divmod(index, len(ascii_lowercase))
    return f"{question}{ascii_lowercase[rounds - 1] if rounds else ''}{ascii_lowercase[letter]}"


def askable(problem: Problem) -> dict[str, Step | Illustration]:
    """All that can be asked, in the order of solving."""
    return {
        entry.name: entry
        for entry in problem.outline.script
        if isinstance(entry, Illustration) or (isinstance(entry, Step) and entry.askable)
    }


def _weights(problem: Problem, ask: Sequence[str] | Mapping[str, float] | None) -> dict[str, Fraction]:
    known = askable(problem)
    if ask is None:
        ask = {name: entry.ask for name, entry in known.items() if entry.ask}
    if not ask:
        cure = 'List steps, as in ask = ["F_p"], or mark some with ask=1 in the problem\'s file.'
        raise KolokvijumError("ask", f"{problem.id} would ask nothing", f"{cure} {HOW_TO_DROP}")
    weights: dict[str, Fraction] = {}
    for name in ask:
        if name in problem.outline.givens:
            raise KolokvijumError("ask", f"'{name}' is a given", f"Ask for one of: {', '.join(known)}.")
        if name not in known:
            raise KolokvijumError("ask", f"{problem.id} cannot ask '{name}'", suggest(name, known))
        if name in weights:
            raise KolokvijumError("ask", f"'{name}' is asked twice", "List it once.")
        weights[name] = exact(ask[name]) if isinstance(ask, Mapping) else Fraction(1)
        if weights[name] <= 0:
            cure = f"Raise it, or remove it if no sheets were issued. {HOW_TO_DROP}"
            raise KolokvijumError("ask", f"the weight of '{name}' is not positive", cure)
    return {name: weights[name] for name in known if name in weights}


def _round_shares(shares: dict[str, Fraction]) -> dict[str, Fraction]:
    """Round the shares as a teacher would: 10 points split 3 : 3 : 1 become 4.5, 4 and 1.5.

    It uses the largest of `_POINT_UNITS` that moves no share by more than a tenth of itself. The units that
    are left over go to the shares with the largest remainders.
    """
    points = sum(shares.values())
    for unit in _POINT_UNITS:
        counts = {name: share // unit for name, share in shares.items()}
        by_remainder = sorted(shares, key=lambda name: -(shares[name] % unit))
        for name in by_remainder[: points // unit - sum(counts.values())]:
            counts[name] += 1
        rounded = {name: count * unit for name, count in counts.items()}
        if sum(rounded.values()) == points and all(abs(rounded[n] - s) <= s / 10 for n, s in shares.items()):
            return rounded
    return shares


def _room_for_zero(problem: Problem, name: str) -> Decimal:
    """A thousandth of the step's usual size, as a power of ten."""
    sizes = []
    for number in range(_SAMPLES):
        with suppress(UnsolvableError):
            sizes.append(abs(problem.solve({}, seed=f"size\0{number}")[name]))
    return Decimal(10) ** (decimal(max(sizes, default=0) or 1).adjusted() - 3)


def _tolerance(problem: Problem, name: str, for_part: object, general: Tolerance) -> Tolerance:
    """The exam's tolerance for this part, or else the step's own, or else the exam's general one."""
    step = problem.outline.steps[name]
    stated = step.tolerance
    if for_part is not None:
        found = read_tolerance(for_part, step.unit)
    else:
        found = stated if stated.relative or stated.absolute else general
    if step.zero and not found.absolute:  # no percentage of zero leaves any room
        found = replace(found, absolute=stated.absolute or _room_for_zero(problem, name))
    return replace(found, period=stated.period)


def parts_of(
    problem: Problem,
    question: int,
    points: Fraction,
    language: Language,
    ask: Sequence[str] | Mapping[str, float] | None = None,
    tolerance: Tolerance = USUAL_TOLERANCE,
    part_tolerances: Mapping[str, object] | None = None,
    method: Fraction = Fraction(0),
) -> tuple[Part, ...]:
    """The parts that `ask` names, or the problem's own, sharing `points` by their weights.

    Of the points, those for the `method` go to a last part.
    """
    weights, entries, own = _weights(problem, ask), askable(problem), part_tolerances or {}
    language = language.including(problem.translations).in_family(problem.id)
    shares = {name: (points - method) * weight / sum(weights.values()) for name, weight in weights.items()}
    parts = []
    for index, (name, share) in enumerate((_round_shares(shares) if ask is None else shares).items()):
        entry = entries[name]
        kind, words = kind_for(entry), language.plain(entry.description)
        part = kind.completed(Part(label(question, index), name, kind.name, share, "", "", words), entry)
        if kind.tolerant:
            part = replace(part, tolerance=_tolerance(problem, name, own.get(name), tolerance))
        elif name in own:
            cause = f"'{name}' is no number that is worked out, so it has no tolerance"
            raise KolokvijumError("tolerance", cause, "Remove it.")
        parts.append(part)
    if method:
        name = "method_" if "method" in entries else "method"
        if name in own:
            raise KolokvijumError("tolerance", "the method has no tolerance", "Remove it.")
        parts.append(method_part(label(question, len(parts)), name, method, language))
    return tuple(parts)
