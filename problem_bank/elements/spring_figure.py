"""A compression spring in section, with its middle coils left out so that they cannot be counted."""

from engine.drawing.kit import Drawing, Scene, circle_outline, polar

_COIL = 22  # the mean diameter on paper
_LENGTH = 56


def compression_spring(c: float) -> Scene:
    """It lies on its side. The wire is to scale for any usual index."""
    drawing, R, r = Drawing(), _COIL / 2, _COIL / min(max(c, 4), 14) / 2
    pitch = 2 * r + 5
    # Half a turn apart, from each end inwards. The end coils are closed.
    steps = [(r, -R), (r + pitch / 4, R), (3 * r + 0.2, -R), (3 * r + pitch / 2, R), (3 * r + pitch, -R)]
    for wires in (steps, [(_LENGTH - x, -y) for x, y in steps]):
        for start, end in zip(wires[1::2], wires[2::2], strict=True):
            for across in (0, 180):
                drawing.line(polar(start, r, across), polar(end, r, across))
        for centre in wires:
            drawing.section(circle_outline(centre, r), spacing=0.8)
    for y in (-R, 0, R):
        drawing.line((-2, y), (_LENGTH + 2, y), pen="centre")
    drawing.clamp((0, 0), _COIL + 10)
    drawing.rectangle((_LENGTH, -R - 4), (_LENGTH + 1.5, R + 4), fill="grey")
    drawing.force((_LENGTH + 1.5, 0), "left", "F", pushing=True)
    for side in (-R, R):
        drawing.arrow((_LENGTH / 2, 0), (_LENGTH / 2, side), pen="thin")
    drawing.label((_LENGTH / 2, R / 2), "D", "above", angle=90)
    x, y = steps[3]
    drawing.dimension((x - r, y), (x + r, y), "d", y=R + r + 4)
    return drawing.scene()
