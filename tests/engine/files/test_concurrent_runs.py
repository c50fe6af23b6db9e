"""Runs that share a folder, and files that another program holds for a moment."""

import errno
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import kolokvijum
from engine.errors import KolokvijumError
from engine.files import locking, staging
from engine.files.locking import locked, try_lock
from engine.files.staging import recover, staged
from tests.support.exams import HEAD, contents, generate, run, sheets, write_exam

HOLDER = """
import pathlib, sys
from engine.files import locking, staging
if sys.argv[2] == "file":
    locking._lock = locking._lock_with_file
with staging.staged(pathlib.Path(sys.argv[1]), exclusive=True) as stage:
    (stage.path / "half.txt").write_text("half")
    print("holding", flush=True)
    sys.stdin.read()
"""


@pytest.fixture(params=["native", "file"])
def lock_kind(request, monkeypatch):
    """This system's lock, and the one that Windows takes."""
    if request.param == "file":
        monkeypatch.setattr(locking, "_lock", locking._lock_with_file)
    return request.param


def names(folder):
    return sorted(path.name for path in folder.iterdir() if path.name != ".kolokvijum-lock")


def test_unrelated_runs_in_one_folder_keep_their_own_files(tmp_path, lock_kind):
    with staged(tmp_path) as first:
        (first.path / "a.pdf").write_text("a")
        with staged(tmp_path) as second:
            (second.path / "b.pdf").write_text("b")
        assert not (tmp_path / "a.pdf").exists()
    assert names(tmp_path) == ["a.pdf", "b.pdf"]


def test_many_threads_write_into_one_new_folder(tmp_path):
    def write(number):
        with staged(tmp_path / "new") as stage:
            (stage.path / f"{number:03}").write_text("x")

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(write, range(100)))
    assert names(tmp_path / "new") == [f"{number:03}" for number in range(100)]


def test_threads_take_turns_and_a_thread_may_lock_twice(tmp_path, lock_kind):
    counter = tmp_path / "counter"
    counter.write_text("0")

    def add(_):
        with locked(tmp_path), locked(tmp_path / "."):
            seen = int(counter.read_text())
            threading.Event().wait(0.01)
            counter.write_text(str(seen + 1))

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(add, range(8)))
    assert counter.read_text() == "8"


def test_a_killed_run_leaves_no_lock_and_its_stage_is_removed(tmp_path, lock_kind):
    command = [sys.executable, "-c", HOLDER, tmp_path, lock_kind]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        assert holder.stdout.readline().strip() == b"holding"
        recover(tmp_path)
        with try_lock(tmp_path) as taken:
            assert not taken
        assert list(tmp_path.rglob("half.txt"))
        holder.kill()
    with staged(tmp_path, exclusive=True):
        pass
    assert names(tmp_path) == []


@pytest.mark.parametrize("command", ["generate", "grade", "rekey", "export"])
def test_a_command_keeps_out_of_an_exam_that_another_run_holds(tmp_path, monkeypatch, command):
    generate(tmp_path)
    folder = tmp_path / "print"
    words = {
        "generate": [tmp_path / "exam.toml", "--out", folder, "--pdf", "none"],
        "grade": [folder, folder / "answers.csv", "--pdf", "none"],
        "rekey": [folder, "--pdf", "none"],
        "export": [folder, "--to", "moodle-xml"],
    }
    before = contents(folder)
    monkeypatch.setattr(locking, "_WAIT_SECONDS", 0.1)
    with try_lock(folder):
        assert "another run of kolokvijum" in run(command, *words[command], status=1).stderr
    assert contents(folder) == before
    run(command, *words[command])


def test_two_threads_that_add_late_students_to_one_exam_lose_neither(tmp_path):
    generate(tmp_path, roster="id,name\n1/2024,A\n")
    exams = []
    for late in ("2", "3"):
        exam = write_exam(tmp_path / late, head=HEAD, roster=f"id,name\n1/2024,A\n{late}/2024,B\n")
        exams.append(exam)
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda exam: kolokvijum.generate(exam, tmp_path / "print", pdf="none"), exams))
    assert sorted(sheets(tmp_path)) == ["1/2024", "2/2024", "3/2024"]


def hold_files(monkeypatch, times):
    """Have each rename fail so many times, as when a virus scanner has the file open."""
    failures = {}

    def held(move):
        def moved(source, target):
            failures[source] = failures.get(source, 0) + 1
            if failures[source] <= times:
                raise PermissionError(errno.EACCES, "Access is denied", str(source))
            return move(source, target)

        return moved

    monkeypatch.setattr(os, "rename", held(os.rename))
    monkeypatch.setattr(os, "replace", held(os.replace))


def test_a_rename_that_is_refused_for_a_moment_is_tried_again(tmp_path, monkeypatch):
    hold_files(monkeypatch, 2)
    with staged(tmp_path) as stage:
        (stage.path / "key.csv").write_text("new")
    assert {path.name: content for path, content in contents(tmp_path).items()} == {"key.csv": b"new"}


def test_a_rename_that_is_always_refused_changes_nothing(tmp_path, monkeypatch):
    hold_files(monkeypatch, 10**6)
    monkeypatch.setattr(staging, "_RETRY_SECONDS", 0.1)
    with pytest.raises(KolokvijumError, match="open in another program"), staged(tmp_path) as stage:
        (stage.path / "key.csv").write_text("new")
    assert names(tmp_path) == []


def test_a_move_that_the_first_release_left_unfinished_is_finished(tmp_path):
    for name in (".kolokvijum-ready", ".kolokvijum-writing-77"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "key.csv").write_text(name)
    recover(tmp_path)
    assert (names(tmp_path), (tmp_path / "key.csv").read_text()) == (["key.csv"], ".kolokvijum-ready")
