"""Characters and scribbles drawn by code, for the forms that the data sets lack."""

import math
from functools import cache
from itertools import pairwise
from random import Random

import cv2
import numpy as np

CANVAS = 64  # pixels, at the reader's 8 to a millimetre

# The ways of writing each character. A stroke is a curve through points "x,y" in a box 100 high, with y
# pointing down; strokes are parted by "/", and those that share a point meet there in a corner.
FORMS = {
    "0": (
        "35,0 8,22 2,62 26,100 56,76 62,30 35,0",
        "40,2 12,18 2,62 26,100 56,76 62,30 42,2 16,12",
        "24,6 4,42 8,86 34,99 60,62 58,20 42,2",
        "30,8 6,36 6,82 32,100 60,66 56,16 32,0 24,14 44,24 68,12",
        "22,14 4,52 20,98 54,84 64,36 40,2 4,10",
    ),
    "1": (
        "30,0 30,50 29,100",
        "12,22 36,0/36,0 35,50 35,100",
        "0,50 24,28 44,0/44,0 43,50 42,100",
        "0,72 28,38 48,0/48,0 50,50 54,100",
        "0,92 20,48 38,0/38,0 46,50 58,100",
        "0,44 28,30 52,0/52,0 44,50 38,100",
        "8,26 32,0/32,0 32,50 32,100/4,100 32,100 60,100",
        "0,46 22,26 38,0/38,0 37,50 36,100/10,100 36,100 62,98",
        "0,48 24,26 42,0/42,0 39,56 42,94 56,94",
    ),
    "2": (
        "4,22 28,0 56,16 44,56 2,100/2,100 34,98 68,98",
        "6,20 30,0 54,22 42,70 14,100 0,86 18,74 44,92 70,98",
        "4,6 30,2 56,4/56,4 30,52 2,98/2,98 34,96 68,98",
        "20,34 6,20 30,0 56,20 36,66 2,100/2,100 22,86 46,100 70,88",
        "8,10 32,0 46,22 24,62 4,92 28,100 72,92",
        "10,16 34,0 50,30 36,80 12,98 2,80 26,68 72,84",
    ),
    "3": (
        "6,12 30,0 54,18 24,46/24,46 58,64 42,96 2,90",
        "4,2 56,0/56,0 22,42/22,42 56,56 48,92 2,94",
        "8,8 36,0 46,20 16,42/16,42 50,50 54,80 10,100",
        "2,20 28,0 52,16 36,44 18,48 34,44 60,70 34,100 4,80",
        "6,4 40,2 44,22 28,42 50,64 40,92 4,100",
    ),
    "4": (
        "46,0 22,36 0,68/0,68 36,68 68,66/46,0 46,50 46,100",
        "10,0 8,28 4,54/4,54 32,54 62,52/52,0 51,50 50,100",
        "34,0 16,36 0,68/0,68 36,68 70,66/44,40 43,70 42,100",
        "8,0 4,36 22,54 52,38/54,2 52,38 48,100",
        "26,0 12,32 2,58/2,58 28,56 52,44/52,44 48,72 44,100",
        "40,0 16,40 2,68 26,74 72,66/48,48 44,76 40,104",
        "44,100 45,50 46,0/46,0 20,36 0,64 28,70 72,66",
        "22,0 10,30 2,60/2,60 30,62 54,56/56,28 54,56 50,100",
    ),
    "5": (
        "60,0 14,2/14,2 8,44/8,44 36,38 58,64 38,98 2,90",
        "14,4 10,42/10,42 40,42 54,72 30,100 2,90/22,6 46,2 74,0",
        "60,2 26,4 10,26 40,48 54,76 28,100 2,90",
        "18,6 12,44/12,44 42,54 42,86 4,100/18,6 48,4 80,0",
        "16,0 8,50/8,50 34,40 56,62 44,94 14,98 6,82/14,12 40,8 68,6",
    ),
    "6": (
        "50,0 18,24 2,68 24,100 56,82 46,52 18,56 4,74",
        "58,10 38,0 10,30 4,78 30,100 58,76 38,50 4,64",
        "36,0 12,40 4,82 28,100 58,78 50,56 28,68 22,98",
        "44,0 16,42 4,84 22,100 46,86 40,66 6,72",
        "52,2 20,16 2,60 20,98 54,90 60,62 40,56 24,72",
    ),
    "7": (
        "0,2 32,2 62,0/62,0 40,50 22,100",
        "0,2 32,2 60,0/60,0 42,50 26,100/14,52 42,50 68,48",
        "2,24 4,2/4,2 32,2 60,0/60,0 44,50 34,100",
        "2,20 4,2/4,2 32,4 58,0/58,0 44,52 32,100/18,54 44,52 70,50",
        "0,10 14,0 34,8 56,0/56,0 42,50 30,100/14,56 42,50 70,46",
        "0,8 30,0 52,10 46,50 34,100/16,56 46,50 72,48",
        "0,6 28,2 52,0/52,0 46,50 38,100/38,100 16,62/16,62 44,54 74,50",
    ),
    "8": (
        "52,12 30,0 8,18 30,46 56,76 30,100 4,78 30,46 52,12",
        "30,0 8,20 30,44 52,20 30,0/30,44 2,72 30,100 58,72 30,44",
        "44,4 18,2 8,22 32,52 46,84 22,100 6,82 32,46 66,8",
        "30,46 52,18 32,0 10,18 34,48 54,78 28,100 4,80 22,54",
        "16,0 8,20 32,48 50,80 26,100 6,80 32,48 54,18 46,0",
    ),
    "9": (
        "54,10 30,0 4,24 20,48 48,34 54,10/54,10 52,56 50,100",
        "54,10 30,0 4,24 22,48 50,34 56,10/56,10 56,62 38,98 4,88",
        "54,30 28,48 4,28 26,0 56,18 48,64 14,100",
        "50,4 22,4 2,28 20,42 54,14/54,14 40,56 26,100",
        "48,4 20,2 4,26 24,44 54,24/54,24 56,70 36,98 0,98",
        "56,8 32,0 8,20 22,42 52,28/54,8 52,28 54,76 30,100 8,82",
    ),
    "-": ("0,50 40,50 80,49", "0,52 30,48 60,50"),
    "+": ("0,50 40,50 80,50/40,10 40,50 40,90",),
}

