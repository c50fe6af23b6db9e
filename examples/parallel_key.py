"""The length of a parallel key. The sizes and strengths are givens, and come from no standard."""

from kolokvijum.authoring import Calculation, Drawing, Scene, between, one_of, pi, problem, round_up


def shaft_and_hub(d: float) -> Scene:
    drawing = Drawing()
    drawing.circle((0, 0), 19)
    drawing.circle((0, 0), 11)
    drawing.rectangle((-3, 8), (3, 13.5), fill="grey")
    drawing.dimension((-11, 0), (11, 0), rf"\varnothing {d}", y=-26)
    drawing.dimension((3, 8), (3, 13.5), "h", x=26)
    drawing.moment((0, 0), 23, "T", facing="left", sweep=90)
    return drawing.scene()


@problem("keys.parallel", "Parallel key in a shaft")
def parallel_key(p: Calculation) -> None:
    P = p.given("P", between(5, 60, step=0.5), "kW", "Power")
    n = p.given("n", between(200, 960, step=10), "1/min", "Speed of the shaft")
    d = p.given("d", between(40, 60, step=2), "mm", "Diameter of the shaft")
    h = p.given("h", one_of(8, 9, 10), "mm", "Height of the key")
    p_allow = p.given("p_allow", between(80, 120, step=5), "MPa", "Allowable pressure")

    p.say("A shaft with {d} passes {P} at {n} to a hub, through a key of height {h}.")
    p.say(r"The key bears on the hub over $\frac{h}{2}$, and the allowable pressure is {p_allow}.")
    p.assume("Round the bearing length $l$ up to a multiple of 5 mm.")
    p.figure(shaft_and_hub, d)

    omega = p.step("omega", 2 * pi * n, "rad/s", "Angular speed")
    T = p.step("T", P / omega, "N*m", "Torque", ask=1)
    F_t = p.step("F_t", 2 * T / d, "N", "Force on the key", ask=1)
    l_req = p.step("l_req", 2 * F_t / (h * p_allow), "mm", "Required bearing length", ask=2)
    l = p.step("l", round_up(l_req, to=5), "mm", "Bearing length to adopt", ask=1)

    p.prefer((l >= 20) & (l <= 2 * d), "the key is too short or too long for the shaft")
    p.mistake(F_t, T / d, "Matches taking the diameter for the lever arm.")
