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
from problem_bank.tables import BOLT_CLASSES, THREADS


@problem("bolts.friction-class", "Property class for a friction joint")
def friction_class(p: Calculation) -> None:
    F = p.given("F", between(2_000, 90_000, step=100, logarithmic=True), "N", "Transverse force")
    z, i = given_plates(p)
    thread = given_thread(p)
    mu, S_mu, xi_p = given_grip(p)

    p.say("The joint carries the force {F} by friction alone. The bolts have the thread {thread}.")
    state_grip(p, xi_p, narrow=True)
    state_preload_share(p, needed_for=["R_e_req"])
    p.assume(
        "Adopt the property class with the lowest yield strength that suffices.", needed_for=["bolt_class"]
    )

    F_s = p.step("F_s", F / z, "N", "Share of the force that one bolt carries", ask=2)
    F_p = friction_grip(p, F_s, mu, S_mu, xi_p, i, ask=3)
    A_s = stress_area(p, thread)
    R_e_req = p.step("R_e_req", F_p / (PRELOAD_SHARE * A_s), "MPa", "Required yield strength", ask=2)
    weakest_that_suffices = BOLT_CLASSES.first_with("R_e", R_e_req)
    bolt_class = p.step("bolt_class", weakest_that_suffices, "", "Property class to adopt", ask=1)

    p.prefer(R_e_req > BOLT_CLASSES.rows["3.6"]["R_e"], "the weakest class would do")
    small = THREADS.rows[thread.value]["d"] <= 16
    p.prefer(small or bolt_class.value != "9.8", "class 9.8 is not made above M16", bolt_class)
