"""The splice's web: its plates, and its bolt groups by the polar moment."""

from engine.authoring import (
    Calculation,
    Condition,
    Quantity,
    Step,
    constant,
    first_that,
    pi,
    round_down,
    smallest,
    sqrt,
)
from problem_bank.splice.figures import web_forces
from problem_bank.splice.givens import GAP, ROW_SLACK, Brief
from problem_bank.splice.members import Fastener, Girder, WebForces, WebPlates
from problem_bank.tables import STOCK_PLATES

# Far more than anyone would build, so that a student's wrong force can still be followed through.
COLUMN_COUNTS = range(2, 61)


def size_web_plates(p: Calculation, girder: Girder, bolt: Fastener) -> WebPlates:
    p.section("Web plates")
    d, d_0 = girder.d, bolt.d_0
    two_rows = (4 + 3 * (1 - ROW_SLACK)) * d_0  # both edge distances, and the least spacing
    p.require(d >= two_rows, "the web is too shallow for two rows of these bolts")

    m_max = p.step("m_max", 1 + (d - 4 * d_0) / (3 * d_0), "", "Rows of web bolts that fit, before rounding")
    m = p.step("m", round_down(m_max, slack=ROW_SLACK), "", "Rows of web bolts", ask=1)
    # A student may answer with a single row, which has no spacing; it drops out of the later steps.
    s = p.step("s", (d - 4 * d_0) / (m - 1 if m > 1 else m), "mm", "Spacing of the rows of web bolts")
    less_holes = girder.A_w - m * d_0 * girder.t_w
    A_w_net = p.step("A_w_net", less_holes, "cm^2", "Net area of the web", symbol="A_{w,n}")
    t_wp_req = p.step(
        "t_wp_req", A_w_net / d, "mm", "Thickness that each web plate needs", symbol=r"t_{wp,\mathrm{req}}"
    )
    stock = STOCK_PLATES.next_up(t_wp_req)
    t_wp = p.step("t_wp", stock, "mm", "Adopted thickness of each web plate", symbol="t_{wp}", ask=1)
    return WebPlates(bolt, t_wp, m, s)


def count_web_columns(
    p: Calculation, brief: Brief, girder: Girder, web: WebPlates, N_w: Step, M_w: Step
) -> tuple[Step, Step]:
    p.section("Web bolts")
    d_b, d_0 = web.bolt.d_b, web.bolt.d_0

    F_v_w = p.step("F_v_w", 2 * (pi * d_b**2 / 4) * girder.tau_b, "kN", "Shear capacity of one web bolt")
    bearing = d_b * smallest(girder.t_w, 2 * web.t_wp) * girder.sigma_b
    F_b_w = p.step("F_b_w", bearing, "kN", "Bearing capacity of one web bolt")
    F_w = p.step("F_w", smallest(F_v_w, F_b_w), "kN", "Force that one web bolt may carry")
    Q = p.step("Q", brief.V + M_w / (3 * d_0), "kN", "Force for the rough column counts", askable=False)
    p.step("k_tau", 1 + Q / (2 * F_v_w), "", "Rough count of web columns, by shear")
    p.step("k_sigma", 1 + Q / (2 * F_b_w), "", "Rough count of web columns, by bearing")
    p.remark("These counts are only a guide, and overshoot badly beyond three rows. Trial decides.")

    p.remark(
        "In a group of $k$ columns, each bolt takes $F_N = N_w/(km)$ along the beam and $F_V = V/(km)$ "
        r"across it. The group's moment $M_g$ adds $F_M = M_g\,r_{\max}/\sum r^2$ at a corner, and $R$ is "
        "the largest vector sum of the three. The next heading works it out in full for the adopted $k$."
    )
    tried: list[tuple[object, ...]] = []
    p.listing(
        "Trials of the web's bolt group",
        ("$k$", "$M_g$", r"$\sum r^2$", "$F_N$", "$F_V$", "$F_M$", "$R$"),
        lambda: tried,
    )

    def holds(trial: Calculation, k: Quantity) -> Condition:
        forces = load_web_group(trial, brief, web, N_w, M_w, k)
        tried.append((k, forces.M_g, forces.sum_r2, forces.F_N, forces.F_V, forces.F_M, forces.R))
        return F_w >= forces.R

    fewest = first_that(COLUMN_COUNTS, holds, "the fewest, from two, for which $R$ is at most $F_w$")
    k = p.step("k", fewest, "", "Columns of web bolts on each side of the joint", ask=1)
    p.prefer(k <= 4, "the web needs more than 4 columns of bolts on each side")
    return k, F_w


