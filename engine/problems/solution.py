"""One variant of a problem, solved: its statement, figures, givens and steps."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any

from engine.drawing.scene import Scene
from engine.formulas.terms import Comparison, Term
from engine.language.text import Text, pieces
from engine.problems.quantities import Given, Quantity
from engine.problems.steps import Step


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
    def excuse(self) -> str:
        """Why a sheet has this flaw all the same."""
        return "in nearly every draw" if self.unavoidable else "with the givens that are fixed"


@dataclass(frozen=True, slots=True)
class Sentence:
    """Words whose fields name givens and steps. `place` is the author's file and line."""

    source: str
    fields: dict[str, object]
    place: tuple[str, int]
    apart: bool = False
    only_for: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Illustration:
    """A figure that is drawn only when it is printed. One in the key has a name, by which it is asked."""

    source: Callable[..., Scene] | Path
    arguments: tuple[Any, ...]
    name: str = ""
    description: str = ""
    place: tuple[str, int] = ("", 0)

    def content(self) -> Scene | Path:
        if isinstance(self.source, Path):
            return self.source
        values = tuple(value.value if isinstance(value, Quantity) else value for value in self.arguments)
        try:
            hash(values)
        except TypeError:
            return self.source(*values)
        return _drawn(self.source, values)


@lru_cache(maxsize=256)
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
        return {name: given.value for name, given in self.givens.items()}

    def text(self, sentence: Sentence) -> Text:
        return Text(sentence.source, **{**self.givens, **self.steps, **sentence.fields})

    def paragraphs(self, asked: Collection[str] = ()) -> list[list[Text]]:
        """The statement, and then the assumptions: all of them, or those that the steps `asked` need."""
        paragraphs: list[list[Text]] = []
        needed = [
            rule
            for rule in self.assumptions
            if not (asked and rule.only_for) or set(rule.only_for) & set(asked)
        ]
        for sentences in (self.statement, needed):
            for index, sentence in enumerate(sentences):
                if index == 0 or sentence.apart:
                    paragraphs.append([])
                paragraphs[-1].append(self.text(sentence))
        return paragraphs

    def printed(self) -> set[str]:
        """The givens and steps whose values the sheet tells."""
        return self.shown | {
            name
            for sentence in (*self.statement, *self.assumptions)
            for kind, name, style in pieces(sentence.source)
            if kind == "field" and style != "symbol" and not sentence.only_for
        }
