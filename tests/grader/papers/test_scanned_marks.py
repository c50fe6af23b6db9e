"""From scanned pages to marks: what counts, what waits, and each cure."""

import io

import numpy as np
import pytest
from PIL import Image

import kolokvijum
from generator.record.storage import read_record
from kolokvijum.simulation import demo_answers, write_typed
from tests.support.exams import OWN, USES_OWN, rows, run
from tests.support.papers import DJORDJE, MILA, RIGHT, THIRD, Exam

ALL_RIGHT = dict.fromkeys(RIGHT, "correct") | {"3b": "blank"}


@pytest.fixture
def exam(tmp_path):
    return Exam(tmp_path)


def test_a_wrong_reading_waits_until_a_person_has_seen_it(exam):
    written = RIGHT | {"2a": "300"}
    exam.scan(MILA, written)
    states = exam.states()
    assert (states["1d"], states["3b"], states["2a"][1]) == (("M10", "accepted"), ("", "accepted"), "waiting")
    assert exam.verdicts()["2a"] == "review" and "wrong" not in exam.verdicts().values()
    assert "data:image/jpeg" in (exam.folder / "results/report.html").read_text(encoding="utf-8")
    cures = "".join(f"{item.student},{item.part},{written[item.part]}\n" for item in exam.graded.review)
    exam.override("student,part,answer\n" + cures)
    assert exam.verdicts()["2a"] == "wrong" and not exam.graded.review
    assert exam.states()["2a"] == ("300", "confirmed")


def test_the_table_of_readings_is_never_taken_for_typed_answers(exam):
    exam.scan(MILA, RIGHT | {"2a": "300"})
    assert exam.verdicts(MILA, exam.folder / "scans/answers.csv")["2a"] == "review"


def test_a_row_that_is_confirmed_in_the_table_of_readings_is_kept(exam):
    exam.scan(MILA, RIGHT | {"2b": "8.8"})
    table = exam.folder / "scans/answers.csv"
    table.write_bytes(table.read_bytes().replace(b"2b,8.8,waiting", b"2b,4.6,confirmed"))
    assert exam.verdicts()["2b"] == exam.verdicts()["2b"] == "correct"
    assert exam.states()["2b"] == ("4.6", "confirmed")


def test_an_accepted_reading_waits_again_after_a_rekey(tmp_path):
    (tmp_path / "rod.py").write_text(OWN)
    exam = Exam(tmp_path, body=USES_OWN + "set = { F = 2000, A = 40 }\n")
    exam.scan(MILA, {"1a": "100"})
    assert exam.states()["1a"] == ("100", "accepted")
    (tmp_path / "rod.py").write_text(OWN.replace("2 * F", "F"))
    run("rekey", exam.folder, "--pdf", "none")
    assert exam.verdicts()["1a"] == "review" and exam.states()["1a"] == ("100", "waiting")


def test_a_follow_through_waits_again_when_the_earlier_answer_is_corrected(tmp_path):
    (tmp_path / "rod.py").write_text(OWN)
    exam = Exam(tmp_path, body=USES_OWN + "set = { F = 2000, A = 40 }\n")
    exam.scan(MILA, {"1a": "50", "1b": "6000"})
    exam.override("student,part,answer\n1/2024,1a,50\n")
    assert exam.verdicts() == {"1a": "wrong", "1b": "follow-through"} and exam.states()["1b"][1] == "accepted"
    exam.override("student,part,answer\n1/2024,1a,100\n")
    assert exam.verdicts() == {"1a": "correct", "1b": "review"}


def test_typed_answers_merge_with_scanned_ones_and_a_conflict_goes_to_review(exam):
    exam.scan(MILA)
    exam.confirm_all()
    (exam.folder / "answers.csv").write_text("student,1a,1d,3b\n1/2024,1 kN,M12,-0.0232\n2/2024,1000,,\n")
    assert exam.verdicts() == ALL_RIGHT | {"1d": "review", "3b": "correct"}
    assert exam.verdicts(DJORDJE)["1a"] == "correct" and exam.grade()[THIRD].status == "absent"


def test_a_table_of_some_parts_is_warned_of_only_for_students_with_no_page(exam, tmp_path):
    exam.scan(MILA)
    for student, warned in ((MILA, False), (DJORDJE, True)):
        (tmp_path / "some.csv").write_text(f"student,3b\n{student},1\n")
        exam.grade(tmp_path / "some.csv")
        assert any("count as blank" in each for each in exam.graded.warnings) == warned


