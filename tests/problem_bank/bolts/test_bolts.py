"""The ten bolt problems against statics, their adoption rules and their dimensions."""

import math
from functools import cache
from itertools import combinations

import pytest

from engine.errors import KolokvijumError
from engine.language.languages import find_language
from engine.problems.fairness.draws import draw
from problem_bank import PROBLEM_IDS, bank_problem
from problem_bank.tables import BOLT_CLASSES, HEX_BOLTS, THREADS
from tests.support.bank import close, solved, variants

NAMES = [problem_id.removeprefix("bolts.") for problem_id in PROBLEM_IDS if problem_id.startswith("bolts.")]
SIZED = ["eye", "tension", "friction-size", "friction-ring", "flange-bending", "flange-torsion"]
FIXTURE = {"F": 3000, "z": 4, "thread": "M6", "bolt_class": "6.8", "E": 210000, "l_b": 25, "gamma": 3}


@cache
def drawn(name):
    return variants(f"bolts.{name}", 60)


def changed(name, solution, pins=None, **givens):
    return bank_problem(f"bolts.{name}").solve(solution.given_values() | givens, pins)


def wording(solution):
    return " ".join(find_language("en").plain(text) for texts in solution.paragraphs() for text in texts)


def class_strength(name):
    """A class a.b yields at b tenths of its tensile strength, 100·a MPa."""
    tensile, tenths = name.split(".")
    return 10 * int(tensile) * int(tenths)


def friction_of_one_bolt(solution, preload):
    """The force at which one bolt's faces slip, once its preload has settled."""
    faces = solution["i"] if "i" in solution.givens else 1
    return faces * solution["mu"] * preload / solution["xi_p"]


def full_preload(solution):
    return 0.6 * class_strength(solution["bolt_class"]) * THREADS.rows[solution["thread"]]["A_s"]


def ring_lever_arm(solution):
    """The mean radius of the ring's area in metres, summed over thin rings."""
    inner, width = solution["d_i"] / 2000, (solution["d_o"] - solution["d_i"]) / 2000
    radii = [inner + width * (index + 0.5) / 500 for index in range(500)]
    return sum(radius**2 for radius in radii) / sum(radii)


@pytest.mark.parametrize("name", NAMES)
def test_the_sheet_tells_every_given_and_no_asked_result(name):
    for solution in drawn(name):
        asked = {step.name for step in solution.steps.values() if step.ask}
        assert solution.printed() >= solution.givens.keys()
        assert not solution.printed() & asked
        assert 3 <= len(asked) <= 8


@pytest.mark.parametrize("name", NAMES)
def test_a_variant_follows_from_its_givens_alone(name):
    assert len({str(solution.given_values()) for solution in drawn(name)}) == len(drawn(name))
    for solution in drawn(name)[:10]:
        again = changed(name, solution)
        assert {step: again[step] for step in again.steps} == {
            step: solution[step] for step in solution.steps
        }
        assert wording(again) == wording(solution)


@pytest.mark.parametrize("name", [name for name in NAMES if name != "eye"])
def test_the_wording_agrees_with_the_preload_factor(name):
    for solution in drawn(name):
        varying = solution["xi_p" if "xi_p" in solution.givens else "gamma"] > 2
        assert ("load varies" in wording(solution)) == varying
        assert ("load is static" in wording(solution)) != varying


@pytest.mark.parametrize("name", SIZED)
def test_the_adopted_thread_holds_and_the_next_smaller_does_not(name):
    for solution in drawn(name):
        force, share = (solution["F"], 1 / solution["S"]) if name == "eye" else (solution["F_p"], 0.6)
        allowed = share * class_strength(solution["bolt_class"])
        smaller = THREADS.names[THREADS.names.index(solution["thread"]) - 1]
        assert (
            force / THREADS.rows[solution["thread"]]["A_s"] <= allowed < force / THREADS.rows[smaller]["A_s"]
        )
    assert len({solution["thread"] for solution in drawn(name)}) >= 7


@pytest.mark.parametrize(("mass", "thread"), [(1755, "M10"), (1760, "M12")])
def test_a_thread_may_fall_short_by_one_percent_and_no_more(mass, thread):
    # M10 has 58 mm², and these masses need 58.5 and 58.67 mm².
    assert solved("bolts.eye", m=mass, g=10, k=1, S=1, bolt_class="5.6")["thread"] == thread


def test_the_adopted_class_holds_and_no_weaker_one_does():
    for solution in drawn("friction-class"):
        stress = solution["F_p"] / THREADS.rows[solution["thread"]]["A_s"]
        holding = [name for name in BOLT_CLASSES.names if stress <= 0.6 * class_strength(name)]
        assert solution["bolt_class"] == min(holding, key=class_strength)
    assert len({solution["bolt_class"] for solution in drawn("friction-class")}) >= 7


