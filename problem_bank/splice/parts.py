"""The splice's parts: their lengths and masses, their drawings, and the bill of materials."""

import math

from engine.authoring import Calculation, Quantity, Step, Term, Text, constant
from problem_bank.splice.drawings import splice_assembly, splice_plate
from problem_bank.splice.geometry import THICK_WASHER, BoltSet, CoverPlate, Profile, clashes
from problem_bank.splice.givens import GAP, Brief
from problem_bank.splice.members import Fastener, FlangeJoint, Girder, WebPlates
from problem_bank.tables import BOLT_LENGTHS, SECTIONS, STEEL_DENSITY, STEELWORK_BOLTS

# ISO 4014: in bolts up to this long, the thread is two diameters and so many mm long.
THREAD_EXTRAS = ((125, 6), (200, 12), (math.inf, 25))

BillRow = tuple[object, ...]


def list_parts(
    p: Calculation, brief: Brief, girder: Girder, flange: FlangeJoint, web: WebPlates, k: Step
) -> None:
    """Work out the lengths and masses, and add the drawings and the bill of materials."""
    p.section("Lengths and masses")
    rho = constant(STEEL_DENSITY, "kg/m^3", r"\rho")
    l_p = p.step("l_p", plate_length(flange.bolt, flange.n / 2), "mm", "Length of a flange plate")
    l_wp = p.step("l_wp", plate_length(web.bolt, k), "mm", "Length of a web plate", symbol="l_{wp}")
    mass_p = p.step(
        "mass_p", rho * l_p * flange.b_p * flange.t_p, "kg", "Gross mass of one flange plate", symbol="m_{p}"
    )
    mass_wp = p.step(
        "mass_wp", rho * l_wp * girder.d * web.t_wp, "kg", "Gross mass of one web plate", symbol="m_{wp}"
    )
    flange_bolt = fit_bolt(
        p,
        "f",
        brief.flange_bolt,
        flange.bolt,
        girder.t_f + flange.t_p,
        thread="Thread length of a flange bolt",
        length="Length of a flange bolt",
        shank="Length by which a flange bolt's plain shank stands out of the plates",
        washer="Thickness of a flange bolt's thin washer",
    )
    web_bolt = fit_bolt(
        p,
        "w",
        brief.web_bolt,
        web.bolt,
        girder.t_w + 2 * web.t_wp,
        thread="Thread length of a web bolt",
        length="Length of a web bolt",
        shank="Length by which a web bolt's plain shank stands out of the plates",
        washer="Thickness of a web bolt's thin washer",
    )
    p.remark(
        "The nut must clamp the plates before it reaches the plain shank. Where the shank stands out past "
        "a thin washer, as many {thick} mm washers as cover it are used instead.",
        thick=THICK_WASHER,
    )

    gauge = choose_gauge(p, brief.section)
    # A student's own count may be odd or a fraction, but only whole rows and columns can be drawn.
    flange_plate = CoverPlate(
        length=l_p.value,
        width=flange.b_p.value,
        thickness=flange.t_p.value,
        mass=mass_p.value,
        bolt=flange_bolt,
        hole=flange.bolt.d_0.value,
        columns=math.ceil(flange.n.value / 2),
        pitch=flange.bolt.pitch.value,
        rows=2,
        spacing=gauge,
    )
    web_plate = CoverPlate(
        length=l_wp.value,
        width=girder.d.value,
        thickness=web.t_wp.value,
        mass=mass_wp.value,
        bolt=web_bolt,
        hole=web.bolt.d_0.value,
        columns=math.ceil(k.value),
        pitch=web.bolt.pitch.value,
        rows=math.ceil(web.m.value),
        spacing=web.s.value,
    )
    profile = Profile(girder.h.value, girder.b.value, girder.t_w.value, girder.t_f.value, girder.d.value)
    for clash in clashes(profile, flange_plate, web_plate):
        p.prefer(False, clash, brief.section, brief.flange_bolt, brief.web_bolt)
    p.remark("The flange bolts are put in from between the flanges, so that their nuts clear the web bolts.")
    p.drawing(
        "assembly_drawing", "Assembly drawing of the splice",
        splice_assembly, brief.section, profile, flange_plate, web_plate,
    )  # fmt: skip

    def bill() -> list[BillRow]:
        steel, grade = brief.steel.value, brief.bolt_class.value
        rows = [
            (Text("Beam"), 2, brief.section.value, steel, "EN 10365", ""),
            plate_row(Text("Flange plate"), flange_plate, steel),
            plate_row(Text("Web plate"), web_plate, steel),
            *bolt_rows(2 * flange_plate.holes, flange_bolt, grade),
            *bolt_rows(web_plate.holes, web_bolt, grade),
        ]
        return [(position, *row) for position, row in enumerate(rows, 1)]

    head = ("Item", "Part", "Quantity", "Size", "Material", "Standard", "Total mass, kg")
    p.listing("Bill of materials", head, bill)
    # Each plate's drawing is numbered as its item in the bill.
    p.drawing(
        "workshop_drawing", "Workshop drawing of the flange plate",
        splice_plate, Text("Flange plate"), 2, brief.steel, flange_plate,
    )  # fmt: skip
    p.drawing(
        "workshop_drawing_web", "Workshop drawing of the web plate",
        splice_plate, Text("Web plate"), 3, brief.steel, web_plate,
    )  # fmt: skip


