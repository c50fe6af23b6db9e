"""Marks and scores, as plain data."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from engine.language.languages import Language
from engine.language.text import Text
from engine.problems.problem import Problem
from engine.problems.quantities import Value
from generator.content.solved import Problems, language_for
from generator.record.model import FrozenProblem, Part, Record, Variant
from grader.handwriting import Clip
from grader.rounding import Shown
from grader.submission import NO_DROPS, Blank, Drops, Reading, ReviewRow

Verdict = Literal[
    "correct", "follow-through", "wrong", "blank", "review", "manual", "override", "dropped", "partial"
]


def alternatives(slips: tuple[Text, ...]) -> tuple[Text, ...]:
    """Slips that explain an answer equally well, as sentences that follow one another."""
    return (*slips[:1], *(Text("Or: {slip}", slip=slip) for slip in slips[1:]))


@dataclass(frozen=True, slots=True)
class Mark:
    """One part of one student's sheet. `expected` is the key; a part that is marked by hand has none.

    `diagnosis` names the slips that explain a wrong answer, and `notes` say all else. On a follow-through,
    `pins` are the student's values, by step, with which solving the problem gives `followed`.
    `comments` are the instructor's words to the student.
    """

    part: Part
    verdict: Verdict
    points: Fraction = Fraction(0)
    answer: str = ""
    reading: Reading = field(default_factory=Blank)
    expected: Value | None = None
    notes: tuple[Text, ...] = ()
    comments: tuple[Text, ...] = ()
    disputed: bool = False  # as for the `Answer`
    diagnosis: tuple[Text, ...] = ()
    pins: dict[str, Value] = field(default_factory=dict)
    followed: Value | None = None

    @property
    def worth(self) -> Fraction:
        """The most points that this part can earn."""
        return Fraction(0) if self.verdict == "dropped" else self.part.points

    def remarks(self) -> tuple[Text, ...]:
        """Everything that is said about this mark, as sentences."""
        return (*alternatives(self.diagnosis), *self.notes, *self.comments)


@dataclass(frozen=True, slots=True)
class Score:
    """One student. `marks` has a tuple for each problem; it is empty if no answers of theirs were placed."""

    student: str
    name: str
    variant: Variant | None
    status: Literal["graded", "review", "absent"]
    maximum: Fraction  # below the exam's, if a part was dropped from their problem of a pool
    marks: tuple[tuple[Mark, ...], ...] = ()
    total: Fraction = Fraction(0)
    percent: Fraction = Fraction(0)
    grade: str = ""
    shown: Shown = field(default_factory=Shown)
    notes: tuple[Text, ...] = ()
    comments: tuple[Text, ...] = ()  # the instructor's words to the student, on the whole paper
    handwriting: dict[str, Clip] = field(default_factory=dict)  # of each scanned part, by its label

    @property
    def dealt(self) -> tuple[FrozenProblem, ...]:
        return self.variant.problems if self.variant else ()

    def all_marks(self) -> list[Mark]:
        return [mark for marks in self.marks for mark in marks]


@dataclass(frozen=True, slots=True)
class Results:
    """A graded class. `doubts` wait for the instructor; `late` rows were left out by the deadline."""

    record: Record
    scores: tuple[Score, ...]
    doubts: tuple[ReviewRow, ...]
    late: tuple[ReviewRow, ...] = ()
    drops: Drops = NO_DROPS
    problems: Problems = ()

    @property
    def maximum(self) -> Fraction:
        """What the exam is worth without its dropped parts."""
        return self.drops.maximum(self.record)

    def problem(self, index: int, problem_id: str) -> tuple[Problem | None, Language]:
        """Today's code for a question's problem, if it can be had, and the language with its translations."""
        problem, language = self.problems[index].get(problem_id), self.record.words
        return problem, language_for(problem, language) if problem else language

    def sitters(self) -> list[Score]:
        """The students who have marks."""
        return [score for score in self.scores if score.marks]
