"""All that a problem file needs: givens and steps, the drafting kit, standard tables and rules.

docs/authoring.md has a tutorial and the reference. These names are kept for good.
"""

from engine.authoring import *  # noqa: F403
from engine.drawing.kit import (
    Beam,
    Couple,
    DistributedLoad,
    Drawing,
    Point,
    PointLoad,
    Scene,
    Support,
    View,
    circle_outline,
    multiple,
    polar,
    rectangle_outline,
    upright,
)
from engine.errors import KolokvijumError
from problem_bank.bars.rules import (
    COLUMN_ENDS,
    critical_stress,
    given_metals,
    slenderness,
    support_reactions,
    wall_force,
)
from problem_bank.beams.rules import adopt_ipe, released_tip, state_beam_signs, zero_shear
from problem_bank.bolts.rules import (
    PRELOAD_SHARE,
    THREAD_ALLOWANCE,
    adopt_thread,
    allowable_preload,
    friction_capacity,
    friction_diameter,
    friction_grip,
    given_class,
    given_grip,
    given_plates,
    given_thread,
    given_tightness,
    preload_against_tension,
    size_preloaded_bolt,
    state_grip,
    state_preload_share,
    state_tightness,
    stress_area,
    yield_strength,
)
from problem_bank.elements.rules import given_bearing
from problem_bank.stresses.rules import edge_stresses, principal_angle, section_properties
from problem_bank.tables import (
    BOLT_CLASSES,
    BOLT_LENGTHS,
    BOLT_SHEAR,
    HEX_BOLTS,
    IPE,
    R10,
    R20_ROUNDED,
    SECTIONS,
    STEELS,
    STEELWORK_BOLTS,
    STOCK_PLATES,
    THREADS,
)

__all__ = [  # noqa: F405, RUF022
    # Stating a problem
    "problem", "Calculation", "Given", "Step", "Quantity", "Term", "Condition", "Text", "KolokvijumError",
    "between", "one_of", "share_of", "either", "either_sign", "or_zero", "Dice",
    # Formulas
    "pi", "constant", "sqrt", "cbrt", "root", "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan",
    "atan2", "largest", "smallest", "total", "tail_sums",
    # Adopted sizes and tables
    "round_up", "round_down", "first_that", "Table", "Column", "Series",
    # The drafting kit
    "Drawing", "Scene", "View", "Point", "polar", "circle_outline", "rectangle_outline", "multiple",
    "upright", "Beam", "Support", "PointLoad", "DistributedLoad", "Couple",
    # Standard tables
    "THREADS", "BOLT_CLASSES", "HEX_BOLTS", "BOLT_LENGTHS", "SECTIONS", "STEELS", "STEELWORK_BOLTS",
    "BOLT_SHEAR", "IPE", "STOCK_PLATES", "R10", "R20_ROUNDED",
    # The rules that bolted joints share
    "PRELOAD_SHARE", "THREAD_ALLOWANCE", "given_class", "given_thread", "given_grip", "given_tightness",
    "given_plates", "state_grip", "state_tightness", "state_preload_share", "yield_strength", "stress_area",
    "friction_diameter", "friction_grip", "friction_capacity", "allowable_preload",
    "preload_against_tension", "adopt_thread", "size_preloaded_bolt",
    # The rules of bars, columns, beams, sections and bearings
    "given_metals", "wall_force", "support_reactions", "COLUMN_ENDS", "slenderness", "critical_stress",
    "state_beam_signs", "zero_shear", "adopt_ipe", "released_tip", "section_properties", "edge_stresses",
    "principal_angle", "given_bearing",
]  # fmt: skip
