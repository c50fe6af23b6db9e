"""Which answers count: the page never marks from other files or options than the last `grade` did."""

import io
import json
import re

import pytest

import kolokvijum
from tests.support.exams import FIXED, generate, rows, run
from tests.support.web import finished

AT = "/exams/midterm"
FORM = (
    "Timestamp,student,1a,1b\n"
    "2027-01-13 10:00,1/2024,1000,14580\n"
    "2027-01-15 10:00,1/2024,1000,7\n"
    "2027-01-15 11:00,2/2024,1000,14580\n"
)


@pytest.fixture
def folder(root):
    generate(root / "midterm", FIXED)
    return root / "midterm/print"


def totals(folder):
    return [row["total"] for row in rows(folder / "results/scores.csv")][:2]


def remade(folder, client, server):
    client.post(f"{AT}/results")
    assert finished(server, "midterm").state == "done"
    return totals(folder)


def count(client, **fields):
    version = re.search(r'name="version" value="([^"]*)"', client.get(f"{AT}/collect").text)[1]
    return client.post(f"{AT}/collect", data={"version": version} | fields)


def test_the_page_keeps_the_files_and_options_of_the_last_grade(folder, client, server, tmp_path):
    (form := tmp_path / "form.csv").write_text(FORM)
    options = ("--deadline", "2027-01-15 10:30", "--attempts", "best", "--names")
    run("grade", folder, form, *options, "--pdf", "none")
    assert totals(folder) == ["4", ""]
    form.unlink()
    page = client.get(f"{AT}/results").text
    for words in ("after 2027-01-15 10:30", "Count the best", "form.csv", "report.html", '"names" checked'):
        assert words in page
    assert remade(folder, client, server) == remade(folder, client, server) == ["4", ""]
    assert ".last-grading" not in client.get(f"{AT}/results").text + client.get(f"{AT}/review").text

    count(client, deadline="", attempts="last")
    assert "report.html" not in client.get(f"{AT}/results").text
    assert remade(folder, client, server) == ["2", "4"]
    name = re.search(r'name="name" value="([^"]*form.csv)"', client.get(f"{AT}/collect").text)[1]
    client.post(f"{AT}/collect/named", data={"name": name})
    assert remade(folder, client, server) == ["", ""]
    assert not list(folder.rglob("form.csv"))


def test_the_command_remembers_none_of_its_options(folder, client):
    (form := folder / "form.csv").write_text(FORM)
    run("grade", folder, form, "--deadline", "2027-01-14", "--pdf", "none")
    assert totals(folder) == ["4", ""]
    run("grade", folder, form, "--attempts", "last", "--pdf", "none")
    assert totals(folder) == ["2", "4"]
    assert "are left out" not in client.get(f"{AT}/results").text
    form.write_text(FORM.replace(",7", ",14580"))
    assert "Make them again" in client.get(f"{AT}/results").text
    run("grade", folder, "--pdf", "none")
    assert kolokvijum.last_grading(folder) == kolokvijum.Counting(complete=True)


def test_a_deadline_from_the_page_holds_until_the_command_is_given_another(folder, client):
    (folder / "answers.csv").write_text(FORM)
    refused = count(client, deadline="Friday", attempts="last")
    assert (refused.status_code, 'value="Friday"' in refused.text) == (422, True)
    count(client, deadline="2027-01-13", attempts="last")
    stale = client.post(f"{AT}/collect", data={"version": " ", "deadline": "", "attempts": ""})
    assert "changed meanwhile" in stale.text
    run("grade", folder, "--pdf", "none")
    assert totals(folder) == ["4", ""]
    run("grade", folder, "--deadline", "2027-01-15", "--pdf", "none")
    assert totals(folder) == ["2", "4"]


def test_results_are_withdrawn_when_a_new_deadline_leaves_a_student_out(folder, client, server):
    (folder / "answers.csv").write_text(FORM)
    run("grade", folder, "--attempts", "best", "--pdf", "none")
    count(client, deadline="2027-01-15 10:30", attempts="best")
    page = client.get(f"{AT}/results").text
    assert not any(words in page for words in ("report.html", "not kept with this exam"))
    client.post(f"{AT}/results/export", data={"to": "moodle-grades"})
    assert finished(server, "midterm").state == "failed"


def test_the_demo_shows_its_whole_class(root, client):
    demo = kolokvijum.demo(root / "demo", pdf="none")
    page = client.get("/exams/demo/results").text
    assert "report.html" in page
    assert "not kept with this exam" not in page
    shown = kolokvijum.standings(kolokvijum.mark(root / "demo/print"))
    assert [each.status for each in shown] == [each.status for each in demo.graded.scores]


def test_a_grading_into_another_folder_is_the_last_one_too(folder, client, server, tmp_path):
    (form := tmp_path / "form.csv").write_text(FORM)
    run("grade", folder, form, "--deadline", "2027-01-14", "--out", tmp_path / "final", "--pdf", "none")
    assert not (folder / "results").exists()
    assert remade(folder, client, server) == remade(folder, client, server) == ["4", ""]
    run("grade", folder, form, "--attempts", "last", "--pdf", "none")
    assert remade(folder, client, server) == ["2", "4"]


def test_no_file_outside_the_folder_is_read(folder, client, tmp_path):
    (tmp_path / "form.csv").write_text(FORM)
    (folder / ".last-grading").mkdir()
    (folder / ".last-grading/options.json").write_text(json.dumps({"answers": [str(tmp_path / "form.csv")]}))
    assert "options.json: the file is damaged" in client.get(f"{AT}/results").text


def test_marks_say_that_a_change_under_build_does_not_count_yet(folder, client):
    warning = "count only once you update the sheets"
    assert warning not in client.get(f"{AT}/results").text
    kolokvijum.edit_exam(kolokvijum.read_draft(exam := folder.parent / "exam.toml"), {("title",): "Other"})
    assert all(warning in client.get(f"{AT}/{screen}").text for screen in ("review", "results"))
    kolokvijum.generate(exam, folder, pdf="none")
    assert warning not in client.get(f"{AT}/results").text


def test_files_whose_reading_was_cut_short_are_named_until_they_come_again(folder, client, server):
    (left := folder.parent / ".upload-files_abc").mkdir()
    (left / "form.csv").write_text(FORM)
    assert "stopped while it read form.csv" in client.get(f"{AT}/collect").text
    client.post(f"{AT}/collect", data={"files": (io.BytesIO(FORM.encode()), "form.csv")})
    finished(server, "midterm")
    assert not left.exists()
    assert "New answer files: 1" in client.get(f"{AT}/collect").text
    assert "New answer files" not in client.get(f"{AT}/collect/type?student=1/2024").text
