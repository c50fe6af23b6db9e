"""What a splice is designed for, and how the sheet states it."""

from dataclasses import dataclass

from engine.authoring import Calculation, Given, between, one_of
from problem_bank.tables import SECTIONS, STEELS, STEELWORK_BOLTS, THREADS

BOLT_SIZES = STEELWORK_BOLTS.names
GAP = 6  # mm between the beams' ends
HOLE_CLEARANCE = 1  # mm
PLATE_EXCESS = 10  # mm by which a flange plate is wider than the flange
ROW_SLACK = 0.1  # by which the count of rows may be rounded up
STEEL_DENSITY = 7850  # kg/m³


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


# The web needs a smaller bolt than the flange, and the deepest beams need more than twelve bolts a flange.
USUAL_SECTIONS = tuple(
    name for name, row in SECTIONS.rows.items() if len(bolts_that_fit(name)) > 1 and row["h"] <= 700
)


def given_load(
    p: Calculation, name: str, unit: str, description: str, capacity: float, shares: tuple[float, float]
) -> Given:
    """A load drawn in round numbers between two shares of what the gross section can carry."""
    step = 1 if capacity < 150 else 5
    low, high = (step * max(1, round(share * capacity / step)) for share in shares)
    return p.given(name, between(low, high, step=step), unit, description, zero=True)


def given_brief(p: Calculation) -> Brief:
    """Declare the givens. The bolts suit the section, and the loads suit the beam."""
    section = p.given("section", one_of(*USUAL_SECTIONS), "", "Rolled section", among=SECTIONS.names)
    steel = p.given("steel", one_of("S235", "S275", "S355"), "", "Steel of the beam and the plates")
    load_case = p.given("load_case", one_of("I", "II"), "", "Load case")
    classes = one_of("4.6", "5.6", "5.6", "6.8", "6.8", "8.8", "8.8", "8.8")
    bolt_class = p.given("bolt_class", classes, "", "Property class of the bolts")

    fitting = bolts_that_fit(section.value)
    p.require(bool(fitting), "this section's flange is too narrow even for an M12 bolt", section)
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
    stress = grade["f_y"] / grade["nu"] / 10  # kN/cm²
    N = given_load(p, "N", "kN", "Axial tension", stress * shape["A"], (0.01, 0.09))
    V = given_load(p, "V", "kN", "Shear force", stress * shape["d"] * shape["t_w"] / 170, (0.2, 0.8))
    M = given_load(p, "M", "kN*m", "Bending moment", stress * shape["I_y"] / shape["h"] / 5, (0.3, 0.78))
    p.require((M > 0) | (N > 0), "with no moment and no axial force, the flange plates carry nothing")
    eccentricity = p.given("eccentricity", one_of(True, False), "", "Whether the web group's offset counts")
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
