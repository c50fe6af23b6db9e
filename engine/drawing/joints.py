"""Bolts, holes and fillet welds."""

import math

from engine.drawing.canvas import Canvas
from engine.drawing.geometry import Direction, Local, bearing, polar, turned
from engine.drawing.lettering import Content, lettering
from engine.drawing.scene import Pen, Point

# The usual drawing proportions of a hexagon bolt, in diameters.
_ACROSS_CORNERS, _HEAD, _NUT, _WASHER, _WASHER_DIAMETER, _CORE = 1.9, 0.7, 0.8, 0.18, 2.2, 0.75


def bolt(
    drawing: Canvas,
    at: Point,
    direction: Direction,
    diameter: float,
    grip: float,
    *,
    nut: bool = True,
    washer: bool = True,
    hole: float = 0,
) -> None:
    """A hexagon bolt from the side, covering the parts that it joins; so draw those first.

    Its head bears on `at`, and its shank runs in `direction` through `grip` mm, in a clearance `hole` of
    that diameter if one is given. With no `nut`, the shank ends after `grip`, as in a tapped hole.
    """
    local, radius = turned(at, direction), diameter / 2
    pen: Pen = "thick" if diameter >= 2.4 else "thin"
    seat = grip + (max(0.6, _WASHER * diameter) if washer and nut else 0)
    top = seat + _NUT * diameter if nut else grip
    end, chamfer = top + 0.45 * diameter * nut, radius * (1 - _CORE)
    if hole > diameter:
        _mirrored(drawing, local, [(0, -hole / 2), (grip, -hole / 2)], pen)
    _mirrored(drawing, local, [(0.0, radius), (end - chamfer, radius), (end, radius - chamfer)], pen)
    thread = max(0.4 * grip, grip - (0.5 if nut else 1.8) * diameter)
    if diameter >= 2.4:
        drawing.line(local(thread, -radius), local(thread, radius), pen="thin")
        for core in (radius - chamfer - 0.1, chamfer + 0.1 - radius):
            drawing.line(local(thread, core), local(end, core), pen="thin")
    _hexagon(drawing, local, 0, -_HEAD * diameter, diameter, pen)
    if seat > grip:
        rim = -_WASHER_DIAMETER * radius
        _mirrored(drawing, local, [(grip, rim), (seat, rim)], pen)
    if nut:
        _hexagon(drawing, local, seat, top, diameter, pen)
    drawing.centre_line(local(-_HEAD * diameter, 0), local(end, 0), overhang=1.5)


def bolt_head(drawing: Canvas, centre: Point, diameter: float) -> None:
    """A hexagon bolt of this diameter seen from above."""
    radius = _ACROSS_CORNERS * diameter / 2
    corners = [polar(centre, radius, angle) for angle in range(0, 360, 60)]
    drawing.polygon(corners, pen="thick" if diameter >= 1.4 else "thin", fill="white")
    if diameter >= 4:
        drawing.circle(centre, radius * math.sqrt(3) / 2, pen="thin")
    drawing.centre_mark(centre, radius)


def hole(drawing: Canvas, centre: Point, diameter: float) -> None:
    """A hole seen from above, with its centre mark."""
    drawing.circle(centre, diameter / 2, pen="thick" if diameter >= 1.4 else "thin", fill="white")
    drawing.centre_mark(centre, diameter / 2)


def fillet_weld(drawing: Canvas, corner: Point, leg: float, first: Direction, second: Direction) -> None:
    """A fillet weld in section: a black triangle whose legs run from `corner` in the two directions."""
    toes = polar(corner, leg, first), polar(corner, leg, second)
    drawing.polygon([corner, *toes], pen="thin", fill="black")


def weld_bead(drawing: Canvas, start: Point, end: Point, width: float) -> None:
    """A weld seen from above, as a rippled band centred on the line from `start` to `end`."""
    length, heading = math.dist(start, end), bearing(start, end)
    local, half = turned(start, heading), width / 2
    _mirrored(drawing, local, [(0, -half), (length, -half)], "thin")
    count = round(length / max(1.0, 0.4 * width))
    for index in range(count - 1):
        centre = local((index + 0.5) * length / count - 0.75 * half, 0)
        drawing.arc(centre, 1.25 * half, heading - 53.13, heading + 53.13, pen="thin")


def weld_symbol(
    drawing: Canvas,
    target: Point,
    at: Point,
    throat: Content,
    *,
    length: Content | None = None,
    all_round: bool = False,
    both_sides: bool = False,
) -> None:
    """The ISO 2553 symbol of a fillet weld at `target`; its reference line starts at `at`.

    A number as `throat` is printed after an a, as in a5; anything else is printed as it is.
    """
    if isinstance(throat, int | float):
        throat = rf"\mathrm{{a}}{lettering(throat)}"
    before = drawing.label_width(throat) + 1
    after = 0 if length is None else drawing.label_width(length) + 1
    span, (x, y), size = before + after + 7.5, at, 3.0
    rightwards = x >= target[0]
    far = x + span if rightwards else x - span
    symbol = min(x, far) + (2.5 if rightwards else 1.5) + before
    drawing.arrow(at, target, pen="thin")
    drawing.line(at, (far, y), pen="thin")
    for sense in (1, -1) if both_sides else (1,):
        drawing.line((symbol, y), (symbol, y + sense * size), (symbol + size, y))
        drawing.label((symbol, y), throat, "above left" if sense > 0 else "below left", gap=0.7)
        if length is not None:
            drawing.label((symbol + size, y), length, "above right" if sense > 0 else "below right", gap=0.7)
    if not both_sides:  # the symbol on the solid line, not on this one, means the arrow's side
        drawing.line((x + (2 if rightwards else -2), y - 1), (far, y - 1), pen="hidden")
    if all_round:
        drawing.circle(at, 1.3, pen="thin")


def _mirrored(drawing: Canvas, local: Local, flank: list[Point], pen: Pen) -> None:
    """A part that is the same on both sides of its axis, covering what lies behind it."""
    outline = flank + [(along, -across) for along, across in reversed(flank)]
    drawing.polygon([local(*point) for point in outline], pen=pen, fill="white")


def _hexagon(drawing: Canvas, local: Local, seat: float, top: float, diameter: float, pen: Pen) -> None:
    """A head or nut across its corners, chamfered on top."""
    half = _ACROSS_CORNERS * diameter / 2
    shoulder = top + math.copysign(0.11 * diameter, seat - top)
    _mirrored(drawing, local, [(seat, half), (shoulder, half), (top, 0.8 * half)], pen)
    for edge in (half / 2, -half / 2):
        drawing.line(local(seat, edge), local(top, edge), pen=pen if diameter >= 5 else "thin")
