"""Comparing each student's wrong answers with every key, and with every other paper."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from generator.record.kinds import kind_of
from generator.record.model import FrozenProblem, Part, Record
from grader.copying.chance import WIDTHS, ClassValues, position
from grader.reading.cells.kinds import matches, rules_of
from grader.results import Mark, Score
from grader.submission import Name, Number

# The largest chance that is reported. It is an upper estimate: docs/results.md has the rates that it gives.
THRESHOLD = 0.01
# Someone who copies is expected to copy so many of their wrong problems, and at most half.
_COPIED_PROBLEMS = 2
# A problem is named in a report if it weighs this much by itself.
_NAMED_FROM = 10
_SHORTLIST = 5
# A diagnosis can fit by accident, since a step has many likely slips; so it only half explains an answer.
_DIAGNOSED = 0.5
# What is left of the weight of an agreement that a likely slip on the student's own sheet explains as well.
_EXCUSED = 0.25


class ProblemPlace(NamedTuple):
    """A question's index, and the id of a problem that it deals."""

    question: int
    problem: str


@dataclass(frozen=True, slots=True)
class Work:
    """One problem on one paper or key, with an entry for each part.

    `fit` says how well each answer is explained by the sheet's own givens, from 0 to 1.
    """

    origin: ProblemPlace
    parts: Sequence[Part]
    answers: Sequence[float]
    keys: Sequence[float]
    wrong: Sequence[bool] = ()
    fit: Sequence[float] = ()


@dataclass(frozen=True, slots=True)
class Match:
    """`source` is the index of a paper if `written`, and otherwise of a variant."""

    source: int
    written: bool
    parts: tuple[str, ...]
    chance: float


class _Weighed(NamedTuple):
    """`labels` are the wrong answers that agree; `lead` is how much better they fit the source's sheet."""

    weight: float
    labels: list[str]
    lead: float


def _key(question: int, dealt: FrozenProblem, parts: Sequence[Part]) -> Work:
    values = [
        position(dealt.steps[part.step].value, part.choices) if rules_of(part).evidence else math.nan
        for part in parts
    ]
    return Work(ProblemPlace(question, dealt.id), parts, values, values)


def _answer(mark: Mark) -> float:
    if not rules_of(mark.part).evidence:
        return math.nan
    if isinstance(mark.reading, Name):
        return position(mark.reading.value, mark.part.choices)
    if isinstance(mark.reading, Number):
        return position(float(mark.reading.value))
    return math.nan


def _is_wrong(mark: Mark) -> bool:
    """Not the student's own key, whatever points it was given."""
    reading = mark.reading
    if (
        mark.verdict == "correct"
        or not rules_of(mark.part).evidence
        or not isinstance(reading, Name | Number)
    ):
        return False
    if mark.verdict in ("wrong", "follow-through"):
        return True
    return not any(matches(way, mark.expected, mark.part) for way in reading.ways())


def _fit(mark: Mark) -> float:
    if not kind_of(mark.part).tolerant:
        return 0
    if mark.verdict in ("correct", "follow-through"):
        return 1
    return _DIAGNOSED if mark.diagnosis else 0


def _work(marks: Sequence[Mark], key: Work) -> Work:
    answers, wrong = [_answer(mark) for mark in marks], [_is_wrong(mark) for mark in marks]
    return Work(key.origin, key.parts, answers, key.keys, wrong, [_fit(mark) for mark in marks])


def _is_own(work: Work) -> bool:
    """Whether the paper's own givens explain a third of its numbers."""
    pairs = zip(work.parts, work.answers, strict=True)
    numbers = sum(kind_of(part).tolerant and not math.isnan(answer) for part, answer in pairs)
    return 0 < numbers <= 3 * sum(work.fit)


def _same_givens(record: Record) -> dict[ProblemPlace, float]:
    """The chance that two sheets have a problem with all its givens equal."""
    counts: defaultdict[ProblemPlace, defaultdict[str, Counter[object]]] = defaultdict(
        lambda: defaultdict(Counter)
    )
    for variant in record.variants:
        for question, dealt in enumerate(variant.problems):
            givens = counts[ProblemPlace(question, dealt.id)]
            for name, entry in dealt.givens.items():
                givens[name][entry.value] += 1

    def equal(count: Counter[object]) -> float:
        return (sum(n * (n - 1) for n in count.values()) + 1) / (count.total() * (count.total() - 1) + 1)

    return {origin: math.prod(map(equal, givens.values())) for origin, givens in counts.items()}


