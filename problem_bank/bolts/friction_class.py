"""Choose the property class of the bolts of a friction joint."""

from engine.authoring import Calculation, between, problem
from problem_bank.bolts.rules import (
    PRELOAD_SHARE,
    friction_grip,
    given_grip,
    given_plates,
    given_thread,
    state_grip,
    state_preload_share,
    stress_area,
)
from problem_bank.tables import BOLT_CLASSES


@problem("bolts.friction-class", "Property class for a friction joint")
def friction_class(p: Calculation) -> None:
    F = p.given("F", between(2_000, 90_000, step=100, logarithmic=True), "N", "Transverse force")
    z, i = given_plates(p)
    thread = given_thread(p)
    mu, S_mu, xi_p = given_grip(p)

    p.say("The joint carries the force {F} by friction alone. The bolts have the thread {thread}.")
    state_grip(p, xi_p)
    state_preload_share(p)
    p.assume("Adopt the property class with the lowest yield strength that suffices.")

    F_s = p.step("F_s", F / z, "N", "Transverse force on one bolt", ask=2)
    F_p = friction_grip(p, F_s, mu, S_mu, xi_p, i, ask=3)
    A_s = stress_area(p, thread)
    R_e_req = p.step("R_e_req", F_p / (PRELOAD_SHARE * A_s), "MPa", "Required yield strength", ask=2)
    p.step("bolt_class", BOLT_CLASSES.first_with("R_e", R_e_req), "", "Property class to adopt", ask=1)

    p.prefer(R_e_req > 180, "the weakest class would do")
