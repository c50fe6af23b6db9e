"""One variant of a problem, solved: its statement, figures, givens and steps."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

from engine.drawing.scene import Scene
from engine.formulas.terms import Comparison, Term
from engine.language.text import Text, fields_in
from engine.problems.quantities import Given, Quantity
from engine.problems.questions import Choice, Essay
from engine.problems.steps import Step, ancestry


@dataclass(frozen=True, slots=True)
class Flaw:
    """Why a variant should not be dealt, and the givens that it comes from.

    With `patience`, it is accepted once so many draws for one sheet have had it. `kind` is the reason
    without its amount, where it has one. It is `unavoidable` if the ranges force it, and not fixed givens.
    """

    reason: str
    givens: frozenset[str]
    patience: int | None = None
    kind: str = ""
    unavoidable: bool = False

    @property
    def heading(self) -> str:
        """The words under which similar flaws are counted together."""
        return self.kind or self.reason

    @property
    def excuse(self) -> str:
        """Why a sheet has this flaw all the same."""
        return "in nearly every draw" if self.unavoidable else "with the givens that are fixed"


# How a sentence of the statement is set: in a paragraph, in the table of givens, or in the list of rules.
Form = Literal["text", "row", "rule"]


class Sentence(NamedTuple):
    """Words whose fields name givens and steps. `place` is the author's file and line.

    `only_for` and `needed_for` say which sheets print it, and `shows` names givens that its wording conveys.
    """

    source: str
    fields: dict[str, object]
    place: tuple[str, int]
    apart: bool = False
    only_for: tuple[str, ...] = ()
    needed_for: tuple[str, ...] = ()
    shows: tuple[str, ...] = ()
    form: Form = "text"

    def tells(self) -> set[str]:
        """The givens and steps whose values a reader learns from it."""
        names = set(self.shows)
        for name, style in fields_in(self.source):
            if style != "symbol":
                passed = self.fields.get(name)
                names.add(passed.name if isinstance(passed, Quantity) else name)
        return names


@dataclass(frozen=True, slots=True)
class Illustration:
    """A figure that is drawn only when it is printed. One in the key has a name, by which it is asked."""

    source: Callable[..., Scene] | Path
    arguments: tuple[Any, ...]
    name: str = ""
    description: str = ""
    place: tuple[str, int] = ("", 0)
    ask: float = 0

    def content(self) -> Scene | Path:
        if isinstance(self.source, Path):
            return self.source
        values = tuple(value.value if isinstance(value, Quantity) else value for value in self.arguments)
        try:
            hash(values)
        except TypeError:
            return self.source(*values)
        return _drawn(self.source, values)


@lru_cache(maxsize=512)
def _drawn(draw: Callable[..., Scene], values: tuple[Any, ...]) -> Scene:
    return draw(*values)


@dataclass(frozen=True, slots=True)
class Section:
    title: str


@dataclass(frozen=True, slots=True)
class Listing:
    """A table in the key, such as a bill of materials. `rows` is called only when it is printed."""

    title: str
    head: tuple[str, ...]
    rows: Callable[[], list[tuple[object, ...]]]


@dataclass(frozen=True, slots=True)
class Mistake:
    """A classic wrong formula for a step, and the note that names it."""

    step: str
    term: Term
    note: str


@dataclass(slots=True)
class Solution:
    """`script` is the key, in order. `shown` names givens that a figure or the wording conveys.

    `branches` are the comparisons that decided which way the problem's code went.
    """

    givens: dict[str, Given] = field(default_factory=dict)
    steps: dict[str, Step] = field(default_factory=dict)
    statement: list[Sentence] = field(default_factory=list)
    assumptions: list[Sentence] = field(default_factory=list)
    figures: list[Illustration] = field(default_factory=list)
    drawings: dict[str, Illustration] = field(default_factory=dict)
    script: list[Step | Section | Sentence | Illustration | Listing] = field(default_factory=list)
    mistakes: list[Mistake] = field(default_factory=list)
    flaws: list[Flaw] = field(default_factory=list)
    shown: set[str] = field(default_factory=set)
    branches: list[Comparison] = field(default_factory=list)

    def __getitem__(self, name: str) -> Any:
        """The value of a given or a step."""
        return (self.steps[name] if name in self.steps else self.givens[name]).value

    def given_values(self) -> dict[str, Any]:
        """All that was left to chance: the givens, and the order of each choice's options."""
        orders = {name: choice.order for name, choice in self.choices().items()}
        return {name: given.value for name, given in self.givens.items()} | orders

    def choices(self) -> dict[str, Choice]:
        return {name: step.method for name, step in self.steps.items() if isinstance(step.method, Choice)}

    def text(self, sentence: Sentence) -> Text:
        return Text(sentence.source, **{**self.givens, **self.steps, **sentence.fields})

    def needed(self, asked: Collection[str]) -> set[str]:
        """The parts `asked`, and the givens and steps that they are worked out from.

        A question may need anything. So may a drawing, unless all of its arguments are givens and steps.
        """
        steps = (self.steps[name] for name in asked if name in self.steps)
        parts: list[object] = [None if isinstance(step.method, Choice | Essay) else step for step in steps]
        for drawing in (self.drawings[name] for name in asked if name in self.drawings):
            parts += drawing.arguments or [None]
        quantities = [part for part in parts if isinstance(part, Quantity)]
        if not asked or len(quantities) < len(parts):
            return {*asked, *self.givens, *self.steps, *(() if asked else self.drawings)}
        return {*asked, *(quantity.name for quantity in ancestry(quantities))}

    def passages(self, asked: Collection[str] = (), *, narrow: bool = True) -> list[list[Sentence]]:
        """The statement and then the assumptions, on a sheet that has the parts `asked`, or on any sheet.

        A passage is a paragraph, a table of givens or one rule. Without `narrow`, `needed_for` is ignored.
        """
        needed = self.needed(asked if narrow else ())

        def is_printed(sentence: Sentence) -> bool:
            if asked and sentence.only_for and not set(sentence.only_for) & set(asked):
                return False
            return not sentence.needed_for or not needed.isdisjoint([*sentence.needed_for, *sentence.tells()])

        passages: list[list[Sentence]] = []
        for sentences in (self.statement, self.assumptions):
            for index, sentence in enumerate(sentences):
                if not index or sentence.apart or sentence.form != sentences[index - 1].form:
                    passages.append([])
                if is_printed(sentence):
                    passages[-1].append(sentence)
        return [passage for passage in passages if passage]

    def paragraphs(self, asked: Collection[str] = ()) -> list[list[Text]]:
        """The words of the `passages`."""
        return [[self.text(sentence) for sentence in passage] for passage in self.passages(asked)]

    def printed(self, asked: Collection[str] = ()) -> set[str]:
        """The givens and steps whose values a sheet tells: one that has the parts `asked`, or the fullest."""
        sentences = [sentence for passage in self.passages(asked) for sentence in passage]
        worded = {name for sentence in (*self.statement, *self.assumptions) for name in sentence.shows}
        told = (sentence.tells() for sentence in sentences if asked or not sentence.only_for)
        return (self.shown - worded if asked else self.shown).union(*told)
