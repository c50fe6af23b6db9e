"""The overhanging and the propped beam, with their diagrams."""

from collections.abc import Iterable

from engine.drawing.kit import Beam, DistributedLoad, Drawing, PointLoad, Scene, Support

_WIDTH = 90
_BESIDE_TEXT = 68  # on the sheet
_SHEAR = r"V\ [\mathrm{kN}]"
_MOMENT = r"M\ [\mathrm{kN}{\cdot}\mathrm{m}]"


def _overhanging(l: float, a: float, c: float, q: float, P: float, F: float) -> Beam:
    loads = (DistributedLoad(0, l, q, "q"), PointLoad(a, P, "P"), PointLoad(l + c, F, "F"))
    return Beam(l + c, [Support(0, "pin", "A"), Support(l, "roller", "B")], loads)


def _propped(l: float, a: float, q: float, P: float, *, roller: bool = True) -> Beam:
    supports = [Support(0, "clamp", "A"), *([Support(l, "roller", "B")] if roller else [])]
    return Beam(l, supports, [DistributedLoad(0, l, q, "q"), PointLoad(a, P, "P")])


def overhanging_beam(l: float, a: float, c: float, q: float, P: float, F: float) -> Scene:
    drawing, spans = Drawing(), [(0, a, "a"), (0, l, "l"), (l, l + c, "c")]
    drawing.beam(_overhanging(l, a, c, q, P, F), width=_BESIDE_TEXT, dimensions=spans)
    return drawing.scene()


def propped_beam(l: float, a: float, q: float, P: float) -> Scene:
    drawing = Drawing()
    drawing.beam(_propped(l, a, q, P), width=_BESIDE_TEXT, dimensions=[(0, a, "a"), (0, l, "l")])
    return drawing.scene()


def overhang_diagrams(l: float, a: float, c: float, q: float, P: float, F: float, x_0: float) -> Scene:
    drawing = _diagrams(_overhanging(l, a, c, q, P, F), ())
    level = drawing.bounds().bottom
    drawing.dimension((0, level + 1), (_WIDTH * x_0 / (l + c), level + 0.5), "x_0", y=level - 4)
    return drawing.scene()


def propped_diagrams(l: float, a: float, q: float, P: float) -> Scene:
    return _diagrams(_propped(l, a, q, P), [a]).scene()


def propped_shapes(l: float, a: float, q: float, P: float) -> Scene:
    """The bent shape without the roller and with it. Each has its own scale, since they differ greatly."""
    released, held = Drawing(), Drawing()
    released.bent_shape(_propped(l, a, q, P, roller=False), width=55, height=10, marks=[(l, "w_0")])
    held.bent_shape(_propped(l, a, q, P), width=55, height=5, marks=[(a, "w_P")])
    released.place(held, (75, 0))
    return released.scene()


def _diagrams(beam: Beam, also: Iterable[float]) -> Drawing:
    """The beam, and under it its shear force and bending moment."""
    drawing, shear, moment = Drawing(), Drawing(), Drawing()
    drawing.beam(beam, width=_WIDTH, dimensions=[])
    shear.shear_diagram(beam, width=_WIDTH, height=15, title=_SHEAR)
    moment.moment_diagram(beam, width=_WIDTH, height=15, title=_MOMENT, also=also)
    for diagram in (shear, moment):
        drawing.place(diagram, (0, drawing.bounds().bottom - diagram.bounds().top - 1.5))
    return drawing
