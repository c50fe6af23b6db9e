"""Find the transverse force that a friction joint may carry."""

from engine.authoring import Calculation, problem
from problem_bank.bolts.rules import (
    allowable_preload,
    friction_capacity,
    given_class,
    given_grip,
    given_plates,
    given_thread,
    state_grip,
)


@problem("bolts.friction-load", "Allowable force on a friction joint")
def friction_load(p: Calculation) -> None:
    z, i = given_plates(p)
    thread = given_thread(p)
    bolt_class = given_class(p)
    mu, S_mu, xi_p = given_grip(p)

    p.say("The bolts have the thread {thread} and are of property class {bolt_class}.")
    p.say("The joint carries the force $F$ by friction alone.")
    state_grip(p, xi_p, narrow=True)

    F_p = allowable_preload(p, thread, bolt_class, ask=2, narrow=True)
    F_s = friction_capacity(p, F_p, mu, S_mu, xi_p, i, ask=3)
    F = p.step("F", z * F_s, "N", "Allowable force on the joint", ask=1)

    if i == 2:
        p.mistake(F, 2 * z * F_s, "Matches sharing the force among the bolts on both sides of the butt.")
