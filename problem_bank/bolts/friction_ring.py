"""Size the bolts of a round flange that carries a torque by friction."""

from engine.authoring import Calculation, between, one_of, problem
from problem_bank.bolts.figures.ring import flange_coupling
from problem_bank.bolts.ring import given_ring, prefer_ring_to_suit
from problem_bank.bolts.rules import (
    friction_diameter,
    friction_grip,
    given_class,
    given_grip,
    size_preloaded_bolt,
    state_grip,
)


@problem("bolts.friction-ring", "Bolt size of a flange coupling")
def friction_ring(p: Calculation) -> None:
    T = p.given("T", between(350, 5_000, step=10, logarithmic=True), "N*m", "Torque")
    d_o, d_i = given_ring(p)
    z = p.given("z", one_of(4, 6, 8, 10, 12), "", "Number of bolts", whole=True)
    mu, S_mu, xi_p = given_grip(p)
    bolt_class = given_class(p)

    p.figure(flange_coupling, d_o, d_i, z)
    p.say("The flanges of a coupling touch on a ring of outer diameter {d_o} and inner diameter {d_i}.")
    p.say("They are clamped together by {z:bolt|bolts} of property class {bolt_class} in clearance holes.")
    p.say("The coupling carries the torque {T} by friction alone.")
    state_grip(p, xi_p, narrow=True)

    d_mu = friction_diameter(p, d_o, d_i, narrow=True)
    share = 2 * T / (d_mu * z)
    F_s = p.step("F_s", share, "N", "Circumferential force on one bolt, at the friction diameter", ask=2)
    F_p = friction_grip(p, F_s, mu, S_mu, xi_p, ask=2)
    thread = size_preloaded_bolt(p, F_p, bolt_class, narrow=True)

    prefer_ring_to_suit(p, d_o, d_i, z, thread)
    p.mistake(F_s, T / (d_mu * z), "Matches taking the friction diameter as the lever arm, not its half.")
