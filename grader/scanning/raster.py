"""A page as pixels: its scale, and the ink on it."""

import cv2
import numpy as np

from generator.record.answer_page.geometry import PAGE, Rect
from grader.scanning.network import Ink
from grader.scanning.results import Grey

PER_MM = 8  # pixels of a straightened page, which is about 200 dpi
SIZE = (round(PAGE.width * PER_MM), round(PAGE.height * PER_MM))

_WIDEST_INK = 11.0  # mm; anything dark that is wider both ways is taken for shade


def pixels(mm: float) -> int:
    return round(mm * PER_MM)


def window(box: Rect) -> tuple[slice, slice]:
    """The rows and columns of a straightened page that `box` covers, as in `image[window(field.row)]`."""
    return slice(max(pixels(box.y), 0), pixels(box.bottom)), slice(max(pixels(box.x), 0), pixels(box.right))


def resized(image: Grey, scale: float) -> Grey:
    size = (max(round(image.shape[1] * scale), 1), max(round(image.shape[0] * scale), 1))
    return np.asarray(cv2.resize(image, size, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC))


def paper(image: Grey, per_mm: float = PER_MM) -> Grey:
    """The picture as it would be with nothing on the paper: its tint and its shadows."""
    small = cv2.blur(resized(image, 0.5), (3, 3))
    side = round(_WIDEST_INK * per_mm / 2) | 1
    bare = cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((side, side), np.uint8))
    # Blurred, the bright side of a sharp shadow's edge would reach over it, and the edge would look like ink.
    bare = cv2.erode(bare, np.ones((3, 3), np.uint8))
    return np.asarray(cv2.resize(bare, (image.shape[1], image.shape[0]), interpolation=cv2.INTER_LINEAR))


def evened(image: Grey) -> Grey:
    """The page without its shade, for a person to read. What is very dark, such as a thumb, stays so."""
    bare = paper(image)
    return np.asarray(cv2.divide(image, np.maximum(bare, int(bare.max()) // 3 + 1), scale=255))


def ink_of(image: Grey, bare: Grey) -> Ink:
    """The share of the `bare` paper's light that each pixel takes away; noise may make it negative."""
    light = image.astype(np.float32) / np.maximum(bare, 1)
    return np.asarray(np.median(light[::7, ::7]) - light, np.float32)
