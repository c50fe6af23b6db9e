"""The bolt problems' figures and drawings, read as a student or a machinist would."""

import math

import pytest

from engine.drawing.kit import Drawing
from engine.language.languages import find_language
from engine.language.mathtext import plain
from problem_bank import PROBLEM_IDS, bank_problem
from problem_bank.bolts.figures.hanging import hanger
from problem_bank.bolts.figures.ring import flange_coupling
from problem_bank.bolts.figures.separation import fixture_plate, joint_diagram
from problem_bank.bolts.figures.workshop import bolt_drawing, bolt_length, plate_drawing
from problem_bank.tables import HEX_BOLTS, THREADS
from tests.support.bank import solved, variants
from tests.support.scenes import points_of, touching

BOLTS = [problem_id for problem_id in PROBLEM_IDS if problem_id.startswith("bolts.")]


def assert_printable(scene, height=70):
    assert touching(scene) == []
    assert scene.width <= 170
    assert scene.height <= height


def lettering(scene):
    return [
        plain(label.content) if isinstance(label.content, str) else find_language("en").plain(label.content)
        for label in scene.labels
    ]


def circles(scene, fill):
    """The centre and radius of each circle with this fill."""
    found = []
    for stroke in scene.strokes:
        if stroke.fill == fill and [len(segment) for segment in stroke.segments] == [3] * 4:
            right, top, *_ = points_of(stroke)
            found.append(((top[0], right[1]), right[0] - top[0]))
    return found


def heads(scene):
    """The hexagons seen from above."""
    hexagons = [points_of(stroke) for stroke in scene.strokes if len(stroke.segments) == 5 and stroke.closed]
    return [a for a, b, c, *_ in hexagons if math.isclose(math.dist(a, b), math.dist(b, c))]


@pytest.mark.parametrize("problem_id", BOLTS)
def test_drawn_variants_are_printable(problem_id):
    for solution in variants(problem_id, 4):
        assert_printable(solution.figures[0].content())
        for drawing in solution.drawings.values():
            assert_printable(drawing.content(), height=200)


@pytest.mark.parametrize("z", [3, 16, 36])
@pytest.mark.parametrize(("d_o", "d_i"), [(62, 40), (120, 60), (480, 380), (1000, 999), (300, 0)])
def test_a_couplings_face_shows_every_hole_on_its_ring(d_o, d_i, z):
    scene = flange_coupling(d_o, d_i, z)
    [(middle, outer)] = circles(scene, "grey")
    inner = max((radius for centre, radius in circles(scene, "white") if centre == middle), default=0)
    holes = [(math.dist(centre, middle), radius) for centre, radius in circles(scene, "white")][bool(d_i) :]
    assert len(holes) == z
    assert all(inner < reach - radius and reach + radius < outer for reach, radius in holes)
    assert f"Ø{d_o}" in lettering(scene)
    assert_printable(scene)


def test_the_figure_does_not_give_away_the_count():
    ring = {"d_o": 400, "d_i": 300, "thread": "M12", "bolt_class": "8.8", "mu": 0.2, "S_mu": 1.5, "xi_p": 2}
    few, many = (solved("bolts.friction-count", T=torque, **ring) for torque in (1400, 7000))
    assert few["z"] < many["z"]
    assert few.figures[0].content() == many.figures[0].content()
    assert len(circles(few.figures[0].content(), "white")) == 1  # the recess, and no hole


@pytest.mark.parametrize("z", [1, 2, 3, 4, 6, 8, 10, 12, 13, 36])
def test_a_plates_plan_shows_every_bolt(z):
    for scene in (hanger(z, True), fixture_plate(z)):
        assert len(heads(scene)) == z
        assert_printable(scene)


def test_a_group_too_large_to_draw_states_its_count():
    for scene in (hanger(500, False), fixture_plate(500), flange_coupling(900, 800, 500)):
        assert "500\u00a0bolts in all" in lettering(scene)
        assert_printable(scene)


