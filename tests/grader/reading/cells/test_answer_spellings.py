import math
from decimal import Decimal

import pytest

from grader.reading import read_answer
from grader.submission import Name, Number, Unreadable
from tests.support.exams import grade, run
from tests.support.records import THREADS, part

SPELLINGS = [
    ("h", 171800, ["171800 hours", "171800 hrs", "171800 sati", "171800 часова", "171800 radnih sati"]),
    ("h", 2.5, ["2 h 30 min", "150 minutes", "150 минута", "9000 sekundi"]),
    ("kip*ft", 2, ["2000 lb·ft", "2000 ft-lbs", "2000 ftlb", "2 k-ft", "24 in.-kips", "2000 foot-pounds"]),
    ("in^2", 144, ["144 sq in", "144 sq. in.", "144 in.²", "144 square inches", "1 sq ft", "144 sqin"]),
    ("in", 66, ['66"', "66''", "66″", "5.5'", "5'6\"", "5'-6\"", "5 ft 6 in", "66 inča", "5.5 feet"]),
    ("in", 1.625, ['1 5/8"', "1-5/8 in.", "1⅝”"]),
    ("ksi", 20, ["20000 psi", "20000 lb/in²", "20000 pounds per square inch", "20 kips/sq in"]),
    ("rad", 0.00025, ["250 µrad", "250 μrad", "250 urad", "250 mikroradijana"]),
    ("", 0.00025, ["250 µε", "250 microstrain", "0.025 procenata", "0.25 mm/m"]),
    ("mm^2", 48, ["48 квадратних милиметара", "48 milimetara kvadratnih", "48 millimetres squared"]),
    ("N*m", 500, ["500 njutnmetara", "500 њутн метара", "0.5 kilonewton-metres", "500 nm"]),
    ("MPa", 215, ["215 megapaskala", "215 njutna po kvadratnom milimetru", "215 mPa"]),
    ("kW", 7.5, ["7500 vati", "7.5 киловата", "7500 watts"]),
    ("kg", 0.45359237, ["1 lb", "1 pound"]),
    ("N", 12500, ["F [kN] = 12.5", "F (kN): 12.5", "F [kN] = 12500 N", "F(x) = 12500", "12.5 kN (T)"]),
    ("N*m/rad", 5, ["5 Nm"]),
    ("1/min", 480, ["8 Hz", "8 rev/s", "8 1/s", "480 obrtaja u minuti", "480 о/мин"]),
    ("rpm", 480, ["480 r.p.m.", "480/min"]),
    ("rad/s", 16 * math.pi, ["8 Hz", "480 rpm", "480 1/min", "480 min⁻¹", "480 obr./min", "50.2654825 1/s"]),
    ("Hz", 8, ["480 rpm", "50.2654825 rad/s", "8 cycles per second", "8 herca"]),
    ("K", 40, ["40°", "40 °C", "40℃", "40 °С", "40 stepeni", "40 degrees Celsius", "40 kelvina", "72 °F"]),
    ("degC", 40, ["40°", "40 C", "40 степени Целзијуса", "313.15 K"]),
    ("deg", 1.5, ["90'", "1.5 o", "1.5 степени"]),
    ("kN", -66.86, ["66.86 (C)", "66.86 kN C", "-66.86 (c)", "66.86 kN, pritisak", "66.86 кН (П)"]),
    ("MPa", -100.7, ["100.7 MPa (compression)", "100.7 in compression", "притисак 100.7 MPa"]),
]  # fmt: skip


@pytest.mark.parametrize(("unit", "value", "texts"), SPELLINGS)
def test_ordinary_spellings_are_read(unit, value, texts):
    for text in texts:
        reading = read_answer(text, part(unit=unit), ".")
        assert isinstance(reading, Number), text
        assert float(reading.value) == pytest.approx(value), text


def test_a_size_in_another_unit_is_exact():
    feet, inches = part(kind="exact", unit="ft"), part(kind="exact", unit="in")
    assert {read_answer(text, feet, ".").value for text in ('18"', "1' 6\"")} == {Decimal("1.5")}
    assert read_answer("38.1 mm", inches, ".").value == Decimal("1.5")


