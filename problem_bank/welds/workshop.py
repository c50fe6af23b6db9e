"""Workshop drawings of the welded parts, to a standard scale, with long parts broken to fit."""

import math

from engine.authoring import Text
from engine.drawing.kit import Drawing, Scene, View, rectangle_outline
from problem_bank.marks import diameter_text
from problem_bank.steel import steel_mass
from problem_bank.welds.figures import weld_all_round


def bar_workshop_drawing(b: float, h: float, l: float, a: float, R_e: float) -> Scene:
    """The cantilever in two views. The wall is not part of it, and is drawn thin."""
    drawing = Drawing()
    view = View.fitting((b + 3 * a, h + 3 * a), room=(38, 70), standard=True)
    half, top, leg = view.length(b) / 2, view.length(h) / 2, max(view.length(a * math.sqrt(2)), 0.8)
    tip = min(max(view.length(l), leg + 12), 118 - 2 * half - 2 * leg)
    wall = rectangle_outline((-5, -top - leg - 4), (0, top + leg + 4))
    drawing.hatch(wall)
    drawing.polygon(wall, pen="thin")
    drawing.rectangle((0, -top), (tip, top))
    weld_all_round(drawing, 0, top, leg)
    if view.length(l) > tip:
        _shorten(drawing, 0.6 * tip, top)
    drawing.centre_line((0, 0), (tip, 0))
    drawing.weld_symbol((leg / 2, top + leg / 2), (leg + 7, top + leg + 8), a, all_round=True)
    level = -top - leg - 12
    drawing.dimension((0, -top - leg - 4), (tip, -top), l, y=level)

    x = tip + 14 + leg + half
    drawing.rectangle(
        (x - half - leg, -top - leg), (x + half + leg, top + leg), radius=leg, pen="thin", fill="grey"
    )
    drawing.rectangle((x - half, -top), (x + half, top), fill="white")
    drawing.centre_line((x - half - leg, 0), (x + half + leg, 0))
    drawing.centre_line((x, -top - leg), (x, top + leg))
    drawing.dimension((x - half, -top), (x + half, -top), b, y=level)
    drawing.dimension((x + half, -top), (x + half, top), h, x=x + half + leg + 10)
    mass = steel_mass(b * h * l)
    drawing.frame(Text("Cantilever"), material=_steel(R_e), scale=view, quantity=1, mass=mass)
    return drawing.scene()


def lever_workshop_drawing(
    l_E: float, l_B: float, d_1: float, d_2: float, d_c: float, t_c: float, d_p: float, a_B: float, R_e: float
) -> Scene:
    """The lever, with its collar `d_c` by `t_c` and its pivot's hole `d_p`. It overhangs by its diameters."""
    drawing = Drawing()
    view = View.fitting((d_2, max(d_c, d_1)), room=(28, 46), standard=True)
    thin, thick, collar = (view.length(diameter) / 2 for diameter in (d_1, d_2, d_c))
    to_weld, to_tip = l_E - l_B, l_B + d_1
    start, leg = -view.length(d_2), max(view.length(a_B * math.sqrt(2)), 0.8)
    face = min(max(view.length(to_weld), view.length(t_c) + 20), 78 + start / 2)
    back, tip = face - view.length(t_c), face + min(max(view.length(to_tip), leg + 16), 54 + start / 2)
    drawing.rectangle((start, -thick), (back, thick))
    drawing.rectangle((back, -collar), (face, collar))
    drawing.rectangle((face, -thin), (tip, thin))
    weld_all_round(drawing, face, thin, leg)
    if view.length(to_weld) > face:
        _shorten(drawing, 0.62 * back, thick)
    if view.length(to_tip) > tip - face:
        _shorten(drawing, (face + leg + tip) / 2, thin)
    drawing.hole((0, 0), view.length(d_p))
    drawing.centre_line((start, 0), (tip, 0))

    drawing.diameter((0, 0), view.length(d_p) / 2, d_p, angle=105, reach=collar + 3)
    drawing.weld_symbol((face + leg / 2, thin + leg / 2), (face + leg + 6, collar + 6), a_B, all_round=True)
    drawing.dimension((start, -thick), (start, thick), diameter_text(d_2), x=start - 7)
    drawing.dimension((tip, -thin), (tip, thin), diameter_text(d_1), x=tip + 9)
    drawing.dimension((back, -collar), (back, collar), diameter_text(d_c), x=start - 15)
    drawing.dimension((face, collar), (back, collar), t_c, y=collar + 6)
    level = -collar - 9
    feet = [(start, -thick), (0, -view.length(d_p) / 2), (face, -collar), (tip, -thin)]
    drawing.dimension_chain(feet[:3], [d_2, to_weld], y=level)
    drawing.dimension(feet[0], feet[3], d_2 + to_weld + to_tip, y=level - 8)
    squares = d_2**2 * (d_2 + to_weld - t_c) + d_c**2 * t_c + d_1**2 * to_tip - d_p**2 * d_2
    mass = steel_mass(math.pi / 4 * squares)
    drawing.frame(Text("Lever"), material=_steel(R_e), scale=view, quantity=1, mass=mass)
    return drawing.scene()


def _shorten(drawing: Drawing, x: float, half: float) -> None:
    drawing.rectangle((x - 1.2, -half - 0.5), (x + 1.2, half + 0.5), pen="none", fill="white")
    for edge in (x - 1.2, x + 1.2):
        drawing.break_line((edge, -half), (edge, half))


def _steel(yield_strength: float) -> Text:
    return Text("Steel, $R_e$ = {strength} MPa", strength=yield_strength)
