"""Students by the rooms in which they sit."""

import re
from collections.abc import Iterable
from typing import TypeVar

from engine.files.spelling import folded
from generator.record.model import Examinee

Seated = TypeVar("Seated", bound=Examinee)


def _natural_order(room: str) -> tuple[str | int, ...]:
    """Room 9 comes before room 10. Neither case, script nor a space before a number makes another room."""
    pieces = re.split("([0-9]{1,18})", folded(room))
    return tuple(int(piece) if at % 2 else piece.strip() for at, piece in enumerate(pieces))


def by_room(students: Iterable[Seated]) -> dict[str, list[Seated]]:
    """Each room, as it is first spelt, with its students in their order. Those without one come last."""
    rooms: dict[tuple[str | int, ...], list[Seated]] = {}
    for student in students:
        rooms.setdefault(_natural_order(student.room), []).append(student)
    in_order = sorted(rooms, key=lambda key: (not rooms[key][0].room, key))
    return {rooms[key][0].room: rooms[key] for key in in_order}