def plate_length(bolt: Fastener, columns: Term) -> Term:
    return 2 * (4 * bolt.d_0 + (columns - 1) * bolt.pitch) + constant(GAP, "mm")


def fit_bolt(
    p: Calculation,
    place: str,
    size: Quantity,
    bolt: Fastener,
    grip: Term,
    *,
    thread: str,
    length: str,
    shank: str,
    washer: str,
) -> BoltSet:
    """A bolt's length, and the washers that it needs; the keywords describe the steps."""
    for limit, extra in THREAD_EXTRAS:
        threaded = 2 * bolt.d_b + constant(extra, "mm")
        if grip + threaded <= constant(max(l for l in BOLT_LENGTHS.sizes if l <= limit), "mm"):
            break
    b = p.step(f"b_{place}", threaded, "mm", thread, symbol=f"l_{{t,{place}}}", askable=False)
    stock = BOLT_LENGTHS.next_up(grip + b)
    l_bolt = p.step(f"l_bolt_{place}", stock, "mm", length, symbol=f"l_{{b,{place}}}")
    u = p.step(f"u_{place}", l_bolt - b - grip, "mm", shank, signed=True, askable=False)
    t_0 = p.step(f"t_0_{place}", STEELWORK_BOLTS.look_up("t_0", size), "mm", washer, askable=False)
    thick_washers = math.ceil(round(u.value / THICK_WASHER, 9)) if u > t_0 else 0
    return BoltSet(size.value, l_bolt.value, b.value, l_bolt.value - b.value - u.value, thick_washers)


def choose_gauge(p: Calculation, section: Quantity) -> int:
    """The roundest distance between a flange's two lines of holes, near the middle of the section's range."""
    p_min, p_max = SECTIONS.look_up("p_min", section), SECTIONS.look_up("p_max", section)
    low = p.step("p_min", p_min, "mm", "Smallest gauge of the flange holes", askable=False).value
    high = p.step("p_max", p_max, "mm", "Largest gauge of the flange holes", askable=False).value
    gauges = range(low, high + 1)
    roundest = [g for g in gauges if g % 10 == 0] or [g for g in gauges if g % 5 == 0] or list(gauges)
    gauge: int = min(roundest, key=lambda g: abs(g - (low + high) / 2))
    p.remark("The two lines of holes in a flange are set {gauge} mm apart.", gauge=gauge)
    return gauge


def plate_row(name: Text, plate: CoverPlate, steel: str) -> BillRow:
    size = Text(
        "{length} × {width} × {thickness}", length=plate.length, width=plate.width, thickness=plate.thickness
    )
    return name, 2, size, steel, "", round(2 * plate.mass, 1)


def bolt_rows(count: int, bolt: BoltSet, grade: str) -> list[BillRow]:
    # ISO 898-2 has no nut class below 5.
    nut_class = str(max(5, int(float(grade))))
    size, washers = bolt.size, count * len(bolt.washers)
    standard = "DIN 7989" if bolt.thick_washers else "ISO 7089"
    return [
        (Text("Hexagon bolt"), count, f"{size} × {bolt.length:g}", grade, "ISO 4014", ""),
        (Text("Hexagon nut"), count, size, nut_class, "ISO 4032", ""),
        (Text("Plain washer"), washers, size, "", standard, ""),
        (Text("Spring washer"), count, size, "", "DIN 127", ""),
    ]
