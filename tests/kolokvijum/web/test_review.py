"""Review, on typed answers. The page's marks must always be those of `kolokvijum grade DIR`."""

import csv
import html
import io

import pytest
from PIL import Image

import kolokvijum
from tests.support.exams import FIXED, HEAD, generate, rows, sheets
from tests.support.review import AT, MOODLE, WRITTEN, command_line, forms, send
from tests.support.web import finished


def test_an_uploaded_file_counts_on_the_command_line_until_it_is_removed(folder, client, upload):
    upload("student,1a\n1/2024,1000\n")
    upload("student,1a\n1/2024,1000\n", "again.csv")
    upload("student,1a\n2/2024,1000\n")
    assert [file.name for file in kolokvijum.answer_files(folder)] == ["typed (2).csv", "typed.csv"]
    assert command_line(folder)["2/2024"] == ("graded", "2")
    client.post(f"{AT}/collect/remove", data={"name": "typed (2).csv"})
    assert command_line(folder)["2/2024"] == ("absent", "")
    assert (folder / "uploads/removed/typed (2).csv").is_file()
    assert client.post(f"{AT}/collect/remove", data={"name": "../exam.json"}).status_code == 422


@pytest.mark.parametrize("name", ["rod.py", "blocks.tex", "layout.typ", "exam.toml"])
def test_code_and_templates_are_not_taken_in(folder, client, name):
    response = client.post(f"{AT}/collect", data={"files": (io.BytesIO(b"student,1a\n"), name)})
    assert response.status_code == 422
    assert f"{name} cannot be used here" in response.text
    assert not (folder / "uploads").exists()


def test_a_table_without_answers_is_refused_by_its_name_and_not_kept(folder, client, upload):
    assert upload("id,name\n1/2024,Mila\n", "roster.csv").state == "failed"
    assert '<span class="typed">roster.csv: no part of this exam' in client.get(f"{AT}/collect").text
    assert kolokvijum.answer_files(folder) == ()


def test_an_unreadable_answer_is_settled_and_what_followed_from_it_with_it(folder, client, upload):
    upload("student,1a,1b\n1/2024,2000 or 200,29170\n")
    (form,) = forms(client, "/review", "review/part")
    assert "overrides.csv" not in client.get(f"{AT}/review").text
    assert send(client, "review/part", form, 422, answer="2 or 3")["field"] == "answer"
    assert send(client, "review/part", form, 422, points="2.5")["field"] == "points"
    assert send(client, "review/part", form, answer="2000")["message"] == "Saved: wrong, 0 / 2"
    assert "Nothing is in doubt" in client.get(f"{AT}/review").text
    assert command_line(folder)["1/2024"] == ("graded", "2")


@pytest.mark.parametrize(
    ("table", "changes"),
    [
        ("student,1a\n91/2024,1000\n", {}),
        ("student,1a\n,1000\n", {}),
        ("student,name,1a\n2/2024,Mila Primer,1000\n", {}),
        ("student,variant,1a\n1/2024,ZZZZZZ,1000\n", {"sheet": ""}),
        ("student,1a\n1/2024,999,9\n", {"answer-1a": "999,9"}),
        ("student,part,answer\n1/2024,9z,1000\n2/2024,1a,5\n", {"answer-1a": "1000"}),
        (
            "ID number,State,Started on,Completed,Response 1\n1/2024,In progress,2027-01-15 10:00,-,-\n",
            {"answer-1a": "1000"},
        ),
    ],
    ids=["unknown id", "no id", "another's name", "bad code", "extra cell", "no such part", "unfinished"],
)
def test_a_row_that_cannot_be_placed_is_settled_without_changing_its_file(
    folder, client, upload, table, changes
):
    upload(table)
    (form,) = forms(client, "/review", "review/row")
    assert send(client, "review/row", form, 422, student="77/1999", sheet="")["field"] == "student"
    send(client, "review/row", form, student="1/2024", **changes)
    assert command_line(folder)["1/2024"] == ("graded", "2")
    assert rows(folder / "results/review.csv") == []
    assert (folder / "uploads/typed.csv").read_text() == table
    send(client, "review/row", form, 409, student="3/2024", **changes)
    client.post(f"{AT}/review/take-back", data={"key": form["key"]})
    assert forms(client, "/review", "review/row") == [form]


