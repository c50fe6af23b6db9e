"""Size the welded lever of a clamping fixture and its support, and check the lever's weld for fatigue."""

from engine.authoring import (
    Calculation,
    between,
    cbrt,
    constant,
    largest,
    one_of,
    pi,
    problem,
    round_up,
    share_of,
)
from problem_bank.conventions import state_moment_signs
from problem_bank.tables import R10, R20_ROUNDED
from problem_bank.welds.figures import clamping_fixture, lever_moment_diagram
from problem_bank.welds.rules import SIZE_FACTORS, STRUCTURAL_YIELD_STRENGTHS, WELD_QUALITIES, judge_fatigue
from problem_bank.welds.workshop import lever_workshop_drawing, support_workshop_drawing

SHORTEST_WELD = 30  # mm


def _state(p: Calculation) -> None:
    p.say(
        "The round lever of a clamping fixture is pivoted on a support at D. A cam at E, {l_E} from D, "
        "presses it onto the workpiece at C, {l_C} from D, until the clamping force is {F_C}."
    )
    p.say(
        "The lever has the diameter $d_2$ at C, and $d_1$ from E to B, which lies {l_B} from E.",
        needed_for=["d_2_req"],
    )
    p.say(
        "The lever's yield strength is {R_e}, and the safety factor against yielding is {S_F}.",
        needed_for=["R_e"],
    )
    p.say(
        "Two fillet welds, each of throat {a_D} and length $L$, hold the support down. "
        "The support's yield strength is {R_e_D}. "
        "The welds' quality factor is {xi_2D}, the stress-type factor is {xi_3}, "
        "and their static safety factor must be {S_w}.",
        apart=True,
        needed_for=["a_D"],
    )
    p.say(
        "At B the thinner part is joined to a collar by a fillet weld all round, of throat {a_B}, with the "
        "shape factor {xi_1} and the quality factor {xi_2}.",
        apart=True,
        needed_for=["a_B"],
    )
    p.say("The load rises from zero and is released with each workpiece.", needed_for=["sigma_a"])
    p.say(
        "At the working mean stress, the Smith diagram gives the upper stress {sigma_D}.",
        needed_for=["sigma_D"],
    )
    p.say("The size factor of all the welds is {K_t}.", needed_for=["K_t"])

    p.assume("Check the lever and weld B in bending alone.", needed_for=["d_1_req", "d_2_req"])
    p.assume(
        "In the answer boxes, give forces and moments as magnitudes.", only_for=["F_E", "F_D", "M_B", "M_C"]
    )
    p.assume(
        "Round each diameter up in the series R'20, and continue with the adopted value.",
        needed_for=["d_1", "d_2"],
    )
    p.assume("The support's welds carry the force evenly over their whole length.", needed_for=["L_req"])
    p.assume(
        r"The static strength of the support's welds is $\xi_{2D}\,\xi_3\,K_t\,R_{e,D}$.",
        needed_for=["sigma_wS"],
    )
    p.assume(
        "$L_D$ is the length that strength alone requires, rounded up in the series R10.", needed_for=["L_D"]
    )
    p.assume(
        "The length to lay, $L$, is the largest of $L_D$, $6a_D$ and {shortest} mm.",
        shortest=SHORTEST_WELD,
        needed_for=["L_weld"],
    )
    p.assume("The section of weld B is a ring of width $a_B$ round $d_1$.", needed_for=["W_B"])
    p.assume(
        r"Its endurable amplitude is $\xi_1\,\xi_2\,K_t\,(\sigma_D - \sigma_{m})$, where $\sigma_{m}$ is "
        "its mean stress, and its safety factor is the ratio of that to the working amplitude.",
        needed_for=["sigma_wA"],
    )
    state_moment_signs(p)
    p.assume(
        "In a workshop drawing, choose for yourself any dimension that is neither given nor worked out.",
        only_for=["workshop_drawing", "workshop_drawing_support"],
    )


