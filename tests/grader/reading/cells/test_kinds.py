"""A kind of answer is one class in the generator and one in the grader, and nothing else knows its name."""

import re
from pathlib import Path

from generator.record.kinds import KINDS
from grader.reading.cells.kinds import rules_of
from tests.support.records import part

ROOT = Path(__file__).parents[4]
HOMES = ("generator/record/kinds.py", "grader/reading/cells/kinds.py")


def test_only_the_two_homes_test_a_kind_by_its_name_or_its_class():
    names = "|".join(KINDS)
    classes = {
        type(each).__name__ for name, kind in KINDS.items() for each in (kind, rules_of(part(kind=name)))
    }
    by_name = rf"""\bkind(\.name)? (==|!=|(not )?in) [(\[{{]?["']({names})["']|KINDS\["""
    by_class = rf"\b({'|'.join(classes - {'Rules'})})\b"
    found = [
        f"{file.relative_to(ROOT)}:{number}"
        for package in ("generator", "grader", "kolokvijum", "problem_bank", "benchmarks")
        for file in (ROOT / package).rglob("*.py")
        if file.relative_to(ROOT).as_posix() not in HOMES
        for number, line in enumerate(file.read_text(encoding="utf-8").splitlines(), 1)
        if re.search(f"{by_name}|{by_class}", line)
    ]
    assert found == []