def test_the_adopted_count_holds_the_torque_and_two_bolts_fewer_do_not():
    for solution in drawn("friction-count"):
        each = friction_of_one_bolt(solution, full_preload(solution)) * ring_lever_arm(solution)
        assert solution["z"] % 2 == 0
        assert (solution["z"] - 2) * each < solution["S_mu"] * solution["T"] <= solution["z"] * each
    assert len({solution["z"] for solution in drawn("friction-count")}) >= 6


def test_an_eye_bolt_carries_the_jerked_weight():
    assert close(solved("bolts.eye", m="0.2 t", g=9.81, k=2)["F"], 3924)


def test_a_hangers_bolts_balance_the_force_and_the_weight():
    for solution in drawn("tension"):
        assert close(solution["z"] * solution["F_p"] / solution["gamma"], solution["F"] + solution["W"])
    assert {"negligible" in wording(solution) for solution in drawn("tension") if solution["W"] == 0} == {
        True
    }


@pytest.mark.parametrize("name", ["friction-size", "friction-class", "friction-load"])
def test_plates_slip_at_their_force_times_the_safety_factor(name):
    for solution in drawn(name):
        preload = full_preload(solution) if name == "friction-load" else solution["F_p"]
        assert close(
            solution["z"] * friction_of_one_bolt(solution, preload), solution["S_mu"] * solution["F"]
        )


def test_a_joint_sized_for_its_allowable_force_gets_its_own_thread_back():
    for solution in drawn("friction-load")[:20]:
        givens = solution.given_values() | {"F": solution["F"]}
        thread = givens.pop("thread")
        assert bank_problem("bolts.friction-size").solve(givens)["thread"] == thread


def test_a_coupling_slips_at_its_torque_times_the_safety_factor():
    for solution in drawn("friction-ring"):
        slip = solution["z"] * friction_of_one_bolt(solution, solution["F_p"]) * ring_lever_arm(solution)
        assert slip == pytest.approx(solution["S_mu"] * solution["T"], rel=1e-6)


@pytest.mark.parametrize("name", ["friction-ring", "friction-count"])
def test_a_rings_mean_diameter_does_not_pass_for_its_friction_diameter(name):
    for solution in drawn(name):
        assert (solution["d_o"] + solution["d_i"]) / 2 < 0.975 * solution["d_mu"]


def test_friction_on_a_full_disc_acts_at_two_thirds_of_its_diameter():
    assert close(solved("bolts.friction-ring", d_o=300, d_i=0)["d_mu"], 200)


def test_the_bolts_of_a_bent_flange_balance_its_moment():
    for solution in drawn("flange-bending"):
        arms = [(y - min(solution["y"])) / 1000 for y in solution["y"]]
        assert close(sum(solution["F_r"] * arm / max(arms) * arm for arm in arms), solution["M"])


def test_the_friction_forces_on_a_twisted_flange_balance_its_torque_and_each_other():
    for solution in drawn("flange-torsion"):
        places = [complex(x, y) / 1000 for x, y in zip(solution["x"], solution["y"], strict=True)]
        grip = friction_of_one_bolt(solution, solution["F_p"]) / solution["S_mu"]
        forces = [grip * 1j * place / abs(place) for place in places]
        assert abs(sum(forces)) < 1e-6
        moments = [(place.conjugate() * force).imag for place, force in zip(places, forces, strict=True)]
        assert close(sum(moments), solution["T"])


def test_a_plate_lifts_off_when_the_clamped_parts_have_sprung_back():
    for solution in drawn("separation"):
        bolt = solution["E"] * THREADS.rows[solution["thread"]]["A_s"] / solution["l_b"]
        stretch = solution["lambda_z"] / 1000
        both = solution["F"] / solution["z"] / stretch  # the bolt and the parts are springs side by side
        squeeze = solution["F_p"] / (both - bolt)
        assert close(solution["F_sep"], solution["z"] * both * squeeze)
        assert close(solution["S_sep"], squeeze / stretch)
        strain = (solution["F_p"] / bolt + stretch) / solution["l_b"]
        assert close(solution["S"] * solution["E"] * strain, class_strength(solution["bolt_class"]))
        assert 0.1 <= bolt / both <= 0.4
        assert min(solution["S"], solution["S_sep"]) >= 1.2


@pytest.mark.parametrize(
    ("name", "doubled", "step", "factor"),
    [
        ("eye", ["m"], "A_req", 2),
        ("tension", ["F", "W"], "F_p", 2),
        ("friction-size", ["z"], "A_req", 0.5),
        ("friction-load", ["mu"], "F", 2),
        ("friction-class", ["mu"], "R_e_req", 0.5),
        ("friction-ring", ["d_o", "d_i"], "F_p", 0.5),
        ("friction-count", ["d_o", "d_i"], "z_req", 0.5),
        ("flange-bending", ["x", "y"], "F_r", 0.5),
        ("flange-torsion", ["x", "y"], "F_s", 0.5),
        ("separation", ["l_b", "lambda_z"], "c_z", 0.5),
        ("separation", ["F", "E"], "F_sep", 2),
    ],
)
def test_results_scale_as_their_dimensions_say(name, doubled, step, factor):
    solution = min(drawn(name), key=lambda solution: solution[step])
    twice = {
        given: tuple(2 * entry for entry in solution[given]) if given in "xy" else 2 * solution[given]
        for given in doubled
    }
    assert close(changed(name, solution, **twice)[step], factor * solution[step])


