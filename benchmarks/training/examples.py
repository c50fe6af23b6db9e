"""Training examples: each is a character, bent into another hand, pen and scan."""

import math
from collections import defaultdict
from random import Random

import cv2
import numpy as np

from benchmarks.training import drawn
from benchmarks.training.data_sets import Sample
from benchmarks.training.drawn import CANVAS
from grader.scanning.network import CLASSES, normalised

_SHARES = {"swiss": 0.22, "bhmsds": 0.18, "mnist": 0.38, "drawn": 0.22}
_CLASS_SHARES = [1.0] * 10 + [0.25, 0.12, 1.5]
_GRID = np.dstack(np.meshgrid(*[np.arange(CANVAS, dtype=np.float32) - CANVAS / 2] * 2))


class Examples:
    """An endless, seeded supply from these data sets and from the drawn forms."""

    def __init__(self, sets: dict[str, list[Sample]], seed: int) -> None:
        self.chance, noise = Random(seed), np.random.default_rng(seed)
        self.sources = [*sets, "drawn"]
        self.tiles: dict[tuple[str, str], list[np.ndarray]] = defaultdict(list)
        for name, samples in sets.items():
            for sample in samples:
                self.tiles[name, sample.label].append(sample.ink)
        coarse = (noise.standard_normal((size, size, 2), np.float32) for size in (3, 4, 5, 6) * 500)
        self.bends = [cv2.resize(each, (CANVAS, CANVAS), interpolation=cv2.INTER_CUBIC) for each in coarse]
        self.grain = noise.standard_normal((500, CANVAS, CANVAS), np.float32)

    def batch(self, size: int) -> tuple[np.ndarray, np.ndarray]:
        labels = self.chance.choices(range(len(CLASSES)), _CLASS_SHARES, k=size)
        tiles = [normalised(self._scanned(self._written(CLASSES[label]))) for label in labels]
        return np.stack(tiles), np.array(labels)

    def _written(self, label: str) -> np.ndarray:
        chance = self.chance
        if label != "#":
            return self._penned(self._bent(self._plain(label)))
        kind, digit = chance.random(), chance.choice("0123456789")
        if kind < 0.08:
            return self._penned(self._bent(drawn.character(chance.choice(drawn.OTHERS), chance)))
        canvas = self._penned(self._bent(self._plain(digit)))
        if kind < 0.26:  # one digit over another; a 1 may hide in any, so it is left out
            pair = [self._penned(self._bent(self._plain(each))) for each in chance.sample("02345679", 2)]
            return np.maximum(*pair)
        if kind < 0.32:  # two digits in one cell
            pair = np.hstack([canvas[:, 12:-12], self._written(chance.choice("0123456789"))[:, 12:-12]])
            return cv2.resize(pair, (CANVAS, CANVAS), interpolation=cv2.INTER_AREA)
        lines = np.zeros((CANVAS, CANVAS), np.uint8)
        drawn.strike(lines, chance, chance.choice((1, 2, 2, 3)), level=digit not in "17")
        return np.maximum(canvas, lines.astype(np.float32) * (chance.uniform(0.7, 1) / 255))

    def _plain(self, label: str) -> np.ndarray:
        source = self.chance.choices(self.sources, [_SHARES[name] for name in self.sources])[0]
        tiles = self.tiles.get((source, label))
        return (
            self.chance.choice(tiles)
            if tiles
            else drawn.character(self.chance.choice(drawn.FORMS[label]), self.chance)
        )

    def _bent(self, tile: np.ndarray) -> np.ndarray:
        """Centred on the canvas, and slanted, stretched and warped."""
        chance = self.chance
        left, top, width, height = cv2.boundingRect((tile > tile.max() // 4).view(np.uint8))
        step = max(width, height, 1) / chance.uniform(34, 46)
        turn, slant, stretch = chance.gauss(0, 0.09), chance.gauss(0, 0.17), math.exp(chance.gauss(0, 0.17))
        if width > 2 * height:  # a dash must stay inside the canvas
            stretch = 1
        matrix = [
            [step * stretch, step * (slant - turn), left + (width - 1) / 2],
            [step * turn, step, top + (height - 1) / 2],
        ]
        places = cv2.transform(_GRID + chance.choice(self.bends) * chance.uniform(0, 2.4), np.array(matrix))
        ink = cv2.remap(tile, places, None, cv2.INTER_LINEAR).astype(np.float32)
        return ink / max(ink.max(), 1)

    def _penned(self, ink: np.ndarray) -> np.ndarray:
        """With a finer pen where its strokes are broad, and sometimes with a broader one."""
        chance = self.chance
        depth = cv2.distanceTransform((ink > 0.4).view(np.uint8), cv2.DIST_L2, 3)
        if depth.max() > 2.4 and chance.random() < 0.7:
            ridge = cv2.dilate(depth, np.ones((3, 3), np.uint8))
            return np.clip((depth - ridge + chance.uniform(0.9, 1.6)) * 1.5, 0, 1) * (depth > 0)
        if depth.max() <= 2.4 and chance.random() < 0.4:
            size = chance.choice((2, 2, 3, 4))
            return cv2.dilate(ink, cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (size, size)))
        return ink

    def _scanned(self, ink: np.ndarray) -> np.ndarray:
        """As it is left by uneven pressure, a scanner, and the removal of the cell's lines."""
        chance = self.chance
        ink = ink * np.clip(1 + chance.choice(self.bends)[..., 0] * chance.uniform(0, 0.25), 0.4, 1.3)
        ink = cv2.GaussianBlur(ink, (0, 0), chance.uniform(0.4, 1.3))
        ink = ink / max(ink.max(), 0.01) + self.grain[chance.randrange(len(self.grain))] * chance.uniform(
            0, 0.05
        )
        if chance.random() < 0.1:
            ink = (ink > chance.uniform(0.25, 0.5)).astype(np.float32)
        ink[ink < chance.uniform(0.12, 0.25)] = 0
        left, top, width, height = cv2.boundingRect((ink > 0).view(np.uint8))
        if chance.random() < 0.2 and min(width, height) > 16:
            lines, start, length = (ink, top, height) if chance.random() < 0.5 else (ink.T, left, width)
            inset, gap = chance.randint(-2, 4), chance.randint(2, 4)
            at = start + inset if chance.random() < 0.5 else start + length - inset - gap
            lines[max(at, 0) : at + gap] *= chance.uniform(0, 0.7)
        if chance.random() < 0.1:  # a speck, or the tip of a neighbour
            x, y = left + chance.randint(-5, width + 5), top + chance.randint(-3, height + 3)
            cv2.line(
                ink,
                (x, y),
                (x + chance.randint(-3, 3), y + chance.randint(-3, 3)),
                chance.uniform(0.3, 0.8),
                2,
            )
        return ink
