"""Choices, written parts and points for the method, from the exam file to the marks."""

import json
import pickle
import shutil
from collections import Counter
from xml.etree import ElementTree

import pytest

import kolokvijum
from engine.files.spelling import latin_letter
from engine.workers import reducers
from generator.record.model import TypedQuestion
from generator.record.storage import read_record
from generator.record.typed_questions import QuestionProblem, question_problem
from grader.reading import read_answer
from grader.submission import Name, Unreadable
from kolokvijum.simulation import honest_answers
from tests.support.exams import DRAWN, HEAD, ROSTER, generate, grade, rows, run, sheets, write_exam
from tests.support.own_problems import lever
from tests.support.records import part

ONE = """
[[problem]]
question = 'Which section carries the most torque $T$ for its area?'
right = "A thin tube"
wrong = ["A solid bar", "An I-section", "A slit tube"]
points = 4
"""
SEVERAL = """
[[problem]]
question = "Which are in pascals?"
right = ["Stress", "Pressure", "Modulus"]
wrong = ["Strain", "Force"]
points = 6
"""
WRITTEN = """
[[problem]]
question = "Explain why a preloaded bolt feels little of the working force."
answer = "The clamped parts are stiffer, and take most of it."
points = 6
"""
QUESTIONS = (
    'p.choice("arm", "Which is the arm?", "{a:value}", ["{F:value}", "Neither"], ask=1)',
    'p.written("why", "Why does it turn?", "Since {F} acts off the pivot.", ask=2)',
    'p.drawing("sketch", "The lever", lambda: (d := Drawing(), d.circle((0, 0), 9), d.scene())[2], ask=1)',
)
FIRST, SECOND, THIRD = "1/2024", "2/2024", "3/2024"


def letters(folder, student, number, *options):
    """The letters that these options have on a student's sheet."""
    (order,) = sheets(folder)[student]["problems"][number - 1]["options"].values()
    return "".join(sorted("ABCDE"[order.index(option)] for option in options))


def keys(folder, label):
    found = rows(folder / "print/key.csv")
    return {row["student"] or row["variant"]: row["value"] for row in found if row["part"] == label}


@pytest.mark.parametrize(
    ("typed", "meaning"),
    [
        *((text, "C") for text in ("C", "c)", "(c)", "C.", "option C", "pod c", "ц")),
        *((text, "AC") for text in ("A, C", "ca", "a i c", "A and C", "a); c)", "A+C", "а и ц")),
        *(("Б", "B"), ("а", "A")),
        *((text, None) for text in ("В", "с", "E", "3", "A or C", "A/C", "A-C", "AA", "da", "A thin tube")),
    ],
)
def test_letters_are_read_only_where_they_are_plain(typed, meaning):
    reading = read_answer(typed, part(kind="choices", unit="", choices=tuple("ABCD")), ".")
    assert reading == Name(meaning) if meaning else isinstance(reading, Unreadable)


def test_a_cyrillic_letter_is_not_read_where_its_place_in_the_alphabet_names_another_option():
    assert (latin_letter("д", "ABCD"), latin_letter("д", "ABCDE"), latin_letter("В", "AB")) == (
        "D",
        None,
        None,
    )


def test_the_key_and_the_sheet_agree_on_the_letters(tmp_path):
    generate(tmp_path, ONE + SEVERAL)
    printed = (tmp_path / "print/sheets.tex").read_text(encoding="utf-8").split("Which section")[1:]
    for student, sheet in zip((FIRST, SECOND, THIRD), printed, strict=True):
        by_place = sorted(("A thin tube", "A solid bar", "An I-section", "A slit tube"), key=sheet.index)
        assert keys(tmp_path, "1a")[student] == "ABCD"[by_place.index("A thin tube")]
        assert keys(tmp_path, "2a")[student] == letters(tmp_path, student, 2, "Stress", "Pressure", "Modulus")


def test_each_letter_is_right_equally_often_among_consecutive_ids(tmp_path):
    roster = "id,name\n" + "".join(f"{number}/2024,Made Up\n" for number in range(1, 21))
    generate(tmp_path / "all", ONE + SEVERAL, HEAD + "variants = 20\n", roster)
    assert Counter(keys(tmp_path / "all", "1a").values()) == dict.fromkeys("ABCD", 10)
    assert Counter("".join(keys(tmp_path / "all", "2a").values())) == dict.fromkeys("ABCDE", 24)
    generate(tmp_path / "one", ONE + SEVERAL, roster="id,name\n7/2024,Made Up\n")
    assert sheets(tmp_path / "one")["7/2024"] == sheets(tmp_path / "all")["7/2024"]


