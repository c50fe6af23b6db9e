import pickle
from functools import cache

import cv2
import numpy as np
import pytest

from generator.record.answer_page.geometry import Rect
from generator.record.answer_page.layout import FreeBox, Ticks, lay_out
from generator.record.answer_page.lines import page_scene
from grader.scanning.locating import locate
from grader.scanning.network import MODEL
from grader.scanning.raster import window
from grader.scanning.reading import likely_students, read_page
from grader.scanning.results import Doubt, FieldReading
from grader.scanning.simulation.capture import captured
from grader.scanning.simulation.writing import Pen, _placed, fits, printed
from tests.support.answer_pages import CODE, FIELD, FIELDS, blank, readings

ANSWERS = {
    "1a": "-27.5",
    "1b": "1234",
    "1c": "0.07",
    "1k": "9860.5",
    "mega": "25400000",
    "count": "12",
    "thread": "M24",
    "safe": "no",
    "which": "AC",
}


def cell(part, place):
    return next(each.box for each in FIELD[part].cells if each.place == place)


def tick(part, value):
    return next(each.box for each in FIELD[part].cells if each.value == value)


@cache
def tidy():
    return Pen(blank(), 3).fill_in(FIELDS, {**ANSWERS, "index": "23/2025"})


@pytest.mark.parametrize("how", [None, "scan", "photo", "curled photo", "photocopy"])
def test_a_tidy_page_is_read_as_it_was_written_and_the_rest_is_plainly_empty(how):
    read = readings(tidy(), how)
    assert read.pop("index").text == "232025"
    assert {part: each.text for part, each in read.items() if not each.empty} == ANSWERS
    assert {doubt for each in read.values() for doubt in each.doubts} <= {Doubt.UNSURE}
    assert sum(not each.sure for each in read.values()) <= 1


def test_a_curled_page_is_kept_with_its_cells_where_they_were_printed():
    image = read_page(locate(captured(blank(), "curled photo", 5)), FIELDS).image
    for part in ("1a", "1h", "count"):
        row = window(FIELD[part].bounds.grown(1.4))
        shift, _ = cv2.phaseCorrelate(*(each[row].astype(np.float32) for each in (image, blank())))
        assert np.hypot(*shift) < 1.5


class UntidyPen(Pen):
    def correct(self, field, wrong, right):
        """Write a number, strike it out, and write another in the box for a correction."""
        self.write(field, wrong)
        boxes = [box for box, _ in _placed(field, wrong)]
        y = boxes[0].centre[1]
        self.line(
            [
                (boxes[0].x, y + self._chance.uniform(-1, 1)),
                (boxes[-1].right, y + self._chance.uniform(-1, 1)),
            ]
        )
        if field.correction:
            self.freely(field.correction, right)

    def scribble(self, box):
        """Black a box out."""
        turns = round(box.width / 0.3)
        self.line([(box.x + box.width * n / turns, box.bottom if n % 2 else box.y) for n in range(turns + 1)])


@cache
def untidy(how):
    pen = UntidyPen(blank(), 3)
    pen.fill_in(
        FIELDS, {"1b": "41.8", "1c": "52", "1e": "64", "1f": "3.5", "1h": "125", "safe": "yes", "why": "5"}
    )
    pen.correct(FIELD["1a"], "41.8", "48.1")
    pen.scribble(cell("1b", 1).grown(-1.2))
    x, y = cell("1c", -2).right, cell("1c", -2).y + 0.5
    pen.line([(x - 1, y), (x + 2.2, y)])
    for place, digit in ((2, "3"), (0, "6")):
        pen.character(cell("1d", place), digit)
    pen.character(cell("1e", 2), "-")
    pen.freely(FIELD["1f"].correction, "4")
    pen.freely(Rect(130, FIELD["1g"].bounds.y, 20, 8), "77")
    x, y = cell("1h", 1).right - 0.9, cell("1h", 1).bottom - 1.6
    pen.line([(x, y), (x - 0.4, y + 1.3)])
    pen.character(FIELD["1i"].cells[0].box, "7")
    pen.character(cell("1i", 0), "2")
    box = cell("1j", 0)
    pen.line([(box.x + 0.7, box.centre[1]), (box.x + 2.5, box.centre[1])])
    pen.character(Rect(box.x + 3.6, box.y, 3.4, box.height), "8")
    pen.line(
        [(cell("mega", 6).x + 0.1, y) for y in (cell("mega", 6).y + 1.5, cell("mega", 6).bottom - 1.5)], 0.45
    )
    pen.tick(tick("safe", "no"))
    pen.scribble(tick("thread", "M8"))
    pen.tick(tick("thread", "M30"))
    pencil = Pen(pen.image, 3, darkness=0.13)
    pencil.write(FIELD["1k"], "35")
    return readings(pencil.image, how)


