"""Reading a finished scene, as a student would."""

import math

import numpy as np

from engine.drawing.collisions import collisions
from engine.drawing.scene import Scene
from engine.language.catalogues import language_codes
from engine.language.languages import find_language


def scene_of(width, height, strokes, labels):
    """A scene with these very coordinates, where a drawing would crop it."""
    paths = tuple(
        ("".join("c" if len(segment) == 3 else "l" for segment in segments) + "h" * closed, pen, fill)
        for _, segments, closed, pen, fill in strokes
    )
    points = [
        point for stroke in strokes for segment in ((stroke.start,), *stroke.segments) for point in segment
    ]
    return Scene(width, height, paths, np.array(points, float).reshape(-1, 2), labels)


def touching(scene):
    """The scene's collisions in every language."""
    return [
        f"{code}: {found}" for code in language_codes() for found in collisions(scene, find_language(code))
    ]


def points_of(stroke):
    return [stroke.start, *(segment[-1] for segment in stroke.segments)]


def arrows(scene):
    """The tip of each arrowhead and where it points, in whole degrees, in the order of drawing."""
    found = []
    for stroke in scene.strokes:
        if (stroke.fill, stroke.pen, len(stroke.segments)) == ("black", "none", 2):
            tip, a, b = points_of(stroke)
            heading = math.atan2(2 * tip[1] - a[1] - b[1], 2 * tip[0] - a[0] - b[0])
            found.append((tip, round(math.degrees(heading)) % 360))
    return found
