import math
import random
import re
from itertools import accumulate
from pathlib import Path

import pytest

from engine.drawing.collisions import collisions
from engine.drawing.geometry import flattened
from engine.drawing.kit import Drawing, View, circle_outline, multiple, rectangle_outline, upright
from engine.errors import AuthorError
from engine.language.catalogues import language_codes
from engine.language.languages import find_language
from engine.language.mathtext import plain
from engine.language.text import Text
from tests.support.contact_sheet import contact_sheet
from tests.support.scenes import arrows, points_of, touching

ENGLISH = find_language("en")


def test_a_scene_is_cropped_to_what_was_drawn_wherever_the_origin_lies():
    drawing = Drawing()
    drawing.circle((-500, 300), 10)
    drawing.arc((-470, 300), 10, -45, 45)
    scene = drawing.scene()
    assert (scene.width, scene.height) == pytest.approx((51.2, 21.2), abs=0.02)
    assert min(x for stroke in scene.strokes for x, _ in points_of(stroke)) == pytest.approx(0.6)


def test_a_curve_is_bounded_by_its_bulge_and_not_by_its_handles_even_once_it_is_placed():
    part, drawing = Drawing(), Drawing()
    part.curve((0, 0), ((0, 40), (10, 40), (10, 0)))
    drawing.line((0, 0), (1, 0))
    drawing.place(part, (5, 1))
    # Half way along, each handle weighs 3/8.
    assert drawing.bounds() == pytest.approx((0, 0, 15, 1 + 40 * 6 / 8))


def test_a_scene_has_room_for_a_label_in_every_language_and_misses_no_text():
    drawing = Drawing()
    drawing.label((0, 0), Text("Words that no catalogue holds"), angle=30)
    drawing.label((0, 20), Text("Positive sense"))
    scene = drawing.scene()
    assert not any(
        "Words that no catalogue holds" in find_language(code).missing for code in language_codes()
    )
    assert touching(scene) == []


def test_arcs_keep_to_their_radius():
    drawing = Drawing()
    drawing.circle((0, 0), 20)
    drawing.arc((0, 0), 20, 10, -250)
    for stroke in drawing.scene().strokes:
        for point in flattened(stroke.start, stroke.segments):
            assert math.dist(point, (20.6, 20.6)) == pytest.approx(20, abs=0.02)


@pytest.mark.parametrize(("slant", "slope"), [("/", 1), ("\\", -1)])
def test_hatching_covers_the_area_outside_the_holes(slant, slope):
    drawing = Drawing()
    drawing.hatch(rectangle_outline((0, 0), (60, 40)), circle_outline((30, 20), 12), slant=slant, spacing=0.5)
    lines = [points_of(stroke) for stroke in drawing.scene().strokes]
    assert 0.5 * sum(math.dist(*line) for line in lines) == pytest.approx(
        60 * 40 - math.pi * 12**2, rel=0.005
    )
    assert all((b[1] - a[1]) / (b[0] - a[0]) == pytest.approx(slope) for a, b in lines)


@pytest.mark.parametrize(("span", "headings"), [(30, [180, 0]), (3, [0, 180])])
@pytest.mark.parametrize("backwards", [False, True])
def test_dimension_arrows_move_outside_a_short_span(span, headings, backwards):
    drawing = Drawing()
    drawing.dimension(*sorted([(0, 0), (span, 0)], reverse=backwards), 125, y=-8)
    (left, first), (right, second) = sorted(arrows(drawing.scene()))
    assert right[0] - left[0] == pytest.approx(span)
    assert [first, second] == headings


@pytest.mark.parametrize("end", [(30, 0), (-30, 0), (0, 30), (0, -30), (-20, 20), (-20, -20)])
def test_dimensions_read_from_the_bottom_or_the_right(end):
    drawing = Drawing()
    drawing.dimension((0, 0), end, "l", offset=6)
    assert -90 < drawing.scene().labels[0].angle <= 90


