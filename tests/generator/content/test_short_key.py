"""The short key, read back from its PDF and set against the notes, `key.csv` and the grader."""

import re

import pytest

from problem_bank import PROBLEM_IDS
from tests.support.exams import DRAWN, FIXED, HEAD, OWN, ROSTER, USES_OWN, generate, grade, rows, run
from tests.support.pdf import ENGINES, needs_poppler, pages_text, past_margins, pdf_text

pytestmark = needs_poppler
SHORT = '[print]\nkeys = "short"\n'
TYPST = ["--pdf", "typst"]
CHOICE = '[[problem]]\nquestion = "Which?"\nright = {right}\nwrong = {wrong}\n'
ONE_RIGHT = CHOICE.format(right='"tube"', wrong='["bar", "slit"]')
WRITTEN = '[[problem]]\nquestion = "Why preload?"\nanswer = "The plates are stiffer."\n'
EVERY_KIND = (
    '[[problem]]\nid = "stress.plane"\nmethod = 2\n'
    '[[problem]]\nid = "bolts.friction-count"\n'
    '[[problem]]\nid = "bolts.eye"\n'
    '[[problem]]\nid = "torsion.hollow"\nask = ["torque_diagram", "D"]\n'
    + ONE_RIGHT
    + CHOICE.format(right='["a", "b"]', wrong='["c", "d"]')
    + WRITTEN
)
NUMBER = r"−?\d+(?:[.,]\d+)?"


def printed_key(folder):
    """For each sheet's code, what each part's row says after its points."""
    text = pdf_text(folder / "print/keys.pdf").partition("Model answers")[0]
    _, *pieces = re.split(r"Variant ([A-Z0-9]{6})", text)
    key = {}
    for code, table in zip(pieces[::2], pieces[1::2], strict=True):
        _, *cells = re.split(r"(?<!\S)(\d+[a-z]) [\d.]+ ", table)
        key[code] = {label: words.strip() for label, words in zip(cells[::2], cells[1::2], strict=True)}
    return key


def assert_it_is_the_frozen_key(folder):
    key, frozen = printed_key(folder), rows(folder / "print/key.csv")
    assert {(code, part) for code in key for part in key[code]} == {(r["variant"], r["part"]) for r in frozen}
    for row in frozen:
        words = key[row["variant"]][row["part"]]
        if re.fullmatch(r"-?[\d.]+(e-?\d+)?", row["value"]):
            printed = float(re.match(NUMBER, words)[0].replace("−", "-"))
            assert printed == pytest.approx(float(row["value"]), rel=1e-4)
        else:
            assert words.replace(", ", "").startswith(row["value"] or "– examiner"), row


@pytest.mark.parametrize("engine", ENGINES)
def test_it_gives_the_notes_answers_for_a_class_on_one_page(tmp_path, engine):
    generate(tmp_path, SHORT + FIXED, options=["--pdf", engine])
    assert len(pages_text(tmp_path / "print/keys.pdf")) == 1
    key = printed_key(tmp_path)
    assert len(key) == 3
    for parts in key.values():
        assert parts["1a"] == "1000 N 980 … 1020"
        assert parts["1b"] == "14583 N 14292 … 14874"
        assert parts["1d"].startswith("M10")
        assert parts["3a"] == "−37/6 −6.29 … −6.0434"


@pytest.mark.parametrize("engine", ENGINES)
def test_every_kind_of_part_has_its_answer(tmp_path, engine):
    generate(tmp_path, SHORT + EVERY_KIND, options=["--pdf", engine])
    assert_it_is_the_frozen_key(tmp_path)
    text = pdf_text(tmp_path / "print/keys.pdf")
    assert text.count("Torque diagram") == len(re.findall(r"± ?k ?· ?180 ?°", text)) == 3
    assert text.count("Why preload?") == text.count("The plates are stiffer.") == 1


def test_the_ends_of_each_range_earn_the_points_and_what_lies_beyond_does_not(tmp_path):
    generate(tmp_path, SHORT + FIXED, options=TYPST)
    parts = next(iter(printed_key(tmp_path).values()))
    for label in ("1a", "1b", "1c", "2a", "3a", "3b"):
        ends = re.search(f"({NUMBER}) … ({NUMBER})", parts[label]).groups()
        low, high = (float(end.replace("−", "-")) for end in ends)
        typed = {"1/2024": low, "2/2024": high, "3/2024": high + abs(high) * 2e-4}
        _, marks = grade(tmp_path, {student: {label: value} for student, value in typed.items()})
        assert [marks[student, label]["verdict"] == "correct" for student in typed] == [True, True, False]


def test_rekey_keeps_it_short_and_corrects_it(tmp_path):
    (tmp_path / "rod.py").write_text(OWN, encoding="utf-8")
    generate(tmp_path, SHORT + USES_OWN + "set = { F = 2000, A = 50 }\n" + ONE_RIGHT, options=TYPST)
    assert all(parts["1a"].startswith("80 MPa") for parts in printed_key(tmp_path).values())
    (tmp_path / "rod.py").write_text(OWN.replace("2 * F", "F"), encoding="utf-8")
    exam = tmp_path / "exam.toml"
    two_right = CHOICE.format(right='["tube", "bar"]', wrong='["slit"]')
    exam.write_text(exam.read_text(encoding="utf-8").replace(ONE_RIGHT, two_right), encoding="utf-8")
    run("rekey", tmp_path / "print", *TYPST)
    assert_it_is_the_frozen_key(tmp_path)
    for parts in printed_key(tmp_path).values():
        assert parts["1a"].startswith("40 MPa 39.2 … 40.8")
        assert re.match("[ABC], [ABC] any one of them", parts["2a"])


def test_a_late_student_is_added_and_the_others_keep_their_answers(tmp_path):
    generate(tmp_path, SHORT + DRAWN, options=TYPST)
    before = printed_key(tmp_path)
    generate(tmp_path, SHORT + DRAWN, roster=ROSTER + "4/2024,Late Comer\n", options=TYPST)
    after = printed_key(tmp_path)
    assert len(after) == 4 and all(after[code]["1b"] == parts["1b"] for code, parts in before.items())
    assert "Late Comer" in pdf_text(tmp_path / "print/keys.pdf")
    assert_it_is_the_frozen_key(tmp_path)


def test_each_group_is_named_by_its_letter(tmp_path):
    generate(tmp_path, SHORT + DRAWN, HEAD + "groups = 2\n", options=TYPST)
    headings = r"Group (\w) .*?Variant (\w{6})"
    named = re.findall(headings, pdf_text(tmp_path / "print/keys.pdf"))
    assert dict(named) == {row["group"]: row["variant"] for row in rows(tmp_path / "print/key.csv")}
    assert_it_is_the_frozen_key(tmp_path)


@pytest.mark.parametrize("engine", ENGINES)
def test_no_answer_of_the_bank_is_parted_from_its_unit_or_runs_into_its_range(tmp_path, engine):
    body = "".join(f'[[problem]]\nid = "{problem_id}"\n' for problem_id in PROBLEM_IDS)
    head = 'title = "All"\nseed = 5\nvariants = 1\nlanguage = "sr-Latn"\n'
    assert not generate(tmp_path, SHORT + body, head, options=["--pdf", engine]).stderr
    assert past_margins(tmp_path / "print/keys.pdf") == []
    text = pdf_text(tmp_path / "print/keys.pdf")
    for row in rows(tmp_path / "print/key.csv"):
        if row["unit"] in ("N", "kN", "MPa", "mm", "rad"):
            assert re.search(rf"(?<!\S){row['part']} {NUMBER} {NUMBER} {row['unit']}(?!\S)", text), row