class _Sources:
    """The keys of all sheets or, if `written`, all papers."""

    def __init__(
        self,
        record: Record,
        works: Sequence[Sequence[Work]],
        same_givens: dict[ProblemPlace, float],
        written: bool,
    ) -> None:
        self.works, self.written, self.in_groups = works, written, bool(record.groups)
        owners: defaultdict[ProblemPlace, list[int]] = defaultdict(list)
        for owner, problems in enumerate(works):
            for work in problems:
                owners[work.origin].append(owner)
        asked = {work.origin: work.parts for problems in works for work in problems}
        self.values = {
            origin: ClassValues(
                found,
                np.array([works[owner][origin.question].answers for owner in found]),
                [not written or _is_own(works[owner][origin.question]) for owner in found],
                [kind_of(part).tolerant for part in asked[origin]],
                same_givens[origin],
            )
            for origin, found in owners.items()
        }
        self.routes = {origin: _routes(origin, asked, record) for origin in asked}

    def matches(self, paper: Sequence[Work]) -> Iterator[Match]:
        suspect = [work for work in paper if any(work.wrong)]
        # Keys and papers each give their own chance of a coincidence.
        tries = 2 * len(self.works)
        for source in self._shortlist(suspect, math.log(tries / THRESHOLD)):
            if self.works[source] is paper:
                continue
            weighed = [max(self._weighed(work, source), default=_Weighed(0, [], 0)) for work in suspect]
            share = min(0.5, _COPIED_PROBLEMS / len(suspect))
            weight = math.prod(1 + share * (each.weight - 1) for each in weighed)
            named = [each for each in weighed if each.weight >= _NAMED_FROM]
            # Of two papers that agree, the original is the one whose own givens explain the answers.
            is_copy = not self.written or sum(each.lead for each in named) >= 1
            if named and is_copy and tries <= THRESHOLD * weight:
                labels = tuple(label for each in named for label in each.labels)
                yield Match(source, self.written, labels, tries / weight)

    def _shortlist(self, suspect: Sequence[Work], least: float) -> list[int]:
        """The few sources that could be close enough. Sorted values are searched; no pairs are compared."""
        totals = np.zeros(len(self.works))
        for work in suspect:
            for origin, columns in self.routes[work.origin]:
                for column, own in enumerate(columns):
                    if own is not None and work.wrong[own] and not math.isnan(work.answers[own]):
                        self.values[origin].screen(column, work.answers[own], totals)
        likely = np.flatnonzero(totals >= least)
        return [int(source) for source in likely[np.argsort(-totals[likely], kind="stable")[:_SHORTLIST]]]

    def _weighed(self, work: Work, source: int) -> Iterator[_Weighed]:
        """One problem against each of the source's that it could have been copied from."""
        for origin, columns in self.routes[work.origin]:
            if (row := self.values[origin].rows.get(source)) is None:
                continue
            theirs = self.works[source][origin.question]
            answers, telling = [math.nan] * len(columns), [False] * len(columns)
            labels, lead, left = [], 0.0, 1.0
            for column, own in enumerate(columns):
                if own is None:
                    continue
                answers[column] = work.answers[own]
                # From equal keys, the same slip leads two honest students to the same wrong answer.
                shared = abs(work.keys[own] - theirs.keys[column]) <= WIDTHS[-1]
                # What is right for a whole group points to no one paper of it.
                common = self.written and self.in_groups and not theirs.wrong[column]
                telling[column] = work.wrong[own] and not (self.written and shared) and not common
                if abs(work.answers[own] - theirs.answers[column]) <= WIDTHS[-1]:
                    if work.wrong[own]:
                        labels.append(work.parts[own].label)
                    lead += theirs.fit[column] - work.fit[own] if self.written else 0
                    left *= _EXCUSED if work.fit[own] == _DIAGNOSED else 1
            if labels:
                yield _Weighed(self.values[origin].weight(row, answers, telling) * left, labels, lead)


def _routes(
    origin: ProblemPlace, asked: Mapping[ProblemPlace, Sequence[Part]], record: Record
) -> list[tuple[ProblemPlace, list[int | None]]]:
    """Where a problem could be copied from: the same number, or in a pool the same problem anywhere."""
    in_pool = len(record.questions[origin.question].sources) > 1
    return [
        (other, _aligned(asked[origin], asked[other], by_step=other.problem == origin.problem))
        for other in asked
        if other.question == origin.question or (in_pool and other.problem == origin.problem)
    ]


def _aligned(own: Sequence[Part], theirs: Sequence[Part], *, by_step: bool) -> list[int | None]:
    """For each of their parts, the one that it would be copied into: the same quantity, or the same box."""
    places = {part.step if by_step else part.label: index for index, part in enumerate(own)}
    return [places.get(part.step if by_step else part.label) for part in theirs]


def find_matches(record: Record, papers: Sequence[Score]) -> Iterator[tuple[Score, list[Match]]]:
    """Each of the marked `papers` with its matches, the least likely first."""
    keys = {
        variant.variant: [
            _key(question, *pair)
            for question, pair in enumerate(zip(variant.problems, record.parts(variant), strict=True))
        ]
        for variant in record.variants
    }
    works = [
        list(map(_work, score.marks, keys[score.variant.variant])) if score.variant else []
        for score in papers
    ]
    same_givens = _same_givens(record)
    searched = (
        _Sources(record, list(keys.values()), same_givens, written=False),
        _Sources(record, works, same_givens, written=True),
    )
    for score, paper in zip(papers, works, strict=True):
        found = [match for sources in searched for match in sources.matches(paper)]
        if score.variant and score.variant.group:
            found = [
                each for each in found if not each.written or papers[each.source].variant != score.variant
            ]
        yield score, sorted(found, key=lambda match: match.chance)