@pytest.mark.parametrize("seed", range(60))
def test_no_text_of_a_chain_is_lost_or_touches_anything(seed):
    chance = random.Random(seed)
    steps = [chance.choice([0.5, 2, 4, 6, 9, 25]) for _ in range(chance.randint(1, 8))]
    texts = [chance.choice(["5", "120", "1250.5", "l_B"]) for _ in steps]
    stations = list(accumulate([0, *steps]))
    if seed % 3 == 0:
        stations.reverse()
    drawing, level = Drawing(), chance.choice([-8, 8])
    if seed % 2:
        drawing.dimension_chain([(station, 0) for station in stations], texts, y=level)
    else:
        drawing.dimension_chain([(0, station) for station in stations], texts, x=level)
    scene = drawing.scene()
    assert sorted(label.content for label in scene.labels) == sorted(texts)
    assert touching(scene) == []


@pytest.mark.parametrize(
    ("axis", "vector", "near_side"), [("right", 0, 270), ("left", 180, 90), ("up", 90, 0)]
)
def test_a_torque_follows_the_right_hand_rule(axis, vector, near_side):
    # With z towards the reader, the near side moves along axis × z.
    drawing = Drawing()
    drawing.torque((0, 0), 8, axis, "T")
    (_, round_shaft), *heads = arrows(drawing.scene())
    assert math.cos(math.radians(round_shaft - near_side)) > 0.95
    assert [heading for _, heading in heads] == [vector, vector]


@pytest.mark.parametrize("clockwise", [True, False])
def test_a_moment_over_the_top_ends_on_the_side_that_it_turns_to(clockwise):
    drawing = Drawing()
    drawing.moment((0, 0), 30, clockwise=clockwise, sweep=180)
    scene = drawing.scene()
    [(tip, heading)] = arrows(scene)
    assert (tip[0] > scene.width / 2) == clockwise
    assert heading == pytest.approx(270, abs=5)


@pytest.mark.parametrize(("pushing", "tip"), [(True, 0), (False, -12)])
def test_a_force_pushes_on_its_point_or_pulls_away_from_it(pushing, tip):
    drawing = Drawing()
    drawing.label((10, 0), "P", "right", gap=0)
    drawing.force((0, 0), "down", pushing=pushing)
    scene = drawing.scene()
    [((_, y), heading)] = arrows(scene)
    assert (y - scene.labels[0].at[1], heading) == pytest.approx((tip + 1, 270), abs=0.1)


@pytest.mark.parametrize(
    ("direction", "towards"), [("right", "right"), ("up", "top"), ("left", "left"), ("down", "bottom")]
)
def test_a_bolt_runs_from_its_head_past_the_grip(direction, towards):
    drawing = Drawing()
    drawing.bolt((0, 0), direction, 5, 30)
    reaches = {side: abs(reach) for side, reach in drawing.bounds()._asdict().items()}
    assert reaches.pop(towards) > 30 + 4
    assert max(reaches.values()) < 6


@pytest.mark.parametrize("at", [(10, 10), (-10, 10)])
@pytest.mark.parametrize("both_sides", [False, True])
def test_a_weld_symbol_has_its_throat_before_its_length_and_a_dashed_line_if_one_sided(at, both_sides):
    drawing = Drawing()
    drawing.weld_symbol((0, 0), at, 4.5, length=120, all_round=True, both_sides=both_sides)
    scene = drawing.scene()
    throat, length = scene.labels[:2]
    assert (plain(throat.content), length.content) == ("a4.5", "120")
    assert throat.at[0] < length.at[0]
    assert any(stroke.pen == "hidden" for stroke in scene.strokes) != both_sides
    assert touching(scene) == []


def test_a_diagram_labels_each_stretch_and_peak_on_its_own_side():
    drawing = Drawing()
    drawing.diagram([(0, 0), (20, 96), (40, 180), (40, -60), (70, -60), (70, 5), (72, 5), (72, 90), (99, 0)])
    scene = drawing.scene()
    levels = {label.content: label.at[1] for label in scene.labels}
    assert set(levels) == {"96", "180", "-60", "5", "90"}
    assert levels["-60"] < levels["96"] < levels["180"]
    assert touching(scene) == []


def test_a_label_takes_the_first_clear_side():
    drawing = Drawing()
    drawing.line((0, 0), (0, 10))
    drawing.label((0, 0), "P", "above", "below", "right")
    scene = drawing.scene()
    assert scene.labels[0].at[1] < scene.strokes[0].start[1] - 2


