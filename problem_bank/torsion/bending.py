"""Size a round bar that a force on a crank arm both bends and twists."""

from engine.authoring import Calculation, between, cbrt, one_of, pi, problem, round_up, sqrt
from problem_bank.conventions import state_moment_signs, state_torque_signs
from problem_bank.torsion.diagrams import cantilever_moment_diagram, uniform_torque_diagram
from problem_bank.torsion.figures import cranked_bar

_CRITERIA = {
    "tresca": "Size the bar by the maximum-shear-stress (Tresca) criterion.",
    "mises": "Size the bar by the distortion-energy (von Mises) criterion.",
}


@problem("torsion.bending", "Cranked bar in bending and torsion")
def bending(p: Calculation) -> None:
    F = p.given("F", between(0.6, 20, step=0.1, logarithmic=True), "kN", "Force on the arm")
    l = p.given("l", between(250, 900, step=10), "mm", "Length of the bar")
    e = p.given("e", between(150, 600, step=10), "mm", "Length of the arm")
    sigma_allow = p.given("sigma_allow", between(80, 200, step=5), "MPa", "Allowable normal stress")
    hypothesis = p.given("hypothesis", one_of(*_CRITERIA), "", "Strength hypothesis")

    p.figure(cranked_bar, l, e)
    p.say(
        "A solid round bar of length {l} is clamped at A. Its free end B carries a rigid horizontal arm, "
        "at right angles to the bar. The vertical force {F} acts on the arm at {e} from the bar's axis."
    )
    p.say("The allowable normal stress is {sigma_allow}.", needed_for=["sigma_allow"])
    p.say(_CRITERIA[hypothesis.value], shows=[hypothesis], needed_for=["M_eq"])
    p.assume("Neglect the bar's weight and the shear stress from the transverse force.")
    p.assume("In the answer boxes, give moments as magnitudes.", only_for=["M_b", "T"])
    p.assume(
        "The equivalent moment is the bending moment that alone would cause the equivalent stress.",
        needed_for=["M_eq"],
    )
    p.assume("Round $D$ up to a whole millimetre, and continue with the adopted value.", needed_for=["D"])
    state_moment_signs(p)
    state_torque_signs(p)

    M_b = p.step("M_b", F * l, "N*m", "Largest bending moment", note="at the clamp A", ask=2)
    p.drawing("moment_diagram", "Bending-moment diagram", cantilever_moment_diagram, l, M_b)
    p.remark("The bending moment stretches the upper fibres, so it is negative, and is drawn above the axis.")
    T = p.step("T", F * e, "N*m", "Torque in the bar", ask=2)
    p.drawing("torque_diagram", "Torque diagram", uniform_torque_diagram, l, T)

    by_tresca, by_mises = sqrt(M_b**2 + T**2), sqrt(M_b**2 + 0.75 * T**2)
    right, other = (by_tresca, by_mises) if hypothesis == "tresca" else (by_mises, by_tresca)
    M_eq = p.step("M_eq", right, "N*m", "Equivalent moment in the critical section", ask=1)
    required = cbrt(32 * M_eq / (pi * sigma_allow))
    D_req = p.step("D_req", required, "mm", "Required diameter", ask=3, diameter=True)
    D = p.step("D", round_up(D_req), "mm", "Diameter to adopt", ask=1, diameter=True)
    p.step("sigma_eq", 32 * M_eq / (pi * D**3), "MPa", "Equivalent stress in the critical section")

    p.prefer((e >= 0.5 * l) & (e <= 1.25 * l), "the arm is out of proportion to the bar")
    p.prefer(e != l, "the bending moment equals the torque")
    p.prefer(F != 1, "the moments repeat the lengths printed on the sheet")
    p.prefer(l >= 5 * D, "the bar is shorter than five diameters")
    p.mistake(M_eq, other, "Matches using the other strength hypothesis.")
    p.mistake(M_eq, M_b + T, "Matches adding the bending moment and the torque.")
    polar = cbrt(16 * M_eq / (pi * sigma_allow))
    p.mistake(D_req, polar, "Matches taking the polar section modulus in place of the axial one.")
