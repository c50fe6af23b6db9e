"""What students write beside an answer: directions, verdicts in words, millions and the things counted."""

from dataclasses import replace
from decimal import Decimal

import pytest

from engine.errors import AuthorError
from engine.problems.calculation import Calculation
from grader.reading import read_answer
from grader.submission import Name, Number, Unreadable
from tests.support.records import part


def meaning(typed, asked, **fields):
    """The value that is read, or None if the cell goes to review."""
    reading = read_answer(typed, replace(asked, **fields), ",")
    assert isinstance(reading, Name | Number | Unreadable)
    return getattr(reading, "value", None)


@pytest.mark.parametrize(
    ("positive", "typed", "value"),
    [
        *(
            ("up", text, 12)
            for text in ("12 kN ↑", "12↑", "↑ 12", "12 (up)", "R = 12 kN naviše", "12 на горе")
        ),
        *(("up", text, -12) for text in ("12 kN ↓", "-12 ↓", "12000 N, downwards", "12 kN (dolje)")),
        *(("down", "12 ↓", 12), ("down", "12 up", -12), ("right", "12 kN →", 12), ("right", "12 ->", 12)),
        *(("right", "12 to the left", -12), ("right", "12 kN ulijevo", -12), ("up", "12 kN", 12)),
        *(("up", "-12 ↑", None), ("up", "+12 ↓", None), ("up", "12 →", None), ("", "12 ↓", None)),
        *(("up", "12 kN према горе", 12), ("up", "12 ka dole", -12), ("right", "12 у десно", 12)),
        *(("right", "→ 12", None), ("up", "12 ↑↓", None)),
    ],
)
def test_a_direction_stands_for_the_sign_only_along_the_positive_line(positive, typed, value):
    assert meaning(typed, part(unit="kN"), positive=positive) == value


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        *(("28° ccw", 28), ("28° ↻", -28), ("28 counter-clockwise", 28)),
        *(("28° u smeru kazaljke na satu", -28), ("28 (у смјеру кретања казаљке)", -28)),
        *(("28°, suprotno smjeru kazaljke na satu.", 28), ("28 супротно од казаљке", 28)),
        *(("28° u smeru suprotnom od kazaljke na satu", 28), ("28 u suprotnom smeru od kazaljke", 28)),
        *(("-28 suprotno kazaljci", None), ("28 ne u smeru kazaljke", None), ("28 u smeru x", None)),
        ("28 suprotno u smeru kazaljke", None),
    ],
)
def test_an_angle_may_say_which_way_it_turns(typed, value):
    assert meaning(typed, part(unit="deg"), positive="anticlockwise") == value


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        *(("28 kNm hogging", -28), ("28 (sagging)", 28), ("-28 sagging", None), ("28 ↻", None)),
        *(("28 kNm, zateže gornja vlakna", -28), ("28 (затеже доњу страну)", 28)),
        *(("-28 zateže donja vlakna", None), ("28 ne zateže donja vlakna", None)),
    ],
)
def test_a_bending_moment_may_say_which_way_it_bends(typed, value):
    assert meaning(typed, part(unit="kN*m"), positive="sagging") == value


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        *((text, 140) for text in ("140 MPa (Tetmajer)", "140 по Ојлеру", "140 ✓", "140 MPa, OK")),
        *((text, 140) for text in ("140 MPa < 170 MPa", "σ = 140 ≤ σ_dop = 170 → zadovoljava", "140 < σ_a")),
        *((text, 140) for text in ("140 (<170)", "140 MPa at x = 3,87 m", "140 (x0 = 3,87 m)", "140<=170 ✓")),
        ("140 MPa (C) < 170", -140),
        *((text, None) for text in ("130 < σ < 150", "< 170", "140 -> 170", "140 => 170", "140 (maybe)")),
        *((text, None) for text in ("140 < 170 or 180", "140 or 150 < 170", "140 at x = 3 or 150", "OK")),
        *((text, None) for text in ("140 (Euler), 150 (Tetmajer)", "140 kN < 170 kN")),
    ],
)
def test_a_remark_after_a_result_changes_nothing(typed, value):
    assert meaning(typed, part(unit="MPa")) == value


