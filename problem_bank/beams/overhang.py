"""Choose an IPE section for a beam that overhangs one support."""

from engine.authoring import Calculation, between, largest, problem, share_of
from problem_bank.beams.figures import overhang_diagrams, overhanging_beam
from problem_bank.beams.rules import adopt_ipe, state_beam_signs, zero_shear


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
    state_beam_signs(p, "diagrams")

    p.remark("The reactions follow from the moments about B, and from the sum of the vertical forces.")
    reaction, bending = p.signed_step("up"), p.signed_step("sagging")
    R_A = reaction("R_A", (turning - F * c) / l, "kN", "Reaction at A", ask=2)
    R_B = reaction("R_B", q * l + P + F - R_A, "kN", "Reaction at B", ask=2)
    M_B = bending("M_B", -F * c, "kN*m", "Bending moment at B", ask=1)
    x_0 = zero_shear(p, R_A, q, P, a)
    moment = R_A * x_0 - q * x_0**2 / 2 - P * (x_0 - a) if x_0 > a else R_A * x_0 - q * x_0**2 / 2
    M_span = bending("M_span", moment, "kN*m", "Largest positive moment in the span", ask=3)
    p.drawing("diagrams", "Shear and moment diagrams", overhang_diagrams, l, a, c, q, P, F, x_0)
    M_max = p.step("M_max", largest(M_span, abs(M_B)), "kN*m", "Largest magnitude of the bending moment")
    W_req = p.step("W_req", M_max / sigma_allow, "cm^3", "Required section modulus", ask=1)
    adopt_ipe(p, W_req, M_max)

    p.prefer_comparable(R_A, R_B, share=0.1)
    p.prefer_comparable(M_span, M_B, share=0.1)
    p.mistake(R_A, (turning + F * c) / l, "Matches turning the force at the tip the wrong way.")
    p.mistake(R_A, turning / l, "Matches leaving out the force at the tip.")
    if x_0 != a:
        under_P = R_A * a - q * a**2 / 2
        p.prefer(under_P < 0.97 * M_span, "the moment under P is almost the largest")
        p.mistake(M_span, under_P, "Matches the moment under $P$, which is not the largest.")
    if M_max > M_span:
        p.mistake(W_req, M_span / sigma_allow, "Matches sizing for the span, though B has the larger moment.")
