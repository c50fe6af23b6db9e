"""Check a column of rectangular section against buckling, by Euler or by Tetmajer."""

from engine.authoring import Calculation, between, either, one_of, pi, problem, share_of, sqrt
from problem_bank.bars.column_figures import buckling_curve, column
from problem_bank.bars.rules import COLUMN_ENDS, critical_stress, slenderness


@problem("column.buckling", "Buckling of a column")
def buckling(p: Calculation) -> None:
    b = p.given("b", between(24, 90, step=2), "mm", "Width of the section")
    depths = either(share_of(b, 0.5, 0.85, step=2), share_of(b, 1.2, 1.8, step=2))
    h = p.given("h", depths, "mm", "Height of the section")
    ends = p.given("ends", one_of(*COLUMN_ENDS), "", "How the ends are held")
    factor, held = COLUMN_ENDS[ends.value]
    thin, wide = (b, h) if b <= h else (h, b)
    unit = thin.value / 12**0.5 / factor  # the length that has the slenderness 1
    lengths = either(share_of(unit, 71, 92, step=10), share_of(unit, 118, 230, step=10))
    l = p.given("l", lengths, "mm", "Length of the column")
    E = p.given("E", one_of(200, 205, 210, 210), "GPa", "Modulus of elasticity")
    sigma_p = p.given("sigma_p", one_of(185, 190, 195), "MPa", "Proportional limit")
    sigma_0 = p.given("sigma_0", 310, "MPa", "Constant of Tetmajer's line")
    k_T = p.given("k_T", 1.14, "MPa", "Slope of Tetmajer's line")
    S_req = p.given("S_req", between(2.5, 5, step=0.5), "", "Required safety factor")

    A = p.step("A", b * h, "mm^2", "Area of the section")
    I_min = p.step("I_min", wide * thin**3 / 12, "mm^4", "Smallest second moment of area")
    i_min = p.step("i_min", sqrt(I_min / A), "mm", "Smallest radius of gyration", ask=2)
    ratio = slenderness(p, l, ends, i_min, ask=2)
    limit = p.step("slenderness_p", pi * sqrt(E / sigma_p), "", "Limiting slenderness", symbol=r"\lambda_p")
    sigma_k = critical_stress(p, ratio, limit, E, sigma_0, k_T, ask=2)
    p.drawing("curve", "Curve of the critical stress", buckling_curve, E, sigma_0, k_T, limit, ratio, sigma_k)
    F_k = p.step("F_k", sigma_k * A, "kN", "Critical force", ask=2)
    F = p.given("F", share_of(F_k.value / S_req.value, 0.6, 1.4), "kN", "Compressive force")
    safety = p.step("S", F_k / F, "", "Safety factor against buckling", ask=1)
    p.step("safe", safety >= S_req, "", "Is the required safety reached?", ask=1)

    p.figure(column, b, h, ends)
    p.say("A steel column of length {l} has a solid rectangular section, with {b} and {h}.")
    p.say("About both axes of the section, it is {held}.", held=held, shows=[ends])
    p.say("It carries the axial force {F}.", needed_for=["F"])
    p.say("Its safety factor against buckling must be at least {S_req}.", needed_for=["S_req"])
    p.say("The modulus of elasticity is {E}, and the proportional limit is {sigma_p}.")

    p.prefer_between(ratio, 70, 250)
    p.prefer_between(safety, 1.2, 10)
    p.prefer_clear(safety, S_req)
    p.prefer(l <= 6_000, "the column is longer than 6 m")
    p.mistake(I_min, thin * wide**3 / 12, "Matches buckling about the strong axis.")
    p.mistake(i_min, wide / sqrt(12), "Matches buckling about the strong axis.")
