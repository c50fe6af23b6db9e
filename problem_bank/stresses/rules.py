"""Standard methods for sections and states of stress. They follow the habits of the rules for bolts."""

from collections.abc import Sequence
from functools import reduce
from operator import add

from engine.authoring import Calculation, Step, Term, atan2, largest, smallest
from engine.errors import AuthorError


def section_properties(p: Calculation, plates: Sequence[Sequence[Term]], h: Term) -> tuple[Step, Step, Step]:
    """The steps `A`, `y_c` and `I_x` of a section of rectangles, which is `h` high.

    Each of `plates` is a width, a height, and the height of its middle above the section's bottom edge.
    """
    if not plates or not all(isinstance(plate, Sequence) and len(plate) == 3 for plate in plates):
        cure = "List each as (width, height, height of its middle): [(b, h, h / 2)]."
        raise AuthorError("", "`section_properties` takes a list of plates, each of three lengths", cure)
    A = p.step("A", reduce(add, (b * t for b, t, _ in plates)), "mm^2", "Area of the section")
    centroid = reduce(add, (b * t * y for b, t, y in plates)) / A
    y_c = p.step("y_c", centroid, "mm", "Height of the centroid above the bottom edge", ask=2)
    own, steiner = [b * t**3 / 12 for b, t, _ in plates], [b * t * (y - y_c) ** 2 for b, t, y in plates]
    p.remark("Each rectangle adds its own second moment, and its area times its squared distance from $x$.")
    I_x = p.step("I_x", reduce(add, own + steiner), "mm^4", "Second moment of area about $x$", ask=3)
    bottom = smallest(h, *(y - t / 2 for _, t, y in plates))
    top = largest(bottom, *(y + t / 2 for _, t, y in plates))
    p.prefer(abs(bottom) + abs(h - top) < h / 1000, "the plates do not reach from 0 to the section's height")
    p.mistake(y_c, h - centroid, "Matches measuring from the top edge.")
    p.mistake(I_x, reduce(add, own), "Matches leaving out Steiner's terms.")
    return A, y_c, I_x


def edge_stresses(p: Calculation, M: Term, I_x: Term, y_c: Term, h: Term) -> tuple[Step, Step]:
    """The steps `sigma_top` and `sigma_bottom` under the sagging moment `M`, with their sign conventions."""
    p.assume("The axis $x$ is horizontal, and a positive moment stretches the lower fibres.")
    p.assume("Give normal stresses with their signs: tension is positive.")
    top = p.step("sigma_top", -M * (h - y_c) / I_x, "MPa", "Normal stress at the top", signed=True, ask=1)
    low = p.step("sigma_bottom", M * y_c / I_x, "MPa", "Normal stress at the bottom", signed=True, ask=1)
    p.prefer(y_c < h, "the centroid lies above the section")
    p.mistake(top, -M * y_c / I_x, "Matches taking the distance to the other edge.")
    p.mistake(low, M * (h - y_c) / I_x, "Matches taking the distance to the other edge.")
    return top, low


def principal_angle(p: Calculation, sigma_x: Term, sigma_y: Term, tau_xy: Term, *, ask: float = 1) -> Step:
    """The step `phi`, from the axis x to the larger principal stress, as read off Mohr's circle."""
    p.assume(r"Measure $\varphi$ anticlockwise, from $-90^\circ$ to $90^\circ$.", only_for=["phi"])
    p.remark(
        r"The circle passes through X $(\sigma_x;\ \tau_{xy})$ and Y $(\sigma_y;\ -\tau_{xy})$. "
        r"From X to $\sigma_1$ is the angle $2\varphi$, whose tangent is $2\tau_{xy}/(\sigma_x - \sigma_y)$. "
        "The signs of these two parts give its quadrant."
    )
    double = atan2(2 * tau_xy, sigma_x - sigma_y)
    phi = p.step(
        "phi", double / 2, "deg", r"Angle from the axis $x$ to the direction of $\sigma_1$", ask=ask,
        symbol=r"\varphi", signed=True, positive="anticlockwise", tolerance="1 deg", period="180 deg",
    )  # fmt: skip
    p.prefer(5 <= abs(phi.value) % 45 <= 40, "the angle is within 5° of a multiple of 45°", phi)
    p.mistake(phi, atan2(-2 * tau_xy, -(sigma_x - sigma_y)) / 2, r"Matches the direction of $\sigma_2$.")
    p.mistake(phi, double, "Matches the angle on Mohr's circle, which is twice as large.")
    return phi