def gap(right_letters, options):
    counts = Counter("".join(right_letters))
    return max(counts.values()) - min(counts[letter] for letter in options)


def test_the_right_letters_are_even_among_scattered_ids_in_any_order_and_with_late_students(tmp_path):
    ids = [f"{number * 37 % 401}/{2018 + number % 7}" for number in range(1, 41)]

    def issue(folder, students):
        roster = "id,name\n" + "".join(f"{each},Made Up\n" for each in students)
        generate(folder, ONE + SEVERAL, HEAD + "variants = 3\n", roster)
        for label, options in (("1a", "ABCD"), ("2a", "ABCDE")):
            assert gap([keys(folder, label)[each] for each in students], options) <= 1
        return sheets(folder)

    first = issue(tmp_path, ids[:30])
    assert gap(keys(tmp_path, "1a").values(), "ABCD") == 1
    assert issue(tmp_path / "reversed", ids[29::-1]) == first
    later = issue(tmp_path, ids)
    assert {each: later[each] for each in first} == first
    for each in ids:
        assert keys(tmp_path, "1a")[each] == letters(tmp_path, each, 1, "A thin tube")
    # A paper whose options stand otherwise must not pass for the sheet of another printing.
    for each, sheet in issue(tmp_path / "at-once", ids).items():
        assert (sheet["variant"] == later[each]["variant"]) == (sheet["problems"] == later[each]["problems"])


def test_questions_are_marked_from_the_folder_alone(tmp_path):
    home, away = tmp_path / "home", tmp_path / "away"
    generate(home, ONE + SEVERAL + WRITTEN)
    shutil.copytree(home / "print", away / "print")
    shutil.rmtree(home)
    answers = {
        FIRST: {
            "1a": f"{letters(away, FIRST, 1, 'A thin tube').lower()})",
            "2a": letters(away, FIRST, 2, "Stress", "Pressure", "Modulus"),
            "3a": "4,5",
        },
        SECOND: {"1a": "a thin tube", "2a": letters(away, SECOND, 2, "Stress", "Pressure", "Force")},
        THIRD: {"1a": "A, B", "2a": letters(away, THIRD, 2, "Stress", "Strain", "Force"), "3a": "7"},
    }
    result, marks = grade(away, answers)
    assert "Warning" not in result.output
    assert [(row["verdict"], row["points"]) for row in marks.values()] == [
        *(("correct", "4"), ("correct", "6"), ("manual", "4.5")),
        *(("correct", "4"), ("partial", "2"), ("review", "0")),
        *(("review", "0"), ("wrong", "0"), ("review", "0")),
    ]
    overrides = f"student,part,points,answer\n{SECOND},3a,6,\n{THIRD},3a,1,\n{THIRD},1a,,a slit tube\n"
    (away / "print/overrides.csv").write_text(overrides, encoding="utf-8")
    grade(away, answers)
    assert [row["total"] for row in rows(away / "print/results/scores.csv")] == ["14.5", "12", "1"]


def test_points_for_the_method_are_a_last_part_that_waits_for_the_instructor(tmp_path):
    generate(tmp_path, DRAWN + "method = 2\n")
    key = [row for row in rows(tmp_path / "print/key.csv") if row["student"] == FIRST]
    assert [(row["part"], row["points"]) for row in key] == [*((f"1{x}", "1.5") for x in "abcd"), ("1e", "2")]
    right = {row["part"]: row["value"] for row in key}
    _, marks = grade(tmp_path, {FIRST: right, SECOND: {"1e": "1.5"}})
    assert [marks[FIRST, part]["verdict"] for part in right] == [*["correct"] * 4, "review"]
    assert (marks[SECOND, "1e"]["verdict"], marks[SECOND, "1e"]["points"]) == ("manual", "1.5")


def test_a_problem_file_asks_choices_written_parts_and_drawings_in_a_pool(tmp_path):
    lever(tmp_path, *QUESTIONS)
    lever(tmp_path, *QUESTIONS, swap=('"lever"', '"crank"'), name="crank.py")
    generate(tmp_path, '[[problem]]\npool = ["lever.py", "crank.py"]\npoints = 12\nmethod = 2\n')
    key = [row for row in rows(tmp_path / "print/key.csv") if row["student"] == FIRST]
    steps = [("M", "2"), ("arm", "2"), ("why", "4"), ("sketch", "2"), ("method", "2")]
    assert [(row["step"], row["points"]) for row in key] == steps
    assert key[1]["value"] == letters(tmp_path, FIRST, 1, "{a:value}")
    assert "acts off the pivot" in (tmp_path / "print/keys.tex").read_text(encoding="utf-8")
    assert "acts off the pivot" not in (tmp_path / "print/sheets.tex").read_text(encoding="utf-8")


