"""Workshop drawings of the welded parts, to a standard scale, with long parts broken to fit."""

import math

from engine.authoring import Text
from engine.drawing.kit import Drawing, Scene, View, polar, rectangle_outline
from problem_bank.marks import GENERAL_TOLERANCES, WELDED_TOLERANCES, diameter_text
from problem_bank.tables import steel_mass
from problem_bank.welds.figures import weld_all_round


def bar_workshop_drawing(b: float, h: float, l: float, a: float, R_e: float) -> Scene:
    """The cantilever from the side and in cross-section. The wall is not part of it, and is drawn thin."""
    drawing = Drawing()
    view = View.fitting((b + 3 * a, h + 3 * a), room=(38, 70), standard=True)
    half, top, leg = view.length(b) / 2, view.length(h) / 2, max(view.length(a * math.sqrt(2)), 0.8)
    tip = min(view.length(l), 118 - 2 * half)
    wall = rectangle_outline((-5, -top - leg - 4), (0, top + leg + 4))
    drawing.hatch(wall)
    drawing.polygon(wall, pen="thin")
    drawing.rectangle((0, -top), (tip, top))
    weld_all_round(drawing, 0, top, leg)
    if view.length(l) > tip:
        _shorten(drawing, 0.55 * tip, top)
    drawing.centre_line((0, 0), (tip, 0))
    knee = leg + 7 if tip > 45 else -4  # a short bar has no room for the symbol beside its section marks
    drawing.weld_symbol((leg / 2, top + leg / 2), (knee, top + leg + 8), a, all_round=True)
    level = -top - leg - 12
    drawing.dimension((0, -top - leg - 4), (tip, -top), l, y=level)

    cut = max(0.8 * tip, tip - 16)
    drawing.section_marks((cut, -top - 1), (cut, top + 1), r"\mathrm{C}", looking="right")
    x = max(tip, 30) + 16 + half
    drawing.section(rectangle_outline((x - half, -top), (x + half, top)))
    drawing.centre_line((x - half, 0), (x + half, 0))
    drawing.centre_line((x, -top), (x, top))
    drawing.label((x, top + 4), r"\mathrm{C}\text{–}\mathrm{C}", "above", size=10)
    drawing.dimension((x - half, -top), (x + half, -top), b, y=level)
    drawing.dimension((x + half, -top), (x + half, top), h, x=x + half + 10)
    drawing.frame(
        Text("Cantilever"), material=_steel(R_e), scale=view, quantity=1, mass=steel_mass(b * h * l),
        tolerance=WELDED_TOLERANCES, roughness=12.5, notes=[Text("Break all sharp edges.")],
    )  # fmt: skip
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

    drawing.diameter((0, 0), view.length(d_p) / 2, diameter_text(d_p, fit="H8"), angle=105, reach=collar + 3)
    drawing.roughness(
        polar((0, 0), view.length(d_p) / 2, 45), 1.6, at=(view.length(d_p) / 2 + 1, collar + 10)
    )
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
    drawing.frame(
        Text("Lever"), material=_steel(R_e), scale=view, quantity=1, mass=mass,
        tolerance=GENERAL_TOLERANCES, roughness=6.3, notes=[Text("Break all sharp edges.")],
    )  # fmt: skip
    return drawing.scene()


def support_workshop_drawing(d_2: float, d_p: float, a_D: float, L_weld: float, R_e: float) -> Scene:
    """The fork in which the lever turns, with its two welds. It stands on the fixture's base."""
    drawing = Drawing()
    length, slot, pivot = max(L_weld, math.ceil(d_2)), math.ceil(d_2) + 1, 2 * math.ceil(d_2)
    width, height, depth = slot + 2 * d_p, pivot + 1.5 * d_p, math.ceil(d_2) + 1.5 * d_p
    leg = a_D * math.sqrt(2)
    side = View.fitting((length + width + 2 * leg, height), room=(84, 76), standard=True)
    end = side.at((side.length(length / 2 + width / 2 + leg) + 26, 0))
    for view, half in ((side, length / 2), (end, width / 2 + leg)):
        drawing.clamp(view(0, 0), view.length(2 * half) + 6, wall="down")
        drawing.centre_line(view(0, 0), view(0, height))

    drawing.rectangle(side(-length / 2, 0), side(length / 2, height))
    drawing.line(side(-length / 2, height - depth), side(length / 2, height - depth), pen="hidden")
    drawing.weld_bead(side(-L_weld / 2, leg / 2), side(L_weld / 2, leg / 2), side.length(leg))
    drawing.hole(side(0, pivot), side.length(d_p))
    left, top = side(-length / 2, height)
    rim, bore = side.length(d_p / 2), diameter_text(d_p, fit="H8")
    drawing.note(polar(side(0, pivot), rim, 120), (left - 1, top + 5), bore)
    drawing.roughness(polar(side(0, pivot), rim, 70), 1.6, at=(rim, top + 3))
    drawing.dimension((left, -2.6), (-left, -2.6), length, y=-10)
    drawing.dimension((left - 3, 0), side(0, pivot), pivot, x=left - 8)
    drawing.dimension((left - 3, 0), (left, top), height, x=left - 15)

    fork = [(width / 2, 0), (width / 2, height), (slot / 2, height), (slot / 2, height - depth)]
    drawing.polygon([end(x, y) for x, y in fork] + [end(-x, y) for x, y in reversed(fork)])
    for sense in (-1, 1):
        drawing.fillet_weld(
            end(sense * width / 2, 0), end.length(leg), "up", "right" if sense > 0 else "left"
        )
        for y in (pivot - d_p / 2, pivot + d_p / 2):
            drawing.line(end(sense * slot / 2, y), end(sense * width / 2, y), pen="hidden")
    drawing.centre_line(end(-width / 2, pivot), end(width / 2, pivot))
    (near, _), (far, _) = end(-width / 2, 0), end(width / 2, 0)
    drawing.dimension((near, -2.6), (far, -2.6), width, y=-10)
    drawing.dimension(end(-slot / 2, height), end(slot / 2, height), slot, y=top + 6)
    drawing.dimension(end(-slot / 2, height - depth), (near, top), depth, x=near - 7)
    seam = end(width / 2 + leg / 2, leg / 2)
    drawing.weld_symbol(seam, (seam[0] + 5, seam[1] + 10), a_D, length=L_weld, both_sides=True)
    mass = steel_mass(length * (width * height - slot * depth) - math.pi * d_p**3 / 2)
    drawing.frame(
        Text("Support"), material=_steel(R_e), scale=side, quantity=1, mass=mass,
        tolerance=GENERAL_TOLERANCES, roughness=6.3, notes=[Text("Break all sharp edges.")],
    )  # fmt: skip
    return drawing.scene()


def _shorten(drawing: Drawing, x: float, half: float) -> None:
    drawing.rectangle((x - 1.2, -half - 0.5), (x + 1.2, half + 0.5), pen="none", fill="white")
    for edge in (x - 1.2, x + 1.2):
        drawing.break_line((edge, -half), (edge, half))


def _steel(yield_strength: float) -> Text:
    return Text("Steel, $R_e$ = {strength} MPa", strength=yield_strength)
