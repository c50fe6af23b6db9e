"""`scan`, and the calls behind collecting and confirming."""

import io
import shutil

import numpy as np
import pytest
from PIL import Image

import kolokvijum
from grader.papers import waiting
from kolokvijum import KolokvijumError
from tests.support.exams import DRAWN, contents, generate, run
from tests.support.papers import DJORDJE, MILA, RIGHT, THIRD, Exam
from tests.support.pdf import pdf_text

WRONG = RIGHT | {"1d": "M12", "2b": "8.8"}


@pytest.fixture
def exam(tmp_path):
    return Exam(tmp_path)


def without_codes(image):
    image[60:230, 1330:1500] = image[2000:2180, 180:350] = 245
    return image


def test_every_page_is_counted_or_named(exam, tmp_path):
    (good,) = exam.pictures(MILA, spoil=lambda image: np.rot90(image, 2))
    (stained,) = exam.pictures(DJORDJE, spoil=without_codes)
    (foreign,) = Exam(tmp_path / "other", body=DRAWN).pictures(MILA, {})
    Image.new("L", (1654, 2339), 250).save(blank := tmp_path / "back.png")
    (cut := tmp_path / "cut.pdf").write_bytes(b"%PDF-1.4 and no more")
    copy = shutil.copy(good, tmp_path / "copy.png")
    output = run("scan", exam.folder, cut, good, stained, foreign, blank, copy).output
    assert "Read 1 answer page, 1 scanned before; 0 other pages of the exam, 1 blank page." in output
    for heading, name in {"opened": cut, "placed": stained, "left out": foreign}.items():
        assert f"{heading} (1):\n  {name}" in output
    assert f"{good}; {copy}" in output and f"no page (2): {DJORDJE}, {THIRD}" in output


def test_the_same_file_again_changes_nothing_and_originals_may_lie_in_the_store(exam):
    (exam.folder / "scans").mkdir()
    shutil.copy(exam.pictures(MILA, WRONG)[0], exam.folder / "scans")
    kolokvijum.scan(exam.folder, exam.folder / "scans")
    exam.confirm_all(WRONG)
    before = contents(exam.folder)
    again = kolokvijum.scan(exam.folder, exam.folder / "scans")
    assert (again.read, again.known, again.twice, again.damaged, again.waiting) == (0, 1, (), (), 0)
    assert {path.name for path, new in contents(exam.folder).items() if new != before[path]} <= {
        ".bookmark.json"
    }


def test_a_scan_that_is_stopped_keeps_what_it_has_read(exam):
    files = [*exam.pictures(MILA), *exam.pictures(DJORDJE)]

    def stop(progress):
        if progress.done:
            raise kolokvijum.CancelledError

    with pytest.raises(kolokvijum.CancelledError):
        kolokvijum.scan(exam.folder, files, progress=stop)
    assert exam.verdicts()["1d"] == "correct"
    rest = kolokvijum.scan(exam.folder, files)
    assert (rest.known, rest.read) == (1, 1)


def test_black_and_white_is_warned_of_and_a_grey_scan_takes_its_place(exam):
    scanned = exam.scan(MILA, spoil=lambda image: np.where(image > 170, 255, 0).astype(np.uint8))
    assert "black and white" in scanned.warnings[0] and exam.states()["3b"] == ("", "waiting")
    exam.scan(MILA)
    assert exam.states()["3b"] == ("", "accepted")


def test_an_exam_without_answer_pages_cannot_be_scanned(tmp_path):
    generate(tmp_path)
    assert "scan = true" in run("scan", tmp_path / "print", tmp_path, status=1).output


@pytest.mark.parametrize(("spoil", "guess"), [(without_codes, "M12"), (lambda image: image[400:1900], "")])
def test_a_page_is_placed_by_hand(exam, spoil, guess):
    assert len(exam.scan(MILA, WRONG, spoil=spoil).unplaced) == 1
    (page,) = kolokvijum.waiting_pages(exam.folder)
    assert Image.open(io.BytesIO(kolokvijum.page_picture(exam.folder, page.page))).width > 1000
    kolokvijum.place_page(exam.folder, page.page, exam.sheet(MILA).variant)
    assert {r.part: r.text for r in kolokvijum.waiting_readings(exam.folder).readings}["1d"] == guess
    exam.confirm_all()
    assert exam.grade()[MILA].total == 14 and not exam.graded.review
    assert list(kolokvijum.pages_of(exam.folder, MILA)) == [page.page]


