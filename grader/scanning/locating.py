"""Telling what kind of page a picture shows, and setting an answer page upright."""

from collections import defaultdict
from itertools import groupby, product

import cv2
import numpy as np
import zxingcpp
from numpy.typing import NDArray

from generator.record.answer_page.code import PageCode, parse
from generator.record.answer_page.geometry import CODES, MARKS, Rect
from grader.scanning.raster import PER_MM, SIZE, paper, resized, window
from grader.scanning.results import AnswerPage, BlankPage, Grey, OtherPage, UnplacedPage

Points = NDArray[np.float64]
Sightings = dict[Rect, list[Points]]  # for each mark or code, the corners of all that look like it

_CORNER_OF = {**{box: corner for corner, box in enumerate(MARKS)}, CODES[0]: 1, CODES[1]: 3}
_SEARCH_SIDES = (1200, 2400)  # pixels along the picture's longer side, at the first try and the second
_MOST_MISFIT = 4.0  # mm by which a curled page may carry a mark out of its place
_DUST = 1.5  # mm
_LEAST_WRITING = 8.0  # mm² of ink, which is two or three digits
_AGAIN = "Scan or photograph it again, flat, with all four corners in the picture."


def locate(image: Grey) -> AnswerPage | OtherPage | BlankPage | UnplacedPage:
    """What the picture shows, whichever way up it is."""
    seen: Sightings = {}
    codes: set[PageCode] = set()
    for side in _SEARCH_SIDES:
        scale = min(side / max(image.shape), 2)
        small = resized(image, scale)
        marks, found = _marks(small, scale), _codes(small, scale)
        seen |= {box: sightings for box, sightings in marks.items() if box not in seen}
        for code, box, corners in found:
            codes.add(code)
            if code.page and box not in seen:
                seen[box] = [corners]
        if all(len(seen.get(box, ())) == 1 for box in MARKS):
            break
        if not seen and not codes and _is_blank(small):
            return BlankPage()
    to_page = _fit(seen)
    straight = None if to_page is None else _straightened(image, to_page)
    if straight is not None and not any(code.page for code in codes):
        codes |= _codes_in_place(straight)
    named = [code for code in codes if code.page]
    if len(named) > 1:
        return UnplacedPage("it shows more than one answer page", "Take a picture of each page by itself.")
    if named and straight is not None:
        return AnswerPage(named[0], straight, is_black_and_white(image))
    if named:
        return UnplacedPage("too few of its corner marks can be seen", _AGAIN, named[0])
    if straight is not None or sum(box in seen for box in MARKS) > 1:
        return UnplacedPage(
            "its code cannot be read", f"{_AGAIN} If both codes are spoilt, type its answers in."
        )
    return OtherPage(next(iter(codes), None))


def straightened(image: Grey) -> Grey | None:
    """A page whose code cannot be read, set upright by its corner marks, if enough of them show."""
    for side in _SEARCH_SIDES:
        scale = min(side / max(image.shape), 2)
        if (to_page := _fit(_marks(resized(image, scale), scale))) is not None:
            return _straightened(image, to_page)
    return None


def is_black_and_white(image: Grey) -> bool:
    """Whether it has no greys but those that compression adds."""
    sample = image[::3, ::3]
    return bool(np.count_nonzero((sample > 72) & (sample < 184)) < 0.01 * np.count_nonzero(sample < 184))


def _is_blank(image: Grey) -> bool:
    """The margins do not count, since a scan has shadows, staples and punched holes there."""
    per_mm, (height, width) = max(image.shape) / 297, image.shape
    margin = min(round(16 * per_mm), height // 4, width // 4)
    soft = np.asarray(cv2.blur(image, (2, 2)), np.uint8)
    darkening = cv2.subtract(paper(soft, per_mm), soft)[margin : height - margin, margin : width - margin]
    white = float(np.quantile(image[::7, ::7], 0.8))
    ink = darkening > np.median(darkening[::5, ::5]) + 0.09 * white
    stats = cv2.connectedComponentsWithStats(ink.view(np.uint8))[2][1:]
    writing = stats[stats[:, 2:4].max(axis=1) > _DUST * per_mm, cv2.CC_STAT_AREA].sum()
    return bool(white > 100 and writing < _LEAST_WRITING * per_mm**2)


def _marks(image: Grey, scale: float) -> Sightings:
    settings = cv2.aruco.DetectorParameters()
    settings.adaptiveThreshWinSizeMin, settings.adaptiveThreshWinSizeMax = 23, 23
    settings.minMarkerPerimeterRate, settings.maxMarkerPerimeterRate = 0.03, 0.4
    settings.minDistanceToBorder = 0
    settings.perspectiveRemovePixelPerCell, settings.perspectiveRemoveIgnoredMarginPerCell = 8, 0.25
    detector = cv2.aruco.ArucoDetector(cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_4X4_50), settings)
    corners, numbers, _ = detector.detectMarkers(image)
    seen: Sightings = defaultdict(list)
    for points, number in zip(corners, np.ravel(numbers) if len(corners) else (), strict=True):
        if number < len(MARKS):
            seen[MARKS[int(number)]].append((np.reshape(points, (4, 2)).astype(np.float64) + 0.5) / scale)
    return seen


