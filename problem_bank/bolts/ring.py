"""The friction ring of a flange coupling."""

import math

from engine.authoring import Calculation, Given, Quantity, between, share_of
from problem_bank.tables import THREADS


def given_ring(p: Calculation) -> tuple[Given, Given]:
    """The givens `d_o` and `d_i` of the ring on which two flanges touch."""
    d_o = p.given("d_o", between(170, 360, step=5), "mm", "Outer diameter of the ring", diameter=True)
    # On a narrower ring, the plain mean diameter would pass for the friction diameter within 2 %.
    bores = share_of(d_o, 0.4, 0.54, step=5)
    d_i = p.given("d_i", bores, "mm", "Inner diameter of the ring", zero=True, diameter=True)
    return d_o, d_i


def prefer_ring_to_suit(p: Calculation, d_o: Given, d_i: Given, z: Quantity, thread: Quantity) -> None:
    """Draw again unless the washers lie on the ring and a spanner passes between the bolts."""
    d, width = THREADS.rows[thread.value]["d"], (d_o.value - d_i.value) / 2
    p.prefer(width >= 2.4 * d, "the ring is too narrow for its bolts", d_o, d_i, thread)
    p.prefer(width <= 8 * d, "the ring is far too wide for its bolts", d_o, d_i, thread)
    pitch = (d_o.value - width) * math.sin(math.pi / max(z.value, 2))
    p.prefer(pitch >= 3 * d, "the bolts crowd each other", d_o, d_i, z, thread)
