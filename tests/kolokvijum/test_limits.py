"""Input past a limit is refused by name, in a process that has too little memory to load it."""

import subprocess
import sys
import zipfile

import openpyxl
import pytest

from tests.support.exams import DRAWN, HEAD, write_exam

# The processor time only ends a runaway; a refusal needs a small part of it.
CAPPED = """
import sys
if sys.platform == "linux":
    import resource
    resource.setrlimit(resource.RLIMIT_DATA, (400 << 20,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (30,) * 2)
from kolokvijum.cli import main
main()
"""


def roster_workbook(folder, padding, times):
    """A roster whose worksheet goes on with `padding`, so many times."""
    workbook = openpyxl.Workbook()
    workbook.active.append(["id", "name"])
    workbook.save(folder / "plain.xlsx")
    with (
        zipfile.ZipFile(folder / "plain.xlsx") as plain,
        zipfile.ZipFile(folder / "students.csv", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as padded,
    ):
        for name in plain.namelist():
            before, end, after = plain.read(name).partition(b"</sheetData>")
            with padded.open(name, "w") as member:
                member.writelines([before, *[padding] * (times if end else 0), end, after])


def long_roster(folder):
    (folder / "students.csv").write_text("id\n" + "".join(f"{n}\n" for n in range(20_001)), encoding="utf-8")


def huge_roster(folder):
    with (folder / "students.csv").open("ab") as file:
        file.truncate(600 << 20)


def wide_roster(folder):
    (folder / "students.csv").write_text("id" + ",x" * 1000 + "\n1\n", encoding="utf-8")


@pytest.mark.parametrize(
    ("spoil", "limit"),
    [
        (lambda folder: write_exam(folder, head=HEAD + "variants = 1_000_000_000\n"), "20,000"),
        (lambda folder: write_exam(folder, DRAWN * 51), "limit of 50"),
        (long_roster, "20,000"),
        (huge_roster, "50 MB"),
        (wide_roster, "1,000 columns"),
        (lambda folder: roster_workbook(folder, b" " * (1 << 20), 501), "500 MB"),
        (lambda folder: roster_workbook(folder, b'<row><c s="0"/></row>' * 1000, 1000), "100,000 empty rows"),
    ],
)
def test_input_past_a_limit_is_refused_under_a_cap_and_nothing_is_written(tmp_path, spoil, limit):
    exam = write_exam(tmp_path)
    spoil(tmp_path)
    command = [sys.executable, "-c", CAPPED, "generate", exam, "--out", tmp_path / "print", "--pdf", "none"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    assert (done.returncode, limit in done.stderr, "Traceback" in done.stderr) == (1, True, False), (
        done.stderr
    )
    assert not (tmp_path / "print").exists()
