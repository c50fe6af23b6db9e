"""Run from a fresh clone: `python run.py demo`, `python run.py test` or `python run.py lint`.

Each first sets up the environment in .venv, and passes any further arguments on.
"""

import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if sys.platform == "win32" else "bin")
TASKS = {
    "demo": [["kolokvijum", "demo"]],
    "test": [["python", "-m", "pytest", "-n", "auto"]],
    "lint": [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"]],
}


def install(task: str) -> None:
    """Install what the task needs, unless that was done since pyproject.toml last changed."""
    stamp, wanted = ENVIRONMENT / f"installed-{task}", (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)
    if stamp.exists() and stamp.read_bytes() == wanted:
        return
    print(f"Setting up {ENVIRONMENT}; the first time takes a minute or two.", file=sys.stderr)
    venv.create(ENVIRONMENT, with_pip=True)
    project = "." if task == "demo" else f".[{task}]"
    pip = [str(SCRIPTS / "python"), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.run([*pip, "--editable", project], cwd=ROOT).returncode:
        sys.exit("The set-up failed, as pip says above. It needs the internet once.")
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
