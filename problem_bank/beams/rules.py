"""Standard methods for beams. They follow the habits of the rules for bolts."""

from functools import partial

from engine.authoring import Calculation, Quantity, Step, Term, Text, smallest
from problem_bank.tables import IPE


def state_beam_signs(p: Calculation, diagrams: str = "") -> None:
    """State a beam's sign conventions, and those of its diagrams if the drawing of this name is asked."""
    p.assume("The beam bends about its strong axis $y$. Neglect its own weight.")
    p.assume("Give results with their signs.")
    p.assume("A reaction is positive upwards, and a bending moment where it stretches the lower fibres.")
    if diagrams:
        p.assume(
            "The shear force is positive where the forces left of the section add up to an upward one. "
            "Draw moments on the tension side.",
            only_for=[diagrams],
        )


def zero_shear(p: Calculation, R_A: Quantity, q: Quantity, P: Quantity, a: Quantity) -> Step:
    """The steps `V_1`, `V_2` and `x_0` (returned) of a span from A that carries `q`, and `P` at `a`."""
    shear = partial(p.step, signed=True, askable=False)
    V_1 = shear("V_1", R_A - q * a, "kN", "Shear force just left of the force in the span")
    V_2 = shear("V_2", V_1 - P, "kN", "Shear force just right of the force in the span")
    p.require((V_1 >= 0) | (V_2 <= 0), "the shear force changes sign more than once")
    p.prefer(smallest(abs(V_1), abs(V_2)) > 0.05 * R_A, "the shear force is almost zero beside P")
    if V_1 < 0:
        place, why = R_A / q, Text("left of the force, as $V_1 < 0$")
    elif V_2 > 0 and q:
        place, why = (R_A - P) / q, Text("right of the force, as $V_2 > 0$")
    else:
        place, why = a, Text("under the force, where it jumps past zero")
    return p.step("x_0", place, "m", "Distance from A to where the span's shear force changes sign", note=why)


def adopt_ipe(p: Calculation, W_req: Quantity, M_max: Quantity) -> Step:
    """The steps `section` (returned), `W_y` and `sigma`: the smallest IPE that suffices, and its stress."""
    p.assume(r"Give the stress $\sigma$ as a magnitude.", only_for=["sigma"])
    section = p.step("section", IPE.first_with("W_y", W_req), "", "Section to adopt", ask=1)
    W_y = p.step("W_y", IPE.look_up("W_y", section), "cm^3", "Section modulus")
    sigma = p.step("sigma", M_max / W_y, "MPa", "Largest bending stress in the adopted section", ask=1)
    p.prefer(W_y > 1.025 * W_req, "the section only just suffices")
    p.mistake(sigma, M_max / W_req, "Matches using the required section modulus, not the adopted one.")
    return section


def released_tip(p: Calculation, l: Term, q: Term, P: Term, a: Term, EI: Term, *, ask: float = 1) -> Step:
    """The step `w_0`: how far the tip B of a cantilever sinks under `q`, and `P` at `a`, without its prop."""
    p.require(a <= l, "the force lies beyond the cantilever's tip")
    p.assume("A deflection is positive downwards, and comes from elastic bending alone.")
    p.remark(
        "Take the roller away. At $x$ from the clamp, a cantilever then deflects by "
        r"$q\,x^2 (6l^2 - 4l\,x + x^2)/(24EI)$ under $q$. A force $F$ at $s$ from the clamp deflects it by "
        r"$F\,x^2 (3s - x)/(6EI)$ where $x \le s$, and by $F\,s^2 (3x - s)/(6EI)$ beyond."
    )
    by_q, by_P = q * l**4 / (8 * EI), P * a**2 * (3 * l - a) / (6 * EI)
    w_0 = p.step(
        "w_0", by_q + by_P, "mm", "Deflection of B if the roller were taken away", positive="down", ask=ask
    )
    under_itself = P * a**3 / (3 * EI)
    p.mistake(w_0, by_q + under_itself, "Matches taking the deflection that the force causes under itself.")
    return w_0