def test_a_spare_and_a_typed_row_for_the_own_sheet_wait_until_the_sheet_is_named(exam):
    exam.scan(None)
    (page,) = kolokvijum.waiting_pages(exam.folder)
    (exam.folder / "answers.csv").write_text("student,3b\n1/2024,-0.0232\n")
    exam.override(f"student,scan\n{MILA},{page.page}\n")
    assert exam.grade()[MILA].status == "review" and "'variant'" in exam.graded.review[0].reason
    exam.override(f"student,scan,variant\n{MILA},{page.page},{page.variant}\n")
    exam.confirm_all()
    assert set(exam.verdicts().values()) == {"correct"}


def test_an_empty_page_waits_and_can_be_discarded(exam):
    exam.scan(MILA, {})
    assert set(exam.verdicts().values()) == {"review"}
    exam.override(f"student,scan\n-,{exam.graded.review[0].page}\n")
    assert exam.grade()[MILA].status == "absent" and not exam.graded.review


def test_the_parts_of_a_page_that_was_not_scanned_are_not_blank(tmp_path):
    exam = Exam(tmp_path, body='[[problem]]\nid = "bolts.friction-size"\n' * 5)
    scanned = kolokvijum.scan(exam.folder, exam.pictures(MILA, {"1d": "M10"})[0])
    assert scanned.incomplete == ("1/2024 (answer page 2)",)
    verdicts = exam.verdicts()
    assert (verdicts["4a"], verdicts["5d"]) == ("blank", "review")


WITH_METHOD = '[[problem]]\nid = "bolts.friction-size"\npoints = 20\nmethod = 5\n'


@pytest.mark.parametrize("page", ["none", "empty"])
@pytest.mark.parametrize("file", ["answers.csv", "overrides.csv"])
def test_the_examiners_points_do_not_make_unseen_answers_blank(tmp_path, page, file):
    exam = Exam(tmp_path, body=WITH_METHOD)
    exam.scan(DJORDJE if page == "none" else MILA, {})
    table = f"student,1e\n{MILA},4\n" if file == "answers.csv" else f"student,part,points\n{MILA},1e,4\n"
    (exam.folder / file).write_text(table)
    score = exam.grade()[MILA]
    assert (score.status, score.total) == ("review", 4)
    assert [mark.verdict for mark in score.marks[:4]] == ["review"] * 4


def test_the_cure_for_a_filled_examiners_box_is_its_points(tmp_path):
    exam = Exam(tmp_path, body=WITH_METHOD)
    exam.scan(MILA, {"1e": "4"})
    exam.grade()
    (item,) = exam.graded.review
    assert item.part == "1e" and "give its points in overrides.csv" in item.reason
    exam.override(f"student,part,points\n{MILA},1e,4\n")
    assert (exam.grade()[MILA].total, list(exam.graded.review)) == (4, [])


def test_a_second_claim_on_a_groups_student_does_not_break_their_overrides(tmp_path):
    exam = Exam(tmp_path, top="groups = 2\n")
    for _ in range(2):
        exam.scan("A", {"index": MILA, "1a": "5"})
    first, second = (page.page for page in kolokvijum.waiting_pages(exam.folder))
    settled = f"student,part,answer,scan\n{MILA},,,{first}\n{MILA},1a,5,\n"
    exam.override(f"{settled}{MILA},,,{second}\n")
    assert exam.grade()[MILA].status == "review"
    assert {item.page for item in exam.graded.review} == {first, second}
    exam.override(f"{settled}-,,,{second}\n")
    assert exam.grade()[MILA].status == "graded"


def test_the_picture_of_an_empty_answer_shows_the_note_that_it_waits_for(tmp_path):
    def with_note(image):
        image[1800:1804, 500:700] = 0
        return image

    exam = Exam(tmp_path)
    exam.scan(MILA, spoil=with_note)
    (reading,) = (each for each in kolokvijum.waiting_readings(exam.folder).readings if each.part == "3b")
    picture = np.array(Image.open(io.BytesIO(reading.picture)))
    assert "lower on the page" in reading.doubts[0]
    assert np.count_nonzero(picture[200:-80] < 100) > 200


def test_a_shaded_photo_is_shown_on_white_paper(exam):
    exam.scan(MILA, spoil=lambda image: (image * np.linspace(0.45, 1, image.shape[1])).astype(np.uint8))
    (page,) = kolokvijum.pages_of(exam.folder, MILA)
    picture = np.array(Image.open(io.BytesIO(kolokvijum.page_picture(exam.folder, page, "1a"))))
    assert np.median(picture[:, :400]) > 235 and picture[:, :400].min() < 160


def test_a_ticked_yes_is_quoted_in_the_exams_language(tmp_path):
    exam = Exam(tmp_path, 'language = "sr-Latn"\n', '[[problem]]\nid = "bearing.life"\nask = ["enough"]\n')
    exam.scan(MILA, {"1a": "yes"})
    exam.confirm_all({"1a": "yes"})
    assert [mark.answer for mark in exam.grade()[MILA].marks] == ["da"]


