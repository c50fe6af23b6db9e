"""Cut the sample of handwriting that the simulator ships: `python -m benchmarks.training.sample DATA`."""

import sys
from pathlib import Path

import numpy as np
from PIL import Image

from benchmarks.training import data_sets
from grader.scanning.simulation.hands import SAMPLE

EACH = 20  # pictures of each digit by each writer; they are the first, and not picked


def main() -> None:
    hands = data_sets.hands(data_sets.load(Path(sys.argv[1]), "swiss", test=True))
    atlas = np.vstack([np.hstack(hand[digit][:EACH]) for hand in hands for digit in "0123456789"])
    Image.fromarray(255 - atlas).save(SAMPLE, optimize=True)


if __name__ == "__main__":
    main()
