import json
import re
import tomllib

import pytest
from click.testing import CliRunner

import kolokvijum
from kolokvijum.cli import cli
from tests.support.exams import FIXED, contents, generate, grade, rows, run


def test_the_demo_runs_the_whole_path_and_shows_each_feature(tmp_path):
    output = run("demo", tmp_path, "--pdf", "typst").stdout
    results = tmp_path / "print/results"
    for name in ("report.html", "feedback", "results.pdf", "scores.xlsx", "copying.csv"):
        assert str(results / name) in output
        assert (results / name).exists()
    assert "simulated" in output
    details = rows(results / "details.csv")
    assert {row["verdict"] for row in details} == {"correct", "follow-through", "wrong", "blank", "review"}
    assert any("leaving out" in row["note"] for row in details)
    reasons = [row["reason"] for row in rows(results / "review.csv")]
    assert sum("more than one number" in each for each in reasons) == len(rows(results / "copying.csv")) == 1
    assert sum("simulated-scans.pdf" in each for each in reasons) == 3 and "The demo confirmed" in output
    assert "No marks changed" in run("demo", tmp_path, "--pdf", "none").stdout


def test_init_writes_an_exam_that_generates_with_a_fresh_seed(tmp_path):
    for name in "ab":
        run("init", tmp_path / name)
    seeds = {tomllib.loads((tmp_path / name / "exam.toml").read_text("utf-8"))["seed"] for name in "ab"}
    assert len(seeds) == 2
    assert not run(
        "generate", tmp_path / "a/exam.toml", "--out", tmp_path / "a/print", "--pdf", "none"
    ).stderr


def test_the_options_that_init_leaves_switched_off_work_when_switched_on(tmp_path):
    run("init", tmp_path)
    exam = tmp_path / "exam.toml"
    text, count = re.subn(r"^# (?!logo)(\w+ = )", r"\1", exam.read_text("utf-8"), flags=re.MULTILINE)
    assert count == 5
    exam.write_text(text, "utf-8")
    run("generate", exam, "--out", tmp_path / "print", "--pdf", "none")


@pytest.mark.parametrize("command", ["init", "demo"])
def test_an_instructors_exam_is_never_overwritten(tmp_path, command):
    (tmp_path / "exam.toml").write_text("mine")
    before = contents(tmp_path)
    assert "exists already" in run(command, tmp_path, status=1).stderr
    assert contents(tmp_path) == before


def test_list_names_every_problem():
    listed = json.loads(run("list", "--json").stdout)
    assert len({problem["id"] for problem in listed}) == 26
    assert all(problem["id"] in run("list").stdout for problem in listed)


def test_show_gives_ranges_and_steps():
    shown = run("show", "bolts.friction-size").stdout
    assert re.search(r"mu +0\.18 to 0\.22", shown)
    assert re.search(r"A_req +mm² +\d ", shown)


def test_show_fits_a_narrow_terminal(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    assert max(map(len, run("show", "bolts.friction-size").stdout.splitlines())) <= 80


def test_the_shell_completes_a_problems_id():
    environment = {"_CLI_COMPLETE": "bash_complete", "COMP_WORDS": "cli show torsion.h", "COMP_CWORD": "2"}
    assert CliRunner().invoke(cli, env=environment).stdout == "plain,torsion.hollow\n"


def test_solve_prints_json_in_full_precision():
    settings = ("F=2 kN", "z=2", "i=1", "mu=0.18", "S_mu=1.5", "xi_p=1.75", "bolt_class=8.8")
    solved = json.loads(
        run("solve", "bolts.friction-size", "--json", *(f"--set={s}" for s in settings)).stdout
    )
    assert solved["id"] == "bolts.friction-size"
    assert solved["givens"]["F"] == {"value": 2000, "unit": "N"}
    assert solved["steps"]["A_req"] == {"value": pytest.approx(43750 / 1152, rel=1e-14), "unit": "mm^2"}
    assert solved["steps"]["thread"] == {"value": "M10", "unit": ""}


def test_pinning_a_step_leaves_the_drawn_givens_alone():
    free, pinned = (kolokvijum.solve("bolts.friction-size", pins, seed=3) for pins in ({}, {"F_p": "9.6 kN"}))
    assert pinned.givens == free.givens
    assert pinned["A_req"] == pytest.approx(16000 / free["R_e"])


def test_lists_that_are_not_set_are_drawn_to_match():
    solved = kolokvijum.solve("torsion.stepped", {"torques": "-2;0;1"})
    assert len(solved["lengths"]) == len(solved["inertias"]) == 3


@pytest.mark.parametrize(
    ("words", "status"),
    [
        (["solve", "bolts.friction-size", "--set", "F=1e9"], 1),
        (["solve", "no.such"], 1),
        (["show", "missing.py"], 1),
        (["generate", "missing.toml", "--out", "unused"], 1),
        (["solve", "bolts.friction-size", "--set", "F"], 2),
        (["generate", "exam.toml"], 2),
        (["grade", "print", "answers.csv", "--deadline", "soon"], 2),
        (["frobnicate"], 2),
    ],
)
def test_a_refusal_and_wrong_usage_have_their_statuses(words, status):
    result = run(*words, status=status)
    assert "Error: " in result.stderr
    assert not result.stdout


@pytest.mark.parametrize("command", [[], *([name] for name in cli.commands)])
def test_every_help_has_an_example(command):
    assert "Example" in run(*command, "--help").stdout


def test_the_api_generates_and_grades(tmp_path):
    generate(tmp_path, FIXED)
    made = kolokvijum.generate(str(tmp_path / "exam.toml"), tmp_path / "again", pdf="none")
    assert made.sheets == 3
    (tmp_path / "typed.csv").write_text("student,1a,1b\n1/2024,2000,29167\n2/2024,what,\n", encoding="utf-8")
    graded = kolokvijum.grade(made.folder, tmp_path / "typed.csv", pdf="none")
    assert [(score.status, score.total) for score in graded.scores] == [
        ("graded", 2),
        ("review", 0),
        ("absent", 0),
    ]
    assert graded.scores[0].marks[0].note.startswith("Matches leaving out z")
    assert [item.part for item in graded.review] == ["1a"]
    with pytest.raises(kolokvijum.KolokvijumError, match=r"no exam\.json"):
        kolokvijum.grade(tmp_path, [tmp_path / "typed.csv"])


@pytest.mark.parametrize(
    ("typed", "override", "points", "warns"),
    [
        ("3", "", 8, True),
        ("", "1/2024,4a,3", 8, True),
        ("", "*,4a,3", 8, True),
        ("3", "", 4, False),
        ("0", "", 8, False),
        ("", "1/2024,4a,all", 8, False),
        ("", "*,4a,all", 8, False),
        ("", "1/2024,1a,1", 8, False),
    ],
)
def test_generate_points_out_given_points_when_their_part_gets_other_points(
    tmp_path, typed, override, points, warns
):
    body = FIXED + '[[problem]]\nquestion = "Why preload?"\nanswer = "To keep it closed."\npoints = '
    generate(tmp_path, body + "4")
    (tmp_path / "print/overrides.csv").write_text(f"student,part,points\n{override}\n")
    grade(tmp_path, {"1/2024": {"1a": "1000", "4a": typed}})
    assert ("stay as they were: 4a." in generate(tmp_path, body + str(points)).stderr) == warns
    assert "stay as they were" not in generate(tmp_path, body + str(points)).stderr