def test_a_new_picture_of_a_confirmed_page_is_shown_and_undoes_nothing(exam):
    exam.scan(MILA, RIGHT | {"1d": "M12"})
    exam.override("student,part,answer\n" + "".join(f"{MILA},{k},{v}\n" for k, v in RIGHT.items()))
    again = exam.scan(MILA, RIGHT | {"3b": "0.5"})
    assert len(again.twice) == again.pages_waiting == 1
    assert exam.verdicts() == ALL_RIGHT and exam.grade()[MILA].status == "review"
    (page,) = kolokvijum.waiting_pages(exam.folder)
    assert page.why == "rescanned" and [item.page for item in exam.graded.review] == [page.page]
    kolokvijum.confirm_student(exam.folder, {page.page: MILA})
    assert exam.verdicts() == ALL_RIGHT | {"3b": "review"}


def test_two_pictures_that_differ_wait_where_they_differ(exam):
    exam.scan(MILA)
    exam.scan(MILA, RIGHT | {"2b": "8.8"})
    assert (exam.states()["1d"][1], exam.states()["2b"][1]) == ("accepted", "waiting")


def test_a_page_counts_for_the_student_who_sat_its_sheet(exam):
    exam.scan(MILA)
    exam.confirm_all()
    exam.override(f"student,variant\n{DJORDJE},{exam.sheet(MILA).variant}\n")
    assert exam.verdicts(DJORDJE) == ALL_RIGHT and exam.grade()[MILA].status == "absent"


@pytest.mark.parametrize("cure", ["student,scan\n2/24,{page}\n", "student,variant\n2/2024,{code}\n"])
def test_a_spare_counts_only_once_a_person_has_named_its_student(exam, cure):
    exam.scan(None, RIGHT | {"index": DJORDJE})
    score = exam.grade()[DJORDJE]
    assert (score.status, score.marks) == ("review", ()) and exam.states(DJORDJE)["1d"][1] == "waiting"
    exam.override(cure.format(page=exam.graded.review[0].page, code=exam.sheet(None).variant))
    exam.confirm_all()
    assert exam.verdicts(DJORDJE) == ALL_RIGHT and not exam.graded.review


def test_photocopies_are_told_apart_and_two_that_claim_one_student_both_wait(tmp_path):
    exam = Exam(tmp_path, "groups = 2\n")
    for student in (MILA, DJORDJE):
        assert not exam.scan("B", RIGHT | {"index": student}).twice
    first, second = kolokvijum.waiting_pages(exam.folder)
    assert (first.proposals[0], second.student) == ((MILA, "Mila Primer"), DJORDJE)
    step = kolokvijum.confirm_student(exam.folder, {first.page: MILA, second.page: MILA})
    assert [page.why for page in kolokvijum.waiting_pages(exam.folder)] == ["contested"] * 2
    assert not exam.grade()[MILA].marks
    kolokvijum.undo(exam.folder, step)
    kolokvijum.confirm_student(exam.folder, {first.page: MILA, second.page: DJORDJE})
    exam.confirm_all()
    assert exam.verdicts(MILA) == exam.verdicts(DJORDJE) == ALL_RIGHT


def test_a_row_for_a_page_that_does_not_exist_is_refused_with_its_place(exam):
    exam.scan(MILA)
    exam.override("student,scan\n1/2024,abc\n")
    assert "row 2: there is no scanned page 'abc'" in run("grade", exam.folder, status=1).output


def test_the_demos_marks_equal_those_from_typing_the_same_answers(tmp_path):
    demo, folder = kolokvijum.demo(tmp_path, pdf="none"), tmp_path / "print"
    papers = demo_answers(record := read_record(folder))
    assert demo.scanned.read == 12 and len(rows(demo.answers)) == 11
    written = {sheet.student: answers for sheet, answers in papers}
    waiting = kolokvijum.waiting_readings(folder).readings
    assert 0 < len(waiting) <= 3
    kolokvijum.confirm_readings(
        folder, {(r.page, r.part): written[r.student].get(r.part, "") for r in waiting}
    )
    scanned = kolokvijum.grade(folder, demo.answers, pdf="none")
    (folder / "scans").rename(tmp_path / "put aside")
    write_typed(tmp_path / "all.csv", record, papers)
    typed = kolokvijum.grade(folder, tmp_path / "all.csv", pdf="none")
    assert [(s.status, s.total, [(m.verdict, m.points) for m in s.marks]) for s in scanned.scores] == [
        (s.status, s.total, [(m.verdict, m.points) for m in s.marks]) for s in typed.scores
    ]