@pytest.mark.parametrize("how", ["scan", "photo"])
@pytest.mark.parametrize(
    ("part", "doubt"),
    [
        pytest.param("1a", Doubt.CORRECTED, id="struck out and written anew"),
        pytest.param("1b", Doubt.CORRECTED, id="one cell blacked out"),
        pytest.param("1c", Doubt.OUTSIDE, id="a stroke out of the last cell"),
        pytest.param("1d", Doubt.GAP, id="a gap"),
        pytest.param("1f", Doubt.CORRECTED, id="a correction with nothing struck out"),
        pytest.param("1g", Doubt.OUTSIDE, id="beside an empty comb"),
        pytest.param("1h", Doubt.STRAY, id="a handwritten comma"),
        pytest.param("1i", Doubt.STRAY, id="a digit in the sign's cell"),
        pytest.param("safe", Doubt.SEVERAL_TICKS, id="two ticks"),
        pytest.param("thread", Doubt.CORRECTED, id="a tick taken back"),
        pytest.param("why", Doubt.FREE_BOX, id="a free box"),
    ],
)
def test_an_untidy_answer_waits_and_says_why(how, part, doubt):
    assert doubt in untidy(how)[part].doubts


@pytest.mark.parametrize("how", ["scan", "photo"])
def test_untidy_answers_have_a_best_guess_and_do_not_spoil_their_neighbours(how):
    read = untidy(how)
    assert (read["1d"].text, read["thread"].text) == ("36", "M30")
    assert [part for part, each in read.items() if each.empty] == ["index", "count", "which", "how"]


@pytest.mark.parametrize("how", ["scan", "photo"])
def test_a_minus_just_before_the_digits_is_read(how):
    read = untidy(how)
    assert (read["1e"].text, read["1e"].sure, read["1j"].text) == ("-64", True, "-8")


@cache
def sly(how):
    """Ink that lies on or among what was printed."""
    pen = Pen(blank(), 3)
    pen.fill_in(FIELDS, {"1b": "284", "1c": "708", "1d": "52", "1h": "36.5"})
    pen.freely(Rect(21.5, FIELD["1a"].bounds.y, 11, 8), "32")
    box = cell("1b", 3)
    pen.line([(box.x + 0.1, box.y + 1.2), (box.x + 0.1, box.bottom - 1.2)], 0.45)
    x, y = cell("1c", 1).right, cell("1c", 1).bottom - 2
    pen.line([(x + 0.3, y), (x - 0.3, y + 1.5)], 0.45)
    box = FIELD["1d"].cells[0].box
    pen.line([(box.x + 1.4, box.bottom - 0.15), (box.right - 1.4, box.bottom - 0.15)], 0.45)
    x, y = cell("1e", 0).centre
    pen.line([(x - 2, y + 0.4), (x + 1, y - 2.8), (x + 0.8, y + 2.8)])
    pen.line([(x - 3.1, y + 0.8), (x + 3.1, y + 0.7)])
    x, y = FIELD["safe"].captions[0].x + 2, FIELD["safe"].captions[0].centre[1]
    for lean in (-1.5, 1.5):
        pen.line([(x - lean, y - 1.5), (x + lean, y + 1.5)])
    caption = FIELD["thread"].captions[4]
    pen.line([(caption.x, caption.bottom), (caption.x + 4, caption.bottom)])
    return readings(pen.image, how)


@pytest.mark.parametrize("how", ["scan", "photo"])
@pytest.mark.parametrize(
    ("part", "doubt"),
    [
        pytest.param("1a", Doubt.OUTSIDE, id="an answer left of the symbol"),
        pytest.param("1b", Doubt.STRAY, id="a first 1 along a cell's line"),
        pytest.param("1c", Doubt.STRAY, id="a comma on the line between two cells"),
        pytest.param("1e", Doubt.CORRECTED, id="a lone 1 struck out"),
        pytest.param("safe", Doubt.OUTSIDE, id="a cross on the caption"),
        pytest.param("thread", Doubt.OUTSIDE, id="a caption underlined"),
    ],
)
def test_ink_among_the_print_is_not_overlooked(how, part, doubt):
    read = sly(how)
    assert doubt in read[part].doubts
    assert (read["1h"].sure, read["1f"].empty, read["which"].empty) == (True, True, True)


