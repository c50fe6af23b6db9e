"""A gearbox on its eye bolt, and a hanger under a beam."""

from engine.authoring import Text
from engine.drawing.kit import Drawing, Scene, polar, rectangle_outline
from problem_bank.bolts.figures.plate import lug_plan, lug_section


def lifted_gearbox() -> Scene:
    """The gearbox from the side, and its eye bolt enlarged, with the housing in section."""
    drawing = Drawing()
    drawing.rectangle((-21, -12), (21, -10))
    drawing.rectangle((-18.5, -10), (18.5, 10), radius=4)
    drawing.rectangle((-21, -1.1), (21, 1.1), fill="white")
    drawing.line((-21, 0), (21, 0), pen="thin")
    for x, radius in ((-11.5, 4), (10, 6.3)):
        drawing.circle((x, 0), radius, fill="white")
        drawing.circle((x, 0), 0.4 * radius, fill="grey")
        drawing.centre_mark((x, 0), radius)
        for angle in range(45, 360, 90):
            drawing.circle(polar((x, 0), 0.72 * radius, angle), 0.4, pen="thin")
    drawing.rectangle((-3.3, 10), (3.3, 11))
    _eye(drawing, 0, 11, 1.7)
    drawing.force((0, 15.7), "up", "F", length=11, side="right")
    drawing.dot((0, 4))
    drawing.force((0, 4), "down", length=9.5)
    drawing.label((0, -6), "m g", "below", gap=0.3)
    drawing.circle((0, 13.5), 5.5, pen="thin")
    drawing.label(polar((0, 13.5), 5.5, 150), r"\mathrm{A}", "above left")

    x, d = 43, 5.0
    wall = [(-15, -7), (15, -7), (15, -2.5), (7.5, -2.5), (6, 0), (-6, 0), (-7.5, -2.5), (-15, -2.5)]
    boss = [(x + along, up) for along, up in wall]
    drawing.hatch(boss, spacing=1.6)
    drawing.line(*boss[:2])
    drawing.line(*boss[2:])
    drawing.break_line(boss[1], boss[2])
    drawing.break_line(boss[0], boss[-1])
    drawing.polygon(rectangle_outline((x - d / 2, 0), (x + d / 2, -8)), fill="white")
    for side in (-1, 1):
        drawing.line((x + side * 0.38 * d, 0), (x + side * 0.38 * d, -8), pen="thin")
    _eye(drawing, x, 0, d)
    drawing.centre_line((x, -8), (x, 2 * d), overhang=1.2)
    drawing.force((x, 2.75 * d), "up", "F", length=13, side="right")
    drawing.label((x, -9.3), Text("Detail A"), "below")
    drawing.note(polar((x, 1.75 * d), 1.65 * d, 135), (x - 8, 20.5), Text("Eye bolt"))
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
    eye = lug_section(drawing, z, -1, 4)
    drawing.force(eye, "down", "F + W" if weighted else "F", length=13, side="right")
    drawing.note((-19.5, 2), (-20, 9), Text("Beam"), end="dot")
    drawing.note((-16, -2), (-16.5, -13), Text("Hanger"), end="dot")
    lug_plan(drawing, (45, -3), z, Text("View from below"))
    return drawing.scene()
