"""What a problem asks: its parts, with their labels, points and tolerances."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from string import ascii_lowercase

from engine.errors import KolokvijumError, placed, suggest
from engine.language.languages import Language
from engine.numbers import decimal
from engine.problems.problem import Problem
from engine.problems.settings import amount
from engine.problems.solution import Illustration
from engine.problems.steps import Step
from generator.record.kinds import kind_for
from generator.record.model import HOW_TO_DROP, USUAL_TOLERANCE, Part, Tolerance

_COINS = tuple(map(Fraction, ("1", "0.5", "0.25", "0.1")))
_PERCENT = re.compile(r"\s*±?\s*(\d+(?:[.,]\d+)?)\s*%\s*")


def exact(number: float) -> Fraction:
    """The decimal that was typed: 0.1 is one tenth."""
    return Fraction(str(number))


def label(question: int, index: int) -> str:
    """1a to 1z, and then 1aa."""
    rounds, letter = divmod(index, len(ascii_lowercase))
    return f"{question}{ascii_lowercase[rounds - 1] if rounds else ''}{ascii_lowercase[letter]}"


def read_tolerance(raw: object, unit: str | None = None) -> Tolerance:
    """A percentage; for a part, which has a `unit`, also an amount, or both in a list."""
    found: dict[str, Decimal] = {}
    for entry in raw if isinstance(raw, list) and raw else [raw]:
        if isinstance(entry, str) and (percent := _PERCENT.fullmatch(entry)):
            kind, value = "relative", Decimal(percent[1].replace(",", ".")) / 100
        elif unit is None or (unit and not isinstance(entry, str)):
            amount_too = 'An amount is for one part, with its unit: tolerance = { D_req = "0.5 mm" }.'
            raise KolokvijumError("tolerance", f"{entry!r} is not a percentage", f'Write "2%". {amount_too}')
        else:
            with placed("tolerance"):
                kind, value = "absolute", decimal(amount(entry, unit))
        if kind in found or value < 0 or (kind == "relative" and value >= 1):
            cure = "Give one percentage below 100, one positive amount, or both."
            raise KolokvijumError("tolerance", f"{raw!r} cannot be used", cure)
        found[kind] = value
    return Tolerance(**found)


def askable(problem: Problem) -> dict[str, Step | Illustration]:
    """All that can be asked, in the order of solving."""
    return {
        entry.name: entry
        for entry in problem.outline.script
        if isinstance(entry, Illustration) or (isinstance(entry, Step) and entry.askable)
    }


def _weights(problem: Problem, ask: Sequence[str] | Mapping[str, float] | None) -> dict[str, Fraction]:
    if ask is None:
        ask = {name: step.ask for name, step in problem.outline.steps.items() if step.ask}
    if not ask:
        cure = 'List steps, as in ask = ["F_p"], or mark some with ask=1 in the problem\'s file.'
        raise KolokvijumError("ask", f"{problem.id} would ask nothing", f"{cure} {HOW_TO_DROP}")
    known = askable(problem)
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
    """Shares as a teacher would set them, 4.5 + 4 + 1.5 for three, three and one sevenths of 10.

    The coarsest coin that moves no share by more than a tenth is dealt by largest remainders.
    """
    points = sum(shares.values())
    for coin in _COINS:
        coins = {name: share // coin for name, share in shares.items()}
        by_remainder = sorted(shares, key=lambda name: -(shares[name] % coin))
        for name in by_remainder[: points // coin - sum(coins.values())]:
            coins[name] += 1
        rounded = {name: count * coin for name, count in coins.items()}
        if sum(rounded.values()) == points and all(abs(rounded[n] - s) <= s / 10 for n, s in shares.items()):
            return rounded
    return shares


def parts_of(
    problem: Problem,
    question: int,
    points: Fraction,
    language: Language,
    ask: Sequence[str] | Mapping[str, float] | None = None,
    tolerance: Tolerance = USUAL_TOLERANCE,
    part_tolerances: Mapping[str, object] | None = None,
) -> tuple[Part, ...]:
    """The parts that `ask` names, or the problem's own, sharing `points` by their weights."""
    weights, entries, own = _weights(problem, ask), askable(problem), part_tolerances or {}
    language = language.including(problem.translations)
    shares = {name: points * weight / sum(weights.values()) for name, weight in weights.items()}
    parts = []
    for index, (name, share) in enumerate((_round_shares(shares) if ask is None else shares).items()):
        entry = entries[name]
        kind, words = kind_for(entry), language.plain(entry.description)
        part = kind.completed(Part(label(question, index), name, kind.name, share, "", "", words), entry)
        if kind.tolerant:
            part = replace(part, tolerance=read_tolerance(own[name], part.unit) if name in own else tolerance)
        elif name in own:
            cause = f"'{name}' is no number that is worked out, so it has no tolerance"
            raise KolokvijumError("tolerance", cause, "Remove it.")
        parts.append(part)
    return tuple(parts)
