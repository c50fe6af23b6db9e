"""Workshop drawings of the clamping fixture's plate and bolt."""

import math
from itertools import pairwise

from engine.authoring import Text
from engine.drawing.kit import Drawing, Scene, View, polar, upright
from problem_bank.bolts.figures.plate import (
    LUG,
    MOST_HOLES_DRAWN,
    bolted_plate,
    lug_face,
    lug_places,
    plate_outline,
)
from problem_bank.marks import GENERAL_TOLERANCES, diameter_text
from problem_bank.tables import BOLT_LENGTHS, HEX_BOLTS, THREADS, steel_mass

HOLE_DIAMETERS = 1.1  # the width of a clearance hole, in bolt diameters
# Across flats, head, nut and washer in diameters, for the threads below M5 that the table leaves out.
SMALL_BOLT = {"s": 1.6, "k": 0.7, "m": 0.9, "h_w": 0.2}
_PLATE_STEEL = "S235"


def plate_drawing(z: int, thread: str, l_b: float) -> Scene:
    """The plate, half of the clamped length `l_b` thick, with its lug: from the front and from above."""
    d, thickness = THREADS.rows[thread]["d"], l_b / 2
    plate, hole = bolted_plate(z, d), math.ceil(round(HOLE_DIAMETERS * d, 6))
    width, height = plate.half_width, plate.half_height
    plan = View.fitting(
        (2 * width, 2 * height + thickness + (LUG["height"] + LUG["rim"]) * d), room=(112, 128), standard=True
    )
    right, bottom = plan(width, -height)

    drawing = Drawing()
    plate_outline(drawing, plan, plate)
    drawn = plate.centres if z <= MOST_HOLES_DRAWN else plate.centres[:1]
    for centre in drawn:
        drawing.hole(plan(*centre), plan.length(hole))
    x, y = min(drawn, key=lambda centre: (centre[0], -centre[1]))  # the top left hole
    holes = rf"{z} \times {diameter_text(hole, fit='H13')}"
    drawing.note(polar(plan(x, y), plan.length(hole / 2), 135), (-right - 2, -bottom + 3), holes)
    if plate.is_round:
        sizes = [radius for radius in (plate.reach, width) if radius]
        for index, radius in enumerate(sizes, start=1):
            across = diameter_text(2 * radius)
            drawing.dimension(plan(-radius, 0), plan(radius, 0), across, y=bottom - 2 - 8 * index)
    else:
        rows = sorted({level for _, level in plate.centres})
        drawing.dimension(
            plan(-plate.reach, rows[0]), plan(plate.reach, rows[0]), 2 * plate.reach, y=bottom - 10
        )
        drawing.dimension(plan(-width, -height), plan(width, -height), 2 * width, y=bottom - 18)
        if pitches := [upper - lower for lower, upper in pairwise(rows)]:
            drawing.dimension_chain([plan(plate.reach, row) for row in rows], pitches, x=right + 10)
        drawing.dimension(plan(width, -height), plan(width, height), 2 * height, x=right + 18)

    front = plan.at((0, -bottom + 12))
    drawing.rectangle(front(-width, 0), front(width, thickness))
    for x in {round(x, 6) for x, _ in drawn}:
        for side in (-1, 1):
            drawing.line(front(x + side * hole / 2, 0), front(x + side * hole / 2, thickness), pen="hidden")
        drawing.centre_line(front(x, 0), front(x, thickness), overhang=1.5)
    drawing.dimension(front(width, thickness), front(width, 0), thickness, x=right + 10)
    _draw_lugs(drawing, plan, front.at(front(0, thickness)), z, d)

    area = (math.pi if plate.is_round else 4) * width * height - z * math.pi * hole**2 / 4
    mass = steel_mass(area * thickness + len(lug_places(z)) * _lug_volume(d))
    drawing.frame(
        Text("Plate"), material=_PLATE_STEEL, scale=plan, quantity=1, mass=mass,
        tolerance=GENERAL_TOLERANCES, roughness=12.5,
        notes=[Text("Machine the underside to Ra 3.2, and drill the holes, after welding.")],
    )  # fmt: skip
    return drawing.scene()


def lug_throat(d: float) -> int:
    """The throat of the lug's two fillet welds, within the usual 3 to 12 mm."""
    return min(max(3, round(d / 2)), 12)


def _draw_lugs(drawing: Drawing, plan: View, front: View, z: int, d: float) -> None:
    """Draw the lugs in both views, welded and dimensioned. `front` has its origin on the plate's face."""
    foot, thickness, height, rim, hole = (share * d for share in LUG.values())
    throat, half = lug_throat(d), foot / 2
    leg = throat * math.sqrt(2)
    for y in (place * d for place in lug_places(z)):
        drawing.rectangle(plan(-half, y - thickness / 2), plan(half, y + thickness / 2))
        for x in (-hole / 2, hole / 2):
            drawing.line(plan(x, y - thickness / 2), plan(x, y + thickness / 2), pen="hidden")
        for level in (y - (thickness + leg) / 2, y + (thickness + leg) / 2):
            drawing.weld_bead(plan(-half, level), plan(half, level), plan.length(leg))
    if z == 1:
        drawing.dimension(plan(-half, -y), plan(-half, y), 2 * y, x=plan(-6 * d, 0)[0] - 7)
    beside = plan(-bolted_plate(z, d).half_width, 0)[0] - (15 if z == 1 else 7)
    lowest = lug_places(z)[0] * d
    edges = plan(-half, lowest + thickness / 2), plan(-half, lowest - thickness / 2)
    drawing.dimension(*edges, thickness, x=beside)

    eye = lug_face(drawing, front(0, 0), front.length(d), 1)
    drawing.weld_bead(front(-half, leg / 2), front(half, leg / 2), front.length(leg))
    top, side = front(0, height + rim)[1], front(half, 0)[0]
    drawing.dimension(front(-half, 0), front(half, 0), foot, y=top + 6)
    drawing.dimension(front(half, 0), eye, height, x=front(bolted_plate(z, d).half_width, 0)[0] + 10)
    drawing.note(polar(eye, front.length(rim), 50), (side + 4, top + 1), rf"\mathrm{{R}}{rim:g}")
    bore = diameter_text(hole, fit="H11")
    drawing.note(polar(eye, front.length(hole / 2), 140), (-side - 4, top + 2), bore)
    seam = front(-0.8 * half, leg / 2)
    drawing.weld_symbol(seam, (-side - 7, seam[1] + 5.5), throat, both_sides=True)


