"""Solve a beam that is clamped at one end and propped at the other, by releasing the prop."""

from engine.authoring import Calculation, one_of, problem, share_of
from problem_bank.beams.figures import propped_beam, propped_diagrams, propped_shapes
from problem_bank.beams.rules import released_tip, state_beam_signs
from problem_bank.tables import IPE


@problem("beam.propped", "Propped cantilever")
def propped(p: Calculation) -> None:
    section = p.given("section", one_of(*IPE.names[4:15]), "", "Section", among=IPE.names)
    capacity = 0.16 * IPE.rows[section.value]["W_y"]  # the moment in kN·m that causes 160 MPa
    l = p.given("l", share_of(IPE.rows[section.value]["h"], 0.014, 0.026, step=0.2), "m", "Span")
    a = p.given("a", share_of(l, 0.35, 0.7, step=0.1), "m", "Distance from A to the force $P$")
    q = p.given("q", share_of(capacity / l.value**2, 1, 4.5, step=0.5), "kN/m", "Distributed load", zero=True)
    P = p.given("P", share_of(capacity / l.value, 0.8, 3), "kN", "Force in the span", zero=True)
    E = p.given("E", one_of(200, 205, 210, 210), "GPa", "Modulus of elasticity")
    p.require(a <= l, "the force P is not inside the span")

    p.figure(propped_beam, l, a, q, P)
    p.say("A steel beam of section {section} and length {l} is clamped at A and rests on a roller at B.")
    p.say("It carries {q} over its whole length, and the force {P} at {a} from A.")
    p.say("The modulus of elasticity is {E}.")
    state_beam_signs(p, "diagrams")

    I_y = p.step("I_y", IPE.look_up("I_y", section), "cm^4", "Second moment of area")
    EI = p.step("EI", E * I_y, "kN*m^2", "Bending stiffness", symbol="EI")
    w_0 = released_tip(p, l, q, P, a, EI, ask=2)
    p.remark(r"The roller lifts B back: $R_B\,l^3/(3EI) = w_0$. The rest follows from equilibrium.")
    reaction, bending = p.signed_step("up"), p.signed_step("sagging")
    R_B = reaction("R_B", 3 * EI * w_0 / l**3, "kN", "Reaction at B", ask=2)
    R_A = reaction("R_A", q * l + P - R_B, "kN", "Vertical reaction at A", ask=1)
    M_A = bending("M_A", R_B * l - q * l**2 / 2 - P * a, "kN*m", "Bending moment at A", ask=2)
    moment = R_B * (l - a) - q * (l - a) ** 2 / 2
    M_P = bending("M_P", moment, "kN*m", "Bending moment under $P$", ask=1)
    p.drawing("diagrams", "Shear and moment diagrams", propped_diagrams, l, a, q, P)
    sag = q * a**2 * (6 * l**2 - 4 * l * a + a**2) / (24 * EI) + P * a**3 / (3 * EI)
    lift = R_B * a**2 * (3 * l - a) / (6 * EI)
    deflection = p.signed_step("down")
    w_P = deflection("w_P", sag - lift, "mm", "Deflection under $P$ with the roller in place", ask=2)
    p.drawing("bent_shape", "Bent shape, without the roller and with it", propped_shapes, l, a, q, P)

    p.prefer(max(-M_A.value, M_P.value) < capacity, "the bending stress is over 160 MPa", M_A, section)
    p.prefer(abs(M_P) > 0.05 * abs(M_A), "one moment is tiny beside the other")
    p.mistake(R_B, q * l / 2 + P * a / l, "Matches treating the clamp as a pin.")
    p.mistake(R_A, q * l / 2 + P * (l - a) / l, "Matches treating the clamp as a pin.")
    p.mistake(M_A, -q * l**2 / 2 - P * a, "Matches leaving out the reaction at B.")
    p.mistake(w_P, sag, "Matches leaving out the reaction at B.")
