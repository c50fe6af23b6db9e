"""Size the eye bolt by which a gearbox is lifted."""

from engine.authoring import Calculation, between, one_of, problem
from problem_bank.bolts.figures.hanging import lifted_gearbox
from problem_bank.bolts.rules import PRELOAD_SHARE, adopt_thread, given_class, yield_strength
from problem_bank.tables import THREADS


@problem("bolts.eye", "Eye bolt of a gearbox")
def eye(p: Calculation) -> None:
    m = p.given("m", between(150, 4_000, step=5, logarithmic=True), "kg", "Mass of the gearbox")
    g = p.given("g", one_of(9.81, 10), "m/s^2", "Acceleration of gravity")
    k = p.given("k", between(2, 5, step=0.25), "", "Shock factor")
    S = p.given("S", between(1.3, 3, step=0.1), "", "Safety factor against yield")
    bolt_class = given_class(p, ("3.6", "4.6", "4.8", "5.6", "5.8", "6.8", "8.8"))

    p.figure(lifted_gearbox)
    p.say("A gearbox of mass {m}, oil included, is lifted by one eye bolt of property class {bolt_class}.")
    p.say("Allow for shock in lifting by multiplying the weight by the factor {k}.", needed_for=["k"])
    p.say("The safety factor against yield is {S}.", needed_for=["S"])
    p.assume("The eye bolt is not preloaded, and is pulled along its axis. Take {g}.")

    W = p.step("W", m * g, "N", "Weight of the gearbox")
    F = p.step("F", k * W, "N", "Largest force on the eye bolt", ask=3)
    R_e = yield_strength(p, bolt_class)
    A_req = p.step("A_req", F * S / R_e, "mm^2", "Required stress area of the eye bolt", ask=3)
    thread = adopt_thread(p, A_req, narrow=True)

    p.prefer(THREADS.rows[thread.value]["d"] >= 8, "the eye bolt is smaller than M8", thread)
    p.mistake(A_req, F / (PRELOAD_SHARE * R_e), "Matches sizing the eye bolt as a preloaded bolt.")
