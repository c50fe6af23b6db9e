"""Real handwritten digits, by writers whom the model was not trained on.

They are from "Numbers", by Alex Schroeder and contributors, https://github.com/kensanata/numbers (CC0 1.0).
"""

from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

import numpy as np
from PIL import Image

from grader.scanning.results import Grey

# For each digit, some pictures of it, in which 0 is paper and 255 is black.
Hand = Mapping[str, Sequence[Grey]]

# Square tiles, with a row for each digit of each writer in turn.
SAMPLE = Path(__file__).parent.parent / "data" / "hands.png"
TILE = 64


@cache
def sample_hands() -> tuple[Hand, ...]:
    with Image.open(SAMPLE) as picture:
        ink = 255 - np.asarray(picture.convert("L"))
    writers = ink.reshape(-1, 10, TILE, ink.shape[1] // TILE, TILE).swapaxes(2, 3)
    return tuple({str(digit): list(tiles) for digit, tiles in enumerate(writer)} for writer in writers)
