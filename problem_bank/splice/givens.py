"""What a splice is designed for, and how the sheet states it."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from engine.authoring import Calculation, Dice, Given, one_of
from problem_bank.ranges import share_of
from problem_bank.steel import STEEL_DENSITY
from problem_bank.tables import SECTIONS, STEELS, STEELWORK_BOLTS, THREADS

BOLT_SIZES = STEELWORK_BOLTS.names
GAP = 6  # mm between the beams' ends
HOLE_CLEARANCE = 1  # mm
PLATE_EXCESS = 10  # mm by which a flange plate is wider than the flange
ROW_SLACK = 0.1  # by which the count of rows may be rounded up


@dataclass(frozen=True, eq=False)
class Brief:
    """The givens."""

    section: Given
    steel: Given
    load_case: Given
    bolt_class: Given
    flange_bolt: Given
    web_bolt: Given
    N: Given
    V: Given
    M: Given
    eccentricity: Given


def bolts_that_fit(section: str) -> tuple[str, ...]:
    """The sizes that this section's flange takes, smallest first."""
    limit = THREADS.rows[SECTIONS.rows[section]["max_bolt"]]["d"]
    return tuple(size for size in BOLT_SIZES if THREADS.rows[size]["d"] <= limit)


# The web needs a smaller bolt than the flange, and room for two rows of it; the deepest beams need more
# than twelve bolts a flange.
USUAL_SECTIONS = tuple(
    name for name, row in SECTIONS.rows.items() if len(bolts_that_fit(name)) > 1 and 150 <= row["d"] <= 520
)


def load_range(capacity: float, least: float, most: float) -> Callable[[Dice], float]:
    """Round numbers between two shares of what the gross section can carry."""
    return share_of(capacity, least, most, step=1 if capacity < 150 else 5)


def given_brief(p: Calculation) -> Brief:
    """Declare the givens. The bolts suit the section, and the loads suit the beam."""
    section = p.given("section", one_of(*USUAL_SECTIONS), "", "Rolled section", among=SECTIONS.names)
    steel = p.given("steel", one_of("S235", "S275", "S355"), "", "Steel of the beam and the plates")
    load_case = p.given("load_case", one_of("I", "II"), "", "Load case")
    classes = one_of("4.6", "5.6", "5.6", "6.8", "6.8", "8.8", "8.8", "8.8")
    bolt_class = p.given("bolt_class", classes, "", "Property class of the bolts")

    fitting = bolts_that_fit(section.value)
    p.require(bool(fitting), "this section's flange is too narrow even for an M12 bolt", section)
    # The three largest that fit, but M12 only as a last resort, since the web needs a smaller size.
    flange_sizes = one_of(*(fitting[1:][-3:] or fitting))
    flange_bolt = p.given("flange_bolt", flange_sizes, "", "Bolts in the flanges", among=BOLT_SIZES)
    smaller = BOLT_SIZES[: BOLT_SIZES.index(flange_bolt.value)][-2:] or BOLT_SIZES[:1]
    web_bolt = p.given("web_bolt", one_of(*smaller), "", "Bolts in the web", among=BOLT_SIZES)
    p.require(
        flange_bolt.value in fitting,
        f"the flange bolt is too large for the section ({section.value} takes up to {fitting[-1]})",
        section,
        flange_bolt,
    )
    p.prefer(
        web_bolt.value in smaller,
        "the web bolt is not one or two sizes smaller than the flange bolt",
        flange_bolt,
        web_bolt,
    )

    shape, grade = SECTIONS.rows[section.value], STEELS.rows[f"{steel.value}, {load_case.value}"]
    # What the gross section carries of each load alone, worked in kN and cm.
    stress = grade["f_y"] / grade["nu"] / 10
    tension = stress * shape["A"]
    shear = stress / math.sqrt(3) * (shape["d"] / 10) * (shape["t_w"] / 10)
    moment = stress * 2 * shape["I_y"] / (shape["h"] / 10) / 100  # kN·m
    N = p.given("N", load_range(tension, 0.01, 0.09), "kN", "Axial tension", zero=True)
    V = p.given("V", load_range(shear, 0.55, 0.95), "kN", "Shear force", zero=True)
    M = p.given("M", load_range(moment, 0.3, 0.75), "kN*m", "Bending moment", zero=True)
    # Where the shear is small or its offset is neglected, two columns of web bolts nearly always do.
    mostly = one_of(True, True, False)
    eccentricity = p.given("eccentricity", mostly, "", "Whether the web group's offset counts")
    p.require((M > 0) | (N > 0), "with no moment and no axial force, the flange plates carry nothing")
    return Brief(section, steel, load_case, bolt_class, flange_bolt, web_bolt, N, V, M, eccentricity)