# What students write in a cell that is no digit: a cross, a tick, a question mark and some letters.
OTHERS = (
    "0,0 35,50 70,100/70,0 35,50 0,100",
    "0,56 22,100/22,100 46,46 84,0",
    "0,34 70,34/0,66 70,66",
    "4,20 30,0 54,20 30,52 28,74/28,96 29,100",
    "0,100 0,0/0,0 60,100/60,100 60,0",
    "4,0 4,100/50,36 4,70/4,70 54,100",
    "0,100 0,0/0,0 40,70/40,70 80,0/80,0 80,100",
    "60,0 4,0/4,0 4,100/4,100 60,100/4,50 48,50",
)


@cache
def _spline(count: int) -> np.ndarray:
    """The weights of `count` points at each step of a Catmull-Rom curve through them."""
    t = np.linspace(0, 1, 7)[:, None] ** np.arange(4)
    piece = t @ np.array([[0, 2, 0, 0], [-1, 0, 1, 0], [2, -5, 4, -1], [-1, 3, -3, 1]]) / 2
    points = np.eye(count)[[0, *range(count), count - 1]]
    return np.vstack([piece @ points[start : start + 4] for start in range(count - 1)])


def curve(canvas: np.ndarray, points: list[tuple[float, float]], width: int) -> None:
    path = np.round(_spline(len(points)) @ np.array(points) * 16).astype(np.int32)
    cv2.polylines(canvas, [path], False, 255, width, cv2.LINE_AA, 4)


def character(form: str, chance: Random) -> np.ndarray:
    """One of the forms, with each of its points a little astray."""
    canvas, shake = np.zeros((CANVAS, CANVAS), np.uint8), chance.uniform(1.5, 5)
    moved: dict[str, tuple[float, float]] = {}
    width = chance.choice((1, 2, 2))
    for stroke in form.split("/"):
        for point in stroke.split():
            x, y = (int(each) + chance.gauss(0, shake) for each in point.split(","))
            moved.setdefault(point, (19 + 0.4 * x, 12 + 0.4 * y))
        curve(canvas, [moved[point] for point in stroke.split()], width)
    return canvas


def strike(canvas: np.ndarray, chance: Random, width: int, *, level: bool = True) -> None:
    """Strike out what is on the canvas. One `level` line would turn a 1 into a 7, and a 0 into an 8."""
    way = chance.choice(("line", "slash", "cross", "lines", "zigzag", "zigzag", "loops", "blot"))

    def line(angle: float, aside: float = 0) -> None:
        across, down = math.cos(angle), math.sin(angle)
        x, y = 32 - aside * down + chance.gauss(0, 2), 32 + aside * across + chance.gauss(0, 2)
        reaches = (-chance.uniform(22, 32), 0, chance.uniform(22, 32))
        curve(canvas, [(x + r * across + chance.gauss(0, 1), y + r * down) for r in reaches], width)

    if way == "line" and level:
        line(chance.gauss(0, 0.1), chance.uniform(-6, 6))
    elif way == "slash":
        line(chance.choice((-1, -1, 1)) * chance.uniform(0.55, 1.0))
    elif way in ("cross", "line"):
        line(chance.uniform(0.6, 1.1))
        line(-chance.uniform(0.6, 1.1))
    elif way == "lines":
        angle, count = chance.choice((0, 0, -0.8, 0.8, -1.2)), chance.randint(2, 5)
        for number in range(count):
            line(angle + chance.gauss(0, 0.08), (number - (count - 1) / 2) * chance.uniform(5, 9))
    elif way == "zigzag":
        count, turned = chance.randint(5, 14), chance.random() < 0.5
        points = [(12 + 40 * n / count, 32 + (-1) ** n * chance.uniform(12, 24)) for n in range(count + 1)]
        for start, end in pairwise(points):
            curve(canvas, [start[::-1], end[::-1]] if turned else [start, end], width)
    elif way == "loops":
        curve(
            canvas,
            [(chance.uniform(10, 54), chance.uniform(8, 56)) for _ in range(chance.randint(8, 20))],
            width,
        )
    else:
        axes = (chance.randint(12, 22), chance.randint(14, 26))
        cv2.ellipse(canvas, (32, 32), axes, chance.uniform(-40, 40), 0, 360, 255, -1)
