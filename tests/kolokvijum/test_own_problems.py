import json
import math
import re
import shutil
from pathlib import Path

import pytest
from PIL import Image

import kolokvijum
from kolokvijum import authoring
from tests.support.exams import HEAD, generate, grade, rows, run, write_exam
from tests.support.own_problems import lever
from tests.support.pdf import ENGINES, needs_pdflatex, needs_poppler, pdf_text

ROOT = Path(__file__).parents[2]
OWN = '[[problem]]\nfile = "lever.py"\n'
WINCH = r"""
from kolokvijum.authoring import *

ROPES = Table("Ужад", "Уже", {"F": Column("F", "kN")}, {"У-1": {"F": 2}, "У-2": {"F": 5}, "У-3": {"F": 20}})
MOTORS = Series("Снаге мотора", "kW", (1, 2.2, 4, 7.5, 15, 30))


@problem("витло", "Витло на косини", language="sr-Cyrl")
def winch(p):
    m = p.given("m", between(100, 900, step=10), "kg", "Маса терета")
    alpha = p.given("alpha", between(20, 60), "deg", "Нагиб")
    n = p.given("n", between(30, 90), "1/min", "Број обртаја")
    D = p.given("D", between(200, 400, step=10), "mm", "Пречник добоша")
    p.say(r"Терет {m} се вуче уз косину, {alpha}, при {n} и {D}; 100% без трења, $g = 9.81\,\mathrm{m/s^2}$.")
    p.figure("слике/витло.png")
    p.drawing("sketch", "Скица", "sketch.jpg")
    F = p.step("F", m * constant(9.81, "m/s^2", "g") * sin(alpha), "kN", "Сила у ужету", ask=1)
    p.step("rope", ROPES.first_with("F", F), "", "Усвојено уже", ask=1)
    P = p.step("P", F * pi * D * n, "kW", "Снага", ask=1)
    p.step("P_m", MOTORS.next_up(P), "kW", "Снага мотора", ask=1)
    p.mistake(F, m * constant(9.81, "m/s^2") * cos(alpha), "Косинус уместо синуса.")
"""
WINCH_EXAM = '[[problem]]\nfile = "winch.py"\npoints = 4\nset = { m = 600, alpha = 30, n = 60, D = 300 }\n'


def python_blocks(name):
    return re.findall(r"```python\n(.*?)```", (ROOT / "docs" / name).read_text(encoding="utf-8"), re.DOTALL)


def test_the_tutorial_shows_the_example_and_its_key_is_right(tmp_path):
    source = python_blocks("authoring.md")[0]
    assert source == (ROOT / "examples" / "parallel_key.py").read_text(encoding="utf-8")
    assert len(source.splitlines()) < 40
    (file := tmp_path / "key.py").write_text(source, encoding="utf-8")
    solved = kolokvijum.solve(file, {"P": 30, "n": 600, "d": 50, "h": 9, "p_allow": 100})
    assert solved["T"] == pytest.approx(30_000 / (20 * math.pi))
    assert solved["l_req"] == pytest.approx(4 * 477_465 / (50 * 9 * 100), rel=1e-5)
    assert solved["l"] == 45


def test_the_example_exam_passes_the_audit_and_generates(tmp_path):
    exam = ROOT / "examples" / "exam.toml"
    assert "no faults, no warnings" in run("check", exam, "--draws", 60, "--pdf", "none").stdout
    run("generate", exam, "--out", tmp_path, "--pdf", "none")
    assert len({row["variant"] for row in rows(tmp_path / "key.csv")}) == 10


