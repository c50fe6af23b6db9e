import hashlib
from itertools import combinations

import cv2
import numpy as np
import pytest

from generator.record.answer_page.code import PageCode, modules
from generator.record.answer_page.geometry import CODES, MARKS, Rect
from generator.record.answer_page.layout import Comb, FreeBox, Ticks, lay_out, name_box
from generator.record.answer_page.lines import page_scene
from grader.scanning.raster import window
from grader.scanning.simulation.writing import printed
from tests.support.answer_pages import CODE, FIELDS, THREADS


def overlap(one, other):
    across = min(one.right, other.right) - max(one.x, other.x)
    return min(across, min(one.bottom, other.bottom) - max(one.y, other.y)) > 1e-6


def test_eighteen_answers_share_a_page_and_the_next_starts_another():
    requests = [Ticks(f"t{n}", THREADS) for n in range(6)] + [Comb(f"c{n}", 4, -3) for n in range(13)]
    assert [field.page for field in lay_out(requests)] == [1] * 18 + [2]


def test_every_page_of_an_unnamed_sheet_has_cells_for_the_index_number():
    fields = lay_out([FreeBox(str(n)) for n in range(19)], index="###/##")
    indexes = [field for field in fields if field.part == "index"]
    assert [(field.page, [cell.role for cell in field.cells]) for field in indexes] == [
        (1, ["index"] * 5),
        (2, ["index"] * 5),
    ]


@pytest.mark.parametrize("pattern", ["", "#" * 20])
def test_an_index_that_cells_cannot_hold_gets_a_free_box(pattern):
    assert lay_out([], index=pattern)[0].kind == "box"


def test_a_comb_has_a_sign_and_a_cell_for_each_place_with_the_mark_after_its_power_of_ten():
    (field,) = lay_out([Comb("1a", 7, 4, exponent=6)])
    assert [(cell.role, cell.place) for cell in field.cells] == [
        ("sign", None),
        *(("digit", place) for place in (7, 6, 5, 4)),
    ]
    assert field.decimal_mark.x == field.cells[2].box.right
    assert field.decimal_mark.right == field.cells[3].box.x


@pytest.mark.parametrize(
    "asked",
    [Comb("a", 20, -5), Comb("a", 9, -4, room=60), Ticks("a", tuple(map(str, range(99)))), Ticks("a", ())],
)
def test_what_no_row_can_hold_becomes_a_free_box(asked):
    assert lay_out([asked])[0].kind == "box"


def test_nothing_overlaps_or_comes_within_a_centimetre_of_the_edge_of_a4_or_letter():
    sections = tuple(f"IPE {size}" for size in range(80, 480, 20))
    requests = [
        Ticks("s", sections),
        Comb("a", 10, -4, room=20),
        Comb("b", 2, 0, room=30),
        FreeBox("c", 9),
    ] * 6
    fields = lay_out(requests, index="#" * 8 + "/####")
    for page in {field.page for field in fields}:
        own = [field for field in fields if field.page == page]
        boxes = [*MARKS, *CODES, name_box(own), *own[0].boxes]
        for field in own[1:]:
            boxes += [*field.boxes, *field.captions, field.label, field.symbol, *filter(None, [field.unit])]
        assert not [pair for pair in combinations(boxes, 2) if overlap(*pair)]
        assert all(box.x >= 10 and box.y >= 10 and box.right <= 200 and box.bottom <= 269.4 for box in boxes)


def test_cells_never_move_since_papers_that_were_printed_must_stay_readable():
    assert FIELDS[1].cells[0].box == Rect(46, 48, 6.5, 8)
    boxes = [[round(side * 100) for side in box] for field in FIELDS for box in field.boxes]
    assert hashlib.sha256(str(boxes).encode()).hexdigest()[:12] == "128ef80ab756"


def test_the_marks_are_those_of_the_aruco_dictionary():
    page, dictionary = (
        printed(page_scene(CODE, FIELDS)),
        cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_4X4_50),
    )
    for number, box in enumerate(MARKS):
        squares = page[window(box)][6::12, 6::12]
        assert np.array_equal(squares, cv2.aruco.generateImageMarker(dictionary, number, 6))


def test_the_longest_code_still_has_25_squares_to_a_side():
    assert modules(PageCode("ZZZZZZZZ", "ZZZZZZ", 999), 1).shape == (25, 25)


def test_a_code_that_could_not_be_read_back_is_not_printed():
    with pytest.raises(ValueError, match="cannot be printed"):
        modules(PageCode("short", "KMJNXH", 1))
