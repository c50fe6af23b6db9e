"""Overrides that a program writes stand beside the instructor's own. The students are made up."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from kolokvijum import KolokvijumError, Override, read_overrides, write_overrides
from tests.support.exams import FIXED, contents, generate, grade


@pytest.fixture
def folder(tmp_path):
    generate(tmp_path, FIXED, head='title = "T"\nseed = 7\nstudents = "students.csv"\nvariants = 1\n')
    return tmp_path / "print"


def test_a_written_override_is_graded_and_can_be_taken_back(folder):
    row = Override("1/2024", "1a", points="1,5", comment='=Close, but\r\n"no".')
    write_overrides(folder, [row])
    mark = grade(folder.parent, {"1/2024": {"1a": "7"}})[1]["1/2024", "1a"]
    assert (mark["points"], mark["verdict"]) == ("1.5", "override")
    assert read_overrides(folder)[0].comment == '=Close, but\n"no".'
    assert b"'=Close" in (folder / "overrides.csv").read_bytes()
    write_overrides(folder, remove=[row])
    assert grade(folder.parent, {"1/2024": {"1a": "7"}})[1]["1/2024", "1a"]["points"] == "0"


@pytest.mark.parametrize(
    ("mark", "encoding"), [("", "cp1250"), ("", "utf-8"), ("\ufeff", "utf-8"), ("\ufeff", "utf-16-be")]
)
@pytest.mark.parametrize("top", ["", "sep=;\n"])
@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_the_instructors_rows_columns_and_encoding_stay(folder, mark, encoding, top, end):
    def stored(text):
        return (mark + top + text).replace("\n", end).encode(encoding)

    own = '\n2/2024 ; 1b;"ček;\nđak";0,5;moje'
    file = folder / "overrides.csv"
    file.write_bytes(stored(f"indeks;zadatak;napomena;poeni;ko\n{own}"))
    row = Override("1/2024", "1a", answer="1,5 kN", note="čitko")
    write_overrides(folder, [row])
    assert file.read_bytes() == stored(
        f"indeks;zadatak;napomena;poeni;ko;answer\n{own}\n1/2024;1a;čitko;;;1,5 kN\n"
    )
    write_overrides(folder, remove=[row])
    assert file.read_bytes() == stored(f"indeks;zadatak;napomena;poeni;ko;answer\n{own}\n")


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"add": [Override("1/2024", "1a", "9")]}, "not a number of points"),
        ({"add": [Override("*", "1a", "9")]}, "not a number of points"),
        ({"add": [Override("1/2024", "9z", "1")]}, "no part '9z'"),
        ({"add": [Override("77/2024", "1a", "1")]}, "student '77/2024'"),
        ({"add": [Override("")]}, "student is missing"),
        ({"add": [Override("1/2024", "1a", "drop")]}, "for everyone"),
        ({"add": [Override("1/2024", variant="ZZZZZZ")]}, "no sheet has"),
        ({"add": [Override("1/2024", "1a", "1"), Override("2/2024", "1b", "2")]}, "disagree"),
        ({"add": [Override("1/2024", "1a", "1", note="Ђак")]}, "has no 'Ђ'"),
        ({"remove": [Override("2/2024", "1b", "2")]}, "changed meanwhile"),
    ],
)
def test_a_faulty_change_is_refused_whole(folder, change, said):
    (folder / "overrides.csv").write_bytes("student,part,points,note\n2/2024,1b,1,ček\n".encode("cp1250"))
    before = contents(folder)
    with pytest.raises(KolokvijumError, match=said) as refusal:
        write_overrides(folder, **change)
    assert refusal.value.place.startswith(str(folder / "overrides.csv"))
    assert contents(folder) == before


def test_a_student_outside_the_roster_is_known_from_the_last_grading(folder):
    spare = (folder / "key.csv").read_text("utf-8-sig").splitlines()[-1].split(",")
    code = next(cell for cell in spare if len(cell) == 6 and cell.isupper())
    grade(folder.parent, {"9/2020": {"variant": code, "1a": "5"}})
    write_overrides(folder, [Override("9/2020", "1a", "all")])
    assert grade(folder.parent, {"9/2020": {"variant": code, "1a": "5"}})[1]["9/2020", "1a"]["points"] == "2"


def test_threads_that_write_at_once_lose_no_row(folder):
    rows = [Override(f"{n}/2024", part, "1") for n in (1, 2, 3) for part in ("1a", "1b", "2a")]
    with ThreadPoolExecutor(9) as pool:
        list(pool.map(lambda row: write_overrides(folder, [row]), rows))
    assert set(read_overrides(folder)) == set(rows)