def load_web_group(
    p: Calculation, brief: Brief, web: WebPlates, N_w: Step, M_w: Step, k: Quantity
) -> WebForces:
    """Load a group of `k` columns: on trial for each count, and then in the key for the one adopted."""
    V, m, s, p_w = brief.V, web.m, web.s, web.bolt.pitch

    x_max = p.step("x_max", (k - 1) * p_w / 2, "cm", "Distance from the group's centre to its outer column")
    z_max = p.step("z_max", (m - 1) * s / 2, "cm", "Distance from the group's centre to its outer row")
    r_max = p.step("r_max", sqrt(x_max**2 + z_max**2), "cm", "Distance from the group's centre to a corner")
    squares = k * m * ((k**2 - 1) * p_w**2 + (m**2 - 1) * s**2) / 12
    meaning = "Sum of the squared distances of one web group's bolts from its centre"
    how = "summed over an even grid of $k$ columns and $m$ rows"
    sum_r2 = p.step("sum_r2", squares, "cm^2", meaning, symbol=r"\sum r^{2}", note=how)
    offset = constant(GAP, "mm") / 2 + 2 * web.bolt.d_0 + x_max
    e = p.step("e", offset, "cm", "Distance from the middle of the joint to the web group's centre")
    M_g = p.step("M_g", M_w + V * e if brief.eccentricity else M_w, "kN*m", "Moment on one web group")
    F_N = p.step("F_N", N_w / (k * m), "kN", "Force on one web bolt from the axial force")
    F_V = p.step("F_V", V / (k * m), "kN", "Force on one web bolt from the shear force")
    turning = M_g * r_max / sum_r2
    F_M = p.step("F_M", turning, "kN", "Force on a corner web bolt from its group's moment", ask=2)
    resultant = sqrt((F_N + F_M * z_max / r_max) ** 2 + (F_V + F_M * x_max / r_max) ** 2)
    where = "at the corner where both components add up"
    R = p.step("R", resultant, "kN", "Resultant force on the most loaded web bolt", note=where, ask=2)

    if brief.eccentricity:
        p.mistake(M_g, M_w, r"Matches leaving out the moment $V \cdot e$.")
    else:
        p.mistake(M_g, M_w + V * e, r"Matches adding the moment $V \cdot e$, which was to be neglected.")
    p.mistake(R, F_N + F_V + F_M, "Matches adding the three forces as numbers, not as vectors.")
    unresolved = sqrt(F_N**2 + F_V**2 + F_M**2)
    p.mistake(R, unresolved, "Matches adding the forces' squares, without resolving $F_M$.")
    return WebForces(e, M_g, sum_r2, F_N, F_V, F_M, R)


def check_web_group(
    p: Calculation, brief: Brief, girder: Girder, web: WebPlates, N_w: Step, M_w: Step, k: Step, F_w: Step
) -> None:
    p.section("The web's bolt group, by its polar moment")
    forces = load_web_group(p, brief, web, N_w, M_w, k)
    if F_w >= forces.R:
        p.remark("The force {R} is not above {F_w}, so the web bolts hold.")
    else:
        p.remark("The force {R} is above {F_w}, so the web bolts are overloaded.")
    p.drawing(
        "force_diagram", "Force diagram of the web's bolt group",
        web_forces, girder.d, web.bolt.d_0, k, web.bolt.pitch, web.m, web.s,
        forces.e, forces.F_N, forces.F_V, forces.F_M, forces.R,
    )  # fmt: skip
