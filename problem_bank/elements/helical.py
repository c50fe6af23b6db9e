"""Size the wire and count the coils of a helical compression spring."""

from engine.authoring import Calculation, between, one_of, pi, problem, round_up, sqrt
from problem_bank.elements.spring_figure import compression_spring


@problem("spring.helical", "Helical compression spring")
def helical(p: Calculation) -> None:
    F = p.given("F", between(150, 6_000, step=10, logarithmic=True), "N", "Working force")
    f = p.given("f", between(12, 160, logarithmic=True), "mm", "Least deflection")
    c = p.given("c", between(5, 12, step=0.5), "", "Spring index")
    G = p.given("G", one_of(78.5, 80, 81, 81.5), "GPa", "Shear modulus")
    tau_allow = p.given("tau_allow", between(400, 750, step=10), "MPa", "Allowable shear stress")
    p.require(c > 1, "the index c is not above 1, so the coil has no room inside")

    p.figure(compression_spring, c)
    p.say(
        "A helical compression spring of round steel wire must deflect by at least {f} under the force {F}. "
        "The ratio $D/d$ of its mean coil diameter to its wire diameter is {c}. "
        "The shear modulus is {G}, and the allowable shear stress is {tau_allow}."
    )
    p.assume("Wahl's factor $K = (4c - 1)/(4c - 4) + 0.615/c$ raises the wire's stress, not the deflection.")
    p.assume("Round $d$ up to a multiple of 0.5 mm, and continue with the adopted value.", needed_for=["d"])
    p.assume("Round the number of active coils $n$ up to a whole number.", needed_for=["n"])

    K = p.step("K", (4 * c - 1) / (4 * c - 4) + 0.615 / c, "", "Wahl's factor")
    p.remark(r"The torque $F D/2$ twists the wire, so $\tau = 8 K F D/(\pi d^3)$, where $D = c\,d$.")
    d_req = p.step("d_req", sqrt(8 * K * F * c / (pi * tau_allow)), "mm", "Required wire diameter", ask=3)
    d = p.step("d", round_up(d_req, to=0.5), "mm", "Wire diameter to adopt", ask=1)
    D = p.step("D", c * d, "mm", "Mean coil diameter")
    tau = p.step("tau", 8 * K * F * D / (pi * d**3), "MPa", "Largest shear stress", ask=2)
    p.remark(r"Each active coil deflects by $8 F D^3/(G d^4)$.")
    n_req = p.step("n_req", G * d**4 * f / (8 * F * D**3), "", "Required number of active coils", ask=2)
    n = p.step("n", round_up(n_req), "", "Number of active coils to adopt", ask=1)
    k = p.step("k", G * d**4 / (8 * D**3 * n), "N/mm", "Rate of the adopted spring", ask=1)

    p.prefer_between(n, 3, 15)
    p.prefer(n > 1.025 * n_req, "rounding the coils up hardly changes the rate")
    p.mistake(d_req, sqrt(8 * F * c / (pi * tau_allow)), "Matches leaving out Wahl's factor.")
    p.mistake(d_req, sqrt(16 * K * F * c / (pi * tau_allow)), "Matches taking $D$ for the coil's radius.")
    p.mistake(tau, 8 * F * D / (pi * d**3), "Matches leaving out Wahl's factor.")
    p.mistake(n_req, G * d**4 * f / (64 * F * D**3), "Matches taking $D$ for the coil's radius.")
    p.mistake(k, F / f, "Matches the rate before the coils were rounded up.")
