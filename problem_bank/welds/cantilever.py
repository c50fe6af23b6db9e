"""Size the fillet weld at the root of a cantilever, and check it for fatigue."""

from engine.authoring import Calculation, between, one_of, problem, round_up, share_of, sqrt
from problem_bank.welds.figures import welded_bar
from problem_bank.welds.rules import SIZE_FACTORS, STRUCTURAL_YIELD_STRENGTHS, WELD_QUALITIES, judge_fatigue
from problem_bank.welds.workshop import bar_workshop_drawing


def _state(p: Calculation) -> None:
    p.say(
        "A solid steel bar is joined to a wall at A by a fillet weld all round, and carries a force at its "
        r"tip. Its width $b = k_b\,a$, height $h = k_h\,a$ and length $l = k_l\,a$ are multiples of the "
        "weld's throat $a$, with {k_b}, {k_h} and {k_l}."
    )
    p.say(
        "The throat is sized for the steady force {F_max}. The yield strength is {R_e}, the safety factor "
        "against yielding is {S}, and the allowable stress of the weld is {sigma_w_allow}.",
        needed_for=["F_max"],
    )
    p.say("In service the force varies between {F_min} and {F_max:symbol}.", apart=True, needed_for=["F_min"])
    p.say(
        "The weld's shape factor is {xi_1} in bending and {xi_1s} in shear, its quality factor is {xi_2}, "
        "and the size factor is {K_t}. At the working mean stresses, the Smith diagram gives the upper "
        "stresses {sigma_D} and {tau_D}.",
        needed_for=["xi_2"],
    )
    p.say(
        r"Section B–B lies $k_B\,a$ from the force, and its fibre P lies $k_e\,a$ from the neutral axis, "
        "with {k_B} and {k_e}.",
        apart=True,
        needed_for=["k_B"],
    )
    p.assume(
        r"The weld's section is a frame of width $a$ round the bar. Take the bending stress $\sigma$ at its "
        r"outer edge, and spread the shear stress $\tau$ evenly over all of it.",
        needed_for=["c_I", "c_A"],
    )
    p.assume(
        r"The throat must satisfy $\sqrt{\bar{\sigma}^2 + 2\tau^2} \le \sigma_{w,\mathrm{allow}}$, where "
        r"$\bar{\sigma} = \sigma\,\sigma_{\mathrm{allow}}/\sigma_{w,\mathrm{allow}}$ and "
        r"$\sigma_{\mathrm{allow}} = R_e/S$.",
        needed_for=["sigma_allow"],
    )
    p.assume("Round $a$ up to a whole millimetre, and continue with the adopted value.", needed_for=["a"])
    p.assume(
        "A fatigue safety factor is the endurable amplitude divided by the working amplitude.",
        apart=True,
        needed_for=["S_f", "S_s"],
    )
    p.assume(
        "The endurable amplitude is the upper stress less the mean stress, times the factors for shape, "
        "quality and size.",
        needed_for=["sigma_wA", "tau_wA"],
    )
    p.assume(
        r"The safety factors in bending and in shear combine as $S_w = S_f\,S_s/\sqrt{S_f^2 + S_s^2}$.",
        needed_for=["S_w"],
    )


