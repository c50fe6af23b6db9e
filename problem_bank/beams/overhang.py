"""Choose an IPE section for a beam that overhangs one support."""

from engine.authoring import Calculation, Text, between, largest, problem, share_of, smallest
from problem_bank.beams.conventions import signed_step, state_signs
from problem_bank.beams.figures import overhang_diagrams, overhanging_beam
from problem_bank.tables import IPE


@problem("beam.overhang", "Beam with an overhang")
def overhang(p: Calculation) -> None:
    l = p.given("l", between(3, 8, step=0.5), "m", "Span")
    a = p.given("a", share_of(l, 0.2, 0.8, step=0.1), "m", "Distance from A to the force $P$")
    c = p.given("c", share_of(l, 0.2, 0.4, step=0.1), "m", "Length of the overhang", zero=True)
    q = p.given("q", between(5, 32, step=0.5, logarithmic=True), "kN/m", "Distributed load", zero=True)
    P = p.given("P", between(6, 80, logarithmic=True), "kN", "Force in the span", zero=True)
    F = p.given("F", between(5, 50, logarithmic=True), "kN", "Force at the tip", zero=True)
    sigma_allow = p.given("sigma_allow", between(120, 200, step=10), "MPa", "Allowable normal stress")
    turning = q * l**2 / 2 + P * (l - a)
    p.require(a < l, "the force P is not inside the span")
    p.require(turning > F * c, "the reaction R_A is not positive, so the beam lifts off A")

    p.figure(overhanging_beam, l, a, c, q, P, F)
    p.say("A steel beam spans {l} from the pin A to the roller B, and overhangs B by {c}.")
    p.say("It carries {q} from A to B, the force {P} at {a} from A, and the force {F} at its tip.")
    p.say("Choose the smallest IPE section with a bending stress up to {sigma_allow}.", needed_for=["W_req"])
    state_signs(p)

    p.remark("The reactions follow from the moments about B, and from the sum of the vertical forces.")
    reaction, bending = signed_step(p, "up"), signed_step(p, "sagging")
    R_A = reaction("R_A", (turning - F * c) / l, "kN", "Reaction at A", ask=2)
    R_B = reaction("R_B", q * l + P + F - R_A, "kN", "Reaction at B", ask=2)
    M_B = bending("M_B", -F * c, "kN*m", "Bending moment at B", ask=1)
    V_1 = p.step("V_1", R_A - q * a, "kN", "Shear force just left of $P$", signed=True, askable=False)
    V_2 = p.step("V_2", V_1 - P, "kN", "Shear force just right of $P$", signed=True, askable=False)
    if V_1 < 0:
        place, why = R_A / q, Text("left of $P$, as $V_1 < 0$")
    elif V_2 > 0 and q:
        place, why = (R_A - P) / q, Text("right of $P$, as $V_2 > 0$")
    else:
        place, why = a, Text("under $P$, where it jumps past zero")
    x_0 = p.step("x_0", place, "m", "Distance from A to where the span's shear force changes sign", note=why)
    moment = R_A * x_0 - q * x_0**2 / 2 - P * (x_0 - a) if x_0 > a else R_A * x_0 - q * x_0**2 / 2
    M_span = bending("M_span", moment, "kN*m", "Largest positive moment in the span", ask=3)
    p.drawing("diagrams", "Shear and moment diagrams", overhang_diagrams, l, a, c, q, P, F, x_0)
    M_max = p.step("M_max", largest(M_span, abs(M_B)), "kN*m", "Largest magnitude of the bending moment")
    W_req = p.step("W_req", M_max / sigma_allow, "cm^3", "Required section modulus", ask=1)
    section = p.step("section", IPE.first_with("W_y", W_req), "", "Section to adopt", ask=1)
    W_y = p.step("W_y", IPE.look_up("W_y", section), "cm^3", "Section modulus")
    sigma = p.step("sigma", M_max / W_y, "MPa", "Largest bending stress in the adopted section", ask=1)

    p.prefer(smallest(R_A, R_B) > 0.1 * largest(R_A, R_B), "one support takes almost nothing")
    p.prefer(smallest(M_span, abs(M_B)) > 0.1 * M_max, "one moment is tiny beside the other")
    p.prefer(smallest(abs(V_1), abs(V_2)) > 0.05 * R_A, "the shear force is almost zero beside P")
    p.prefer(W_y > 1.025 * W_req, "the section only just suffices")
    p.mistake(R_A, (turning + F * c) / l, "Matches turning the force at the tip the wrong way.")
    p.mistake(R_A, turning / l, "Matches leaving out the force at the tip.")
    if x_0 != a:
        under_P = R_A * a - q * a**2 / 2
        p.prefer(under_P < 0.97 * M_span, "the moment under P is almost the largest")
        p.mistake(M_span, under_P, "Matches the moment under $P$, which is not the largest.")
    if M_max > M_span:
        p.mistake(W_req, M_span / sigma_allow, "Matches sizing for the span, though B has the larger moment.")
    p.mistake(sigma, M_max / W_req, "Matches using the required section modulus, not the adopted one.")
