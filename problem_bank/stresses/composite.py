"""Find the bending and shear stresses in an I- or T-section of rectangles."""

from engine.authoring import Calculation, between, either_sign, one_of, or_zero, problem, share_of
from problem_bank.stresses.rules import edge_stresses, section_properties
from problem_bank.stresses.section_figures import built_up_section, stress_distributions

_PLATE = one_of(12, 14, 16, 18, 20, 22, 25)


@problem("section.composite", "Built-up section in bending and shear")
def composite(p: Calculation) -> None:
    h_w = p.given("h_w", between(140, 400, step=10), "mm", "Height of the web")
    t_w = p.given("t_w", one_of(8, 10, 12, 14), "mm", "Thickness of the web")
    b_2 = p.given("b_2", share_of(h_w, 0.4, 0.8, step=10), "mm", "Width of the top flange")
    t_2 = p.given("t_2", _PLATE, "mm", "Thickness of the top flange")
    widths = or_zero(share_of(h_w, 0.3, 0.9, step=10), one_in=4)
    b_1 = p.given("b_1", widths, "mm", "Width of the bottom flange", zero=True)
    t_1 = p.given("t_1", lambda d: _PLATE(d) if b_1 else 0, "mm", "Thickness of the bottom flange", zero=True)
    size = t_w.value * h_w.value**2 * (3 if b_1 else 1) / 3e6  # roughly the section modulus, in dm³
    M = p.given("M", either_sign(share_of(size, 50, 160, step=0.5)), "kN*m", "Bending moment", signed=True)
    V = p.given("V", share_of(t_w.value * h_w.value, 0.015, 0.06), "kN", "Shear force", zero=True)
    p.require(bool(b_1) == bool(t_1), "only one of b_1 and t_1 is 0, where a T needs both to be", b_1, t_1)

    p.figure(built_up_section, b_1, t_1, t_w, h_w, b_2, t_2, shows=[] if b_1 else [b_1, t_1])
    p.say("A beam's section has a top flange of {b_2} by {t_2}, and a web of {t_w} by {h_w}.")
    if b_1:
        p.say("Its bottom flange is {b_1} by {t_1}.")
    p.say("It carries the vertical shear force {V}, and bends under {M} about its centroidal axis $x$.")

    h = p.step("h", t_1 + h_w + t_2 if b_1 else h_w + t_2, "mm", "Height of the section")
    # Each rectangle's width, its height, and the height of its middle above the bottom edge.
    plates = [(b_1, t_1, t_1 / 2), (t_w, h_w, t_1 + h_w / 2)] if b_1 else [(t_w, h_w, h_w / 2)]
    plates.append((b_2, t_2, h - t_2 / 2))
    A, y_c, I_x = section_properties(p, plates, h)
    top, low = edge_stresses(p, M, I_x, y_c, h)
    flange, web = b_2 * t_2 * (h - t_2 / 2 - y_c), t_w * (h - t_2 - y_c) ** 2 / 2
    S_x = p.step("S_x", flange + web, "mm^3", "First moment about $x$ of the area above it", ask=2)
    tau = p.step("tau_max", V * S_x / (I_x * t_w), "MPa", "Largest shear stress", ask=1)
    p.require((y_c >= t_1) & (y_c <= h - t_2), "the neutral axis does not lie in the web")
    values = (b_1, t_1, t_w, h_w, b_2, t_2, y_c, top, low, tau)
    p.drawing("stresses", "Distributions of the normal and the shear stress", stress_distributions, *values)

    p.prefer(max(abs(top.value), abs(low.value)) <= 200, "the normal stress is over 200 MPa", top, low)
    for b, t, _ in (plates[0], plates[-1]) if b_1 else plates[-1:]:
        p.prefer((b >= 4 * t_w) & (b <= 20 * t), "a flange is out of proportion")
    p.prefer(abs(y_c - h / 2) > 0.04 * h, "the centroid is almost at half the height")
    p.mistake(S_x, flange, "Matches leaving out the web's part of the first moment.")
    p.mistake(tau, V * S_x / (I_x * b_2), "Matches dividing by the flange's width, not the web's.")
    p.mistake(tau, V / A, "Matches spreading the shear force evenly over the section.")
