"""Design the bolted site splice of a rolled I-beam by allowable stresses."""

from engine.authoring import (
    Calculation,
    Quantity,
    Step,
    Table,
    constant,
    largest,
    pi,
    problem,
    round_up,
    smallest,
    sqrt,
)
from problem_bank.splice.figures import spliced_beam
from problem_bank.splice.givens import HOLE_CLEARANCE, PLATE_EXCESS, Brief, given_brief
from problem_bank.splice.members import Fastener, FlangeJoint, Girder
from problem_bank.splice.parts import list_parts
from problem_bank.splice.statement import state_brief
from problem_bank.splice.web import check_web_group, count_web_columns, size_web_plates
from problem_bank.tables import BOLT_SHEAR, SECTIONS, STEELS, STEELWORK_BOLTS, STOCK_PLATES

STRESS = "kN/cm^2"


@problem("splice.beam", "Bolted splice of a rolled beam")
def beam(p: Calculation) -> None:
    brief = given_brief(p)
    state_brief(p, brief)

    girder = look_up_girder(p, brief)
    p.figure(spliced_beam, brief.section, girder.h, girder.b, girder.t_w, girder.t_f, girder.d)
    flange_bolt, web_bolt = space_bolts(p, brief)
    check_beam(p, brief, girder, flange_bolt)
    N_f, N_w, M_w = share_load(p, brief, girder)
    b_p, t_p = size_flange_plates(p, girder, flange_bolt, N_f)
    n = count_flange_bolts(p, girder, flange_bolt, t_p, N_f)
    web = size_web_plates(p, girder, web_bolt)
    k, F_w = count_web_columns(p, brief, girder, web, N_w, M_w)
    check_web_group(p, brief, girder, web, N_w, M_w, k, F_w)
    list_parts(p, brief, girder, FlangeJoint(flange_bolt, b_p, t_p, n), web, k)


def look_up_girder(p: Calculation, brief: Brief) -> Girder:
    p.section("Section and allowable stresses")

    def listed(table: Table, keys: tuple[Quantity, ...], name: str, unit: str, description: str) -> Step:
        return p.step(name, table.look_up(name, *keys), unit, description, askable=False)

    section, steel = (brief.section,), (brief.steel, brief.load_case)
    h = listed(SECTIONS, section, "h", "mm", "Depth of the section")
    b = listed(SECTIONS, section, "b", "mm", "Width of the flanges")
    t_w = listed(SECTIONS, section, "t_w", "mm", "Thickness of the web")
    t_f = listed(SECTIONS, section, "t_f", "mm", "Thickness of the flanges")
    d = listed(SECTIONS, section, "d", "mm", "Straight depth of the web")
    A = listed(SECTIONS, section, "A", "cm^2", "Area of the section")
    I_y = listed(SECTIONS, section, "I_y", "cm^4", "Second moment of the section")
    f_y = listed(STEELS, steel, "f_y", STRESS, "Yield strength of the steel")
    nu = listed(STEELS, steel, "nu", "", "Safety factor")
    sigma_b = listed(STEELS, steel, "sigma_b", STRESS, "Allowable bearing stress")
    bolts = (brief.bolt_class, brief.load_case)
    tau_b = listed(BOLT_SHEAR, bolts, "tau_b", STRESS, "Allowable shear stress of the bolts")

    sigma_allow = p.step("sigma_allow", f_y / nu, STRESS, "Allowable normal stress of the steel")
    tau_allow = p.step("tau_allow", sigma_allow / sqrt(3), STRESS, "Allowable shear stress of the steel")
    A_w = p.step("A_w", (h - 2 * t_f) * t_w, "cm^2", "Gross area of the web")
    return Girder(h, b, t_w, t_f, d, A, I_y, A_w, sigma_allow, tau_allow, tau_b, sigma_b)


def space_bolts(p: Calculation, brief: Brief) -> tuple[Fastener, Fastener]:
    p.section("Holes and pitches")

    def fastener(place: str, size: Quantity, diameter: str, hole: str, spacing: str) -> Fastener:
        d_b = p.step(
            f"d_b_{place}", STEELWORK_BOLTS.look_up("d_b", size), "mm", diameter, askable=False, diameter=True
        )
        d_0 = p.step(
            f"d_0_{place}", d_b + constant(HOLE_CLEARANCE, "mm"), "mm", hole, askable=False, diameter=True
        )
        return Fastener(d_b, d_0, p.step(f"p_{place}", round_up(3 * d_0, to=10), "mm", spacing))

    return (
        fastener(
            "f",
            brief.flange_bolt,
            diameter="Diameter of a flange bolt",
            hole="Diameter of a flange hole",
            spacing="Pitch of the flange bolts along the beam",
        ),
        fastener(
            "w",
            brief.web_bolt,
            diameter="Diameter of a web bolt",
            hole="Diameter of a web hole",
            spacing="Pitch of the web bolts along the beam",
        ),
    )


