from xml.etree import ElementTree

from engine.drawing.scene import Label, Stroke
from engine.drawing.svg import svg
from engine.language.languages import find_language
from engine.language.text import Text
from tests.support.scenes import scene_of

LINE = Stroke((1, 2), (((11, 2),), ((12, 2), (13, 3), (13, 4))), pen="hidden")


def parsed(*labels, strokes=(LINE,), code="en", **options):
    return ElementTree.fromstring(svg(scene_of(40, 20, strokes, labels), find_language(code), **options))


def test_the_picture_has_its_true_size_and_y_points_down():
    root = parsed()
    assert (root.get("width"), root.get("height"), root.get("viewBox")) == ("40mm", "20mm", "0 0 40 20")
    path = root.find(".//{*}path")
    assert root.find("{*}g").get("transform") == "scale(0.01)"
    assert path.get("d") == "M100 1800L1100 1800C1200 1800 1300 1700 1300 1600"
    assert path.get("stroke-dasharray")


def test_filled_shapes_keep_their_order_of_painting():
    cover = Stroke((0, 0), (((5, 0),), ((5, 5),)), True, "none", "white")
    paths = parsed(strokes=(LINE, LINE, cover, cover, LINE)).findall(".//{*}path")
    assert [path.get("fill") for path in paths] == [None, "#fff", "#fff", None]


def test_maths_gets_italics_subscripts_and_the_languages_decimal_mark():
    text = parsed(Label((5, 5), r"1.5 \sigma_a", angle=90), code="sr-Latn").find(".//{*}text")
    assert "".join(text.itertext()) == "1,5σa"
    assert [(span.get("font-style"), "dy" in span.attrib) for span in text] == [
        ("italic", False),
        ("italic", True),
    ]
    assert text.get("transform") == "rotate(-90 5 15)"


def test_users_text_stays_text():
    text = parsed(Label((5, 5), Text("Title {name}", name="<b> & Ђорђе\x00"))).find(".//{*}text")
    assert "".join(text.itertext()) == "Title <b> & Ђорђе "


def test_labels_can_be_left_to_a_typesetter():
    assert parsed(Label((5, 5), "F"), labels=False).find(".//{*}text") is None
