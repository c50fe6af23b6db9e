"""What the readers hand to marking: each student's cells, and whatever could not be placed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

from engine.language.text import Text
from generator.record.model import Record, Variant
from grader.handwriting import Clip


class StudentNote(Text):
    """A note that the student sees too, in the words `to_student` if those differ.

    Any other note is for the instructor alone, since it may name a file, a row or another student.
    """

    __slots__ = ("to_student",)

    def __init__(self, note: Text, to_student: Text | None = None) -> None:
        super().__init__(note.source, **note.fields)
        self.to_student = to_student or note


@dataclass(frozen=True, slots=True)
class Blank:
    """An empty cell, or a sign that stands for one."""


@dataclass(frozen=True, slots=True)
class Unreadable:
    """`reason` says what is doubtful, and how to settle it."""

    reason: Text


@dataclass(frozen=True, slots=True)
class WrongKind:
    """Readable, but surely no answer to this part: a unit of another dimension, say."""

    note: Text


@dataclass(frozen=True, slots=True)
class Number:
    """A value in the part's unit. `spread` is half a unit of the last digit written: 0.05 for 35.0.

    `others` are the less likely ways to read an ambiguous cell, such as 14.583. With `compression`, the
    value is negative because a word beside it says so.
    """

    value: Decimal
    spread: Decimal = Decimal(0)
    others: tuple["Number", ...] = ()
    compression: bool = False

    @property
    def is_workable(self) -> bool:
        """Neither zero nor so large or small that arithmetic on it could overflow."""
        return bool(self.value) and abs(self.value.adjusted()) < 100

    def ways(self) -> tuple["Number", ...]:
        """Every way to read the cell, the likeliest first."""
        return (Number(self.value, self.spread, compression=self.compression), *self.others)


@dataclass(frozen=True, slots=True)
class Name:
    """A thread, a class or the like, spelt as in the part's `choices` if it is one of them."""

    value: str

    def ways(self) -> tuple["Name", ...]:
        return (self,)


Reading = Blank | Unreadable | WrongKind | Number | Name


@dataclass(frozen=True, slots=True)
class Answer:
    """One cell: as typed, as read, and where it stood. `note` reports a repair, such as a date undone.

    For a drawing, the reading is the points that the instructor entered.
    """

    text: str
    reading: Reading
    place: Text
    note: Text | None = None
    disputed: bool = False  # `text` joins rows that disagree, and some may be another student's
    is_latest: bool = False  # of several that differ
    unseen: bool = False  # a scanned reading that no person has looked at


# The place of an answer that stood in no file.
NO_CELL = Text("no cell")


def at_place(place: Text, reason: Text) -> Text:
    return Text("{place}: {reason}", place=place, reason=reason)


@dataclass(frozen=True, slots=True)
class AnswerRow:
    """A row of an answer file, as a person needs it to decide. `cells` are the filled ones, by heading."""

    key: str
    place: Text
    sheet: str
    answers: tuple[tuple[str, str], ...]
    cells: tuple[tuple[str, str], ...]
    misshapen: bool


@dataclass(frozen=True, slots=True)
class Submission:
    """One student who sat, with the sheet that they sat and their answers by part label."""

    student: str
    name: str
    variant: Variant
    answers: dict[str, Answer]
    notes: tuple[Text, ...] = ()
    place: Text = NO_CELL  # of its first row
    rows: tuple[AnswerRow, ...] = ()  # only while the best attempt is yet to be chosen


@dataclass(frozen=True, slots=True)
class ReviewRow:
    """A line of `review.csv`. `reason` names the file and row, the cause and the cure.

    A doubt about whole `rows` has them, and says whether they are one `attempt` of several.
    """

    student: str
    part: str
    answer: str
    reason: Text
    rows: tuple[AnswerRow, ...] = field(default=(), compare=False)
    attempt: bool = field(default=False, compare=False)
    clips: tuple[Clip, ...] = ()  # the handwriting that it concerns


@dataclass(frozen=True, slots=True)
class PartOverride:
    """What `overrides.csv` says of one student and part: points, the answer as it should be read, or neither.

    `note` is private, and `comments` are for the student.
    """

    points: Decimal | None = None
    answer: Answer | None = None
    note: str = ""
    comments: tuple[Text, ...] = ()

    @property
    def sets_mark(self) -> bool:
        return self.points is not None or self.answer is not None


NO_OVERRIDE = PartOverride()
# Stands for the label in an override that concerns no one part.
WHOLE_PAPER = ""
Overrides = Mapping[str, Mapping[str, PartOverride]]  # by student, and then by label


@dataclass(frozen=True, slots=True)
class Drops:
    """The parts that are struck from the exam, each as its problem's id and its label."""

    parts: frozenset[tuple[str, str]] = frozenset()

    def maximum(self, record: Record, sheet: Variant | None = None) -> Fraction:
        """What a sheet is worth without them. With no sheet, the most that any is: a pool's may differ."""
        if not self.parts:
            return record.points
        if sheet is None:
            kinds = {tuple(dealt.id for dealt in each.problems): each for each in record.variants}
            return max(self.maximum(record, each) for each in kinds.values())
        problems = zip(sheet.problems, record.parts(sheet), strict=True)
        lost = (p.points for dealt, parts in problems for p in parts if (dealt.id, p.label) in self.parts)
        return record.points - sum(lost)


NO_DROPS = Drops()


@dataclass(frozen=True, slots=True)
class Collected:
    """Everything that was handed in.

    `doubts` are rows that could not be placed; an unreadable cell of a placed row is in its submission.
    `held` maps each student whose row is among the doubts to their name: they are under review, not absent.
    `seats` has the sheet that `overrides.csv` says a student sat. `attempts` has all those of a student whose
    best is yet to be chosen, the earliest first; until then, the last stands in `submissions`.
    """

    submissions: tuple[Submission, ...]
    doubts: tuple[ReviewRow, ...]
    held: dict[str, str]
    late: tuple[ReviewRow, ...] = ()  # rows left out by the deadline: to be listed, but not reviewed
    seats: dict[str, Variant] = field(default_factory=dict)
    attempts: dict[str, tuple[Submission, ...]] = field(default_factory=dict)

    def sitters(self, record: Record, overrides: Overrides) -> dict[str, Submission]:
        """The papers by student. A listed student with marks in `overrides.csv` alone has an empty one."""
        sat, roster = {each.student: each for each in self.submissions}, record.students
        sheets = {sheet.student: sheet for sheet in record.variants} | self.seats
        for student, own in overrides.items():
            if student in roster and student in sheets and any(each.sets_mark for each in own.values()):
                sat.setdefault(student, Submission(student, roster[student].name, sheets[student], {}))
        return sat
