import math
from functools import cache

import numpy as np
import pytest

from engine.errors import KolokvijumError
from engine.language.languages import find_language
from engine.language.mathtext import plain
from engine.problems.solution import Sentence
from problem_bank import bank_problem
from tests.support.bank import close, solved, variants
from tests.support.scenes import touching

CANTILEVER, LEVER = IDS = ("weld.cantilever", "weld.clamp-lever")
R20 = (10, 11, 12.5, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63)
R10 = (0, 1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8, 10, 12.5, 16, 20, 25, 31.5, 40, 50)


@cache
def drawn(problem_id):
    return variants(problem_id, 25)


def frame_stresses(s, a, force):
    """Bending and shear stress in the weld as four strips, by the parallel-axis theorem."""
    b, h = s["k_b"] * a, s["k_h"] * a
    strips = 2 * [(a, h, 0), (b + 2 * a, a, (h + a) / 2)]
    area = sum(width * height for width, height, _ in strips)
    inertia = sum(width * height * (height**2 / 12 + offset**2) for width, height, offset in strips)
    return 1e3 * force * s["k_l"] * a * (h / 2 + a) / inertia, 1e3 * force / area


def criterion(s, a):
    sigma, tau = frame_stresses(s, a, s["F_max"])
    return math.hypot(sigma * s["R_e"] / s["S"] / s["sigma_w_allow"], tau, tau)


def round_inertia(outer, inner=0):
    """The integral of y² over a ring, in polar coordinates by Gauss quadrature."""
    nodes, weights = np.polynomial.legendre.leggauss(3)
    half = (outer - inner) / 4
    return float(math.pi * np.sum(weights * half * (inner / 2 + half * (nodes + 1)) ** 3))


def moment_from_the_support(s, x):
    """In N·mm, from the forces on D's side of the section."""
    return s["F_D"] * x - 1e3 * s["F_C"] * max(0, x - s["l_C"])


def pictures(solution):
    return [picture.content() for picture in (*solution.figures, *solution.drawings.values())]


def lettered(scene):
    return {plain(label.content) for label in scene.labels if isinstance(label.content, str)}


def test_the_throat_meets_the_criterion_and_a_millimetre_less_does_not():
    for s in drawn(CANTILEVER):
        assert close(criterion(s, s["a_req"]), s["sigma_w_allow"])
        assert criterion(s, s["a"]) <= s["sigma_w_allow"] < criterion(s, s["a"] - 1)


def test_the_stress_cycle_is_that_of_the_mean_force_and_the_forces_amplitude():
    for s in drawn(CANTILEVER):
        forces = {"max": s["F_max"], "min": s["F_min"], "m": (s["F_max"] + s["F_min"]) / 2}
        for level, force in (forces | {"a": s["F_max"] - forces["m"]}).items():
            assert (s[f"sigma_{level}"], s[f"tau_{level}"]) == pytest.approx(frame_stresses(s, s["a"], force))


def test_amplitudes_raised_by_their_safety_factors_reach_the_fatigue_limit():
    for s in drawn(CANTILEVER):
        for kind, shape, safety in (("sigma", "xi_1", "S_f"), ("tau", "xi_1s", "S_s")):
            amplitude = s[safety] * s[f"{kind}_a"] / (s[shape] * s["xi_2"] * s["K_t"])
            assert close(s[f"{kind}_m"] + amplitude, s[f"{kind}_D"])
        assert close(math.hypot(s["S_w"] / s["S_f"], s["S_w"] / s["S_s"]), 1)


def test_the_stresses_in_section_b_make_a_couple_that_balances_the_force():
    for s in drawn(CANTILEVER):
        b, h = s["k_b"] * s["a"], s["k_h"] * s["a"]
        resultant = s["sigma_B"] * s["k_h"] / (2 * s["k_e"]) * b * h / 4
        assert close(resultant * 2 * h / 3, 1e3 * s["F_max"] * s["k_B"] * s["a"])


