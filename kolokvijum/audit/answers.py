"""The answers of many variants: how they spread, and what the real marking gives for them."""

import math
import statistics
from collections import Counter
from collections.abc import Iterator, Sequence

from engine.problems.solution import Solution
from generator.record.kinds import kind_of
from generator.record.solving import frozen
from grader.reading.cells.kinds import rules_of
from kolokvijum.audit.findings import Finding, Share, Spread, Subject, fault, warning
from kolokvijum.audit.marks import written_key
from kolokvijum.simulation import marked, written

CLASS = 100
LEAST_DISTINCT = 99
# What another student's answers may earn on average over the bank, with follow-through off and on.
COPYING_LIMITS = (0.12, 0.25)
# One problem may be twice as easy to copy as the bank's average before it is pointed out.
_ALONE = 2
_GUESSABLE = 0.5
# A sample breaks a limit beyond doubt once it is this many standard errors past it.
_SURE = 3
_FEWEST_TO_JUDGE = 30


def spreads(subject: Subject, variants: Sequence[Solution]) -> Iterator[Spread]:
    for part in subject.written_parts:
        rank = {name: place for place, name in enumerate(part.choices)}
        keys = [each[part.step] for each in variants]
        shown = keys if kind_of(part).numeric else list(map(written, keys))
        values = sorted(shown, key=lambda value: (rank.get(value, 0), value))
        value, count = Counter(values).most_common(1)[0]
        recurs = len(values) > 2 and count > _GUESSABLE * len(values)
        discrete = not kind_of(part).tolerant or recurs
        commonest = (value, count / len(values)) if discrete else None
        yield Spread(part, tuple(values), commonest, rules_of(part).guessed(part, keys))


def _repeats(variants: Sequence[Solution]) -> list[int]:
    return list(Counter(repr([given.value for given in each.givens.values()]) for each in variants).values())


def distinct_in_class(variants: Sequence[Solution]) -> float:
    """Estimate a class's distinct answers by rarefaction, or for a small sample by how often two agree."""
    size, counts = len(variants), _repeats(variants)
    if size >= CLASS:
        return sum(1 - math.comb(size - count, CLASS) / math.comb(size, CLASS) for count in counts)
    alike = sum(math.comb(count, 2) for count in counts) / max(math.comb(size, 2), 1)
    return (1 - (1 - alike) ** CLASS) / alike if alike else CLASS


def _share(shares: Sequence[float]) -> Share:
    return Share(statistics.fmean(shares), statistics.pstdev(shares) / math.sqrt(len(shares)))


def copying(subject: Subject, variants: Sequence[Solution]) -> tuple[Share, Share]:
    """Each student hands in the next one's key. With follow-through off, only correct answers earn.

    Parts that can be guessed without any neighbour are left out, and reported by themselves.
    """
    problem = subject.problem
    parts = [part for part in subject.written_parts if rules_of(part).evidence]
    points = sum(part.points for part in subject.parts)
    off, on = [], []
    for own, other in zip(variants, [*variants[1:], variants[0]], strict=True):
        marks = marked(problem, frozen(problem, own), parts, written_key(problem, other, parts))
        off.append(float(sum(mark.points for mark in marks if mark.verdict == "correct") / points))
        on.append(float(sum(mark.points for mark in marks) / points))
    return _share(off), _share(on)


def variety_findings(
    subject: Subject, variants: Sequence[Solution], found: Sequence[Spread], earned: Sequence[Share]
) -> Iterator[Finding]:
    if not any(rules_of(part).evidence for part in subject.parts):
        return
    settings, size = subject.settings, len(variants)
    if not any(callable(settings.get(name, given.draw)) for name, given in variants[0].givens.items()):
        yield warning("Every given is fixed, so all students have the same answers.")
        return
    if size < _FEWEST_TO_JUDGE:
        return
    if (distinct := distinct_in_class(variants)) < LEAST_DISTINCT:
        # The limit allows one pair of like sheets in a class, and such pairs come as a Poisson count.
        allowed = math.comb(size, 2) * (CLASS - LEAST_DISTINCT) / math.comb(CLASS, 2)
        sure = sum(math.comb(count, 2) for count in _repeats(variants)) > allowed + _SURE * allowed**0.5 + 1
        message = f"A class of {CLASS} gets only about {distinct:.1f} distinct variants. Widen the ranges."
        yield subject.fault_if_stock(message) if sure else warning(message)
    for spread in found:
        if spread.guessed is None and spread.commonest and spread.commonest[1] > _GUESSABLE:
            value, share = spread.commonest
            yield warning(f"'{spread.part.step}' is {written(value)} in {share:.0%} of the variants.")
    if any(share.mean > _ALONE * limit for share, limit in zip(earned, COPYING_LIMITS, strict=True)):
        yield warning("Copying pays well. Widen the ranges, or give less weight to answers that often recur.")


def average_findings(earned: Sequence[Share], *, of_bank: bool) -> Iterator[Finding]:
    for share, limit, mode in zip(earned, COPYING_LIMITS, ("off", "on"), strict=True):
        if share.mean > limit:
            message = (
                f"With follow-through {mode}, copying earns {share.mean:.1%} on average; "
                f"the bank's limit is {limit:.0%}."
            )
            yield fault(message) if of_bank and share.mean - _SURE * share.error > limit else warning(message)
