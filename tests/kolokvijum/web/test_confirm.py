"""Scanned pages in Collect and Confirm."""

import io
import re
import threading

import numpy as np
import pytest
from PIL import Image

import kolokvijum
from kolokvijum.web.screens import confirm
from tests.support.papers import DJORDJE, MILA, RIGHT, THIRD, Exam
from tests.support.web import finished

AT = "/exams/midterm"
WRONG = RIGHT | {"1a": "2250", "1b": "7315", "2a": "98.76"}


def accept(page, keys=""):
    with page.expect_navigation():
        page.keyboard.type(f"{keys}\n")


def tile(page, part):
    return page.locator(f'.reading:has([name="part"][value="{part}"])').first


def test_a_screenful_hides_the_key_and_is_corrected_accepted_and_undone_by_keyboard(root, page, server):
    exam = Exam(root / "midterm")
    exam.scan(MILA, WRONG)
    page.goto(f"{server.origin}{AT}/confirm")
    assert not any(key in page.content() for key in ("14583", "14580", "214.2", "214.3"))
    letter = tile(page, "1b").get_attribute("data-letter").lower()
    accept(page, f"{letter}7--5")
    assert page.input_value('[aria-invalid="true"]:focus') == "7--5"
    assert exam.states()["1a"][1] == "waiting"
    page.keyboard.press("Escape")
    accept(page, f"{letter}7316,5")
    assert page.is_visible("text=Everything that was scanned is confirmed")
    assert exam.states()["1b"] == ("7316.5", "confirmed")
    page.click("text=Undo")
    page.wait_for_selector(".reading")
    assert exam.verdicts()["1b"] == "review"
    with page.expect_popup() as whole:
        tile(page, "1b").locator("img").click()
    whole.value.wait_for_load_state()
    assert whole.value.locator("main img").evaluate("picture => picture.naturalHeight") > 2000


def test_a_whole_screenful_fits_a_small_laptop_and_takes_one_key(root, page, server):
    exam = Exam(root / "midterm")
    kolokvijum.scan(exam.folder, [exam.pictures(name, {})[0] for name in (MILA, DJORDJE, "3/2024")])
    page.goto(f"{server.origin}{AT}/confirm")
    assert page.locator(".reading").count() == confirm.READINGS_AT_ONCE
    assert page.evaluate("document.documentElement.scrollHeight") <= 768
    accept(page)
    assert page.is_visible("text=Everything that was scanned is confirmed")


def screenful(readings, texts):
    columns = {"page": [each.page for each in readings], "part": [each.part for each in readings]}
    blank = [""] * len(readings)
    return columns | {"text": texts, "caption": blank, "letters": blank, "exponent": ["0"] * len(readings)}


def test_a_reading_confirmed_in_another_tab_is_not_overwritten(root, client):
    exam = Exam(root / "midterm")
    exam.scan(MILA, WRONG)
    reading = kolokvijum.waiting_readings(exam.folder).readings[:1]
    assert client.post(f"{AT}/confirm", data=screenful(reading, ["11"])).status_code == 303
    response = client.post(f"{AT}/confirm", data=screenful(reading, ["22"]))
    assert (response.status_code, 'value="22"' in response.text) == (409, True)
    assert exam.grade()[MILA].marks[0].answer == "11"


def test_the_next_screenful_marks_nobody(root, client, monkeypatch):
    exam = Exam(root / "midterm")
    exam.scan(MILA, WRONG)
    reading = kolokvijum.waiting_readings(exam.folder).readings[:1]
    monkeypatch.setattr("grader.papers.acceptance.Papers.judged", lambda *_: pytest.fail("it graded"))
    response = client.post(f"{AT}/confirm", data=screenful(reading, ["11"]), follow_redirects=True)
    assert "Is this what was written?" in response.text


def counts_on_collect(client):
    """How many readings and pages wait."""
    return [int(count) for count in re.findall(r"<dd>(\d+)</dd>", client.get(f"{AT}/collect").text)]


def test_collect_counts_what_waits_and_marks_nobody(root, client, monkeypatch):
    exam = Exam(root / "midterm")
    exam.scan(MILA, WRONG)
    waiting = kolokvijum.waiting_readings(exam.folder)
    monkeypatch.setattr("grader.papers.acceptance.Papers.judged", lambda *_: pytest.fail("it graded"))
    assert counts_on_collect(client) == [waiting.left, 0]
    client.post(f"{AT}/confirm", data=screenful(waiting.readings[:1], ["11"]))
    assert counts_on_collect(client) == [waiting.left - 1, 0]


