"""Run from a fresh clone: `python run.py demo`, `python run.py test` or `python run.py lint`.

Each first sets up the environment in .venv, and passes any further arguments on.
"""

import platform
import re
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if sys.platform == "win32" else "bin")
TASKS = {
    "demo": [["kolokvijum", "demo"]],
    "test": [["python", "-m", "pytest", "-n", "auto"]],
    "lint": [
        ["ruff", "check"],
        ["ruff", "format", "--check"],
        ["mypy"],
        ["lint-imports"],
        ["check-jsonschema", "--builtin-schema", "github-workflows", ".github/workflows/readme.yml"],
    ],
}


def advice(complaint: str) -> str:
    """What to do about a failure of pip's, as far as its words show the cause."""
    if re.search(r"ConnectionError|ConnectTimeout|ReadTimeout|ProxyError|SSLError|NameResolution", complaint):
        return "It could not reach the package index. It needs the internet once."
    if re.search(r"Failed (building|to build)|subprocess-exited|metadata-gen|No matching dist", complaint):
        return (
            f"A package has no ready-made build for Python {platform.python_version()} on "
            f"{sysconfig.get_platform()}. README.md lists the systems that have them all; remove .venv, and "
            "run this with a Python from that list (on Windows on ARM, an x64 one)."
        )
    return ""


def install(task: str) -> None:
    """Install what the task needs, unless that was done since pyproject.toml last changed."""
    stamp, wanted = ENVIRONMENT / f"installed-{task}", (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)
    if stamp.exists() and stamp.read_bytes() == wanted:
        return
    print(f"Setting up {ENVIRONMENT}; the first time takes a minute or two.", file=sys.stderr)
    venv.create(ENVIRONMENT, with_pip=True)
    project = "." if task == "demo" else f".[{task}]"
    pip = [str(SCRIPTS / "python"), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    done = subprocess.run(
        [*pip, "--prefer-binary", "--editable", project], cwd=ROOT, stderr=subprocess.PIPE, errors="replace"
    )
    print(done.stderr, end="", file=sys.stderr)
    if done.returncode:
        sys.exit(f"The set-up failed, as pip says above. {advice(done.stderr)}".strip())
    stamp.write_bytes(wanted)


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("kolokvijum needs Python 3.11 or newer.")
    task, *arguments = sys.argv[1:] or [""]
    if task not in TASKS:
        sys.exit(__doc__)
    install(task)
    folder = None if task == "demo" else ROOT
    for program, *words in TASKS[task]:
        if status := subprocess.run([str(SCRIPTS / program), *words, *arguments], cwd=folder).returncode:
            return status
    return 0


if __name__ == "__main__":
    sys.exit(main())
