"""Rewording a text for one exam, adding a language or a family, and converting a TOML catalogue."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from engine.language import catalogues
from tests.support.exams import DRAWN, HEAD, generate, grade, run

GERMAN = """
locale = "de_DE"
decimal = ","

[subscripts]
req = "erf"

[texts]
"Bolt size of a friction joint" = "Schraubengröße einer Reibverbindung"
"{points:point|points}" = "{points:Punkt|Punkte}"
"Answer" = ""
"""
GEAR = """
from engine.authoring import between, problem

@problem("gears.ratio", "Gear ratio")
def any_name(p):
    z = p.given("z", between(20, 90), "", "Teeth")
    p.say("A gear has {z} teeth.")
    p.step("i", z / 17, "", "Ratio of teeth", ask=1)
"""


def reworded(folder, entries, language="en", status=0):
    folder.joinpath("own.po").write_text(entries, encoding="utf-8")
    return generate(folder, head=f'{HEAD}language = "{language}"\ntranslations = "own.po"\n', status=status)


def sheets_text(folder):
    return (folder / "print/sheets.tex").read_text(encoding="utf-8")


def test_an_edited_copy_rewords_the_sheets_and_the_report_without_its_file(tmp_path):
    run("translations", "copy", "sr-Latn", tmp_path / "own.po")
    text = (tmp_path / "own.po").read_text(encoding="utf-8")
    text = text.replace('"Sila prethodnog pritezanja jednog zavrtnja"', '"Sila pritezanja šrafa"')
    (tmp_path / "own.po").write_text(text, encoding="utf-16", newline="\r\n")
    assert not generate(tmp_path, head=f'{HEAD}language = "sr-Latn"\ntranslations = "own.po"\n').stderr
    assert "Sila pritezanja šrafa" in sheets_text(tmp_path)
    record = json.loads((tmp_path / "print/exam.json").read_text(encoding="utf-8"))
    assert record["wording"] == {"Preload of one bolt": "Sila pritezanja šrafa"}
    (tmp_path / "own.po").unlink()
    grade(tmp_path, {"1/2024": {"1b": "1"}})
    assert "Sila pritezanja šrafa" in (tmp_path / "print/results/report.html").read_text(encoding="utf-8")


def test_a_wording_may_change_after_issue_and_stays_text(tmp_path):
    generate(tmp_path)
    reworded(tmp_path, 'msgid "Preload of one bolt"\nmsgstr "Preload, 100% & all"\n')
    assert r"Preload, 100\% \& all" in sheets_text(tmp_path)


def test_an_entry_that_is_empty_or_needs_work_changes_nothing(tmp_path):
    reworded(tmp_path, 'msgid "Name"\nmsgstr ""\n\n#, fuzzy\nmsgid "Preload of one bolt"\nmsgstr "Unsure"\n')
    assert "Preload of one bolt" in sheets_text(tmp_path)


def test_a_msgid_that_nothing_prints_is_warned_of(tmp_path):
    assert "Preload of one blot" in reworded(tmp_path, 'msgid "Preload of one blot"\nmsgstr "P"\n').stderr


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        ('\nmsgid "Date: {date}"\nmsgstr "Today"\n', ("line 2", "lacks {date}")),
        ('msgid "Name"\nmsgstr "Name {who}"\n', ("{who}",)),
        ('msgid "Name"\nmsgstr "$\\\\frac{1$"\n', ("line 1", "cannot be typeset")),
        ('msgid "Name"\nmsgstr "$\\tau$"\n', ("backslash twice",)),
        ('msgid "Name"\nName = "Ime"\n', ("line 2", "msgstr")),
        ("", ("translations copy",)),
        ('msgid ""\nmsgstr "Language: de\\n"\n\nmsgid "Name"\nmsgstr "N"\n', ("'de'",)),
    ],
)
def test_a_faulty_catalogue_is_refused_by_name(tmp_path, entries, words):
    refusal = reworded(tmp_path, entries, status=1).stderr
    assert all(word in refusal for word in ("own.po", *words)), refusal


def test_a_copy_never_replaces_a_file(tmp_path):
    (tmp_path / "own.po").write_text("mine", encoding="utf-8")
    run("translations", "copy", "en", tmp_path / "own.po", status=1)
    assert (tmp_path / "own.po").read_text(encoding="utf-8") == "mine"


@pytest.fixture
def clone(tmp_path):
    """A copy of the source, and a way to run its commands."""
    for package in (*catalogues.PACKAGES, "templates"):
        shutil.copytree(catalogues.ROOT / package, tmp_path / package)

    def command(*words):
        environment = {**os.environ, "PYTHONPATH": str(tmp_path), "PYTHONUTF8": "1"}
        words = [sys.executable, "-m", "kolokvijum", *words]
        done = subprocess.run(words, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8")
        return done.stdout + done.stderr

    return command


def test_a_toml_catalogue_is_converted_by_following_the_messages(tmp_path, clone):
    (tmp_path / "engine/languages").mkdir(exist_ok=True)
    (tmp_path / "engine/languages/de.toml").write_text(GERMAN, encoding="utf-8")
    exam = f'title = "T"\nseed = 1\nvariants = 1\nlanguage = "de"\n{DRAWN}'
    (tmp_path / "exam.toml").write_text(exam, encoding="utf-8")
    words = ("generate", "exam.toml", "--out", "print", "--pdf", "none")
    assert "kolokvijum translations convert" in clone(*words)
    assert "engine/translations/" in clone("translations", "convert", "engine/languages/de.toml")
    shutil.move(tmp_path / "engine/languages/de.po", tmp_path / "engine/translations")
    clone(*words)
    for word in ("Schraubengröße", "8~Punkte", r"\mathrm{erf}", r"\mu = 0{,}", "Name"):
        assert word in sheets_text(tmp_path)


def test_a_new_folder_is_a_family_with_translations_of_its_own(tmp_path, clone):
    family = tmp_path / "problem_bank/gears"
    family.mkdir()
    (family / "__init__.py").touch()
    (family / "first.py").write_text(GEAR, encoding="utf-8")
    eye = tmp_path / "problem_bank/bolts/eye.py"
    eye.write_text(eye.read_text("utf-8").replace("Eye bolt of a gearbox", "Lifting eye"), "utf-8")
    assert "cnr: 5 to translate" in clone("translations", "update")
    assert '#~ msgid "Eye bolt of a gearbox"' in (eye.parent / "translations/cnr.po").read_text("utf-8")
    file, entry = family / "translations/cnr.po", 'msgid "Gear ratio"\nmsgstr "'
    file.write_text(file.read_text("utf-8").replace(entry, f"{entry}Prenosni odnos"), "utf-8")
    assert "Prenosni odnos" in clone("solve", "gears.ratio", "--language", "cnr")
