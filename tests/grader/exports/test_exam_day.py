"""Rooms, homework and re-sits. The students are made up."""

import shutil
from contextlib import closing

import pikepdf
import pypdfium2
import pytest

import kolokvijum
from engine.errors import KolokvijumError
from tests.support.exams import DRAWN, HEAD, generate, rows, write_exam

ROSTER = """id,name,email,room
11/2024,Mila Primer,mila@example.org,A10
12/2024,Ivo Uzorak,ivo@example.org,
13/2024,Ana Proba,ana@example.org,A9
14/2024,Luka Ogled,,a 10
"""
NAMES = {"11/2024": "Primer", "12/2024": "Uzorak", "13/2024": "Proba", "14/2024": "Ogled"}
LATEX = pytest.param("latex", marks=pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex"))


def texts(path):
    with closing(pypdfium2.PdfDocument(path)) as document:
        return [page.get_textpage().get_text_bounded() for page in document]


def issue(folder, engine, head=HEAD):
    kolokvijum.generate(write_exam(folder, DRAWN, head, ROSTER), folder / "print", pdf=engine)
    return folder / "print"


def test_the_stack_and_the_tables_go_by_room_in_natural_order(tmp_path):
    generate(tmp_path, head=HEAD + '[print]\norder = "room"\n', roster=ROSTER)
    order = [row["student"] for row in rows(tmp_path / "print/answers.csv")]
    assert order == ["13/2024", "11/2024", "14/2024", "12/2024"]


@pytest.mark.parametrize("head", [HEAD, HEAD + "groups = 2\n"])
def test_each_room_has_a_list_for_the_door_and_one_to_sign(tmp_path, head):
    pages = texts(kolokvijum.export(issue(tmp_path, "none", head), "rooms", pdf="typst").file)
    found = [([name for name in NAMES.values() if name in page], "Signature" in page) for page in pages]
    rooms = (["Proba"], ["Primer", "Ogled"], ["Uzorak"])
    assert found == [(names, signed) for names in rooms for signed in (False, True)]


@pytest.mark.parametrize("engine", ["typst", LATEX])
def test_a_homework_holds_one_students_pages_and_nothing_else(tmp_path, engine):
    folder, warnings = issue(tmp_path, engine, HEAD + "variants = 1\n[print]\nscan = true\n"), []
    out = kolokvijum.export(folder, "sheets", warn=warnings.append).file
    table, stack = rows(out / "mail.csv"), texts(folder / "sheets.pdf")
    assert list(table[0]) == ["student", "name", "email", "file"]
    assert list(table[0].values()) == ["11/2024", "Mila Primer", "mila@example.org", "11-2024.pdf"]
    assert "no address for 14/2024" in warnings[0]
    assert [page for row in table for page in texts(out / row["file"])] == stack[: len(stack) * 4 // 5]
    for row in table:
        pages = texts(out / row["file"])
        assert [each for each in NAMES if each in "".join(pages)] == [row["student"]]
        with pikepdf.open(out / row["file"]) as pdf:
            assert set(pdf.Root.keys()) == {"/Type", "/Pages"}
            assert set(pdf.docinfo.keys()) <= {"/Title"}
            kinds = [each.get("/Type") for each in pdf.objects if isinstance(each, pikepdf.Dictionary)]
            assert kinds.count("/Page") == len(pages)


@pytest.mark.parametrize("engine", ["typst", LATEX])
def test_groups_are_dealt_out_in_turn_and_each_page_shows_its_letter(tmp_path, engine):
    out = kolokvijum.export(issue(tmp_path, engine, HEAD + "groups = 3\n"), "sheets").file
    for row, letter in zip(rows(out / "mail.csv"), "ABCA", strict=True):
        assert all(f"Group{letter}" in "".join(page.split()) for page in texts(out / row["file"]))


def test_homework_is_not_cut_from_a_missing_or_outdated_stack(tmp_path):
    folder = issue(tmp_path, "none")
    with pytest.raises(KolokvijumError, match="without --pdf none"):
        kolokvijum.export(folder, "sheets")
    issue(tmp_path, "typst")
    kolokvijum.export(folder, "sheets")
    exam = write_exam(tmp_path, DRAWN, HEAD, ROSTER.replace("11/2024", "77/2024"))
    kolokvijum.generate(exam, folder, pdf="none", rename={"11/2024": "77/2024"})
    with pytest.raises(KolokvijumError, match="does not bear the id 77/2024"):
        kolokvijum.export(folder, "sheets")
    kolokvijum.generate(exam, folder, pdf="typst")
    out = kolokvijum.export(folder, "sheets").file
    assert [(out / name).exists() for name in ("11-2024.pdf", "77-2024.pdf")] == [False, True]


def graded(folder, engine):
    """The first student passes, the second fails, the third is under review and the fourth is absent."""
    right = ",".join(row["value"] for row in rows(folder / "key.csv") if row["student"] == "11/2024")
    answers = folder.parent / "typed.csv"
    answers.write_text(f"student,1a,1b,1c,1d\n11/2024,{right}\n12/2024,-,-,-,-\n13/2024,1 or 2,,,\n")
    kolokvijum.grade(folder, answers, pdf=engine)


def test_the_resit_roster_has_the_failed_and_the_absent_and_makes_an_exam(tmp_path):
    folder, warnings = issue(tmp_path, "none"), []
    graded(folder, "none")
    roster = kolokvijum.export(folder, "resit", warn=warnings.append).file
    assert "under review: 13/2024" in warnings[0]
    generate(tmp_path / "again", roster=roster.read_text(encoding="utf-8"))
    found = [(row["student"], row["name"]) for row in rows(tmp_path / "again/print/answers.csv")]
    assert found == [("12/2024", "Ivo Uzorak"), ("14/2024", "Luka Ogled")]


def test_the_only_grade_of_a_scale_fails_nobody(tmp_path):
    folder = issue(tmp_path, "none", HEAD + "[grading]\nscale = { attended = 0 }\n")
    graded(folder, "none")
    assert [row["id"] for row in rows(kolokvijum.export(folder, "resit").file)] == ["14/2024"]


def test_the_table_beside_the_feedback_lists_each_pdf(tmp_path):
    folder = issue(tmp_path, "none")
    graded(folder, "typst")
    table = rows(folder / "results/mail.csv")
    assert [row["email"] for row in table] == ["mila@example.org", "ivo@example.org", "ana@example.org"]
    assert all(NAMES[row["student"]] in texts(folder / "results" / row["file"])[0] for row in table)


def test_a_second_export_leaves_students_the_groups_that_they_were_sent(tmp_path, caplog):
    def dealt(exported):
        files = {row["student"]: exported.file / row["file"] for row in rows(exported.file / "mail.csv")}
        pages = {student: "".join(texts(path)[0].split()) for student, path in files.items()}
        return {student: "A" if "GroupA" in page else "B" for student, page in pages.items()}

    head = HEAD + 'groups = 2\n[print]\norder = "room"\n'
    folder = issue(tmp_path, "typst", head)
    first = dealt(kolokvijum.export(folder, "sheets"))
    late = ROSTER + "15/2024,Late Made Up,,A1\n16/2024,Later Made Up,,Z\n"
    kolokvijum.generate(write_exam(tmp_path, DRAWN, head, late), folder, pdf="typst")
    second = kolokvijum.export(folder, "sheets")
    assert dealt(second) == first | {"15/2024": "A", "16/2024": "B"}
    assert caplog.text.count("keep the groups of the earlier export") == 1
    shutil.rmtree(second.file)
    assert "".join(dealt(kolokvijum.export(folder, "sheets")).values()) == "ABABAB"
