import cv2
import numpy as np
import pytest

from generator.record.answer_page.code import PageCode
from generator.record.answer_page.geometry import CODES, MARKS, Rect
from generator.record.answer_page.lines import code_scene, page_scene
from grader.scanning.locating import locate
from grader.scanning.raster import window
from grader.scanning.results import AnswerPage, BlankPage, OtherPage, UnplacedPage
from grader.scanning.simulation.capture import captured
from grader.scanning.simulation.writing import Pen, printed
from tests.support.answer_pages import CODE, FIELDS, blank

PAPER = np.full((2376, 1680), 255, np.uint8)


def covered(*boxes, shade=255):
    page = blank().copy()
    for box in boxes:
        page[window(box)] = shade
    return page


def assert_upright(page):
    assert isinstance(page, AnswerPage)
    assert page.code == CODE
    middle = window(Rect(40, 90, 90, 90))
    shift, _ = cv2.phaseCorrelate(*(each[middle].astype(np.float32) for each in (page.image, blank())))
    assert np.hypot(*shift) < 4  # half a millimetre


@pytest.mark.parametrize(("turns", "how"), list(enumerate(["scan", "photo", "photocopy", "black and white"])))
def test_a_page_is_found_any_way_up(turns, how):
    page = locate(np.rot90(captured(blank(), how, turns), turns))
    assert_upright(page)
    assert page.black_and_white == (how == "black and white")


@pytest.mark.parametrize("scale", [0.5, 3])
def test_a_page_on_letter_is_found_at_100_and_at_600_dpi(scale):
    page = cv2.GaussianBlur(blank("us-letter"), (3, 3), 0)
    assert_upright(locate(cv2.resize(page, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)))


@pytest.mark.parametrize("corner", range(4))
def test_a_page_is_found_with_a_corner_torn_off(corner):
    assert_upright(locate(captured(covered(MARKS[corner].grown(22), shade=60), "photo", corner)))


def test_a_page_is_found_with_one_code_gone_and_the_other_stained():
    stain = Rect(CODES[1].x + 7, CODES[1].y + 6, 4, 4)
    assert_upright(locate(captured(covered(CODES[0], stain, shade=70), "scan", 1)))


def test_a_page_whose_codes_are_both_gone_is_unplaced_and_not_taken_for_another_kind():
    page = locate(captured(covered(*CODES), "scan", 1))
    assert isinstance(page, UnplacedPage)
    assert "code" in page.cause


def test_half_a_page_is_unplaced_and_named_by_its_code():
    page = locate(blank()[:1100])
    assert (type(page), page.code) == (UnplacedPage, CODE)


def test_two_pages_in_one_picture_do_not_pass_for_one():
    other = printed(page_scene(PageCode(CODE.exam, "BCDFGH", 1), FIELDS))
    page = locate(np.hstack([blank()[:2300, :1680], other[:2300]]))
    assert isinstance(page, UnplacedPage)
    assert "more than one" in page.cause


def test_the_edge_of_a_neighbouring_page_does_not_mislead():
    assert_upright(locate(np.hstack([blank()[:, :185], blank()])))


@pytest.mark.parametrize("how", ["scan", "photo", "photocopy"])
def test_a_back_is_blank_though_the_front_shows_through(how):
    back = (255 - (255 - blank()[:, ::-1]) * 0.05).astype(np.uint8)
    assert locate(captured(back, how, 1)) == BlankPage()


def test_a_back_with_a_line_of_pencil_on_it_is_not_blank():
    pen = Pen(PAPER, 1, darkness=0.35)
    pen.freely(Rect(40, 100, 100, 8), "1a = 27.5 and 1b = 310")
    assert locate(captured(pen.image, "scan", 1)) == OtherPage()


def test_another_page_of_a_sheet_is_known_by_its_code():
    code, page = PageCode(CODE.exam, CODE.sheet, 0), PAPER.copy()
    page[2200:2296, 1450:1546] = printed(code_scene(code))[:96, :96]
    assert locate(captured(page, "scan", 1)) == OtherPage(code)


@pytest.mark.parametrize("shape", [(1, 1), (2, 3000), (50, 50)])
def test_a_scrap_of_a_picture_is_no_answer_page(shape):
    assert locate(np.zeros(shape, np.uint8)) == OtherPage()
