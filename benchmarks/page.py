"""How soon the local page shows a new preview, against one `generate --preview`.

Run it as `python -m benchmarks.page`. It exits with 1 if the page takes more than half the command's time.
"""

import http.cookiejar
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
import urllib.parse
import urllib.request
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import psutil

import kolokvijum

_PROGRAM = (sys.executable, "-m", "kolokvijum")
_RUNS = 7
_IN_VIEW = 2  # the pages that the screen waits for


class _Seconds(NamedTuple):
    clock: float
    cpu: float


def _seconds(work: Callable[[], object], server: psutil.Process) -> _Seconds:
    def cpu() -> float:
        """That of this process and the server, with their children that have ended. Windows omits those."""
        return float(sum(sum(each.cpu_times()[:4]) for each in (psutil.Process(), server)))

    started, used = time.perf_counter(), cpu()
    work()
    return _Seconds(time.perf_counter() - started, cpu() - used)


def _median(runs: Sequence[_Seconds]) -> _Seconds:
    return _Seconds(*map(statistics.median, zip(*runs, strict=True)))


def _measure(exam: Path, address: str, server: psutil.Process) -> tuple[_Seconds, _Seconds]:
    """The medians of the page and of the command, which take turns."""
    cookies = urllib.request.HTTPCookieProcessor(http.cookiejar.CookieJar())
    browser = urllib.request.build_opener(urllib.request.ProxyHandler({}), cookies)
    browser.open(address).read()

    def fetch(path: str, **form: str) -> bytes:
        body = urllib.parse.urlencode(form).encode() if form else None
        return bytes(browser.open(urllib.parse.urljoin(address, path), body).read())

    def page() -> None:
        """Save a change, have the preview made, and fetch its pictures."""
        build, version = f"/exams/{exam.parent.name}/build", kolokvijum.version_of(exam)
        assert json.loads(fetch(f"{build}/fields", version=version, course=version))["version"] != version
        pictures = re.findall('src="(.*?)"', json.loads(fetch(f"{build}/preview", new="yes"))["html"])
        assert [fetch(picture)[1:4] for picture in pictures[:_IN_VIEW]] == [b"PNG"] * _IN_VIEW

    def command() -> None:
        subprocess.run([*_PROGRAM, "generate", exam, "--preview"], check=True, capture_output=True)

    page()  # warms the server
    runs = [(_seconds(page, server), _seconds(command, server)) for _ in range(_RUNS)]
    pages, commands = zip(*runs, strict=True)
    return _median(pages), _median(commands)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        exam = kolokvijum.init(Path(scratch, "exam")).exam
        serve = [*_PROGRAM, "serve", scratch, "--no-browser"]
        with subprocess.Popen(serve, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
            try:
                assert server.stdout
                page, command = _measure(exam, server.stdout.readline().strip(), psutil.Process(server.pid))
            finally:
                server.terminate()
    for name, ours, theirs in zip(("By the clock", "CPU time"), page, command, strict=True):
        print(f"{name}: page {ours:.2f} s, generate --preview {theirs:.2f} s, ratio {ours / theirs:.2f}")
    sys.exit(page.clock > command.clock / 2)


if __name__ == "__main__":
    main()
