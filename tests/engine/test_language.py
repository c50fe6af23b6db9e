"""Plurals, decimal marks, dates and names in each language, and adding a language."""

import datetime
import shutil
from fractions import Fraction

import pytest

import engine.language
from engine.errors import KolokvijumError
from engine.language import find_language, language_codes
from engine.text import Span, Text
from tests.support.bank import solved

TRANSLATED = ("sr-Latn", "sr-Cyrl", "cnr")
GERMAN = """
locale = "de_DE"
decimal = ","

[subscripts]
allow = "zul"

[texts]
"{z:bolt|bolts} in all" = "insgesamt {z:Schraube|Schrauben}"
"Answers" = ""
"""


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


@pytest.fixture
def german(tmp_path, monkeypatch):
    """The place of a new catalogue, beside copies of those that ship."""
    folder = shutil.copytree(engine.language.CATALOGUES, tmp_path / "languages")
    monkeypatch.setattr(engine.language, "CATALOGUES", folder)
    yield folder / "de.toml"
    find_language.cache_clear()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig"])
def test_a_catalogue_file_alone_adds_a_language(german, encoding):
    german.write_text(GERMAN, encoding=encoding)
    assert "de" in language_codes()
    assert said("de", "{z:bolt|bolts} in all", z=21) == "insgesamt 21 Schrauben"
    assert find_language("de").maths(r"1.5\,\tau_{\mathrm{allow}}") == r"1{,}5\,\tau_{\mathrm{zul}}"
    assert find_language("de").date(datetime.date(2027, 3, 1)) == "1. März 2027"


def test_a_text_that_is_absent_or_not_filled_in_prints_in_english_and_is_noted(german):
    german.write_text(GERMAN, encoding="utf-8")
    assert [said("de", "Answers"), said("de", "Tables")] == ["Answers", "Tables"]
    assert find_language("de").missing == {"Answers", "Tables"}


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ('"zul"', "zul", "line 6"),
        ("de_DE", "xx_YY", "'locale'"),
        ('locale = "de_DE"', "", "'locale'"),
        ('decimal = ","', "", "'decimal'"),
        ('"Answers" = ""', 'Answers.Tables = "Antworten"', r"\[texts\]"),
    ],
)
def test_a_faulty_catalogue_is_refused_by_name(german, right, wrong, cause):
    german.write_text(GERMAN.replace(right, wrong), encoding="utf-8")
    with pytest.raises(KolokvijumError, match=rf"de\.toml.*{cause}"):
        find_language("de")