def test_either_side_of_a_comparison_may_be_the_result():
    reading = read_answer("2,5 < 4,79", part(unit=""), ",")
    assert [way.value for way in reading.ways()] == [Decimal("2.5"), Decimal("4.79")]


@pytest.mark.parametrize(("typed", "value"), [("1 point", 1), ("1 бод", 1), ("1p", 1), ("1 kN", None)])
def test_points_may_be_called_so(typed, value):
    assert meaning(typed, part(kind="method", unit="")) == value


def test_an_unknown_direction_is_refused():
    p = Calculation()
    with pytest.raises(AuthorError, match="Did you mean 'up'"):
        p.step("R", 2 * p.given("F", 1, "N", "Force"), "N", "Reaction", positive="upp")


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        *((text, "yes") for text in ("(da)", "da jeste", "da ✓", "2.6 > 2.5, so yes", "safe", "Задовољава")),
        *((text, "no") for text in ("S=1,84<2,5 → ne", "ne S<2,5", "No - unsafe", "not safe", "unsafe")),
        *((text, "no") for text in ("ne zadovoljava", "Nije sigurno.", "nije postignuta", "n", "N.")),
        *(
            (text, None)
            for text in ("n.a.", "no-idea", "ne (?)", "no, I don't know", "yes, probably", "safe?")
        ),
        *((text, None) for text in ("not sure", "nisam siguran", "1.8 < 2.5", "no 1.8 < 2.5, yes")),
        *(("no, it is safe", None), ("yes, unsafe", None), ("ne, zadovoljava", None)),
        *(("S = 3.68 > 2.5 yes", "yes"), ("No, not safe", "no"), ("1.8 < 2.5 N", None)),
    ],
)
def test_a_verdict_is_read_where_it_is_plain(typed, value):
    asked = part(kind="yes-no", unit="", choices=("yes", "no"))
    for question in ("Is the required safety reached?", "Да ли је постигнута захтевана сигурност?"):
        assert meaning(typed, asked, description=question) == value


@pytest.mark.parametrize(
    "question", ["Does it buckle?", "Is it not safe?", "Is the load above the safe one?", "Is it unsafe?"]
)
def test_safe_is_no_answer_to_a_question_that_may_ask_the_opposite(question):
    assert meaning("safe", part(kind="yes-no", unit="", choices=("yes", "no")), description=question) is None


@pytest.mark.parametrize(
    "typed", ["3101", "3101 miliona obrtaja", "3101 million", "3101 Mrev", "3101·10^6", "3,101e9 revolutions"]
)
def test_a_life_in_millions_may_be_written_in_full_or_with_the_word(typed):
    for words in ("Rating life in millions of revolutions", "Називни век у милионима обртаја"):
        assert meaning(typed, part(unit=""), description=words) == 3101


def test_millions_and_things_are_not_read_into_other_plain_numbers():
    assert meaning("3101·10^6", part(unit="")) == 3_101_000_000
    assert meaning("3101 million", part(unit="")) is None
    assert meaning("2 coils", part(unit=""), description="Safety factor") is None


def test_a_count_may_name_its_things_before_and_after_rounding():
    assert meaning("2,66 zavojaka", part(unit=""), description="Required number of coils") == Decimal("2.66")
    assert meaning("3 завојка", part(kind="exact", unit="")) == 3


@pytest.mark.parametrize("typed", ["zero", "нула", "0 kN (zero-force member)", "0, nulti štap"])
def test_a_zero_may_be_said_in_words(typed):
    assert meaning(typed, part(unit="kN")) == 0


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        *(
            (text, "IPE 240")
            for text in ("profil IPE 240", "IPE240.", "IPE 240 (W=324)", "IPE 240, Wy = 324 cm³")
        ),
        *((text, None) for text in ("IPE 240 (IPE 220)", "IPE 240, 220", "IPE 240, IPE = 220 or so")),
    ],
)
def test_a_section_is_found_among_words_that_change_nothing(typed, value):
    assert meaning(typed, part(kind="name", unit="", choices=("IPE 220", "IPE 240"))) == value
