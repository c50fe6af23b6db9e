"""File names after students' ids."""

import re

from hypothesis import example, given, settings
from hypothesis import strategies as st

from grader.reports.mail import file_names

AWKWARD = [
    "007/2021",
    "007-2021",
    r"007\2021",
    "..",
    ".",
    "CON",
    "nul.txt",
    "com¹",
    "ab1",
    "AB1",
    "АБ1",
    "学生",
]


def test_a_name_shows_its_id():
    names = file_names(["007/2021", "МИ 12/24", "s001"])
    assert list(names.values()) == ["007-2021.pdf", "MI-12-24.pdf", "s001.pdf"]


@settings(derandomize=True, max_examples=60)
@given(st.lists(st.text() | st.text("aA/-. б"), unique=True))
@example([*AWKWARD, "x" * 300, "x" * 301])
def test_names_are_legal_on_windows_distinct_in_any_case_and_free_of_order(students):
    names = file_names(students)
    assert len({name.lower() for name in names.values()}) == len(students)
    assert names == file_names(reversed(students))
    for name in names.values():
        assert re.fullmatch(r"\w[\w-]{0,70}\.pdf", name, re.ASCII)
        assert name.lower() not in ("con.pdf", "nul.pdf", "com1.pdf")
