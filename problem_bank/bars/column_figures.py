"""A column with its section, and the curve of its critical stress."""

import math

from engine.authoring import Text
from engine.drawing.kit import Drawing, Scene, View, rectangle_outline

_HEIGHT = 32
_HALF_WIDTH = 0.7
_PLOT = (75, 26)


def column(b: float, h: float, ends: str) -> Scene:
    drawing, (foot, head) = Drawing(), ends.split("-")
    drawing.rectangle((-_HALF_WIDTH, 0), (_HALF_WIDTH, _HEIGHT + 7 * (head == "fixed")), fill="grey")
    drawing.support((0, 0), "pin" if foot == "pinned" else "clamp")
    top = _HEIGHT + {"fixed": 7, "pinned": 0.8, "free": 0}[head]
    if head == "fixed":
        drawing.support((0, _HEIGHT + 3.5), "guide")
    elif head == "pinned":
        drawing.support((0, _HEIGHT), "roller", ground="right")
    drawing.force((0, top), "down", "F", length=8, pushing=True, side="below right")
    left = (-6 if foot == "fixed" else -1, -4 if head == "fixed" else -1)
    drawing.dimension((left[0], 0), (left[1], _HEIGHT), "l", x=-11)

    least = max(b, h) / 5
    width, depth = View.fitting((max(b, least), max(h, least)), room=(17, 17))(max(b, least), max(h, least))
    x, y = 17, (_HEIGHT - depth) / 2 + 3
    drawing.section(rectangle_outline((x, y), (x + width, y + depth)))
    drawing.dimension((x, y), (x + width, y), "b", y=y - 7)
    drawing.dimension((x + width, y), (x + width, y + depth), "h", x=x + width + 7)
    return drawing.scene()


def buckling_curve(
    E: float, sigma_0: float, k_T: float, limit: float, slenderness: float, sigma_k: float
) -> Scene:
    """Tetmajer's line and Euler's hyperbola, with this column's point on one of them. E is in GPa."""

    def euler(ratio: float) -> float:
        return math.pi**2 * 1000 * E / ratio**2

    last, highest = max(2.2 * limit, 1.1 * slenderness), max(sigma_0, euler(limit), sigma_k)

    def at(ratio: float, stress: float) -> tuple[float, float]:
        return _PLOT[0] * ratio / last, _PLOT[1] * max(stress, 0) / highest

    drawing, point, knee = Drawing(), at(slenderness, sigma_k), at(limit, euler(limit))
    drawing.axes(
        (0, 0),
        _PLOT[0] + 5,
        _PLOT[1] + 5,
        r"\lambda",
        r"\sigma_k\ [\mathrm{MPa}]",
        x_ticks={knee[0]: r"\lambda_p"},
        y_ticks={point[1]: float(f"{sigma_k:.4g}")},
    )
    drawing.line(at(0, sigma_0), at(limit, sigma_0 - k_T * limit))
    ratios = [limit * (last / limit) ** (n / 16) for n in range(17)]
    drawing.line(*(at(ratio, euler(ratio)) for ratio in ratios))
    drawing.line((knee[0], 0), knee, pen="thin")
    drawing.line((0, point[1]), point, (point[0], 0), pen="hidden")
    drawing.dot(point)
    drawing.label(point, rf"\lambda = {slenderness:.4g}", "above right")
    for name, middle in ((Text("Tetmajer"), limit / 2), (Text("Euler"), (limit + last) / 2)):
        drawing.label((at(middle, 0)[0], 0), name, "below", gap=1.5)
    return drawing.scene()
