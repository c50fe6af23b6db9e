"""The small convolutional network that names one handwritten character, run with numpy."""

from functools import cache
from pathlib import Path

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

Ink = NDArray[np.float32]  # 0 is bare paper and 1 is black

CLASSES = "0123456789-+#"  # the last is anything else: a scribble, a blot or a struck-out digit
SIDE = 32  # pixels
MODEL = Path(__file__).with_name("data") / "characters.npz"
# Each convolution's stride, and whether its result is pooled. Their sizes are those of the weights.
CONVOLUTIONS = ((2, False), (1, True), (1, False), (1, True), (1, False))

_FILLED = 26  # pixels that a character's longer side takes


def normalised(ink: Ink) -> Ink:
    """A character as the network sees it: centred, of one size, and as dark as any other."""
    left, top, width, height = cv2.boundingRect((ink > 0.25 * ink.max()).view(np.uint8))
    tile = np.zeros((SIDE, SIDE), np.float32)
    if not width:
        return tile
    scale = _FILLED / max(width, height)
    across, down = max(round(width * scale), 1), max(round(height * scale), 1)
    method = cv2.INTER_AREA if scale < 1 else cv2.INTER_LINEAR
    small = cv2.resize(ink[top : top + height, left : left + width], (across, down), interpolation=method)
    x, y = (SIDE - across) // 2, (SIDE - down) // 2
    tile[y : y + down, x : x + across] = np.minimum(small / (0.8 * small.max()), 1)
    return tile


def probabilities(tiles: Ink, model: Path = MODEL) -> Ink:
    """For each normalised tile, the probability of each of `CLASSES`."""
    weights, layer = _weights(model), tiles[..., None]
    for number, (stride, pooled) in enumerate(CONVOLUTIONS):
        layer = np.maximum(
            _convolved(layer, weights[f"kernel{number}"], stride) + weights[f"bias{number}"], 0
        )
        if pooled:
            layer = np.maximum(layer[:, ::2], layer[:, 1::2])
            layer = np.maximum(layer[:, :, ::2], layer[:, :, 1::2])
    hidden = np.maximum(layer.reshape(len(tiles), -1) @ weights["hidden"] + weights["hidden_bias"], 0)
    scores = hidden @ weights["output"] + weights["output_bias"]
    odds = np.exp(scores - scores.max(axis=1, keepdims=True))
    return np.asarray(odds / odds.sum(axis=1, keepdims=True), np.float32)


@cache
def _weights(model: Path) -> dict[str, Ink]:
    with np.load(model) as stored:
        return {name: stored[name].astype(np.float32) for name in stored.files}


def _convolved(layer: Ink, kernel: Ink, stride: int) -> Ink:
    """`layer` is tile, row, column, channel; `kernel` is row, column, channel in, channel out."""
    size, reach = len(kernel), len(kernel) // 2
    padded = np.pad(layer, ((0, 0), (reach, reach), (reach, reach), (0, 0)))
    windows = sliding_window_view(padded, (size, size), axis=(1, 2))[:, ::stride, ::stride]
    return np.tensordot(windows.transpose(0, 1, 2, 4, 5, 3), kernel, 3)