def test_the_reference_names_every_public_name_and_its_example_passes_the_audit(tmp_path):
    pages = "".join(
        (ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("authoring.md", "drawing.md")
    )
    code = " ".join(re.findall(r"`([^`\n]+)`", pages))
    methods = [name for name in vars(authoring.Calculation) if not name.startswith("_")]
    assert not {*authoring.__all__, *methods} - set(re.findall(r"\w+", code))
    (cover,) = (block for block in python_blocks("authoring.md") if '@problem("cover"' in block)
    (file := tmp_path / "cover.py").write_text(cover, encoding="utf-8")
    run("check", file, "--draws", 20, "--pdf", "none")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('p.step("x", F + a, "N", "X")', "N and mm cannot be added"),
        ('p.step("x", F * a, "N", "X")', "the step's unit is N"),
        ('p.given("q", 3, "Njutn", "Q")', "not a known unit"),
        ('p.say("The {FF}.")', "Did you mean 'F'?"),
        ('p.step("M", F, "N", "X", ask=1)', "declared twice"),
        ('p.step("x", F +, "N", "X")', "SyntaxError"),
        ('p.step("x", math.sqrt(F), "N", "X")', "use sqrt"),
        ('p.step("x", a ^ 2, "mm^2", "X")', "** for a power"),
        ('p.step("x", 2 ^ (a / a), "", "X")', "** for a power"),
        ('p.given("q", "N", between(1, 5), "Q")', "must be a unit"),
        ('p.given("q", "5", "N", "Q")', "without quotes"),
        ('p.given("q", 2 * F, "N", "Q")', "A formula is a step"),
        ('p.step("x", F, "N")', "description"),
        ('p.step("x", F, "N", None)', "description"),
        ('p.step("x", F, "N", "Half of {F}")', "has the field {F}"),
        ('p.step("x", F, "N", "X", ask="yes")', "no weight"),
        ('p.step("x", F, "N", "X", symbol="$x$")', "no dollars"),
        ('p.step("x", F, "N", "X", symbol="x_1_2")', "comes twice"),
        ('p.step("x", F - 2 * F, "N", "X")', "signed=True"),
        ('p.step("x", R10.next_up(a), "cm", "X")', "the series is in mm"),
        ('p.step("x", round_up(a, to=0), "mm", "X")', "positive number"),
        ('Series("S", "mm", (20, 10))', "smallest first"),
        ('Table("T", "H", {"c": Column("c")}, {"A": {"d": 1}})', "has no 'c'"),
        (r'p.say(r"So $\frac{a$.")', "a { has no }"),
        ('p.say("So $50%$.")', r"% must be written \%"),
        (r'p.say("So $\tau$.")', r"the \t of \tau"),
        (r'p.say("So $\nu$.")', r"the \n of \nu"),
        ('p.say("So $x.")', "stray $"),
        (r'p.say(r"So \sigma.")', "outside maths"),
        ('p.say(f"So {F}.")', "Leave out the f"),
        ('p.say("So {q}.", q=[1])', "cannot be printed"),
        ('p.say("So.", shows=["F"])', "without quotes"),
        ('p.prefer("too small", F > 1)', "condition first"),
        ('p.mistake("M", F * a, "Wrong.")', "belongs to a step"),
        ('p.listing("T", ["a", "b"], lambda: [(1,)])', "does not fit its head"),
        ("sys.exit(0)", "may not exit"),
        ('p.figure("none.png")', "is missing"),
        ("p.figure(lambda: Drawing())", "drawing.scene()"),
    ],
)
def test_a_mistake_is_reported_with_its_file_and_line(tmp_path, line, message):
    lever(tmp_path, line)
    error = generate(tmp_path, OWN, status=1).stderr
    assert "lever.py, line 9: " in error
    assert message in error
    assert not (tmp_path / "print").exists()


@pytest.mark.parametrize(
    ("swap", "message"),
    [
        (('@problem("lever", "Lever")', ""), "lever.py: it defines 0 problems"),
        (('"Lever"', '"Lever", language="sr"'), "line 3: 'sr' is not a known language"),
        (("lever(p)", "lever()"), "a function of the calculation"),
    ],
)
def test_a_mistake_in_the_heading_is_reported(tmp_path, swap, message):
    assert message in run("solve", lever(tmp_path, swap=swap), status=1).stderr


def test_what_a_problem_prints_stays_out_of_the_json(tmp_path):
    result = run("solve", lever(tmp_path, 'print("so far")'), "--json")
    assert json.loads(result.stdout)["id"] == "lever"
    assert "so far" in result.stderr


def test_an_image_that_the_exam_could_not_keep_is_refused(tmp_path):
    Image.new("RGB", (9, 9)).save(tmp_path / "far.png")
    (tmp_path / "exam").mkdir()
    lever(tmp_path / "exam", 'p.figure("../far.png")')
    assert "outside the problem's folder" in generate(tmp_path / "exam", OWN, status=1).stderr


