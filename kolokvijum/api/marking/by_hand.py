"""Points that a person gave, which do not follow when a part's own points change."""

from collections.abc import Collection
from pathlib import Path

from engine.errors import KolokvijumError, Warn
from kolokvijum.api.marking.doubts import exam_parts
from kolokvijum.api.marking.marks import mark
from kolokvijum.api.marking.papers import answers_to


def warn_of_given_points(folder: Path, labels: Collection[str], warn: Warn) -> None:
    """Name those of the parts for which some student was given a number of points, which "all" is not."""
    try:
        marking = mark(folder, warn=lambda message: None)
    except KolokvijumError:  # `grade` will say why
        return
    given = {
        part.part
        for part in exam_parts(marking)
        if part.part in labels
        for each in answers_to(marking, part.part)
        if each.verdict in ("override", "manual") and each.points
        if (each.ruling.points or part.ruling.points) != "all"
    }
    if given:
        warn(
            "These parts now carry other points, but the points that you gave for them stay as they "
            f"were: {', '.join(sorted(given))}. Look at them again in the answers and in overrides.csv."
        )