def _lug_volume(d: float) -> float:
    """The volume of a lug, which is taken as a trapezium under a half disc."""
    foot, thickness, height, rim, hole = (share * d for share in LUG.values())
    return thickness * ((foot / 2 + rim) * height + math.pi * (rim**2 / 2 - hole**2 / 4))


def _hexagon_sizes(thread: str) -> dict[str, float]:
    """The width across flats `s`, and the heights `k`, `m` and `h_w` of the head, nut and washer."""
    if thread in HEX_BOLTS.rows:
        return dict(HEX_BOLTS.rows[thread])
    return {name: round(share * THREADS.rows[thread]["d"], 1) for name, share in SMALL_BOLT.items()}


def bolt_length(thread: str, l_b: float) -> float:
    """The shortest standard length that stands two pitches out of its nut, or else a multiple of 20."""
    sizes = _hexagon_sizes(thread)
    needed = round(l_b + sizes["h_w"] + sizes["m"] + 2 * THREADS.rows[thread]["P"], 6)
    return next((size for size in BOLT_LENGTHS.sizes if size >= needed), 20 * math.ceil(needed / 20))


def bolt_drawing(z: int, thread: str, bolt_class: str, l_b: float) -> Scene:
    """The bolt from the side and from its head. The thread runs one diameter into the clamped parts."""
    sizes, length = _hexagon_sizes(thread), bolt_length(thread, l_b)
    d, core, flats, head = THREADS.rows[thread]["d"], THREADS.rows[thread]["d_3"], sizes["s"], sizes["k"]
    corner, threaded = flats / math.sqrt(3), min(length, math.ceil(length - l_b + d))
    view = View.fitting((head + length + flats, 2 * corner), room=(126, 50), standard=True)
    top, chamfer, start = view.length(corner), (d - core) / 2, length - threaded

    drawing = Drawing()
    _bolt_head_side(drawing, view, head, flats)
    flank = [(0, d / 2), (length - chamfer, d / 2), (length, core / 2)]
    drawing.line(*(view(x, y) for x, y in flank), *(view(x, -y) for x, y in reversed(flank)))
    for x in (start, length - chamfer):
        drawing.line(view(x, -d / 2), view(x, d / 2))
    for side in (-1, 1):
        drawing.line(view(start, side * core / 2), view(length, side * core / 2), pen="thin")
    drawing.centre_line(view(-head, 0), view(length, 0))
    end = view(length, -core / 2)
    drawing.dimension(view(start, -d / 2), end, threaded, y=-top - 7)
    drawing.dimension(view(0, -corner), end, length, y=-top - 15)
    drawing.dimension(view(0, -corner), view(-head, -flats / 2), head, y=-top - 15)
    crests = view(length - chamfer, -d / 2), view(length - chamfer, d / 2)
    drawing.dimension(*crests, upright(f"{thread}-6g"), x=end[0] + 9)

    # First-angle projection: the head, seen from the left, stands on the right.
    face = view.at((end[0] + 19 + view.length(flats / 2), 0))
    drawing.polygon([polar(face(0, 0), top, angle) for angle in range(30, 390, 60)])
    drawing.circle(face(0, 0), face.length(flats / 2))
    drawing.centre_mark(face(0, 0), top)
    drawing.dimension(face(-flats / 2, -corner / 2), face(flats / 2, -corner / 2), flats, y=-top - 15)

    title = Text("Hexagon bolt {thread} × {length}", thread=thread, length=length)
    drawing.frame(
        title, material=bolt_class, scale=view, quantity=z, tolerance=GENERAL_TOLERANCES, roughness=6.3,
        notes=[Text("Chamfer the end at 45°, down to the root of the thread.")],
    )  # fmt: skip
    return drawing.scene()


def _bolt_head_side(drawing: Drawing, view: View, head: float, flats: float) -> None:
    """A head across its corners, bearing on x = 0, with the arcs that its 30° chamfer leaves."""
    corner = flats / math.sqrt(3)
    shoulder = -head + (corner - flats / 2) * math.tan(math.radians(30))
    flank = [(0, corner), (shoulder, corner), (-head, flats / 2)]
    drawing.polygon([view(x, y) for x, y in flank] + [view(x, -y) for x, y in reversed(flank)])
    for side in (-1, 1):
        drawing.line(view(0, side * corner / 2), view(shoulder, side * corner / 2))
    bulge = shoulder - 4 * (shoulder + head) / 3  # a Bézier curve reaches three quarters of the way
    for low, high in pairwise((-corner, -corner / 2, corner / 2, corner)):
        third = (high - low) / 3
        drawing.curve(
            view(shoulder, low), (view(bulge, low + third), view(bulge, high - third), view(shoulder, high))
        )