def check_beam(p: Calculation, brief: Brief, girder: Girder, bolt: Fastener) -> None:
    p.section("Stresses in the beam")
    N, V, M = brief.N, brief.V, brief.M
    h, t_f, A, I_y, A_w, d_0 = girder.h, girder.t_f, girder.A, girder.I_y, girder.A_w, bolt.d_0

    A_net = p.step("A_net", A - 4 * d_0 * t_f - A_w, "cm^2", "Net area of the beam", symbol="A_{n}")
    less_holes = I_y - 2 * d_0 * t_f * ((h - t_f) / 2) ** 2
    I_net = p.step("I_net", less_holes, "cm^4", "Net second moment of the beam", symbol="I_{n}")
    stress = M * h / (2 * I_net) + N / A_net
    sigma_max = p.step("sigma_max", stress, STRESS, "Largest normal stress in the beam's net section", ask=2)
    tau_max = p.step("tau_max", V / A_w, STRESS, "Shear stress in the beam's web", ask=1)

    strong = (sigma_max <= girder.sigma_allow) & (tau_max <= girder.tau_allow)
    if strong:
        p.remark("Neither stress is above its limit, {sigma_allow} and {tau_allow}, so the beam holds.")
    else:
        p.remark("The beam itself is overstressed: its limits are {sigma_allow} and {tau_allow}.")
    p.prefer(strong, "the beam itself is overstressed")
    p.prefer(
        (sigma_max >= 0.4 * girder.sigma_allow) & (sigma_max <= 0.95 * girder.sigma_allow),
        "the beam does not use 40 to 95 % of its allowable stress",
    )
    p.mistake(sigma_max, M * h / (2 * I_y) + N / A, "Matches using the gross section, with no holes.")


def share_load(p: Calculation, brief: Brief, girder: Girder) -> tuple[Step, Step, Step]:
    p.section("Sharing the load between the web and the flanges")
    N, M, h = brief.N, brief.M, girder.h

    I_w = p.step("I_w", girder.t_w * (h - 2 * girder.t_f) ** 3 / 12, "cm^4", "Second moment of the web")
    M_w = p.step("M_w", M * I_w / girder.I_y, "kN*m", "The web's share of the bending moment $M$", ask=2)
    M_f = p.step("M_f", M - M_w, "kN*m", "The flanges' share of the bending moment", signed=True)
    N_w = p.step("N_w", N * girder.A_w / girder.A, "kN", "The web's share of the axial force")
    # A student's M_w may exceed M. That turns the couple round, and must not end the follow-through.
    couple = M_f if M_f >= 0 else abs(M_f)
    N_f = p.step("N_f", couple / h + (N - N_w) / 2, "kN", "Force in the tension flange", ask=2)

    p.mistake(N_f, M_f / h, "Matches leaving out the flange's share of the axial force.")
    p.mistake(N_f, M / h + N / 2, "Matches giving the flanges the whole load, and the web none.")
    p.mistake(I_w, girder.t_w * girder.d**3 / 12, "Matches taking the web as $d$ deep, not $h - 2t_f$.")
    return N_f, N_w, M_w


def size_flange_plates(p: Calculation, girder: Girder, bolt: Fastener, N_f: Step) -> tuple[Step, Step]:
    p.section("Flange plates")
    A_p = p.step("A_p", N_f / girder.sigma_allow, "cm^2", "Net area that a flange plate needs")
    b_p = p.step("b_p", girder.b + constant(PLATE_EXCESS, "mm"), "mm", "Width of a flange plate")
    thickness = A_p / (b_p - 2 * bolt.d_0)
    t_p_req = p.step("t_p_req", thickness, "mm", "Thickness that a flange plate needs for strength")
    stock = STOCK_PLATES.next_up(largest(t_p_req, girder.t_f))
    t_p = p.step("t_p", stock, "mm", "Adopted thickness of a flange plate", ask=1)
    p.mistake(t_p_req, A_p / b_p, "Matches leaving the two holes in the plate's width.")
    return b_p, t_p


def count_flange_bolts(p: Calculation, girder: Girder, bolt: Fastener, t_p: Step, N_f: Step) -> Step:
    p.section("Flange bolts")
    F_v_f = p.step("F_v_f", pi * bolt.d_b**2 / 4 * girder.tau_b, "kN", "Shear capacity of one flange bolt")
    bearing = bolt.d_b * smallest(girder.t_f, t_p) * girder.sigma_b
    F_b_f = p.step("F_b_f", bearing, "kN", "Bearing capacity of one flange bolt")
    count = N_f / smallest(F_v_f, F_b_f)
    n_req = p.step(
        "n_req", count, "", "Bolts that one flange needs on each side of the joint, before rounding"
    )
    n = p.step("n", round_up(n_req, to=2), "", "Bolts in one flange on each side of the joint", ask=1)

    p.prefer(n <= 12, "a flange needs more than 12 bolts on each side")
    p.prefer(n >= 4, "a flange has a single pair of bolts on each side")
    p.mistake(n_req, N_f / largest(F_v_f, F_b_f), "Matches using the larger of a bolt's two capacities.")
    return n
