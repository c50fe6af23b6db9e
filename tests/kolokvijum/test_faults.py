"""Interruptions, full disks, locked files and odd environments lose nothing."""

import builtins
import errno
import io
import itertools
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.exams import DRAWN, HEAD, OWN, ROSTER, USES_OWN, contents, generate, rows, run, write_exam


def command(*words, cwd=None, **environment):
    return subprocess.run(
        [sys.executable, *map(str, words)],
        cwd=cwd,
        env=os.environ | environment,
        capture_output=True,
        check=False,
    )


@pytest.fixture(params=["generate", "grade", "rekey"])
def work(request, tmp_path):
    """A graded exam, and a command that will change its files."""
    (tmp_path / "rod.py").write_text(OWN, encoding="utf-8")
    generate(tmp_path, USES_OWN)
    folder, typed = tmp_path / "print", tmp_path / "typed.csv"
    typed.write_text("student,1a,1b\n1/2024,5,6\n", encoding="utf-8")
    run("grade", folder, typed, "--pdf", "none")
    typed.write_text("student,1a,1b\n2/2024,5,6\n", encoding="utf-8")
    if request.param == "rekey":
        (tmp_path / "rod.py").write_text(OWN.replace("2 * F", "F"), encoding="utf-8")
    exam = write_exam(tmp_path, USES_OWN, roster=ROSTER + "4/2024,Late\n")
    arguments = {"generate": [exam, "--out", folder], "grade": [folder, typed], "rekey": [folder]}
    return folder, [request.param, *arguments[request.param], "--pdf", "none"]


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), "the disk is full"),
        (KeyboardInterrupt(), "Aborted"),
    ],
)
def test_a_fault_at_any_write_leaves_the_folder_as_it_was(work, monkeypatch, fault, message):
    folder, words = work
    before, real_open = contents(folder), io.open
    for failing in itertools.count():
        writes = []

        def faulty(file, mode="r", *arguments, failing=failing, writes=writes, **options):
            if "w" in mode and str(folder) in str(file):
                writes.append(file)
                if len(writes) > failing:
                    raise fault
            return real_open(file, mode, *arguments, **options)

        with monkeypatch.context() as patch:
            patch.setattr(io, "open", faulty)
            patch.setattr(builtins, "open", faulty)
            result = run(*words, status=None)
        if len(writes) <= failing:
            break
        assert (result.exit_code, message in result.stderr) == (1, True), (writes[-1], result.output)
        assert contents(folder) == before
    assert failing >= 5
    assert result.exit_code == 0
    assert contents(folder) != before


KILLED = """
import os, sys
from kolokvijum.cli import cli
left = int(sys.argv.pop(1))
def deadly(move):
    def moved(*arguments, **options):
        global left
        if (left := left - 1) < 0:
            os._exit(9)
        return move(*arguments, **options)
    return moved
os.replace, os.rename = deadly(os.replace), deadly(os.rename)
cli()
"""


@pytest.mark.parametrize("moves", [0, 3])
def test_after_a_kill_every_file_is_whole_and_the_next_run_succeeds(work, moves):
    folder, words = work
    before = contents(folder)
    assert command("-c", KILLED, moves, *words).returncode == 9
    killed = contents(folder)
    run(*words)
    after = contents(folder)
    for name, content in before.items():
        if name.suffix != ".xlsx" or not moves:  # a workbook holds the time at which it was written
            assert killed[name] in ((content, after[name]) if moves else (content,))
    assert not list(folder.rglob(".kolokvijum*"))
    assert after != before


def test_a_read_only_output_is_named_and_nothing_changes(work):
    folder, words = work
    locked = folder / ("results/scores.csv" if words[0] == "grade" else "key.csv")
    locked.chmod(0o444)
    before = contents(folder)
    error = run(*words, status=1).stderr
    assert str(locked) in error
    assert "Close it in Excel" in error
    assert contents(folder) == before


def test_a_file_that_excel_holds_open_is_named_and_nothing_changes(tmp_path, monkeypatch):
    generate(tmp_path)
    before, real_open = contents(tmp_path / "print"), Path.open

    def as_on_windows(path, mode="r", *arguments, **options):
        if path == tmp_path / "print/answers.xlsx" and mode not in ("r", "rb"):
            raise PermissionError(errno.EACCES, "Permission denied", str(path))
        return real_open(path, mode, *arguments, **options)

    monkeypatch.setattr(Path, "open", as_on_windows)
    error = generate(tmp_path, head=HEAD + "variants = 1\n", status=1).stderr
    assert "answers.xlsx: it is open in another program" in error
    assert contents(tmp_path / "print") == before


def test_any_locale_and_hash_seed_give_the_same_files_on_a_path_with_spaces_and_cyrillic(tmp_path):
    folder = tmp_path / "први колоквијум"
    head = HEAD.replace("students.csv", "списак.csv") + 'language = "sr-Cyrl"\nvariants = 2\n'
    exam = write_exam(folder, DRAWN + '[[problem]]\npool = ["torsion.stepped", "splice.beam"]\n', head)
    (folder / "students.csv").rename(folder / "списак.csv")
    environments = {
        "један": {"PYTHONHASHSEED": "1", "LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"},
        "два": {"PYTHONHASHSEED": "2", "LC_ALL": "C.UTF-8", "PYTHONIOENCODING": "cp852"},
    }
    for name, environment in environments.items():
        for words in (
            ["generate", exam, "--out", folder / name],
            ["grade", folder / name, folder / name / "answers.csv"],
        ):
            done = command("-m", "kolokvijum", *words, "--pdf", "typst", **environment)
            assert done.returncode == 0, done.stderr
    for file in ("key.csv", "sheets.tex", "keys.tex", "exam.json"):
        assert (folder / "један" / file).read_bytes() == (folder / "два" / file).read_bytes()
    assert len(rows(folder / "два/results/scores.csv")) == 3


def test_a_legacy_console_spells_out_what_it_cannot_show():
    done = command("-m", "kolokvijum", "solve", "torsion.stepped", PYTHONIOENCODING="cp1252")
    assert "tau_allow" in done.stdout.decode("cp1252")
    assert b"?" not in done.stdout


def test_help_imports_no_heavy_library():
    imported = command("-X", "importtime", "-m", "kolokvijum", "--help").stderr.decode()
    assert "click" in imported
    assert not [
        name for name in ("sympy", "pint", "numpy", "pydantic", "typst", "jinja2", "rich") if name in imported
    ]