def test_the_count_of_waiting_readings_follows_a_decision_on_a_page(root):
    exam = Exam(root / "midterm")
    exam.scan(MILA, WRONG)
    waiting, home = kolokvijum.waiting_readings(exam.folder), kolokvijum.ExamFolder(root / "midterm")
    step = kolokvijum.discard_page(exam.folder, waiting.readings[0].page)
    kolokvijum.waiting_pages(exam.folder)
    assert kolokvijum.exam_status(home).unconfirmed == 0
    kolokvijum.undo(exam.folder, step)
    kolokvijum.waiting_pages(exam.folder)
    assert kolokvijum.exam_status(home).unconfirmed == waiting.left > 0


def test_collect_counts_a_reading_that_was_confirmed_in_the_table(root, client):
    exam = Exam(root / "midterm")
    exam.scan(MILA, WRONG)
    readings, _ = counts_on_collect(client)
    table = exam.folder / "scans/answers.csv"
    table.write_bytes(re.sub(rb"(,2a,[^,]*,)waiting", rb"\1confirmed", table.read_bytes()))
    assert counts_on_collect(client) == [readings - 1, 0]


def test_a_correction_keeps_the_printed_power_of_ten(root, client):
    exam = Exam(root / "midterm")
    exam.scan(MILA, WRONG)
    reading = kolokvijum.waiting_readings(exam.folder).readings[:1]
    client.post(f"{AT}/confirm", data=screenful(reading, ["1,000"]) | {"exponent": "3"})
    assert exam.verdicts()["1a"] == "correct"


def test_the_student_of_a_groups_page_is_confirmed_beside_the_written_number(root, page, server):
    exam = Exam(root / "midterm", "groups = 2\n")
    exam.scan("B", WRONG | {"index": MILA})
    page.goto(f"{server.origin}{AT}/confirm")
    assert page.inner_text(".reading output") == "Mila Primer"
    accept(page, "a9/1999")
    assert page.inner_text(".mistake") == "The roster has no such student."
    page.keyboard.press("Escape")
    accept(page, f"a{DJORDJE}")
    assert page.is_visible("text=Is this what was written?")
    with page.expect_navigation():
        page.keyboard.press("Control+z")
    assert page.input_value('[name="text"]') == MILA
    accept(page)
    assert exam.grade()[MILA].variant == exam.sheet("B").variant


def test_a_page_that_was_not_recognised_is_placed_or_left_out(root, client, server):
    exam, png = Exam(root / "midterm"), io.BytesIO()
    Image.fromarray(np.tile(np.repeat(np.uint8([255, 255, 0]), 20)[:, None], (30, 1200))).save(png, "PNG")
    client.post(f"{AT}/collect", data={"files": (io.BytesIO(png.getvalue()), "torn.png")})
    assert finished(server, "midterm").state == "done"
    assert '<li class="typed">torn.png: ' in client.get(f"{AT}/collect").text
    (page,) = (each.page for each in kolokvijum.waiting_pages(exam.folder))
    form = {"page": page, "why": "unplaced", "student": MILA, "sheet": "", "number": "1"}
    for field, typed in (("sheet", "QQQQQQ"), ("number", "9"), ("student", "77/1999")):
        response = client.post(f"{AT}/collect/pages", data=form | {field: typed})
        assert f'value="{typed}" autocomplete="off" id="page-1-{field}" aria-invalid' in response.text
    client.post(f"{AT}/collect/pages", data=form | {"discard": ""})
    assert "changed meanwhile" in client.post(f"{AT}/collect/pages", data=form, follow_redirects=True).text
    assert kolokvijum.waiting_pages(exam.folder) == kolokvijum.waiting_readings(exam.folder).readings == ()
    step = server.app.extensions["memories"]["midterm"].steps[-1][0].token
    client.post(f"{AT}/confirm/undo", data={"step": step})
    client.post(f"{AT}/collect/pages", data=form)
    assert {each.student for each in kolokvijum.waiting_readings(exam.folder).readings} == {MILA}
    assert "Scanned pages and readings that wait for you: 8." in client.get(f"{AT}/review").text
    assert client.get(f"{AT}/confirm/pages/..%5Cexam.jpg").status_code == 422


