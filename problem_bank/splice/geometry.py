"""The splice's parts in their true sizes, in mm, and whether they fit together.

x runs along the beam from the middle of the joint, y across the flanges, and z up from the beam's axis.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from problem_bank.splice.givens import GAP
from problem_bank.tables import HEX_BOLTS, THREADS

THICK_WASHER = 8  # DIN 7989
# DIN 127 B, pressed flat: thickness and outer diameter.
SPRING_WASHERS = {"M12": (2.5, 21.1), "M16": (3.5, 27.4), "M20": (4, 33.6), "M24": (5, 40), "M27": (5, 43)}
CLEARANCE = 2  # the least room between a bolt's head, nut or shank and a part that it should not touch


class Profile(NamedTuple):
    """A rolled I-section, whose web is straight over the depth `d`."""

    h: float
    b: float
    t_w: float
    t_f: float
    d: float

    @property
    def r(self) -> float:
        """The radius of the root fillets."""
        return (self.h - self.d) / 2 - self.t_f


class BoltPiece(NamedTuple):
    """A head, shank, washer or nut: where it starts and ends, from under the head, and its outer radius."""

    start: float
    end: float
    radius: float


@dataclass(frozen=True)
class BoltSet:
    """A bolt through plates that are `grip` thick, with one thin washer unless it has `thick_washers`."""

    size: str
    length: float
    thread: float
    grip: float
    thick_washers: int

    @property
    def head(self) -> BoltPiece:
        sizes = HEX_BOLTS.rows[self.size]
        return BoltPiece(-sizes["k"], 0, sizes["s"] / math.sqrt(3))

    @property
    def shank(self) -> BoltPiece:
        return BoltPiece(0, self.length, THREADS.rows[self.size]["d"] / 2)

    @property
    def washers(self) -> list[BoltPiece]:
        sizes = HEX_BOLTS.rows[self.size]
        thickness = THICK_WASHER if self.thick_washers else sizes["h_w"]
        starts = (self.grip + index * thickness for index in range(self.thick_washers or 1))
        return [BoltPiece(start, start + thickness, sizes["d_w"] / 2) for start in starts]

    @property
    def spring_washer(self) -> BoltPiece:
        start, (thickness, diameter) = self.washers[-1].end, SPRING_WASHERS[self.size]
        return BoltPiece(start, start + thickness, diameter / 2)

    @property
    def nut(self) -> BoltPiece:
        start = self.spring_washer.end
        return BoltPiece(start, start + HEX_BOLTS.rows[self.size]["m"], self.head.radius)


@dataclass(frozen=True)
class CoverPlate:
    """A plate of `mass` kg, with so many `columns` of holes on each side of the joint."""

    length: float
    width: float
    thickness: float
    mass: float
    bolt: BoltSet
    hole: float
    columns: int
    pitch: float
    rows: int
    spacing: float

    @property
    def holes(self) -> int:
        return 2 * self.columns * self.rows

    @property
    def along(self) -> list[float]:
        """The holes' distances along the beam from the middle of the joint, in rising order."""
        right = [GAP / 2 + 2 * self.hole + column * self.pitch for column in range(self.columns)]
        return [-x for x in reversed(right)] + right

    @property
    def across(self) -> list[float]:
        """The holes' distances from the plate's long axis, in rising order."""
        return [(row - (self.rows - 1) / 2) * self.spacing for row in range(self.rows)]


def clashes(beam: Profile, flange: CoverPlate, web: CoverPlate) -> Iterator[str]:
    """Why the splice cannot be put together with the flange bolts' heads inside and their nuts outside."""
    head, washer, line = flange.bolt.head, web.bolt.washers[0], flange.spacing / 2
    inner_side, underside = line - head.radius, beam.h / 2 - beam.t_f + head.start
    if inner_side < beam.t_w / 2 + beam.r:
        yield "a flange bolt's head sits on the beam's root fillet"
    if line + head.radius > beam.b / 2 or line + flange.bolt.washers[0].radius > flange.width / 2:
        yield "a flange bolt's head or washer overhangs the edge"
    if max(inner_side - web.bolt.grip / 2, underside - web.width / 2) < CLEARANCE:
        yield "a flange bolt's head meets the web plate"
    # The washer is a web bolt's widest piece, and the end of its shank reaches furthest from the web.
    gaps = (
        min(abs(x - other) for x in flange.along for other in web.along) - head.radius - washer.radius,
        inner_side - (web.bolt.length - web.bolt.grip / 2),
        underside - (web.across[-1] + washer.radius),
    )
    if max(gaps) < CLEARANCE:
        yield "a flange bolt meets a web bolt"
    if web.rows > 1 and web.spacing < 2 * washer.radius + CLEARANCE:
        yield "the washers of the web bolts touch each other"
    if 2 * underside < flange.bolt.length + CLEARANCE:
        yield "a flange bolt is too long to be put in from between the flanges"
