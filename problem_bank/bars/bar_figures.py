"""The heated bar between its walls, and how its sections move."""

import math

from engine.drawing.kit import Drawing, Scene, upright

_LENGTH = 66
_GAP = 3  # on paper, since to scale it could not be seen


def _joint(l_1: float, l_2: float) -> float:
    """Where the segments meet on paper: to scale, unless one would be too short to letter."""
    return _LENGTH * min(max(l_1 / (l_1 + l_2), 0.2), 0.8)


def bar_between_walls(l_1: float, l_2: float, A_1: float, A_2: float, gap: float) -> Scene:
    drawing, joint, wall = Drawing(), _joint(l_1, l_2), _LENGTH + (_GAP if gap else 0)
    r_1, r_2 = (max(1.5, 5 * math.sqrt(area / max(A_1, A_2))) for area in (A_1, A_2))
    drawing.clamp((0, 0), 16)
    drawing.clamp((wall, 0), 16, wall="right")
    for number, (left, right, radius) in enumerate(((0, joint, r_1), (joint, _LENGTH, r_2)), 1):
        drawing.rectangle((left, -radius), (right, radius), fill="grey" if number == 1 else "white")
        drawing.balloon(((left + right) / 2, 0.5 * radius), ((left + right) / 2, 10), number)
    drawing.centre_line((2.5, 0), (_LENGTH - 2.5, 0))
    drawing.dimension_chain([(0, -8), (joint, -5), (_LENGTH, -r_2)], ["l_1", "l_2"], y=-14)
    if gap:
        drawing.dimension((_LENGTH, r_2), (wall, 8), r"\delta", y=11)
    drawing.label((-2.6, 0), upright("A"), "left", gap=1.2)
    drawing.label((joint, 5), upright("C"), "above")
    drawing.label((wall + 2.6, 0), upright("B"), "right", gap=1.2)
    return drawing.scene()


def displacement_diagram(l_1: float, l_2: float, at_joint: float, free: float, gap: float) -> Scene:
    drawing, joint, at_end = Drawing(), _joint(l_1, l_2), min(free, gap)
    drawing.diagram([(0, 0), (joint, at_joint), (_LENGTH, at_end)], height=12, title=r"u\ [\mathrm{mm}]")
    level = drawing.bounds().bottom - 1
    for x, name in ((0, "A"), (joint, "C"), (_LENGTH, "B")):
        drawing.label((x, level), upright(name), "below")
    return drawing.scene()
