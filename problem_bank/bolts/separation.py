"""Find the force that lifts the bolted plate of a clamping fixture off its body."""

from engine.authoring import Calculation, Dice, Given, between, one_of, problem, share_of
from problem_bank.bolts.figures.plate import LUG, PLATE_EDGE, PLATE_PITCH, PLATE_REACH
from problem_bank.bolts.figures.separation import fixture_plate, joint_diagram
from problem_bank.bolts.figures.workshop import HOLE_DIAMETERS, SMALL_BOLT, bolt_drawing, plate_drawing
from problem_bank.bolts.rules import (
    PRELOAD_SHARE,
    given_class,
    given_thread,
    given_tightness,
    preload_against_tension,
    state_tightness,
    stress_area,
    yield_strength,
)
from problem_bank.tables import HEX_BOLTS, THREADS


def _extra_stretch(dice: Dice, whole_stretch: float) -> float:
    """A tenth to two fifths of the whole stretch, to two figures."""
    return float(f"{whole_stretch * dice.pick(range(100, 401)) / 1000:.2g}")


@problem("bolts.separation", "Separation of a preloaded joint")
def separation(p: Calculation) -> None:
    F = p.given("F", between(4_000, 150_000, step=100, logarithmic=True), "N", "Working force on the plate")
    z = p.given("z", one_of(4, 6, 8), "", "Number of bolts", whole=True)
    thread = given_thread(p)
    bolt_class = given_class(p)
    E = p.given("E", one_of(200_000, 205_000, 210_000), "MPa", "Modulus of elasticity of the bolts")
    size = THREADS.rows[thread.value]
    l_b = p.given("l_b", share_of(size["d"], 2.5, 5, step=2), "mm", "Clamped length of a bolt")
    # In µm, of a bolt that takes its whole working force. It bounds `lambda_z` before any step is known.
    whole_stretch = 1000 * F.value * l_b.value / (z.value * E.value * size["A_s"])
    lambda_z = p.given(
        "lambda_z", lambda dice: _extra_stretch(dice, whole_stretch), "um", "Extra stretch of one bolt"
    )
    gamma = given_tightness(p)
    share, about = lambda_z.value / whole_stretch, (F, z, thread, E, l_b, lambda_z)
    p.require(share < 1 - 1e-9, "the stretch 'lambda_z' would take a bolt's whole working force", *about)
    p.require(gamma.value + share >= 1, "the preload is too small to hold the plate down", gamma, *about)

    p.figure(fixture_plate, z)
    p.say(
        "The plate of a clamping fixture is held on its body by {z:bolt|bolts} "
        "with the thread {thread}, of property class {bolt_class}."
    )
    p.say("Their clamped length is {l_b}, and their modulus of elasticity is {E}.", needed_for=["E"])
    p.say(
        "The force {F} pulls on the plate's lug, "
        "and stretches each bolt by {lambda_z} beyond its stretch under the preload."
    )
    state_tightness(p, gamma, narrow=True)
    p.assume(
        "The load acts through the centroid of the bolt pattern, and the bolts share it equally.",
        needed_for=["F_r"],
    )
    p.assume(
        "A bolt stretches as a bar with the length $l_b$ and the stress area $A_s$ of its thread.",
        needed_for=["c_z"],
    )
    p.assume("Neglect the torsion from tightening.", needed_for=["S"])
    p.assume("The preload is set at assembly, for the given $F$.", needed_for=["F_p"])
    p.assume(
        "The safety against yield is the yield strength over a bolt's largest stress in service.",
        needed_for=["S"],
    )
    p.assume(
        "The safety against separation is the force that lifts the plate off over $F$.", needed_for=["S_sep"]
    )

    p.section("Forces on one bolt")
    A_s = stress_area(p, thread)
    R_e = yield_strength(p, bolt_class)
    F_r = p.step("F_r", F / z, "N", "Working force on one bolt")
    c_z = p.step("c_z", E * A_s / l_b, "N/mm", "Stiffness of one bolt", ask=1)
    F_z = p.step("F_z", c_z * lambda_z, "N", "Rise of the force in one bolt under the working force")
    Phi = p.step("Phi", F_z / F_r, "", "Fraction of the working force that adds to the bolt's force", ask=2)
    F_p = preload_against_tension(p, F_r, gamma, ask=0)
    lambda_p = p.step("lambda_p", F_p / c_z, "um", "Stretch of one bolt under the preload")

    p.section("Safety against yield and against separation")
    S = p.step("S", R_e * A_s / (F_p + F_z), "", "Safety factor of a bolt against yield in service", ask=2)
    lifting = z * F_p / (1 - Phi)
    F_sep = p.step("F_sep", lifting, "N", "Force on the plate at which it lifts off", symbol="F_{0}", ask=2)
    p.step("S_sep", F_sep / F, "", "Safety factor against separation", symbol="S_{0}", ask=1)
    p.drawing("joint_diagram", "Joint diagram of one bolt", joint_diagram, F_p, F_z, F_r, F_sep, z, lambda_p)
    _workshop_drawings(p, z, thread, bolt_class, l_b)

    p.prefer_between(Phi, 0.1, 0.4)
    p.prefer(F_p <= PRELOAD_SHARE * R_e * A_s, "the preload is more than the bolts allow")
    p.prefer(S <= 6, "the bolts are far stronger than they need be")
    p.mistake(F_sep, z * F_p, "Matches taking the preloads alone, as if the bolts did not stretch further.")
    p.mistake(F_sep, F_p / (1 - Phi), "Matches the force on one bolt, not on the whole plate.")
    p.mistake(S, R_e * A_s / (F_p + F_r), "Matches adding the whole working force to the preload.")


def _workshop_drawings(p: Calculation, z: Given, thread: Given, bolt_class: Given, l_b: Given) -> None:
    p.assume(
        "In a workshop drawing, choose for yourself any dimension that is neither given nor worked out.",
        only_for=("workshop_drawing", "workshop_drawing_bolt"),
    )
    p.section("Workshop drawings")
    p.remark(
        "The plate is drawn half as thick as the clamped length, in a steel chosen for the drawing. "
        "For bolts of the diameter $d$, its holes are {hole}$d$ wide, rounded up to a whole millimetre. "
        "They lie at least {reach}$d$ from its middle, at least {pitch}$d$ from each other, "
        "and {edge}$d$ from its edge.",
        hole=HOLE_DIAMETERS,
        reach=PLATE_REACH,
        pitch=PLATE_PITCH,
        edge=PLATE_EDGE,
    )
    p.remark(
        "The lug is {foot}$d$ long and {thickness}$d$ thick, with a hole of {hole}$d$ at {height}$d$ above "
        "the plate. These are proportions only: the strength of the plate and the lug is not checked.",
        **LUG,
    )
    p.drawing("workshop_drawing", "Workshop drawing of the plate", plate_drawing, z, thread, l_b)
    p.remark(
        "The bolt is long enough to stand two pitches out of its nut and washer, "
        "and its thread runs at least one diameter into the clamped parts."
    )
    if thread.value not in HEX_BOLTS.rows:
        p.remark(
            "Measured in bolt diameters, the head is {s} across its flats and {k} high, "
            "the nut {m} high and the washer {h_w} thick.",
            **SMALL_BOLT,
        )
    p.drawing(
        "workshop_drawing_bolt", "Workshop drawing of the bolt", bolt_drawing, z, thread, bolt_class, l_b
    )