@pytest.mark.parametrize("how", ["scan", "photo"])
def test_a_minus_along_its_cells_foot_is_read_or_waits(how):
    read = sly(how)["1d"]
    assert read.text == "-52" or not read.sure


@pytest.mark.parametrize("seed", range(3))
def test_ticks_are_found_where_the_gap_between_rows_is_as_high_as_their_boxes(seed):
    requests = [FreeBox(str(n)) if n % 2 else Ticks(str(n), tuple("ABC")) for n in range(12)]
    fields = lay_out([*requests, *(FreeBox(str(n)) for n in range(12, 18))])
    assert fields[1].bounds.y - fields[0].bounds.bottom == pytest.approx(fields[0].bounds.height, abs=0.2)
    answers = {"2": "A", "6": "C", "8": "B"}
    image = Pen(printed(page_scene(CODE, fields, ".")), seed).fill_in(fields, answers)
    read = read_page(locate(captured(image, "scan", seed)), fields).readings
    assert {each.part: (each.text, each.doubts) for each in read if not each.empty} == {
        part: (letter, ()) for part, letter in answers.items()
    }


def test_print_that_shows_through_from_the_back_does_not_hold_up_written_answers():
    back = cv2.GaussianBlur(np.roll(blank()[:, ::-1], 37, axis=0), (0, 0), 1)
    read = readings((tidy() * (1 - 0.08 * (1 - back / 255))).astype(np.uint8))
    assert {
        part: read[part].text for part in ANSWERS if not set(read[part].doubts) - {Doubt.UNSURE}
    } == ANSWERS


def test_a_wholly_empty_page_waits():
    assert {each.doubts for each in readings(blank()).values()} == {(Doubt.EMPTY_PAGE,)}


def test_nothing_is_empty_on_a_black_and_white_page():
    read = readings(tidy(), "black and white")
    assert not any(each.empty for each in read.values())
    assert Doubt.BLACK_AND_WHITE in read["1e"].doubts


def test_a_note_far_from_the_answers_keeps_only_the_empty_ones_waiting():
    fields = FIELDS[:3]
    page = blank().copy()
    page[window(Rect(0, FIELDS[3].bounds.y - 1, 210, 251 - FIELDS[3].bounds.y + 1))] = 255
    pen = Pen(page, 3)
    pen.write(FIELD["1a"], "27.5")
    pen.freely(Rect(60, 200, 60, 8), "1b = 44")
    _, written, left = read_page(locate(captured(pen.image, "scan", 1)), fields).readings
    assert (written.doubts, left.doubts) == ((), (Doubt.NOTE,))


@pytest.mark.parametrize("shade", [255, 30])
def test_a_field_under_glare_or_a_thumb_is_not_empty(shade):
    page = tidy().copy()
    page[window(cell("1f", 0).grown(9))] = shade
    read = readings(page)
    assert not read["1f"].empty
    assert read["1a"].text == "-27.5"


def test_reading_is_pure_and_its_results_pass_between_processes():
    page = locate(captured(tidy(), "scan", 2))
    again = pickle.loads(pickle.dumps(read_page(pickle.loads(pickle.dumps(page)), FIELDS)))
    assert again.readings == read_page(page, FIELDS).readings


def index_of(*cells):
    rows = tuple(tuple(odds.get(digit, 0.0) for digit in range(10)) for odds in cells)
    return FieldReading("index", "", 0.5, digits=rows)


def test_the_roster_settles_a_digit_that_could_be_either():
    index = index_of({1: 0.7, 7: 0.3}, {3: 1}, {2: 1}, {5: 1})
    (first, chance), *_ = likely_students(index, ["3/25", "73/25", "18/25", "ab"])
    assert first == "73/25"
    assert chance > 0.9


def test_zeros_may_pad_an_index_and_one_that_is_nobodys_proposes_nobody():
    roster = ["3/25", "13/25", "31/24"]
    assert likely_students(index_of({0: 1}, {0: 1}, {3: 1}, {2: 1}, {5: 1}), roster)[0][0] == "3/25"
    assert likely_students(index_of({9: 1}, {8: 1}, {7: 1}, {6: 1}), roster) == []


def test_a_simulated_student_knows_what_a_comb_cannot_hold():
    held = [fits(FIELD["1a"], text) for text in ("9999.99", "1.500", "0", "10000", "0.001", "M10")]
    assert held == [True, True, True, False, False, False]


def test_the_model_is_small_enough_to_ship():
    assert MODEL.stat().st_size < 2_000_000
