"""Find the stresses in a stepped bar that is heated between two walls."""

from engine.authoring import Calculation, between, or_zero, problem, share_of
from problem_bank.bars.bar_figures import bar_between_walls, displacement_diagram
from problem_bank.bars.rules import given_metals, wall_force


@problem("axial.heated-bar", "Heated bar between two walls")
def heated_bar(p: Calculation) -> None:
    l_1 = p.given("l_1", between(200, 700, step=10), "mm", "Length of segment 1")
    l_2 = p.given("l_2", between(200, 700, step=10), "mm", "Length of segment 2")
    A_1 = p.given("A_1", between(600, 3_000, step=50), "mm^2", "Area of segment 1")
    A_2 = p.given("A_2", share_of(A_1, 0.5, 1.5, step=50), "mm^2", "Area of segment 2")
    E_1, E_2, alpha_1, alpha_2 = given_metals(p)
    T_0 = p.given("T_0", between(5, 25), "degC", "Initial temperature", signed=True)
    T_1 = p.given("T_1", between(45, 110, step=5), "degC", "Final temperature", signed=True)

    dT = p.step("dT", T_1 - T_0, "K", "Change of temperature", symbol=r"\Delta T", signed=True)
    free = (alpha_1 * l_1 + alpha_2 * l_2) * dT
    dl = p.step("dl_free", free, "mm", "Elongation without wall B", symbol=r"\Delta l_T", signed=True, ask=2)
    gaps = or_zero(share_of(max(dl.value, 0), 0.2, 0.7, step=0.05), one_in=5)
    gap = p.given("gap", gaps, "mm", "Gap", symbol=r"\delta", zero=True)
    N = wall_force(p, dl, gap, flexibility=l_1 / (E_1 * A_1) + l_2 / (E_2 * A_2), ask=3)
    sigma_1 = p.step("sigma_1", N / A_1, "MPa", "Normal stress in segment 1", signed=True, ask=1)
    sigma_2 = p.step("sigma_2", N / A_2, "MPa", "Normal stress in segment 2", signed=True, ask=1)
    thermal, elastic = alpha_1 * l_1 * dT, sigma_1 * l_1 / E_1
    displacement = p.signed_step("right")
    u = displacement("u", thermal + elastic, "mm", "Displacement of the joint C", ask=3)
    p.drawing("displacements", "Diagram of the displacements", displacement_diagram, l_1, l_2, u, dl, gap)

    p.figure(bar_between_walls, l_1, l_2, A_1, A_2, gap)
    p.say("A bar of two segments, joined at C, is fixed to a rigid wall at A.")
    if gap:
        p.say("At the temperature {T_0}, there is a gap {gap} between its free end and the rigid wall B.")
    else:
        p.say("At the temperature {T_0}, its free end just touches the rigid wall B.", shows=[gap])
    p.say(
        "The whole bar is then brought to {T_1}. Segment 1 has the length {l_1}, the area {A_1}, the modulus "
        "{E_1} and the expansion coefficient {alpha_1}. Segment 2 has {l_2}, {A_2}, {E_2} and {alpha_2}."
    )
    p.assume("Give results with their signs: tension is positive, and so is a displacement away from A.")

    p.prefer(A_1 != A_2, "the segments have the same area")
    p.prefer(abs(u) > 0.05 * dl, "the joint hardly moves")
    for sigma, E in ((sigma_1, E_1), (sigma_2, E_2)):  # about 190 MPa in steel, and less in softer metals
        p.prefer(abs(sigma) <= E / 1100, "a segment is stressed too highly for its material")
    p.mistake(u, thermal, "Matches leaving out the shortening that the force causes.")
    p.mistake(u, elastic, "Matches leaving out the thermal elongation.")
    p.mistake(u, thermal - elastic, "Matches taking the force as tension.")
