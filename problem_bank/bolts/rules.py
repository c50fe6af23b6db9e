"""The givens and rules that bolted joints share, each written once.

Every function takes the calculation `p` first. A `given_…` function declares givens and a `state_…`
function puts a sentence on the sheet. The others add the steps that their docstrings name, so a problem
calls each at most once. `ask` is the weight of a result among the parts asked by default; 0 leaves it out.
Forces come out in N, lengths in mm, areas in mm² and stresses in MPa, whatever the arguments' units.
With `narrow`, a sheet prints a function's sentences only if an asked part needs them.
"""

from collections.abc import Sequence

from engine.authoring import Calculation, Given, Quantity, Step, Text, between, constant, one_of, pi
from problem_bank.bolts.figures.joint import friction_joint
from problem_bank.tables import BOLT_CLASSES, THREADS

# The share of the yield strength that the preload may use.
PRELOAD_SHARE = 0.6
# The course accepts a thread that falls short by a hair.
THREAD_ALLOWANCE = 0.01
# Without 9.8, which is made only up to M16, and 3.6, which is too weak to be worth preloading.
_USUAL_CLASSES = ("4.6", "4.8", "5.6", "5.8", "6.8", "8.8", "10.9", "12.9")


def given_class(p: Calculation, usual: Sequence[str] = _USUAL_CLASSES) -> Given:
    """The given `bolt_class`: drawn from the `usual` classes, and settable to any class in the table."""
    return p.given("bolt_class", one_of(*usual), "", "Property class of the bolts", among=BOLT_CLASSES.names)


def given_thread(p: Calculation) -> Given:
    """The given `thread`: drawn from M6 to M24, and settable to any thread in the table."""
    usual = one_of("M6", "M8", "M10", "M12", "M14", "M16", "M18", "M20", "M22", "M24")
    return p.given("thread", usual, "", "Thread of the bolts", among=THREADS.names)


def given_grip(p: Calculation) -> tuple[Given, Given, Given]:
    """The givens `mu`, `S_mu` and `xi_p` of a joint that holds by friction."""
    mu = p.given("mu", between(0.18, 0.22, step=0.01), "", "Coefficient of friction")
    S_mu = p.given("S_mu", between(1.2, 1.8, step=0.1), "", "Safety factor against slip")
    factors = one_of(1.5, 1.6, 1.7, 1.75, 1.8, 1.9, 2.2, 2.5, 2.75, 3, 3.25, 3.5, 4)
    xi_p = p.given("xi_p", factors, "", "Preload factor")
    return mu, S_mu, xi_p


def state_grip(p: Calculation, xi_p: Quantity, *, narrow: bool = False) -> None:
    """Print the givens of `given_grip`. The load is called varying where `xi_p` is above 2."""
    users = [xi_p.name] * narrow
    p.say(
        "The coefficient of friction is {mu}, and the safety factor against slip is {S_mu}.", needed_for=users
    )
    varying = "The load varies; take the preload as {xi_p} times the clamp force that gives this safety."
    static = "The load is static; take the preload as {xi_p} times the clamp force that gives this safety."
    p.say(varying if xi_p > 2 else static, needed_for=users)


def given_tightness(p: Calculation) -> Given:
    """The given `gamma`, the preload factor of pulled bolts: 1.75 under a static load, 3 under a varying."""
    return p.given("gamma", one_of(1.75, 3), "", "Preload factor")


def state_tightness(p: Calculation, gamma: Quantity, *, narrow: bool = False) -> None:
    """Print the given of `given_tightness`. The load is called varying where `gamma` is above 2."""
    varying = "The load varies; take the preload as {gamma} times the largest working force on one bolt."
    static = "The load is static; take the preload as {gamma} times the largest working force on one bolt."
    p.say(varying if gamma > 2 else static, needed_for=[gamma.name] * narrow)


def state_preload_share(p: Calculation, *, needed_for: Sequence[str] = ()) -> None:
    """State how much of the yield strength the preload may use; `needed_for` is as in `p.assume`."""
    p.assume(
        "The stress from the preload must not exceed {share}% of the yield strength $R_e$.",
        share=PRELOAD_SHARE * 100,
        needed_for=needed_for,
    )


def yield_strength(p: Calculation, bolt_class: Quantity) -> Step:
    """The step `R_e`, from the table of property classes."""
    R_e = p.step("R_e", BOLT_CLASSES.look_up("R_e", bolt_class), "MPa", "Yield strength of the bolts")
    R_m = constant(BOLT_CLASSES.rows[bolt_class.value]["R_m"], "MPa")
    p.mistake(R_e, R_m, "Matches taking the tensile strength in place of the yield strength.")
    return R_e


def stress_area(p: Calculation, thread: Quantity) -> Step:
    """The step `A_s`, from the table of threads."""
    A_s = p.step("A_s", THREADS.look_up("A_s", thread), "mm^2", "Stress area of the thread")
    d = constant(THREADS.rows[thread.value]["d"], "mm")
    p.mistake(A_s, pi * d**2 / 4, "Matches taking the shank's area in place of the stress area.")
    return A_s


