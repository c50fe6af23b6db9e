"""The splice as the sheet shows it, and the forces on the bolts of its web."""

import math

from engine.authoring import Text
from engine.drawing.kit import Drawing, Point, Scene, View, polar, upright
from problem_bank.splice.drawings import draw_beam_ends, i_outline
from problem_bank.splice.geometry import Profile


def spliced_beam(section: str, h: float, b: float, t_w: float, t_f: float, d: float) -> Scene:
    """The section is to scale. The plates are not, and only the places of the bolt groups are marked."""
    view = View.fitting((b, h), (20, 27))
    top, straight = view.length(h / 2), view.length(d / 2)
    flange, plate, reach = max(1.0, view.length(t_f)), 1.2, 22
    drawing = Drawing()

    draw_beam_ends(drawing, View(), reach, 1.2, [top, top - flange])
    drawing.rectangle((-17, -straight), (17, straight), fill="white")
    drawing.line((0, -straight), (0, straight), pen="hidden")
    for side in (-1, 1):
        drawing.rectangle((-19, side * top), (19, side * (top + plate)), fill="grey")
        drawing.rectangle((side * 2, 1.3 - straight), (side * 15, straight - 1.3), pen="centre")
        outwards, x = 90 - 90 * side, side * (reach + 3)
        drawing.force((x + 2 * side, 0), outwards, "N", length=9, side="above")
        drawing.force((x, 5 * side), "down" if side > 0 else "up", "V", length=10)
        drawing.moment((x - 3 * side, 0), 8, clockwise=side < 0, facing=outwards, sweep=100)
        drawing.label((x + 4 * side, 6.5 * side), "M", "above" if side > 0 else "below")  # away from V
    drawing.label((-8.5, 0), r"m\times k")
    drawing.centre_mark((8.5, 0), 1)
    drawing.label((8.5, 0), "C", "above right", gap=1)
    drawing.dimension((0, -top - plate), (8.5, -1), "e", y=-top - 7)
    drawing.dimension((1.5, top + plate), (19, top + plate), Text("$n$ bolts"), y=top + 4.5)
    drawing.note((-3, top + plate), (-5, top + 4.5), Text("Flange plate"))
    drawing.note((-3, -straight), (-5, -top - 7), Text("Web plates"))

    end = view.at((reach + 24 + view.length(b / 2), 0))
    (left, _), (right, _), middle = end(-b / 2, 0), end(b / 2, 0), end.origin[0]
    web = view.length(t_w / 2)
    for side in (-1, 1):
        drawing.rectangle((left - 0.6, side * top), (right + 0.6, side * (top + plate)), fill="grey")
        drawing.rectangle(
            (middle + side * web, -straight), (middle + side * (web + 1), straight), fill="grey"
        )
        for axis in (end(-0.29 * b, 0)[0], end(0.29 * b, 0)[0]):
            drawing.centre_line((axis, side * (top - flange)), (axis, side * (top + plate)), overhang=1.8)
    drawing.polygon(i_outline(end, Profile(h, b, t_w, t_f, d)), pen="thin", fill="black")
    drawing.dimension((right, -top), (right, top), "h", x=right + 12)
    drawing.dimension((middle - web - 1, -straight), (middle - web - 1, straight), "d", x=left - 2.5)
    drawing.dimension((left, -top), (right, -top), "b", y=-top - 7)
    drawing.dimension((right, flange - top), (right, -top), "t_f", x=right + 6)
    drawing.label((middle, top + 4), upright(section), "above")
    return drawing.scene()


