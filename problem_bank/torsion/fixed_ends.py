"""Share a torque between the two clamped ends of a shaft."""

from engine.authoring import Calculation, Dice, between, one_of, or_zero, pi, problem, share_of
from problem_bank.conventions import state_torque_signs
from problem_bank.torsion.diagrams import shared_torque_diagram
from problem_bank.torsion.figures import shaft_between_walls


def _other_diameter(dice: Dice, first: float) -> float:
    """Clearly thinner or thicker than the first, to 5 mm."""
    return max(5, 5 * round(first * dice.pick((0.65, 0.7, 0.8, 0.85, 1.15, 1.25)) / 5))


@problem("torsion.fixed-ends", "Shaft clamped at both ends")
def fixed_ends(p: Calculation) -> None:
    moduli = one_of(80, 80, 80, 81, 79, 44, 40, 27)  # steels, bronze, brass, aluminium alloy
    l_1 = p.given("l_1", between(300, 1_500, step=50), "mm", "Length of segment 1")
    l_2 = p.given("l_2", between(300, 1_500, step=50), "mm", "Length of segment 2")
    D_1 = p.given("D_1", between(35, 100, step=5), "mm", "Outer diameter of segment 1", diameter=True)
    bores = or_zero(share_of(D_1, 0.5, 0.8, step=2), one_in=3)
    d_1 = p.given("d_1", bores, "mm", "Bore of segment 1", zero=True, diameter=True)
    D_2 = p.given(
        "D_2", lambda dice: _other_diameter(dice, D_1.value), "mm", "Diameter of segment 2", diameter=True
    )
    G_1 = p.given("G_1", moduli, "GPa", "Shear modulus of segment 1")
    G_2 = p.given("G_2", moduli, "GPa", "Shear modulus of segment 2")
    T = p.given("T", between(400, 16_000, step=50, logarithmic=True), "N*m", "Torque at the joint")
    p.require(d_1 < D_1, "the bore d_1 is at least as wide as its shaft D_1")

    p.figure(shaft_between_walls, l_1, l_2, D_1, d_1, D_2)
    p.say(
        "A round shaft is clamped at both ends, A and B. "
        "Its two segments are rigidly joined at C, where the torque {T} acts."
    )
    if d_1:
        p.say("Segment 1 is a tube of outer diameter {D_1}, bore {d_1} and length {l_1}.")
    else:
        p.say("Segment 1 is solid, of diameter {D_1} and length {l_1}.", shows=[d_1])
    p.say("Segment 2 is solid, of diameter {D_2} and length {l_2}.")
    p.say("The shear moduli of the segments are {G_1} and {G_2}.", needed_for=["G_1"])
    p.assume(
        "In the answer boxes, give torques, stresses and the angle as magnitudes.",
        only_for=["M_A", "M_B", "tau_1", "tau_2", "theta"],
    )
    state_torque_signs(p)

    section = D_1**4 - d_1**4 if d_1 else D_1**4
    I_1 = p.step("I_1", pi * section / 32, "mm^4", "Polar second moment of area of segment 1")
    I_2 = p.step("I_2", pi * D_2**4 / 32, "mm^4", "Polar second moment of area of segment 2")
    c_1 = p.step("c_1", G_1 * I_1 / l_1, "N*mm/rad", "Torsional stiffness of segment 1")
    c_2 = p.step("c_2", G_2 * I_2 / l_2, "N*mm/rad", "Torsional stiffness of segment 2")
    p.remark(
        "Equilibrium gives $M_A + M_B = T$. Both segments twist through the same angle at C, "
        "so $M_A/c_1 = M_B/c_2$."
    )
    M_A = p.step("M_A", T * c_1 / (c_1 + c_2), "N*m", "Reaction torque at A", ask=3)
    # A student's M_A may exceed T, which must not end the follow-through.
    M_B = p.step("M_B", abs(T - M_A), "N*m", "Reaction torque at B", ask=1)
    p.drawing("torque_diagram", "Torque diagram", shared_torque_diagram, l_1, l_2, M_A, M_B)
    tau_1 = p.step("tau_1", M_A * D_1 / (2 * I_1), "MPa", "Largest shear stress in segment 1", ask=2)
    tau_2 = p.step("tau_2", M_B * D_2 / (2 * I_2), "MPa", "Largest shear stress in segment 2", ask=2)
    p.step("theta", M_A / c_1, "rad", "Angle of twist of the joint C", ask=2)

    p.prefer((M_A > 0.15 * T) & (M_B > 0.15 * T), "one end takes less than 15 % of the torque")
    p.prefer(abs(M_A - M_B) > 0.04 * T, "the ends share the torque almost equally")
    p.prefer((tau_1 >= 15) | (tau_2 >= 15), "the shaft is stressed to less than 15 MPa")
    for tau, G in ((tau_1, G_1), (tau_2, G_2)):
        # About 100 MPa in steel, and less in the softer metals.
        p.prefer(tau <= G / 800, "a segment is stressed too highly for its material")
    p.mistake(M_A, T * c_2 / (c_1 + c_2), "Matches giving the larger share to the more flexible segment.")
    p.mistake(M_A, T * l_2 / (l_1 + l_2), "Matches sharing the torque by the lengths alone.")
    if d_1:
        p.mistake(I_1, pi * D_1**4 / 32, "Matches leaving out the bore.")
    p.mistake(tau_1, T * D_1 / (2 * I_1), "Matches putting the whole torque on one segment.")
    p.mistake(tau_2, T * D_2 / (2 * I_2), "Matches putting the whole torque on one segment.")
