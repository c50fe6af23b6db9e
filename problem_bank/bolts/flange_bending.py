"""Size the bolts of a duct flange that a bending moment tips about its lowest row."""

from engine.authoring import Calculation, between, largest, problem, smallest, total
from problem_bank.bolts.figures.flange import duct_flange
from problem_bank.bolts.flange_pattern import given_pattern, prefer_bolts_to_fit
from problem_bank.bolts.rules import (
    given_class,
    given_tightness,
    preload_against_tension,
    size_preloaded_bolt,
    state_tightness,
)


@problem("bolts.flange-bending", "Duct flange under a bending moment")
def flange_bending(p: Calculation) -> None:
    M = p.given("M", between(1_500, 40_000, step=100, logarithmic=True), "N*m", "Bending moment")
    x, y = given_pattern(p)
    gamma = given_tightness(p)
    bolt_class = given_class(p)
    p.require(len(set(y.value)) > 1, "all the bolts stand in one row, which carries no moment", y)

    p.figure(duct_flange, x, y, "bending", shows=[x, y])
    p.say(
        "The flanges of two rectangular ducts are joined by {z:bolt|bolts} of property class {bolt_class}. "
        "The joint carries the bending moment {M}.",
        z=len(x.value),
    )
    state_tightness(p, gamma, narrow=True)
    p.assume(
        "The flange is rigid and tips about its lowest row of bolts, "
        "so a bolt's working force is proportional to its distance $h_j$ from that row.",
        needed_for=["h"],
    )

    h = p.step("h", y - smallest(y), "mm", "Distances of the bolts from the tipping axis")
    y_max = p.step("y_max", largest(h), "mm", "Largest distance from the tipping axis", symbol=r"h_{\max}")
    meaning = "Sum of the squared distances of all bolts from the tipping axis"
    sum_y2 = p.step("sum_y2", total(h**2), "mm^2", meaning, symbol=r"\sum h_{j}^{2}", ask=2)
    F_r = p.step("F_r", M * y_max / sum_y2, "N", "Working force on the most loaded bolt", ask=2)
    F_p = preload_against_tension(p, F_r, gamma, ask=0)
    thread = size_preloaded_bolt(p, F_p, bolt_class, ask=2, narrow=True)

    prefer_bolts_to_fit(p, x, y, thread)
    p.mistake(h, abs(y), "Matches measuring the distances from the centroid, not from the tipping axis.")
