"""A plate with a lug, held by bolts that share a pull equally: its proportions, and its two views."""

import math
from dataclasses import dataclass

from engine.authoring import Text
from engine.drawing.kit import Drawing, Point, View, polar, rectangle_outline

# In bolt diameters: from the plate's middle to the bolts, between bolts, and from a bolt to the edge.
PLATE_REACH, PLATE_PITCH, PLATE_EDGE = 4, 3.5, 2
MOST_HOLES_DRAWN = 36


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


def lug_plan(drawing: Drawing, centre: Point, z: int, caption: Text) -> None:
    """The plate seen from the side of its lug, with every bolt's head."""
    plate = bolted_plate(z, 1)
    view = View.fitting((plate.half_width, plate.half_height), room=(22, 24)).at(centre)
    if z == 1:
        for side in (-1, 1):
            drawing.rectangle(view(side * 2.5, -2), view(side * 3.5, 2), fill="grey")
    else:
        drawing.rectangle(view(-2.4, -0.5), view(2.4, 0.5), fill="grey")
    plate_outline(drawing, view, plate)
    if z <= MOST_HOLES_DRAWN:
        for bolt in plate.centres:
            drawing.bolt_head(view(*bolt), view.length(1))
    else:
        drawing.label(
            view(0, plate.half_height + 3 / view.scale), Text("{z:bolt|bolts} in all", z=z), "above"
        )
    drawing.label((centre[0], view(0, -plate.half_height)[1] - 4), caption, "below")


def lug_section(drawing: Drawing, z: int, sense: int, thickness: float) -> Point:
    """A plate bolted to a base as thick as itself at y = 0, above it (`sense` 1) or below it (-1).

    Gives the point at which its lug is pulled.
    """
    face, back = sense * thickness, -sense * thickness
    base = rectangle_outline((-34, 0), (34, back))
    drawing.hatch(base, slant="\\")
    for level in (0, back):
        drawing.line((-34, level), (34, level))
    for end in (-34, 34):
        drawing.break_line((end, 0), (end, back))
    drawing.section(rectangle_outline((-24, 0), (24, face)))
    for x in (-16, 16) if z > 1 else (0,):
        drawing.bolt((x, face), -90 * sense, 4, 2 * thickness, hole=5.5)
    eye = (0.0, face + sense * 12)
    if z == 1:  # the one bolt takes the lug's place, so a stirrup spans it
        stirrup = [(-14, 0), (-14, 12), (14, 12), (14, 0), (10, 0), (10, 8), (-10, 8), (-10, 0)]
        drawing.polygon([(x, face + sense * y) for x, y in stirrup], fill="grey")
        return eye
    for side in (-1, 1):
        drawing.line((side * 9.6, face), polar(eye, 6, 90 - side * (90 - sense * 17)))
    drawing.arc(eye, 6, sense * 17, sense * 163)
    drawing.hole(eye, 5.5)
    drawing.centre_line((0, back), (0, face + sense * 5))
    return eye
