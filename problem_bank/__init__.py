"""The problems that ship with the product, and their standard tables."""

from importlib import import_module
from typing import TYPE_CHECKING

from engine.errors import KolokvijumError, nearest

if TYPE_CHECKING:
    from engine.problem import Problem

_FAMILIES = {
    "torsion": ("stepped", "hollow", "fixed-ends", "bending"),
    "bolts": (
        "eye", "tension", "friction-size", "friction-load", "friction-class", "friction-ring",
        "friction-count", "flange-bending", "flange-torsion", "separation",
    ),
    "weld": ("cantilever", "clamp-lever"),
    "splice": ("beam",),
}  # fmt: skip
PROBLEM_IDS = tuple(f"{family}.{name}" for family, names in _FAMILIES.items() for name in names)


def bank_problem(problem_id: str) -> "Problem":
    """The problem with this id: `bolts.friction-size` is `friction_size` in bolts/friction_size.py."""
    if problem_id not in PROBLEM_IDS:
        close = nearest(problem_id, PROBLEM_IDS)
        cure = f"Did you mean '{close}'?" if close else "`kolokvijum list` shows the bank."
        raise KolokvijumError("", f"there is no problem '{problem_id}'", cure)
    family, name = problem_id.replace("weld.", "welds.").replace("-", "_").split(".")
    found: Problem = getattr(import_module(f"problem_bank.{family}.{name}"), name)
    return found
