"""Size the bolts of a duct flange that carries a torque by friction."""

from engine.authoring import Calculation, between, largest, problem, sqrt, total
from problem_bank.bolts.figures.flange import duct_flange
from problem_bank.bolts.flange_pattern import given_pattern, list_bolts, prefer_bolts_to_fit
from problem_bank.bolts.rules import friction_grip, given_class, given_grip, size_preloaded_bolt, state_grip


@problem("bolts.flange-torsion", "Duct flange under a torque")
def flange_torsion(p: Calculation) -> None:
    T = p.given("T", between(800, 20_000, step=50, logarithmic=True), "N*m", "Torque")
    x, y = given_pattern(p)
    mu, S_mu, xi_p = given_grip(p)
    bolt_class = given_class(p)

    p.figure(duct_flange, x, y, "torsion", shows=[x, y])
    p.say(
        "The flanges of two rectangular ducts are joined by {z:bolt|bolts} of property class {bolt_class} "
        "in clearance holes. The joint carries the torque {T} by friction alone.",
        z=len(x.value),
    )
    state_grip(p, xi_p, narrow=True)
    p.assume(
        "Every bolt transmits the same friction force, "
        "perpendicular to its radius $r_j$ from the origin of the axes $x$ and $y$.",
        needed_for=["r"],
    )

    r = p.step("r", sqrt(x**2 + y**2), "mm", "Distances of the bolts from the origin")
    list_bolts(p, x, y, r)
    meaning = "Sum of the distances of all bolts from the origin"
    sum_r = p.step("sum_r", total(r), "mm", meaning, symbol=r"\sum r_{j}", ask=2)
    F_s = p.step("F_s", T / sum_r, "N", "Transverse force on one bolt", ask=1)
    F_p = friction_grip(p, F_s, mu, S_mu, xi_p, ask=2)
    thread = size_preloaded_bolt(p, F_p, bolt_class, narrow=True)

    prefer_bolts_to_fit(p, x, y, thread)
    p.mistake(
        F_s,
        T * largest(r) / total(r**2),
        "Matches forces that grow with the distance, as on fitted bolts, not equal friction forces.",
    )
