"""What all calls of the API share: progress, cancelling, warnings and threads."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import kolokvijum
from tests.support.exams import DRAWN, HEAD, OWN, USES_OWN, contents, write_exam

ROOT = Path(__file__).parents[3]
# It runs in a new process, so that imports, pint and every cache are first met by all threads at once.
THREADS = """
import os, signal, sys, warnings
from concurrent.futures import ThreadPoolExecutor
import kolokvijum

def work(name):
    if name.endswith("1"):
        kolokvijum.read_overrides(name)
    kolokvijum.solve("bolts.friction-size", {"F": "0.2 tf"})
    kolokvijum.generate("exam.toml", name, pdf="none")
    kolokvijum.write_overrides(name, [kolokvijum.Override("2/2024", "1a", "1")])
    kolokvijum.grade(name, "typed.csv", pdf="none")
    kolokvijum.export(name, "moodle-xml")

def state():
    deaf = ("ignore", None, Warning, None, 0) in warnings.filters
    return os.getcwd(), signal.getsignal(signal.SIGINT), deaf

before = state()
sys.setswitchinterval(1e-4)
with ThreadPoolExecutor(4) as pool:
    list(pool.map(work, ["out0", "out1", "out2", "out3"]))
assert state() == before
work("alone")
"""


def python(code, folder):
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run([sys.executable, "-c", code], cwd=folder, env=environment, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout.decode()


def test_threads_write_what_one_call_alone_writes(tmp_path):
    write_exam(tmp_path, DRAWN + USES_OWN)
    (tmp_path / "rod.py").write_text(OWN.replace('"MPa"', '"ksi"'))
    (tmp_path / "typed.csv").write_text("student,1a,2a\n1/2024,3 kip,4\n2/2024,5,6 bar\n")
    python(THREADS, tmp_path)
    for name in ("keys.tex", "key.csv", "results/details.csv", "export/moodle-questions.xml"):
        wanted = (tmp_path / "alone" / name).read_bytes()
        assert [(tmp_path / f"out{n}" / name).read_bytes() == wanted for n in range(4)] == [True] * 4, name


def test_help_loads_none_of_the_product(tmp_path):
    code = "import sys; from kolokvijum.cli import cli\n"
    code += "cli(['grade', '-h'], standalone_mode=False); print(*sys.modules)"
    assert not {"generator", "grader", "problem_bank", "numpy", "flask"} & set(python(code, tmp_path).split())


def test_progress_counts_each_task_from_nothing_to_all(tmp_path):
    seen = []
    kolokvijum.generate(write_exam(tmp_path), tmp_path / "print", pdf="none", progress=seen.append)
    drawn = {(each.done, each.total) for each in seen if each.task == "Drawing variants"}
    assert drawn == {(0, 3), (1, 3), (2, 3), (3, 3)}


@pytest.mark.parametrize("task", ["Drawing variants", "Typesetting keys"])
def test_a_cancelled_call_leaves_its_folder_as_it_was(tmp_path, task):
    kolokvijum.generate(write_exam(tmp_path), tmp_path / "print", pdf="none")
    exam = write_exam(tmp_path, head=HEAD + "variants = 2\n")
    before = contents(tmp_path)

    def cancel(progress):
        if progress.task == task and progress.done:
            raise kolokvijum.CancelledError

    with pytest.raises(kolokvijum.CancelledError):
        kolokvijum.generate(exam, tmp_path / "print", pdf="none", progress=cancel)
    assert contents(tmp_path) == before


def test_warnings_go_to_the_callback_instead_of_the_log(tmp_path, caplog):
    kolokvijum.generate(write_exam(tmp_path), tmp_path / "print", pdf="none")
    heard = []
    graded = kolokvijum.grade(
        tmp_path / "print", tmp_path / "print/answers.csv", pdf="none", warn=heard.append
    )
    assert "holds no answers" in heard[0]
    assert (tuple(heard), caplog.text) == (graded.warnings, "")


def test_an_unknown_export_is_refused_with_the_nearest(tmp_path):
    with pytest.raises(kolokvijum.KolokvijumError, match="moodle-xml"):
        kolokvijum.export(tmp_path, "moodle-xlm")


def test_every_public_name_loads_and_is_in_the_manual():
    manual = (ROOT / "docs" / "python-api.md").read_text("utf-8")
    documented = set(re.findall(r"\w+", manual))
    assert [
        name for name in kolokvijum.__all__ if not getattr(kolokvijum, name) or name not in documented
    ] == []
