"""The bolted plate of a clamping fixture, and its joint diagram."""

from engine.authoring import Text
from engine.drawing.kit import Drawing, Scene
from problem_bank.bolts.figures.plate import lug_plan, lug_section


def fixture_plate(z: int) -> Scene:
    """The plate on the fixture's body, in section and from above."""
    drawing, thickness = Drawing(), 5.0
    eye = lug_section(drawing, z, 1, thickness)
    drawing.force(eye, "up", "F", length=12, side="right")
    drawing.dimension((23, -thickness), (17.4, thickness), "l_{b}", x=29)
    drawing.note((-16, 3), (-17, 13), Text("Plate"), end="dot")
    drawing.note((-18, -3), (-19, -13), Text("Body"), end="dot")
    lug_plan(drawing, (50, 8), z, Text("View from above"))
    return drawing.scene()


def joint_diagram(F_p: float, F_z: float, F_r: float, F_sep: float, z: int, lambda_p: float) -> Scene:
    """Force on one bolt against its stretch, from tightening through service to separation."""
    lift_off = F_sep / z
    highest = max(lift_off, F_p + F_z, F_p) or 1.0
    width, height = 88.0, 64.0

    def x(force: float) -> float:
        """The bolt's stretch grows in step with its force."""
        return width * force / highest

    def y(force: float) -> float:
        return height * max(force, 0) / highest

    preloaded, working = (x(F_p), y(F_p)), (x(F_p + F_z), y(F_p + F_z))
    relieved, parted = (working[0], y(F_p + F_z - F_r)), (x(lift_off), y(lift_off))
    drawing = Drawing()
    drawing.axes((0, 0), width + 32, height + 8, r"\lambda\ [\mu\mathrm{m}]", r"F\ [\mathrm{N}]")
    drawing.line((0, 0), max(parted, working))
    drawing.line(preloaded, (parted[0], 0))
    drawing.line(working, relieved)
    for point in (preloaded, parted):
        drawing.line((0, point[1]), point, (point[0], 0), pen="hidden")
    drawing.line(relieved, (working[0], 0), pen="thin")
    for point in (preloaded, working, relieved, parted):
        drawing.dot(point)
    for level, symbol, force in ((preloaded[1], "F_{p}", F_p), (parted[1], "F_{0}/z", lift_off)):
        if drawing.is_clear((-1, level), stated := _stated(symbol, force), "left"):
            drawing.label((-1, level), stated, "left")

    drawing.dimension(preloaded, working, "F_{z}", x=width + 9)
    drawing.dimension(relieved, working, "F_{r}", x=width + 19)
    drawing.dimension((preloaded[0], 0), (0, 0), _stated(r"\lambda_{p}", lambda_p), y=-8)
    drawing.dimension((preloaded[0], 0), (working[0], 0), r"\lambda_{z}", y=-15)
    # The bolt's line is named along its longer part: below the preload, or else above it.
    named = 0.55 * F_p if 2 * F_p > highest else (F_p + highest) / 2
    drawing.label((x(named), y(named)), Text("Bolt"), "above left")
    low = (0.2 * preloaded[0] + 0.8 * parted[0], 0.2 * preloaded[1])
    drawing.note(low, (width + 4, low[1] - 5), Text("Clamped parts"))
    return drawing.scene()


def _stated(symbol: str, value: float) -> str:
    """A value to five figures, in the unit of its axis."""
    return f"{symbol} = {float(f'{value:.5g}'):.10g}"
