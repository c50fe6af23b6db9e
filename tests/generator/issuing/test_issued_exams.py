import json
import shutil

import pytest

from tests.support.exams import (
    DRAWN,
    HEAD,
    OWN,
    ROSTER,
    USES_OWN,
    contents,
    generate,
    grade,
    rows,
    run,
    sheets,
    write_exam,
)


def test_a_late_student_is_added_with_a_file_of_their_own(tmp_path):
    generate(tmp_path, head=HEAD + "variants = 1\n")
    before = sheets(tmp_path)
    answers, overrides = tmp_path / "print/answers.csv", tmp_path / "print/overrides.csv"
    text = answers.read_text(encoding="utf-8-sig")
    answers.write_text(text.replace(",,,,", ",123,,,M8", 1), encoding="utf-8")
    overrides.write_text("student,part,points\n*,1a,2\n", encoding="utf-8")

    generate(tmp_path, head=HEAD + "variants = 1\n", roster=ROSTER + "4/2024,Latecomer\n")
    after = sheets(tmp_path)
    assert {key: after[key] for key in before} == before
    late = (tmp_path / "print/sheets-late-1.tex").read_text(encoding="utf-8")
    assert [key for key, sheet in after.items() if sheet["variant"] in late] == ["4/2024"]
    assert [(row["student"], row["1a"]) for row in rows(answers)][::3] == [("1/2024", "123"), ("4/2024", "")]
    assert overrides.read_text(encoding="utf-8") == "student,part,points\n*,1a,2\n"


def test_a_corrected_title_and_name_are_reprinted_with_the_same_numbers(tmp_path):
    generate(tmp_path)
    before = rows(tmp_path / "print/key.csv")
    generate(tmp_path, head=HEAD.replace("Trial", "Mended"), roster=ROSTER.replace("Mila", "Milena"))
    assert rows(tmp_path / "print/key.csv") == before
    tex = (tmp_path / "print/sheets.tex").read_text(encoding="utf-8")
    assert "Mended" in tex
    assert "Milena" in tex


@pytest.mark.parametrize("dealt_meanwhile", [False, True])
def test_a_mistyped_id_hands_its_sheet_and_answers_to_the_right_one(tmp_path, dealt_meanwhile):
    generate(tmp_path)
    sat, answers = sheets(tmp_path)["1/2024"], tmp_path / "print/answers.csv"
    answers.write_text(answers.read_text("utf-8-sig").replace(",,,,", ",123,,,", 1), encoding="utf-8")
    corrected, rename = ROSTER.replace("1/2024", "11/2024"), ["--rename", "1/2024=11/2024"]
    assert "roster must have '11/2024'" in generate(tmp_path, options=rename, status=1).stderr
    if dealt_meanwhile:
        assert "--rename" in generate(tmp_path, roster=corrected).stderr
    generate(tmp_path, roster=corrected, options=rename)
    assert sheets(tmp_path)["11/2024"] == sat | {"student": "11/2024"}
    assert len(sheets(tmp_path)) == 3 + dealt_meanwhile
    assert [(row["student"], row["variant"]) for row in rows(answers) if row["1a"]] == [
        ("11/2024", sat["variant"])
    ]


def test_a_student_dropped_from_the_roster_keeps_their_sheet(tmp_path):
    generate(tmp_path)
    assert "2/2024" in generate(tmp_path, roster="id,name\n1/2024,Mila\n").stderr
    assert len(sheets(tmp_path)) == 3


@pytest.mark.parametrize(
    ("head", "body", "difference"),
    [
        (HEAD.replace("7", "8"), DRAWN, "the seed was 7, and is now 8"),
        (HEAD, DRAWN + "set = { z = 4 }\n", "problem 1: set z was not set, and is now 4"),
        (HEAD, DRAWN.replace('"F_s", ', ""), "it asked F_s, F_p, A_req, thread, and now asks F_p, A_req"),
        (HEAD, DRAWN.replace("size", "ring"), "it was bolts.friction-size, and is now bolts.friction-ring"),
        (HEAD, DRAWN * 2, "the number of problems was 1, and is now 2"),
    ],
)
def test_changing_an_issued_problem_needs_force_which_keeps_the_old_record(tmp_path, head, body, difference):
    generate(tmp_path)
    before = contents(tmp_path / "print")
    error = generate(tmp_path, body, head, status=1).stderr
    assert difference in error
    assert "--force" in error
    assert contents(tmp_path / "print") == before

    old = (tmp_path / "print/exam.json").read_bytes()
    generate(tmp_path, body, head, options=["--force"])
    assert (tmp_path / "print/exam.old-1.json").read_bytes() == old
    assert (tmp_path / "print/exam.json").read_bytes() != old


