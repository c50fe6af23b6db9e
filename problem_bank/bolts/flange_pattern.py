"""The bolt pattern of a rectangular duct flange."""

from collections.abc import Sequence
from itertools import combinations, pairwise
from math import dist

from engine.authoring import Calculation, Dice, Given, Quantity, Text
from problem_bank.bolts.figures.flange import flange_rim
from problem_bank.tables import THREADS


def _offsets(dice: Dice) -> tuple[int, ...]:
    """Each bolt's x, row by row from the lowest: an end row, the pairs on the sides, an end row."""
    half = dice.pick(range(120, 301, 30))
    inset = 10 * dice.pick(range(half // 25, half // 15 + 1))  # two fifths to two thirds of `half`
    end = dice.pick([(-half, half), (-half, 0, half), (-half, -half // 3, half // 3, half), (-inset, inset)])
    sides = dice.pick((2, 3) if end[0] != -half else (1, 2, 3))
    return (*end, *(-half, half) * sides, *end)


def _heights(dice: Dice, x: Sequence[float]) -> tuple[int, ...]:
    """Each bolt's y. A new row starts wherever x stops rising."""
    row_of = [0]
    for left, right in pairwise(x):
        row_of.append(row_of[-1] + (right <= left))
    gaps, width = row_of[-1], max(x) - min(x)
    height = width * dice.pick(range(8, 16)) / 10
    pitch = max(80, 20 * round(height / max(gaps, 1) / 20))  # in twenties, so that its half is round too
    heights = [pitch * (2 * row - gaps) // 2 for row in range(gaps + 1)]
    if x[0] > min(x):  # with no bolt in the corner, the end rows sit closer
        closer = dice.pick(range(0, pitch // 4 + 1, 10))
        heights[0], heights[-1] = heights[0] + closer, heights[-1] - closer
    return tuple(heights[row] for row in row_of)


def given_pattern(p: Calculation) -> tuple[Given, Given]:
    """The givens `x` and `y`: the bolts' centres, measured from the centroid."""
    x = p.given("x", _offsets, "mm", "Horizontal positions of the bolts", signed=True)
    y = p.given(
        "y", lambda dice: _heights(dice, x.value), "mm", "Vertical positions of the bolts", signed=True
    )
    p.require(len(x.value) == len(y.value), "the lists x and y differ in length", x, y)
    centres = set(zip(x.value, y.value, strict=True))
    p.require(len(centres) == len(x.value), "two bolts stand in one place", x, y)
    p.require(len(centres) > 1, "a flange needs at least two bolts", x, y)
    # Typed coordinates are rounded, so their sums need only come within 1 % of nil.
    centred = all(abs(sum(axis)) <= 0.01 * sum(map(abs, axis)) for axis in (x.value, y.value))
    p.prefer(centred, "x and y are not measured from the centroid of the bolts", x, y)
    symmetric = centres == {(-a, b) for a, b in centres} == {(a, -b) for a, b in centres}
    p.prefer(symmetric, "the pattern is not symmetric", x, y)
    return x, y


def list_bolts(p: Calculation, x: Given, y: Given, r: Quantity) -> None:
    """A table in the key with each bolt's coordinates and its radius `r`. Mirrored bolts share a row."""

    def rows() -> list[tuple[object, ...]]:
        alike: dict[tuple[float, float, float], list[tuple[float, float]]] = {}
        for a, b, radius in zip(x.value, y.value, r.value, strict=True):
            alike.setdefault((abs(a), abs(b), radius), []).append((a, b))
        table: list[tuple[object, ...]] = []
        for (_, _, radius), bolts in alike.items():
            across, up = zip(*bolts, strict=True)
            table.append((len(bolts), _coordinate(across), _coordinate(up), radius))
        return table

    head = ("Number of bolts", "$x_j$ [mm]", "$y_j$ [mm]", "$r_j$ [mm]")
    p.listing("The bolts' coordinates, read from the figure", head, rows)


def _coordinate(values: Sequence[float]) -> Text | float:
    return Text("±{size}", size=abs(values[0])) if len(set(values)) > 1 else values[0]


def prefer_bolts_to_fit(p: Calculation, x: Given, y: Given, thread: Quantity) -> None:
    """Draw again unless a spanner passes between the bolts, and their washers lie on the flange."""
    centres = list(zip(x.value, y.value, strict=True))
    closest = min(dist(a, b) for a, b in combinations(centres, 2))
    d = THREADS.rows[thread.value]["d"]
    p.prefer(closest >= 4 * d, "the bolts crowd each other", x, y, thread)
    p.prefer(closest <= 30 * d, "the bolts stand too far apart for their size", x, y, thread)
    p.prefer(flange_rim(x.value, y.value) >= 1.2 * d, "the flange is too narrow for its bolts", x, y, thread)
