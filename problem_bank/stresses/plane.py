"""Find the principal stresses of a plane state, and check it by von Mises."""

from engine.authoring import Calculation, between, either_sign, largest, one_of, problem, sqrt
from problem_bank.stresses.plane_figures import circle_and_element, loaded_element
from problem_bank.stresses.rules import principal_angle

_NORMAL, _SHEAR = either_sign(between(15, 160, step=5)), either_sign(between(20, 95, step=5))


@problem("stress.plane", "Plane stress")
def plane(p: Calculation) -> None:
    sigma_x = p.given("sigma_x", _NORMAL, "MPa", "Normal stress along $x$", signed=True)
    sigma_y = p.given("sigma_y", _NORMAL, "MPa", "Normal stress along $y$", signed=True)
    tau_xy = p.given("tau_xy", _SHEAR, "MPa", "Shear stress", symbol=r"\tau_{xy}", signed=True)
    R_e = p.given("R_e", one_of(235, 275, 295, 335, 355), "MPa", "Yield strength")
    S = p.given("S", between(1.4, 2.2, step=0.1), "", "Required safety factor")

    p.figure(loaded_element, sigma_x, sigma_y, tau_xy)
    p.say("A point of a steel part is in plane stress, with {sigma_x}, {sigma_y} and {tau_xy}.")
    p.say("The figure shows how they act.")
    p.say("Use the distortion-energy (von Mises) criterion.", needed_for=["sigma_eq"])
    p.say("The yield strength is {R_e}, and the safety factor must be at least {S}.", needed_for=["S"])
    p.assume(r"Tension is positive, and so is a $\tau_{xy}$ that acts along $+y$ on the $+x$ face.")
    p.assume(r"The principal stresses in the plane are $\sigma_1 \ge \sigma_2$. Give each with its sign.")

    difference, mean = sigma_x - sigma_y, (sigma_x + sigma_y) / 2
    centre = p.step("sigma_c", mean, "MPa", "Centre of Mohr's circle", signed=True, askable=False)
    p.remark(r"The circle's radius is $\tau_{\max}$, and it cuts the axis at the principal stresses.")
    radius = sqrt((difference / 2) ** 2 + tau_xy**2)
    tau_max = p.step("tau_max", radius, "MPa", "Largest shear stress in the plane", ask=2)
    s_1 = p.step("sigma_1", centre + tau_max, "MPa", "Larger principal stress", signed=True, ask=2)
    s_2 = p.step("sigma_2", centre - tau_max, "MPa", "Smaller principal stress", signed=True, ask=2)
    phi = principal_angle(p, sigma_x, sigma_y, tau_xy, ask=2)
    values = (sigma_x, sigma_y, tau_xy, s_1, s_2, phi)
    p.drawing("mohr_circle", "Mohr's circle and the principal element", circle_and_element, *values)
    sigma_eq = p.step("sigma_eq", sqrt(s_1**2 - s_1 * s_2 + s_2**2), "MPa", "Equivalent stress", ask=1)
    allowed = p.step("sigma_allow", R_e / S, "MPa", "Allowable normal stress")
    p.step("safe", sigma_eq <= allowed, "", "Is the required safety reached?", ask=1)

    p.prefer_comparable(s_1, s_2)
    p.prefer_clear(sigma_eq, allowed)
    p.prefer(sigma_eq <= 0.9 * R_e, "the part is about to yield")
    p.mistake(tau_max, sqrt(difference**2 + tau_xy**2), r"Matches not halving $\sigma_x - \sigma_y$.")
    p.mistake(sigma_eq, sqrt(s_1**2 + s_1 * s_2 + s_2**2), r"Matches the wrong sign of $\sigma_1 \sigma_2$.")
    by_tresca = largest(abs(s_1), abs(s_2), s_1 - s_2)
    p.mistake(sigma_eq, by_tresca, "Matches using the other strength hypothesis.")
