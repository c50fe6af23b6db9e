from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.formulas import units
from engine.language.languages import find_language
from grader.reading import read_answer
from grader.submission import Blank, Name, Number, Unreadable, WrongKind
from tests.support.records import CLASSES, THREADS, part

FORCE = part()
THREAD = part(kind="name", unit="", choices=THREADS)
CLASS = part(kind="name", unit="", choices=CLASSES)
STEEL = part(kind="name", unit="", choices=("S235", "S355", "IPE 200", "не"))
PARTS = (FORCE, THREAD, CLASS, STEEL, part(unit=""), part(kind="exact", unit=""), part(kind="drawing"))
SEEDED = settings(derandomize=True, max_examples=400, deadline=None)


@pytest.mark.parametrize(
    "text",
    [
        *("12500", "12 500", "12'500", "12\u202f500,0", "12.500,00", "12,500.0", "12500.", "+12500"),
        *("1.25e4", "1,250E+04", "1,25·10^4", "1.25x10^4", "1,25×10⁴", "1.25*10**4", "125 х 10^(2)"),
        *("=12500", "≈ 12500", "'12500", "F_p = 12500", "Fp: 12500", "F_p ≥ 12500", "F = F_b/z = 12500 N"),
        *(
            "25000/2",
            "12,5 kN",
            "12.5KN",
            "12,5 кН",
            "12.5 [kN]",
            "1250 daN",
            "12500 N (12.5 kN)",
            "oko 12500",
            "$12500$",
            '"12500"',
            "12500 N;",
            "(25000/2) N",
            "12500x10^0",
        ),
    ],
)
def test_a_force_reads_the_same_however_it_is_typed(text):
    assert [read_answer(text, FORCE, mark).value for mark in ".,"] == [12500, 12500]


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("0,4825 cm2", "mm^2", "48.25"),
        ("21.5 kN/cm²", "MPa", "215"),
        ("215 mpa", "MPa", "215"),
        ("215 Н/мм2", "MPa", "215"),
        ("215 N mm⁻²", "MPa", "215"),
        ("500 nm", "N*m", "500"),
        ("50 kNcm", "N*m", "500"),
        ("0.5 kN·m", "N*mm", "500000"),
        ("1450 1/min", "1/min", "1450"),
        ("1450 min-1", "1/min", "1450"),
        ("1450 o/min", "1/min", "1450"),
        ("1450 rpm", "1/min", "1450"),
        ("1450 1/min", "rpm", "1450"),
        ("7500 W", "kW", "7.5"),
        ("1,2 t", "kg", "1200"),
        ("0.02 mm", "µm", "20"),
        ("3 kN/m", "N/mm", "3"),
        ("25000 mm⁴", "cm^4", "2.5"),
        ("3 hp", "hp", "3"),
        ("1°30'", "deg", "1.5"),
        ("−2 1/2", "", "-2.5"),
        ("-(5/2)", "", "-2.5"),
        ("k = (-2,5)", "", "-2.5"),
        ("1,5⁰", "deg", "1.5"),
        ("–5/2 ≈ –2,5", "", "-2.5"),
    ],
)
def test_units_convert_exactly(text, unit, value):
    assert read_answer(text, part(unit=unit), ".").value == Decimal(value)


def test_a_trailing_minus_is_not_dropped():
    assert isinstance(read_answer("2.5-", part(unit=""), "."), Unreadable)


def test_degrees_convert_to_radians():
    assert float(read_answer("-90°", part(unit="rad"), ".").value) == pytest.approx(-1.5707963268)


@pytest.mark.parametrize(("text", "unit"), [("5 mm", "N"), ("5 kg", "N"), ("5 rad", ""), ("5 N/mm", "MPa")])
def test_a_unit_of_another_dimension_is_the_wrong_kind(text, unit):
    assert isinstance(read_answer(text, part(unit=unit), "."), WrongKind)


@pytest.mark.parametrize(
    "text",
    [
        *("12 or 13", "12 13", "12, 13", "12; 13", "12-13", "x = 12 or x = 13", "12 (13)", "12 = 15", ">12"),
        *("5 zz", "5 Nn", "12.5k", "=2*3", "nan", "inf", "1/0", "1,2,3", "1e999999999", "10^99999999", "١٢"),
        *("__import__('os')", "#NAME?", "(12)", "25-Mar", "1" * 201),
    ],
)
def test_a_doubtful_cell_is_unreadable(text):
    assert isinstance(read_answer(text, FORCE, "."), Unreadable)


@pytest.mark.parametrize("text", ["", " ", "-", "–", "/", "?", "'-"])
def test_signs_for_no_answer_are_blank(text):
    assert {read_answer(text, asked, ".") for asked in PARTS} == {Blank()}


def test_three_digits_after_one_mark_have_two_readings():
    fourteen, thousands = (Decimal("14.583"), Decimal("0.0005")), (Decimal(14583), Decimal("0.5"))
    assert read_answer("14.583", FORCE, ".") == Number(*fourteen, (Number(*thousands),))
    assert read_answer("14.583", FORCE, ",") == Number(*thousands, (Number(*fourteen),))
    assert [read_answer(text, FORCE, ",").others for text in ("0.583", "1458.333", "1.458e4")] == [()] * 3


