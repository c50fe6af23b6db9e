"""A section of two or three rectangles, and the stresses over its height."""

from engine.drawing.kit import Drawing, Point, Scene, View

_ROOM = (36, 36)
_STRESS_WIDTH = 22


def _outline(
    view: View, b_1: float, t_1: float, t_w: float, h_w: float, b_2: float, t_2: float
) -> list[Point]:
    foot = [(b_1 / 2, 0), (b_1 / 2, t_1)] if b_1 else []
    neck, h = t_1 + h_w, t_1 + h_w + t_2
    right = [*foot, (t_w / 2, t_1), (t_w / 2, neck), (b_2 / 2, neck), (b_2 / 2, h)]
    return [view(x, y) for x, y in right] + [view(-x, y) for x, y in reversed(right)]


def built_up_section(b_1: float, t_1: float, t_w: float, h_w: float, b_2: float, t_2: float) -> Scene:
    """The axis x is left out, since to scale it would show where the centroid lies."""
    drawing, neck, h = Drawing(), t_1 + h_w, t_1 + h_w + t_2
    view = View.fitting((max(b_1, b_2, t_w), h), _ROOM)
    drawing.section(_outline(view, b_1, t_1, t_w, h_w, b_2, t_2), spacing=1.2)
    drawing.dimension(view(-b_2 / 2, h), view(b_2 / 2, h), "b_2", y=view.length(h) + 5)
    if b_1:
        drawing.dimension(view(-b_1 / 2, 0), view(b_1 / 2, 0), "b_1", y=-7)
    middle = t_1 + h_w / 2
    drawing.dimension(view(t_w / 2, middle), view(-t_w / 2, middle), "t_w", y=view.length(middle))
    foot = [view(b_1 / 2, 0), view(b_1 / 2, t_1)] if b_1 else [view(t_w / 2, 0)]
    drawing.dimension_chain(
        [*foot, view(b_2 / 2, neck), view(b_2 / 2, h)],
        ["t_1", "h_w", "t_2"][not b_1 :],
        x=view.length(max(b_1, b_2, t_w) / 2) + 8,
    )
    return drawing.scene()


def stress_distributions(
    b_1: float, t_1: float, t_w: float, h_w: float, b_2: float, t_2: float,
    y_c: float, sigma_top: float, sigma_bottom: float, tau_max: float,
) -> Scene:  # fmt: skip
    drawing, neck, h = Drawing(), t_1 + h_w, t_1 + h_w + t_2
    view = View.fitting((max(b_1, b_2, t_w), h), _ROOM)
    half, top, axis = view.length(max(b_1, b_2, t_w) / 2), view.length(h), view.length(y_c)
    drawing.section(_outline(view, b_1, t_1, t_w, h_w, b_2, t_2), spacing=1.2)
    drawing.dimension(view(-max(b_1, t_w) / 2, 0), (-half, axis), "y_c", x=-half - 6)

    x, scale = half + 10 + _STRESS_WIDTH, _STRESS_WIDTH / (abs(sigma_top) + abs(sigma_bottom) or 1)
    ends = [(x + sigma_bottom * scale, 0), (x + sigma_top * scale, top)]
    _field(drawing, x, top, ends, r"\sigma\ [\mathrm{MPa}]")
    drawing.label(ends[0], _signed(sigma_bottom), "right" if sigma_bottom >= 0 else "left")
    drawing.label(ends[1], _signed(sigma_top), "right" if sigma_top >= 0 else "left")

    def first_moment(y: float) -> float:
        """The first moment of all that lies above the height y."""
        plates = ((b_1, 0, t_1), (t_w, t_1, neck), (b_2, neck, h))
        return sum(
            b * ((high - y_c) ** 2 - (max(low, y) - y_c) ** 2) / 2 for b, low, high in plates if high > y
        )

    x += _STRESS_WIDTH + 12
    levels = [(b_1, t_1 * n / 2) for n in range(3) if b_1]
    levels += [(t_w, t_1 + h_w * n / 16) for n in range(17)] + [(b_2, neck + t_2 * n / 2) for n in range(3)]
    peak = first_moment(y_c) / t_w
    scale = 0.8 * _STRESS_WIDTH * bool(tau_max) / (max(peak, *(first_moment(y) / b for b, y in levels)) or 1)
    curve = [(x + scale * first_moment(y) / b, view.length(y)) for b, y in levels]
    _field(drawing, x, top, curve, r"\tau\ [\mathrm{MPa}]")
    drawing.line((-half - 2, axis), (x + scale * peak, axis), pen="centre")
    drawing.label((x + scale * peak, axis), float(f"{tau_max:.4g}"), "right", gap=1.2)
    drawing.label((half + 3, axis), "x", "below")
    return drawing.scene()


def _field(drawing: Drawing, x: float, top: float, curve: list[Point], title: str) -> None:
    outline = [(x, 0), *curve, (x, top)]
    drawing.hatch(outline, slant=0, spacing=1.6)
    drawing.line(*outline)
    drawing.line((x, -1.5), (x, top + 1.5), pen="thin")
    drawing.label((x, top + 2), title, "above")


def _signed(stress: float) -> str:
    return f"{stress:+.4g}" if stress else "0"
