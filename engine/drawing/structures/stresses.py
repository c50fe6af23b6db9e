"""A state of plane stress, on an element and as Mohr's circle."""

import math
from collections.abc import Sequence

from engine.drawing.canvas import Canvas
from engine.drawing.geometry import bearing, polar, turned
from engine.drawing.lettering import Content
from engine.drawing.scene import Point
from engine.drawing.structures.labels import four_figures, label_near

_NORMAL = 7  # length of a normal stress's arrow
_SHEAR_GAP = 1.6
_ANGLE_RADIUS = 7


def stress_element(
    drawing: Canvas,
    centre: Point,
    sigma_x: float,
    sigma_y: float,
    tau_xy: float,
    *,
    angle: float = 0,
    size: float = 15,
    contents: Sequence[Content] | None = None,
) -> None:
    """A square element, turned anticlockwise by `angle`, with arrows that show how its stresses act.

    Tension is positive, and so is a `tau_xy` that acts along +y on the +x face. The three are lettered with
    their magnitudes, or with `contents`. A stress of 0 is left out.
    """
    half = size / 2
    drawing.polygon([polar(centre, half * math.sqrt(2), angle + 45 + 90 * n) for n in range(4)], fill="grey")
    near = half + (2 * _SHEAR_GAP if tau_xy else 0.3)
    for face in range(4):
        at, normal = turned(centre, angle + 90 * face), (sigma_x, sigma_y)[face % 2]
        if normal:
            ends = (at(near, 0), at(near + _NORMAL, 0))
            drawing.arrow(*(ends if normal > 0 else ends[::-1]))
        if tau_xy:
            reach = math.copysign(0.8 * half, tau_xy) * (-1) ** face
            drawing.arrow(at(half + _SHEAR_GAP, -reach), at(half + _SHEAR_GAP, reach))
    stresses = (sigma_x, sigma_y, tau_xy)
    places = ((near + _NORMAL, angle), (near + _NORMAL, angle + 90), ((half + 1) * math.sqrt(2), angle + 45))
    contents = contents or [four_figures(abs(stress)) for stress in stresses]
    for stress, content, (distance, towards) in zip(stresses, contents, places, strict=True):
        if stress:
            label_near(drawing, polar(centre, distance, towards), content, towards)


def mohr_circle(
    drawing: Canvas,
    centre: Point,
    sigma_x: float,
    sigma_y: float,
    tau_xy: float,
    *,
    radius: float = 20,
    width: float = 80,
) -> None:
    """Mohr's circle round `centre`, through the points X (σx, τxy) and Y (σy, −τxy).

    τ points down, so that the angle 2φ from X to σ1 turns as φ does on the element. The `radius` shrinks
    where the circle and the origin would take more than `width`.
    """
    mean, reach = (sigma_x + sigma_y) / 2, math.hypot((sigma_x - sigma_y) / 2, tau_xy)
    span = max(mean + reach, 0) - min(mean - reach, 0)
    scale = min(radius / reach if reach else math.inf, width / span) if span else 0
    (x, y), r, zero = centre, reach * scale, centre[0] - mean * scale
    right, depth = (max(x + r, zero) + 10, y), max(r, 6)
    drawing.arrow((min(x - r, zero) - 4, y), right, pen="thin")
    drawing.arrow((zero, y + depth + 2), (zero, y - depth - 6), pen="thin")
    drawing.label(right, r"\sigma", "right")
    drawing.label((zero, y - depth - 6), r"\tau", "below")
    if not reach:
        drawing.dot(centre, 0.6)
        label_near(drawing, centre, r"\sigma_1 = \sigma_2", 45)
        return

    drawing.circle(centre, r)
    to_x = -math.degrees(math.atan2(tau_xy + 0.0, (sigma_x - sigma_y) / 2))
    points = [
        (polar(centre, r, to_x), r"\mathrm{X}", to_x),
        (polar(centre, r, to_x + 180), r"\mathrm{Y}", to_x + 180),
        ((x + r, y), r"\sigma_1", 45 if tau_xy > 0 else -45),
        ((x - r, y), r"\sigma_2", 225 if tau_xy > 0 else 135),
        ((x, y - r), r"\tau_{\max}", 270),
    ]
    drawing.line(points[0][0], points[1][0], pen="thin")
    for at in (centre, *(at for at, _, _ in points)):
        drawing.dot(at, 0.6)
    if abs(to_x) >= 8 and r >= 1.5 * _ANGLE_RADIUS:
        bend = min(0.6 * r, max(_ANGLE_RADIUS, 300 / abs(to_x)))
        drawing.arc(centre, bend, to_x, 0, pen="thin")
        tip = polar(centre, bend, 0)
        drawing.arrowhead(tip, bearing(polar(centre, bend, math.copysign(12, to_x)), tip), length=1.8)
        points.append((polar(centre, bend, to_x / 2), r"2\varphi", to_x / 2))
    for at, content, towards in points:
        label_near(drawing, at, content, towards)
