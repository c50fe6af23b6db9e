"""The friction joint and the duct flange, as they are drawn."""

import random

import pytest

from engine.language.languages import find_language
from problem_bank.bolts.figures.flange import duct_flange
from problem_bank.bolts.figures.joint import friction_joint
from tests.support.scenes import arrows, points_of, touching

NOTES_X = (-100, 100, -200, 200, -200, 200, -200, 200, -100, 100)
NOTES_Y = (-300, -300, -200, -200, 0, 0, 200, 200, 300, 300)


def assert_printable(scene, height=66):
    assert touching(scene) == []
    assert scene.width <= 170
    assert scene.height <= height


def perimeter(chance):
    """Bolts round a rectangle, symmetric about both axes."""
    half_width, half_height = (chance.randrange(60, 520, 10) for _ in range(2))
    quarter = {(chance.randrange(0, half_width + 1, 10), half_height) for _ in range(chance.randint(1, 2))}
    quarter |= {(half_width, chance.randrange(0, half_height + 1, 10)) for _ in range(chance.randint(1, 2))}
    return sorted({(x * i, y * j) for x, y in quarter for i in (1, -1) for j in (1, -1)})


@pytest.mark.parametrize("i", [1, 2])
@pytest.mark.parametrize("z", range(1, 21))
def test_a_friction_joints_plan_shows_z_bolts_on_each_side(z, i):
    scene = friction_joint(z, i)
    hexagons = [points_of(stroke) for stroke in scene.strokes if len(stroke.segments) == 5 and stroke.closed]
    heads = [a for a, _, _, d, _, _ in hexagons if abs(a[1] - d[1]) < 1e-9]
    assert len(set(heads)) == z * i
    assert_printable(scene)


@pytest.mark.parametrize("i", [1, 2])
def test_a_group_too_large_to_draw_states_its_count(i):
    scene = friction_joint(500, i)
    assert find_language("en").plain(scene.labels[-1].content).startswith("500\u00a0bolts")
    assert_printable(scene)


def test_a_flanges_chains_lead_from_the_centroid_to_every_bolt():
    labels = [
        label for label in duct_flange(NOTES_X, NOTES_Y, "torsion").labels if str(label.content).isdigit()
    ]
    assert [label.content for label in labels if label.angle == 0] == ["100"] * 4
    assert [label.content for label in labels if label.angle == 90] == ["100", "200", "200", "100"]


def test_a_bent_flange_tips_about_its_lowest_row_and_opens_at_the_top():
    scene = duct_flange(NOTES_X, NOTES_Y, "bending")
    holes = [stroke for stroke in scene.strokes if stroke.fill == "white" and len(stroke.segments) == 4]
    assert len(holes) == 10
    axes = [points_of(stroke) for stroke in scene.strokes if stroke.pen == "centre"]
    tipping = max(axes, key=lambda ends: ends[1][0] - ends[0][0])
    assert tipping[0][1] == pytest.approx(min(hole.start[1] for hole in holes))
    # The free duct is on the right, so a clockwise moment, ending at the bottom, pulls its top away.
    (_, y), heading = max(arrows(scene))
    assert y < holes[4].start[1]
    assert 180 < heading < 270


@pytest.mark.parametrize("seed", range(40))
def test_flanges_are_printable(seed):
    x, y = zip(*perimeter(random.Random(seed)), strict=True)
    assert_printable(duct_flange(x, y, ("bending", "torsion")[seed % 2]), height=70)


@pytest.mark.parametrize("load", ["bending", "torsion"])
@pytest.mark.parametrize(
    ("x", "y"),
    [
        ([0], [0]),
        ([-50, 50], [0, 0]),
        ([0, 0], [-50, 50]),
        ([10, 10, 500], [20, 20, 21]),
        ([-130, 20, 35, 75, 0], [-100, 140, -65.5, 25.5, 0]),
        ([-5000, 5000] * 2, [-1, -1, 1, 1]),
    ],
)
def test_any_set_pattern_draws(x, y, load):
    assert_printable(duct_flange(x, y, load), height=70)