def test_readings_are_confirmed_all_or_none_and_can_be_undone(exam):
    exam.scan(MILA, WRONG)
    first = kolokvijum.waiting_readings(exam.folder)
    page = first.readings[0].page
    assert Image.open(io.BytesIO(first.readings[0].picture)).size[0] == 1152
    with pytest.raises(KolokvijumError, match=f"{page} 1a"):
        kolokvijum.confirm_readings(exam.folder, {(page, "1d"): "M10", (page, "1a"): "1 or 2"})
    assert kolokvijum.waiting_readings(exam.folder) == first
    step = kolokvijum.confirm_readings(exam.folder, {(page, "1d"): "M10"})
    assert kolokvijum.waiting_readings(exam.folder).left == first.left - 1
    with pytest.raises(kolokvijum.ChangedMeanwhileError):
        kolokvijum.confirm_readings(exam.folder, {(page, "1d"): "M8"}, overwrite=False)
    redo = kolokvijum.undo(exam.folder, step)
    assert kolokvijum.waiting_readings(exam.folder) == first
    kolokvijum.undo(exam.folder, redo)
    assert exam.verdicts()["1d"] == "correct"
    kolokvijum.confirm_readings(exam.folder, {(page, "1d"): ""})
    with pytest.raises(KolokvijumError, match="changed since"):
        kolokvijum.undo(exam.folder, step)
    assert exam.verdicts()["1d"] == "blank"


def test_a_screenful_looks_at_no_page_but_its_own(exam, monkeypatch):
    for student in (MILA, DJORDJE, THIRD):
        exam.scan(student, WRONG)
    looked, read = [], waiting.read_decisions
    monkeypatch.setattr(waiting, "read_decisions", lambda *names: looked.append(names[1]) or read(*names))
    monkeypatch.setattr("grader.papers.owners.read_pages", None)
    for _ in range(5):
        looked.clear()
        (reading,) = kolokvijum.waiting_readings(exam.folder, 1).readings
        kolokvijum.confirm_readings(exam.folder, {(reading.page, reading.part): reading.text})
        assert len(looked) <= 2


def test_a_page_is_never_a_path(exam):
    exam.scan(MILA)
    with pytest.raises(KolokvijumError, match="no scanned page"):
        kolokvijum.page_picture(exam.folder, "../../exam")


def test_typed_entries_are_stored_one_at_a_time_and_always_count(exam, tmp_path):
    folder = exam.folder
    assert kolokvijum.save_entry(folder, "1/24", "1a", "1 kN").shown == "1000 N"
    assert kolokvijum.save_entry(folder, MILA, "3a", "-37/6").state == "read"
    assert kolokvijum.read_entry(folder, MILA, "1b", "1 or 2").state == "unreadable"
    kolokvijum.save_entry(folder, MILA, "1d", "M12")
    with pytest.raises(KolokvijumError, match="changed to 'M12'"):
        kolokvijum.save_entry(folder, MILA, "1d", "M8", expected="")
    kolokvijum.save_entry(folder, MILA, "1d", "", expected="M12")
    kolokvijum.save_entry(folder, DJORDJE, "2b", "4.6", variant=exam.sheet(None).variant)
    assert {p.part: p.answer for p in kolokvijum.sheet_entries(folder, MILA).parts if p.answer} == {
        "1a": "1 kN",
        "3a": "-37/6",
    }
    assert kolokvijum.sheet_entries(folder, DJORDJE).variant == exam.sheet(None).variant
    (other := tmp_path / "other.csv").write_text("student,1b\n1/2024,14580\n")
    right = [label for label, verdict in exam.verdicts(MILA, other).items() if verdict == "correct"]
    assert right == ["1a", "1b", "3a"] and exam.verdicts(DJORDJE)["2b"] == "correct"


@pytest.mark.parametrize("engine", ["typst", "auto"])
def test_feedback_shows_the_handwriting_beside_the_reading(exam, engine):
    exam.scan(MILA)
    exam.confirm_all()
    kolokvijum.grade(exam.folder, pdf=engine)
    (pdf,) = (exam.folder / "results/feedback").glob("*.pdf")
    assert "1d: M10" in pdf_text(pdf) and b"DCTDecode" in pdf.read_bytes()