def test_a_row_on_a_classmates_sheet_is_graded_on_it_once_that_is_confirmed(folder, client, upload):
    code = sheets(folder.parent)["2/2024"]["variant"]
    upload(f"student,variant,1a\n1/2024,{code},1000\n")
    send(client, "review/row", *forms(client, "/review", "review/row"))
    assert command_line(folder)["1/2024"] == ("graded", "2")
    assert rows(folder / "results/scores.csv")[0]["variant"] == code


def test_a_row_without_its_group_is_given_one(root, client, upload):
    generate(root / "midterm", FIXED, HEAD + "groups = 2\n")
    upload("student,group,1a\n1/2024,В,1000\n2/2024,,1000\n")
    first, second = forms(client, "/review", "review/row")
    assert first["sheet"] == ""  # since the Cyrillic letter would look like group B
    assert send(client, "review/row", second, 422)["field"] == "sheet"
    send(client, "review/row", first, sheet="B")
    send(client, "review/row", second, sheet="b")
    found = command_line(root / "midterm/print")
    assert found["1/2024"] == found["2/2024"] == ("graded", "2")


@pytest.mark.parametrize(("rule", "total"), [("last", "2"), ("best", "4"), ("merge", "2")])
def test_the_rule_for_attempts_is_kept_for_the_command_line(folder, client, upload, rule, total):
    upload(MOODLE)
    assert command_line(folder)["1/2024"] == ("review", "")
    client.post(f"{AT}/review/attempts", data={"attempts": rule})
    assert command_line(folder)["1/2024"] == ("graded", total)


def test_one_attempt_can_be_left_out(folder, client, upload):
    upload(MOODLE)
    send(client, "review/row", forms(client, "/review", "review/row")[1], **{"leave-out": ""})
    assert command_line(folder)["1/2024"] == ("graded", "4")


def test_the_instructors_rows_stay_and_one_changed_meanwhile_is_not_overwritten(folder, client, upload):
    upload("student,1a,1b\n1/2024,5,7\n")
    own = "student;part;points;note\n01/24;1a;1,5;mine\n"
    (folder / "overrides.csv").write_text(own)
    first, second, *_ = forms(client, "/results/paper?student=1/2024", "review/part")
    send(client, "review/part", first, comment="Nearly; see =A1")
    assert (folder / "overrides.csv").read_text().splitlines()[1] == "01/24;1a;1,5;mine"
    with (folder / "overrides.csv").open("a") as file:
        file.write("1/2024;1b;1;;\n")
    before = (folder / "overrides.csv").read_bytes()
    assert "changed meanwhile" in send(client, "review/part", second, 409, points="2")["error"]
    assert (folder / "overrides.csv").read_bytes() == before
    assert command_line(folder)["1/2024"] == ("graded", "2.5")
    assert "Nearly; see =A1" in rows(folder / "results/details.csv")[0]["note"]


def test_the_instructors_own_file_keeps_its_bytes_delimiter_and_encoding(folder, client, upload):
    upload("student,1a,1b\n1/2024,5,7\n")
    own = 'student;part;points;note;comment\r\n\r\n 01/24 ;1a;"1,5";čitko;Žao mi je\r\n'.encode("cp1250")
    (folder / "overrides.csv").write_bytes(own)
    form = forms(client, "/results/paper?student=1/2024", "review/part")[1]
    assert "overrides.csv" in send(client, "review/part", form, 422, comment="Тачно")["error"]
    version = send(client, "review/part", form, points="1", comment="Tačno")["version"]
    assert (folder / "overrides.csv").read_bytes() == own + "1/2024;1b;1;;Tačno\r\n".encode("cp1250")
    send(client, "review/part", form, version=version)
    assert (folder / "overrides.csv").read_bytes() == own


