"""Size a tube in torsion, for strength and for stiffness."""

from engine.authoring import Calculation, between, cbrt, largest, one_of, pi, problem, root, round_up
from problem_bank.conventions import state_torque_signs
from problem_bank.torsion.diagrams import uniform_torque_diagram
from problem_bank.torsion.figures import clamped_tube


@problem("torsion.hollow", "Hollow shaft sized for strength and stiffness")
def hollow(p: Calculation) -> None:
    T = p.given("T", between(300, 25_000, step=50, logarithmic=True), "N*m", "Torque")
    c = p.given("c", between(0.5, 0.85, step=0.05), "", "Ratio of the bore to the outer diameter")
    l = p.given("l", between(600, 3_000, step=50), "mm", "Length of the shaft")
    G = p.given("G", one_of(77, 79, 80, 81), "GPa", "Shear modulus")
    tau_allow = p.given("tau_allow", between(35, 100, step=5), "MPa", "Allowable shear stress")
    twists = one_of(0.25, 0.3, 0.4, 0.5, 0.6, 0.75, 0.8, 1, 1.2, 1.5, 1.75, 2)
    theta_allow = p.given(
        "theta_allow", twists, "deg/m", "Allowable twist per unit length", symbol=r"\theta'_{\mathrm{allow}}"
    )
    p.require(c < 1, "the bore is at least as wide as the shaft")

    p.figure(clamped_tube, c, l)
    p.say("A hollow steel shaft of length {l} is clamped at A and carries the torque {T} at its free end B.")
    p.say(
        "The ratio of its bore $d$ to its outer diameter $D$ is {c}, and the shear modulus is {G}. "
        "The shear stress may not exceed {tau_allow}, and the twist per unit length may not exceed "
        "{theta_allow}.",
        needed_for=["c"],
    )
    p.assume(
        "Adopt the smallest whole number of millimetres for $D$ that meets both limits, and continue with "
        r"the adopted value. The bore $d = c\,D$ is not rounded.",
        needed_for=["D"],
    )
    p.assume("Give the angle as a magnitude.", only_for=["theta"])
    state_torque_signs(p)

    p.drawing("torque_diagram", "Torque diagram", uniform_torque_diagram, l, T)
    D_strength = p.step(
        "D_strength",
        cbrt(16 * T / (pi * tau_allow * (1 - c**4))),
        "mm",
        "Outer diameter required for strength",
        symbol=r"D_{\tau}",
        ask=2,
        diameter=True,
    )
    D_stiffness = p.step(
        "D_stiffness",
        root(32 * T / (pi * G * theta_allow * (1 - c**4)), 4),
        "mm",
        "Outer diameter required for stiffness",
        symbol=r"D_{\theta}",
        note="the allowable twist enters in radians",
        ask=2,
        diameter=True,
    )
    p.remark("Stiffness governs." if D_stiffness > D_strength else "Strength governs.")
    governing = largest(D_strength, D_stiffness)
    D = p.step("D", round_up(governing), "mm", "Outer diameter to adopt", ask=1, diameter=True)
    I_0 = p.step("I_0", pi * D**4 * (1 - c**4) / 32, "mm^4", "Polar second moment of area")
    tau_max = p.step("tau_max", T * D / (2 * I_0), "MPa", "Largest shear stress", ask=1)
    p.step("theta", T * l / (G * I_0), "rad", "Angle of twist of B relative to A", ask=2)

    p.prefer(D * (1 - c) / 2 >= 3, "the wall is thinner than 3 mm")
    p.prefer(l >= 6 * D, "the shaft is shorter than six diameters")
    p.mistake(D_strength, cbrt(16 * T / (pi * tau_allow)), "Matches sizing a solid shaft.")
    p.mistake(D_stiffness, root(32 * T / (pi * G * theta_allow), 4), "Matches sizing a solid shaft.")
    # Degrees taken for radians make the limit 180/π times too large, so 180 stands in place of π.
    in_degrees = root(32 * T / (180 * G * theta_allow * (1 - c**4)), 4)
    p.mistake(D_stiffness, in_degrees, "Matches leaving the allowable twist in degrees.")
    p.mistake(I_0, pi * D**4 / 32, "Matches leaving out the bore.")
    axial = pi * D**4 * (1 - c**4) / 64
    p.mistake(I_0, axial, "Matches taking the axial moment of area in place of the polar one.")
    p.mistake(tau_max, T * c * D / (2 * I_0), "Matches taking the stress at the bore, not at the surface.")
