"""The beam splice, checked bolt by bolt and against the notes' parts list."""

from functools import cache

import pytest

from engine.errors import KolokvijumError
from engine.language.languages import find_language
from engine.language.mathtext import plain
from engine.problems.solution import Listing, Sentence
from engine.problems.working import line
from problem_bank import bank_problem
from problem_bank.tables import BOLT_LENGTHS, SECTIONS, STOCK_PLATES
from tests.support.bank import close, solved, variants
from tests.support.scenes import touching

NOTES = {
    "section": "HEA 300", "steel": "S235", "load_case": "I", "bolt_class": "8.8", "flange_bolt": "M27",
    "web_bolt": "M20", "N": 20, "V": 50, "M": 120, "eccentricity": False,
}  # fmt: skip


@cache
def drawn():
    return variants("splice.beam", 40)


def notes(pins=None, **changes):
    return bank_problem("splice.beam").solve(NOTES | changes, pins)


def scenes(solution):
    return [figure.content() for figure in (*solution.figures, *solution.drawings.values())]


def bill(solution):
    *_, listing = (entry for entry in solution.script if isinstance(entry, Listing))
    return listing.rows()


def web_bolt_forces(s, columns):
    """Each bolt's force in kN, as a complex number, for a rigid plate."""
    hole, rows = int(s["web_bolt"][1:]) + 1, s["m"]
    pitch, height = -(-3 * hole // 10) * 10, s["d"] - 4 * hole
    places = [
        complex(3 + 2 * hole + i * pitch, j * height / (rows - 1))
        for i in range(columns)
        for j in range(rows)
    ]
    centre = sum(places) / len(places)
    moment = 1000 * s["M_w"] + s["eccentricity"] * s["V"] * centre.real
    turn = moment / sum(abs(place - centre) ** 2 for place in places)
    return [complex(s["N_w"], s["V"]) / len(places) + 1j * turn * (place - centre) for place in places]


def test_the_closed_form_gives_the_largest_force_of_all_the_web_bolts():
    for s in drawn():
        assert close(s["R"], max(map(abs, web_bolt_forces(s, s["k"]))))


def test_the_web_holds_with_its_columns_and_fails_with_one_fewer():
    assert {s["k"] for s in drawn()} == {2, 3, 4}
    for s in drawn():
        capacity = min(s["F_v_w"], s["F_b_w"])
        assert s["R"] <= capacity
        assert s["k"] == 2 or max(map(abs, web_bolt_forces(s, s["k"] - 1))) > capacity


def test_the_key_shows_each_trial_of_the_web_group_before_it_adopts_a_count():
    for s in drawn():
        trials = next(entry for entry in s.script if isinstance(entry, Listing))
        assert [entry is trials for entry in s.script].index(True) < [
            getattr(entry, "name", "") for entry in s.script
        ].index("k")
        assert [row[0].value for row in trials.rows()] == list(range(2, s["k"] + 1))
        for k, *_, R in trials.rows():
            assert close(R.value, max(map(abs, web_bolt_forces(s, k.value))))


def test_no_count_of_web_columns_is_right_on_most_sheets():
    counts = [s["k"] for s in variants("splice.beam", 120)]
    assert max(map(counts.count, counts)) < len(counts) / 2


@pytest.mark.parametrize(
    ("asked", "rule"),
    [
        ("k_tau", "rough counts"),
        ("k_sigma", "rough counts"),
        ("workshop_drawing", "lines of holes"),
        ("assembly_drawing", "lines of holes"),
    ],
)
def test_a_rule_of_the_course_is_stated_on_the_sheets_that_need_it(asked, rule):
    def wording(part):
        return " ".join(
            find_language("en").plain(text) for texts in notes().paragraphs([part]) for text in texts
        )

    assert rule in wording(asked)
    assert rule not in wording("k")


def test_the_flanges_and_the_web_together_balance_the_load():
    for s in drawn():
        compressed = s["N"] - s["N_w"] - s["N_f"]
        assert close((s["N_f"] - compressed) * s["h"] / 2000 + s["M_w"], s["M"])


def test_the_flange_has_the_thinnest_plate_and_the_fewest_pairs_of_bolts_that_hold():
    for s in drawn():
        net_width = s["b"] + 10 - 2 * (int(s["flange_bolt"][1:]) + 1)
        enough = [t for t in STOCK_PLATES.sizes if 100 * s["N_f"] / (t * net_width) <= s["sigma_allow"]]
        assert s["t_p"] == min(t for t in enough if t >= s["t_f"])
        capacity = min(s["F_v_f"], s["F_b_f"])
        assert (s["n"] - 2) * capacity < s["N_f"] <= s["n"] * capacity


def test_each_bolt_is_the_shortest_whose_shank_spans_the_plates():
    def shank(length, diameter):
        return length - 2 * diameter - (6 if length <= 125 else 12 if length <= 200 else 25)

    for s in (*drawn(), notes({"t_p": 50}), notes({"t_p": 140})):
        for step, size, grip in (
            ("l_bolt_f", s["flange_bolt"], s["t_f"] + s["t_p"]),
            ("l_bolt_w", s["web_bolt"], s["t_w"] + 2 * s["t_wp"]),
        ):
            assert s[step] == min(l for l in BOLT_LENGTHS.sizes if shank(l, int(size[1:])) >= grip)


def test_doubling_the_loads_doubles_the_stresses_and_forces():
    once, twice = notes({"k": 2}), notes({"k": 2}, N=40, V=100, M=240)
    for name in ("sigma_max", "tau_max", "N_f", "n_req", "F_M", "R"):
        assert close(twice[name], 2 * once[name])


def test_the_bill_of_materials_matches_the_notes():
    rows = bill(notes())
    assert [row[2] for row in rows] == [2, 2, 2, 16, 16, 16, 16, 12, 12, 12, 12]
    assert [find_language("en").plain(row[3]) for row in rows[1:3]] == ["410 × 310 × 14", "314 × 208 × 10"]
    assert (rows[3][3], rows[7][3]) == ("M27 × 90", "M20 × 80")
    assert (rows[5][5], rows[9][5]) == ("ISO 7089", "DIN 7989")


def test_a_shank_that_stands_out_past_one_thick_washer_gets_two():
    # M20 × 100 has 54 mm of plain shank, which is 9.5 mm more than 18 + 8.5 + 18.
    washers = bill(notes({"t_wp": 18}))[9]
    assert (washers[2], washers[5]) == (24, "DIN 7989")


@pytest.mark.parametrize(
    ("section", "gauge"), [("HEA 300", 160), ("IPE 300", 80), ("IPE 360", 88), ("IPE 400", 97)]
)
def test_the_gauge_is_round_where_the_sections_range_allows(section, gauge):
    script = notes(section=section, flange_bolt="M16", web_bolt="M12", M=40).script
    assert [e.fields["gauge"] for e in script if isinstance(e, Sentence) and "gauge" in e.fields] == [gauge]


@pytest.mark.parametrize("pins", [{"m": 1}, {"m": 2}, {"m": 5}, {"k": 1}, {"k": 5}, {"m": 4, "k": 3}])
def test_a_students_rows_and_columns_carry_through_to_the_bolts_and_the_drawings(pins):
    s = notes(pins, eccentricity=True)
    assert close(s["F_V"], 50 / (s["m"] * s["k"]))
    assert s["l_wp"] == 174 + 140 * (s["k"] - 1)
    assert bill(s)[7][2] == 2 * s["m"] * s["k"]
    assert s["m"] == 1 or close(s["R"], max(map(abs, web_bolt_forces(s, s["k"]))))
    assert all(scene.width <= 170 for scene in scenes(s))


@pytest.mark.parametrize(
    ("changes", "cause", "given"),
    [
        ({"section": "IPE 200"}, "too narrow", "section"),
        ({"section": "IPE 300"}, "takes up to M16", "flange_bolt"),
        ({"section": "HEA 200"}, "too shallow for two rows", "web_bolt"),
        ({"M": 5000}, "Stock plate", "M"),
        ({"V": 100_000}, "no value of 'k'", "V"),
        ({"M": 0, "N": 0}, "carry nothing", "N"),
    ],
)
def test_impossible_givens_are_refused_by_name(changes, cause, given):
    with pytest.raises(KolokvijumError, match=cause) as refusal:
        solved("splice.beam", **(NOTES | changes))
    assert given in refusal.value.cure


def test_a_web_moment_above_the_whole_moment_still_carries_through_to_the_web_bolts():
    assert close(notes({"M_w": 150, "k": 2})["F_M"] / 150, notes()["F_M"] / notes()["M_w"])


def test_the_key_says_so_when_the_beam_itself_is_overstressed():
    remarks = [entry.source for entry in notes(M=250).script if isinstance(entry, Sentence)]
    assert any("overstressed" in remark for remark in remarks)


def test_a_plates_mass_is_worked_with_the_density_in_its_usual_unit():
    assert "7850 kg/m³" in plain(" ".join(line(notes().steps["mass_p"]).maths))


def test_the_sheet_tells_every_given_and_its_figure_ignores_the_design():
    assert notes().printed() >= NOTES.keys()
    heavy = notes(flange_bolt="M20", web_bolt="M12", M=160, V=180)
    assert heavy.figures[0].content() == notes().figures[0].content()


def test_draws_keep_to_what_an_engineer_would_build():
    for s in drawn():
        assert 0.4 <= s["sigma_max"] / s["sigma_allow"] <= 0.95
        assert s["m"] >= 2 and s["n"] <= 12 and s["k"] <= 4
        assert s["web_bolt"] < s["flange_bolt"] <= SECTIONS.rows[s["section"]]["max_bolt"]


def test_no_label_touches_anything_and_every_drawing_fits_the_page():
    extremes = (
        notes(N=0, V=0, M=1),
        notes(M=0),
        notes(section="HEB 1000", M=2200, V=1500, web_bolt="M12"),
        notes(section="IPE 220", flange_bolt="M12", web_bolt="M12", M=20),
        notes(section="HEA 160", flange_bolt="M16", web_bolt="M12", M=20),
    )
    for s in (*drawn()[:8], *extremes):
        for scene in scenes(s):
            assert touching(scene) == []
            assert scene.width <= 170 and scene.height <= 200
