"""Size a group of preloaded bolts that an axial force and a hanging weight pull."""

from engine.authoring import Calculation, between, one_of, or_zero, problem, share_of
from problem_bank.bolts.figures.hanging import hanger
from problem_bank.bolts.rules import (
    given_class,
    given_tightness,
    preload_against_tension,
    size_preloaded_bolt,
    state_tightness,
)


@problem("bolts.tension", "Preloaded bolts in tension")
def tension(p: Calculation) -> None:
    F = p.given("F", between(8_000, 200_000, step=100, logarithmic=True), "N", "Axial force")
    weights = or_zero(share_of(F, 0.1, 0.5, step=100), one_in=4)
    W = p.given("W", weights, "N", "Weight of the hanging part", zero=True)
    z = p.given("z", one_of(3, 4, 6, 8, 10), "", "Number of bolts", whole=True)
    gamma = given_tightness(p)
    bolt_class = given_class(p)

    p.figure(hanger, z, bool(W))
    p.say("A hanger is fixed under a beam by {z:bolt|bolts} of property class {bolt_class}.")
    if W:
        p.say("It carries the force {F} and, besides, a hanging weight {W}, its own included.")
    else:
        p.say("It carries the force {F}, and its weight is negligible.", shows=[W])
    state_tightness(p, gamma, narrow=True)
    p.assume(
        "The load acts through the centroid of the bolt pattern, and the bolts share it equally.",
        needed_for=["F_r"],
    )

    F_r = p.step("F_r", (F + W) / z, "N", "Working force on one bolt", ask=3)
    F_p = preload_against_tension(p, F_r, gamma, ask=0)
    size_preloaded_bolt(p, F_p, bolt_class, ask=3, narrow=True)

    if W:
        p.mistake(F_r, F / z, "Matches leaving out the hanging weight.")
        lessened = abs(F - W) / z
        p.mistake(F_r, lessened, "Matches subtracting the weight, which pulls the same way as the force.")
