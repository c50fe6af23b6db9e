"""A program changes an exam file, and its comments and order stay. The students are made up."""

import tomllib

import openpyxl
import pytest

import kolokvijum
from kolokvijum import KolokvijumError, Student, add_student, arrange_problems, edit_exam, read_draft
from tests.support.exams import DRAWN, HEAD, contents, write_exam

TEXT = """\
# Mine
seed = 7      # secret
title = 'Old' # the name
# course = "Statics"
variants = 2  # spares

# The shaft
[[problem]]
id = "torsion.stepped"

[problem.set]
M = 500  # round

# The eye
[[problem]]
points = 5  # few
id = "bolts.eye"

# How it is printed
[print]
duplex = true  # both sides
"""


@pytest.fixture
def file(tmp_path):
    (tmp_path / "exam.toml").write_text(TEXT, "utf-8", newline="\n")
    return tmp_path / "exam.toml"


@pytest.mark.parametrize(
    ("key", "value", "old", "new"),
    [
        (("title",), 'Nov "č" \\', "'Old'", '"Nov \\"č\\" \\\\"'),
        (("course",), "Dynamics", '"Statics"\n', '"Statics"\ncourse = "Dynamics"\n'),
        (("variants",), None, "variants = 2  #", "# variants = 2   #"),
        (("print", "duplex"), False, "true", "false"),
        (("problem", 1, "points"), 7.5, "= 5 ", "= 7.5 "),
        (("problem", 1, "method"), 2, 'eye"\n', 'eye"\nmethod = 2\n'),
        (("problem", 0, "points"), 20, 'stepped"\n', 'stepped"\npoints = 20\n'),
        (("problem", 0, "set", "G"), {"choose": [79, 80]}, "round\n", "round\nG = { choose = [79, 80] }\n"),
        (("grading", "tolerance"), "3%", "sides\n", 'sides\n\n[grading]\ntolerance = "3%"\n'),
    ],
)
def test_a_change_touches_only_its_own_line(file, key, value, old, new):
    draft = edit_exam(read_draft(file), {key: value})
    assert file.read_text("utf-8") == TEXT.replace(old, new)
    assert draft == read_draft(file)


def test_comments_move_with_their_problem(file):
    shaft, eye = (
        TEXT[TEXT.index("# The shaft") : TEXT.index("# The eye")],
        TEXT[TEXT.index("# The eye") : TEXT.index("# How")],
    )
    arrange_problems(read_draft(file), [1, 0, {"id": "bolts.tension"}])
    assert file.read_text("utf-8") == TEXT.replace(
        shaft + eye, f'{eye}{shaft}[[problem]]\nid = "bolts.tension"\n\n'
    )


@pytest.mark.parametrize(
    "text",
    [
        'title = "T"\nseed = 1\nprint.duplex = true\n'
        'problem = [{ id = "bolts.eye" }, { id = "bolts.tension" }]',
        'title = "T"\nseed = 1\nprint = { duplex = true }\ninstructions = """\n[[problem]]\n"""\n'
        '[[problem]]\nid = "bolts.eye"\n[[problem]]\nid = "bolts.tension"',
        'title = "T"\nseed = 1\n[[problem]]\nid = "bolts.eye"\n[print]\nduplex = true\n'
        '[[problem]]\nid = "bolts.tension"',
    ],
    ids=["dotted and inline", "a heading in a text", "a section between problems"],
)
def test_unusual_layouts_keep_their_meaning(file, text):
    file.write_text(text)
    draft = edit_exam(
        read_draft(file), {("print", "tables"): False, ("problem", 1, "points"): 3, ("course",): "C"}
    )
    assert arrange_problems(draft, [1, 0]).keys == tomllib.loads(text) | {
        "course": "C",
        "print": {"duplex": True, "tables": False},
        "problem": [{"id": "bolts.tension", "points": 3}, {"id": "bolts.eye"}],
    }


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le"])
def test_notepads_mark_and_line_ends_stay(file, encoding):
    file.write_bytes(("\ufeff" + TEXT).replace("\n", "\r\n").encode(encoding))
    edit_exam(read_draft(file), {("seed",): 8})
    assert file.read_bytes() == ("\ufeff" + TEXT.replace("7", "8")).replace("\n", "\r\n").encode(encoding)


