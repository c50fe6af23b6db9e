import tomllib
from pathlib import Path

import pint
import pytest

from tests.support.bank import solved

CASES = [
    case
    for file in sorted((Path(__file__).parent / "cases").glob("*.toml"))
    for case in tomllib.loads(file.read_text(encoding="utf-8"))["case"]
]


@pytest.fixture(scope="module")
def units():
    return pint.UnitRegistry()


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['problem']}: {case['source']}")
def test_the_bank_reproduces(case, units):
    solution = solved(case["problem"], **case["set"])
    for name, expected in case["expect"].items():
        step = solution.steps[name]
        if isinstance(step.value, str | bool):
            assert step.value == expected, name
        else:
            number, _, unit = str(expected).partition(" ")
            assert units.Unit(step.unit) == units.Unit(unit), name
            assert step.value == pytest.approx(float(number), rel=1e-5), name
