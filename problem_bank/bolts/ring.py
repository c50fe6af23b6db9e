"""The friction ring of a flange coupling."""

import math

from engine.authoring import Calculation, Dice, Given, Quantity, between
from problem_bank.tables import THREADS


def _inner_diameter(dice: Dice, d_o: float) -> float:
    """A ring 25 to 75 mm wide, and between a tenth and a quarter of its outer diameter."""
    widths = [width for width in range(25, 76, 5) if d_o / 10 <= width <= d_o / 4]
    return d_o - 2 * dice.pick(widths) if widths else float(f"{0.65 * d_o:.2g}")


def given_ring(p: Calculation) -> tuple[Given, Given]:
    """The givens `d_o` and `d_i` of the ring on which two flanges touch."""
    d_o = p.given("d_o", between(120, 480, step=5), "mm", "Outer diameter of the ring")
    d_i = p.given(
        "d_i", lambda dice: _inner_diameter(dice, d_o.value), "mm", "Inner diameter of the ring", zero=True
    )
    return d_o, d_i


def prefer_ring_to_suit(p: Calculation, d_o: Given, d_i: Given, z: Quantity, thread: Quantity) -> None:
    """Draw again unless the washers lie on the ring and a spanner passes between the bolts."""
    d, width = THREADS.rows[thread.value]["d"], (d_o.value - d_i.value) / 2
    p.prefer(width >= 2.4 * d, "the ring is too narrow for its bolts", d_o, d_i, thread)
    p.prefer(width <= 8 * d, "the ring is far too wide for its bolts", d_o, d_i, thread)
    pitch = (d_o.value - width) * math.sin(math.pi / max(z.value, 2))
    p.prefer(pitch >= 3 * d, "the bolts crowd each other", d_o, d_i, z, thread)
