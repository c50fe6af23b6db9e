"""Beams, trusses and plane stress in the drafting kit. Expected values are the handbook's closed forms."""

import math
import re
from pathlib import Path

import pytest

from engine.errors import AuthorError
from kolokvijum.authoring import Beam, Couple, DistributedLoad, Drawing, PointLoad, Support
from tests.support.scenes import arrows, touching

SIMPLE = [Support(0, "pin", "A"), Support(6, "roller", "B")]


def drawn(method, *arguments, **options):
    drawing = Drawing()
    getattr(drawing, method)(*arguments, **options)
    return drawing.scene()


def lettered(scene):
    return sorted(label.content for label in scene.labels)


def place(scene, content):
    return next(label.at for label in scene.labels if label.content == content)


@pytest.mark.parametrize(
    ("supports", "load", "x", "moment", "deflection"),
    [
        (SIMPLE, DistributedLoad(0, 6, 10), 3, 10 * 6**2 / 8, 5 * 10 * 6**4 / 384),
        (SIMPLE, PointLoad(3, 20), 3, 20 * 6 / 4, 20 * 6**3 / 48),
        (SIMPLE, DistributedLoad(0, 6, 0, end_value=10), 3, 10 * 6**2 / 16, 5 * 10 * 6**4 / 768),
        (SIMPLE, Couple(6, 12), 3, 6, 12 * 6**2 / 16),
        ([Support(6, "clamp")], PointLoad(0, 5), 0, 0, 5 * 6**3 / 3),
        ([Support(0, "clamp"), Support(6, "clamp")], DistributedLoad(0, 6, 10), 3, 15, 10 * 6**4 / 384),
        ([*SIMPLE, Support(3, "roller")], DistributedLoad(0, 6, 10), 3, -10 * 3**2 / 8, 0),
    ],
)
def test_a_beam_finds_the_handbooks_moment_and_deflection(supports, load, x, moment, deflection):
    beam = Beam(6, supports, [load])
    assert (beam.moment(x), beam.deflection(x)) == pytest.approx((moment, deflection))


def test_the_shear_force_jumps_by_a_point_load():
    beam = Beam(6, SIMPLE, [PointLoad(2, 30)])
    assert (beam.shear(2, left=True), beam.shear(2)) == pytest.approx((20, -10))


def test_loads_on_the_supports_bend_nothing():
    beam = Beam(4, [Support(1, "pin"), Support(3, "roller")], [PointLoad(1, 35), PointLoad(3, 20)])
    assert lettered(drawn("moment_diagram", beam, title=None)) == ["0"]


def test_a_parabola_is_labelled_only_at_its_peak():
    beam = Beam(6, SIMPLE, [DistributedLoad(0, 6, 10), PointLoad(1, 12)])
    # R_A = 40, so the shear force is 0 at x = 2.8, where M = 40·2.8 − 5·2.8² − 12·1.8.
    assert lettered(drawn("moment_diagram", beam, title=None)) == ["51.2"]
    assert lettered(drawn("moment_diagram", beam, title=None, also=[1])) == ["35", "51.2"]
    assert lettered(drawn("shear_diagram", beam, title=None)) == ["-32", "18", "30", "40"]


def test_the_peak_under_a_triangular_load_is_found_exactly():
    beam = Beam(6, SIMPLE, [DistributedLoad(0, 6, 0, end_value=10)])
    assert lettered(drawn("moment_diagram", beam, title=None)) == [f"{10 * 6**2 / (9 * math.sqrt(3)):.4g}"]


def test_moments_lie_on_the_tension_side_and_keep_their_signs():
    beam = Beam(8, SIMPLE, [PointLoad(3, 40), PointLoad(8, 10)])
    scene = drawn("moment_diagram", beam)
    assert place(scene, "50")[1] < place(scene, "M")[1] < place(scene, "-20")[1]


def test_content_words_or_leaves_out_a_diagrams_labels():
    beam = Beam(6, SIMPLE, [PointLoad(2, 30)])
    scene = drawn("shear_diagram", beam, title=None, content=lambda value: "R_A" if value > 0 else None)
    assert lettered(scene) == ["R_A"]


