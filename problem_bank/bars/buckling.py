"""Check a column of rectangular section against buckling, by Euler or by Tetmajer."""

from engine.authoring import Calculation, Text, between, either, one_of, pi, problem, share_of, sqrt
from problem_bank.bars.column_figures import buckling_curve, column

# The buckling length as a multiple of the column's own, and the words for its ends.
_ENDS = {
    "pinned-pinned": (1, Text("pinned at both ends")),
    "fixed-free": (2, Text("fixed at its foot and free at its top")),
    "fixed-pinned": (0.7, Text("fixed at its foot and pinned at its top")),
    "fixed-fixed": (0.5, Text("fixed at both ends")),
}
_BY_EULER = Text(r"by Euler, as $\lambda \ge \lambda_p$")
_BY_TETMAJER = Text(r"by Tetmajer, as $\lambda < \lambda_p$")


@problem("column.buckling", "Buckling of a column")
def buckling(p: Calculation) -> None:
    b = p.given("b", between(24, 90, step=2), "mm", "Width of the section")
    depths = either(share_of(b, 0.5, 0.85, step=2), share_of(b, 1.2, 1.8, step=2))
    h = p.given("h", depths, "mm", "Height of the section")
    ends = p.given("ends", one_of(*_ENDS), "", "How the ends are held")
    (factor, held), (thin, wide) = _ENDS[ends.value], (b, h) if b <= h else (h, b)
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
    l_k = p.step("l_k", l if factor == 1 else factor * l, "mm", "Buckling length")
    ratio = p.step("slenderness", l_k / i_min, "", "Slenderness", symbol=r"\lambda", ask=2)
    limit = p.step("slenderness_p", pi * sqrt(E / sigma_p), "", "Limiting slenderness", symbol=r"\lambda_p")
    euler, tetmajer, elastic = pi**2 * E / ratio**2, sigma_0 - k_T * ratio, ratio >= limit
    rule = _BY_EULER if elastic else _BY_TETMAJER
    sigma_k = p.step("sigma_k", euler if elastic else tetmajer, "MPa", "Critical stress", note=rule, ask=2)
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
    p.assume(
        "The buckling length is $l$ between two pins, $2l$ with one end fixed and one free, $0.7l$ with one "
        "fixed and one pinned, and $0.5l$ with both fixed.",
        needed_for=["l_k"],
    )
    p.assume(
        r"Where Euler's formula does not hold, use Tetmajer's line $\sigma_k = \sigma_0 - k_T\,\lambda$, "
        "with {sigma_0} and {k_T}.",
        needed_for=["sigma_k"],
    )

    p.prefer((ratio >= 70) & (ratio <= 250), "the slenderness is outside 70 to 250")
    p.prefer(abs(ratio - limit) >= 0.1 * limit, "the slenderness is within 10 % of its limit")
    p.prefer(abs(safety - S_req) >= 0.05 * S_req, "the safety factor is within 5 % of the required one")
    p.prefer((safety >= 1.2) & (safety <= 10), "the safety factor is outside 1.2 to 10")
    p.prefer(l <= 6_000, "the column is longer than 6 m")
    p.mistake(I_min, thin * wide**3 / 12, "Matches buckling about the strong axis.")
    p.mistake(i_min, wide / sqrt(12), "Matches buckling about the strong axis.")
    if factor != 1:
        p.mistake(ratio, l / i_min, "Matches taking the column's length as its buckling length.")
    p.mistake(sigma_k, tetmajer if elastic else euler, "Matches mixing up Euler's and Tetmajer's ranges.")