def web_forces(
    d: float,
    d_0: float,
    k: int,
    pitch: float,
    m: int,
    s: float,
    e: float,
    F_N: float,
    F_V: float,
    F_M: float,
    R: float,
) -> Scene:
    """The group right of the joint with each bolt's resultant, and how the largest adds up; `e` is in cm."""
    columns, rows = math.ceil(k), math.ceil(m)
    x_max, z_max, joint = (columns - 1) * pitch / 2, (rows - 1) * s / 2, -10 * e
    r_max = math.hypot(x_max, z_max) or 1
    view = View.fitting((x_max + 2 * d_0 - joint, d), (58, 85))
    (left, bottom), (right, top) = view(joint, -d / 2), view(x_max + 2 * d_0, d / 2)
    drawing = Drawing()
    drawing.line((left, bottom), (right, bottom), (right, top), (left, top))
    drawing.centre_line((left, bottom), (left, top))

    # Under tension and a sagging moment, the plates pull this beam left and up, and turn it clockwise.
    def turning(x: float, z: float) -> Point:
        return F_M * z / r_max, -F_M * x / r_max

    scale = min(14, 0.9 * view.length(pitch)) / (R or 1)
    places = [(i * pitch - x_max, j * s - z_max) for i in range(columns) for j in range(rows)]
    for place in places:
        drawing.circle(
            view(*place), view.length(d_0 / 2), pen="thin", fill="none" if place != places[0] else "grey"
        )
    for place in places:
        (x, y), (along, up) = view(*place), turning(*place)
        tip = x + scale * (along - F_N), y + scale * (up + F_V)
        if math.dist((x, y), tip) > 0.5:
            drawing.arrow((x, y), tip, pen="thick" if place == places[0] else "thin")
    drawing.note((0, 0), (right + 12, -14), "C", end="dot")
    drawing.note(view(-x_max, -z_max), (left - 4, min(bottom - 5, -18)), "R", end="dot")
    drawing.dimension((0, top), (left, top), f"e = {10 * e:g}", y=top + 7)
    drawing.line((0, bottom), (0, top), pen="centre")
    drawing.line((left, 0), (right, 0), pen="centre")
    if columns > 1:
        drawing.dimension(view(x_max - pitch, -z_max), view(x_max, -z_max), pitch, y=bottom - 8)
    if rows > 1:
        drawing.dimension(view(x_max, z_max - s), view(x_max, z_max), "s", x=right + 8)

    loads = (left - 13, -3.0)
    drawing.force(loads, "left", "N_w", length=11)
    drawing.force(loads, "up", "V", length=13)
    drawing.moment(loads, 6, clockwise=True, facing=-45, sweep=170)
    drawing.label((loads[0], loads[1] - 7), "M_g", "below")
    drawing.label(loads, "C", "above left", gap=1.2)

    drawing.place(force_polygon(F_N, F_V, turning(-x_max, -z_max), F_M, R), (right + 60, -8))
    return drawing.scene()


def force_polygon(F_N: float, F_V: float, turning: Point, F_M: float, R: float) -> Drawing:
    """The three forces on the worst bolt, head to tail from the origin, and their values."""
    drawing, scale = Drawing(), 36 / (R or 1)
    first = (-scale * F_N, 0.0)
    second = (first[0] + scale * turning[0], scale * turning[1])
    tip = (second[0], second[1] + scale * F_V)
    drawing.circle((0, 0), 1.5, pen="thin", fill="grey")
    sides = (((0.0, 0.0), first), (first, second), (second, tip))
    for tail, head in sides:
        if math.dist(tail, head) > 0.05:
            drawing.arrow(tail, head, pen="thin")
    if R:
        drawing.arrow((0, 0), tip)
        drawing.label(polar((tip[0] / 2, tip[1] / 2), 1, 45), "R", "above right")
    if F_N:
        drawing.label((first[0] / 2, -1.5), "F_N", "below")
    if F_V:
        drawing.label((tip[0] - 0.6, (second[1] + tip[1]) / 2), "F_V", "left", "above left")
    middle = ((first[0] + second[0]) / 2, second[1] / 2 - 0.4)
    if F_M:
        places = [(middle[0] - shift, middle[1]) for shift in (0, 1.7, 4.2, 7.2)]
        clear = (at for at in places if drawing.is_clear(at, "F_M", "below left"))
        drawing.label(next(clear, places[-1]), "F_M", "below left")
    for line, (symbol, force) in enumerate((("F_N", F_N), ("F_V", F_V), ("F_M", F_M), ("R", R))):
        digits = max(0, 3 - math.floor(math.log10(force))) if force > 1 else 3  # four figures
        drawing.label((-30, -11 - 5 * line), rf"{symbol} = {force:.{digits}f}\,\mathrm{{kN}}", "right")
    return drawing
