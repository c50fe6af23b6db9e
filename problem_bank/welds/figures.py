"""The welded cantilever and the clamping fixture as a sheet shows them, and the lever's moment diagram."""

from engine.authoring import Text
from engine.drawing.kit import Drawing, Scene, View, multiple, rectangle_outline
from problem_bank.marks import diameter_across, diameter_text

_LEVER = 68.0  # from D to E on paper
_NEAREST = 18.0  # between two of the lever's points on paper


def welded_bar(k_b: float, k_h: float, k_l: float, k_B: float, k_e: float) -> Scene:
    """The bar from the side and in section B–B, in multiples of the throat, which is still to be found."""
    drawing = Drawing()
    view = View.fitting((k_l, k_h), room=(52, 17))
    tip, top, leg = max(view.length(k_l), 44), max(view.length(k_h) / 2, 7), 2.0
    cut = min(max(tip * (1 - k_B / k_l), 20), tip - 12)
    drawing.clamp((0, 0), 2 * top + 10)
    drawing.label((-3, 0), r"\mathrm{A}", "left", size=10)
    drawing.rectangle((0, -top), (tip, top))
    weld_all_round(drawing, 0, top, leg)
    drawing.centre_line((leg, 0), (tip, 0), overhang=1.5)
    drawing.weld_symbol((leg / 2, top + leg / 2), (4, top + 9), "a", all_round=True)
    drawing.force((tip, top), "down", "F", length=9, pushing=True)
    drawing.section_marks((cut, -top - 1), (cut, top + 1), r"\mathrm{B}", looking="right")
    drawing.dimension((cut, -top - 5), (tip, -top), multiple(k_B, "a"), y=-top - 10)
    drawing.dimension((0, -top - 5), (tip, -top), multiple(k_l, "a"), y=-top - 16)

    half = min(max(top * k_b / k_h, 2.5), 7)
    x, fibre = tip + 14 + half, top * max(2 * k_e / k_h, 0.2)
    drawing.section(rectangle_outline((x - half, -top), (x + half, top)), spacing=1.4)
    drawing.centre_line((x - half, 0), (x + half, 0), overhang=2)
    drawing.line((x - half, fibre), (x + half, fibre))
    drawing.dot((x, fibre))
    drawing.line((x, fibre), (x + 2, top + 2.5), pen="thin")
    drawing.label((x + 2, top + 2.5), r"\mathrm{P}", "above")
    drawing.label((x, top + 8), r"\mathrm{B}\text{–}\mathrm{B}", "above", size=10)
    drawing.dimension((x - half, -top), (x - half, top), multiple(k_h, "a"), x=x - half - 5)
    drawing.dimension((x + half, 0), (x + half, fibre), multiple(k_e, "a"), x=x + half + 8)
    drawing.dimension((x - half, -top), (x + half, -top), multiple(k_b, "a"), y=-top - 7)
    return drawing.scene()