def friction_diameter(
    p: Calculation, d_o: Quantity, d_i: Quantity, *, ask: float = 1, narrow: bool = False
) -> Step:
    """The step `d_mu`: the diameter at which friction acts on a ring between `d_i` and `d_o`."""
    p.require(d_i < d_o, "the ring's inner diameter is not below its outer diameter")
    p.assume("The contact pressure on the ring is uniform.", needed_for=["d_mu"] * narrow)
    ring = 2 * (d_o**3 - d_i**3) / (3 * (d_o**2 - d_i**2))
    d_mu = p.step("d_mu", ring, "mm", "Friction diameter of the ring", ask=ask, diameter=True)
    p.mistake(d_mu, (d_o + d_i) / 2, "Matches taking the ring's mean diameter as its friction diameter.")
    return d_mu


def _faces(i: Quantity | None) -> Text | str:
    """What the key says of `i`, which the sheet conveys only by its words and its figure."""
    return "" if i is None else Text("{i} is the number of friction faces that one bolt clamps", i=i)


def friction_grip(
    p: Calculation,
    F_s: Quantity,
    mu: Quantity,
    S_mu: Quantity,
    xi_p: Quantity,
    i: Quantity | None = None,
    *,
    ask: float = 1,
) -> Step:
    """The steps `F_b` and `F_p` (returned): the preload with which one bolt carries `F_s` by friction.

    `i` is the number of friction faces; without it there is one.
    """
    friction = mu if i is None else i * mu
    clamp = F_s * S_mu / friction
    F_b = p.step("F_b", clamp, "N", "Clamp force of one bolt that prevents slip", note=_faces(i))
    return p.step("F_p", xi_p * F_b, "N", "Preload of one bolt", ask=ask)


def allowable_preload(
    p: Calculation, thread: Quantity, bolt_class: Quantity, *, ask: float = 1, narrow: bool = False
) -> Step:
    """The steps `A_s`, `R_e` and `F_p` (returned): the most that a bolt may be preloaded, with its rule."""
    state_preload_share(p, needed_for=["F_p"] * narrow)
    A_s = stress_area(p, thread)
    R_e = yield_strength(p, bolt_class)
    return p.step("F_p", PRELOAD_SHARE * R_e * A_s, "N", "Largest allowable preload of one bolt", ask=ask)


def friction_capacity(
    p: Calculation,
    F_p: Quantity,
    mu: Quantity,
    S_mu: Quantity,
    xi_p: Quantity,
    i: Quantity | None = None,
    *,
    ask: float = 1,
) -> Step:
    """The steps `F_b` and `F_s` (returned): what one bolt may carry by friction; `friction_grip` reversed."""
    F_b = p.step("F_b", F_p / xi_p, "N", "Clamp force of one bolt that prevents slip")
    p.mistake(F_b, F_p * xi_p, "Matches multiplying the preload by its factor, where it is divided.")
    friction = mu if i is None else i * mu
    return p.step(
        "F_s", friction * F_b / S_mu, "N", "Allowable share of the load on one bolt", note=_faces(i), ask=ask
    )


def preload_against_tension(p: Calculation, F_r: Quantity, gamma: Quantity, *, ask: float = 1) -> Step:
    """The step `F_p` of a bolt that the working force `F_r` pulls."""
    return p.step("F_p", gamma * F_r, "N", "Preload of one bolt", ask=ask)


def adopt_thread(p: Calculation, A_req: Quantity, *, narrow: bool = False) -> Step:
    """The step `thread`, asked with the weight 1: the smallest with the stress area `A_req`, and its rule."""
    p.assume(
        "Adopt the smallest metric coarse thread whose stress area $A_s$ "
        "is at least {share}% of the required one.",
        share=100 - THREAD_ALLOWANCE * 100,
        needed_for=["thread"] * narrow,
    )
    smallest_that_suffices = THREADS.first_with("A_s", A_req, allowance=THREAD_ALLOWANCE)
    thread = p.step("thread", smallest_that_suffices, "", "Thread to adopt", ask=1)
    p.prefer(A_req > THREADS.rows["M4.5"]["A_s"], "the bolts are smaller than M5")
    return thread


def size_preloaded_bolt(
    p: Calculation, F_p: Quantity, bolt_class: Quantity, *, ask: float = 1, narrow: bool = False
) -> Step:
    """The steps `R_e`, `A_req` (which `ask` weighs) and `thread` (returned) for the preload `F_p`."""
    state_preload_share(p, needed_for=["A_req"] * narrow)
    R_e = yield_strength(p, bolt_class)
    A_req = p.step("A_req", F_p / (PRELOAD_SHARE * R_e), "mm^2", "Required stress area of one bolt", ask=ask)
    return adopt_thread(p, A_req, narrow=narrow)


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
