"""The frozen record of an issued exam, `exam.json`: all that grading needs."""

from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Literal

from engine.language.languages import Language, find_language
from engine.problems.quantities import Value
from engine.problems.tolerances import Tolerance
from engine.typesetting.document import Paper
from generator.record.answer_page.plan import ScanPlan

Keys = Literal["worked", "short"]

FORMAT = 2  # the newest that can be read; `storage.format_for` says which is written
RECORD_FILE = "exam.json"
MAX_SHEETS = 20_000
MAX_PROBLEMS = 50
MAX_GROUPS = 26  # A to Z
# An issued part cannot be taken out of the record, so whatever refuses that gives this cure.
HOW_TO_DROP = (
    "To strike a part from an exam that was sat, leave the exam file as it was, and add a row such as "
    "*,1b,drop to overrides.csv, under the headings student,part,points."
)


@dataclass(frozen=True, slots=True)
class FrozenValue:
    value: Value
    unit: str

    def __reduce__(self) -> tuple[type, tuple[Value, str]]:
        return FrozenValue, (self.value, self.unit)  # workers copy many, and a dataclass's own way is slow


@dataclass(frozen=True, slots=True)
class FrozenProblem:
    """One problem on one sheet, as `solve --json` prints it. `options` has each choice's, in their order."""

    id: str
    givens: dict[str, FrozenValue]
    steps: dict[str, FrozenValue]
    options: dict[str, tuple[str, ...]] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Variant:
    """One sheet. An unnamed one has no `student`, and a `number` from 1; a group's master has its letter."""

    variant: str
    student: str | None
    problems: tuple[FrozenProblem, ...]
    name: str = ""
    email: str = ""
    room: str = ""
    number: int | None = None
    group: str = ""

    @property
    def label(self) -> str:
        """What people call the sheet: its group's letter, or else its code."""
        return self.group or self.variant


@dataclass(frozen=True, slots=True)
class Examinee:
    """A student of the roster."""

    id: str
    name: str = ""
    email: str = ""
    room: str = ""


USUAL_TOLERANCE = Tolerance(Decimal("0.02"))


@dataclass(frozen=True, slots=True)
class Part:
    """One box of the answer table. `kind` names one of `kinds.KINDS`."""

    label: str
    step: str
    kind: str
    points: Fraction
    unit: str
    symbol: str  # LaTeX maths; empty for a name or a drawing
    description: str  # plain text, in the exam's language
    tolerance: Tolerance = field(default_factory=Tolerance)
    choices: tuple[str, ...] = ()
    positive: str = ""  # the direction that a plus stands for, such as "up"


@dataclass(frozen=True, slots=True)
class TypedQuestion:
    """A question of the exam file: a choice, or one with an `answer` that the instructor marks by."""

    text: str
    right: tuple[str, ...] = ()
    wrong: tuple[str, ...] = ()
    several: bool = False
    answer: str = ""

    def reads_as(self, other: "TypedQuestion") -> bool:
        """Whether a student is asked the same, whatever the key."""
        return (self.text, {*self.right, *self.wrong}) == (other.text, {*other.right, *other.wrong})


@dataclass(frozen=True, slots=True)
class Source:
    """A problem that a question may deal.

    For an instructor's own, `file` is its copy and `origin` the original, both from the exam's folder.
    `outdated` identifies a version of the original that a correction made in the copy has replaced.
    The `origin` of a typed `question` is the exam file.
    """

    parts: tuple[Part, ...]
    settings: str = ""  # the problem's `set`, in the canonical form that seeds its draws
    file: str | None = None
    origin: str | None = None
    outdated: str | None = None
    question: TypedQuestion | None = None


@dataclass(frozen=True, slots=True)
class Question:
    """A numbered place on the sheet, with its problem, or its pool of them, by id."""

    points: Fraction
    sources: dict[str, Source]


@dataclass(frozen=True, slots=True)
class Grading:
    """`scale` holds each grade's lower bound in percent, lowest first."""

    follow_through: Fraction = Fraction(1)
    scale: tuple[tuple[str, Fraction], ...] = ()

    @property
    def failing(self) -> str | None:
        """The failing grade. A scale of one grade fails nobody."""
        return self.scale[0][0] if len(self.scale) > 1 else None


@dataclass(frozen=True, slots=True)
class ExamHeader:
    """What the top of each sheet says."""

    title: str
    institution: str = ""
    course: str = ""
    date: str = ""
    duration: str = ""
    instructions: str = ""


@lru_cache(maxsize=16)
def _reworded(code: str, wording: tuple[tuple[str, str], ...]) -> Language:
    """The exam's language. It is always the same object, since translations are cached by language."""
    return find_language(code).reworded(dict(wording))


@dataclass(frozen=True, slots=True)
class Record:
    """`variants` are in the order of the printed stack. Only an exam in groups has a `roster` beside them."""

    format: int
    seed: int
    language: str
    heading: ExamHeader
    questions: tuple[Question, ...]
    variants: tuple[Variant, ...]
    grading: Grading = field(default_factory=Grading)
    paper: Paper = "a4"
    wording: dict[str, str] = field(default_factory=dict)
    roster: tuple[Examinee, ...] = ()
    scan: ScanPlan | None = None
    keys: Keys = "worked"

    @property
    def words(self) -> Language:
        """The exam's language, with its own wording."""
        return _reworded(self.language, tuple(self.wording.items()))

    @property
    def groups(self) -> dict[str, Variant]:
        """The masters, by their letters."""
        return {variant.group: variant for variant in self.variants if variant.group}

    @property
    def students(self) -> dict[str, Examinee]:
        """All who may sit, by id and in the order of the stack, with or without a sheet of their own."""
        named = (Examinee(v.student, v.name, v.email, v.room) for v in self.variants if v.student)
        return {student.id: student for student in (*named, *self.roster)}

    @property
    def points(self) -> Fraction:
        return sum((question.points for question in self.questions), Fraction(0))

    def parts(self, variant: Variant) -> tuple[tuple[Part, ...], ...]:
        """The parts of each problem on one sheet."""
        pairs = zip(self.questions, variant.problems, strict=True)
        return tuple(question.sources[dealt.id].parts for question, dealt in pairs)

    def parts_by_label(self, variant: Variant) -> dict[str, Part]:
        return {part.label: part for parts in self.parts(variant) for part in parts}

    def columns(self) -> dict[str, tuple[Part, ...]]:
        """Every label in use, in order, with the parts that bear it: several where there is a pool."""
        columns: dict[str, tuple[Part, ...]] = {}
        for question in self.questions:
            for source in sorted(question.sources.values(), key=lambda source: -len(source.parts)):
                for part in source.parts:
                    columns[part.label] = (*columns.get(part.label, ()), part)
        return columns
