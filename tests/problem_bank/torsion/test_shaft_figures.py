"""The stepped shaft and its torque diagram, as they are drawn."""

import random
from itertools import accumulate

import pytest

from engine.language.mathtext import plain
from problem_bank.torsion.diagrams import torque_diagram
from problem_bank.torsion.figures import stepped_shaft
from tests.support.scenes import arrows, touching


def lettered(scene):
    """The maths on a figure, from left to right."""
    labels = sorted(scene.labels, key=lambda label: label.at)
    return [plain(label.content) for label in labels if isinstance(label.content, str)]


def assert_printable(scene, height=66):
    assert touching(scene) == []
    assert scene.width <= 170
    assert scene.height <= height


def test_a_shaft_is_labelled_by_diameter_where_that_is_tidy():
    labels = lettered(stepped_shaft([2, 1, 1.5], [16, 3, 1], [0, 0, 1]))
    assert [label for label in labels if "D" in label or "I" in label] == ["Ø2D", "3I_0", "ØD, I_0"]
    assert [label for label in labels if "l" in label] == ["2l", "l", "1.5l"]


def test_each_torque_is_drawn_in_its_sense_with_its_magnitude_and_then_the_positive_sense():
    scene = stepped_shaft([1, 1, 1], [2, 3, 5], [-2, 0, 3])
    assert [label for label in lettered(scene) if "M" in label] == ["2M", "3M"]
    vectors = sorted(
        arrow for arrow in arrows(scene) if arrow[0][1] > scene.height / 2 and arrow[1] % 180 == 0
    )
    assert [heading for _, heading in vectors] == [180, 180, 0, 0, 0, 0]


def test_the_torque_diagram_gives_every_segments_value_at_its_height():
    scene = torque_diagram([1, 1, 2, 1], [3, -1, 1, 1])
    values = [label for label in scene.labels if "M" in label.content]
    assert [plain(label.content) for label in values] == ["3M", "−M", "M", "M"]
    assert values[1].at[1] < values[2].at[1] == values[3].at[1] < values[0].at[1]


@pytest.mark.parametrize("seed", range(60))
def test_shafts_and_their_diagrams_are_printable(seed):
    chance, count = random.Random(seed), seed % 6 + 1
    lengths = chance.choices([0.05, 0.5, 1, 1, 2, 3, 12.5], k=count)
    inertias = chance.choices([1, 1, 1.25, 2, 5.0625, 16, 81, 1000], k=count)
    torques = chance.choices([-12, -2.5, -1, 0, 0, 1 / 3, 1, 3], k=count)
    assert_printable(stepped_shaft(lengths, inertias, torques))
    assert_printable(torque_diagram(lengths, list(accumulate(reversed(torques)))[::-1]))
