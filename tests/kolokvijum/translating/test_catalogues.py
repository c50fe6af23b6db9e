"""Every catalogue is complete, and keeps the fields, maths and numbers of the English texts."""

import re
from collections import Counter
from functools import cache

import pytest

from engine.language.catalogues import built_in, language_codes
from engine.language.languages import find_language
from engine.language.text import pieces
from kolokvijum.translating import extraction
from kolokvijum.translating.extraction import written_in

CYRILLIC, LATIN = re.compile("[\u0400-\u04ff]"), re.compile("[A-Za-zČĆĐŠŽčćđšž]")
product_texts = cache(extraction.product_texts)
UPDATE = "Run `kolokvijum translations update`, and fill in the empty entries."
each_translation = pytest.mark.parametrize("code", [code for code in language_codes() if code != "en"])


def contents(text, wanted):
    return [content for kind, content, _ in pieces(text) if kind == wanted]


def plurals(text):
    return [style.split("|") for _, _, style in pieces(text) if "|" in style]


def words(text):
    return re.findall(r"[^\W\d_]+", " ".join([*contents(text, "words"), *map(" ".join, plurals(text))]))


def fields(text):
    return Counter(
        (name, "count" if "|" in style else style) for kind, name, style in pieces(text) if kind == "field"
    )


def differing(code, feature):
    return {
        source: text for source, text in find_language(code).texts.items() if feature(source) != feature(text)
    }


@each_translation
def test_no_text_is_missing(code):
    assert not product_texts().keys() - find_language(code).texts.keys(), UPDATE


@each_translation
def test_no_entry_is_unused(code):
    assert not {text for each in built_in(code) for text in each.texts} - product_texts().keys(), UPDATE


@each_translation
def test_no_text_is_translated_in_two_ways(code):
    texts = find_language(code).texts
    assert not [
        source for each in built_in(code) for source, text in each.texts.items() if texts[source] != text
    ]


@each_translation
def test_a_translation_has_the_fields_of_its_source(code):
    assert not differing(code, fields)


@each_translation
def test_a_translation_has_the_maths_of_its_source(code):
    assert not differing(code, lambda text: Counter(contents(text, "maths")))


@each_translation
def test_a_translation_has_the_figures_of_its_source(code):
    assert not differing(code, lambda text: Counter(re.findall(r"\d+", " ".join(contents(text, "words")))))


@each_translation
def test_a_count_has_a_form_for_each_plural_category_of_the_language(code):
    categories = find_language(code).locale.plural_form.tags | {"other"}
    for text in find_language(code).texts.values():
        assert all(len(forms) == len(categories) and all(forms) for forms in plurals(text)), text


@pytest.mark.parametrize("code", ["sr-Latn", "cnr"])
def test_the_latin_catalogues_hold_no_cyrillic(code):
    assert not list(filter(CYRILLIC.search, find_language(code).texts.values()))


def test_no_serbian_word_mixes_scripts():
    every_word = {word for text in find_language("sr-Cyrl").texts.values() for word in words(text)}
    assert not {word for word in every_word if CYRILLIC.search(word) and LATIN.search(word)}


def test_point_names_units_and_file_names_stay_latin_in_cyrillic():
    kept = re.compile(r"\b(?:[BCDEP]|(?<=[a-z] )A|mm|kg|MPa|\w+\.csv)\b")
    for source, text in find_language("sr-Cyrl").texts.items():
        names = kept.findall(" ".join(contents(source, "words")))
        assert set(names) <= set(re.findall(r"[A-Za-z]+(?:\.csv)?", " ".join(contents(text, "words")))), text


def test_no_word_in_capitals_would_be_respelt_with_a_small_letter():
    every_word = {word for text in find_language("sr-Cyrl").texts.values() for word in words(text)}
    assert not {word for word in every_word if word.isupper() and re.search("[ЉЊЏ]", word)}


@pytest.mark.parametrize(
    ("code", "foreign"),
    [
        ("cnr", r"presek|vredn|rešen|prover|^ocen|promen|delov|deluj|mest|sled|smer|uklešt|^(deo|ceo|pre)$"),
        ("sr-Latn", r"presjek|vrijed|rješ|provjer|ocjen|mjen|djel|dijel|mjest|sljed|mjer|^(dio|cio|prije)$"),
    ],
)
def test_ekavian_and_ijekavian_are_not_mixed(code, foreign):
    every_word = {word.lower() for text in find_language(code).texts.values() for word in words(text)}
    assert not {word for word in every_word if re.search(foreign, word)}


def test_the_two_serbian_scripts_have_one_source():
    assert not any(each.texts for each in built_in("sr-Latn"))
    assert find_language("sr-Cyrl").plain("Preload of one bolt") == "Сила претходног притезања једног завртња"
    assert (
        find_language("sr-Latn").plain("Preload of one bolt") == "Sila prethodnog pritezanja jednog zavrtnja"
    )


def test_the_scan_finds_the_printed_arguments_and_no_others():
    source = """
p.given("F", 2, "kN", "Force")
p.step("M", F * l, "N*m", description="Moment", note="at A" if near else "at B")
p.require(F > 0, "the force is nil")
drawing.label(at, Text("Beam"))
"""
    assert list(written_in(source, is_problem=True)) == ["Force", "Moment", "at A", "at B", "Beam"]
    assert list(written_in(source, is_problem=False)) == ["Beam"]


def test_texts_that_pass_through_variables_are_found_too():
    assert {"Depth of the section", "Total mass, kg", "Preferred sizes, series R10"} <= product_texts().keys()
