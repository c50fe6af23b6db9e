"""What sheets and keys say, read back from their PDFs."""

import re

import pytest

from engine.language.catalogues import language_codes
from problem_bank import PROBLEM_IDS
from tests.support.exams import DRAWN, FIXED, HEAD, generate, run, sheets
from tests.support.pdf import ENGINES, needs_poppler, pages_text, past_margins, pdf_text

pytestmark = needs_poppler
HEADER = 'institution = "Mašinski fakultet"\ncourse = "R&D 100%"\ndate = 2027-01-15\nduration = 90\n'


@pytest.fixture(scope="module", params=ENGINES)
def printed(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("printed")
    generate(folder, FIXED, HEAD + HEADER + "variants = 1\n", options=["--pdf", request.param])
    return folder


def test_a_sheet_has_its_header_name_problems_and_precision(printed):
    text = pdf_text(printed / "print/sheets.pdf")
    for words in (
        "Mašinski fakultet",
        "R&D 100%",
        "15 January 2027",
        "90 minutes",
        "Ђорђе Ћирић",
        "A_b & C% #1",
    ):
        assert words in text
    for words in (
        "Problem 3. Stepped shaft",
        "8 points",
        "1d) Thread to adopt",
        "3 significant figures",
        "within 2 %",
    ):
        assert words in text


def test_a_sheet_gives_no_answer_away(printed):
    assert not re.search(r"14583|37\.9|214\.|0\.0232", pdf_text(printed / "print/sheets.pdf"))


def test_every_page_has_its_code_and_count_and_each_student_a_fresh_leaf(printed):
    pages = pages_text(printed / "print/sheets.pdf")
    for sheet in sheets(printed).values():
        own = [index for index, page in enumerate(pages) if sheet["variant"] in page]
        assert own == list(range(own[0], own[0] + len(pages) // 4))
        assert own[0] % 2 == 0
        assert [re.search(r"Page (\d+) of (\d+)", pages[index]).groups() for index in own] == [
            (str(number), str(len(own))) for number in range(1, len(own) + 1)
        ]


def test_a_key_has_the_final_answers_before_the_working(printed):
    text = pdf_text(printed / "print/keys.pdf")
    assert text.index("Final answers") < text.index("14583") < text.index("Problem 1.") < text.index("8333.3")
    assert "Torque diagram" in text


@pytest.mark.parametrize(
    ("body", "tables"),
    [
        (DRAWN, {"Metric coarse threads", "Property classes"}),
        ('[[problem]]\nid = "torsion.stepped"\n', set()),
        (DRAWN.replace(', "thread"', ""), {"Property classes"}),
        ("[print]\ntables = false\n" + DRAWN, set()),
    ],
)
def test_only_the_tables_that_are_needed_are_printed(tmp_path, body, tables):
    generate(tmp_path, body, options=["--pdf", "typst"])
    text = pdf_text(tmp_path / "print/sheets.pdf")
    assert {
        title for title in ("Metric coarse threads", "Property classes", "Rolled") if title in text
    } == tables


@pytest.mark.parametrize(("ask", "stated"), [("n", False), ("mass_p", True)])
def test_a_rule_is_printed_only_for_the_parts_that_need_it(tmp_path, ask, stated):
    generate(tmp_path, f'[[problem]]\nid = "splice.beam"\nask = ["{ask}"]\n')
    assert ("holes not deducted" in (tmp_path / "print/sheets.tex").read_text(encoding="utf-8")) == stated


def test_without_duplex_no_page_is_added(tmp_path):
    one_page = '[print]\ntables = false\nduplex = {}\n[[problem]]\nid = "bolts.friction-size"\n'
    for duplex, pages in (("true", 6), ("false", 3)):
        generate(tmp_path, one_page.format(duplex), options=["--pdf", "typst"])
        assert len(pages_text(tmp_path / "print/sheets.pdf")) == pages


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("code", language_codes())
def test_the_whole_bank_prints_within_the_margins_with_every_glyph(tmp_path, engine, code):
    body = "".join(f'[[problem]]\nid = "{problem_id}"\n' for problem_id in PROBLEM_IDS)
    head = f'title = "All"\nseed = {len(code)}\nvariants = 1\nlanguage = "{code}"\n'
    assert not generate(tmp_path, body, head, options=["--pdf", engine]).stderr
    for name in ("sheets.pdf", "keys.pdf"):
        assert past_margins(tmp_path / "print" / name) == []
        english = re.findall(r"\b(?:the|and|of|with|allow|req)\b", pdf_text(tmp_path / "print" / name))
        assert bool(english) == (code == "en"), english


def test_solve_prints_one_worked_problem(tmp_path):
    run("solve", "bolts.friction-size", "--set", "F=12300", "--pdf", tmp_path / "one.pdf")
    assert "12300" in pdf_text(tmp_path / "one.pdf")
    assert [path.name for path in tmp_path.iterdir()] == ["one.pdf"]
