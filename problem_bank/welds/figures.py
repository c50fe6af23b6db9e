"""The welded cantilever and the clamping fixture as a sheet shows them, and the lever's moment diagram."""

from engine.authoring import Text
from engine.drawing.kit import Drawing, Scene, View, multiple, rectangle_outline
from problem_bank.marks import diameter_across, diameter_text, dot

_LEVER = 110.0  # from D to E on paper
_NEAREST = 22.0  # between two of the lever's points on paper


def welded_bar(k_b: float, k_h: float, k_l: float, k_B: float, k_e: float) -> Scene:
    """The bar from the side and in section B–B, in multiples of the throat, which is still to be found."""
    drawing = Drawing()
    view = View.fitting((k_l, k_h), room=(84, 28))
    tip, top, leg = max(view.length(k_l), 56), max(view.length(k_h) / 2, 8), 2.4
    cut = min(max(tip * (1 - k_B / k_l), 22), tip - 12)
    drawing.clamp((0, 0), 2 * top + 14)
    drawing.label((-3, 0), r"\mathrm{A}", "left", size=10)
    drawing.rectangle((0, -top), (tip, top))
    weld_all_round(drawing, 0, top, leg)
    drawing.centre_line((leg, 0), (tip, 0), overhang=1.5)
    drawing.weld_symbol((leg / 2, top + leg / 2), (5, top + 9), "a", all_round=True)
    drawing.force((tip, top), "down", "F", pushing=True)
    drawing.section_marks((cut, -top - 1), (cut, top + 1), r"\mathrm{B}", looking="left")
    drawing.dimension((cut, -top - 6), (tip, -top), multiple(k_B, "a"), y=-top - 13)
    drawing.dimension((0, -top - 7), (tip, -top), multiple(k_l, "a"), y=-top - 20)

    half = min(max(top * k_b / k_h, 2.5), 11)
    x, fibre = tip + 24 + half, top * max(2 * k_e / k_h, 0.2)
    drawing.rectangle((x - half - 1.4, -top - 1.4), (x + half + 1.4, top + 1.4), pen="thin", fill="grey")
    drawing.section(rectangle_outline((x - half, -top), (x + half, top)))
    drawing.centre_line((x - half, 0), (x + half, 0), overhang=3.5)
    drawing.line((x - half, fibre), (x + half, fibre))
    dot(drawing, (x, fibre))
    drawing.line((x, fibre), (x + 4, top + 4.5), pen="thin")
    drawing.label((x + 4, top + 4.5), r"\mathrm{P}", "above")
    drawing.label((x, top + 11), r"\mathrm{B}\text{–}\mathrm{B}", "above", size=10)
    drawing.dimension((x - half, -top), (x - half, top), multiple(k_h, "a"), x=x - half - 9)
    drawing.dimension((x + half, 0), (x + half, fibre), multiple(k_e, "a"), x=x + half + 10)
    drawing.dimension((x - half, -top), (x + half, -top), multiple(k_b, "a"), y=-top - 10)
    return drawing.scene()


