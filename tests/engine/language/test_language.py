"""Plurals, decimal marks, dates and names in each language."""

import datetime
from fractions import Fraction

import pytest

from engine.language.languages import find_language
from engine.language.text import Span, Text
from tests.support.bank import solved

TRANSLATED = ("sr-Latn", "sr-Cyrl", "cnr")


def said(code, source, /, **fields):
    return find_language(code).plain(Text(source, **fields)).replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("count", "latin", "cyrillic", "montenegrin"),
    [
        (1, "zavrtanj", "завртањ", "vijak"),
        (2, "zavrtnja", "завртња", "vijka"),
        (6, "zavrtnjeva", "завртњева", "vijaka"),
        (11, "zavrtnjeva", "завртњева", "vijaka"),
        (12, "zavrtnjeva", "завртњева", "vijaka"),
        (21, "zavrtanj", "завртањ", "vijak"),
        (22, "zavrtnja", "завртња", "vijka"),
    ],
)
def test_a_count_of_bolts_takes_its_plural(count, latin, cyrillic, montenegrin):
    assert [said(code, "{z:bolt|bolts} in all", z=count) for code in TRANSLATED] == [
        f"ukupno {count} {latin}",
        f"укупно {count} {cyrillic}",
        f"ukupno {count} {montenegrin}",
    ]


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("en", ["1 point", "2.5 points", "5 points", "21 points", "21.5 points"]),
        ("sr-Latn", ["1 poen", "2,5 poena", "5 poena", "21 poen", "21,5 poena"]),
        ("cnr", ["1 bod", "2,5 boda", "5 bodova", "21 bod", "21,5 boda"]),
    ],
)
def test_whole_and_fractional_points_take_their_plurals(code, expected):
    assert [said(code, "{points:point|points}", points=n) for n in (1.0, 2.5, 5.0, 21.0, 21.5)] == expected


@pytest.mark.parametrize("code", TRANSLATED)
def test_numbers_take_the_decimal_comma(code):
    language = find_language(code)
    assert (language.number(-12.5), language.points(Fraction(5, 2))) == ("−12,5", "2,5")
    assert language.maths(r"0.6 \cdot R_e") == r"0{,}6 \cdot R_e"


@pytest.mark.parametrize("code", TRANSLATED)
def test_a_property_class_keeps_its_point(code):
    solution = solved("bolts.friction-size", bolt_class="8.8", mu=0.2)
    statement = " ".join(find_language(code).plain(text) for texts in solution.paragraphs() for text in texts)
    assert "8.8" in statement
    assert "0,2" in statement
    assert find_language(code).maths(r"213.5 \Rightarrow \text{4.6}") == r"213{,}5 \Rightarrow \text{4.6}"


@pytest.mark.parametrize("code", TRANSLATED)
def test_words_in_subscripts_are_translated_and_units_are_not(code):
    assert (
        find_language(code).maths(r"\tau_{\mathrm{allow}}\,\mathrm{mm}")
        == r"\tau_{\mathrm{doz}}\,\mathrm{mm}"
    )


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("en", "15 January 2027"),
        ("sr-Latn", "15. januar 2027."),
        ("sr-Cyrl", "15. јануар 2027."),
        ("cnr", "15. januar 2027."),
    ],
)
def test_a_date_is_written_as_the_language_writes_it(code, expected):
    assert find_language(code).date(datetime.date(2027, 1, 15)) == expected


@pytest.mark.parametrize("code", TRANSLATED)
@pytest.mark.parametrize("name", ["Љиљана Џаковић", "Ljiljana Džaković", "Answers"])
def test_a_name_is_neither_transliterated_nor_translated(code, name):
    assert said(code, "Instructor's note: {note}", note=name).endswith(f": {name}")


def test_a_problems_own_cyrillic_serves_the_latin_script_too():
    own = {"sr-Cyrl": {"Key of $b$ mm": "Љуска и њен џеп од $b$ mm"}}
    assert find_language("sr-Latn").including(own).rich("Key of $b$ mm") == (
        Span("Ljuska i njen džep od "),
        Span("b", maths=True),
        Span(" mm"),
    )
