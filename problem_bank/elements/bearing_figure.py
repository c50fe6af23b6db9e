"""A deep-groove ball bearing or a tapered roller bearing on its shaft, in section."""

from engine.drawing.kit import Drawing, Point, Scene

_BORE, _OUTSIDE, _HALF_WIDTH = 7, 17, 5
_SHOULDER = 8.8
_LEFT, _RIGHT = -20, 14


def bearing_on_shaft(kind: str, F_r: float, F_a: float) -> Scene:
    """The axial force presses the shaft's shoulder on the inner ring, and the housing holds the outer one."""
    drawing = Drawing()
    drawing.rectangle((-_HALF_WIDTH, -_OUTSIDE), (_HALF_WIDTH, _OUTSIDE))
    for side in (1, -1):
        _rings(drawing, side, ball=kind == "ball")
        drawing.clamp((0, side * _OUTSIDE), 2 * _HALF_WIDTH + 5, wall="up" if side > 0 else "down")
        drawing.clamp((_HALF_WIDTH, side * (_OUTSIDE - 1.2)), 2.4, wall="right")
    half = [(_LEFT, _SHOULDER), (-_HALF_WIDTH, _SHOULDER), (-_HALF_WIDTH, _BORE), (_RIGHT, _BORE)]
    outline = [*half, *((x, -y) for x, y in reversed(half))]
    drawing.polygon(outline, pen="none", fill="white")
    drawing.line(*outline)
    drawing.break_line((_LEFT, -_SHOULDER), (_LEFT, _SHOULDER))
    drawing.centre_line((_LEFT, 0), (_RIGHT, 0))
    drawing.line((-_HALF_WIDTH, -_BORE), (-_HALF_WIDTH, _BORE))
    if F_r:
        drawing.arrow((0, 5.5), (0, -_BORE))
        drawing.label((0, 3.5), "F_r", "right")
    if F_a:
        drawing.force((_LEFT - 3, 0), "right", "F_a", length=10, pushing=True)
    drawing.arc((_RIGHT + 5, 0), (2, 6), 40, 300, pen="thin")
    drawing.arrowhead((_RIGHT + 6.9, -2.6), 72)
    drawing.label((_RIGHT + 5, 6), "n", "above")
    return drawing.scene()


def _rings(drawing: Drawing, side: int, *, ball: bool) -> None:
    """The two rings with a rolling element between them, above the shaft or below it."""

    def at(*points: Point) -> list[Point]:
        return [(x, side * y) for x, y in points]

    w = _HALF_WIDTH
    # The heights of each raceway at the left and the right. A taper narrows towards the shaft's end.
    inner, outer = ((10, 10), (14, 14)) if ball else ((10.6, 8.6), (15.8, 12.8))
    drawing.section(at((-w, _BORE), (w, _BORE), (w, inner[1]), (-w, inner[0])), spacing=1)
    drawing.section(at((-w, outer[0]), (w, outer[1]), (w, _OUTSIDE), (-w, _OUTSIDE)), slant="\\", spacing=1)
    if ball:
        drawing.circle((0, side * 12), 3, fill="white")
    else:
        drawing.polygon(at((-3.9, 10.38), (2.7, 9.06), (3.7, 13.19), (-2.7, 15.11)), fill="grey")
