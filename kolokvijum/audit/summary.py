"""An audit in words, for the terminal and the report alike."""

import statistics
from collections import Counter
from collections.abc import Iterator

from engine.errors import listed
from engine.formulas.units import unit_text
from engine.numbers import number_text
from kolokvijum.audit.answers import CLASS
from kolokvijum.audit.findings import Audit, Measures, Share, Spread


def figure_text(value: float | str) -> str:
    return value if isinstance(value, str) else number_text(value, 3 if type(value) is float else 12)


def percent(share: float) -> str:
    return f"{share:.1%}"


def copying_text(earned: tuple[Share, Share]) -> str:
    return f"{percent(earned[0].mean)} with follow-through off, {percent(earned[1].mean)} with it on"


def spread_text(spread: Spread) -> str:
    values, unit = spread.values, unit_text(spread.part.unit)
    if spread.guessed is not None:
        shares = (f"{value} {percent(count / len(values))}" for value, count in Counter(values).items())
        return f"{listed(list(shares), most=10)}; guessing earns {percent(spread.guessed)} of its points"
    text = f"{figure_text(values[0])} to {figure_text(values[-1])} {unit}".rstrip()
    if spread.commonest:
        value, share = spread.commonest
        return f"{text}; {len(set(values))} different, the commonest {figure_text(value)} in {percent(share)}"
    return f"{text}; median {figure_text(statistics.median(map(float, values)))}"


def measure_rows(measures: Measures) -> Iterator[tuple[str, str]]:
    accepted = percent(measures.variants / measures.draws)
    yield "accepted", f"{accepted} of {measures.draws:,} draws"
    for reason, count in measures.rejections:
        yield "rejected", f"{percent(count / measures.draws)}: {reason}"
    yield "distinct", f"{measures.distinct:.1f} variants in a class of {CLASS}"
    yield "copying", f"earns {copying_text(measures.copying)}"


def verdict(audit: Audit) -> str:
    def counted(count: int, noun: str) -> str:
        return f"{count or 'no'} {noun}{'' if count == 1 else 's'}"

    faults, warnings = (counted(audit.count(severity), severity) for severity in ("fault", "warning"))
    return f"Checked {counted(len(audit.problems), 'problem')}: {faults}, {warnings}."