def test_changed_points_and_grading_apply_to_issued_sheets(tmp_path):
    generate(tmp_path)
    answer = {"1/2024": {"1a": float(rows(tmp_path / "print/key.csv")[0]["value"]) * 1.04}}
    assert grade(tmp_path, answer)[1]["1/2024", "1a"]["points"] == "0"
    generate(tmp_path, '[grading]\ntolerance = "5%"\n' + DRAWN.replace("8", "20"))
    result, details = grade(tmp_path, answer)
    assert details["1/2024", "1a"]["points"] == "5"
    assert "the marks of 1 student changed" in result.stdout


def test_a_preview_freezes_nothing(tmp_path):
    run("generate", write_exam(tmp_path), "--out", tmp_path / "print", "--preview", "--pdf", "typst")
    assert {path.name for path in (tmp_path / "print").iterdir()} == {"preview.pdf", "preview.tex"}


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[: len(text) // 2], "cut short"),
        (lambda text: "", "cut short"),
        (lambda text: "[]", "names no format"),
        (lambda text: text.replace('"format": 1', '"format": 3'), "format 3, which is newer"),
        (lambda text: text.replace('"variants"', '"varients"'), "variants: field required"),
        (lambda text: text.replace('"F_p": {', '"F_q": {'), "lacks the key"),
        (lambda text: text.replace('"points": "2"', '"points": "2/0"'), "damaged"),
        (lambda text: text.replace('"file": null', '"file": "../../x.py"'), "outside the folder"),
    ],
)
def test_a_damaged_or_newer_record_is_refused_and_kept(tmp_path, damage, message):
    generate(tmp_path)
    record = tmp_path / "print/exam.json"
    record.write_text(text := damage(record.read_text(encoding="utf-8")), encoding="utf-8")
    assert message in run("grade", record.parent, record.with_name("answers.csv"), status=1).stderr
    assert message in generate(tmp_path, status=1).stderr
    assert record.read_text(encoding="utf-8") == text


def test_a_moved_folder_follows_through_an_own_problem(tmp_path):
    (tmp_path / "old").mkdir()
    (tmp_path / "old/rod.py").write_text(OWN, encoding="utf-8")
    generate(tmp_path / "old", USES_OWN)
    shutil.move(tmp_path / "old/print", tmp_path / "print")
    shutil.rmtree(tmp_path / "old")
    area = sheets(tmp_path)["1/2024"]["problems"][0]["givens"]["A"]["value"]
    _, details = grade(tmp_path, {"1/2024": {"1a": 5000, "1b": 5000 * area * 3}})
    assert details["1/2024", "1b"]["verdict"] == "follow-through"


@pytest.mark.parametrize("corrected", ["rod.py", "print/problems/*/rod.py"])
def test_rekey_solves_the_frozen_givens_with_the_corrected_problem(tmp_path, corrected):
    (tmp_path / "rod.py").write_text(OWN, encoding="utf-8")
    generate(tmp_path, USES_OWN)
    assert "No answer changes" in run("rekey", tmp_path / "print", "--pdf", "none").stdout
    before, old = sheets(tmp_path), (tmp_path / "print/exam.json").read_bytes()

    next(tmp_path.glob(corrected)).write_text(OWN.replace("2 * F / A", "F / A"), encoding="utf-8")
    assert "kolokvijum rekey" in generate(tmp_path, USES_OWN, status=1).stderr
    assert "Changed 6 answers on 3 sheets" in run("rekey", tmp_path / "print", "--pdf", "none").stdout
    assert (tmp_path / "print/exam.old-1.json").read_bytes() == old
    for student, sheet in sheets(tmp_path).items():
        (problem,) = sheet["problems"]
        assert sheet["variant"] == before[student]["variant"]
        assert problem["givens"] == before[student]["problems"][0]["givens"]
        assert problem["steps"]["F_back"]["value"] == pytest.approx(3 * problem["givens"]["F"]["value"])
    assert "No answer changes" in run("rekey", tmp_path / "print", "--pdf", "none").stdout


def test_a_key_that_todays_code_does_not_reproduce_is_graded_as_frozen(tmp_path):
    generate(tmp_path)
    path = tmp_path / "print/exam.json"
    record = json.loads(path.read_text(encoding="utf-8"))
    steps = record["variants"][0]["problems"][0]["steps"]
    steps["A_req"]["value"] = 5000.0
    path.write_text(json.dumps(record), encoding="utf-8")
    doubled = {"1a": 2 * steps["F_s"]["value"], "1b": 2 * steps["F_p"]["value"], "1c": 5000}
    result, details = grade(tmp_path, {"1/2024": doubled})
    assert "does not reproduce the frozen key" in result.stderr
    assert [details["1/2024", label]["verdict"] for label in doubled] == ["wrong", "wrong", "correct"]
