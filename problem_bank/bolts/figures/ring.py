"""A flange coupling whose halves touch on a ring."""

from engine.authoring import Text
from engine.drawing.kit import Drawing, Scene, polar
from problem_bank.bolts.figures.plate import MOST_HOLES_DRAWN
from problem_bank.marks import diameter_text

_RING = 17.0  # outer radius on paper
_DISC = 3.4  # thickness on paper


def flange_coupling(d_o: float, d_i: float, z: int | None) -> Scene:
    """The face of one half, and both in section. With no `z`, only the bolt circle and one bolt show."""
    inner = _RING * min(max(d_i / d_o, 0.2), 0.85) if d_i else 0.0
    circle = (_RING + max(inner, 0.4 * _RING)) / 2
    counted = z if z is not None and z <= MOST_HOLES_DRAWN else 0
    bolt = min(2.4, 0.72 * (_RING - circle), 2.6 * circle / max(counted, 1))

    drawing = Drawing()
    drawing.circle((0, 0), _RING, fill="grey")
    if inner:
        drawing.circle((0, 0), inner, fill="white")
        drawing.dimension((0, -inner), (0, inner), diameter_text(d_i), x=-_RING - 4)
    drawing.dimension((0, -_RING), (0, _RING), diameter_text(d_o), x=-_RING - (10 if inner else 4))
    drawing.centre_mark((0, 0), _RING)
    drawing.circle((0, 0), circle, pen="centre")
    for index in range(counted):
        angle = 90 + 360 * index / counted
        centre = polar((0, 0), circle, angle)
        drawing.circle(centre, 0.6 * bolt, fill="white")
        drawing.line(polar(centre, -bolt, angle), polar(centre, bolt, angle), pen="thin")
    if not counted:
        count = Text("Bolt circle") if z is None else Text("{z:bolt|bolts} in all", z=z)
        drawing.note(polar((0, 0), circle, 68), polar((0, 0), _RING + 4, 68), count)
    drawing.note(polar((0, 0), _RING - 1, -77), (5, -_RING - 5), Text("Contact ring"), end="dot")

    joint = _RING + 29
    _coupling_section(drawing, joint, inner, hub=min(7.5, circle - 1.6 * bolt))
    for level in (circle, -circle) if counted and counted % 2 == 0 else (circle,):
        drawing.bolt((joint - _DISC, level), "right", bolt, 2 * _DISC, hole=bolt + 0.9)
    return drawing.scene()


def _coupling_section(drawing: Drawing, joint: float, recess: float, hub: float) -> None:
    """Two hubs on their shafts, which meet at `joint` outside the radius `recess`."""
    shaft = 0.55 * hub
    depth = 0.9 if recess > shaft else 0
    for side in (-1, 1):
        face, back, neck, end = (joint + side * x for x in (depth, _DISC, 10, 24))
        for up in (-1, 1):
            step = max(recess, shaft)
            outline = [
                (face, shaft), (face, step), (joint, step), (joint, _RING),
                (back, _RING), (back, hub), (neck, hub), (neck, shaft),
            ]  # fmt: skip
            drawing.section([(x, up * y) for x, y in outline], slant="/" if side < 0 else "\\", spacing=1.4)
        drawing.line((end, shaft), (face, shaft), (face, -shaft), (end, -shaft))
        drawing.break_line((end, -shaft), (end, shaft))
        drawing.torque((joint + side * 17, 0), shaft, "right" if side > 0 else "left", "T")
    drawing.centre_line((joint - 24, 0), (joint + 24, 0), overhang=1.5)