def test_the_lever_is_in_equilibrium():
    for s in drawn(LEVER):
        assert close(s["F_D"] + s["F_E"], 1e3 * s["F_C"])
        assert moment_from_the_support(s, s["l_E"]) == pytest.approx(0, abs=1e-6)
        assert close(moment_from_the_support(s, s["l_C"]), 1e3 * s["M_C"])
        assert close(moment_from_the_support(s, s["l_E"] - s["l_B"]), 1e3 * s["M_B"])


def test_each_diameter_of_the_lever_holds_and_the_next_smaller_does_not():
    for s in drawn(LEVER):
        for size, moment in ((s["d_1"], s["M_B"]), (s["d_2"], s["M_C"])):
            held, broken = (1e3 * moment * d / 2 / round_inertia(d) for d in (size, R20[R20.index(size) - 1]))
            assert held <= s["R_e"] / s["S_F"] < broken


def test_the_supports_welds_hold_and_the_next_shorter_do_not():
    for s in drawn(LEVER):
        a_millimetre = 2 * s["a_D"] * s["R_e_D"] * s["xi_2D"] * s["xi_3"] * s["K_t"] / s["S_w"]
        assert a_millimetre * R10[R10.index(s["L_D"]) - 1] < s["F_D"] <= a_millimetre * s["L_D"]


def test_weld_b_reaches_its_fatigue_limit_when_its_amplitude_is_raised_by_its_safety_factor():
    for s in drawn(LEVER):
        outer = s["d_1"] + 2 * s["a_B"]
        mean = 1e3 * s["M_B"] / 2 * (outer / 2) / round_inertia(outer, s["d_1"])
        assert close(mean + s["S_A"] * mean / (s["xi_1"] * s["xi_2"] * s["K_t"]), s["sigma_D"])


def test_the_collar_has_room_for_the_welds_legs():
    assert all(s["d_c"] > max(s["d_2"], s["d_1"] + 2 * math.sqrt(2) * s["a_B"]) for s in drawn(LEVER))


@pytest.mark.parametrize(("L_D", "a_D", "laid"), [(2, 3, 30), (2, 8, 48), (40, 5, 40)])
def test_the_supports_weld_is_long_enough_to_lay_and_is_drawn_so(L_D, a_D, laid):
    s = bank_problem(LEVER).solve(drawn(LEVER)[0].given_values() | {"a_D": a_D}, {"L_D": L_D})
    assert (s["L_D"], s["L_weld"]) == (L_D, laid)
    assert lettered(s.drawings["workshop_drawing_support"].content()) >= {f"a{a_D}", str(laid)}


@pytest.mark.parametrize(("problem_id", "factor"), [(CANTILEVER, "S_w"), (LEVER, "S_A")])
@pytest.mark.parametrize(("safety", "words"), [(1.49, "< 1.5"), (1.5, "≥ 1.5"), (4, "≥ 1.5")])
def test_a_fatigue_check_ends_with_the_comparison(problem_id, factor, safety, words):
    s = bank_problem(problem_id).solve(drawn(problem_id)[0].given_values(), {factor: safety})
    remarks = [find_language("en").plain(s.text(entry)) for entry in s.script if isinstance(entry, Sentence)]
    (verdict,) = (" ".join(remark.split()) for remark in remarks if "against fatigue" in remark)
    assert f"{safety} {words}" in verdict
    assert ("not safe" in verdict) == (safety < 1.5)


def test_the_levers_hogging_moment_is_drawn_above_its_axis():
    labels = {str(label.content): label.at[1] for label in pictures(drawn(LEVER)[0])[1].labels}
    axis = next(level for text, level in labels.items() if text.startswith("M"))
    assert [level > axis for text, level in labels.items() if text.startswith("-")] == [True, True]


