"""Other systems' consoles, users' own modules, and the set-up."""

import os
import runpy
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PACKAGES = ["engine", "generator", "grader", "problem_bank", "templates"]


def python(*words, cwd=None, **variables):
    environment = os.environ | {"PYTHONPATH": str(ROOT)} | variables
    return subprocess.run(
        [sys.executable, *words], cwd=cwd, env=environment, capture_output=True, check=False
    )


@pytest.mark.parametrize(
    ("encoding", "shown"),
    [
        ("cp852", "Đorđe Ljubičić, Džamonja, Žana, Jurij: 5 kN*m"),
        ("cp1252", "Djordje Ljubicic, Džamonja, Žana, Jurij: 5 kN·m"),
        ("ascii", "Djordje Ljubicic, Dzamonja, Zana, Jurij: 5 kN*m"),
        ("cp1251", "Ђорђе Љубичић, Џамоња, Жана, Юрий: 5 kN·m"),
    ],
)
def test_a_console_without_cyrillic_gets_the_best_latin_that_it_has(encoding, shown):
    text = ascii("Ђорђе Љубичић, Џамоња, Жана, Юрий: 5 kN·m")
    code = (
        "from kolokvijum.cli import terminal as t;"
        f"t.tolerate_legacy_consoles(); t.say({text}); t.warn({text})"
    )
    done = python("-c", code, PYTHONIOENCODING=encoding)
    assert done.stdout.decode(encoding).strip() == shown
    assert done.stderr.decode(encoding).strip() == f"Warning: {shown}"


@pytest.mark.parametrize("name", PACKAGES)
def test_a_module_that_hides_one_of_ours_is_named_and_not_run(tmp_path, name):
    (tmp_path / f"{name}.py").write_text("print('ran')")
    (tmp_path / "script.py").write_text("import kolokvijum")
    done = python("script.py", cwd=tmp_path)
    last = done.stderr.decode().splitlines()[-1]
    assert (f"{name}.py: " in last, "Rename it" in last, done.stdout) == (True, True, b"")


def test_a_hiding_package_that_is_already_imported_is_named(tmp_path):
    (tmp_path / "engine").mkdir()
    (tmp_path / "engine/__init__.py").touch()
    assert b"my_engine." in python("-c", "import engine, kolokvijum.authoring", cwd=tmp_path).stderr


def test_the_command_names_a_hiding_module_without_a_traceback(tmp_path):
    (tmp_path / "grader.py").touch()
    done = python("-m", "kolokvijum", "list", cwd=tmp_path)
    assert (done.returncode, done.stderr[:6], b"grader.py" in done.stderr) == (1, b"Error:", True)


def test_a_plain_folder_of_templates_hides_nothing(tmp_path):
    (tmp_path / "templates").mkdir()
    assert python("-c", "import kolokvijum", cwd=tmp_path).returncode == 0


def test_every_shipped_package_is_marked_as_typed():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    shipped = project["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
    assert sorted(shipped) == sorted(["kolokvijum", *PACKAGES])
    assert [name for name in shipped if not (ROOT / name / "py.typed").exists()] == []


@pytest.mark.parametrize(
    ("complaint", "said", "unsaid"),
    [
        ("ERROR: Failed building wheel for pikepdf", "no ready-made build", "internet"),
        ("ERROR: No matching distribution found for typst>=0.15.2", "x64", "internet"),
        ("Retrying after NewConnectionError\nERROR: No matching distribution found", "internet", "build"),
        ("ERROR: [Errno 28] No space left on device", "as pip says", "internet"),
    ],
)
def test_the_set_up_prefers_wheels_and_names_the_true_cause(tmp_path, monkeypatch, complaint, said, unsaid):
    install, commands = runpy.run_path(str(ROOT / "run.py"))["install"], []

    def pip(command, **options):
        commands.append(command)
        return subprocess.CompletedProcess(command, 1, stderr=complaint)

    monkeypatch.setitem(install.__globals__, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr("venv.create", lambda *arguments, **options: None)
    monkeypatch.setattr(subprocess, "run", pip)
    with pytest.raises(SystemExit, match=said) as stopped:
        install("demo")
    assert unsaid not in str(stopped.value)
    assert "--prefer-binary" in commands[0]
