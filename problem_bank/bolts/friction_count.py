"""Count the bolts that a round flange needs to carry a torque by friction."""

from engine.authoring import Calculation, between, problem, round_up
from problem_bank.bolts.figures.ring import flange_coupling
from problem_bank.bolts.ring import given_ring, prefer_ring_to_suit
from problem_bank.bolts.rules import (
    allowable_preload,
    friction_capacity,
    friction_diameter,
    given_class,
    given_grip,
    given_thread,
    state_grip,
)


@problem("bolts.friction-count", "Number of bolts in a flange coupling")
def friction_count(p: Calculation) -> None:
    T = p.given("T", between(500, 9_000, step=10, logarithmic=True), "N*m", "Torque")
    d_o, d_i = given_ring(p)
    thread = given_thread(p)
    bolt_class = given_class(p)
    mu, S_mu, xi_p = given_grip(p)

    p.figure(flange_coupling, d_o, d_i, None)
    p.say("The flanges of a coupling touch on a ring of outer diameter {d_o} and inner diameter {d_i}.")
    p.say("They are clamped together by {thread} bolts of property class {bolt_class} in clearance holes.")
    p.say("The coupling carries the torque {T} by friction alone.")
    state_grip(p, xi_p, narrow=True)

    d_mu = friction_diameter(p, d_o, d_i, narrow=True)
    F_p = allowable_preload(p, thread, bolt_class, narrow=True)
    F_s = friction_capacity(p, F_p, mu, S_mu, xi_p, ask=2)
    z_req = p.step("z_req", 2 * T / (d_mu * F_s), "", "Required number of bolts, before rounding", ask=2)
    p.assume("Adopt the smallest even number of bolts that suffices.", needed_for=["z"])
    z = p.step("z", round_up(z_req, to=2), "", "Number of bolts to adopt", ask=1)

    p.prefer_between(z, 4, 24)
    prefer_ring_to_suit(p, d_o, d_i, z, thread)
    p.mistake(z_req, T / (d_mu * F_s), "Matches taking the friction diameter as the lever arm, not its half.")
