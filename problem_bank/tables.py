"""Standard data. docs/methods.md says where each table comes from, and how far it was checked."""

import csv
from pathlib import Path
from typing import Any

from engine.problems.methods import whole
from engine.problems.tables import Column, Series, Table


def _rows(file: str) -> dict[str, dict[str, Any]]:
    with (Path(__file__).with_name("data") / file).open(encoding="utf-8", newline="") as lines:
        rows = {row.pop("name"): row for row in csv.DictReader(lines)}
    return {
        name: {column: cell if cell[0].isalpha() else whole(float(cell)) for column, cell in row.items()}
        for name, row in rows.items()
    }


def _millimetres(**symbols: str) -> dict[str, Column]:
    return {name: Column(symbol, "mm") for name, symbol in symbols.items()}


def _by_load_case(column: str, values: dict[str, tuple[float, float]]) -> dict[str, dict[str, float]]:
    return {
        f"{name}, {case}": {column: value}
        for name, pair in values.items()
        for case, value in zip(("I", "II"), pair, strict=True)
    }


def _preferred(title: str, decade: tuple[float, ...]) -> Series:
    """Preferred numbers from 1 to 1000 mm."""
    return Series(title, "mm", (*(whole(size * 10**power) for power in range(3) for size in decade), 1000))


THREADS = Table(
    "Metric coarse threads",
    "Thread",
    _millimetres(d="d", P="P", d_2="d_{2}", d_3="d_{3}") | {"A_s": Column("A_{s}", "mm^2")},
    _rows("threads.csv"),
)
BOLT_CLASSES = Table(
    "Property classes of bolts",
    "Class",
    {"R_m": Column("R_{m}", "MPa"), "R_e": Column("R_{e}", "MPa")},
    _rows("bolt_classes.csv"),
)
# Across flats, head height, nut height, and the plain washer's thickness and outer diameter.
HEX_BOLTS = Table(
    "Hexagon bolts, nuts and washers",
    "Thread",
    _millimetres(s="s", k="k", m="m", h_w="h_{w}", d_w="d_{w}"),
    _rows("hex_bolts.csv"),
    excerpt=True,
)
SECTIONS = Table(
    "Rolled I-sections",
    "Section",
    _millimetres(h="h", b="b", t_w="t_{w}", t_f="t_{f}", r="r", d="d")
    | {"A": Column("A", "cm^2"), "I_y": Column("I_{y}", "cm^4"), "max_bolt": Column(r"M_{\max}")}
    | _millimetres(p_min=r"p_{\min}", p_max=r"p_{\max}"),
    _rows("sections.csv"),
    excerpt=True,
)
IPE = Table(
    "IPE sections",
    "Section",
    _millimetres(h="h", b="b", t_w="t_{w}", t_f="t_{f}", r="r")
    | {"A": Column("A", "cm^2"), "I_y": Column("I_{y}", "cm^4"), "W_y": Column("W_{y}", "cm^3")},
    _rows("ipe.csv"),
    excerpt=True,
)
STEELWORK_BOLTS = Table(
    "Bolts for steelwork",
    "Bolt",
    _millimetres(d_b="d_{b}", t_0="t_{0}"),
    {
        name: {"d_b": THREADS.rows[name]["d"], "t_0": HEX_BOLTS.rows[name]["h_w"]}
        for name in ("M12", "M16", "M20", "M24", "M27")
    },
    excerpt=True,
)
STEELS = Table(
    "Yield strength, safety factor and allowable bearing stress",
    "Steel, load case",
    {"f_y": Column("f_{y}", "MPa"), "nu": Column(r"\nu"), "sigma_b": Column(r"\sigma_{b}", "MPa")},
    {
        f"S{f_y}, {case}": {"f_y": f_y, "nu": nu, "sigma_b": sigma_b}
        for f_y, bearing in {235: (270, 305), 275: (315, 350), 355: (410, 450)}.items()
        for case, nu, sigma_b in zip(("I", "II"), (1.5, 1.33), bearing, strict=True)
    },
)
BOLT_SHEAR = Table(
    "Allowable shear stress of ordinary bolts",
    "Class, load case",
    {"tau_b": Column(r"\tau_{b}", "MPa")},
    _by_load_case("tau_b", {"4.6": (112, 126), "5.6": (140, 157), "6.8": (168, 189), "8.8": (224, 252)}),
)
STOCK_PLATES = Series(
    "Stock plate thicknesses", "mm", (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50)
)
BOLT_LENGTHS = Series(
    "Standard bolt lengths", "mm", (*range(25, 70, 5), *range(70, 160, 10), *range(160, 361, 20))
)
R10 = _preferred("Preferred sizes, series R10", (1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8))
R20_ROUNDED = _preferred(
    "Preferred sizes, series R'20",
    (1, 1.1, 1.25, 1.4, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3.2, 3.6, 4, 4.5, 5, 5.6, 6.3, 7.1, 8, 9),
)
STEEL_DENSITY = 7850  # kg/m³


def steel_mass(volume: float) -> float:
    """The mass in kg of so many mm³."""
    return volume * STEEL_DENSITY / 1000**3
