"""Work that is shared among the cores gives what one core gives. Each test has a process with no threads."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from generator.workers import cores
from tests.support.exams import DRAWN, OWN, USES_OWN, contents, write_exam
from tests.support.pdf import ENGINES

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or cores() < 2, reason="workers need Linux and two cores"
)
ROSTER = "id,name\n" + "".join(f"{n},Made-up {'中' * (n == 17)}\n" for n in range(30))


def python(*words, **options):
    command = [sys.executable, *map(str, words)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)


def script(code):
    return python(
        "-c", f"import os\nfrom generator.workers import mapped, meanwhile\nparent = os.getpid()\n{code}"
    )


def generated(folder, engine, **options):
    words = ("generate", folder.parent / "exam.toml", "--out", folder, "--pdf", engine)
    return python("-m", "kolokvijum", *words, **options)


def test_results_come_in_order_from_other_processes():
    done = script("print([r for _, r in mapped(lambda n: (n * n, os.getpid() != parent), range(50))])")
    assert done.stdout.strip() == str([(n * n, True) for n in range(50)])


def test_the_share_of_a_worker_that_dies_is_still_done():
    done = script(
        "work = lambda n: os._exit(1) if n == 7 and os.getpid() != parent else n\n"
        "print([result for _, result in mapped(work, range(50))])"
    )
    assert done.stdout.strip() == str(list(range(50)))


@pytest.mark.parametrize(
    ("items", "fault", "printed"),
    [
        (50, "", {"block", "copy"}),
        (50, "os.getpid() == parent or 1 / 0; ", {"block", "here"}),
        (3, "", {"block", "here"}),
    ],
)
def test_work_on_the_side_is_done_once_by_the_end_of_the_block(items, fault, printed):
    done = script(
        f"def work(): {fault}os.write(1, b'here ' if os.getpid() == parent else b'copy ')\n"
        f"with meanwhile(work, items={items}): os.write(1, b'block ')\nprint('end')"
    )
    *during, last = done.stdout.split()
    assert (sorted(during), last) == (sorted(printed), "end")


def test_no_worker_is_started_beside_another_thread():
    done = script(
        "import threading\nthreading.Thread(target=threading.Event().wait, daemon=True).start()\n"
        "print({result for _, result in mapped(lambda n: os.getpid() == parent, range(50))})"
    )
    assert done.stdout.strip() == "{True}"


@pytest.mark.parametrize("ending", ["raise KeyboardInterrupt", "os.kill(parent, 9)"])
def test_workers_end_with_their_parent(ending):
    # They hold its output open, so this returns only once they have ended.
    done = script(
        "import time\nfor n, worker in mapped(lambda n: time.sleep(0.01) or os.getpid(), range(10**6)):\n"
        f"    print(worker, flush=True)\n    if n == 1: {ending}"
    )

    def runs(worker):
        try:
            return "zombie" not in Path(f"/proc/{worker}/status").read_text(encoding="utf-8")
        except OSError:
            return False

    time.sleep(0.2)
    assert [runs(worker) for worker in done.stdout.split()] == [False, False]


@pytest.mark.parametrize("engine", ENGINES)
def test_one_core_and_several_write_the_same_files_and_warnings(tmp_path, engine):
    (tmp_path / "rod.py").write_text(OWN, encoding="utf-8")
    write_exam(tmp_path, DRAWN + USES_OWN, roster=ROSTER)
    first = min(os.sched_getaffinity(0))
    alone = generated(tmp_path / "one", engine, preexec_fn=lambda: os.sched_setaffinity(0, {first}))
    shared = generated(tmp_path / "all", engine)
    assert (alone.returncode, shared.returncode) == (0, 0)
    assert "U+4E2D" in shared.stderr
    assert shared.stderr == alone.stderr
    one, several = contents(tmp_path / "one"), contents(tmp_path / "all")
    for name in ("sheets.tex", "keys.tex", "sheets.pdf", "keys.pdf", "key.csv", "exam.json"):
        assert one[Path(name)] == several[Path(name)]


def test_a_mistake_that_a_worker_meets_is_reported_with_its_line(tmp_path):
    (tmp_path / "rod.py").write_text(OWN + "    p.figure(lambda: 1 / 0)\n", encoding="utf-8")
    write_exam(tmp_path, USES_OWN, roster=ROSTER)
    done = generated(tmp_path / "print", "none")
    assert done.returncode == 1
    assert "rod.py, line 11: ZeroDivisionError" in done.stderr
    assert "Traceback" not in done.stderr
    assert not (tmp_path / "print").exists()
