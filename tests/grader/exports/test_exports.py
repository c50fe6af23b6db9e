import base64
import html
import json
import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from engine.language.languages import find_language
from grader.exports.moodle_xml import answer_field, weights
from tests.support.exams import FIXED, HEAD, OWN, USES_OWN, contents, generate, grade, rows, run
from tests.support.records import part

ROSTER = (
    "id,name,email\n17/2024,Mila Primer,mila@example.org\n2/2024,=1+1,\n"
    "3/2024,Ana Odsutna,ana@example.org\n4/2024,Ivo Nejasan,ivo@example.org\n"
)
# Each part of FIXED is worth 2 of its 16 points.
ANSWERS = {"17/2024": {"1a": "1000", "1b": "14583"}, "2/2024": {"1a": "7"}, "4/2024": {"1a": "1000 or 2000"}}
ENGLISH = find_language("en")
FIELD = re.compile(r"\{(\d*):([A-Z]+):([^}]*)\}")


def export(folder, to, *options, status=0):
    return run("export", folder / "print", "--to", to, *options, status=status)


def questions(folder, kind="cloze"):
    export(folder, "moodle-xml")
    return ElementTree.parse(folder / "print/export/moodle-questions.xml").findall(
        f"question[@type='{kind}']"
    )


def fields(question):
    return FIELD.findall(question.findtext("questiontext/text"))


@pytest.fixture
def graded(tmp_path):
    generate(tmp_path, FIXED, roster=ROSTER)
    grade(tmp_path, ANSWERS)
    return tmp_path


def test_moodle_gets_settled_totals_and_nothing_for_the_absent_or_unsettled(graded):
    result = export(graded, "moodle-grades")
    file = graded / "print" / "export" / "moodle-grades.csv"
    assert rows(file) == [
        {
            "ID number": "17/2024",
            "Full name": "Mila Primer",
            "Email address": "mila@example.org",
            "Trial": "4",
        },
        {"ID number": "2/2024", "Full name": "'=1+1", "Email address": "", "Trial": "0"},
    ]
    assert str(file) in result.stdout
    assert "under review: 4/2024" in result.stderr


def test_canvas_gets_the_rosters_id_as_the_sis_id_and_never_as_its_own(graded):
    export(graded, "canvas-grades")
    assert (graded / "print/export/canvas-grades.csv").read_text("utf-8-sig").splitlines() == [
        "Student,ID,SIS User ID,SIS Login ID,Section,Trial",
        "Points Possible,,,,,16",
        "Mila Primer,,17/2024,mila@example.org,,4",
        "'=1+1,,2/2024,,,0",
    ]


@pytest.mark.parametrize(
    ("title", "heading"),
    [
        ("Resit (2027)", "Resit [2027]"),
        ("Final Grade", "Final grade"),
        ("ID", "id"),
        ("@SUM(A1)", "'@SUM(A1)"),
    ],
)
def test_a_title_that_canvas_or_excel_would_misread_stays_a_title(tmp_path, title, heading):
    generate(tmp_path, FIXED, HEAD.replace("Trial", title), ROSTER)
    grade(tmp_path, ANSWERS)
    export(tmp_path, "canvas-grades")
    assert list(rows(tmp_path / "print/export/canvas-grades.csv")[0])[-1] == heading


def test_a_gradebook_needs_a_grading_and_finds_one_elsewhere(graded):
    (graded / "print" / "results").rename(graded / "marks")
    assert "scores.csv: there are no scores" in export(graded, "moodle-grades", status=1).stderr
    assert not (graded / "print" / "export").exists()
    export(graded, "moodle-grades", "--results", graded / "marks", "--out", graded / "за Мудл" / "a.csv")
    assert len(rows(graded / "за Мудл" / "a.csv")) == 2


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (",", ";", "no longer as `grade` wrote it"),
        ("graded,4,", "graded,=4,", "row 2: its status or total"),
        ("2/2024", "Feb-24", "row 3: 'Feb-24' is not the id"),
        (",16,", ",20,", "not the scores of this exam"),
        ("graded", "review", "every student is absent or under review"),
    ],
)
def test_unusable_scores_are_refused_and_the_last_export_stays(graded, old, new, cause):
    export(graded, "canvas-grades")
    scores = graded / "print/results/scores.csv"
    scores.write_text(scores.read_text("utf-8").replace(old, new), "utf-8")
    before = contents(graded)
    assert cause in export(graded, "canvas-grades", status=1).stderr
    assert contents(graded) == before


@pytest.mark.parametrize("name", ["exam.json", "answers.csv", "results/scores.csv", "results"])
def test_an_export_never_replaces_the_exams_own_files(graded, name):
    before = contents(graded)
    export(graded, "moodle-grades", "--out", graded / "print" / name, status=1)
    assert contents(graded) == before


def test_each_problem_is_a_category_with_a_question_for_each_sheet_and_no_names(tmp_path):
    generate(tmp_path, FIXED, HEAD.replace("Trial", "Trial 1/2") + "variants = 1\n", ROSTER)
    paths = [each.findtext("category/text") for each in questions(tmp_path, "category")]
    assert [path.split(". ")[0] for path in paths] == [
        f"$course$/top/Trial 1//2/Problem {n}" for n in (1, 2, 3)
    ]
    assert len({each.findtext("name/text") for each in questions(tmp_path)}) == 3 * 5
    text = (tmp_path / "print/export/moodle-questions.xml").read_text("utf-8")
    assert not re.search("Mila|Primer|17/2024|example.org", text)


