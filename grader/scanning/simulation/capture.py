"""What a scanner, a phone or a photocopier makes of a page."""

from typing import Literal

import cv2
import numpy as np
from numpy.random import Generator

from grader.scanning.network import Ink
from grader.scanning.raster import PER_MM
from grader.scanning.results import Grey

Capture = Literal["scan", "photo", "curled photo", "black and white", "photocopy"]

_SCAN_PER_MM = 200 / 25.4
_PHOTO = (1944, 2592)  # pixels: five million
_CURL = 2.0  # mm by which a curl carries the middle of the page out of place


def captured(page: Grey, how: Capture, seed: int, per_mm: float = PER_MM) -> Grey:
    """The page, which has `per_mm` pixels to a millimetre, as it arrives. It is still the right way up."""
    chance = np.random.default_rng(seed)
    if how == "curled photo":
        page = _curled(page, chance, per_mm)
    if how in ("photo", "curled photo"):
        return _photographed(page, chance)
    if how == "photocopy":
        page, per_mm = _photocopied(page, chance, per_mm), _SCAN_PER_MM
    scan = _scanned(page, chance, per_mm)
    if how == "black and white":
        return np.where(scan > chance.uniform(150, 185), 255, 0).astype(np.uint8)
    return _compressed(scan, 80)


def _fed(page: Grey, chance: Generator, per_mm: float, shrink: float = 1.0) -> Ink:
    """Through a sheet feeder at 200 dpi: a little turned and shifted, and blurred."""
    scale, (height, width) = _SCAN_PER_MM / per_mm, page.shape
    matrix = cv2.getRotationMatrix2D((width / 2, height / 2), chance.uniform(-1.5, 1.5), shrink) * scale
    matrix[:, 2] += chance.uniform(-2, 2, 2) * _SCAN_PER_MM
    moved = cv2.warpAffine(page, matrix, (round(width * scale), round(height * scale)), borderValue=(255,))
    return np.asarray(cv2.GaussianBlur(moved, (0, 0), chance.uniform(0.4, 0.8)), np.float32)


def _scanned(page: Grey, chance: Generator, per_mm: float) -> Grey:
    return _noisy(_fed(page, chance, per_mm) * chance.uniform(0.86, 0.94) + 12, chance, chance.uniform(2, 4))


def _photocopied(page: Grey, chance: Generator, per_mm: float) -> Grey:
    """Shrunk to fit, with hard contrast that loses the palest ink, and with specks of toner."""
    light = _fed(page, chance, per_mm, chance.uniform(0.93, 0.98))
    copy = _noisy((light - chance.uniform(70, 110)) * 2.2, chance, 14)
    for x, y in chance.uniform(0, 1, (150, 2)) * copy.shape[::-1]:
        cv2.circle(copy, (int(x), int(y)), int(chance.integers(1, 3)), (int(chance.integers(0, 120)),), -1)
    return copy


def _curled(page: Grey, chance: Generator, per_mm: float) -> Grey:
    height, width = page.shape
    xs, ys = np.meshgrid(np.arange(width, dtype=np.float32), np.arange(height, dtype=np.float32))
    across, down = chance.choice((-1, 1), 2) * _CURL * per_mm
    waves = chance.uniform(1, 1.5, 2) * np.pi
    to_x = xs + across * np.sin(ys[:, :1] / height * waves[0]) * np.cos(xs[:1] / width)
    to_y = ys + down * np.sin(xs[:1] / width * waves[1]) * np.cos(ys[:, :1] / height)
    maps = to_x.astype(np.float32), to_y.astype(np.float32)
    return np.asarray(cv2.remap(page, *maps, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE))


def _photographed(page: Grey, chance: Generator) -> Grey:
    """On a dark desk, at a slant, in uneven light, and with the edge of a shadow across it."""
    height, width = page.shape
    corners = np.array([(0, 0), (width, 0), (width, height), (0, height)], np.float32)
    turn, scale = chance.uniform(-0.09, 0.09), chance.uniform(0.76, 0.84) * _PHOTO[1] / height
    turned = (corners - corners.mean(axis=0)) @ [[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]]
    seen = turned * scale + np.divide(_PHOTO, 2) + chance.uniform(-70, 70, (4, 2))
    matrix = cv2.getPerspectiveTransform(corners, seen.astype(np.float32))
    photo = cv2.warpPerspective(page, matrix, _PHOTO, borderValue=(chance.uniform(50, 130),))
    xs, ys = np.meshgrid(np.linspace(-1, 1, 96), np.linspace(-1, 1, 128))
    slope, edge = chance.uniform(0, 2 * np.pi, 2)
    light = 0.78 + 0.13 * (xs * np.cos(slope) + ys * np.sin(slope)) - 0.06 * (xs**2 + ys**2)
    beyond = (xs * np.cos(edge) + ys * np.sin(edge) - chance.uniform(0, 0.6)) / chance.uniform(0.02, 0.1)
    light *= 1 - chance.uniform(0.1, 0.35) * (1 + np.tanh(beyond)) / 2
    lit = cv2.GaussianBlur(photo, (0, 0), chance.uniform(0.7, 1.2)) * cv2.resize(
        light.astype(np.float32), _PHOTO
    )
    return _compressed(_noisy(np.asarray(lit + 10, np.float32), chance, chance.uniform(2, 5)), 75)


def _noisy(light: Ink, chance: Generator, spread: float) -> Grey:
    noise = chance.standard_normal(light.shape, np.float32) * np.float32(spread)
    return np.asarray(np.clip(light + noise, 0, 255), np.uint8)


def _compressed(image: Grey, quality: int) -> Grey:
    _, jpeg = cv2.imencode(".jpg", image, (cv2.IMWRITE_JPEG_QUALITY, quality))
    return np.asarray(cv2.imdecode(jpeg, cv2.IMREAD_GRAYSCALE))