@problem("weld.cantilever", "Welded cantilever")
def cantilever(p: Calculation) -> None:
    F_max = p.given("F_max", between(4, 70, step=0.5, logarithmic=True), "kN", "Largest force")
    lower = share_of(F_max, 0.1, 0.4, step=0.5) if F_max.value >= 1 else one_of(0)
    F_min = p.given("F_min", lower, "kN", "Smallest force", zero=True)
    k_h = p.given("k_h", between(16, 36, step=2), "", "Height of the bar, in units of $a$")
    k_b = p.given("k_b", share_of(k_h, 0.3, 0.6), "", "Width of the bar, in units of $a$")
    k_l = p.given("k_l", share_of(k_h, 2.4, 3.8, step=5), "", "Length of the bar, in units of $a$")
    arms = share_of(k_l, 0.35, 0.7, step=5)
    k_B = p.given("k_B", arms, "", "Distance of section B–B from the force, in units of $a$")
    fibres = share_of(k_h, 0.2, 0.42)
    k_e = p.given("k_e", fibres, "", "Distance of the fibre from the axis, in units of $a$")
    R_e = p.given("R_e", STRUCTURAL_YIELD_STRENGTHS, "MPa", "Yield strength")
    S = p.given("S", one_of(1.7, 1.8, 1.9, 2, 2.1, 2.2), "", "Safety factor against yielding")
    allowed = share_of(R_e.value / S.value, 0.72, 0.88, step=5)
    sigma_w_allow = p.given("sigma_w_allow", allowed, "MPa", "Allowable stress of the weld")
    xi_1 = p.given("xi_1", between(0.36, 0.52, step=0.02), "", "Weld shape factor in bending")
    xi_1s = p.given("xi_1s", between(0.18, 0.26, step=0.01), "", "Weld shape factor in shear")
    xi_2 = p.given("xi_2", WELD_QUALITIES, "", "Weld quality factor")
    K_t = p.given("K_t", SIZE_FACTORS, "", "Size factor")
    strengths = share_of(R_e, 0.85, 0.98, step=5)
    sigma_D = p.given("sigma_D", strengths, "MPa", "Upper fatigue strength in bending")
    tau_D = p.given("tau_D", share_of(R_e, 0.4, 0.48, step=5), "MPa", "Upper fatigue strength in shear")
    p.require(F_min < F_max, "F_min is not below F_max, so the force has no amplitude")
    p.require(k_B <= k_l, "section B–B lies beyond the bar's root")
    p.require(k_e <= k_h / 2, "the fibre at k_e lies outside the bar's section")

    p.figure(welded_bar, k_b, k_h, k_l, k_B, k_e)
    _state(p)

    p.section("Throat of the weld under the steady force")
    frame = ((k_b + 2) * (k_h + 2) ** 3 - k_b * k_h**3) / 12
    c_I = p.step("c_I", frame, "", "Second moment of area of the weld, in units of $a^4$")
    c_A = p.step("c_A", (k_b + 2) * (k_h + 2) - k_b * k_h, "", "Area of the weld, in units of $a^2$")
    c_W = p.step("c_W", c_I / (k_h / 2 + 1), "", "Section modulus of the weld, in units of $a^3$", ask=1)
    sigma_allow = p.step("sigma_allow", R_e / S, "MPa", "Allowable stress of the bar")
    p.remark(
        r"The stresses in the weld are $\sigma = F_{\max}\,k_l/(c_W\,a^2)$ and $\tau = F_{\max}/(c_A\,a^2)$. "
        "Putting them into the criterion and solving for $a$ gives the required throat."
    )
    bending = k_l * sigma_allow / (c_W * sigma_w_allow)
    shear = 2 / c_A**2
    throat = sqrt(F_max / sigma_w_allow * sqrt(bending**2 + shear))
    a_req = p.step("a_req", throat, "mm", "Required throat", ask=3)
    a = p.step("a", round_up(a_req), "mm", "Throat to adopt", ask=1)

    p.section("Fatigue of the weld in bending")
    W_x = p.step("W_x", c_W * a**3, "mm^3", "Section modulus of the weld")
    sigma_max = p.step("sigma_max", F_max * k_l * a / W_x, "MPa", "Largest bending stress in the weld")
    sigma_min = p.step("sigma_min", F_min * k_l * a / W_x, "MPa", "Smallest bending stress in the weld")
    sigma_m = p.step("sigma_m", (sigma_max + sigma_min) / 2, "MPa", "Mean bending stress in the weld")
    # An amplitude is a magnitude, even where a student's largest stress is below the smallest.
    swing = abs(sigma_max - sigma_min) / 2
    sigma_a = p.step("sigma_a", swing, "MPa", "Amplitude of the bending stress in the weld", ask=2)
    p.require(sigma_D > sigma_m, "the mean bending stress in the weld reaches sigma_D")
    endured = xi_1 * xi_2 * K_t * (sigma_D - sigma_m)
    sigma_wA = p.step("sigma_wA", endured, "MPa", "Amplitude that the weld endures in bending")
    S_f = p.step("S_f", sigma_wA / sigma_a, "", "Safety factor against fatigue in bending", ask=2)

    p.section("Fatigue of the weld in shear, and both together")
    tau_max = p.step("tau_max", F_max / (c_A * a**2), "MPa", "Largest shear stress in the weld")
    tau_min = p.step("tau_min", F_min / (c_A * a**2), "MPa", "Smallest shear stress in the weld")
    tau_m = p.step("tau_m", (tau_max + tau_min) / 2, "MPa", "Mean shear stress in the weld")
    tau_a = p.step("tau_a", abs(tau_max - tau_min) / 2, "MPa", "Amplitude of the shear stress in the weld")
    p.require(tau_D > tau_m, "the mean shear stress in the weld reaches tau_D")
    endured = xi_1s * xi_2 * K_t * (tau_D - tau_m)
    tau_wA = p.step("tau_wA", endured, "MPa", "Amplitude that the weld endures in shear")
    S_s = p.step("S_s", tau_wA / tau_a, "", "Safety factor against fatigue in shear", ask=2)
    S_w = p.step("S_w", S_f * S_s / sqrt(S_f**2 + S_s**2), "", "Overall safety factor against fatigue", ask=1)

    p.section("Stress in section B–B")
    b = p.step("b", k_b * a, "mm", "Width of the bar")
    h = p.step("h", k_h * a, "mm", "Height of the bar")
    l = p.step("l", k_l * a, "mm", "Length of the bar")
    I_x = p.step("I_x", b * h**3 / 12, "mm^4", "Second moment of area of the bar")
    M_B = p.step("M_B", F_max * k_B * a, "N*m", r"Magnitude of the bending moment in B–B under $F_{\max}$")
    at_P = M_B * k_e * a / I_x
    sigma_B = p.step("sigma_B", at_P, "MPa", r"Bending stress at P in section B–B under $F_{\max}$", ask=2)
    judge_fatigue(p, S_w)
    p.drawing("workshop_drawing", "Workshop drawing of the bar", bar_workshop_drawing, b, h, l, a, R_e)

    p.prefer_between(a, 3, 12)
    for safety in (S_f, S_s, S_w):
        p.prefer_between(safety, 1.2, 10)
    p.prefer(sigma_w_allow <= sigma_allow, "the weld is allowed more stress than the bar")
    p.prefer(sigma_D <= R_e, "the upper fatigue strength exceeds the yield strength")
    p.mistake(c_W, c_I / (k_h / 2), "Matches taking the stress at the bar's edge, not at the weld's.")
    unscaled = sqrt(F_max / sigma_w_allow * sqrt((k_l / c_W) ** 2 + shear))
    p.mistake(a_req, unscaled, "Matches putting the bending stress into the criterion without scaling it.")
    p.mistake(sigma_wA, xi_1 * xi_2 * K_t * sigma_D, "Matches taking the upper stress for the amplitude.")
    p.mistake(tau_wA, xi_1 * xi_2 * K_t * (tau_D - tau_m), "Matches using the shape factor for bending.")
    p.mistake(S_f, sigma_wA / sigma_max, "Matches dividing by the largest stress, not by the amplitude.")
    if 2 * k_B.value != k_l.value:  # in the middle of the bar, both arms are the same
        p.mistake(M_B, F_max * (k_l - k_B) * a, "Matches measuring the lever arm from the wall.")
    p.mistake(sigma_B, M_B * h / (2 * I_x), "Matches taking the stress in the outermost fibre.")
