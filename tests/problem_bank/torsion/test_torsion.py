import math
from functools import cache

import numpy as np
import pytest

from engine.errors import KolokvijumError
from engine.language.languages import find_language
from engine.language.mathtext import plain
from problem_bank import bank_problem
from tests.support.bank import close, solved, variants
from tests.support.scenes import arrows, touching

IDS = ("torsion.stepped", "torsion.hollow", "torsion.fixed-ends", "torsion.bending")


@cache
def drawn(problem_id):
    return variants(problem_id, 25)


def polar_moment(outer, inner=0):
    """The integral of r² over the ring, by Gauss quadrature."""
    nodes, weights = np.polynomial.legendre.leggauss(3)
    half = (outer - inner) / 4
    radii = inner / 2 + half * (nodes + 1)
    return float(np.sum(weights * half * radii**2 * 2 * math.pi * radii))


def twisted(stiffnesses, torques, clamped):
    """The rotation of each node of a chain of torsion springs, by the stiffness method."""
    matrix = np.zeros((len(torques), len(torques)))
    for index, stiffness in enumerate(stiffnesses):
        matrix[index : index + 2, index : index + 2] += stiffness * np.array([[1, -1], [-1, 1]])
    free = [node for node in range(len(torques)) if node not in clamped]
    angles = np.zeros(len(torques))
    angles[free] = np.linalg.solve(matrix[np.ix_(free, free)], np.array(torques, float)[free])
    return angles


def stepped_response(s, D):
    """The twist of B, the torque in each segment in N·m, and the largest stress."""
    diameters = np.array(s["inertias"]) ** 0.25 * D
    lengths = np.array(s["lengths"]) * s["l"]
    springs = 1e3 * s["G"] * np.array([polar_moment(d) for d in diameters]) / lengths
    angles = twisted(springs, [0, *(1e3 * s["M"] * m for m in s["torques"])], {0})
    strains = np.diff(angles) / lengths * diameters / 2
    return angles[-1], springs * np.diff(angles) / 1e3, 1e3 * s["G"] * max(abs(strains))


def tube_response(s, D):
    """The surface stress, and the twist in degrees a metre."""
    rate = s["T"] / (s["G"] * polar_moment(D, s["c"] * D))
    return 1e3 * s["G"] * rate * D / 2, math.degrees(rate) * 1e3


def bar_stress(s, D):
    """The equivalent stress at the top of the clamped section, from its principal stresses."""
    along, about, _ = np.cross([0, s["l"], 0], [0, 0, 1]) + np.cross([s["e"], 0, 0], [0, 0, 1])
    per_arm = 1e3 * s["F"] * (D / 2) / polar_moment(D)
    sigma, tau = 2 * along * per_arm, about * per_arm
    low, high = np.linalg.eigvalsh([[sigma, tau], [tau, 0]])
    return high - low if s["hypothesis"] == "tresca" else math.sqrt(low**2 - low * high + high**2)


def pictures(solution):
    return [picture.content() for picture in (*solution.figures, *solution.drawings.values())]


def statement(solution):
    return " ".join(find_language("en").plain(text) for texts in solution.paragraphs() for text in texts)


def test_a_stepped_shaft_agrees_with_the_stiffness_method():
    for s in drawn("torsion.stepped"):
        twist, torques, stress = stepped_response(s, s["D"])
        assert close(s["theta"], twist)
        assert close(s["M_A"], abs(torques[0]))
        assert close(s["T_max"], max(abs(torques)))
        assert close(s["tau_max"], stress)


def test_a_stepped_shaft_holds_and_a_millimetre_less_does_not():
    for s in drawn("torsion.stepped"):
        assert stepped_response(s, s["D"])[2] <= s["tau_allow"] < stepped_response(s, s["D"] - 1)[2]


def test_each_required_diameter_of_a_tube_just_reaches_its_limit():
    for s in drawn("torsion.hollow"):
        assert close(tube_response(s, s["D_strength"])[0], s["tau_allow"])
        assert close(tube_response(s, s["D_stiffness"])[1], s["theta_allow"])


def test_a_tube_meets_both_limits_and_a_millimetre_less_does_not():
    for s in drawn("torsion.hollow"):
        stress, rate = tube_response(s, s["D"])
        assert close(s["tau_max"], stress)
        assert close(s["theta"], math.radians(rate) * s["l"] / 1e3)
        assert stress <= s["tau_allow"]
        assert rate <= s["theta_allow"]
        stress, rate = tube_response(s, s["D"] - 1)
        assert stress > s["tau_allow"] or rate > s["theta_allow"]


def test_a_shaft_between_walls_agrees_with_the_stiffness_method():
    for s in drawn("torsion.fixed-ends"):
        first = 1e3 * s["G_1"] * polar_moment(s["D_1"], s["d_1"]) / s["l_1"]
        second = 1e3 * s["G_2"] * polar_moment(s["D_2"]) / s["l_2"]
        angle = twisted([first, second], [0, 1e3 * s["T"], 0], {0, 2})[1]
        assert close(s["theta"], angle)
        assert close(s["M_A"], first * angle / 1e3)
        assert close(s["M_B"], second * angle / 1e3)
        for j in "12":
            assert close(s[f"tau_{j}"], 1e3 * s[f"G_{j}"] * angle / s[f"l_{j}"] * s[f"D_{j}"] / 2)


def test_a_cranked_bar_holds_by_its_principal_stresses_and_a_millimetre_less_does_not():
    for s in drawn("torsion.bending"):
        assert close(bar_stress(s, s["D_req"]), s["sigma_allow"])
        assert close(bar_stress(s, s["D"]), s["sigma_eq"])
        assert s["sigma_eq"] <= s["sigma_allow"] < bar_stress(s, s["D"] - 1)


