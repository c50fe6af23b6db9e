"""An element in plane stress, its Mohr's circle, and the element turned to its principal axes."""

from engine.drawing.kit import Drawing, Scene, polar


def loaded_element(sigma_x: float, sigma_y: float, tau_xy: float) -> Scene:
    """The arrows show how the stresses act, so they are lettered with magnitudes."""
    drawing, stresses = Drawing(), (sigma_x, sigma_y, tau_xy)
    contents = [rf"{abs(stress):.8g}\,\mathrm{{MPa}}" for stress in stresses]
    drawing.stress_element((0, 0), *stresses, contents=contents)
    drawing.axes((-27, -18), 9, 9, "x", "y")
    return drawing.scene()


def circle_and_element(
    sigma_x: float, sigma_y: float, tau_xy: float, sigma_1: float, sigma_2: float, phi: float
) -> Scene:
    drawing, element = Drawing(), Drawing()
    drawing.mohr_circle((0, 0), sigma_x, sigma_y, tau_xy, width=64)
    names = [r"\sigma_1", r"\sigma_2", ""]
    element.line((0, 0), (24, 0), pen="centre")
    element.label((24, 0), "x", "right")
    element.line((0, 0), polar((0, 0), 20, phi), pen="centre")
    element.arc((0, 0), 18, 0, phi, pen="thin")
    if abs(phi) >= 15:
        element.label(polar((0, 0), 21, phi / 2), r"\varphi")
    element.stress_element((0, 0), sigma_1, sigma_2, 0, angle=phi, size=13, contents=names)
    box = element.bounds()
    values = (
        rf"\sigma_1 = {sigma_1:.4g}\,\mathrm{{MPa}}",
        rf"\sigma_2 = {sigma_2:.4g}\,\mathrm{{MPa}}",
        rf"\varphi = {phi:.4g}^\circ",
    )
    for row, value in enumerate(values):
        element.label((box.right + 4, 5 - 5 * row), value, "right")
    drawing.place(element, (drawing.bounds().right + 5 - box.left, 0))
    return drawing.scene()