@pytest.mark.parametrize("change", [{"points": "2"}, {"points": ""}, {"comment": "Other words"}])
def test_the_instructors_row_is_never_replaced_and_is_kept_whole_when_taken_back(
    folder, client, upload, change
):
    upload("student,1a,1b\n1/2024,5,7\n")
    own = "student,part,points,note,comment,agreed with\n01/24,1a,1.5,mine,Nearly,the dean\n"
    (folder / "overrides.csv").write_text(own)
    form = forms(client, "/results/paper?student=1/2024", "review/part")[0]
    refusal = send(client, "review/part", form, 422, **change)["error"]
    assert "overrides.csv, row 2" in refusal
    assert "take it back under Review, Decisions" in refusal
    assert (folder / "overrides.csv").read_text() == own
    (row,) = forms(client, "/review/decisions", "review/take-back")
    client.post(f"{AT}/review/take-back", data=row)
    assert "is kept in taken-back.csv" in client.get(f"{AT}/review/decisions").text
    assert (folder / "taken-back.csv").read_text("utf-8-sig") == own
    send(client, "review/part", form, version="", points="2")
    assert command_line(folder)["1/2024"] == ("graded", "2")


def test_the_pages_row_is_replaced_until_the_instructor_adds_to_it(folder, client, upload):
    upload("student,1a,1b\n1/2024,5,7\n")
    form, file = forms(client, "/results/paper?student=1/2024", "review/part")[0], folder / "overrides.csv"
    for points in ("1", "2"):
        form["version"] = send(client, "review/part", form, points=points, comment="=A1")["version"]
    head, row = file.read_text("utf-8-sig").splitlines()
    file.write_text(f"{head},why\n{row},appeal\n")
    assert "written by hand" in send(client, "review/part", form, 422, points="0", comment="=A1")["error"]


def test_a_typed_doubt_names_no_file_and_a_conflict_names_its_cure(folder, client):
    kolokvijum.save_entry(folder, "1/2024", "1a", "5 or 6")
    assert "entries.csv" not in client.get(f"{AT}/review").text
    (form,) = forms(client, "/review", "review/part")
    send(client, "review/part", form, points="1")
    assert "Reload the page" in send(client, "review/part", form, 409, points="2")["error"]


@pytest.mark.parametrize(("points", "warns"), [(6, False), (12, True)])
def test_new_points_for_a_part_that_was_marked_by_hand_are_pointed_out(
    root, client, server, upload, points, warns
):
    generate(root / "midterm", FIXED + WRITTEN)
    upload("student,1a\n1/2024,1000\n")
    (form,) = forms(client, "/review/by-hand", "review/part")
    send(client, "review/part", form, points="5")
    draft = kolokvijum.read_draft(root / "midterm/exam.toml")
    kolokvijum.edit_exam(draft, {("problem", len(draft.problems) - 1, "points"): points})
    client.post(f"{AT}/print/sheets")
    assert finished(server, "midterm").state == "done"
    assert (
        f"stay as they were: {form['part']}. Look at them again under Review."
        in client.get(f"{AT}/print").text
    ) == warns


def test_a_part_is_dropped_and_a_sheet_reassigned_and_both_taken_back(folder, client, upload):
    upload("student,1a,1b\n1/2024,1000,14580\n")
    send(client, "review/everyone", forms(client, "/review/parts", "review/everyone")[1], points="drop")
    (form,) = forms(client, "/results/paper?student=1/2024", "review/paper")
    assert send(client, "review/paper", form, 422, sheet="QQQQQQ")["field"] == "sheet"
    send(client, "review/paper", form, sheet="2/2024", comment="Well done")
    command_line(folder)
    score = rows(folder / "results/scores.csv")[0]
    assert (score["total"], score["max"], score["variant"]) == (
        "2",
        "14",
        sheets(folder.parent)["2/2024"]["variant"],
    )
    for form in forms(client, "/review/decisions", "review/take-back"):
        client.post(f"{AT}/review/take-back", data=form)
    assert command_line(folder)["1/2024"] == ("graded", "4")


