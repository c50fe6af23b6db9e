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
from collections.abc import Callable
from pathlib import Path

import kolokvijum

_PROGRAM = (sys.executable, "-m", "kolokvijum")
_RUNS = 7
_IN_VIEW = 2  # the pages that the screen waits for


def _seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def _measure(exam: Path, address: str) -> tuple[float, float]:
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
    pages, commands = zip(*((_seconds(page), _seconds(command)) for _ in range(_RUNS)), strict=True)
    return statistics.median(pages), statistics.median(commands)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        exam = kolokvijum.init(Path(scratch, "exam")).exam
        serve = [*_PROGRAM, "serve", scratch, "--no-browser"]
        with subprocess.Popen(serve, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
            try:
                assert server.stdout
                page, command = _measure(exam, server.stdout.readline().strip())
            finally:
                server.terminate()
    print(f"A new preview on the page: {page:.2f} s. generate --preview: {command:.2f} s.")
    print(f"Ratio: {page / command:.2f}.")
    sys.exit(page > command / 2)


if __name__ == "__main__":
    main()