def clamping_fixture(l_E: float, l_C: float, l_B: float, a_B: float, a_D: float) -> Scene:
    """The lever on its support, workpiece and cam. Its diameters are still to be found, so not to scale."""
    drawing = Drawing()
    C, B, E = _lever_points(l_E, l_C, l_B)
    thick, thin, collar, floor = 4.0, 2.8, 6.5, -20.0
    drawing.clamp(((C - 5) / 2, floor), C + 27, wall="down")
    drawing.polygon(
        [(C - 9, floor), (C + 9, floor), (C + 9, -11), (C + 6, -11), (C, -17), (C - 6, -11), (C - 9, -11)]
    )
    drawing.circle((C, -9.4), 5.4, fill="grey")
    drawing.rectangle((-8, -thick), (B - 3, thick), fill="white")
    drawing.rectangle((B - 3, -collar), (B, collar))
    drawing.rectangle((B, -thin), (E + 7, thin))
    weld_all_round(drawing, B, thin, 2.4)
    drawing.rectangle((-5, floor), (5, 6), fill="white")
    drawing.weld_bead((-5, floor + 1.1), (5, floor + 1.1), 2.2)
    drawing.circle((0, 0), 1.7)
    drawing.centre_line((-8, 0), (E + 7, 0))
    _cam(drawing, E, thin)

    drawing.force((C, -thick), "up", length=9, pushing=True)
    drawing.label((C + 5.5, -7.6), "F_C", "right")
    drawing.note((-3.2, 3.6), (-9, 10), Text("Support"), end="dot")
    drawing.note((C - 3, -8), (C - 5, 16), Text("Workpiece"), end="dot")
    drawing.weld_symbol((-4, floor + 1.2), (-11, -11), a_D, length="L_D", both_sides=True)
    drawing.weld_symbol((B + 1.2, thin + 1.2), (B + 4, 19), a_B, all_round=True)
    diameter_across(drawing, C / 2 + 1, thick, 9, diameter_text("d_2"))
    diameter_across(drawing, (B + E) / 2, thin, -9, diameter_text("d_1"))
    for x in (C, E):
        dot(drawing, (x, 0))
    for at, letter in (((0, 6), "D"), ((C, thick), "C"), ((B - 1.5, collar), "B")):
        drawing.label(at, rf"\mathrm{{{letter}}}", "above", size=10)
    drawing.label((E, -thin), r"\mathrm{E}", "below right", size=10)
    drawing.dimension((0, floor - 2.6), (C, floor - 2.6), l_C, y=floor - 10)
    drawing.dimension((B, -collar), (E, -thin), l_B, y=floor - 10)
    drawing.dimension((0, floor - 2.6), (E, -thin), l_E, y=floor - 17)
    return drawing.scene()


def lever_moment_diagram(l_E: float, l_C: float, l_B: float, M_C: float, M_B: float) -> Scene:
    """The hogging moment from D to E, with its values at C and B."""
    drawing = Drawing()
    C, B, E = _lever_points(l_E, l_C, l_B)
    depth = 22.0
    title = r"M\ [\mathrm{N}{\cdot}\mathrm{m}]"
    at_B = (B, -depth * (E - B) / (E - C))
    drawing.line((B, 0), at_B)
    drawing.diagram([(0, 0), (C, -1), (E, 0)], height=depth, title=title, content=lambda _: None)
    drawing.label((C, -depth), -M_C, "below")
    drawing.label(at_B, -M_B, "below right")
    points = [(x, 0.0) for x in (0, C, B, E)]
    drawing.dimension_chain(points, [l_C, l_E - l_C - l_B, l_B], y=5)
    for (x, _), letter in zip(points, "DCBE", strict=True):
        drawing.label((x, 6.5), rf"\mathrm{{{letter}}}", "above", size=10)
    return drawing.scene()


def weld_all_round(drawing: Drawing, face: float, half: float, leg: float) -> None:
    """The fillet round a bar that runs to the right from `face`, seen from the side."""
    drawing.fillet_weld((face, half), leg, "up", "right")
    drawing.fillet_weld((face, -half), leg, "down", "right")
    drawing.weld_bead((face + leg / 2, -half), (face + leg / 2, half), leg)


def _cam(drawing: Drawing, x: float, top: float) -> None:
    """A disc that bears on the lever at (x, top), and turns on a pivot off its centre, held by the frame."""
    pivot, knob = (x + 2.2, top + 8.6), (x + 15, top + 8.6)
    drawing.line(pivot, knob)
    drawing.circle(knob, 1.3, fill="white")
    drawing.circle((x, top + 6.5), 6.5, fill="white")
    drawing.polygon([pivot, (pivot[0] - 3.5, top + 17), (pivot[0] + 3.5, top + 17)], fill="grey")
    drawing.clamp((pivot[0], top + 17), 12, wall="up")
    drawing.circle(pivot, 1.7, fill="white")
    dot(drawing, pivot)
    drawing.note((x + 3, top + 3), (x + 10, top + 0.8), Text("Cam"), end="dot")


def _lever_points(l_E: float, l_C: float, l_B: float) -> tuple[float, float, float]:
    """C, B and E on paper: to scale, except that none is too near the next for its labels."""
    C = min(max(_LEVER * l_C / l_E, _NEAREST), _LEVER - 2 * _NEAREST)
    return C, min(max(_LEVER * (1 - l_B / l_E), C + _NEAREST), _LEVER - _NEAREST), _LEVER
