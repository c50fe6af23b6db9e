"""Child processes that are sure to end: at a time limit, on an error, and on Ctrl-C."""

import contextlib
import math
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Mapping
from concurrent.futures import CancelledError
from pathlib import Path


class Processes:
    """Runs programs from any thread, until `stop`."""

    def __init__(self) -> None:
        self._running: set[subprocess.Popen[bytes]] = set()
        self._lock = threading.Lock()
        self._stopped = False

    def run(
        self, command: list[str], output: Path, timeout: float | None, variables: Mapping[str, str]
    ) -> tuple[int, str]:
        """Run a program in the folder of `output`, and return its exit status and what it printed."""
        with output.open("wb") as sink, self._lock:
            if self._stopped:
                raise CancelledError
            process = subprocess.Popen(
                command,
                cwd=output.parent,
                env={**os.environ, **variables},
                stdin=subprocess.DEVNULL,
                stdout=sink,
                stderr=subprocess.STDOUT,
                process_group=0,  # so that the programs that it starts can be ended with it
            )
            self._running.add(process)
        if timeout and sys.platform == "linux":
            import resource

            with contextlib.suppress(OSError):  # so that a loop ends even if this process is killed
                resource.prlimit(process.pid, resource.RLIMIT_CPU, (math.ceil(timeout) + 1,) * 2)
        try:
            status = process.wait(timeout)
        finally:
            _end(process)
            process.wait()
            with self._lock:
                self._running.discard(process)
        return status, output.read_text(encoding="utf-8", errors="replace")

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
            for process in self._running:
                _end(process)


def _end(process: subprocess.Popen[bytes]) -> None:
    if process.returncode is not None:
        return
    with contextlib.suppress(OSError):
        if sys.platform == "win32":
            subprocess.run(
                ["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True, check=False
            )
        else:
            os.killpg(process.pid, signal.SIGKILL)
    with contextlib.suppress(OSError):
        process.kill()