@pytest.mark.parametrize(
    ("text", "unit", "other"),
    [
        ("8 1/s", "rad/s", 16 * math.pi),
        ("6.2831853 1/s", "rpm", 60),
        ("50 rad/s", "1/s", 50),
        ("40 °C", "K", 313.15),
        ("85 %", "", 85),
        ("50 mN", "N", 0.05),
        ("- 12", "N", 12),
        ("45447", "mm", 4.6),
    ],
)
def test_a_cell_that_may_mean_two_things_keeps_both(text, unit, other):
    others = read_answer(text, part(unit=unit), ".").others
    assert pytest.approx(other) in [float(each.value) for each in others]


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        *(("-5 (T)", "kN"), ("+5 (C)", "kN"), ("5 (T) (C)", "kN"), ("5 (C)", "N*m"), ("5 not tension", "kN")),
        *(("5 ft 14 in", "in"), ("5 m 6 in", "in"), ("104 °F", "degC"), ("1/2e3", ""), ("12.5M", "N")),
        ("5 Nm", "N*m/deg"),
    ],
)
def test_a_contradiction_or_a_doubt_is_not_guessed_at(text, unit):
    assert isinstance(read_answer(text, part(unit=unit), "."), Unreadable)


def test_a_name_may_leave_out_its_family_and_add_zeros():
    sections, ratios = (part(kind="name", choices=each) for each in (("IPE 80", "IPE 200"), ("1.5", "2")))
    assert {read_answer(text, sections, ".") for text in ("200", "IPE-200", "ИПЕ 200")} == {Name("IPE 200")}
    assert [read_answer(text, ratios, ".") for text in ("1,50", "2.0")] == [Name("1.5"), Name("2")]
    assert isinstance(read_answer("M10x4", part(kind="name", choices=THREADS), "."), Unreadable)


PROBLEM = """
from kolokvijum.authoring import pi, problem, sin

@problem("drive", "Drive")
def drive(p):
    n, L = p.given("n", 480, "1/min", "Speed"), p.given("L", 9e7, "", "Life in turns")
    P, e = p.given("P", 41, "kip", "Load"), p.given("e", 7, "in", "Arm")
    phi = p.given("phi", 20, "deg", "Slope")
    p.say("{n}, {L}, {P}, {e}, {phi}.")
    p.step("omega", 2 * pi * n, "rad/s", "Angular speed", ask=1)
    p.step("L_h", L / n, "h", "Life", ask=1)
    p.step("M", P * e, "kip*ft", "Moment", ask=1)
    p.step("S", -P * sin(phi), "kip", "Force in the strut", ask=1, signed=True)
    p.step("Q", P * sin(phi), "kip", "Its magnitude", ask=1)
"""
# 1a 50.265 rad/s, 1b 3125 h, 1c 23.917 kip·ft, 1d −14.023 kip, 1e 14.023 kip.
MARKS = [
    ("1a", "8 Hz", "correct", ""),
    ("1a", "50.27 Hz", "wrong", "radians for turns"),
    ("1a", "8 1/s", "review", "may mean"),
    ("1a", "480", "wrong", "in rpm, not in rad/s"),
    ("1b", "187500", "wrong", "in min, not in h"),
    ("1b", "6250", "wrong", "doubling"),
    ("1c", "287", "wrong", "in kip·in, not in kip·ft"),
    ("1c", "47.83", "wrong", "doubling the result"),
    ("1d", "14.02 (C)", "correct", ""),
    ("1d", "14.02 (T)", "wrong", "sign"),
    ("1d", "-14.02 zatezanje", "review", "disagree"),
    ("1e", "14.02 kips (compression)", "correct", ""),
    ("1e", "37.43", "wrong", "for radians"),
]


def test_speeds_senses_and_mixed_up_units_are_marked_and_named(tmp_path):
    (tmp_path / "drive.py").write_text(PROBLEM, encoding="utf-8")
    students = [f"{number}/2024" for number in range(1, len(MARKS) + 1)]
    (tmp_path / "class.csv").write_text("\n".join(["id,name", *(f"{each},Made Up" for each in students)]))
    exam = 'title = "T"\nseed = 1\nstudents = "class.csv"\n[[problem]]\nfile = "drive.py"\npoints = 5\n'
    (tmp_path / "exam.toml").write_text(exam)
    run("generate", tmp_path / "exam.toml", "--out", tmp_path / "print", "--pdf", "none")
    answers = {student: {label: text} for student, (label, text, _, _) in zip(students, MARKS, strict=True)}
    details = grade(tmp_path, answers)[1]
    for student, (label, text, verdict, note) in zip(students, MARKS, strict=True):
        assert details[student, label]["verdict"] == verdict, text
        assert note in details[student, label]["note"], text
