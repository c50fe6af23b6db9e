"""A plate with a lug, held by bolts that share a pull equally: its proportions, and its two views."""

import math
from dataclasses import dataclass

from engine.authoring import Text
from engine.drawing.kit import Drawing, Point, View, polar, rectangle_outline

# In bolt diameters: from the plate's middle to the bolts, between bolts, and from a bolt to the edge.
PLATE_REACH, PLATE_PITCH, PLATE_EDGE = 4, 3.5, 2
# In bolt diameters: the lug's foot and thickness, and its eye's height above the plate, rim and hole.
LUG = {"foot": 5, "thickness": 1.5, "height": 3, "rim": 2, "hole": 1.5}
MOST_HOLES_DRAWN = 36
_BOLT = 2.9  # a bolt's diameter on paper, in the sheet's section


@dataclass(frozen=True, slots=True)
class BoltedPlate:
    """Sizes in mm, from the plate's middle. `reach` is the x of the outermost bolt."""

    centres: tuple[Point, ...]
    reach: float
    half_width: float
    half_height: float
    is_round: bool


def bolted_plate(z: int, d: float) -> BoltedPlate:
    """A rectangle with two rows for an even `z` up to 12, or else a disc with a bolt circle."""
    reach, pitch, edge = PLATE_REACH * d, PLATE_PITCH * d, PLATE_EDGE * d
    if z % 2 == 0 and z <= 12:
        top = pitch * (z // 2 - 1) / 2
        centres = tuple((x, pitch * row - top) for x in (-reach, reach) for row in range(z // 2))
        return BoltedPlate(centres, reach, reach + edge, top + edge, is_round=False)
    if z == 1:
        return BoltedPlate(((0, 0),), 0, reach + edge, reach + edge, is_round=True)
    reach = max(reach, math.ceil(pitch / (2 * math.sin(math.pi / z))))
    centres = tuple(polar((0, 0), reach, 360 * index / z) for index in range(z))
    return BoltedPlate(centres, reach, reach + edge, reach + edge, is_round=True)


def plate_outline(drawing: Drawing, view: View, plate: BoltedPlate) -> None:
    """The plate from above with its centre lines, and without its holes."""
    width, height = plate.half_width, plate.half_height
    if plate.is_round:
        drawing.circle(view(0, 0), view.length(width))
    else:
        drawing.rectangle(view(-width, -height), view(width, height))
    if plate.is_round and plate.reach:
        drawing.circle(view(0, 0), view.length(plate.reach), pen="centre")
    drawing.centre_line(view(-width, 0), view(width, 0))
    drawing.centre_line(view(0, -height), view(0, height))


def lug_places(z: int) -> tuple[float, ...]:
    """The y of each lug, in bolt diameters. A single bolt takes the middle, and gets a lug on each side."""
    return (-3.5, 3.5) if z == 1 else (0,)


def lug_face(drawing: Drawing, foot: Point, d: float, sense: int) -> Point:
    """A lug that stands on `foot` (`sense` 1) or hangs from it (-1), for bolts `d` wide on paper.

    Gives the centre of its eye.
    """
    (x, y), half, height, rim = foot, LUG["foot"] * d / 2, LUG["height"] * d, LUG["rim"] * d
    eye = (x, y + sense * height)
    touch = math.degrees(math.acos(rim / math.hypot(half, height)) - math.atan2(height, half))
    rim_points = [polar(eye, rim, sense * (touch + (180 - 2 * touch) * step / 24)) for step in range(25)]
    drawing.polygon([(x + half, y), *rim_points, (x - half, y)], fill="white")
    drawing.hole(eye, LUG["hole"] * d)
    return eye


def lug_plan(drawing: Drawing, centre: Point, z: int, caption: Text) -> None:
    """The plate seen from the side of its lug, with every bolt's head."""
    plate = bolted_plate(z, 1)
    view = View.fitting((plate.half_width, plate.half_height), room=(15, 17)).at(centre)
    for y in lug_places(z):
        along, across = LUG["foot"] / 2, LUG["thickness"] / 2
        drawing.rectangle(view(-along, y - across), view(along, y + across), fill="grey")
    plate_outline(drawing, view, plate)
    if z <= MOST_HOLES_DRAWN:
        for bolt in plate.centres:
            drawing.bolt_head(view(*bolt), view.length(1))
    else:
        drawing.label(
            view(0, plate.half_height + 3 / view.scale), Text("{z:bolt|bolts} in all", z=z), "above"
        )
    drawing.label((centre[0], view(0, -plate.half_height)[1] - 2.7), caption, "below")


def lug_section(drawing: Drawing, z: int, sense: int, thickness: float) -> Point:
    """A plate bolted to a base as thick as itself at y = 0, above it (`sense` 1) or below it (-1).

    Gives the point at which its lug is pulled.
    """
    face, back, plate = sense * thickness, -sense * thickness, bolted_plate(z, 1)
    places = [(x * PLATE_REACH * _BOLT / (plate.reach or 1), y) for x, y in plate.centres]
    if z % 2 and z <= 7:  # no bolt lies opposite the one that is cut, but others show behind the cut
        for x in (x for x, y in places if y > 0):
            drawing.bolt((x, face), -90 * sense, _BOLT, 2 * thickness)
    edge = (PLATE_REACH + PLATE_EDGE) * _BOLT
    base = rectangle_outline((-edge - 4.6, 0), (edge + 4.6, back))
    drawing.polygon(base, pen="none", fill="white")
    drawing.hatch(base, slant="\\", spacing=1.6)
    drawing.line(*base[:2])
    drawing.line(*base[2:])
    drawing.break_line(base[1], base[2])
    drawing.break_line(base[0], base[3])
    eye = lug_face(drawing, (0, face), _BOLT, sense)
    drawing.section(rectangle_outline((-edge, 0), (edge, face)), spacing=1.6)
    outermost = max(x for x, _ in places)
    for x in (outermost,) if z % 2 else (-outermost, outermost):
        drawing.bolt((x, face), -90 * sense, _BOLT, 2 * thickness, hole=1.35 * _BOLT)
    return eye
