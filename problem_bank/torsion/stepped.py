"""Size a stepped shaft under several torques, and find how far its free end turns."""

from engine.authoring import (
    Calculation,
    Dice,
    Quantity,
    between,
    cbrt,
    largest,
    one_of,
    pi,
    problem,
    round_up,
    tail_sums,
    total,
)
from problem_bank.conventions import state_torque_signs
from problem_bank.torsion.diagrams import torque_diagram
from problem_bank.torsion.figures import stepped_shaft


def _lengths(dice: Dice) -> tuple[float, ...]:
    return tuple(dice.pick((1, 1, 1.5, 2, 2, 3)) for _ in range(dice.pick((2, 3, 3, 4, 4))))


def _inertias(dice: Dice, segments: int) -> tuple[int, ...]:
    """The thinnest segment, and thicker ones that all differ."""
    return dice.shuffled((1, *dice.shuffled((2, 3, 4, 5, 6, 8, 16))[: segments - 1]))


def _torques(dice: Dice, segments: int) -> tuple[int, ...]:
    """Any joint may be unloaded, but not the free end."""
    loads = (-4, -3, -2, -1, 1, 2, 3, 4)
    return (*(dice.pick((0, 0, *loads)) for _ in range(segments - 1)), dice.pick(loads))


def _compare_segments(p: Calculation, t: Quantity, inertias: Quantity, M: Quantity, D: Quantity) -> None:
    """Each segment's diameter and stress, and the segments whose stress set the diameter."""
    D_j = p.step("D_j", inertias ** (1 / 4) * D, "mm", "Diameters of the segments", symbol="D")
    stresses = 16 * abs(t) * M / (pi * D_j**3)
    tau_j = p.step("tau_j", stresses, "MPa", "Largest shear stress in each segment", symbol=r"\tau")
    highest = max(tau_j.value)
    governing = [str(j) for j, tau in enumerate(tau_j.value, 1) if tau >= highest * (1 - 1e-9)]
    if len(governing) == 1:
        p.remark("Segment {number} has the largest stress, so it governs the diameter.", number=governing[0])
    else:
        numbers = ", ".join(governing)
        p.remark("Segments {numbers} have the same, largest stress, and govern.", numbers=numbers)


@problem("torsion.stepped", "Stepped shaft in torsion")
def stepped(p: Calculation) -> None:
    M = p.given("M", between(50, 2_000, step=10, logarithmic=True), "N*m", "Unit of torque")
    l = p.given("l", between(150, 600, step=10), "mm", "Unit of length")
    G = p.given("G", one_of(77, 79, 80, 81), "GPa", "Shear modulus")
    tau_allow = p.given("tau_allow", between(40, 120, step=5), "MPa", "Allowable shear stress")
    lengths = p.given("lengths", _lengths, "", "Lengths of the segments, in units of $l$", symbol=r"\lambda")
    n = len(lengths.value)
    inertias = p.given(
        "inertias", lambda dice: _inertias(dice, n), "", "Polar moments, in units of $I_0$", symbol=r"\kappa"
    )
    torques = p.given(
        "torques", lambda dice: _torques(dice, n), "", "Torques, in units of $M$", symbol="m", signed=True
    )
    lists = (lengths, inertias, torques)
    same_length = n == len(inertias.value) == len(torques.value)
    p.require(same_length, "the lists lengths, inertias and torques differ in length", *lists)
    p.require(n <= 6, "a shaft of more than 6 segments cannot be drawn", lengths)
    p.require(any(torques.value), "no torque acts on the shaft", torques)
    p.prefer(min(inertias.value) == 1, "the thinnest segment's polar moment is not I_0", inertias)

    p.figure(stepped_shaft, *lists, shows=lists)
    p.say(
        "A solid round steel shaft of {n:segment|segments} is clamped at A and free at B. "
        "It carries the torques shown in the figure, where {M} and {l}.",
        n=n,
    )
    p.say("The shear modulus is {G}, and the allowable shear stress is {tau_allow}.", needed_for=["G"])
    p.assume("$I_0$ is the polar second moment of area of a section of diameter $D$.")
    p.assume("Round $D$ up to a whole millimetre, and continue with the adopted value.", needed_for=["D"])
    p.assume("Torques and angles of twist are positive in the sense shown in the figure.")
    state_torque_signs(p)

    p.remark(
        r"Segment $j$, counted from A, has the length $\lambda_j\,l$ and the polar moment $\kappa_j\,I_0$, "
        r"and carries the torque $m_j\,M$ at its far end: {lengths}, {inertias}, {torques}."
    )
    t = p.step(
        "t", tail_sums(torques), "", "Internal torques, in units of $M$", signed=True, coefficient=True
    )
    p.step("M_A", abs(t[0]) * M, "N*m", "Magnitude of the reaction at A", ask=1)
    T_max = p.step("T_max", largest(abs(t)) * M, "N*m", "Largest magnitude of the internal torque", ask=1)
    p.drawing("torque_diagram", "Torque diagram", torque_diagram, lengths, t)

    p.remark(
        r"A polar moment grows with the fourth power of the diameter, so $D_j = \kappa_j^{1/4}\,D$, and the "
        "segment's stress is "
        r"$\tau_j = 16\,|t_j|\,M/(\pi D_j^3) = (|t_j|/\kappa_j^{3/4}) \cdot 16M/(\pi D^3)$."
    )
    meaning = r"Stress coefficient in $\tau_{\max} = k_\tau \cdot 16M/(\pi D^3)$"
    note = "the most stressed segment need not be the thinnest"
    k_tau = p.step("k_tau", largest(abs(t) / inertias ** (3 / 4)), "", meaning, note=note, coefficient=True)
    required = cbrt(16 * k_tau * M / (pi * tau_allow))
    D_req = p.step("D_req", required, "mm", "Required diameter", ask=2, diameter=True)
    D = p.step("D", round_up(D_req), "mm", "Diameter to adopt", ask=1, diameter=True)
    I_0 = p.step("I_0", pi * D**4 / 32, "mm^4", "Polar second moment of area")
    p.step("tau_max", 16 * k_tau * M / (pi * D**3), "MPa", "Largest shear stress")
    _compare_segments(p, t, inertias, M, D)

    meaning = r"Twist coefficient in $\theta = k_\theta \cdot Ml/(GI_0)$, with its sign"
    twists = total(t * lengths / inertias)
    k_theta = p.step("k_theta", twists, "", meaning, signed=True, coefficient=True, ask=2)
    meaning = "Angle of twist of B relative to A, with its sign"
    theta = p.step("theta", k_theta * (M * l / (G * I_0)), "rad", meaning, signed=True, ask=1)

    p.prefer(abs(t[0]) > 1, "the reaction is nil, or is printed on the sheet as M")
    p.prefer(D >= 15, "the shaft is thinner than 15 mm")
    p.prefer(abs(theta) < 0.2, "the shaft twists by more than 0.2 rad")
    # On some shafts these two short cuts give the right answer, and are then no mistakes.
    external, internal = largest(abs(torques)), largest(abs(t))
    if external != internal:
        p.mistake(T_max, external * M, "Matches taking the largest external torque for the internal one.")
    if k_tau != internal:
        p.mistake(k_tau, internal, "Matches putting the largest internal torque on the thinnest segment.")
    local = total(torques * lengths / inertias)
    p.mistake(k_theta, local, "Matches twisting each segment by its external torque alone.")
    p.mistake(I_0, pi * D**4 / 64, "Matches taking the axial moment of area in place of the polar one.")
