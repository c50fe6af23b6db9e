"""Find the rating life of a rolling bearing under a radial and an axial force."""

from fractions import Fraction

from engine.authoring import Calculation, Text, between, constant, either, problem, share_of
from problem_bank.elements.bearing_figure import bearing_on_shaft
from problem_bank.elements.rules import given_bearing


@problem("bearing.life", "Life of a rolling bearing")
def life(p: Calculation) -> None:
    kind, C, X, Y, e = given_bearing(p)
    F_r = p.given("F_r", share_of(C, 0.06, 0.14, step=0.1), "kN", "Radial force", zero=True)
    low, high = (share_of(e.value * F_r.value, *shares, step=0.05) for shares in ((0.4, 0.85), (1.2, 2.4)))
    F_a = p.given("F_a", either(low, high, high), "kN", "Axial force", zero=True)
    n = p.given("n", between(300, 2_900, step=10, logarithmic=True), "1/min", "Speed")

    F_e = p.step("F_e", e * F_r, "kN", "Axial force up to which only the radial one counts", askable=False)
    combined, counts = X * F_r + Y * F_a, F_a > e * F_r
    why = Text("as $F_a > F_e$") if counts else Text(r"as $F_a \le F_e$")
    P = p.step("P", combined if counts else F_r, "kN", "Equivalent dynamic load", note=why)
    p.require(P > 0, "the bearing carries no load, so its life has no end", F_r, F_a)
    power, other = (Fraction(3), Fraction(10, 3)) if kind == "ball" else (Fraction(10, 3), Fraction(3))
    L_10 = p.step("L_10", (C / P) ** power, "", "Rating life in millions of revolutions", ask=3)
    million = constant(10, "") ** 6  # printed as a power
    L_10h = p.step("L_10h", million * L_10 / n, "h", "Rating life in hours", symbol="L_{10h}", ask=2)
    L_req = p.given("L_req", share_of(L_10h, 0.45, 1.6, step=500), "h", "Required life")
    turns = n * L_req / million
    C_req = p.step("C_req", P * turns ** (1 / power), "kN", "Rating that gives just the required life", ask=3)
    p.step("enough", L_10h >= L_req, "", "Does the bearing last long enough?", ask=1)

    p.figure(bearing_on_shaft, kind, F_r, F_a)
    if kind == "ball":
        p.say("A shaft turns at {n} in a single-row ball bearing.", shows=[kind])
    else:
        p.say("A shaft turns at {n} in a single-row roller bearing.", shows=[kind])
    p.say("The bearing carries the radial force {F_r} and the axial force {F_a}.")
    p.say("Its catalogue gives the dynamic load rating {C}, and the factors {e}, {X} and {Y}.")
    p.say("It must last {L_req}.", needed_for=["L_req"])
    p.assume(r"The equivalent load is $P = F_r$ where $F_a/F_r \le e$, and otherwise $P = X F_r + Y F_a$.")
    p.assume("The life exponent is 3 for balls, and 10/3 for rollers.", needed_for=["L_10", "C_req"])

    p.prefer_clear(F_a, F_e, by=0.1)
    p.prefer_between(L_10h, 3_000, 60_000)
    p.prefer_clear(L_10h, L_req)
    wrong = F_r if counts else combined
    p.mistake(P, wrong, "Matches using the other formula for the equivalent load.")
    p.mistake(L_10, (C / wrong) ** power, "Matches using the other formula for the equivalent load.")
    p.mistake(L_10, (C / P) ** other, "Matches the exponent of the other kind of bearing.")
    p.mistake(C_req, P * turns ** (1 / other), "Matches the exponent of the other kind of bearing.")