def test_fields_hold_the_published_keys_with_two_percent_of_room(tmp_path):
    generate(tmp_path, FIXED, 'title = "T"\nseed = 1\nvariants = 1\nlanguage = "sr-Latn"\n')
    bolt, _, shaft = questions(tmp_path)
    *numbers, thread = fields(bolt)
    keys = (1000, 14583.33, 37.977, -37 / 6, -0.0232119)
    for (weight, kind, answer), key in zip(numbers + fields(shaft), keys, strict=True):
        value, margin = map(float, answer.removeprefix("=").split(":"))
        assert (weight, kind) == ("2", "NUMERICAL")
        assert (value, margin) == pytest.approx((key, abs(key) / 50), rel=1e-4)
    assert thread[1] == "MULTICHOICE"
    assert [choice for choice in thread[2].split("~") if choice.startswith("=")] == ["=M10"]
    assert r"\boxed{37{,}977" in bolt.findtext("generalfeedback/text")
    assert "37{,}977" not in bolt.findtext("questiontext/text")


def test_every_picture_is_a_file_of_the_text_that_shows_it(tmp_path):
    generate(tmp_path, FIXED, 'title = "T"\nseed = 1\nvariants = 1\n')
    for text in questions(tmp_path)[2].findall("*[@format='html']"):
        shown = re.findall(r'src="@@PLUGINFILE@@/([^"]+)"', text.findtext("text"))
        assert shown and shown == [file.get("name") for file in text.findall("file")]
        for file in text.findall("file"):
            assert ElementTree.fromstring(base64.b64decode(file.text)).tag.endswith("svg")


def test_a_drawing_is_left_out_with_a_warning(tmp_path):
    body = '[[problem]]\nid = "torsion.stepped"\npoints = 4\nask = ["torque_diagram", "D"]\n'
    generate(tmp_path / "some", body)
    assert "cannot mark a drawing" in export(tmp_path / "some", "moodle-xml").stderr
    ((_, _, size),) = fields(questions(tmp_path / "some")[0])
    assert re.fullmatch(r"=\d+:0", size)
    generate(tmp_path / "all", body.replace(', "D"', ""))
    assert "only for drawings" in export(tmp_path / "all", "moodle-xml", status=1).stderr


def test_a_key_that_todays_code_does_not_reproduce_is_refused(tmp_path):
    generate(tmp_path, FIXED)
    path = tmp_path / "print" / "exam.json"
    record = json.loads(path.read_text("utf-8"))
    record["variants"][1]["problems"][0]["steps"]["F_p"]["value"] = 1.0
    path.write_text(json.dumps(record), "utf-8")
    message = export(tmp_path, "moodle-xml", status=1).stderr
    assert all(word in message for word in ("bolts.friction-size", "F_p", record["variants"][1]["variant"]))
    assert not (tmp_path / "print" / "export").exists()


def test_an_authors_words_stay_text_and_their_picture_is_attached(tmp_path):
    from PIL import Image

    Image.new("RGB", (40, 20)).save(tmp_path / "rod.png")
    words = r"<script> ]]> {1:SA:=x} {#1} \(x\)"
    said = f'    p.say(r"{words} and ${{1:NM:=2}} < 3$")\n    p.figure("rod.png")\n    sigma ='
    (tmp_path / "rod.py").write_text(OWN.replace("    sigma =", said), "utf-8")
    generate(tmp_path, USES_OWN, HEAD.replace("Trial", "<script>]]>"))
    question = questions(tmp_path)[0]
    text = question.findtext("questiontext/text")
    assert [kind for _, kind, _ in fields(question)] == ["NUMERICAL", "NUMERICAL"]
    assert not any(active in text for active in ("<script", "{#1}", r"\(x"))
    assert words in html.unescape(re.sub("<[^>]*>", "", text))
    assert base64.b64decode(question.findtext("questiontext/file")) == (tmp_path / "rod.png").read_bytes()
    assert "<" not in questions(tmp_path, "category")[0].findtext("category/text")


@pytest.mark.parametrize(
    ("points", "expected"), [((4, 8), [4, 8]), (("25/3", "50/3"), [1, 2]), (("2.5", "1", "4"), [5, 2, 8])]
)
def test_weights_are_whole_and_in_proportion(points, expected):
    assert weights([part(points=Fraction(each)) for each in points]) == expected


def test_a_zero_key_has_the_absolute_tolerance(tmp_path):
    (tmp_path / "rod.py").write_text(
        OWN.replace('sigma * A * 3, "N",', 'F - F, "N", signed=True, description='), "utf-8"
    )
    generate(tmp_path, USES_OWN + 'tolerance = { F_back = "0.5 N" }\n')
    assert fields(questions(tmp_path)[0])[1] == ("2", "NUMERICAL", "=0:0.5")


def test_names_cannot_break_out_of_their_field():
    choices = ("=a~b", "c}#", "<i>&")
    ((_, _, answers),) = FIELD.findall(answer_field(part(kind="name", choices=choices), "c}#", 1, ENGLISH))
    assert [each.startswith("=") for each in answers.split("~")] == [False, True, False]
    assert (
        tuple(html.unescape(html.unescape(each.removeprefix("="))) for each in answers.split("~")) == choices
    )
    assert html.unescape(answer_field(part(kind="name"), "2*M8", 1, ENGLISH)) == r"{1:SHORTANSWER:=2\*M8}"


@pytest.mark.parametrize("language", ["sr-Latn", "cnr"])
def test_a_question_asks_for_a_decimal_point_and_shows_no_decimal_comma(tmp_path, language):
    head = f'title = "T"\nseed = 1\nvariants = 1\nlanguage = "{language}"\n[grading]\ntolerance = "1.5%"\n'
    generate(tmp_path, FIXED, head)
    for question in questions(tmp_path):
        text = question.findtext("questiontext/text")
        assert "decimalnu tačku" in text
        assert "±1.5" in text
        assert not re.search(r"\d(,|\{,\})\d", text)