@pytest.mark.parametrize(("z", "cut"), [(3, 1), (4, 2), (5, 1), (6, 2), (14, 2)])
def test_a_section_cuts_two_opposite_bolts_only_where_the_plan_has_them(z, cut, monkeypatch):
    holes = []
    monkeypatch.setattr(Drawing, "bolt", lambda *_, hole=0: holes.append(hole))
    hanger(z, True)
    assert sum(map(bool, holes)) == cut


def test_a_hanger_shows_a_weight_only_where_there_is_one():
    with_weight, without = (solved("bolts.tension", W=weight).figures[0].content() for weight in (900, 0))
    assert any("W" in text for text in lettering(with_weight))
    assert not any("W" in text for text in lettering(without))


def test_a_flanges_washers_lie_between_its_duct_and_its_edge():
    for solution in variants("bolts.flange-torsion", 40):
        scene = solution.figures[0].content()
        holes = [centre for centre, _ in circles(scene, "white")]
        assert len(holes) == len(solution["x"])
        left, right = min(holes)[0], max(holes)[0]
        scale = (right - left) / (2 * max(solution["x"]))
        rim = left - min(x for x, _ in points_of(scene.strokes[0]))
        assert HEX_BOLTS.rows[solution["thread"]]["d_w"] / 2 < rim / scale


@pytest.mark.parametrize("share", [0.01, 0.1, 0.4, 0.9])
@pytest.mark.parametrize("preload", [1750, 3000])
def test_the_joint_diagram_puts_the_working_force_between_its_two_lines(preload, share):
    scene = joint_diagram(preload, 1000 * share, 1000, 4 * preload / (1 - share), 4, 12.5)
    origin = scene.strokes[0].start
    tightened, bolt, parts, parted = ((x - origin[0], y - origin[1]) for (x, y), _ in circles(scene, "black"))
    assert bolt[1] / bolt[0] == pytest.approx(tightened[1] / tightened[0])
    assert parts[1] / (parted[0] - parts[0]) == pytest.approx(tightened[1] / (parted[0] - tightened[0]))
    assert (bolt[1] - parts[1]) / tightened[1] == pytest.approx(1000 / preload)
    assert_printable(scene, height=110)


def test_the_plates_drawing_gives_all_that_makes_it():
    # M6 in a clamped length of 25 mm: 72 × 45 × 12.5 mm of steel less four holes weighs 0.303 kg,
    # and its lug, 9 mm thick with 6.5 cm² of face, another 0.046 kg.
    texts = lettering(plate_drawing(4, "M6", 25))
    assert {"72", "45", "48", "21", "12.5", "4×Ø7H13", "0.349", "1:1", "30", "9", "R12", "Ø9H11", "a3"} <= {
        "".join(text.split()) for text in texts
    }


def test_the_bolts_drawing_gives_all_that_makes_it():
    # 40 + washer 2 + nut 8.4 + two pitches 3 = 53.4 mm, so the length is 55.
    texts = lettering(bolt_drawing(6, "M10", "8.8", 40))
    assert {"Hexagon bolt M10 × 55", "55", "25", "6.4", "16", "M10-6g", "8.8", "6"} <= set(texts)


@pytest.mark.parametrize("thread", THREADS.names)
def test_every_thread_has_its_workshop_drawings(thread):
    d = THREADS.rows[thread]["d"]
    for z, l_b in ((4, 2.5 * d), (8, 5 * d), (5, 12 * d)):
        assert bolt_length(thread, l_b) > l_b + d
        assert_printable(plate_drawing(z, thread, l_b), height=200)
        assert_printable(bolt_drawing(z, thread, "8.8", l_b), height=200)


@pytest.mark.parametrize("pins", [{"F_z": 20}, {"F_p": 0}, {"F_sep": 1200}, {"F_r": 7500}, {"Phi": 0.99}])
def test_the_joint_diagram_stays_on_the_page_with_a_pinned_step(pins):
    givens = {"F": 3000, "z": 4, "thread": "M6", "E": 210000, "l_b": 25, "lambda_z": 1.2, "gamma": 3}
    scene = bank_problem("bolts.separation").solve(givens, pins).drawings["joint_diagram"].content()
    assert scene.width <= 170
    assert scene.height <= 120
