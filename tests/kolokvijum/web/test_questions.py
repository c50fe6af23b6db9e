"""Pools of theory questions on the page."""

import tomllib

import kolokvijum
from kolokvijum import version_of
from tests.support.exams import DRAWN, write_exam

FIRST = {"question": "Which?", "right": "this", "wrong": ["that"]}
SECOND = {"question": "What?", "right": "one", "wrong": ["two", "three"]}
POOL = f"""[[problem]]
points = 4   # few

[[problem.pool]]
question = "Which?"   # from last year
right = "this"
wrong = ["that"]

[[problem.pool]]
question = "What?"
right = "one"
wrong = ["two", "three"]

# About the bolts
{DRAWN}"""


def first_problem(exam):
    return tomllib.loads(exam.read_text("utf-8"))["problem"][0]


def test_a_question_gets_an_alternative_which_is_then_changed(page, server, root):
    single = '[[problem]]\nquestion = "Which?"\nright = "this"\nwrong = ["that"]\npoints = 4\n\n'
    exam = write_exam(root / "a", single + DRAWN)
    page.goto(f"{server.origin}/exams/a/build")
    page.click("text=Which?")
    page.click("text=Add an alternative")
    for name, text in {"question": "What?", "right": "won", "wrong": "two\nthree"}.items():
        page.fill(f"#{name}", text)
    page.click("text=Add the question")
    page.click('a:text("What?")')
    page.get_by_label("Right options").fill("one")
    page.click("text=Back to the problem")
    page.click("text=Back to the exam")
    assert page.inner_text("#problem-1") == "Which? / What?"
    assert first_problem(exam) == {"points": 4, "pool": [FIRST, SECOND]}
    assert exam.read_text("utf-8").count("[[problem.pool]]") == 2
    assert "\n\n\n" not in exam.read_text("utf-8")


def test_a_pools_comments_outlast_changes_to_its_questions(client, root):
    exam = write_exam(root / "a", POOL)
    client.post("/exams/a/build/problems/1/pool", data={"entry": "2", "version": version_of(exam)})
    assert first_problem(exam)["pool"] == [FIRST]
    assert f"# About the bolts\n{DRAWN}" in exam.read_text("utf-8")
    form = {"question": "What?", "right": "one", "wrong": "two\nthree", "version": version_of(exam)}
    client.post("/exams/a/build/questions/choice?pool=1", data=form)
    assert first_problem(exam)["pool"] == [FIRST, SECOND]
    assert all(
        words in exam.read_text("utf-8") for words in ("# few", "# from last year", "# About the bolts")
    )


def test_a_problem_that_joins_a_pool_displaces_none_of_its_questions(client, root):
    exam = write_exam(root / "a", POOL)
    client.post("/exams/a/build/gallery?pool=1", data={"problem": "bolts.eye", "version": version_of(exam)})
    assert first_problem(exam)["pool"] == [FIRST, SECOND, "bolts.eye"]
    assert "# About the bolts" in exam.read_text("utf-8")
    assert "What?" in client.get("/exams/a/build/problems/1").text


def test_an_alternative_that_meets_a_change_keeps_its_words(client, root):
    exam = write_exam(root / "a", POOL)
    form = {"question": "Why?", "answer": "Because.", "version": "older"}
    answer = client.post("/exams/a/build/questions/written?pool=1", data=form).text
    assert "changed meanwhile" in answer and "Because." in answer
    assert kolokvijum.read_draft(exam).alternatives(0) == [FIRST, SECOND]