def test_a_beams_loads_point_the_way_they_act_and_a_zero_is_left_out():
    loads = [PointLoad(1, 5, "F"), PointLoad(4, -7), PointLoad(5, 0, "P"), DistributedLoad(0, 6, 0, "q")]
    scene = drawn("beam", Beam(6, SIMPLE, loads), dimensions=[])
    assert [heading for _, heading in arrows(scene)] == [270, 90]
    assert lettered(scene) == ["7", "F", r"\text{A}", r"\text{B}"]


def test_a_beam_is_dimensioned_between_its_supports_and_loads():
    scene = drawn("beam", Beam(7.5, SIMPLE, [PointLoad(2, 5, "F")]))
    assert {"2", "4", "1.5"} <= set(lettered(scene))
    assert touching(scene) == []


@pytest.mark.parametrize(("height", "heading"), [(6, 270), (-6, 90), ((0, 6), 270)])
def test_a_distributed_load_pushes_unless_its_height_is_negative(height, heading):
    scene = drawn("distributed_load", (0, 0), (45, 0), "q", height=height)
    assert {found for _, found in arrows(scene)} == {heading}
    assert touching(scene) == []


def test_a_force_on_a_truss_keeps_clear_of_its_members():
    joints = {"A": (0, 0), "B": (40, 0), "C": (20, 0), "D": (20, 20)}
    forces = [("D", "down", "F"), ("C", "down", "G")]
    scene = drawn("truss", joints, ["AC", "CB", "AD", "DB", "CD"], supports={"A": "pin"}, forces=forces)
    (pushing, first), (pulling, second) = arrows(scene)
    assert (first, second) == (270, 270)
    assert pushing[1] - pulling[1] > 30  # one stands on top of D, and the other hangs under C
    assert touching(scene) == []


def test_an_elements_arrows_show_how_its_stresses_act():
    scene = drawn("stress_element", (0, 0), 80, -30, 25)
    # The +x face, and then the +y face: the normal stress and the shear stress of each.
    assert [heading for _, heading in arrows(scene)][:4] == [0, 90, 270, 0]
    assert lettered(scene) == ["25", "30", "80"]


def test_mohrs_circle_turns_as_the_element_does():
    scene = drawn("mohr_circle", (0, 0), 90, -30, 40)
    # σ1 lies anticlockwise from x, so X lies clockwise from σ1: below the axis, and right of Y.
    (x_right, x_up), (y_right, y_up) = place(scene, r"\mathrm{X}"), place(scene, r"\mathrm{Y}")
    assert x_right > y_right and x_up < y_up


@pytest.mark.parametrize(
    "stresses", [(0, 0, 0), (50, 50, 0), (0, 0, 40), (100, 0, 0), (-80, 20, 0), (200, 190, 3)]
)
def test_special_states_of_stress_are_drawn_cleanly(stresses):
    assert touching(drawn("mohr_circle", (0, 0), *stresses)) == []
    assert touching(drawn("stress_element", (0, 0), *stresses)) == []


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: Beam(6, [Support(0, "pin")], []).moment(1), "reactions cannot be found"),
        (lambda: Beam(6, SIMPLE, [PointLoad(7, 1)]), "7 is not on the beam"),
        (lambda: Beam(6, SIMPLE, [DistributedLoad(4, 2, 1)]), "ends before it starts"),
        (lambda: Beam(6, [Support(0, "fixed")], []), "'fixed' is not a beam's support"),
        (lambda: Beam(0, [], []), "cannot be 0 long"),
        (lambda: drawn("truss", {"A": (0, 0)}, ["AB"]), "'B' is not a joint"),
        (lambda: drawn("support", (0, 0), "hinge"), "'hinge' is not a support"),
    ],
)
def test_an_authors_mistake_is_named(mistake, message):
    with pytest.raises(AuthorError, match=message):
        mistake()


def test_the_manuals_beam_draws_cleanly():
    manual = (Path(__file__).parents[3] / "docs" / "drawing.md").read_text(encoding="utf-8")
    names = {}
    exec(re.search(r"## Beams.*?```python\n(.*?)```", manual, re.DOTALL)[1], names)
    assert touching(names["beam_with_diagrams"](6, 10, 30)) == []
