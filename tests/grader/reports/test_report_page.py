"""report.html in a real browser."""

import pytest

from tests.support.browser import chromium, opened
from tests.support.exams import DRAWN, FIXED, HEAD, generate, grade, rows, run
from tests.support.pdf import needs_poppler, pages_text


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def page(browser, graded):
    with opened(browser, graded / "report.html") as report:
        yield report


def words(page, selector):
    return [" ".join(text.split()) for text in page.locator(selector).all_inner_texts()]


def listed(page):
    return words(page, ".student:visible > th")


def report_of(browser, folder):
    return opened(browser, folder / "print/results/report.html")


def test_what_needs_review_comes_first(page):
    first = words(page, "main > section")[0]
    assert "2/2024 Dara Četvrta 1d M10 or M12" in first


def test_the_pass_rate_leaves_out_the_absent_and_counts_those_under_review(page):
    assert words(page, "#pass-rate") == ["Pass rate 60 % 3 of the 5 who sat"]
    assert "Absent students (1) are left out" in words(page, "#results")[0]
    assert words(page, "#grades tbody tr") == [
        "10 91 % 0 0 %",
        "9 81 % 1 20 %",
        "8 71 % 2 40 %",
        "7 61 % 0 0 %",
        "6 51 % 0 0 %",
        "5 (fail) 0 % 2 40 %",
    ]


def test_only_the_part_that_all_missed_is_pointed_out(page):
    assert words(page, "#missed li > b") == ["3b"]


def test_a_part_shows_its_difficulty_and_commonest_mistake(page):
    row = words(page, ".parts tbody tr")[1]
    assert "40 %" in row
    assert "2× Matches leaving out Sμ." in row


def test_headings_sort_ids_naturally_and_totals_as_numbers_with_the_absent_last(page):
    page.locator("#class").get_by_role("button", name="Index number").click()
    assert listed(page) == ["2/2024", "4/2024", "9/2024", "10/2024", "30/2024", "100/2024"]
    page.get_by_role("button", name="Total").press("Enter")
    assert listed(page) == ["30/2024", "100/2024", "9/2024", "2/2024", "10/2024", "4/2024"]
    page.get_by_role("button", name="Total").press("Enter")
    assert listed(page) == ["10/2024", "9/2024", "2/2024", "100/2024", "30/2024", "4/2024"]


@pytest.mark.parametrize(
    ("query", "found"),
    [("djordje", ["9/2024"]), ("ТРЕЋА", ["100/2024"]), ("absent", ["4/2024"]), ("nobody", [])],
)
def test_search_ignores_script_case_and_accents(page, query, found):
    page.get_by_role("searchbox").fill(query)
    assert listed(page) == found
    assert page.locator("#no-match").is_visible() == (not found)


def test_a_row_opens_by_keyboard_and_its_answers_stay_with_it_when_sorted(page):
    page.get_by_role("button", name="9/2024").press("Enter")
    page.get_by_role("button", name="Total").click()
    assert "9722.2 14583 N ✗ wrong 0 / 2" in words(page, "#row-1 + .sheet tbody tr")[1]
    page.get_by_role("button", name="9/2024").press("Space")
    assert page.locator(".sheet").count() == 0


def test_a_review_item_leads_to_its_student_even_past_a_search(page):
    page.get_by_role("searchbox").fill("Ana")
    page.locator("#review").get_by_role("link", name="2/2024").click()
    assert "M10 or M12 M10 ? under review" in words(page, ".sheet:visible")[0]


def test_text_that_looks_like_code_is_shown_as_typed(browser, hostile):
    folder, texts = hostile
    with opened(browser, folder / "report.html") as page:
        assert listed(page) == words(page, ".student > td:nth-child(2)") == list(texts)
        for button in page.locator(".student button").all():
            button.click()
        assert words(page, ".sheet tbody tr:first-child .answer") == list(texts)
        assert page.locator("img, body script:not(body > script)").count() == 0


def test_a_class_of_one_has_no_discrimination_and_a_decimal_comma_in_serbian(browser, tmp_path):
    generate(tmp_path, FIXED, HEAD + 'language = "sr-Latn"\n', "id,name\n1,A\n")
    grade(tmp_path, {"1": {"1a": "1000"}})
    with report_of(browser, tmp_path) as page:
        assert "12,5" in words(page, ".student td")
        assert set(words(page, ".parts td.number")) == {"–"}
        page.locator(".student button").click()
        assert "37,977" in words(page, ".sheet")[0]


@pytest.mark.parametrize("head", [HEAD, 'title = "Trial"\nseed = 7\nvariants = 1\n'])
def test_a_class_in_which_nobody_sat_still_has_a_report(browser, tmp_path, head):
    generate(tmp_path, DRAWN, head)
    run("grade", tmp_path / "print", tmp_path / "print/answers.csv", "--pdf", "typst")
    with report_of(browser, tmp_path) as page:
        assert "No student's answers were graded." in words(page, "#results")[0]
    assert not (tmp_path / "print/results/feedback").exists()


def test_late_rows_notes_and_a_copied_sheet_are_listed(browser, tmp_path):
    generate(tmp_path, DRAWN * 3, HEAD + "variants = 1\n")
    keys = {}
    for row in rows(tmp_path / "print/key.csv"):
        keys.setdefault(row["student"], {"variant": row["variant"]})[row["part"]] = row["value"]
    own = {"Timestamp": "2027-01-15 10:00"}
    answers = {
        "1/2024": keys["1/2024"] | own,
        "2/2024": keys["1/2024"] | own | {"variant": ""},
        "3/2024": keys["3/2024"] | {"Timestamp": "2027-01-16 10:00"},
        "77/2024": keys[""] | own,
    }
    grade(tmp_path, answers, options=("--deadline", "2027-01-15"))
    with report_of(browser, tmp_path) as page:
        review = words(page, "#review")[0]
        assert review.count("The answers of 3/2024 came at 2027-01-16 10:00:00") == 1
        assert "77/2024 is not in the roster" in review
        assert words(page, "#copying a") == ["2/2024", "1/2024"]


@needs_poppler
def test_in_print_a_long_review_list_is_whole_and_the_table_repeats_its_head(browser, tmp_path):
    generate(tmp_path, FIXED, roster="id,name\n" + "".join(f"s{n},Name\n" for n in range(70)))
    grade(tmp_path, {f"s{n}": {"1a": "1 or 2"} for n in range(70)})
    with report_of(browser, tmp_path) as page:
        page.pdf(path=tmp_path / "report.pdf", prefer_css_page_size=True)
    pages = pages_text(tmp_path / "report.pdf", layout=True)
    assert "".join(pages).count("1 or 2") == 70
    with_students = [text for text in pages if "0.0" in text and "under review" in text]
    assert len(with_students) > 1
    assert all("Variant" in text for text in with_students)


def test_a_large_class_is_cut_short_on_screen_but_sorted_searched_and_printed_whole(browser, tmp_path):
    generate(tmp_path, DRAWN, roster="id,name\n" + "".join(f"s{n},Name\n" for n in range(410)))
    grade(tmp_path, {"s405": {"1a": "1 or 2"}})
    with report_of(browser, tmp_path) as page:
        assert len(listed(page)) == 400
        page.emulate_media(media="print")
        assert len(listed(page)) == 410
        page.emulate_media(media="screen")
        page.locator("#review a").click()
        assert "1 or 2" in words(page, ".sheet:visible")[0]
        page.fill("#search", "")
        page.locator("#class > thead button").first.dblclick()
        assert listed(page)[0] == "s409"
        page.click("#show-all")
        assert len(listed(page)) == 410
