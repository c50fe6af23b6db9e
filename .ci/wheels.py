"""Check that a plain install compiles nothing, on each system and Python that the README promises.

An installer takes the newest version that the bounds admit, even if that has only a source archive for the
system. So uv resolves the dependencies twice for each pair: freely, and with wheels only. Both must agree.
"""

import itertools
import os
import re
import subprocess
import sys
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent / "pyproject.toml"
PYTHONS = ("3.11", "3.12", "3.13", "3.14")
# uv's name for each system, and the version of macOS.
SYSTEMS = {
    "Windows x64": ("x86_64-pc-windows-msvc", ""),
    "macOS 13 Intel": ("x86_64-apple-darwin", "13.0"),
    "macOS 14 arm64": ("aarch64-apple-darwin", "14.0"),
    "Linux x64, glibc 2.34": ("x86_64-manylinux_2_34", ""),
}
# pylatex is pure Python and publishes no wheel.
WHEELS_ONLY = ("--only-binary", ":all:", "--no-binary", "pylatex")


class UnresolvedError(Exception):
    """uv found no set of versions, and says why."""


def resolve(project: Path, system: str, python: str, *options: str) -> dict[str, str]:
    """The version of each package that would be installed, with markers evaluated for the target."""
    platform, macos = SYSTEMS[system]
    command = [sys.executable, "-m", "uv", "pip", "compile", str(project), "--python", sys.executable]
    command += ["--python-platform", platform, "--python-version", python, *options]
    variables = os.environ | ({"MACOSX_DEPLOYMENT_TARGET": macos} if macos else {})
    done = subprocess.run(command, env=variables, capture_output=True, encoding="utf-8", check=False)
    if done.returncode:
        raise UnresolvedError(done.stderr.strip())
    return dict(re.findall(r"^([\w.-]+)==(\S+)", done.stdout, re.MULTILINE))


def faults(project: Path, system: str, python: str) -> list[str]:
    try:
        wheels, plain = resolve(project, system, python, *WHEELS_ONLY), resolve(project, system, python)
    except UnresolvedError as error:
        return [str(error)]
    return [
        f"a plain install takes {name} {version}, but with wheels only it would be {wheels[name]}"
        for name, version in plain.items()
        if wheels.get(name, version) != version
    ]


def main() -> int:
    failed = False
    for system, python in itertools.product(SYSTEMS, PYTHONS):
        found = faults(PROJECT, system, python)
        print(f"{system}, Python {python}: {'; '.join(found) or 'every compiled package has a wheel'}")
        failed |= bool(found)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
