"""What the keys draw can be built: parts do not intersect, and a drawn length is the listed one."""

import math
import re
from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise, product

import numpy as np
import pytest

from engine.drawing.kit import Drawing
from engine.language.languages import find_language
from engine.language.text import Text
from engine.problems.solution import Listing
from problem_bank import bank_problem
from problem_bank.bolts.figures.workshop import plate_drawing
from problem_bank.splice.geometry import clashes
from problem_bank.tables import HEX_BOLTS, THREADS
from tests.support.bank import solved, variants
from tests.support.scenes import points_of

CROWDED = {
    "section": "IPE 330", "steel": "S235", "load_case": "I", "bolt_class": "6.8", "flange_bolt": "M16",
    "web_bolt": "M12", "N": 80, "V": 120, "M": 39,
}  # fmt: skip
SPRING_WASHERS = {"M12": 2.5, "M16": 3.5, "M20": 4, "M24": 5, "M27": 5}
DRAWN_TO_SCALE = ("splice.beam", "weld.cantilever", "weld.clamp-lever", "bolts.separation")


@cache
def splices():
    return [solved("splice.beam", **CROWDED), *variants("splice.beam", 120)]


def listed_bolts(s):
    """The thread, the length and the plain washers' thicknesses of a flange bolt and of a web bolt."""
    *_, listing = (entry for entry in s.script if isinstance(entry, Listing))
    rows = listing.rows()
    for bolt, washers in ((rows[3], rows[5]), (rows[7], rows[9])):
        size, length = bolt[3].split(" × ")
        thickness = 8 if washers[5] == "DIN 7989" else HEX_BOLTS.rows[size]["h_w"]
        yield size, float(length), [thickness] * (washers[2] // bolt[2])


def bolt_boxes(seat, direction, grip, size, length, washers):
    """Opposite corners of boxes round a bolt's head, its washers and nut, and the end of its shank."""
    sizes, seat, direction = HEX_BOLTS.rows[size], np.array(seat), np.array(direction)
    nut_end = grip + sum(washers) + SPRING_WASHERS[size] + sizes["m"]
    assert nut_end + THREADS.rows[size]["P"] <= length
    for start, end, width in (
        (-sizes["k"], 0, sizes["s"] / math.cos(math.pi / 6)),
        (grip, nut_end, max(sizes["d_w"], sizes["s"] / math.cos(math.pi / 6))),
        (nut_end, length, int(size[1:])),
    ):
        ends, radius = [seat + along * direction for along in (start, end)], (1 - abs(direction)) * width / 2
        yield np.minimum(*ends) - radius, np.maximum(*ends) + radius


def intersections(s, nuts_outside=True):
    """How many pairs of solids overlap, with every bolt of one side of the joint in its place."""
    h, t_f, t_w, d, far = s["h"], s["t_f"], s["t_w"], s["d"], 5000
    gauge = next(entry.fields["gauge"] for entry in s.script if "gauge" in getattr(entry, "fields", ()))
    flange_bolt, web_bolt = listed_bolts(s)
    web_grip, root = t_w + 2 * s["t_wp"], t_w / 2 + (h - d) / 2 - t_f
    boxes = [((-far, -web_grip / 2, -d / 2), (far, web_grip / 2, d / 2))]
    for low, high, half in ((d / 2, h / 2 - t_f, root), (h / 2 - t_f, h / 2 + s["t_p"], s["b_p"] / 2)):
        boxes += [((-far, -half, low), (far, half, high)), ((-far, -half, -high), (far, half, -low))]
    for column, y, up in product(range(s["n"] // 2), (-gauge / 2, gauge / 2), (-1, 1)):
        x, z = 3 + 2 * s["d_0_f"] + column * s["p_f"], h / 2 - t_f if nuts_outside else h / 2 + s["t_p"]
        boxes += bolt_boxes((x, y, up * z), (0, 0, up if nuts_outside else -up), t_f + s["t_p"], *flange_bolt)
    for column, row in product(range(s["k"]), range(s["m"])):
        seat = (3 + 2 * s["d_0_w"] + column * s["p_w"], -web_grip / 2, 2 * s["d_0_w"] + row * s["s"] - d / 2)
        boxes += bolt_boxes(seat, (0, 1, 0), web_grip, *web_bolt)
    low, high = (np.array(corners, float) for corners in zip(*boxes, strict=True))
    overlap = np.minimum(high[:, None], high) - np.maximum(low[:, None], low)
    return np.triu((overlap > 1e-6).all(axis=2), 1).sum()


def test_no_two_parts_of_a_splice_intersect():
    assert [s.given_values() for s in splices() if intersections(s)] == []


def test_with_the_flange_nuts_inside_they_would():
    assert intersections(splices()[0], nuts_outside=False)


def test_a_splices_nut_clamps_before_it_reaches_the_plain_shank_which_spans_the_plates():
    for s in splices():
        grips = s["t_f"] + s["t_p"], s["t_w"] + 2 * s["t_wp"]
        for (size, length, washers), grip in zip(listed_bolts(s), grips, strict=True):
            plain_shank = length - 2 * int(size[1:]) - (6 if length <= 125 else 12)
            assert grip - 1e-9 <= plain_shank <= grip + sum(washers) + 1e-9


@pytest.mark.parametrize(
    ("flange_changes", "web_changes", "words"),
    [
        ({"spacing": 60}, {}, "root fillet"),
        ({"spacing": 140}, {}, "overhangs"),
        ({}, {"rows": 7, "spacing": 45}, "meets a web bolt"),
        ({}, {"spacing": 25}, "washers"),
    ],
)
def test_parts_that_would_clash_are_named(flange_changes, web_changes, words):
    _, beam, flange, web = splices()[0].drawings["assembly_drawing"].arguments
    assert not list(clashes(beam, flange, web))
    (found,) = clashes(beam, replace(flange, **flange_changes), replace(web, **web_changes))
    assert words in found


def test_a_splice_that_cannot_be_put_together_is_drawn_again():
    s = bank_problem("splice.beam").solve(splices()[0].given_values(), {"t_p": 250})
    assert any("too long to be put in" in flaw.reason for flaw in s.flaws)


def rectangles(scene):
    """The width and height of each upright rectangle that covers what is behind it."""
    for stroke in scene.strokes:
        if stroke.fill == "white" and stroke.closed and [len(part) for part in stroke.segments] == [1] * 3:
            xs, ys = zip(*points_of(stroke), strict=True)
            yield max(xs) - min(xs), max(ys) - min(ys)


def test_the_details_draw_each_bolt_and_its_washers_as_the_bill_lists_them():
    for s in splices()[:25]:
        scene = s.drawings["assembly_drawing"].content()
        texts = [find_language("en").plain(e.content) for e in scene.labels if isinstance(e.content, Text)]
        scales = dict(re.findall(r"Detail (\w) \(1:([\d.]+)\)", " ".join(texts)))
        for letter, (size, length, washers) in zip("BC", listed_bolts(s), strict=True):
            real = [[side * float(scales[letter]) for side in sides] for sides in rectangles(scene)]
            shapes = [tuple(sides[::-1] if letter == "B" else sides) for sides in real]  # along, across
            assert shapes.count(pytest.approx((length, int(size[1:])))) == 1
            assert shapes.count(pytest.approx((washers[0], HEX_BOLTS.rows[size]["d_w"]))) == len(washers)
            assert any(along == pytest.approx(SPRING_WASHERS[size]) for along, _ in shapes)


def stated_length(content):
    """The length that a dimension's text gives, such as 60 for Ø60, 3×20 or M60."""
    if isinstance(content, Text):
        return content.fields["span"]
    if not isinstance(content, str):
        return content
    numbers = [float(number) for number in re.findall(r"[\d.]+", content)]
    return math.prod(numbers) if "times" in content else numbers[0]


def dimensions_of(illustration, monkeypatch):
    """The stated scale, the scene, and each dimension of the main views: its ends on paper, and its text."""
    found, framed, frame = [], [], Drawing.frame

    def chain(drawing, points, contents, *, x=None, y=None, offset=0):
        for ends, content in zip(pairwise(points), contents, strict=True):
            found.append((drawing, x is not None, sorted(end[x is not None] for end in ends), content))

    def record_frame(drawing, *arguments, **options):
        framed.append((drawing, options["scale"].ratio))
        frame(drawing, *arguments, **options)

    monkeypatch.setattr(Drawing, "dimension_chain", chain)
    monkeypatch.setattr(Drawing, "dimension", lambda d, a, b, text, **at: chain(d, [a, b], [text], **at))
    monkeypatch.setattr(Drawing, "frame", record_frame)
    scene = illustration.source(*(getattr(each, "value", each) for each in illustration.arguments))
    monkeypatch.undo()
    ((sheet, ratio),) = framed
    paper, real = map(float, ratio.split("{:}"))
    return paper / real, scene, [rest for drawing, *rest in found if drawing is sheet]


def framed_drawings(problem_id, count):
    solutions = splices()[:count] if problem_id == "splice.beam" else variants(problem_id, count)
    return [each for s in solutions for name, each in s.drawings.items() if "drawing" in name]


@pytest.mark.parametrize("problem_id", DRAWN_TO_SCALE)
def test_a_drawn_length_is_the_stated_one_at_the_stated_scale(problem_id, monkeypatch):
    for illustration in framed_drawings(problem_id, 25):
        scale, scene, dimensions = dimensions_of(illustration, monkeypatch)
        # Only a long bar is shortened, between a pair of zigzag lines.
        zigzags = sum(e.pen == "thin" and len(e.segments) == 5 and not e.closed for e in scene.strokes)
        is_broken = problem_id.startswith("weld") and zigzags >= 2
        assert len(dimensions) >= 3
        for vertical, (low, high), content in dimensions:
            expected = stated_length(content) * scale
            shortened = is_broken and not vertical and high - low < expected and expected > 40
            assert shortened or high - low == pytest.approx(expected), (illustration.name, content)


@pytest.mark.parametrize("problem_id", DRAWN_TO_SCALE)
def test_no_chain_of_dimensions_is_closed(problem_id, monkeypatch):
    for illustration in framed_drawings(problem_id, 10):
        if illustration.name.startswith("workshop"):
            joined = {}  # for each station, all those that dimensions already tie it to
            for vertical, ends, content in dimensions_of(illustration, monkeypatch)[2]:
                first, last = (joined.setdefault(key := (vertical, round(at, 6)), {key}) for at in ends)
                assert first is not last, (illustration.name, content)
                joined |= dict.fromkeys(first | last, first | last)


def test_rows_at_an_odd_pitch_are_marked_out_as_equal_spaces():
    s = splices()[0]  # 271 mm less two edge distances of 26 mm, in five spaces of 43.8 mm
    labels = [label.content for label in s.drawings["workshop_drawing_web"].content().labels]
    texts = [find_language("en").plain(label) if isinstance(label, Text) else label for label in labels]
    assert "5\u00a0equal spaces = 219" in texts
    assert not any("43.8" in text for text in texts)


@pytest.mark.parametrize("problem_id", DRAWN_TO_SCALE)
def test_a_workshop_drawing_gives_general_tolerances_and_roughness(problem_id):
    for illustration in framed_drawings(problem_id, 1):
        if illustration.name.startswith("workshop"):
            labels = " ".join(str(label.content) for label in illustration.content().labels)
            assert re.search("ISO 2768-m|ISO 13920-B", labels)
            assert r"\mathrm{Ra}" in labels


@pytest.mark.parametrize("z", [1, 2, 3, 4, 5, 6, 8, 12, 13])
@pytest.mark.parametrize("thread", ["M6", "M12", "M24"])
def test_the_plates_washers_clear_its_lug_its_welds_and_each_other(z, thread, monkeypatch):
    holes, beads = [], []
    monkeypatch.setattr(Drawing, "hole", lambda _, centre, diameter: holes.append((centre, diameter)))
    monkeypatch.setattr(Drawing, "weld_bead", lambda _, *bead: beads.append(bead))
    plate_drawing(z, thread, 40)
    centres = [centre for centre, _ in holes[:z]]
    scale = holes[0][1] / {"M6": 7, "M12": 14, "M24": 27}[thread]
    washer = scale * HEX_BOLTS.rows[thread]["d_w"] / 2
    assert all(math.dist(a, b) > 2 * washer for a, b in combinations(centres, 2))
    for ((left, y), (right, _), width), (_, other, _) in zip(beads[:-1:2], beads[1::2], strict=True):
        low, high = y - width / 2, other[1] + width / 2
        for a, b in centres:
            assert math.hypot(max(left - a, a - right, 0), max(low - b, b - high, 0)) > washer


def test_the_levers_fork_collar_and_welds_clear_each_other_and_the_workpiece():
    for s in variants("weld.clamp-lever", 120):
        leg = math.sqrt(2) * s["a_B"]
        assert s["L_weld"] >= max(30, 6 * s["a_D"], s["L_req"])
        assert s["l_C"] - max(s["L_weld"], s["d_2"]) / 2 >= 25  # from the fork's edge to the workpiece
        assert s["l_E"] - s["l_B"] - s["t_c"] - s["l_C"] >= 25  # and from there to the collar
        assert s["d_1"] + 2 * leg <= s["d_c"] < 4 * s["d_2"]  # it takes the weld, and clears the base
        assert leg < s["l_B"] and s["d_p"] < s["d_2"] / 2


@pytest.mark.parametrize("problem_id", ["bolts.friction-ring", "bolts.friction-count"])
def test_a_couplings_washers_lie_on_its_ring_and_clear_each_other(problem_id):
    for s in variants(problem_id, 120):
        washer = 2.2 * THREADS.rows[s["thread"]]["d"]  # no washer of ISO 7089 from M5 up is wider
        assert washer <= (s["d_o"] - s["d_i"]) / 2
        assert washer < (s["d_o"] + s["d_i"]) / 2 * math.sin(math.pi / s["z"])
