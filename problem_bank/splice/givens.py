"""What a splice is designed for."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from engine.authoring import Calculation, Dice, Given, one_of, share_of
from problem_bank.tables import SECTIONS, STEELS, STEELWORK_BOLTS, THREADS

BOLT_SIZES = STEELWORK_BOLTS.names
GAP = 6  # mm between the beams' ends
HOLE_CLEARANCE = 1  # mm
PLATE_EXCESS = 10  # mm by which a flange plate is wider than the flange
ROW_SLACK = 0.1  # by which the count of rows may be rounded up


@dataclass(frozen=True, eq=False)
class Brief:
    """The givens of the splice."""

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