@pytest.mark.parametrize("title", ["Plate", "Flange cover plate " * 5])
def test_a_title_block_holds_its_entries_within_the_page(title):
    drawing = Drawing()
    drawing.rectangle((0, 0), (100, 30))
    drawing.frame(title, material="S235", scale=View(0.2), quantity=4, mass=12.345, number="A_1")
    scene = drawing.scene()
    entries = [plain(label.content) for label in scene.labels if isinstance(label.content, str)]
    assert entries == [title.strip(), "S235", "4", "12.3", "1:5", "mm", "A_1"]
    assert scene.width <= 170
    assert touching(scene) == []


@pytest.mark.parametrize(
    ("width", "ratio"), [(100, "1:1"), (101, "1:2"), (500, "1:5"), (501, "1:10"), (1999, "1:20"), (30, "2:1")]
)
def test_the_largest_standard_scale_that_fits_is_chosen(width, ratio):
    assert plain(View.fitting((width, 1), (100, 50), standard=True).ratio) == ratio


def test_a_view_maps_real_sizes_to_paper():
    view = View.fitting((400, 300), room=(100, 30)).at((5, 7))
    assert (*view(200, -100), view.length(50)) == pytest.approx((25, -3, 5))


def test_a_placed_drawing_is_moved_whole():
    part, drawing = Drawing(), Drawing()
    part.axes((0, 0), 30, 20, "x", "y", x_ticks={10: 1}, y_ticks={10: 2})
    drawing.place(part, (100, -50))
    left, bottom, right, top = part.bounds()
    assert drawing.bounds() == pytest.approx((left + 100, bottom - 50, right + 100, top - 50))


def test_multiples_and_names_are_lettered_as_people_write_them():
    assert [plain(multiple(factor, "M")) for factor in (1, -1, 0, 2.0, -1.5)] == [
        "M",
        "−M",
        "0",
        "2M",
        "−1.5M",
    ]
    assert plain(find_language("cnr").maths(upright("8.8 A_b & #1"))) == "8.8 A_b & #1"


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda drawing: drawing.force((0, 0), "rigth"), "Did you mean 'right'"),
        (lambda drawing: drawing.label((0, 0), "F", "abov"), "Did you mean 'above'"),
        (lambda drawing: drawing.line((0, 0), (1, 1), pen="center"), "Did you mean 'centre'"),
        (lambda drawing: drawing.circle((0, 0), 1, fill="gray"), "Did you mean 'grey'"),
        (lambda drawing: drawing.line([(0, 0), (1, 1)]), "two points"),
        (lambda drawing: drawing.dimension((0, 0), (1, 1), "l", x=1, y=1), "more than one"),
        (lambda drawing: drawing.dimension_chain([(0, 0), (1, 1)], [1, 2], y=5), "one text a step"),
        (lambda drawing: drawing.diagram([(5, 1), (0, 1)]), "left to right"),
        (lambda drawing: drawing.hatch(circle_outline((0, 0), 5), spacing=0), "print black"),
        (lambda drawing: drawing.line((0, 0), (math.nan, 1)) or drawing.scene(), "finite"),
        (lambda drawing: drawing.line((0, 0), (1, 2, 3)) or drawing.scene(), "not two numbers"),
        (lambda drawing: drawing.curve((0, 0), ((1, 1), (2, 0))), "not three points"),
        (lambda drawing: drawing.scene(), "nothing has been drawn"),
        (lambda drawing: View.fitting((0, 0), (10, 10)), "cannot be scaled"),
    ],
)
def test_an_authors_mistake_is_named(mistake, message):
    with pytest.raises(AuthorError, match=message):
        mistake(Drawing())


def test_the_manuals_example_draws_cleanly_and_the_manual_names_every_part(tmp_path):
    manual = (Path(__file__).parents[3] / "docs" / "drawing.md").read_text(encoding="utf-8")
    names = {}
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], names)
    scene = names["cantilever"](400, 60)
    assert collisions(scene, ENGLISH) == []
    assert [name for name in dir(Drawing) if name[0] != "_" and f"`{name}(" not in manual] == []
    contact_sheet([scene], tmp_path / "sheet.png")
    assert (tmp_path / "sheet.png").read_bytes().startswith(b"\x89PNG")