@pytest.mark.parametrize(
    ("key", "value", "said"),
    [
        (("problem", 1, "ask"), ["nothing"], "exam.toml, problem 2, ask"),
        (("language",), "xx", "not a known language"),
    ],
)
def test_what_generate_would_refuse_is_not_saved(file, key, value, said):
    before = contents(file.parent)
    with pytest.raises(KolokvijumError, match=said):
        edit_exam(read_draft(file), {key: value})
    assert contents(file.parent) == before


def test_a_draft_that_is_out_of_date_saves_nothing(file):
    draft = read_draft(file)
    edit_exam(draft, {("seed",): 8})
    with pytest.raises(kolokvijum.ChangedMeanwhileError):
        edit_exam(draft, {("title",): "New"})
    assert file.read_text("utf-8") == TEXT.replace("7", "8")


def test_a_late_student_joins_a_csv_roster_in_its_own_layout(tmp_path):
    exam, old = write_exam(tmp_path), "Spisak\r\nPrezime;Ime;Br. indeksa\r\nPrimer;Đorđe;1/2024\r\n"
    (tmp_path / "students.csv").write_bytes(old.encode("cp1250"))
    add_student(read_draft(exam), Student("2/2024", "Mila Uzorak"))
    with pytest.raises(KolokvijumError, match="repeated"):
        add_student(read_draft(exam), Student("1/2024", "Again"))
    assert (tmp_path / "students.csv").read_bytes() == f"{old}Uzorak;Mila;2/2024\r\n".encode("cp1250")


def test_a_workbook_roster_stays_and_a_copy_takes_the_late_student(tmp_path):
    exam, book = write_exam(tmp_path, DRAWN, HEAD.replace(".csv", ".xlsx")), openpyxl.Workbook()
    for row in (("id", "name", "room"), ("1/2024", "Mila Primer", "A1")):
        book.active.append(row)
    book.save(tmp_path / "students.xlsx")
    before = contents(tmp_path)
    name = add_student(read_draft(exam), Student("2/2024", "Ana Uzorak")).value("students")
    students = kolokvijum.read_roster(tmp_path / name).students
    assert students == (Student("1/2024", "Mila Primer", room="A1"), Student("2/2024", "Ana Uzorak"))
    assert [file.name for file, content in before.items() if (tmp_path / file).read_bytes() != content] == [
        "exam.toml"
    ]


def test_a_save_in_an_editor_while_a_change_is_being_checked_is_kept(tmp_path, monkeypatch):
    exam = kolokvijum.init(tmp_path / "exam").exam
    edited = exam.read_text("utf-8") + "# from an editor\n"
    monkeypatch.setattr(
        "kolokvijum.api.building.drafts.load_exam", lambda *_: exam.write_text(edited, "utf-8")
    )
    with pytest.raises(kolokvijum.ChangedMeanwhileError):
        kolokvijum.edit_exam(kolokvijum.read_draft(exam), {("course",): "Statics"})
    assert exam.read_text("utf-8") == edited


@pytest.mark.parametrize("fault", ["colour = 1", "colour = 1\nsize = 2", 'tolerance = "wide"\npaper = 5'])
@pytest.mark.parametrize(
    ("key", "bad", "good"),
    [
        (("grading", "tolerance"), "lots", "3%"),
        (("language",), "xx", "cnr"),
        (("problem", 1, "points"), 11, 30),
        (("problem", 1, "set", "m"), "heavy", 200),
        (("problem", 1, "ask"), ["nothing"], ["F"]),
    ],
)
def test_an_old_fault_neither_hides_a_new_one_nor_stops_a_sound_change(tmp_path, fault, key, bad, good):
    problems = (
        f'[[problem]]\nid = "bolts.eye"\n[[problem]]\n{fault}\nid = "bolts.eye"\nmethod = 15\npoints = 20\n'
    )
    (file := tmp_path / "exam.toml").write_text(text := f'title = "T"\nseed = 1\n{fault}\n{problems}')
    with pytest.raises(kolokvijum.KolokvijumError) as refusal:
        kolokvijum.edit_exam(kolokvijum.read_draft(file), {key: bad})
    assert "unknown key" not in refusal.value.cause
    assert file.read_text() == text
    assert kolokvijum.edit_exam(kolokvijum.read_draft(file), {key: good}).value(*key) == good
