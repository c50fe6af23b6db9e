"""How the class did, and how each part behaved. Nothing here reads or writes a file."""

import statistics
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from engine.language.languages import Language
from engine.language.text import Rich, Text
from generator.record.model import Part
from grader.reports.wording import quantity
from grader.results import Mark, Results, Score, Verdict

# A correlation among fewer students than this says nothing.
FEWEST_TO_CORRELATE = 5
# A part is pointed out if at least so many students together earned at most this percentage of its points.
FEWEST_TO_SUSPECT, NEARLY_NONE = 3, 15
_MISTAKES = 3
_BAR = 5  # percent
_WIDTH, _MARGIN, _BASE, _TALLEST = 640, 16, 216, 160  # of the histogram, in pixels


@dataclass(frozen=True, slots=True)
class CommonMistake:
    """A mistake that several students made. Each of `slips` explains their answers equally well."""

    slips: tuple[Text, ...]
    students: int


@dataclass(frozen=True, slots=True)
class PartFigures:
    """`difficulty` is the percentage of its points that was earned by the `settled` answers."""

    part: Part
    quantity: Rich
    verdicts: Counter[Verdict]
    settled: int
    difficulty: Fraction | None
    discrimination: float | None
    mistakes: tuple[CommonMistake, ...]

    @property
    def nearly_all_missed(self) -> bool:
        enough = self.settled >= FEWEST_TO_SUSPECT
        return enough and self.difficulty is not None and self.difficulty <= NEARLY_NONE


@dataclass(frozen=True, slots=True)
class ProblemFigures:
    """One problem, among the students who were dealt it. `language` includes its own translations."""

    title: Text
    language: Language
    students: int
    parts: tuple[PartFigures, ...]


@dataclass(frozen=True, slots=True)
class Bar:
    """Students from `low` percent up to, but not at, `high`; the last bar holds 100 too."""

    low: Fraction
    high: Fraction
    students: int


@dataclass(frozen=True, slots=True)
class Band:
    """One grade of the scale."""

    grade: str
    low: Fraction
    high: Fraction
    students: int
    bars: tuple[Bar, ...]
    failing: bool


def _edges(low: Fraction, high: Fraction, *, from_top: bool) -> list[Fraction]:
    """The edges of one grade's bars. The failing grade's are counted down from the pass mark."""
    steps = range(1, round((high - low) / _BAR))
    return [low, *sorted(high - _BAR * step if from_top else low + _BAR * step for step in steps), high]


def distribution(results: Results) -> list[Band]:
    """Bars of about five percent. None straddles a grade boundary."""
    scale = results.record.grading.scale or (("", Fraction(0)),)
    bounds = [*(bound for _, bound in scale), Fraction(100)]
    spans = [list(pairwise(_edges(low, high, from_top=low == 0))) for low, high in pairwise(bounds)]
    lows = [low for band in spans for low, _ in band]
    counts = Counter(lows[bisect_right(lows, score.percent) - 1] for score in results.sitters())
    bands = []
    for (grade, _), span in zip(scale, spans, strict=True):
        bars = tuple(Bar(low, high, counts[low]) for low, high in span)
        students, failing = sum(bar.students for bar in bars), grade == results.record.grading.failing
        bands.append(Band(grade, bars[0].low, bars[-1].high, students, bars, failing))
    return bands


def _discrimination(answers: Sequence[tuple[Mark, Score]]) -> float | None:
    """Pearson's correlation with the rest of the exam: the total would flatter a part by including it."""
    own = [float(mark.points) for mark, _ in answers]
    # Rounded, or the noise in the last bits of equal sums would correlate.
    rest = [round(float(score.total) - float(mark.points), 9) for mark, score in answers]
    if len(answers) < FEWEST_TO_CORRELATE or len(set(own)) == 1 or len(set(rest)) == 1:
        return None
    return statistics.correlation(own, rest)


def _mistakes(marks: Sequence[Mark]) -> tuple[CommonMistake, ...]:
    alike: defaultdict[Text, list[tuple[Text, ...]]] = defaultdict(list)
    for mark in marks:
        if mark.diagnosis:
            alike[mark.diagnosis[0]].append(mark.diagnosis)
    return tuple(
        CommonMistake(tuple(slip for slip in group[0] if all(slip in other for other in group)), len(group))
        for group in sorted(alike.values(), key=len, reverse=True)[:_MISTAKES]
    )


def _part_figures(part: Part, sought: Rich, answers: Sequence[tuple[Mark, Score]]) -> PartFigures:
    marks = [mark for mark, _ in answers]
    settled = [answer for answer in answers if answer[0].verdict not in ("review", "dropped")]
    earned, most = sum((mark.points for mark, _ in settled), Fraction(0)), part.points * len(settled)
    return PartFigures(
        part,
        sought,
        Counter(mark.verdict for mark in marks),
        len(settled),
        100 * earned / most if most else None,
        _discrimination(settled),
        _mistakes(marks),
    )


def problem_figures(results: Results) -> list[ProblemFigures]:
    """The statistics of each problem, in the exam's order. Those of a pool are counted separately."""
    found, sat = [], results.sitters()
    for index, question in enumerate(results.record.questions):
        for problem_id, source in question.sources.items():
            if not (dealt := [score for score in sat if score.dealt[index].id == problem_id]):
                continue
            problem, own = results.problem(index, problem_id)
            name = Text(problem.title) if problem else problem_id
            title = Text("Problem {number}. {title}", number=index + 1, title=name)
            parts = tuple(
                _part_figures(part, quantity(part, problem, own), [(s.marks[index][place], s) for s in dealt])
                for place, part in enumerate(source.parts)
            )
            found.append(ProblemFigures(title, own, len(dealt), parts))
    return found


@dataclass(frozen=True, slots=True)
class Axes:
    """The histogram runs to `reach` percent and `most` students. Its baseline is `base` below its top."""

    reach: Fraction
    most: int
    width: int = _WIDTH
    base: int = _BASE

    def x(self, percent: Fraction) -> float:
        return round(_MARGIN + (_WIDTH - 2 * _MARGIN) * float(percent / self.reach), 1)

    def right(self, low: Fraction, high: Fraction) -> float:
        """The right edge of a bar or a band. A grade that begins at 100 % stands beyond the axis's end."""
        return self.x(high if high > low else self.reach)

    def height(self, students: int) -> float:
        return round(max(2, _TALLEST * students / self.most), 1)


def histogram_axes(bands: Sequence[Band]) -> Axes:
    most = max(bar.students for band in bands for bar in band.bars)
    return Axes(Fraction(105 if bands[-1].low == 100 else 100), max(most, 1))
