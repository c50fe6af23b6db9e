"""The three sets of real handwriting, split by writer. docs/scanning.md credits them."""

import csv
import gzip
import pickle
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image

NAMES = ("swiss", "bhmsds", "mnist")
TEST_WRITERS = ("0003", "0009", "0015")  # of the Swiss set; no model is trained on them


class Sample(NamedTuple):
    """`ink` is 0 for paper and 255 for black."""

    label: str
    writer: str
    ink: np.ndarray


def load(folder: Path, name: str, *, test: bool = False) -> list[Sample]:
    """A set's training part, or its test part. BHMSDS names no writers, so it has no test part."""
    if name == "mnist":
        return _mnist(folder / "mnist.pkl.gz", test)
    samples = _atlas(folder / {"swiss": "swiss_digits", "bhmsds": "bhmsds"}[name])
    return [each for each in samples if each.writer.startswith(TEST_WRITERS) == test and each.label != "."]


def hands(samples: list[Sample]) -> list[dict[str, list[np.ndarray]]]:
    """Each writer's pictures of each character."""
    writers: dict[str, dict[str, list[np.ndarray]]] = {}
    for sample in samples:
        writers.setdefault(sample.writer, {}).setdefault(sample.label, []).append(sample.ink)
    return list(writers.values())


def _atlas(stem: Path) -> list[Sample]:
    """A picture with 100 square tiles to a row, and a table with each tile's label and writer."""
    ink = 255 - np.asarray(Image.open(stem.with_suffix(".png")).convert("L"))
    side = ink.shape[1] // 100
    tiles = ink.reshape(-1, side, 100, side).swapaxes(1, 2).reshape(-1, side, side)
    with stem.with_suffix(".csv").open(encoding="utf-8", newline="") as table:
        return [
            Sample(row["label"], row["writer"], tiles[int(row["index"])]) for row in csv.DictReader(table)
        ]


class _ArraysOnly(pickle.Unpickler):
    """A pickle can run any code, so this admits nothing but numpy's arrays."""

    def find_class(self, module: str, name: str) -> object:
        known = {"_reconstruct": np.empty(0).__reduce__()[0], "ndarray": np.ndarray, "dtype": np.dtype}
        if module.split(".")[0] != "numpy" or name not in known:
            raise pickle.UnpicklingError(f"{module}.{name} is no part of an array")
        return known[name]


def _mnist(path: Path, test: bool) -> list[Sample]:
    with gzip.open(path) as stored:
        *training, testing = _ArraysOnly(stored, encoding="latin1").load()
    return [
        Sample(str(label), "mnist", tile)
        for pixels, labels in ([testing] if test else training)
        for tile, label in zip((pixels * 255).astype(np.uint8).reshape(-1, 28, 28), labels, strict=True)
    ]