def test_options_made_of_a_steps_value_spoil_neither_the_draw_nor_follow_through(tmp_path):
    lever(
        tmp_path,
        'p.choice("c", "Which?", f"{M.value:.6g} Nm", [f"{2 * M.value:.6g} Nm"], ask=1)',
        'p.step("twice", 2 * M, "N*m", "Twice the moment", ask=1)',
    )
    generate(tmp_path, '[[problem]]\nfile = "lever.py"\npoints = 3\n')
    wrong = "AB".replace(keys(tmp_path, "1b")[FIRST], "")
    _, marks = grade(tmp_path, {FIRST: {"1a": "0.123", "1b": wrong, "1c": "0.246"}})
    assert [mark["verdict"] for mark in marks.values()] == ["wrong", "wrong", "follow-through"]


def test_rekey_corrects_the_right_option_and_moves_none(tmp_path):
    generate(tmp_path, ONE)
    before = sheets(tmp_path)
    both = ONE.replace('"A thin tube"', '["A slit tube", "A thin tube"]').replace(', "A slit tube"]', "]")
    assert "kolokvijum rekey" in generate(tmp_path, both, status=1).output
    run("rekey", tmp_path / "print", "--pdf", "none")
    generate(tmp_path, both, roster=ROSTER + "4/2024,Late Comer\n")
    assert sheets(tmp_path)[FIRST]["problems"][0]["options"] == before[FIRST]["problems"][0]["options"]
    assert "choose all" not in (tmp_path / "print/sheets-late-1.tex").read_text(encoding="utf-8")
    options = {FIRST: "A slit tube", SECOND: "A thin tube", THIRD: "A solid bar"}
    _, marks = grade(tmp_path, {who: {"1a": letters(tmp_path, who, 1, its)} for who, its in options.items()})
    assert [marks[who, "1a"]["points"] for who in options] == ["4", "4", "0"]


def test_an_issued_question_cannot_be_replaced(tmp_path):
    generate(tmp_path, ONE)
    assert "options have changed" in generate(tmp_path, ONE.replace("solid", "square"), status=1).output
    assert "keeps its key" in run("rekey", tmp_path / "print", "--pdf", "none").output


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (ONE.replace('right = "A thin tube"', ""), "no option is right"),
        (ONE.replace('"A thin tube"', "[]"), "no option is right"),
        (ONE.replace("wrong =", "#"), "no option is wrong"),
        (ONE.replace("A slit tube", "a thin  tube."), "comes twice"),
        (ONE.replace("A slit tube", " "), "an option is empty"),
        (ONE.replace("question =", "#"), "question is missing"),
        (ONE.replace("$T$", "$T"), r"stray \$"),
        (ONE.replace("$T$", r"$\frac{1}$"), "lacks an argument"),
        (ONE.replace("A slit tube", r"$\tau$"), "single quotes"),
        (ONE.replace('"A thin tube"', "4"), "right"),
        (ONE + 'answer = "So."\n', "either options or an answer"),
        (ONE + 'id = "bolts.eye"\n', "cannot have 'id'"),
        (WRITTEN.replace("answer =", "#"), "either options or an answer"),
        (DRAWN + "method = 8\n", "leaves nothing"),
    ],
)
def test_a_malformed_question_is_refused_with_its_place(tmp_path, body, words):
    with pytest.raises(kolokvijum.KolokvijumError, match=f"exam.toml, problem 2.*{words}"):
        kolokvijum.generate(write_exam(tmp_path, WRITTEN + body), tmp_path / "print", pdf="none")


@pytest.mark.parametrize(
    ("options", "words"),
    [('"x", ["x", "y"]', "comes twice"), ('[], ["x"]', "no option is right"), ('"{G}", ["x"]', "names 'G'")],
)
def test_a_malformed_choice_is_refused_with_its_line(tmp_path, options, words):
    with pytest.raises(kolokvijum.KolokvijumError, match=f"line 9.*{words}"):
        kolokvijum.solve(lever(tmp_path, f'p.choice("c", "Which?", {options})'))


def test_a_questions_words_stay_as_typed(tmp_path):
    body = "[[problem]]\nquestion = 'Is {F} \\input{x} 5 % & $x^2$?'\nright = 'yes'\nwrong = ['Thread']\n"
    generate(tmp_path, body, HEAD + 'language = "sr-Cyrl"\n')
    record = json.loads((tmp_path / "print/exam.json").read_text(encoding="utf-8"))
    assert record["questions"][0]["sources"]["question"]["parts"][0]["description"].startswith(
        "Is {F} \\input"
    )
    printed = (tmp_path / "print/sheets.tex").read_text(encoding="utf-8")
    assert "Thread" in printed
    assert "\\input{x}" not in printed