@pytest.mark.parametrize("name", ["friction-ring", "friction-count"])
def test_washers_lie_on_the_ring_and_clear_each_other(name):
    for solution in drawn(name):
        washer = HEX_BOLTS.rows[solution["thread"]]["d_w"]
        assert washer < (solution["d_o"] - solution["d_i"]) / 2
        assert 1.3 * washer * solution["z"] < math.pi * (solution["d_o"] + solution["d_i"]) / 2


@pytest.mark.parametrize("name", ["flange-bending", "flange-torsion"])
def test_a_flanges_bolts_stand_round_its_rim_with_room_for_a_spanner(name):
    for solution in drawn(name):
        x, y = solution["x"], solution["y"]
        centres = list(zip(x, y, strict=True))
        assert sum(x) == sum(y) == 0
        assert all(abs(a) == max(x) or abs(b) == max(y) for a, b in centres)
        washer = HEX_BOLTS.rows[solution["thread"]]["d_w"]
        assert min(math.dist(*pair) for pair in combinations(centres, 2)) >= 2 * washer
    assert len({len(solution["x"]) for solution in drawn(name)}) >= 4


@pytest.mark.parametrize(
    ("name", "givens", "cause", "culprit"),
    [
        ("eye", {"m": 1e6, "g": 10, "k": 2, "S": 2, "bolt_class": "4.6"}, "nothing in the table", "m"),
        ("tension", {"W": -1}, "impossible", "W"),
        ("tension", {"z": 2.5}, "no count", "z"),
        ("friction-size", {"z": 0}, "impossible", "z"),
        ("friction-size", {"z": 2.5}, "no count", "z"),
        ("friction-size", {"i": 3}, "not possible", "i"),
        ("friction-load", {"thread": "M7"}, "not known", "thread"),
        ("friction-class", {"F": 1e8}, "nothing in the table", "F"),
        ("friction-ring", {"d_o": 100, "d_i": 100}, "inner diameter", "d_i"),
        ("friction-count", {"d_o": 100, "d_i": 120}, "inner diameter", "d_i"),
        ("flange-bending", {"x": [-50, 50], "y": [0, 0]}, "one row", "y"),
        ("flange-torsion", {"x": [-50, 50], "y": [0]}, "differ in length", "y"),
        ("flange-torsion", {"x": [50, 50], "y": [0, 0]}, "one place", "x"),
        ("separation", FIXTURE | {"lambda_z": 4.5}, "whole working force", "lambda_z"),
        ("separation", FIXTURE | {"lambda_z": 1.2, "gamma": 0.5}, "hold the plate down", "gamma"),
    ],
)
def test_impossible_givens_are_refused_by_name(name, givens, cause, culprit):
    with pytest.raises(KolokvijumError, match=cause) as refusal:
        solved(f"bolts.{name}", **givens)
    assert (
        culprit in f"{refusal.value.place} {refusal.value.cure}".replace(".", " ").replace(",", " ").split()
    )


def test_a_pattern_measured_from_a_corner_is_kept_with_a_warning():
    corner = {"x": (0, 200, 0, 200), "y": (0, 0, 200, 200)}
    _, flaws = draw(bank_problem("bolts.flange-torsion"), "test", corner)
    assert any("centroid" in flaw.reason for flaw in flaws)


def test_a_bolts_safety_follows_through_from_a_share_too_large_for_separation():
    givens = FIXTURE | {"lambda_z": 1.2}
    solution = bank_problem("bolts.separation").solve(givens, {"F_z": 2000}, until="S")
    assert close(solution["S"], 480 * 20.1 / 4250)


@pytest.mark.parametrize("problem_id", ["bolts.friction-size", "bolts.friction-load", "bolts.friction-class"])
def test_a_friction_joints_key_says_what_i_is(problem_id):
    notes = [find_language("en").plain(step.note) for step in solved(problem_id, i=2).steps.values()]
    assert any(note.startswith("i = 2 is the number of friction faces") for note in notes)


def test_a_twisted_flanges_key_gives_the_coordinates_of_each_radius():
    x, y = [-30, 30, 0, -30, 30, 0], [-40, -40, -45, 40, 40, 45]
    script = solved("bolts.flange-torsion", x=x, y=y, T=100).script
    (rows,) = (entry.rows() for entry in script if hasattr(entry, "rows"))
    printed = [[find_language("en").field(cell)[-1].content for cell in row] for row in rows]
    assert printed == [["4", "30", "40", "50"], ["2", "0", "45", "45"]]