def test_a_decision_that_stops_the_marking_is_shown_and_can_be_taken_back(folder, client):
    (folder / "overrides.csv").write_text("student,part,points\n1/2024,1a,99\n")
    assert "not a number of points" in client.get(f"{AT}/review").text
    client.post(f"{AT}/review/take-back", data=forms(client, "/review/decisions", "review/take-back")[0])
    assert "No answers have come in yet" in client.get(f"{AT}/review").text


def test_saving_a_decision_marks_only_that_student(folder, client, upload, monkeypatch):
    from grader.marking.scoring import Examiner

    upload("student,1a\n1/2024,5 or 6\n2/2024,5\n3/2024,5\n")
    (form,), marked, score = forms(client, "/review", "review/part"), [], Examiner.score_student
    monkeypatch.setattr(
        Examiner, "score_student", lambda self, one, own: marked.append(one.student) or score(self, one, own)
    )
    send(client, "review/part", form, points="1")
    assert marked == ["1/2024"]


def test_names_answers_and_file_names_stay_text(root, client, upload):
    tag = "<img src=x onerror=alert(1)>"
    generate(root / "midterm", FIXED + WRITTEN, roster=f"id,name\n1/2024,{tag}\n")
    table = io.StringIO()
    csv.writer(table).writerows([["student", "1a", tag], ["1/2024", tag, tag], [tag, "5", tag]])
    upload(table.getvalue(), f"{tag}.csv")
    send(client, "review/part", forms(client, "/review", "review/part")[0], comment=tag)
    for path in (
        *("collect", "collect/type?student=1/2024", "review", "review/by-hand", "review/papers"),
        *("review/decisions", "results", "results/paper?student=1/2024"),
    ):
        page = client.get(f"{AT}/{path}").text
        assert html.escape(tag) in page
        assert tag not in page


def test_written_parts_are_marked_from_the_keyboard_beside_the_model_answer(
    root, page, server, client, upload
):
    generate(root / "midterm", FIXED + WRITTEN)
    upload("student,1a\n1/2024,1000\n2/2024,1000\n")
    page.goto(f"{server.origin}{AT}/review/by-hand")
    assert Image.open(io.BytesIO(client.get(page.get_attribute("#model", "src")).data)).width > 100
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowUp")
    page.wait_for_selector("#model:not(.stale)", timeout=20_000)
    page.keyboard.type("4,5\n7\n")
    page.wait_for_selector('#mark-2[aria-invalid="true"]:focus')
    assert page.input_value("#mark-2") == "7"
    page.keyboard.press("Backspace")
    page.keyboard.type("6\n\n")
    page.wait_for_selector("text=Nothing is in doubt")
    found = command_line(root / "midterm/print")
    assert (found["1/2024"], found["2/2024"]) == (("graded", "6.5"), ("graded", "8"))


def test_a_changed_mark_shows_the_new_total_and_keeps_the_keyboards_place(folder, page, server, upload):
    upload("student,1a,1b\n1/2024,1000,7\n")
    page.goto(f"{server.origin}{AT}/results/paper?student=1/2024")
    assert page.inner_text("#part-1b summary sub") == "p"
    page.focus("#part-1b summary")
    page.keyboard.type("\n")
    page.keyboard.press("Tab")
    page.keyboard.type("14580\n")
    page.wait_for_selector("dd:text-is('4 / 16')")
    page.wait_for_selector("#mark-2-answer:focus")
    assert page.inner_text("#part-1b output") == "Saved: correct, 2 / 2"