def test_a_page_given_to_another_student_meanwhile_is_not_moved_again(root, client):
    exam = Exam(root / "midterm", "groups = 2\n")
    exam.scan("B", RIGHT | {"index": MILA})
    (page,) = (each.page for each in kolokvijum.waiting_pages(exam.folder))
    kolokvijum.confirm_student(exam.folder, {page: MILA})
    for student, status in ((DJORDJE, 200), (THIRD, 422)):
        form = {"page": page, "version": MILA, "student": student}
        response = client.post(f"{AT}/review/page", data=form, headers={"Accept": "application/json"})
        assert response.status_code == status
    assert page in kolokvijum.pages_of(exam.folder, DJORDJE)


def test_readings_confirmed_in_an_editor_show_in_review(root, client):
    exam = Exam(root / "midterm")
    exam.scan(MILA, WRONG)
    assert "readings that wait for you" in client.get(f"{AT}/review").text
    table = exam.folder / "scans/answers.csv"
    table.write_bytes(table.read_bytes().replace(b"waiting", b"confirmed"))
    assert "Nothing is in doubt" in client.get(f"{AT}/review").text


def test_a_file_that_is_no_scan_is_named_in_the_readers_language(root, client, server):
    Exam(root / "midterm")
    client.post(f"{AT}/collect", data={"files": (io.BytesIO(b"no picture"), "слика.jpg")})
    finished(server, "midterm")
    page = client.get(f"{AT}/collect", headers={"Accept-Language": "sr"}).text
    assert '<li class="typed">слика.jpg: Ово није PDF' in page


def test_reading_survives_a_reload_and_keeps_its_pages_when_cancelled(root, page, server, monkeypatch):
    exam, real = Exam(root / "midterm"), kolokvijum.scan

    def slow(*arguments, progress, **options):
        def held(now):
            while now.done == 1:
                progress(now)
                threading.Event().wait(0.05)

        return real(*arguments, progress=held, **options)

    monkeypatch.setattr(kolokvijum, "scan", slow)
    page.goto(f"{server.origin}{AT}/collect")
    page.set_input_files("#files", [*exam.pictures(MILA), *exam.pictures(DJORDJE)])
    page.wait_for_selector("text=Reading the pages: 1 / 2")
    page.goto(f"{server.origin}{AT}/confirm")
    assert page.is_visible("text=when the work above has ended")
    with page.expect_navigation():
        page.click("text=Cancel")
    assert finished(server, "midterm").state == "cancelled"
    assert kolokvijum.pages_of(exam.folder, MILA)
    assert not list(exam.root.glob(".upload-*"))


def test_a_refused_field_is_typed_over_and_two_answers_go_on_to_review(root, page, server):
    exam = Exam(root / "midterm")
    exam.scan(MILA, WRONG)
    page.goto(f"{server.origin}{AT}/confirm")
    accept(page, tile(page, "1b").get_attribute("data-letter").lower() + "7--5")
    assert "? to settle it in Review" in page.inner_text(".reading:has([aria-invalid]) .mistake")
    accept(page, "600?")
    assert page.is_visible("text=Everything that was scanned is confirmed")
    page.go_back()  # to a page that answered a form
    page.goto(f"{server.origin}{AT}/review")
    assert page.inner_text(".doubt:has(img) dd") == "600?"
    assert exam.verdicts()["1b"] == "review"


def test_only_the_readers_guesses_are_flagged_and_collect_counts_what_is_left(root, client):
    exam = Exam(root / "midterm")
    exam.scan(MILA, WRONG)
    kolokvijum.scan(exam.folder, [exam.pictures(DJORDJE, {})[0]])
    readings = kolokvijum.waiting_readings(exam.folder).readings
    guesses = sum(bool(each.doubts) for each in readings)
    assert 0 < client.get(f"{AT}/confirm").text.count('class="reading unsure"') == guesses < len(readings)
    assert f"Answers to confirm</dt><dd>{len(readings)}<" in client.get(f"{AT}/collect").text
    kolokvijum.confirm_readings(exam.folder, {(each.page, each.part): each.text for each in readings})
    assert "Answers to confirm</dt><dd>0<" in client.get(f"{AT}/collect").text
