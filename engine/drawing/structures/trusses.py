"""A pin-jointed truss, and the free body of one of its joints."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from engine.drawing import loads
from engine.drawing.canvas import Canvas, check_word
from engine.drawing.geometry import Direction, bearing, degrees, polar
from engine.drawing.lettering import Content, upright
from engine.drawing.scene import Point
from engine.drawing.structures.labels import label_near

_JOINT = 0.9  # radius
_FORCE = 10
_TOO_CLOSE = 20  # degrees between a force and a member


def truss(
    drawing: Canvas,
    joints: Mapping[str, Point],
    members: Iterable[Sequence[str]],
    *,
    supports: Mapping[str, loads.SupportKind] | None = None,
    forces: Iterable[tuple[str, Direction, Content]] = (),
) -> None:
    """A truss whose `joints` are points on paper, by name. A member is two names: "AB" or ("A", "B").

    `supports` stand under the joints that they name. Each of `forces` is (joint, direction, content); it
    pulls at its joint, or pushes on it where a member or a support would be in the way.
    """
    supports, forces, ends = supports or {}, list(forces), [tuple(member) for member in members]
    for name in (*(name for pair in ends for name in pair), *supports, *(force[0] for force in forces)):
        check_word(name, list(joints), "joint of the truss")
    taken: dict[str, list[float]] = {name: [240.0, 300.0] if name in supports else [] for name in joints}
    for first, second in ends:
        drawing.line(joints[first], joints[second])
        taken[first].append(bearing(joints[first], joints[second]) % 360)
        taken[second].append(bearing(joints[second], joints[first]) % 360)
    for name, kind in supports.items():
        loads.support(drawing, joints[name], kind)
        taken[name].append(270.0)
    labels = []
    for name, direction, content in forces:
        ahead, behind = degrees(direction), degrees(degrees(direction) + 180)
        pushing = _room(ahead, taken[name]) < min(_TOO_CLOSE, _room(behind, taken[name]))
        outwards = behind if pushing else ahead
        loads.force(drawing, polar(joints[name], _JOINT, outwards), direction, length=_FORCE, pushing=pushing)
        taken[name].append(outwards)
        labels.append((polar(joints[name], _JOINT + _FORCE, outwards), content, outwards))
    for at in joints.values():
        drawing.circle(at, _JOINT, fill="white")
    for at, content, outwards in labels:
        label_near(drawing, at, content, outwards)
    for name, at in joints.items():
        towards = _widest_gap(taken[name])
        label_near(drawing, polar(at, _JOINT, towards), upright(name), towards)


def free_joint(
    drawing: Canvas,
    at: Point,
    name: str,
    pulling: Iterable[tuple[Direction, Content]],
    *,
    pushing: Iterable[tuple[Direction, Content]] = (),
    length: float = _FORCE,
) -> None:
    """A joint cut free, with forces `pulling` at it and `pushing` on it, each (direction, content)."""
    arrows = [(degrees(direction), content, False) for direction, content in pulling]
    arrows += [(degrees(degrees(direction) + 180), content, True) for direction, content in pushing]
    for outwards, _, pushes in arrows:
        rim = polar(at, _JOINT, outwards)
        loads.force(drawing, rim, outwards + 180 * pushes, length=length, pushing=pushes)
    drawing.circle(at, _JOINT, fill="white")
    for outwards, content, _ in arrows:
        label_near(drawing, polar(at, _JOINT + length, outwards), content, outwards)
    towards = _widest_gap([outwards for outwards, _, _ in arrows])
    label_near(drawing, polar(at, _JOINT, towards), upright(name), towards)


def _room(angle: float, taken: Sequence[float]) -> float:
    return min((abs((angle - other + 180) % 360 - 180) for other in taken), default=180)


def _widest_gap(taken: Sequence[float]) -> float:
    """The direction that is farthest from all of these."""
    ordered = sorted(taken) or [270.0]
    return sum(max(pairwise([*ordered, ordered[0] + 360]), key=lambda gap: gap[1] - gap[0])) / 2
