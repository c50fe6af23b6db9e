"""The public rules serve problems other than the bank's, in other units and under other names."""

import math
import re
from pathlib import Path

import pytest

import kolokvijum
from engine.errors import KolokvijumError
from engine.language.languages import find_language
from kolokvijum import authoring as kit
from tests.support.exams import run


def worked(write, **givens):
    """The solution of a problem that has these givens, each a value and its unit."""

    @kit.problem("own", "Own")
    def own(p):
        write(p, *(p.given(name, value, unit, "Given") for name, (value, unit) in givens.items()))

    return own.solve({})


def test_the_manuals_beam_is_right_and_passes_the_audit(tmp_path):
    manual = (Path(__file__).parents[2] / "docs/authoring.md").read_text(encoding="utf-8")
    (source,) = (
        block for block in re.findall(r"```python\n(.*?)```", manual, re.DOTALL) if '"span"' in block
    )
    (file := tmp_path / "span.py").write_text(source, encoding="utf-8")
    found = kolokvijum.solve(file, {"l": 6, "a": 3, "q": 10, "P": 40, "sigma_allow": 160})
    # q·l²/8 + P·l/4 = 105 kN·m needs 656 cm³, and IPE 330 has 713.
    assert (found["x_0"], found["M_max"], found["section"]) == (3, pytest.approx(105), "IPE 330")
    assert "no faults" in run("check", file, "--draws", 30, "--pdf", "none").stdout


@pytest.mark.parametrize(("dl", "N"), [(0.5, -40), (0.2, 0)])
def test_a_wall_takes_back_what_passes_the_gap(dl, N):
    found = worked(
        lambda p, dl, gap, l, E, A: kit.wall_force(p, dl, gap, l / (E * A)),
        dl=(dl, "mm"), gap=(300, "um"), l=(1, "m"), E=(200, "GPa"), A=(10, "cm^2"),
    )  # fmt: skip
    assert found["N"] == pytest.approx(N)


def test_a_frames_reactions_balance_its_loads():
    found = worked(
        lambda p, W, G, h, l: kit.support_reactions(p, W, G, W * h + G * l / 2, l),
        W=(2000, "N"), G=(10, "kN"), h=(3, "m"), l=(600, "cm"),
    )  # fmt: skip
    assert [found[name] for name in ("A_x", "A_y", "B_y")] == pytest.approx([-2, 4, 6])


@pytest.mark.parametrize(("ends", "stress"), [("fixed-free", math.pi**2 * 5), ("fixed-fixed", 250)])
def test_a_column_buckles_by_euler_or_tetmajer_and_its_sheet_gives_the_line(ends, stress):
    def write(p, l, ends, i, limit, E, a, b):
        kit.critical_stress(p, kit.slenderness(p, l, ends, i), limit, E, a, b)

    found = worked(
        write, l=(2, "m"), ends=(ends, ""), i=(2, "cm"), limit=(100, ""),
        E=(200_000, "MPa"), a=(300, "MPa"), b=(1, "MPa"),
    )  # fmt: skip
    assert found["sigma_k"] == pytest.approx(stress)
    assert {"a", "b"} <= found.printed(["sigma_k"])


def test_a_rectangle_in_two_halves_has_the_textbooks_stresses():
    def write(p, b, h, M):
        _, y_c, I_x = kit.section_properties(p, [(b, h / 2, h / 4), (b, h / 2, 3 * h / 4)], h)
        kit.edge_stresses(p, M, I_x, y_c, h)

    found = worked(write, b=(6, "cm"), h=(10, "cm"), M=(1000, "N*m"))
    assert (found["y_c"], found["I_x"]) == pytest.approx((50, 60 * 100**3 / 12))
    assert (found["sigma_top"], found["sigma_bottom"]) == pytest.approx((-10, 10))


def test_a_released_tip_sinks_as_the_tables_say():
    found = worked(kit.released_tip, l=(2, "m"), q=(3, "N/mm"), P=(3, "kN"), a=(2, "m"), EI=(1000, "kN*m^2"))
    assert found["w_0"] == pytest.approx(3 * 2**4 / 8 + 3 * 2**3 / 3)


def test_pure_shear_has_its_principal_stress_at_45_degrees():
    found = worked(kit.principal_angle, s_x=(0, "ksi"), s_y=(0, "ksi"), t=(5, "MPa"))
    assert found["phi"] == pytest.approx(45)


def test_a_beam_with_no_diagrams_states_no_signs_for_them():
    words = map(find_language("en").plain, worked(kit.state_beam_signs).paragraphs()[0])
    assert "shear" not in " ".join(words)


