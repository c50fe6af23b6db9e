"""A bolt with its washers and nut, in the sizes that the bill of materials gives them."""

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise

from engine.authoring import Text
from engine.drawing.kit import Drawing, Point, View, polar
from problem_bank.splice.geometry import BoltPiece, BoltSet
from problem_bank.tables import THREADS

# A real point on paper: so far along a bolt from under its head, and so far to the left of its axis.
Axis = Callable[[float, float], Point]


def bolt_axis(view: View, seat: Point, angle: float) -> Axis:
    """The coordinates of a bolt whose head bears on the real point `seat`."""
    return lambda along, across: view(*polar(polar(seat, along, angle), across, angle + 90))


def draw_bolt_side(drawing: Drawing, axis: Axis, bolt: BoltSet) -> None:
    """What stands out of the plates, in thin lines, since it is small at the scale of the whole splice."""
    tip = bolt.shank._replace(start=bolt.grip)
    for piece in (tip, bolt.head, *bolt.washers, bolt.spring_washer, bolt.nut):
        drawing.polygon(_outline(axis, piece), pen="thin", fill="white")
    drawing.centre_line(axis(bolt.head.start, 0), axis(bolt.length, 0), overhang=0.8)


def draw_bolt_end(drawing: Drawing, view: View, at: Point, bolt: BoltSet, *, nut: bool) -> None:
    """A bolt along its axis, seen from its head or from its `nut`."""
    centre, radius = view(*at), view.length(bolt.head.radius)
    if nut:
        drawing.circle(centre, view.length(bolt.washers[0].radius), pen="thin", fill="white")
    drawing.polygon([polar(centre, radius, angle) for angle in range(0, 360, 60)], pen="thin", fill="white")
    if nut:
        drawing.circle(centre, view.length(bolt.shank.radius), pen="thin")
    else:
        drawing.centre_mark(centre, radius / 2)


def bolt_detail(
    letter: str, bolt: BoltSet, plates: Sequence[float], hole: float, angle: float, first_item: int
) -> Drawing:
    """A section along one bolt through the `plates`, with its length, its thread and its four items."""
    overall = bolt.length - bolt.head.start
    view = View(1 / next((n for n in (2, 2.5, 4, 5) if overall / n <= (48 if angle == 90 else 40)), 10))
    axis, drawing = bolt_axis(view, (0, 0), angle), Drawing()
    reach = bolt.washers[0].radius + 2.5 / view.scale
    for index, (near, far) in enumerate(pairwise(accumulate(plates, initial=0.0))):
        for side in (-1, 1):
            cut = [axis(near, side * reach), axis(near, side * hole / 2)]
            cut += [axis(far, side * hole / 2), axis(far, side * reach)]
            drawing.hatch(cut, slant=45 + 90 * index, spacing=1.2)
            drawing.line(*cut)
    for side in (-1, 1):
        drawing.break_line(axis(0, side * reach), axis(bolt.grip, side * reach))

    radius, core = bolt.shank.radius, THREADS.rows[bolt.size]["d_3"] / 2
    plain = bolt.length - bolt.thread
    drawing.polygon(_outline(axis, bolt.shank), fill="white")
    drawing.line(axis(plain, -radius), axis(plain, radius))
    for side in (-1, 1):
        drawing.line(axis(plain, side * core), axis(bolt.length, side * core), pen="thin")
    spring, nut, washer = bolt.spring_washer, bolt.nut, bolt.washers[0]
    for piece in (bolt.head, *bolt.washers, spring, nut):
        drawing.polygon(_outline(axis, piece), fill="white")
    drawing.line(axis(spring.start, -radius / 2), axis(spring.end, 0))  # its split
    for piece in (bolt.head, nut):
        for edge in (-piece.radius / 2, piece.radius / 2):
            drawing.line(axis(piece.start, edge), axis(piece.end, edge))
    drawing.centre_line(axis(bolt.head.start, 0), axis(bolt.length, 0), overhang=1.5)

    tip, beyond = axis(bolt.length, radius), view.length(reach - radius)
    drawing.dimension(axis(plain, radius), tip, bolt.thread, offset=beyond + (3 if angle == 90 else 6))
    drawing.dimension(axis(0, radius), tip, bolt.length, offset=beyond + (9 if angle == 90 else 12))
    # The bill lists the bolt, the nut, the plain washer and the spring washer, in this order.
    items = ((bolt.head, 0), (washer, 2), (spring, 3), (nut, 1))
    middle = (spring.start + spring.end) / 2
    places = (bolt.head.start / 2, *(middle + step * 7 / view.scale for step in (-0.6, 0.4, 1.4)))
    for (piece, item), along in zip(items, places, strict=True):
        target = axis((piece.start + piece.end) / 2, -0.8 * piece.radius)
        drawing.balloon(target, axis(along, -reach - 6 / view.scale), first_item + item)
    left, _, right, top = drawing.bounds()
    title = Text("Detail {letter} ({paper}:{real})", letter=letter, paper=1, real=1 / view.scale)
    if angle == 90:
        drawing.label(((left + right) / 2, top + 1), title, "above")
    else:
        drawing.label((left - 2, 0), title, "left")
    return drawing


def _outline(axis: Axis, piece: BoltPiece) -> list[Point]:
    start, end, radius = piece
    return [axis(start, -radius), axis(end, -radius), axis(end, radius), axis(start, radius)]