@pytest.mark.parametrize(
    ("problem_id", "factors", "doubled"),
    [
        ("torsion.stepped", {"M": 8, "l": 2}, ["D_req"]),
        ("torsion.hollow", {"T": 8, "l": 2, "theta_allow": 0.5}, ["D_strength", "D_stiffness"]),
        ("torsion.fixed-ends", {"T": 16} | dict.fromkeys(["l_1", "l_2", "D_1", "d_1", "D_2"], 2), ["theta"]),
        ("torsion.bending", {"F": 4, "l": 2, "e": 2}, ["D_req"]),
    ],
)
def test_results_scale_as_their_dimensions_say(problem_id, factors, doubled):
    small = drawn(problem_id)[0]
    givens = small.given_values() | {name: small[name] * factor for name, factor in factors.items()}
    large = bank_problem(problem_id).solve(givens)
    assert all(close(large[name], 2 * small[name]) for name in doubled)


def test_the_structure_varies():
    assert {s["D_strength"] > s["D_stiffness"] for s in drawn("torsion.hollow")} == {True, False}
    assert {s["d_1"] > 0 for s in drawn("torsion.fixed-ends")} == {True, False}
    assert {s["hypothesis"] for s in drawn("torsion.bending")} == {"tresca", "mises"}


@pytest.mark.parametrize(("hypothesis", "name"), [("tresca", "Tresca"), ("mises", "von Mises")])
def test_the_statement_names_the_hypothesis(hypothesis, name):
    assert name in statement(solved("torsion.bending", hypothesis=hypothesis))


@pytest.mark.parametrize(
    ("problem_id", "givens", "named"),
    [
        ("torsion.hollow", {"c": 1}, "bore"),
        ("torsion.fixed-ends", {"D_1": 40, "d_1": 40}, "bore d_1"),
        ("torsion.bending", {"hypothesis": "rankine"}, "rankine"),
        ("torsion.stepped", {"lengths": [1, 2], "inertias": [1], "torques": [1, 1]}, "differ in length"),
    ],
)
def test_impossible_givens_are_refused_by_name(problem_id, givens, named):
    with pytest.raises(KolokvijumError, match=named):
        solved(problem_id, **givens)


@pytest.mark.parametrize("problem_id", IDS)
@pytest.mark.parametrize("factor", [0.1, 10])
def test_an_answer_ten_times_off_can_be_carried_on(problem_id, factor):
    s = drawn(problem_id)[0]
    for name in (name for name, step in s.steps.items() if step.askable):
        carried = bank_problem(problem_id).solve(s.given_values(), {name: s[name] * factor})
        assert carried.steps.keys() == s.steps.keys()


@pytest.mark.parametrize("problem_id", IDS)
def test_every_given_is_printed_and_every_picture_is_clear(problem_id):
    for s in drawn(problem_id)[:12]:
        assert s.printed() >= s.givens.keys()
        for scene in pictures(s):
            assert touching(scene) == []
            assert scene.width <= 170
            assert scene.height <= 70


@pytest.mark.parametrize("short", [1, 9000])
@pytest.mark.parametrize(
    ("problem_id", "length", "givens"),
    [
        ("torsion.hollow", "l", {"c": 0.01}),
        ("torsion.hollow", "l", {"c": 0.99}),
        ("torsion.fixed-ends", "l_1", {"D_1": 1200, "d_1": 1190.5, "D_2": 8}),
        ("torsion.fixed-ends", "l_2", {"D_1": 8, "d_1": 0.5, "D_2": 1200}),
        ("torsion.bending", "l", {}),
        ("torsion.bending", "e", {}),
    ],
)
def test_pictures_stay_clear_far_outside_the_drawn_ranges(problem_id, length, givens, short):
    givens = drawn(problem_id)[0].given_values() | givens | {length: short}
    for scene in pictures(bank_problem(problem_id).solve(givens)):
        assert touching(scene) == []
        assert scene.width <= 170


def test_equal_segments_share_the_torque_with_opposite_signs_in_the_diagram():
    givens = {"T": 900, "l_1": 400, "l_2": 800, "D_1": 50, "d_1": 0, "D_2": 50, "G_1": 80, "G_2": 80}
    figure, diagram = pictures(solved("torsion.fixed-ends", **givens))
    labels = {plain(label.content): label.at for label in diagram.labels}
    assert labels["600"][0] < labels["−300"][0]
    assert labels["600"][1] > labels["−300"][1]
    # The outer torque's vector points from A to B, so the segment at A is twisted positively.
    assert max(arrows(figure), key=lambda arrow: arrow[0][1])[1] == 0


def test_the_stepped_shafts_key_gives_each_segments_stress_and_names_the_one_that_governs():
    # 3M on 2D is 3/8 of M on D, and 5M on the diameter of 3·I_0 is 5/3^0.75 = 2.19 of it.
    givens = {"M": 100, "l": 200, "G": 80, "tau_allow": 50, "lengths": (1, 1, 1)}
    s = bank_problem("torsion.stepped").solve(
        givens | {"inertias": (16, 3, 1), "torques": (-2, 4, 1)}, {"D": 30}
    )
    assert s["D_j"] == pytest.approx((60, 39.482, 30), rel=1e-4)
    assert s["tau_j"] == pytest.approx((7.0736, 41.375, 18.863), rel=1e-4)
    remarks = [find_language("en").plain(s.text(entry)) for entry in s.script if hasattr(entry, "fields")]
    assert "Segment 2 has the largest stress, so it governs the diameter." in remarks
