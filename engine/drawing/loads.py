"""Supports, forces, moments and torques."""

import math
from typing import Literal, get_args

from engine.drawing.canvas import Canvas, Side, check_word, side_towards
from engine.drawing.geometry import Direction, bearing, degrees, elliptic_arc, polar, turned
from engine.drawing.lettering import Content
from engine.drawing.scene import Point

SupportKind = Literal["pin", "roller", "clamp", "guide"]

_HEAD = 3.2
_ARROW_PITCH = 4.5  # between the arrows of a distributed load
_GROUND = 2.6  # depth of the hatching behind a wall


def clamp(drawing: Canvas, at: Point, length: float, *, wall: Direction = "left") -> None:
    """A rigid wall, floor or ceiling whose face is centred on `at`; its hatching lies towards `wall`."""
    local, half = turned(at, wall), length / 2
    behind = [local(0, -half), local(_GROUND, -half), local(_GROUND, half), local(0, half)]
    drawing.hatch(behind, slant=degrees(wall) % 90 + 45, spacing=1.4)
    drawing.line(local(0, -half), local(0, half))


def pin(drawing: Canvas, at: Point, *, ground: Direction = "down", roller: bool = False) -> None:
    """A pinned support at `at`; as a `roller`, it slides along the ground."""
    local = turned(at, ground)
    drawing.polygon([at, local(4.5, -2.8), local(4.5, 2.8)], fill="white")
    clamp(drawing, local(5.7 if roller else 4.5, 0), 9, wall=ground)
    drawing.circle(at, 0.8, fill="white")


def support(drawing: Canvas, at: Point, kind: SupportKind, *, ground: Direction = "down") -> None:
    """A support by its name. A "guide" is a clamp in which a bar may slide towards `ground`."""
    check_word(kind, get_args(SupportKind), "support")
    if kind == "clamp":
        clamp(drawing, at, 12, wall=ground)
    elif kind == "guide":
        for side in (degrees(ground) - 90, degrees(ground) + 90):
            clamp(drawing, polar(at, 1.5, side), 7, wall=side)
    else:
        pin(drawing, at, ground=ground, roller=kind == "roller")


def distributed_load(
    drawing: Canvas,
    start: Point,
    end: Point,
    content: Content | None = None,
    *,
    height: float | tuple[float, float] = 6,
) -> None:
    """A row of arrows that push on a line from its left, as seen from `start`: from above on a beam.

    A `height` of two numbers, for `start` and `end`, gives a load that varies. A negative one pulls.
    """
    first, last = height if isinstance(height, tuple) else (height, height)
    length, angle = math.dist(start, end), bearing(start, end)
    at, count = turned(start, angle), max(1, round(length / _ARROW_PITCH))
    for index in range(count + 1):
        along, size = length * index / count, first + (last - first) * index / count
        foot, top = at(along, 0), at(along, abs(size))
        if abs(size) >= 2:
            drawing.arrow(*((top, foot) if size > 0 else (foot, top)), pen="thin")
    crossing = [at(length * first / (first - last), 0)] if first * last < 0 else []
    drawing.line(start, at(0, abs(first)), *crossing, at(length, abs(last)), end, pen="thin")
    if content is not None:
        along = length / 2 if first == last else length * (abs(last) > abs(first))
        drawing.label(at(along, max(abs(first), abs(last))), content, side_towards(angle + 90))


def force(
    drawing: Canvas,
    at: Point,
    direction: Direction,
    content: Content | None = None,
    *,
    length: float = 12,
    pushing: bool = False,
    side: Side | None = None,
) -> None:
    """A force that pulls at `at` or is `pushing` on it, labelled beyond its free end or on a `side`."""
    outwards = degrees(direction) + 180 * pushing
    free = polar(at, length, outwards)
    drawing.arrow(*((free, at) if pushing else (at, free)))
    if content is not None:
        drawing.label(free, content, side or side_towards(outwards), gap=1.2 if side else 0.8)


def moment(
    drawing: Canvas,
    centre: Point,
    radius: float,
    content: Content | None = None,
    *,
    clockwise: bool = False,
    facing: Direction = "up",
    sweep: float = 200,
) -> None:
    """A moment in the plane of the paper: an arc of `sweep` degrees, centred on the side it is `facing`."""
    sense, middle = -1 if clockwise else 1, degrees(facing)
    start, end = middle - sense * sweep / 2, middle + sense * sweep / 2
    head = min(_HEAD, radius)
    neck = end - sense * math.degrees(0.9 * head / max(radius, 0.1))
    drawing.arc(centre, radius, start, neck)
    tip = polar(centre, radius, end)
    drawing.arrowhead(tip, bearing(polar(centre, radius, neck), tip), length=head)
    if content is not None:
        drawing.label(polar(centre, radius, middle), content, side_towards(middle), gap=1)


def torque(
    drawing: Canvas, at: Point, radius: float, axis: Direction, content: Content | None = None
) -> None:
    """A torque round a shaft of this `radius`, seen from the side, right-handed about `axis`.

    The arrow comes from behind the shaft and passes in front of it. The same torque as a double-headed
    vector stands beside it, under the label, and reaches 7 mm from the shaft's surface.
    """
    heading = 90 - (90 - degrees(axis)) % 180  # the shaft's own direction, rightwards or upwards
    sense = 1 if math.isclose((degrees(axis) - heading + 90) % 360, 90) else -1
    reach = radius + 3.5
    radii = (min(3.4, 1.6 + reach / 8), sense * reach)
    hidden = math.degrees(math.asin((radius + 0.7) / reach))
    # Right-handed about +x, the near side moves down: from behind at the top, over, and down the front.
    neck = 180 + math.degrees(math.asin(max(0.0, 0.5 - 1.4 / reach)))
    start, curves = elliptic_arc(at, radii, hidden, 360 - hidden, heading)
    drawing.curve(start, *curves)
    local = turned(at, heading)
    base = local(radii[0] * math.cos(math.radians(neck)), radii[1] * math.sin(math.radians(neck)))
    onward = math.radians(neck + math.degrees(1.2 / reach))
    ahead = bearing(base, local(radii[0] * math.cos(onward), radii[1] * math.sin(onward)))
    drawing.arrowhead(polar(base, 2.6, ahead), ahead, length=4)
    torque_vector(drawing, local(-4.5 * sense, reach + 2.6), axis, length=9)
    if content is not None:
        drawing.label(local(0, reach + 3.4), content, side_towards(heading + 90), gap=0.6)


def torque_vector(
    drawing: Canvas, at: Point, direction: Direction, content: Content | None = None, *, length: float = 14
) -> None:
    """A torque or moment as a double-headed vector from `at`, by the right-hand rule."""
    tip = polar(at, length, direction)
    drawing.line(at, polar(tip, -2.4, direction))
    for back in (0, 2.1):
        drawing.arrowhead(polar(tip, -back, direction), direction, length=2.8)
    if content is not None:
        drawing.label(tip, content, side_towards(direction))
