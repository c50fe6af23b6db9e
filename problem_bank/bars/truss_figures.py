"""The truss of five members, and its joints cut free."""

import math

from engine.drawing.kit import Drawing, Scene, View


def _in_proportion(a: float, b: float, h: float) -> tuple[float, float, float]:
    """The true shape, unless one size is so small that nothing could be lettered."""
    least = max(a, b, h) / 4.5
    return max(a, least), max(b, least), max(h, least)


def loaded_truss(a: float, b: float, h: float, F_C: float, F_D: float, H: float) -> Scene:
    a, b, h = _in_proportion(a, b, h)
    drawing, view = Drawing(), View.fitting((a + b, h), room=(58, 21))
    A, C, B, D = view(0, 0), view(a, 0), view(a + b, 0), view(a, h)
    sideways = ("D", 0, "H") if H > 0 else ("D", 180, "|H|")
    forces = [(F_C, ("C", 270, "F_C")), (F_D, ("D", 270, "F_D")), (H, sideways)]
    level = -20 if F_C else -14
    feet = [(0, -7), (C[0], -10.8 if F_C else -1), (B[0], -8)]
    drawing.dimension_chain(feet, ["a", "b"], y=level)
    drawing.dimension((B[0] + 6, 0), (D[0] + (17 if H > 0 else 8), D[1]), "h", x=max(B[0], D[0] + 10) + 11)
    drawing.truss(
        {"A": A, "B": B, "C": C, "D": D},
        ["AC", "CB", "AD", "DB", "CD"],
        supports={"A": "pin", "B": "roller"},
        forces=[force for size, force in forces if size],
    )
    return drawing.scene()


def free_joints(a: float, b: float, h: float, F_C: float, F_D: float, H: float) -> Scene:
    """The four joints cut free, with each force drawn in its positive sense."""
    a, b, h = _in_proportion(a, b, h)
    up_to_D, back_to_D = math.degrees(math.atan2(h, a)), math.degrees(math.atan2(h, -b))
    pulls: dict[str, list[tuple[float, str]]] = {
        "A": [(0, r"N_{\mathrm{AC}}"), (up_to_D, r"N_{\mathrm{AD}}")],
        "C": [
            (180, r"N_{\mathrm{AC}}"),
            (0, r"N_{\mathrm{CB}}"),
            (90, r"N_{\mathrm{CD}}"),
            *([(270, "F_C")] if F_C else []),
        ],
        "B": [(180, r"N_{\mathrm{CB}}"), (back_to_D, r"N_{\mathrm{DB}}")],
        "D": [
            (up_to_D + 180, r"N_{\mathrm{AD}}"),
            (back_to_D + 180, r"N_{\mathrm{DB}}"),
            (270, r"N_{\mathrm{CD}}"),
        ],
    }
    pulls["D"] += [(0, "H")] if H else []
    pushes: dict[str, list[tuple[float, str]]] = {
        "A": [(0, "A_x"), (90, "A_y")],
        "B": [(90, "B_y")],
        "D": [(270, "F_D")] if F_D else [],
    }
    drawing, left = Drawing(), 0.0
    for name, forces in pulls.items():
        joint = Drawing()
        joint.free_joint((0, 0), name, forces, pushing=pushes.get(name, ()), length=9)
        box = joint.bounds()
        drawing.place(joint, (left - box.left, 0))
        left += box.right - box.left + 5
    return drawing.scene()