@pytest.mark.parametrize(
    ("problem_id", "factors", "doubled"),
    [
        (CANTILEVER, {"F_max": 4, "F_min": 4}, ["a_req"]),
        (LEVER, {"F_C": 4, "l_E": 2, "l_C": 2, "l_B": 2, "a_D": 2}, ["d_1_req", "d_2_req", "L_req"]),
    ],
)
def test_results_scale_as_their_dimensions_say(problem_id, factors, doubled):
    small = drawn(problem_id)[0]
    givens = small.given_values() | {name: small[name] * factor for name, factor in factors.items()}
    large = bank_problem(problem_id).solve(givens)
    assert all(close(large[name], 2 * small[name]) for name in doubled)


@pytest.mark.parametrize(
    ("problem_id", "givens", "named"),
    [
        (CANTILEVER, {"F_max": 10, "F_min": 10}, "F_min is not below F_max"),
        (CANTILEVER, {"k_l": 50, "k_B": 60}, "beyond the bar's root"),
        (CANTILEVER, {"k_h": 20, "k_e": 11}, "outside the bar's section"),
        (LEVER, {"l_E": 200, "l_C": 200}, "workpiece C does not lie between"),
        (LEVER, {"l_E": 200, "l_C": 100, "l_B": 100}, "weld B does not lie between"),
    ],
)
def test_impossible_givens_are_refused_by_name(problem_id, givens, named):
    with pytest.raises(KolokvijumError, match=named):
        solved(problem_id, **givens)


@pytest.mark.parametrize("problem_id", IDS)
def test_a_fatigue_strength_below_the_mean_stress_is_refused_by_name(problem_id):
    with pytest.raises(KolokvijumError, match="reaches sigma_D"):
        solved(problem_id, **drawn(problem_id)[0].given_values() | {"sigma_D": 5})


@pytest.mark.parametrize("problem_id", IDS)
def test_every_given_is_printed_and_every_picture_is_clear(problem_id):
    for s in drawn(problem_id)[:12]:
        assert s.printed() >= s.givens.keys()
        assert pictures(s)[0].height <= 70
        for scene in pictures(s):
            assert touching(scene) == []
            assert scene.width <= 170


@pytest.mark.parametrize(
    ("problem_id", "givens"),
    [
        (CANTILEVER, {"k_b": 2, "k_h": 60, "k_l": 400, "k_B": 400, "k_e": 30}),
        (CANTILEVER, {"k_b": 40, "k_h": 6, "k_l": 20, "k_B": 1, "k_e": 0.5}),
        (CANTILEVER, {"k_b": 10, "k_h": 30, "k_l": 10, "k_B": 5, "k_e": 1}),
        (LEVER, {"l_E": 2000, "l_C": 20, "l_B": 1900}),
        (LEVER, {"l_E": 2000, "l_C": 1900, "l_B": 20}),
        (LEVER, {"l_E": 100, "l_C": 30, "l_B": 30, "F_C": 0.3}),
    ],
)
def test_pictures_stay_clear_far_outside_the_drawn_ranges(problem_id, givens):
    for scene in pictures(bank_problem(problem_id).solve(drawn(problem_id)[0].given_values() | givens)):
        assert touching(scene) == []
        assert scene.width <= 170


def test_the_bars_workshop_drawing_has_the_adopted_sizes_and_the_sheet_has_only_multiples():
    givens = drawn(CANTILEVER)[0].given_values() | {"k_b": 10, "k_h": 30, "k_l": 100}
    sheet, workshop = pictures(solved(CANTILEVER, **givens, a=6))
    assert lettered(sheet) >= {"10a", "30a", "100a", "a"}
    assert lettered(workshop) >= {"60", "180", "600", "a6", "50.9"}  # 6.48 litres of steel


def test_the_levers_drawings_have_the_adopted_sizes_and_the_moments():
    givens = {"F_C": 3, "l_E": 250, "l_C": 100, "l_B": 80, "R_e": 340, "S_F": 1.5, "a_B": 4}
    sheet, diagram, workshop, _ = pictures(solved(LEVER, **givens))
    assert lettered(sheet) >= {"Ød_1", "Ød_2", "250", "100", "80"}
    assert lettered(diagram) >= {"−180", "−96"}
    assert lettered(workshop) >= {"Ø18", "Ø22", "a4", "170", "290"}