def state_brief(p: Calculation, brief: Brief) -> None:
    """The statement, with each rule that a student needs to reach the key's sizes."""
    p.say(
        "Design the site splice of a rolled beam {section} of steel {steel} by allowable stresses, "
        "for load case {load_case}."
    )
    p.say("At the splice the beam carries the tension {N}, the shear force {V} and the bending moment {M}.")
    p.say(
        "Each flange gets one cover plate and the web gets two, all of the beam's steel. The bolts are "
        "ordinary (not fitted), of class {bolt_class}: {flange_bolt} in the flanges and {web_bolt} in "
        "the web."
    )

    p.assume(
        "A hole's diameter $d_0$ is {clearance} mm more than its bolt's, $d_b$. The end bolts are placed "
        "$2d_0$ from the end of a plate or a beam, the pitch along the beam is $3d_0$ rounded up to a "
        "multiple of 10 mm, and the beams' ends are {gap} mm apart. A bolt carries the smaller of "
        r"its shear capacity ($\tau_b$ in its plain shank, in each shear plane) and its bearing capacity "
        r"($\sigma_b$ on the diameter $d_b$).",
        clearance=HOLE_CLEARANCE,
        gap=GAP,
    )
    p.assume(
        r"The beam may carry $\sigma_{\mathrm{allow}} = f_y/\nu$ and "
        r"$\tau_{\mathrm{allow}} = \sigma_{\mathrm{allow}}/\sqrt{3}$. Its web is $h - 2t_f$ deep and takes "
        "all of $V$, evenly spread, and shares of $M$ and $N$ in proportion to its gross second moment and "
        "area. The beam's net area excludes the whole web and the four flange holes; its net second "
        "moment excludes only the two holes in the tension flange, with the neutral axis unmoved."
    )
    p.assume(
        "The flanges carry their moment as a couple with the arm $h$. A flange plate is {excess} mm wider "
        "than the flange, and is the thinnest stock plate that carries the flange's force on its net "
        "section and is at least $t_f$ thick. Its bolts are placed in two lines, "
        "so their number $n$ on each side of the joint is even.",
        excess=PLATE_EXCESS,
        apart=True,
    )
    p.assume(
        "The web plates have the height $d$, and each is the thinnest stock plate whose gross section "
        "reaches the web's area less one column of holes. The number of rows $m$ is what fits at a spacing "
        "of $3d_0$ with $2d_0$ to each edge, rounded down unless its fractional part is {fraction} or more; "
        "the rows are then spread evenly between these edge distances. Each side of the joint has the fewest "
        "columns $k$, at least two, with which no bolt is overloaded by the polar-moment method.",
        fraction=1 - ROW_SLACK,
        apart=True,
    )
    if brief.eccentricity:
        p.assume(
            r"Add the moment $V \cdot e$ to $M_w$ for the web's bolts, where $e$ runs from the middle of "
            "the joint to the centre $C$ of the bolt group.",
            shows=[brief.eccentricity],
        )
    else:
        p.assume(
            r"Neglect the moment $V \cdot e$ that the offset $e$ of the group's centre $C$ causes.",
            shows=[brief.eccentricity],
        )
    p.assume(
        r"The rough counts of web columns are $k_\tau = 1 + Q/(2F_{v,w})$ and "
        r"$k_\sigma = 1 + Q/(2F_{b,w})$, not rounded, where $Q = V + M_w/(3d_0)$, and $F_{v,w}$ and "
        "$F_{b,w}$ are the shear and bearing capacities of one web bolt.",
        only_for=("k_tau", "k_sigma"),
    )
    p.assume(
        r"The two lines of holes in a flange lie between $p_{\min}$ and $p_{\max}$ apart: take a multiple "
        "of 10 mm, failing that of 5 mm or 1 mm, as near the middle of that range as it can be.",
        only_for=("assembly_drawing", "workshop_drawing"),
    )
    p.assume(
        "For the parts list, plates weigh {density} kg/m³, holes not deducted. A bolt is the shortest whose "
        "plain shank spans the plates; its thread is $2d_b + 6$ mm long in bolts up to 125 mm, "
        "$2d_b + 12$ mm up to 200 mm, and $2d_b + 25$ mm beyond.",
        density=STEEL_DENSITY,
        only_for=(
            "mass_p",
            "mass_wp",
            "l_bolt_f",
            "l_bolt_w",
            "assembly_drawing",
            "workshop_drawing",
            "workshop_drawing_web",
        ),
        apart=True,
    )
