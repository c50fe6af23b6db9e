"""The splice on the sheet: its givens, and each rule that a student needs to reach the key's sizes."""

from engine.authoring import Calculation
from problem_bank.splice.givens import GAP, HOLE_CLEARANCE, PLATE_EXCESS, ROW_SLACK, Brief
from problem_bank.tables import STEEL_DENSITY

_DRAWINGS = ("assembly_drawing", "workshop_drawing", "workshop_drawing_web")


def state_brief(p: Calculation, brief: Brief) -> None:
    p.say(
        "Design the site splice of a rolled beam by allowable stresses. Each flange gets one cover plate and "
        "the web gets two, with ordinary (not fitted) bolts."
    )
    p.tabulate(
        brief.section, brief.steel, brief.load_case, brief.bolt_class, brief.flange_bolt, brief.web_bolt,
        brief.N, brief.V, brief.M, narrow=True,
    )  # fmt: skip
    _state_beam(p)
    _state_plates_and_bolts(p)
    _state_web_group(p, brief)
    _state_parts(p)


def _state_beam(p: Calculation) -> None:
    p.rule(
        r"The beam may carry $\sigma_{\mathrm{allow}} = f_y/\nu$ and "
        r"$\tau_{\mathrm{allow}} = \sigma_{\mathrm{allow}}/\sqrt{3}$.",
        needed_for=["sigma_allow"],
    )
    p.rule(
        "The web is $h - 2t_f$ deep. It takes all of $V$, evenly spread, and shares of $M$ and $N$ in "
        "proportion to its gross second moment and area.",
        needed_for=["A_w", "I_w"],
    )
    p.rule(
        "The beam's net area excludes the whole web and the four flange holes; its net second moment "
        "excludes only the two holes in the tension flange, with the neutral axis unmoved.",
        needed_for=["A_net", "I_net"],
    )
    p.rule("The flanges carry their moment as a couple with the arm $h$.", needed_for=["N_f"])


def _state_plates_and_bolts(p: Calculation) -> None:
    p.rule(
        "A hole's diameter $d_0$ is {clearance} mm more than its bolt's, $d_b$.",
        clearance=HOLE_CLEARANCE,
        needed_for=["d_0_f", "d_0_w"],
    )
    p.rule(
        "The end bolts are placed $2d_0$ from the end of a plate or a beam, the pitch along the beam is "
        "$3d_0$ rounded up to a multiple of 10 mm, and the beams' ends are {gap} mm apart.",
        gap=GAP,
        needed_for=["p_f", "p_w"],
    )
    p.rule(
        r"A bolt carries the smaller of its shear capacity ($\tau_b$ in its plain shank, in each shear "
        r"plane) and its bearing capacity ($\sigma_b$ on the diameter $d_b$).",
        needed_for=["F_v_f", "F_b_f", "F_v_w", "F_b_w"],
    )
    p.rule(
        "A flange plate is {excess} mm wider than the flange, and is the thinnest stock plate that carries "
        "the flange's force on its net section and is at least $t_f$ thick.",
        excess=PLATE_EXCESS,
        needed_for=["A_p", "b_p"],
    )
    p.rule("A flange's bolts stand in two lines, so their number $n$ on each side is even.", needed_for=["n"])
    p.rule(
        "The web plates have the height $d$, and each is the thinnest stock plate whose gross section "
        "reaches the web's area less one column of holes.",
        needed_for=["A_w_net"],
    )


def _state_web_group(p: Calculation, brief: Brief) -> None:
    p.rule(
        "The web has the most rows $m$ that fit into $d$ at a spacing of $3d_0$ with $2d_0$ to each edge; a "
        "fractional part of {fraction} or more is rounded up. Spread them evenly between these edge "
        "distances.",
        fraction=1 - ROW_SLACK,
        needed_for=["m_max"],
    )
    p.rule(
        "Each side of the joint has the fewest columns $k$, at least two, with which no bolt is overloaded "
        "by the polar-moment method.",
        needed_for=["k"],
    )
    if brief.eccentricity:
        offset = (
            r"Add the moment $V \cdot e$ to $M_w$ for the web's bolts, where $e$ runs from the middle of "
            "the joint to the centre $C$ of the bolt group."
        )
    else:
        offset = r"Neglect the moment $V \cdot e$ that the offset $e$ of the group's centre $C$ causes."
    p.rule(offset, shows=[brief.eccentricity], needed_for=["k", "M_g"])
    p.rule(
        r"The rough counts of web columns are $k_\tau = 1 + Q/(2F_{v,w})$ and "
        r"$k_\sigma = 1 + Q/(2F_{b,w})$, not rounded, where $Q = V + M_w/(3d_0)$, and $F_{v,w}$ and "
        "$F_{b,w}$ are the shear and bearing capacities of one web bolt.",
        only_for=["k_tau", "k_sigma"],
    )


def _state_parts(p: Calculation) -> None:
    p.rule(
        r"The two lines of holes in a flange lie between $p_{\min}$ and $p_{\max}$ apart: take a multiple "
        "of 10 mm, failing that of 5 mm or 1 mm, as near the middle of that range as it can be.",
        only_for=["assembly_drawing", "workshop_drawing"],
    )
    p.rule(
        "For the parts list, plates weigh {density} kg/m³, holes not deducted.",
        density=STEEL_DENSITY,
        only_for=["mass_p", "mass_wp", *_DRAWINGS],
    )
    p.rule(
        "A bolt is the shortest whose plain shank spans the plates; its thread is $2d_b + 6$ mm long in "
        "bolts up to 125 mm, $2d_b + 12$ mm up to 200 mm, and $2d_b + 25$ mm beyond.",
        only_for=["l_bolt_f", "l_bolt_w", "assembly_drawing"],
    )
