"""What keeps an exam's groups apart: a student who copies from another group must not earn by it."""

from collections.abc import Iterable, Sequence
from string import ascii_uppercase
from typing import NamedTuple

from generator.record.kinds import keyed, kind_of
from generator.record.model import FrozenProblem, Part

# Keys so many tolerances apart share no answer that is right for both, however it is rounded.
_APART = 2.5


class Group(NamedTuple):
    letter: str

    @property
    def turn(self) -> int:
        """Its place among the groups, from 0."""
        return ascii_uppercase.index(self.letter)


def first_groups(count: int) -> list[Group]:
    return [Group(letter) for letter in ascii_uppercase[:count]]


def _share_an_answer(part: Part, one: object, other: object) -> bool:
    if not (kind_of(part).tolerant and isinstance(one, int | float) and isinstance(other, int | float)):
        return one == other
    return part.tolerance.miss(one, other) <= _APART * part.tolerance.around(max(abs(one), abs(other)))


def shared_parts(dealt: FrozenProblem, parts: Sequence[Part], others: Iterable[FrozenProblem]) -> list[Part]:
    """The parts that one of the `others` answers alike, once for each that does."""
    return [
        part
        for other in others
        if other.id == dealt.id
        for part in keyed(parts)
        if part.step in dealt.steps and part.step in other.steps
        if _share_an_answer(part, dealt.steps[part.step].value, other.steps[part.step].value)
    ]