def _codes(
    image: Grey, scale: float, binarizer: zxingcpp.Binarizer = zxingcpp.Binarizer.LocalAverage
) -> list[tuple[PageCode, Rect, Points]]:
    found = []
    formats = zxingcpp.BarcodeFormats(zxingcpp.BarcodeFormat.QRCode)
    for symbol in zxingcpp.read_barcodes(image, formats, try_invert=False, binarizer=binarizer):
        if parsed := parse(symbol.text):
            at = symbol.position
            corners = [
                (each.x, each.y) for each in (at.top_left, at.top_right, at.bottom_right, at.bottom_left)
            ]
            found.append((parsed[0], CODES[parsed[1]], np.array(corners) / scale))
    return found


def _codes_in_place(straight: Grey) -> set[PageCode]:
    """Try harder where the codes must be: with shade and stains evened out, and then sharpened."""
    for box in CODES:
        cut = straight[window(box.grown(3.4))]
        even = np.asarray(cv2.divide(cut, paper(cut, PER_MM / 2), scale=255))
        sharp = np.asarray(cv2.addWeighted(even, 2.5, cv2.GaussianBlur(even, (0, 0), 2.5), -1.5, 0))
        binarizers = (zxingcpp.Binarizer.LocalAverage, zxingcpp.Binarizer.GlobalHistogram)
        for picture, binarizer in product(
            (cut, even, sharp, np.asarray(cv2.medianBlur(even, 3))), binarizers
        ):
            if found := _codes(resized(picture.astype(np.uint8), 2), 2, binarizer):
                return {found[0][0]}
    return set()


def _fit(seen: Sightings) -> Points | None:
    """The homography from the picture to the page, in mm, that the most sightings agree on.

    A mark may be a neighbouring page's, or a chance likeness, so each is tried with and without.
    """
    choices = product(*([*((box, each) for each in sightings[:2]), None] for box, sightings in seen.items()))
    trials = sorted(([each for each in choice if each] for choice in choices), key=len, reverse=True)
    for _, equals in groupby(trials, len):
        fits = [fit for trial in equals if (fit := _homography(trial)) and fit[0] < _MOST_MISFIT]
        if fits:
            return min(fits, key=lambda fit: fit[0])[1]
    return None


def _homography(sightings: list[tuple[Rect, Points]]) -> tuple[float, Points] | None:
    """Its worst misfit, and itself. Corners along one edge say too little about the rest of the page."""
    corners = {_CORNER_OF[box] for box, _ in sightings}
    if not (corners >= {0, 2} or corners >= {1, 3}):
        return None
    source = np.vstack([points for _, points in sightings])
    target = np.array([corner for box, _ in sightings for corner in box.corners()], np.float64)
    found, _ = cv2.findHomography(source, target)
    if found is None:
        return None
    matrix = np.asarray(found, np.float64)
    return float(np.abs(_moved(source, matrix) - target).max()), matrix


def _moved(points: Points, matrix: Points) -> Points:
    return np.asarray(cv2.perspectiveTransform(points[None], matrix)[0], np.float64)


def _straightened(image: Grey, to_page: Points) -> Grey:
    first, second = _moved(
        np.array([MARKS[0].centre, MARKS[2].centre]), np.linalg.inv(to_page).astype(np.float64)
    )
    per_mm = np.linalg.norm(second - first) / np.linalg.norm(np.subtract(MARKS[2].centre, MARKS[0].centre))
    # Warping only samples, so a much finer picture is averaged first, or thin strokes would break up.
    scale = float(PER_MM / per_mm) if per_mm > 1.3 * PER_MM else 1.0
    # A pixel's number is that of its centre, which lies half a pixel from the corner that is measured from.
    before = np.array([[1 / scale, 0, 0.5 / scale], [0, 1 / scale, 0.5 / scale], [0, 0, 1]])
    after = np.array([[PER_MM, 0, -0.5], [0, PER_MM, -0.5], [0, 0, 1]])
    source = image if scale == 1 else resized(image, scale)
    matrix = after @ to_page @ before
    return np.asarray(
        cv2.warpPerspective(source, matrix, SIZE, flags=cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
    )
