"""A gearbox on its eye bolt, and a hanger under a beam."""

from engine.authoring import Text
from engine.drawing.kit import Drawing, Scene, polar, rectangle_outline
from problem_bank.bolts.figures.plate import lug_plan, lug_section
from problem_bank.marks import dot


def lifted_gearbox() -> Scene:
    """The gearbox from the side, and its eye bolt enlarged, with the housing in section."""
    drawing = Drawing()
    drawing.rectangle((-31, -17), (31, -14))
    drawing.rectangle((-27, -14), (27, 15), radius=6)
    drawing.rectangle((-31, -1.6), (31, 1.6), fill="white")
    drawing.line((-31, 0), (31, 0), pen="thin")
    for x, radius in ((-17, 5.5), (14, 9)):
        drawing.circle((x, 0), radius, fill="white")
        drawing.circle((x, 0), 0.4 * radius, fill="grey")
        drawing.centre_mark((x, 0), radius)
        for angle in range(45, 360, 90):
            drawing.circle(polar((x, 0), 0.72 * radius, angle), 0.5, pen="thin")
    drawing.rectangle((-4.5, 15), (4.5, 16.2))
    _eye(drawing, 0, 16.2, 2.2)
    drawing.force((0, 22.3), "up", "F", length=15, side="right")
    dot(drawing, (0, 5))
    drawing.force((0, 5), "down", length=13)
    drawing.label((0, -9), "m g", "below", gap=0.3)
    drawing.circle((0, 19.5), 7.5, pen="thin")
    drawing.label(polar((0, 19.5), 7.5, 30), r"\mathrm{A}", "above right")

    x, seat, d = 74, 0.0, 7.5
    wall = [(-24, -12), (24, -12), (24, -4), (11, -4), (9, 0), (-9, 0), (-11, -4), (-24, -4)]
    boss = [(x + along, seat + up) for along, up in wall]
    drawing.hatch(boss)
    drawing.line(*boss[:2])
    drawing.line(*boss[2:])
    drawing.break_line(boss[1], boss[2])
    drawing.break_line(boss[0], boss[-1])
    drawing.polygon(rectangle_outline((x - d / 2, seat), (x + d / 2, seat - 13.5)), fill="white")
    for side in (-1, 1):
        drawing.line((x + side * 0.38 * d, seat), (x + side * 0.38 * d, seat - 13.5), pen="thin")
    _eye(drawing, x, seat, d)
    drawing.centre_line((x, seat - 13.5), (x, seat + 2 * d))
    drawing.force((x, seat + 2.75 * d), "up", "F", length=17, side="right")
    drawing.label((x, seat - 17), Text("Detail A"), "below")
    drawing.note(polar((x, 1.75 * d), 1.65 * d, 25), (x + 19, 26), Text("Eye bolt"))
    return drawing.scene()


def _eye(drawing: Drawing, x: float, seat: float, d: float) -> None:
    """The collar and ring of an eye bolt whose thread is `d` wide on paper."""
    centre = (x, seat + 1.75 * d)
    drawing.circle(centre, 1.65 * d, fill="white")
    drawing.circle(centre, d)
    collar = [(-1.1, 0), (1.1, 0), (1.1, 0.25), (0.9, 0.42), (-0.9, 0.42), (-1.1, 0.25)]
    drawing.polygon([(x + along * d, seat + up * d) for along, up in collar], fill="white")


def hanger(z: int, weighted: bool) -> Scene:
    """A hanger under a beam, in section and from below. F pulls it down, with W if it is `weighted`."""
    drawing = Drawing()
    eye = lug_section(drawing, z, -1, 5.5)
    drawing.force(eye, "down", "F + W" if weighted else "F", length=19, side="right")
    drawing.note((-27, 3), (-32, 13), Text("Beam"), end="dot")
    drawing.note((-22, -3), (-29, -15), Text("Hanger"), end="dot")
    lug_plan(drawing, (70, -9), z, Text("View from below"))
    return drawing.scene()
