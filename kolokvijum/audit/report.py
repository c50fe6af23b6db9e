"""An audit as one self-contained HTML page, with a histogram of each answer."""

import math
from collections import Counter
from typing import NamedTuple

from engine.typesetting.templating import html_environment
from generator.record.kinds import kind_of
from kolokvijum.audit import summary
from kolokvijum.audit.findings import Audit, Spread

_BINS = 20
# Answers that span more than this ratio are binned by their logarithm.
_WIDE = 30


class Histogram(NamedTuple):
    """`bars` pairs each bin's name with its count; `ticks` are spread evenly below them."""

    bars: list[tuple[str, int]]
    ticks: list[str]
    logarithmic: bool = False


def histogram(spread: Spread) -> Histogram:
    counts = Counter[float | str](spread.values)
    if not kind_of(spread.part).numeric or len(counts) == 1 or (spread.commonest and len(counts) <= _BINS):
        bars = [(summary.figure_text(value), count) for value, count in counts.items()]
        names = [name for name, _ in bars]
        return Histogram(bars, names if len("  ".join(names)) <= 50 else [names[0], names[-1]])
    values = [float(value) for value in spread.values]
    logarithmic = values[0] > 0 and values[-1] > _WIDE * values[0]
    places = [math.log(value) for value in values] if logarithmic else values
    low, width = places[0], (places[-1] - places[0]) / _BINS
    bins = Counter(min(int((place - low) / width), _BINS - 1) for place in places)
    edges = [low + width * index for index in range(_BINS + 1)]
    names = [summary.figure_text(math.exp(edge) if logarithmic else edge) for edge in edges]
    bars = [(f"{names[index]} to {names[index + 1]}", bins[index]) for index in range(_BINS)]
    return Histogram(bars, names[:: _BINS // 2], logarithmic)


def report_html(audit: Audit) -> str:
    page = html_environment().get_template("audit.html")
    return page.render(audit=audit, summary=summary, histogram=histogram)
