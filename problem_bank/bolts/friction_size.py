"""Size the bolts of a joint that carries a transverse force by friction."""

from engine.authoring import Calculation, between, problem
from problem_bank.bolts.rules import (
    friction_grip,
    given_class,
    given_grip,
    given_plates,
    size_preloaded_bolt,
    state_grip,
)


@problem("bolts.friction-size", "Bolt size of a friction joint")
def friction_size(p: Calculation) -> None:
    F = p.given("F", between(2_000, 90_000, step=100, logarithmic=True), "N", "Transverse force")
    z, i = given_plates(p)
    mu, S_mu, xi_p = given_grip(p)
    bolt_class = given_class(p)

    p.say("The joint carries the force {F} by friction alone. The bolts are of property class {bolt_class}.")
    state_grip(p, xi_p, narrow=True)

    F_s = p.step("F_s", F / z, "N", "Share of the force that one bolt carries", ask=2)
    F_p = friction_grip(p, F_s, mu, S_mu, xi_p, i, ask=3)
    size_preloaded_bolt(p, F_p, bolt_class, ask=2, narrow=True)

    if i == 2:
        p.mistake(F_s, F / (2 * z), "Matches sharing the force among the bolts on both sides of the butt.")