@pytest.mark.parametrize(
    ("text", "spread"), [("35.0", "0.05"), ("3.5e3", "50"), ("1,25 kN", "5"), ("7/2", "0")]
)
def test_the_spread_is_half_a_unit_of_the_last_digit(text, spread):
    assert read_answer(text, FORCE, ".").spread == Decimal(spread)


@pytest.mark.parametrize(
    ("unit", "texts"),
    [("mm", ["Ø18", "⌀ 18 mm", "fi18", "d = 1,8 cm"]), ("", ["18 kom", "18 ком.", "18 bolts"])],
)
def test_sizes_and_counts_may_say_what_they_are(unit, texts):
    assert {read_answer(text, part(kind="exact", unit=unit), ".").value for text in texts} == {18}


@pytest.mark.parametrize(
    ("asked", "name", "texts"),
    [
        (THREAD, "M12", ["m12", "M 12", "М12", "12", "M12x1.75", "M12 × 1,75", "M12x50", "Ø12", "d = M12"]),
        (THREAD, "M4.5", ["M4,5", "04-May"]),
        (THREAD, "M7", ["m7"]),
        (THREAD, "M12x1.25", ["M12x1,25"]),
        (CLASS, "10.9", ["10,9", "klasa 10.9", "10.sep", "10.09.", "10.9.2026", "2026-10-09"]),
        (CLASS, "7.7", ["7,7"]),
        (STEEL, "S235", ["s 235", "С235"]),
        (STEEL, "IPE 200", ["ipe200"]),
        (STEEL, "не", ["NE"]),
        (STEEL, "S275", ["S275"]),
    ],
)
def test_names_are_spelt_as_in_the_choices(asked, name, texts):
    assert {read_answer(text, asked, ".") for text in texts} == {Name(name)}


@pytest.mark.parametrize(
    ("asked", "text"), [(THREAD, "M10 or M12"), (CLASS, "88"), (CLASS, "2026-03-03"), (STEEL, "mild steel")]
)
def test_a_doubtful_name_is_unreadable(asked, text):
    assert isinstance(read_answer(text, asked, "."), Unreadable)


def test_a_drawing_takes_points_up_to_its_worth_as_printed():
    drawing = part(kind="drawing", points=Fraction(25, 3))
    readable = [
        isinstance(read_answer(text, drawing, "."), Number) for text in ("0", "2,5", "8.34", "8.4", "-1")
    ]
    assert readable == [True, True, True, False, False]


def test_typed_text_never_reaches_pint(monkeypatch):
    seen, normalised = [], units._normalised
    monkeypatch.setattr(units, "_normalised", lambda text: seen.append(text) or normalised(text))
    for text in ("5 furlong", "5 kN*furlong", "5 furlong/mm^2"):
        assert isinstance(read_answer(text, part(unit="lbf/ft"), "."), Unreadable)
    assert seen
    assert not any("furlong" in text for text in seen)


TOKENS = [*"0123456789.,' -+/*^()=≈eExM°²⁻½Ø:", "10", "000", "kN", "mm", "rad", "jun", " or ", "999999"]


@SEEDED
@given(st.text(max_size=220) | st.lists(st.sampled_from(TOKENS), max_size=12).map("".join))
def test_any_text_gives_a_reading(text):
    for asked in PARTS:
        reading = read_answer(text, asked, ",")
        assert isinstance(reading, Blank | Unreadable | WrongKind | Number | Name)
        if isinstance(reading, Number):
            assert abs(reading.value) < Decimal("1e200")
        if isinstance(reading, Unreadable):
            assert find_language("en").plain(reading.reason).endswith(".")


@SEEDED
@given(
    number=st.decimals(-(10**9), 10**9, places=5).map(Decimal.normalize),
    mark=st.sampled_from(".,"),
    group=st.sampled_from(["", " ", "\u00a0", "\u2009", "'", "’", "other"]),
    minus=st.sampled_from("-−–"),
    power=st.sampled_from([("", 0), ("e3", 3), ("E-02", -2), ("·10^4", 4), (" x 10^-3", -3), ("×10⁵", 5)]),
    prefix=st.sampled_from(["", "=", "≈ ", "F_p = ", "'"]),
    unit=st.sampled_from([("", 0), (" N", 0), ("kN", 3), (" кН", 3), (" MN", 6)]),
)
def test_any_number_in_any_style_reads_back_as_itself(number, mark, group, minus, power, prefix, unit):
    group = "" if power[1] else {".": ",", ",": "."}[mark] if group == "other" else group
    digits = f"{number:,f}".translate(str.maketrans({",": group, ".": mark, "-": minus}))
    reading = read_answer(prefix + digits + power[0] + unit[0], FORCE, mark)
    assert reading.value == number.scaleb(power[1] + unit[1])
