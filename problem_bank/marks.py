"""How every figure of the bank marks a diameter and its tolerances."""

from engine.drawing.kit import Drawing, upright

# The medium class for machined parts, and the usual one for welded parts.
GENERAL_TOLERANCES, WELDED_TOLERANCES = "ISO 2768-m", "ISO 13920-B"


def diameter_text(size: float | str, *, fit: str = "") -> str:
    """Ø before a number, or before maths such as "d_1", and then its `fit`, such as H8."""
    text = rf"\varnothing {size}" if isinstance(size, str) else rf"\varnothing {size:.8g}"
    return rf"{text}\,{upright(fit)}" if fit else text


def diameter_across(drawing: Drawing, x: float, radius: float, level: float, text: str) -> None:
    """Dimension a shaft that lies along y = 0, with a line that runs on to its text at `level`."""
    below = level < 0
    near = -radius if below else radius
    drawing.arrow((x, level), (x, -near), pen="thin")
    drawing.arrowhead((x, near), "down" if below else "up")
    drawing.label((x, level), text, "below" if below else "above")