COLUMN = {
    "H": (2, "m"), "held": ("fixed-free", ""), "r": (2, "cm"), "limit": (100, ""),
    "Y": (200, "GPa"), "a": (300, "MPa"), "b": (1, "MPa"),
}  # fmt: skip
BEAM = {"R": (20, "kN"), "w": (10, "kN/m"), "G": (35, "kN"), "c": (3, "m"), "L": (4, "m")}


def test_a_columns_sentences_have_the_authors_symbols():
    def write(p, H, held, r, limit, Y, a, b):
        kit.critical_stress(p, kit.slenderness(p, H, held, r), limit, Y, a, b)

    found = worked(write, **COLUMN)
    words = " ".join(map(find_language("sr-Latn").plain, found.paragraphs()[0]))
    assert re.search(r"je H između.* 2H .* 0,7H .* 0,5H .*σ_k = a−b.λ", words)


@pytest.mark.parametrize(
    ("write", "cause"),
    [
        (lambda p, H, held, r, *_: kit.slenderness(p, H, "fixed-free", r), "takes givens and steps"),
        (lambda p, H, held, r, *_: kit.slenderness(p, H, r, held), "Use one of: pinned-pinned"),
        (lambda p, H, held, r, k, Y, a, b: kit.critical_stress(p, k, 100, Y, a, b), "a number as a given"),
        (lambda p, H, held, r, k, Y, a, b: kit.critical_stress(p, k, k, a, Y, b), "not below the modulus"),
        (
            lambda p, H, held, r, k, *line: kit.critical_stress(p, k, kit.slenderness(p, H, held, r), *line),
            "Put the slenderness first",
        ),
        (lambda p, H, held, r, *_: kit.section_properties(p, [(r, H)], H), "each of three lengths"),
        (lambda p, *_: kit.state_beam_signs(p, "plot"), r"test_rules.py: there is no step 'plot'"),
    ],
)
def test_a_slip_in_a_rules_arguments_is_named(write, cause):
    with pytest.raises(KolokvijumError, match=cause):
        worked(write, **COLUMN)


@pytest.mark.parametrize(
    ("write", "cause"),
    [
        (lambda p, R, w, G, c, L: kit.zero_shear(p, R, w, -G, c), "changes sign more than once"),
        (lambda p, R, w, G, c, L: kit.released_tip(p, c, w, G, L, R * L**2), "beyond the cantilever's tip"),
    ],
)
def test_a_beam_that_a_rule_does_not_hold_for_is_refused(write, cause):
    with pytest.raises(KolokvijumError, match=cause):
        worked(write, **BEAM)


@pytest.mark.parametrize(
    ("write", "reason"),
    [
        (lambda p, H, held, r, *_: kit.slenderness(p, r, held, H), "shorter than its radius of gyration"),
        (lambda p, H, held, r, *_: kit.section_properties(p, [(H, r, H / 2)], H), "do not reach"),
        (lambda p, H, held, r, *_: kit.section_properties(p, [(r, H, H)], H), "do not reach"),
        (lambda p, H, held, r, k, Y, *_: kit.edge_stresses(p, Y * r**3, r**4, H, r), "above the section"),
    ],
)
def test_swapped_lengths_leave_no_sound_variant(write, reason):
    (flaw,) = worked(write, **COLUMN).flaws
    assert reason in flaw.reason


@pytest.mark.parametrize("right", [lambda G: 0, lambda G: 0 * G])
def test_a_beam_with_no_horizontal_load_is_sound(right):
    found = worked(lambda p, R, w, G, c, L: kit.support_reactions(p, right(G), G, G * c, L), **BEAM)
    assert [found[name] for name in ("A_x", "A_y", "B_y")] == pytest.approx([0, 8.75, 26.25])
    assert not found.flaws


def test_a_sheet_that_asks_for_signs_excepts_the_adopted_sections_stress():
    def write(p, M, W):
        kit.state_beam_signs(p)
        kit.adopt_ipe(p, W, M)

    found = worked(write, M=(30, "kN*m"), W=(200, "cm^3"))
    assert "σ as a magnitude" in " ".join(map(find_language("en").plain, found.paragraphs(["sigma"])[0]))


def test_a_cooled_bars_gap_is_not_drawn_negative():
    found = [kolokvijum.solve("axial.heated-bar", {"T_1": -20}, seed=seed)["gap"] for seed in range(8)]
    assert min(found) >= 0
