"""How every figure of the bank marks a point and a diameter."""

from engine.drawing.kit import Drawing, Point


def dot(drawing: Drawing, at: Point, radius: float = 0.7) -> None:
    drawing.circle(at, radius, pen="none", fill="black")


def diameter_text(size: float | str) -> str:
    """Ø before a number, or before maths such as "d_1"."""
    return rf"\varnothing {size}" if isinstance(size, str) else rf"\varnothing {size:.8g}"


def diameter_across(drawing: Drawing, x: float, radius: float, level: float, text: str) -> None:
    """Dimension a shaft that lies along y = 0, with a line that runs on to its text at `level`."""
    below = level < 0
    near = -radius if below else radius
    drawing.arrow((x, level), (x, -near), pen="thin")
    drawing.arrowhead((x, near), "down" if below else "up")
    drawing.label((x, level), text, "below" if below else "above")