def test_the_audit_says_what_guessing_earns_and_finds_no_fault(tmp_path):
    said = run(
        "check", write_exam(tmp_path, ONE + SEVERAL + WRITTEN), "--draws", "40", "--pdf", "none"
    ).stdout
    assert "guessing earns 25.0%" in said
    # Three ticks among five hit all three right options once in 10, and two of them six times: 1/10 + 6/30.
    # All five earn (3 - 2)/3, and four earn 2/3 twice in five times. So the best is a third.
    assert "guessing earns 33.3%" in said
    assert "no faults, no warnings" in said


def test_moodle_gets_choices_as_fields_and_a_written_question_as_an_essay(tmp_path):
    generate(tmp_path, ONE + SEVERAL + WRITTEN + DRAWN + "method = 2\n")
    assert "4e is left out" in run("export", tmp_path / "print", "--to", "moodle-xml").output
    quiz = ElementTree.parse(tmp_path / "print/export/moodle-questions.xml").getroot()
    one, several, essay, _ = [each for each in quiz if each.get("type") != "category"][::3]
    for question, label, kind in ((one, "1a", "4:MULTICHOICE_H"), (several, "2a", "6:MULTIRESPONSE_H")):
        key, text = keys(tmp_path, label)[FIRST], question.findtext("questiontext/text")
        assert f"{{{kind}:" + "~".join("=" * (each in key) + each for each in "ABCD") in text
    assert (essay.get("type"), essay.findtext("defaultgrade")) == ("essay", "6")
    assert "stiffer" in essay.findtext("graderinfo/text")
    assert "stiffer" not in essay.findtext("questiontext/text")


def test_a_moodle_report_is_read_and_an_essay_in_it_earns_nothing_by_itself(tmp_path):
    generate(tmp_path, SEVERAL + WRITTEN)
    ticked = "; ".join(keys(tmp_path, "1a")[FIRST])
    report = f"ID number,State,Response 1,Response 2\n{FIRST},Finished,part 1: {ticked},6\n"
    (tmp_path / "moodle.csv").write_text(report, encoding="utf-8")
    graded = kolokvijum.grade(tmp_path / "print", tmp_path / "moodle.csv", pdf="none")
    assert [(mark.verdict, mark.points) for mark in graded.scores[0].marks] == [("correct", 6), ("review", 0)]
    assert [item.part for item in graded.review] == ["2a"]


def test_a_simulated_class_answers_questions_and_shared_wrong_letters_accuse_nobody(tmp_path):
    roster = "id,name\n" + "".join(f"{number}/2024,Made Up\n" for number in range(1, 13))
    generate(tmp_path, ONE * 8 + SEVERAL + WRITTEN + DRAWN + "method = 2\n", roster=roster)
    record = read_record(tmp_path / "print")
    answers = {variant.student: honest_answers(record, variant) for variant in record.variants}
    answers[SECOND] = {f"{n}a": keys(tmp_path, f"{n}a")[FIRST] for n in range(1, 10)}
    _, marks = grade(tmp_path, answers)
    assert {label for (_, label), mark in marks.items() if mark["verdict"] == "review"} == {"10a", "11e"}
    assert rows(tmp_path / "print/results/copying.csv") == []


def test_a_question_reaches_a_worker_process():
    question = TypedQuestion("Which?", ("This",), ("That",))
    function, arguments = pickle.loads(pickle.dumps(reducers[QuestionProblem](question_problem(question))))
    assert set(function(*arguments).outline.choices()["answer"].order) == {"This", "That"}


def test_a_letter_that_is_also_the_right_option_s_text_is_not_marked_wrong(tmp_path):
    generate(tmp_path, '[[problem]]\nquestion = "Which support lifts?"\nright = "A"\nwrong = ["B", "C"]\n')
    key = keys(tmp_path, "1a")
    _, marks = grade(tmp_path, {student: {"1a": "A"} for student in key})
    verdicts = {key[student]: marks[student, "1a"]["verdict"] for student in key}
    assert verdicts == {"A": "correct", "B": "review", "C": "review"}


def test_one_letter_cannot_be_set_as_everyone_s_answer(tmp_path):
    generate(tmp_path, ONE)
    (tmp_path / "print/overrides.csv").write_text("student,part,answer\n*,1a,B\n", encoding="utf-8")
    (tmp_path / "typed.csv").write_text(f"student,1a\n{FIRST},A\n", encoding="utf-8")
    with pytest.raises(kolokvijum.KolokvijumError, match="replace everyone's own letter"):
        kolokvijum.grade(tmp_path / "print", tmp_path / "typed.csv", pdf="none")