@problem("weld.clamp-lever", "Welded lever of a clamping fixture")
def clamp_lever(p: Calculation) -> None:
    F_C = p.given("F_C", between(2, 18, step=0.1, logarithmic=True), "kN", "Clamping force")
    l_E = p.given("l_E", between(200, 500, step=10), "mm", "Distance from the support D to the cam E")
    reaches = share_of(l_E, 0.25, 0.46, step=5)
    l_C = p.given("l_C", reaches, "mm", "Distance from the support D to the workpiece C")
    offsets = share_of(l_E.value - l_C.value, 0.35, 0.68, step=5)
    l_B = p.given("l_B", offsets, "mm", "Distance from the cam E to the weld B")
    R_e = p.given("R_e", between(280, 400, step=10), "MPa", "Yield strength of the lever")
    S_F = p.given("S_F", between(1.2, 1.8, step=0.1), "", "Safety factor of the lever against yielding")
    a_D = p.given("a_D", one_of(3, 3, 4, 5), "mm", "Throat of the support's welds")
    R_e_D = p.given("R_e_D", STRUCTURAL_YIELD_STRENGTHS, "MPa", "Yield strength of the support")
    qualities = one_of(0.7, 0.75, 0.8, 0.85, 0.9)
    xi_2D = p.given("xi_2D", qualities, "", "Quality factor of the support's welds", symbol=r"\xi_{2D}")
    xi_3 = p.given("xi_3", one_of(0.9, 0.95, 1, 1), "", "Stress-type factor")
    S_w = p.given("S_w", between(1.6, 2.6, step=0.2), "", "Safety factor of the support's welds")
    a_B = p.given("a_B", one_of(3, 4, 5, 6), "mm", "Throat of weld B")
    xi_1 = p.given("xi_1", between(0.75, 0.9, step=0.01), "", "Shape factor of weld B")
    xi_2 = p.given("xi_2", WELD_QUALITIES, "", "Quality factor of weld B")
    strengths = share_of(R_e, 0.8, 0.94, step=5)
    sigma_D = p.given("sigma_D", strengths, "MPa", "Upper fatigue strength in bending")
    K_t = p.given("K_t", SIZE_FACTORS, "", "Size factor")
    p.require(l_C < l_E, "the workpiece C does not lie between the support D and the cam E")
    p.require(l_B + l_C < l_E, "the weld B does not lie between the workpiece C and the cam E")

    p.figure(clamping_fixture, l_E, l_C, l_B, a_B, a_D)
    _state(p)

    p.section("Diameters of the lever")
    F_E = p.step("F_E", F_C * l_C / l_E, "N", "Force of the cam", note="from the moments about D", ask=2)
    # A student's F_E may exceed F_C, which must not end the follow-through.
    F_D = p.step("F_D", abs(F_C - F_E), "N", "Force on the support")
    M_B = p.step("M_B", F_E * l_B, "N*m", "Bending moment at B")
    M_C = p.step("M_C", F_E * (l_E - l_C), "N*m", "Bending moment at C")
    p.drawing("moment_diagram", "Bending-moment diagram", lever_moment_diagram, l_E, l_C, l_B, M_C, M_B)
    p.remark("The bending moment stretches the upper fibres, so it is negative, and is drawn above the axis.")
    sigma_allow = p.step("sigma_allow", R_e / S_F, "MPa", "Allowable bending stress of the lever")
    at_B = cbrt(32 * M_B / (pi * sigma_allow))
    d_1_req = p.step("d_1_req", at_B, "mm", "Required diameter at B", ask=2, diameter=True)
    d_1 = p.step("d_1", R20_ROUNDED.next_up(d_1_req), "mm", "Diameter to adopt at B", ask=1, diameter=True)
    at_C = cbrt(32 * M_C / (pi * sigma_allow))
    d_2_req = p.step("d_2_req", at_C, "mm", "Required diameter at C", ask=2, diameter=True)
    d_2 = p.step("d_2", R20_ROUNDED.next_up(d_2_req), "mm", "Diameter to adopt at C", ask=1, diameter=True)

    p.section("Welds of the support")
    sigma_wS = p.step("sigma_wS", xi_2D * xi_3 * K_t * R_e_D, "MPa", "Static strength of the support's welds")
    length = S_w * F_D / (2 * a_D * sigma_wS)
    L_req = p.step(
        "L_req", length, "mm", "Length that strength requires of each support weld, before rounding", ask=3
    )
    L_D = p.step(
        "L_D", R10.next_up(L_req), "mm", "Length that strength requires of each support weld, from the series"
    )
    L_min = p.step("L_min", 6 * a_D, "mm", "Shortest weld for this throat", askable=False)
    longest = largest(L_D, L_min, constant(SHORTEST_WELD, "mm"))
    why = "a shorter weld would be little more than its two end craters"
    L = p.step("L_weld", longest, "mm", "Length to lay for each weld of the support", symbol="L", note=why)

    p.section("Fatigue of weld B")
    ring = (d_1 + 2 * a_B) ** 4 - d_1**4
    W_B = p.step("W_B", pi * ring / (32 * (d_1 + 2 * a_B)), "mm^3", "Section modulus of weld B")
    sigma_max = p.step("sigma_max", M_B / W_B, "MPa", "Largest bending stress in weld B", ask=2)
    why = "the load starts from zero, so this is also the mean stress"
    sigma_a = p.step("sigma_a", sigma_max / 2, "MPa", "Amplitude of the bending stress in weld B", note=why)
    p.require(sigma_D > sigma_a, "the mean stress in weld B reaches sigma_D")
    endured = xi_1 * xi_2 * K_t * (sigma_D - sigma_a)
    sigma_wA = p.step("sigma_wA", endured, "MPa", "Amplitude that weld B endures")
    S_A = p.step("S_A", sigma_wA / sigma_a, "", "Safety factor of weld B against fatigue", ask=2)
    judge_fatigue(p, S_A)

    p.section("Sizes for the drawing")
    p.remark("These follow by proportion. The lever runs on past D by $d_2$, and past E by $d_1$.")
    collar = largest(d_1 + 4 * a_B, d_2 + 2 * a_B)
    d_c = p.step("d_c", collar, "mm", "Diameter of the collar", askable=False, diameter=True)
    t_c = p.step("t_c", 2 * a_B, "mm", "Thickness of the collar", askable=False)
    d_p = p.step("d_p", round_up(d_2 / 3), "mm", "Diameter of the pivot's hole", askable=False, diameter=True)
    p.drawing(
        "workshop_drawing", "Workshop drawing of the lever",
        lever_workshop_drawing, l_E, l_B, d_1, d_2, d_c, t_c, d_p, a_B, R_e,
    )  # fmt: skip
    p.remark(
        "The support is a fork with cheeks $d_p$ thick and a slot 1 mm wider than the lever. "
        "Its pivot lies $2d_2$ above the base, and it is as long as its welds, but at least $d_2$."
    )
    p.drawing(
        "workshop_drawing_support", "Workshop drawing of the support",
        support_workshop_drawing, d_2, d_p, a_D, L, R_e_D,
    )  # fmt: skip

    p.prefer_between(a_B, 3, 12)
    p.prefer_between(a_D, 3, 12)
    p.prefer_between(S_A, 1.2, 10)
    p.prefer(d_2 > d_1, "both parts of the lever get the same diameter")
    p.prefer(a_B <= d_1 / 4, "weld B is too thick for its bar")
    p.prefer(l_E - l_C - l_B >= t_c + constant(25, "mm"), "the collar is too close to the workpiece")
    p.prefer(sigma_D <= R_e, "the upper fatigue strength exceeds the yield strength")
    p.mistake(F_E, F_C * (l_E - l_C) / l_E, "Matches swapping the forces at the cam and at the support.")
    p.mistake(M_C, F_C * l_C, "Matches taking the clamping force's moment about D for the bending moment.")
    p.mistake(L_req, S_w * F_C / (2 * a_D * sigma_wS), "Matches loading the support with the clamping force.")
    p.mistake(W_B, pi * d_1**3 / 32, "Matches taking the bar's section in place of the weld's.")
    p.mistake(sigma_wA, xi_1 * xi_2 * K_t * sigma_D, "Matches taking the upper stress for the amplitude.")
    p.mistake(S_A, sigma_wA / sigma_max, "Matches dividing by the largest stress, not by the amplitude.")
