"""The givens and rules that bolted joints share, each written once."""

from engine.authoring import Calculation, Given, Quantity, Step, between, constant, one_of
from problem_bank.bolts.figures import friction_joint
from problem_bank.tables import BOLT_CLASSES, THREADS

# The share of the yield strength that the preload may use.
PRELOAD_SHARE = 0.6
# The course accepts a thread that falls short by a hair.
THREAD_ALLOWANCE = 0.01


def given_class(p: Calculation) -> Given:
    """The given `bolt_class`."""
    usual = one_of("4.6", "4.8", "5.6", "5.8", "6.8", "8.8", "9.8", "10.9", "12.9")
    return p.given("bolt_class", usual, "", "Property class of the bolts", among=BOLT_CLASSES.names)


def given_thread(p: Calculation) -> Given:
    """The given `thread`."""
    usual = one_of("M6", "M8", "M10", "M12", "M14", "M16", "M18", "M20", "M22", "M24")
    return p.given("thread", usual, "", "Thread of the bolts", among=THREADS.names)


def given_grip(p: Calculation) -> tuple[Given, Given, Given]:
    """The givens `mu`, `S_mu` and `xi_p` of a joint that holds by friction."""
    mu = p.given("mu", between(0.18, 0.22, step=0.01), "", "Coefficient of friction")
    S_mu = p.given("S_mu", between(1.2, 1.8, step=0.1), "", "Safety factor against slip")
    factors = one_of(1.5, 1.6, 1.7, 1.75, 1.8, 1.9, 2.2, 2.5, 2.75, 3, 3.25, 3.5, 4)
    xi_p = p.given("xi_p", factors, "", "Preload factor")
    return mu, S_mu, xi_p


def state_grip(p: Calculation, xi_p: Quantity) -> None:
    """State the factors of a friction grip. The load is called varying where `xi_p` is above 2."""
    p.say("The coefficient of friction is {mu}, and the safety factor against slip is {S_mu}.")
    if xi_p > 2:
        p.say("The load varies, so the preload is {xi_p} times the clamp force that prevents slip.")
    else:
        p.say("The load is static, and the preload is {xi_p} times the clamp force that prevents slip.")


def given_tightness(p: Calculation) -> Given:
    """The given `gamma` of a joint whose bolts are pulled."""
    return p.given("gamma", one_of(1.75, 3), "", "Preload factor")


def state_tightness(p: Calculation, gamma: Quantity) -> None:
    """State the preload factor. The load is called varying where `gamma` is above 2."""
    if gamma > 2:
        p.say("The load varies, so the preload is {gamma} times the largest working force on one bolt.")
    else:
        p.say("The load is static, and the preload is {gamma} times the largest working force on one bolt.")


def state_preload_share(p: Calculation) -> None:
    """State how much of the yield strength the preload may use."""
    p.assume(
        "The preload may stress a bolt to {share} % of its yield strength $R_e$.", share=PRELOAD_SHARE * 100
    )


def yield_strength(p: Calculation, bolt_class: Quantity) -> Step:
    """The step `R_e`."""
    return p.step("R_e", BOLT_CLASSES.look_up("R_e", bolt_class), "MPa", "Yield strength of the bolts")


def stress_area(p: Calculation, thread: Quantity) -> Step:
    """The step `A_s`."""
    return p.step("A_s", THREADS.look_up("A_s", thread), "mm^2", "Stress area of the thread")


def friction_grip(
    p: Calculation, F_s: Quantity, mu: Quantity, S_mu: Quantity, xi_p: Quantity, i: Quantity | None = None
) -> Step:
    """The steps `F_b` and `F_p` (asked): the preload with which one bolt carries `F_s` on `i` faces."""
    friction = mu if i is None else i * mu
    F_b = p.step("F_b", F_s * S_mu / friction, "N", "Clamp force of one bolt that prevents slip")
    return p.step("F_p", xi_p * F_b, "N", "Preload of one bolt", ask=1)


def preload_against_tension(p: Calculation, F_r: Quantity, gamma: Quantity, ask: float = 1) -> Step:
    """The step `F_p` of a bolt that the working force `F_r` pulls."""
    return p.step("F_p", gamma * F_r, "N", "Preload of one bolt", ask=ask)


def adopt_thread(p: Calculation, A_req: Quantity) -> Step:
    """The step `thread` (asked), with its rule on the sheet."""
    p.assume(
        "Adopt the smallest metric coarse thread whose stress area $A_s$ suffices; "
        "a shortfall of up to {share} % is accepted.",
        share=THREAD_ALLOWANCE * 100,
    )
    smallest_that_suffices = THREADS.first_with("A_s", A_req, allowance=THREAD_ALLOWANCE)
    thread = p.step("thread", smallest_that_suffices, "", "Thread to adopt", ask=1)
    p.prefer(A_req > THREADS.rows["M4.5"]["A_s"], "the bolts are smaller than M5")
    return thread


def size_preloaded_bolt(p: Calculation, F_p: Quantity, bolt_class: Quantity) -> Step:
    """The steps `R_e`, `A_req` and `thread` (both asked) for the preload `F_p`."""
    state_preload_share(p)
    R_e = yield_strength(p, bolt_class)
    A_req = p.step("A_req", F_p / (PRELOAD_SHARE * R_e), "mm^2", "Required stress area of one bolt", ask=1)
    R_m = BOLT_CLASSES.rows[bolt_class.value]["R_m"]
    p.mistake(
        R_e, constant(R_m, "MPa"), "Matches taking the tensile strength in place of the yield strength."
    )
    return adopt_thread(p, A_req)


def given_plates(p: Calculation) -> tuple[Given, Given]:
    """The givens `z` and `i` of a lap or double-cover joint, with its figure and first sentence."""
    z = p.given("z", one_of(2, 3, 4, 6, 8, 10, 12), "", "Number of bolts", whole=True)
    i = p.given("i", one_of(1, 2), "", "Number of friction faces", among=(1, 2))
    p.figure(friction_joint, z, i)
    if i == 1:
        p.say("Two overlapping plates are clamped together by {z:bolt|bolts} in clearance holes.", shows=[i])
    else:
        p.say(
            "Two plates are butted and clamped between two cover plates, "
            "with {z:bolt|bolts} in clearance holes on each side of the butt.",
            shows=[i],
        )
    return z, i
