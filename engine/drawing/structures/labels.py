"""Lettering beside a point whose surroundings change with the givens."""

from engine.drawing.canvas import Canvas, side_towards
from engine.drawing.geometry import Direction, degrees, polar
from engine.drawing.lettering import Content
from engine.drawing.scene import Point
from engine.numbers import significant

_TURNS = (0, 45, -45, 90, -90, 135, -135, 180)
_DISTANCES = (0.6, 1.8, 3.2, 5, 8, 12)
_NEEDS_LEADER = 4


def label_near(drawing: Canvas, at: Point, content: Content, towards: Direction) -> None:
    """Letter in the nearest clear place, by preference `towards` one side. A far label gets a leader."""
    places = [
        (distance, polar(at, distance, degrees(towards) + turn), side_towards(degrees(towards) + turn))
        for distance in _DISTANCES
        for turn in _TURNS
    ]
    clear = (place for place in places if drawing.is_clear(place[1], content, place[2]))
    distance, spot, side = next(clear, places[0])
    if distance > _NEEDS_LEADER:
        drawing.line(at, spot, pen="thin")
    drawing.label(spot, content, side)


def four_figures(value: float) -> float:
    """A value as a diagram letters it."""
    return float(significant(value, 4))
