"""An exam that release a4b1ba2 issued goes on working. Its fixture is never regenerated.

It has all 17 problems, a problem written from nothing, two copied from the bank, overrides, and a copy of
every template. `graded/` holds the marks that the release gave.
"""

import json
import shutil
from pathlib import Path

import pytest

import kolokvijum
from tests.support.exams import rows, run, sheets
from tests.support.pdf import ENGINES, needs_poppler, pdf_text

RELEASE = Path(__file__).parent / "fixtures" / "a4b1ba2"
ISSUED = sheets(RELEASE / "exam")
SUFFIXES = {"latex": "tex", "typst": "typ"}


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(RELEASE / "exam", tmp_path / "exam")


def generate(folder, engine="none"):
    return run("generate", folder / "exam.toml", "--out", folder / "print", "--pdf", engine)


def assert_marks_are_the_released_ones(folder, engine="none"):
    result = run("grade", folder / "print", folder / "typed.csv", "--pdf", engine, "--strict")
    for name in ("scores.csv", "details.csv"):
        then = rows(RELEASE / "graded" / name)
        now = [row for row in rows(folder / "print/results" / name) if row["student"] != "5/2026"]
        columns = [column for column in then[0] if column != "note"]
        assert [[row[each] for each in columns] for row in now] == [
            [row[each] for each in columns] for row in then
        ]
    return result


def assert_steps_are_kept(old, new):
    for name, step in old["steps"].items():
        assert new["steps"][name]["unit"] == step["unit"]
        value = step["value"]
        expected = pytest.approx(value, rel=1e-12) if isinstance(value, float) else value
        assert new["steps"][name]["value"] == expected


def assert_sheets_are_the_issued_ones(folder):
    """A problem may gain steps, and a sheet may gain entries; all that was issued stays."""
    now = sheets(folder)
    for holder, sheet in ISSUED.items():
        assert now[holder]["variant"] == sheet["variant"]
        for old, new in zip(sheet["problems"], now[holder]["problems"], strict=True):
            assert (new["id"], new["givens"]) == (old["id"], old["givens"])
            assert_steps_are_kept(old, new)
    key = rows(RELEASE / "exam/print/key.csv")
    codes = {row["variant"] for row in key}
    assert [row for row in rows(folder / "print/key.csv") if row["variant"] in codes] == key


def test_it_grades_as_it_did_with_no_warning(folder):
    assert not assert_marks_are_the_released_ones(folder).stderr


def test_the_tables_keep_their_columns(folder):
    generate(folder)
    run("grade", folder / "print", folder / "typed.csv", "--pdf", "none")
    pairs = [(RELEASE / "exam/print" / name, folder / "print" / name) for name in ("key.csv", "answers.csv")]
    pairs += [(file, folder / "print/results" / file.name) for file in (RELEASE / "graded").iterdir()]
    for then, now in pairs:
        old, new = (file.read_text(encoding="utf-8-sig").splitlines()[0] for file in (then, now))
        assert f"{new},".startswith(f"{old},")


def test_its_own_answer_tables_open(folder):
    for table in ("answers.csv", "answers.xlsx"):
        graded = kolokvijum.grade(
            folder / "print", [folder / "print" / table, folder / "typed.csv"], pdf="none"
        )
        totals = [row["total"] for row in rows(RELEASE / "graded/scores.csv")]
        assert [float(score.total) for score in graded.scores] == pytest.approx(
            [float(total or 0) for total in totals], abs=0.01
        )


def test_it_takes_a_late_student(folder):
    with (folder / "students.csv").open("a", encoding="utf-8") as roster:
        roster.write("5/2026,Zakasneli Izmišljeni,kasni@example.org,B2\n")
    generate(folder)
    assert sheets(folder).keys() - ISSUED.keys() == {"5/2026"}
    assert_sheets_are_the_issued_ones(folder)
    assert_marks_are_the_released_ones(folder)


def test_rekey_finds_no_change(folder):
    assert not kolokvijum.rekey(folder / "print", pdf="none").changes
    assert_sheets_are_the_issued_ones(folder)


@needs_poppler
@pytest.mark.parametrize("engine", ENGINES)
def test_it_prints_with_its_own_templates(folder, engine):
    generate(folder, engine)
    assert_sheets_are_the_issued_ones(folder)
    for name in ("sheets.pdf", "keys.pdf"):
        text = pdf_text(folder / "print" / name)
        assert text.count("(Katedra 7)") == len(ISSUED)
        assert all(sheet["variant"] in text for sheet in ISSUED.values())
    assert_marks_are_the_released_ones(folder, engine)
    assert len(list((folder / "print/results/feedback").glob("*.pdf"))) == 3


@needs_poppler
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("kept", ["layout", "blocks", "document"])
def test_one_released_template_works_among_the_current_ones(folder, engine, kept):
    for file in (folder / "my-templates").iterdir():
        if file.name != f"{kept}.{SUFFIXES[engine]}":
            file.unlink()
    exam = (folder / "exam.toml").read_text(encoding="utf-8").split("[[problem]]")
    chosen = [each for each in exam[1:] if "splice.beam" in each or "torsion.stepped" in each]
    (folder / "exam.toml").write_text("[[problem]]".join([exam[0], *chosen]), encoding="utf-8")
    run("generate", folder / "exam.toml", "--preview", "--pdf", engine)
    assert "Završni ispit" in pdf_text(folder / "preview.pdf")


def test_problems_copied_from_the_bank_keep_their_translations(folder):
    for file in ("my_joint.py", "my_lever.py"):
        printed = run("solve", folder / file, "--language", "sr-Latn")
        assert not {"the", "of", "and"} & set(printed.output.split())


def test_a_seeded_draw_changes_only_where_it_was_unsound(folder):
    shutil.rmtree(folder / "print")
    generate(folder)
    files = {"keys.parallel": "parallel_key.py", "my_joint": "my_joint.py", "my_lever": "my_lever.py"}
    for holder, sheet in sheets(folder).items():
        for old, new in zip(ISSUED[holder]["problems"], sheet["problems"], strict=True):
            if old["givens"] != new["givens"]:
                problem = folder / files[old["id"]] if old["id"] in files else old["id"]
                givens = {name: given["value"] for name, given in old["givens"].items()}
                assert kolokvijum.solve(problem, givens).warnings, (holder, old["id"])


@pytest.mark.parametrize("old", ISSUED["1/2026"]["problems"][:17], ids=lambda problem: problem["id"])
def test_a_problem_keeps_its_givens_and_steps(old):
    values = {name: given["value"] for name, given in old["givens"].items()}
    words = {
        name: value if isinstance(value, str) else json.dumps(value).strip("[]").replace(",", ";")
        for name, value in values.items()
    }
    new = json.loads(run("solve", old["id"], "--json", *(f"--set={n}={w}" for n, w in words.items())).stdout)
    assert new["givens"] == old["givens"]
    assert_steps_are_kept(old, new)