def clamping_fixture(l_E: float, l_C: float, l_B: float, a_B: float, a_D: float) -> Scene:
    """The lever on its support, workpiece and cam. Its diameters are still to be found, so not to scale."""
    drawing = Drawing()
    C, B, E = _lever_points(l_E, l_C, l_B)
    thick, thin, collar, floor = 3.2, 2.2, 5.2, -15.0
    drawing.clamp(((C + 2) / 2, floor), C + 16, wall="down")
    drawing.polygon(
        [(C - 7, floor), (C + 7, floor), (C + 7, -9), (C + 4.4, -9), (C, -13.4), (C - 4.4, -9), (C - 7, -9)]
    )
    drawing.circle((C, -7.4), 4.2, fill="grey")
    drawing.rectangle((-6.5, -thick), (B - 2.4, thick), fill="white")
    drawing.rectangle((B - 2.4, -collar), (B, collar))
    drawing.rectangle((B, -thin), (E + 4, thin))
    weld_all_round(drawing, B, thin, 2.0)
    drawing.rectangle((-4, floor), (4, 5), fill="white")
    drawing.weld_bead((-4, floor + 1), (4, floor + 1), 2)
    drawing.circle((0, 0), 1.4)
    drawing.centre_line((-6.5, 0), (E + 4, 0), overhang=1.5)
    _cam(drawing, E, thin)

    drawing.force((C, -thick), "up", length=7, pushing=True)
    drawing.label((C + 4.2, -6), "F_C", "right")
    drawing.note((-2.6, 3.4), (-6, 8), Text("Support"), end="dot")
    drawing.note((C - 2.4, -6.4), (C - 5, 12), Text("Workpiece"), end="dot")
    drawing.weld_symbol((-3, floor + 1), (-6, -9), a_D, length="L", both_sides=True)
    drawing.weld_symbol((B + 1, thin + 1), (B - 1, 16), a_B, all_round=True)
    diameter_across(drawing, C / 2, thick, 6, diameter_text("d_2"))
    diameter_across(drawing, (B + E) / 2, thin, -6, diameter_text("d_1"))
    for x in (C, E):
        drawing.dot((x, 0))
    for at, letter in (((0, 5), "D"), ((C, thick), "C"), ((B - 2, collar), "B")):
        drawing.label(at, rf"\mathrm{{{letter}}}", "above", size=10)
    drawing.label((E, -thin), r"\mathrm{E}", "below right", size=10)
    drawing.dimension((0, floor - 2.6), (C, floor - 2.6), l_C, y=floor - 8)
    drawing.dimension((B, -collar), (E, -thin), l_B, y=floor - 8)
    drawing.dimension((0, floor - 2.6), (E, -thin), l_E, y=floor - 14)
    return drawing.scene()


def lever_moment_diagram(l_E: float, l_C: float, l_B: float, M_C: float, M_B: float) -> Scene:
    """The hogging moment from D to E, on the tension side, with its values at C and B."""
    drawing = Drawing()
    C, B, E = (1.5 * x for x in _lever_points(l_E, l_C, l_B))
    height = 20.0
    title = r"M\ [\mathrm{N}{\cdot}\mathrm{m}]"
    at_B = (B, height * (E - B) / (E - C))
    drawing.line((B, 0), at_B)
    corners = [(0, 0), (C, -1), (E, 0)]
    drawing.diagram(corners, height=height, title=title, content=lambda _: None, positive="down")
    drawing.label((C, height), -M_C, "above")
    drawing.label(at_B, -M_B, "above right")
    points = [(x, 0.0) for x in (0, C, B, E)]
    drawing.dimension_chain(points, [l_C, l_E - l_C - l_B, l_B], y=-7)
    for (x, _), letter in zip(points, "DCBE", strict=True):
        drawing.label((x, -8.5), rf"\mathrm{{{letter}}}", "below", size=10)
    return drawing.scene()


def weld_all_round(drawing: Drawing, face: float, half: float, leg: float) -> None:
    """The fillet round a bar that runs to the right from `face`, seen from the side."""
    drawing.fillet_weld((face, half), leg, "up", "right")
    drawing.fillet_weld((face, -half), leg, "down", "right")
    drawing.weld_bead((face + leg / 2, -half), (face + leg / 2, half), leg)


def _cam(drawing: Drawing, x: float, top: float) -> None:
    """A disc that bears on the lever at (x, top), and turns on a pivot off its centre, held by the frame."""
    pivot = (x + 1.6, top + 6.2)
    drawing.circle((x, top + 4.6), 4.6, fill="white")
    drawing.polygon([pivot, (pivot[0] - 2.6, top + 12), (pivot[0] + 2.6, top + 12)], fill="grey")
    drawing.clamp((pivot[0], top + 12), 8, wall="up")
    drawing.circle(pivot, 1.3, fill="white")
    drawing.dot(pivot, 0.5)
    drawing.note((x - 2.6, top + 5), (x - 3.6, top + 17.5), Text("Cam"), end="dot")


def _lever_points(l_E: float, l_C: float, l_B: float) -> tuple[float, float, float]:
    """C, B and E on paper: to scale, except that none is too near the next for its labels."""
    C = min(max(_LEVER * l_C / l_E, _NEAREST), _LEVER - 2 * _NEAREST)
    return C, min(max(_LEVER * (1 - l_B / l_E), C + _NEAREST), _LEVER - _NEAREST), _LEVER
