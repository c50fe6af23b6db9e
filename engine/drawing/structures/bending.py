"""A straight beam of constant stiffness, solved by Macaulay's method so that its diagrams can be drawn."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from engine.drawing.canvas import check_word
from engine.drawing.lettering import Content
from engine.errors import AuthorError


class Support(NamedTuple):
    """A pin, a roller or a clamp, so far from the beam's left end. `name` is lettered beside it."""

    at: float
    kind: Literal["pin", "roller", "clamp"]
    name: str = ""


class PointLoad(NamedTuple):
    """A force across a beam, positive downwards. With no `label`, it is lettered with its magnitude."""

    at: float
    value: float
    label: Content | None = None


class Couple(NamedTuple):
    """A moment that is applied to a beam, positive anticlockwise."""

    at: float
    value: float
    label: Content | None = None


class DistributedLoad(NamedTuple):
    """A load for each unit of length, positive downwards. With an `end_value`, it varies linearly."""

    start: float
    end: float
    value: float
    label: Content | None = None
    end_value: float | None = None

    @property
    def values(self) -> tuple[float, float]:
        """The load at its start and at its end."""
        return self.value, self.value if self.end_value is None else self.end_value


Load = PointLoad | Couple | DistributedLoad


class _Bracket(NamedTuple):
    """The bending moment factor·(x − start)^power / power!, which acts from `start` onwards."""

    factor: float
    start: float
    power: int

    def integral(self, x: float, times: int) -> float:
        """Its value when integrated so many times; a negative number differentiates it."""
        power = self.power + times
        if power < 0 or x < self.start:
            return 0.0
        return float(self.factor * (x - self.start) ** power / math.factorial(power))


@dataclass(frozen=True)
class Beam:
    """A beam on supports and under loads, in any consistent units, such as m, kN and kN/m.

    It finds its own reactions. A sagging moment is positive, and so is a shear force that turns the piece
    on which it acts clockwise.
    """

    length: float
    supports: Sequence[Support]
    loads: Sequence[Load]

    def __post_init__(self) -> None:
        if not self.length > 0:
            raise AuthorError("figure", f"a beam cannot be {self.length} long", "Give a positive length.")
        for support in self.supports:
            check_word(support.kind, ("pin", "roller", "clamp"), "beam's support")
        for load in self.loads:
            if isinstance(load, DistributedLoad) and not load.start < load.end:
                raise AuthorError("figure", "a distributed load ends before it starts", "Swap its ends.")
        for x in self.stations:
            if not 0 <= x <= self.length * (1 + 1e-9):
                cure = f"Place supports and loads from 0 to {self.length:g}."
                raise AuthorError("figure", f"{x:g} is not on the beam", cure)

    @cached_property
    def stations(self) -> list[float]:
        """The ends, and each place where a support stands or a load acts, starts or stops."""
        places = {0.0, self.length, *(support.at for support in self.supports)}
        for load in self.loads:
            places |= {load.start, load.end} if isinstance(load, DistributedLoad) else {load.at}
        return sorted(places)

    def moment(self, x: float, *, left: bool = False) -> float:
        """The bending moment just to the right of `x`, or just to its `left`."""
        return self._integral(x, 0, left)

    def shear(self, x: float, *, left: bool = False) -> float:
        """The shear force just to the right of `x`, or just to its `left`."""
        return self._integral(x, -1, left)

    def deflection(self, x: float) -> float:
        """The deflection at `x`, positive downwards, times the stiffness E·I."""
        return -self._integral(x, 2, False)

    def _integral(self, x: float, times: int, left: bool) -> float:
        """Terms that cancel on paper give a true zero, which a diagram would otherwise magnify."""
        terms = [each.integral(x, times) for each in self._brackets if not (left and each.start == x)]
        total = sum(terms)
        return total if abs(total) > self._noise * self.length**times else 0.0

    @cached_property
    def _noise(self) -> float:
        return 1e-12 * max(abs(each.factor) * self.length**each.power for each in self._brackets)

    def _load_brackets(self) -> Iterator[_Bracket]:
        for load in self.loads:
            if isinstance(load, DistributedLoad):
                first, last = load.values
                slope = (last - first) / (load.end - load.start)
                yield from (_Bracket(-first, load.start, 2), _Bracket(-slope, load.start, 3))
                yield from (_Bracket(last, load.end, 2), _Bracket(slope, load.end, 3))
            else:
                yield _Bracket(-load.value, load.at, 1 if isinstance(load, PointLoad) else 0)

    @cached_property
    def _brackets(self) -> list[_Bracket]:
        """The loads, the reactions, and the slope and deflection at 0 as brackets of negative power."""
        clamps = [support.at for support in self.supports if support.kind == "clamp"]
        held = [support.at for support in self.supports]
        if len(set(held)) < len(held) or len(held) + len(clamps) < 2:
            cure = "Give it a clamp or two supports, and no two at one place."
            raise AuthorError("figure", "the beam's reactions cannot be found", cure)
        unknowns = [_Bracket(1, x, 1) for x in held] + [_Bracket(1, x, 0) for x in clamps]
        unknowns += [_Bracket(1, 0, -1), _Bracket(1, 0, -2)]
        # No shear and no moment past the far end, no deflection at a support, and no slope at a clamp.
        end = self.stations[-1]
        zeros = [(end, -1), (end, 0), *((x, 2) for x in held), *((x, 1) for x in clamps)]
        loads = list(self._load_brackets())
        factors = np.linalg.solve(
            [[unknown.integral(*zero) for unknown in unknowns] for zero in zeros],
            [-sum(load.integral(*zero) for load in loads) for zero in zeros],
        )
        found = zip(unknowns, factors.tolist(), strict=True)
        return loads + [unknown._replace(factor=factor) for unknown, factor in found]