@pytest.mark.parametrize("unit", ["rpm", "1/min", "min^-1"])
def test_a_speed_counts_turns_as_in_the_textbook(tmp_path, unit):
    steps = ['p.step("omega", 2 * pi * n, "rad/s", "W")', 'p.step("n_2", n / 2, "rpm", "Half")']
    file = lever(tmp_path, f'n = p.given("n", 60, "{unit}", "N")', 'p.say("{n}")', *steps)
    solved = kolokvijum.solve(file, {"n": 600})
    assert (solved["omega"], solved["n_2"]) == pytest.approx((20 * math.pi, 300))
    assert "600 1/min" not in run("solve", file, "--set", "n=600").stdout  # on paper it reads as 6001/min


def winch_exam(folder):
    (folder / "слике").mkdir(parents=True)
    (folder / "winch.py").write_text(WINCH, encoding="utf-8")
    Image.new("RGB", (200, 80), "grey").save(folder / "слике" / "витло.png")
    Image.new("RGB", (100, 80), "black").save(folder / "sketch.jpg")
    return write_exam(folder, WINCH_EXAM, HEAD + 'language = "sr-Cyrl"\n')


@needs_poppler
@pytest.mark.parametrize("engine", ENGINES)
def test_a_problem_in_cyrillic_prints_with_its_tables(tmp_path, engine):
    run("generate", winch_exam(tmp_path / "work"), "--out", tmp_path / "print", "--pdf", engine)
    sheets, keys = (pdf_text(tmp_path / "print" / name) for name in ("sheets.pdf", "keys.pdf"))
    for words in ("Витло на косини", "100% без трења", "Ужад", "2,2; 4; 7,5"):
        assert words in sheets
    assert "600 kg" in keys.rpartition("sin")[0].rpartition("sin")[2]
    assert "2,943" in keys  # 600 kg · 9.81 m/s² · sin 30°


def test_a_moved_folder_is_graded_and_rekeyed_without_the_originals(tmp_path):
    home, moved = tmp_path / "home", tmp_path / "moved"
    run("generate", winch_exam(home / "work"), "--out", home / "print", "--pdf", "none")
    shutil.move(home / "print", moved / "print")
    shutil.rmtree(home)

    # With the cosine, F = 5.097 kN, and P = 5.097 kN · π · 0.3 m · 1/s = 4.804 kW.
    answers = {"1/2024": {"1a": "5,10", "1b": "У-3", "1c": "4,80 kW", "1d": "7,5"}}
    result, details = grade(moved, answers, options=["--pdf", "typst"])
    marks = [details["1/2024", label] for label in ("1a", "1b", "1c", "1d")]
    assert [mark["verdict"] for mark in marks] == ["wrong", *["follow-through"] * 3]
    assert "Косинус уместо синуса." in marks[0]["note"]
    assert "missing" not in result.stderr

    (copy,) = (moved / "print").rglob("winch.py")
    copy.write_text(WINCH.replace("sin(alpha)", "cos(alpha)"), encoding="utf-8")
    assert "2.943 kN -> 5.09743 kN" in run("rekey", moved / "print", "--pdf", "none").stdout
    assert {row["verdict"] for key, row in grade(moved, answers)[1].items() if key[0] == "1/2024"} == {
        "correct"
    }


@needs_pdflatex
@needs_poppler
def test_a_command_of_the_exams_preamble_still_prints_in_feedback_and_after_rekey(tmp_path):
    (tmp_path / "look").mkdir()
    (tmp_path / "look" / "preamble.tex").write_text(r"\newcommand{\Mine}{\mathrm{Mine}}", encoding="utf-8")
    file = lever(tmp_path, r'p.step("x", F / 2, "N", "Half", symbol=r"\Mine", ask=1)')
    generate(tmp_path, '[print]\ntemplates = "look"\n' + OWN)
    shutil.rmtree(tmp_path / "look")
    file.write_text(file.read_text(encoding="utf-8").replace("F / 2", "F / 4"), encoding="utf-8")
    run("rekey", tmp_path / "print", "--pdf", "latex")
    grade(tmp_path, {"1/2024": {"1b": "1"}}, options=["--pdf", "latex"])
    (feedback,) = (tmp_path / "print" / "results" / "feedback").glob("*.pdf")
    assert "Mine" in pdf_text(feedback)
    assert "Mine" in pdf_text(tmp_path / "print" / "keys.pdf")
