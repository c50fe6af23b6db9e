"""Steps that are put as questions: a choice among options, and one that is answered in words."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from string import ascii_uppercase
from typing import Any

from engine.errors import AuthorError
from engine.language.text import OwnWords, Text, pieces
from engine.problems.methods import EXACT, Arithmetic
from engine.problems.quantities import Quantity
from engine.problems.ranges import Dice

MOST_OPTIONS = 12
# The value of a question that has no key to be compared with.
NO_KEY = ""


def _quantities(texts: Iterable[Text]) -> dict[str, Quantity]:
    fields = (field for text in texts for field in text.fields.values())
    return {field.name: field for field in fields if isinstance(field, Quantity)}


@dataclass(frozen=True, slots=True)
class Choice:
    """`options` stand as on the sheet, and `right` has the sources of the right ones.

    An option is known by its source, so a sheet keeps its order when a key is corrected.
    """

    options: tuple[Text, ...]
    right: frozenset[str]
    several: bool

    @property
    def inputs(self) -> dict[str, Quantity]:
        return _quantities(self.options)

    @property
    def order(self) -> tuple[str, ...]:
        return tuple(option.source for option in self.options)

    @property
    def lettered(self) -> dict[str, Text]:
        return dict(zip(ascii_uppercase, self.options, strict=False))

    def value(self, inputs: Mapping[str, Any], unit: str, arithmetic: Arithmetic = EXACT) -> Any:
        """The right letters, such as AC."""
        return "".join(letter for letter, option in self.lettered.items() if option.source in self.right)

    def in_order(self, order: Sequence[str]) -> "Choice":
        """As a sheet has it. If that sheet has other options, no letter can be called right."""
        by_source = dict(zip(self.order, self.options, strict=True))
        if by_source.keys() != set(order):
            return Choice(self.options, frozenset(), self.several)
        return Choice(tuple(by_source[source] for source in order), self.right, self.several)

    def order_in_turn(self, dice: Dice, turn: int) -> tuple[str, ...]:
        """With the same dice, as many turns as there are options make each letter right equally often."""
        places = dice.shuffled(range(len(self.options)))
        chosen = {places[(turn + index) % len(places)] for index in range(len(self.right))}
        right = [source for source in self.order if source in self.right]
        wrong = [source for source in self.order if source not in self.right]
        return tuple((right if place in chosen else wrong).pop() for place in range(len(places)))

    def prints_twice(self) -> bool:
        """Whether the values in two options make them read the same."""
        return len(set(map(_printed, self.options))) < len(self.options)


@dataclass(frozen=True, slots=True)
class Essay:
    """`answer` is for the key, and for the instructor who marks it."""

    answer: Text

    @property
    def inputs(self) -> dict[str, Quantity]:
        return _quantities([self.answer])

    def value(self, inputs: Mapping[str, Any], unit: str, arithmetic: Arithmetic = EXACT) -> Any:
        return NO_KEY


def _printed(option: Text) -> str:
    if isinstance(option.source, OwnWords):
        return option.source
    filled = ((option.fields[c] if kind == "field" else c, style) for kind, c, style in pieces(option.source))
    return "".join(
        each.shown(style).content if isinstance(each, Quantity) else str(each) for each, style in filled
    )


def check_options(right: Sequence[str], wrong: Sequence[str]) -> None:
    """Refuse a choice that cannot be answered fairly."""
    if not right:
        raise AuthorError("", "no option is right", "Give the right one as `right`, or a list of several.")
    if not wrong:
        raise AuthorError("", "no option is wrong", "List at least one as `wrong`.")
    if (count := len(right) + len(wrong)) > MOST_OPTIONS:
        raise AuthorError("", f"it has {count} options", f"Give at most {MOST_OPTIONS}.")
    seen = set()
    for option in (*right, *wrong):
        if not (bare := " ".join(option.split()).removesuffix(".")):
            raise AuthorError("", "an option is empty", "Write it, or remove it.")
        # Capitals tell 5 mPa from 5 MPa, but make no other phrase of "a thin tube" or "yes".
        is_word = len(bare) > 2 and bare.isalpha() and bare.istitle()
        bare = bare.casefold() if is_word or re.fullmatch(r"[^\W\d_]+(?: [^\W\d_]+)+", bare) else bare
        if bare in seen:
            cure = "List it once, as right or wrong."
            raise AuthorError("", f"the option '{option[:60]}' comes twice", cure)
        seen.add(bare)
