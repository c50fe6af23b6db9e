"""Work that is shared among the cores gives what one core gives, and leaves no process behind."""

import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import psutil
import pytest

import kolokvijum
from engine import workers
from engine.workers import mapped, workers_for
from generator.issuing import printing
from tests.support.exams import DRAWN, OWN, USES_OWN, contents, write_exam
from tests.support.pdf import ENGINES
from tests.support.workers import logged_square, ready

ROOT = Path(__file__).parents[2]
ROSTER = "id,name\n" + "".join(f"{n},Made-up {'中' * (n == 2)}\n" for n in range(16))


@pytest.fixture
def chunks(monkeypatch):
    """Have any class shared with one worker from its first item on, and collect that worker's futures."""
    futures, start, give = [], workers._Worker.__init__, workers._Worker.give

    def started(worker, *arguments):
        start(worker, *arguments)
        ready(worker)

    def given(*arguments):
        futures.append(give(*arguments))
        return futures[-1]

    monkeypatch.setattr(workers, "cores", lambda: 2)
    monkeypatch.setattr(printing, "cores", lambda: 4)  # or Typst would get the second to itself
    monkeypatch.setattr(workers, "_LEAST_SHARE", 1)
    monkeypatch.setattr(workers._Worker, "__init__", started)
    monkeypatch.setattr(workers._Worker, "give", given)
    return futures


def has_ended(pid):
    for _ in range(600):
        try:
            if psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.05)
    return False


def test_a_thread_and_its_worker_both_work_and_the_results_come_in_order(chunks):
    def work():
        with workers_for(50, "os"), workers_for(50, "os"):
            return list(mapped(partial(logged_square, None, 0), range(50)))

    with ThreadPoolExecutor(1) as thread:
        results = thread.submit(work).result()
    assert [(n, square) for n, (square, _) in results] == [(n, n * n) for n in range(50)]
    (worker,) = {pid for _, (_, pid) in results} - {os.getpid()}
    assert os.getpid() in {pid for _, (_, pid) in results}
    assert has_ended(worker)


def test_the_share_of_a_worker_that_dies_is_still_done(chunks):
    with workers_for(50, "os"):
        results = [square for _, (square, _) in mapped(partial(logged_square, 7, os.getpid()), range(50))]
    assert results == [n * n for n in range(50)]
    assert chunks[1].exception()


def test_no_thread_outlives_the_workers(chunks):
    before = set(threading.enumerate())
    with workers_for(100, "math"):
        assert [size for _, size in mapped(abs, range(-20, 0))] == list(range(20, 0, -1))
    assert set(threading.enumerate()) <= before


def test_the_first_error_in_the_order_of_the_items_is_raised(chunks):
    with workers_for(50, "os"), pytest.raises(ValueError, match="first"):
        list(mapped(int, ["1", "first", *["later"] * 40]))


def test_a_small_class_starts_no_worker(monkeypatch):
    monkeypatch.setattr(workers, "cores", lambda: 8)
    with workers_for(30, "os"):
        assert workers._workers.get() == ()


UNGUARDED = """
import functools, signal, sys
from engine import workers
from tests.support.workers import logged_square, ready
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job inherits it as ignored
print("script", flush=True)
workers.cores = lambda: 2
try:
    with workers.workers_for(1000, "os"):
        ready(*workers._workers.get())
        for n, (_, pid) in workers.mapped(functools.partial(logged_square, None, 0), range(50)):
            print(pid, flush=True)
            sys.stdin.read()
except KeyboardInterrupt:
    print("interrupted")
"""


@pytest.mark.skipif(sys.platform == "win32", reason="it sends signals to a process group")
@pytest.mark.parametrize("ending", ["Ctrl-C", "kill"])
def test_a_script_needs_no_main_guard_and_its_workers_end_with_it(tmp_path, ending):
    (tmp_path / "script.py").write_text(UNGUARDED, encoding="utf-8")
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command, variables = [sys.executable, tmp_path / "script.py"], os.environ | {"PYTHONPATH": str(ROOT)}
    with subprocess.Popen(command, env=variables, text=True, start_new_session=True, **pipes) as script:
        assert script.stdout.readline() == "script\n"
        worker, children = int(script.stdout.readline()), psutil.Process(script.pid).children()
        assert worker in [child.pid for child in children]
        if ending == "kill":
            script.kill()
        else:
            os.killpg(script.pid, signal.SIGINT)
            assert (script.stdout.read(), script.stderr.read()) == ("interrupted\n", "")
        assert all(has_ended(child.pid) for child in children)


@pytest.mark.parametrize("engine", ENGINES)
def test_one_core_and_several_write_the_same_files_and_warnings(tmp_path, monkeypatch, chunks, engine):
    (tmp_path / "rod.py").write_text(OWN, encoding="utf-8")
    exam = write_exam(tmp_path, DRAWN + USES_OWN, roster=ROSTER)
    shared = kolokvijum.generate(exam, tmp_path / "all", pdf=engine)
    assert len(chunks) >= 4
    assert [future.exception() for future in chunks] == [None] * len(chunks)
    monkeypatch.setattr(workers, "cores", lambda: 1)
    alone = kolokvijum.generate(exam, tmp_path / "one", pdf=engine)
    assert "U+4E2D" in str(shared.warnings)
    assert shared.warnings == alone.warnings
    one, several = contents(tmp_path / "one"), contents(tmp_path / "all")
    for name in ("sheets.tex", "keys.tex", "sheets.pdf", "keys.pdf", "key.csv", "exam.json"):
        assert one[Path(name)] == several[Path(name)]


def test_a_problem_file_that_differs_from_run_to_run_is_left_to_one_process(tmp_path, chunks):
    (tmp_path / "rod.py").write_text(
        "import os\n" + OWN.replace("2 * F", "os.getpid() * F"), encoding="utf-8"
    )
    kolokvijum.generate(write_exam(tmp_path, USES_OWN, roster=ROSTER), tmp_path / "print", pdf="none")
    assert chunks
    assert all("another problem" in str(future.exception()) for future in chunks)


def test_a_mistake_that_a_worker_meets_is_reported_with_its_line(tmp_path, chunks):
    (tmp_path / "rod.py").write_text(OWN + "    p.figure(lambda: 1 / 0)\n", encoding="utf-8")
    with pytest.raises(kolokvijum.KolokvijumError, match=r"rod\.py, line 11: ZeroDivisionError"):
        kolokvijum.generate(write_exam(tmp_path, USES_OWN, roster=ROSTER), tmp_path / "print", pdf="none")
    assert not (tmp_path / "print").exists()
