"""What the page serves, takes in and runs. Every request goes to the test's own server."""

import io
import sys
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from PIL import Image

from kolokvijum import version_of
from kolokvijum.web import uploads
from tests.support.exams import DRAWN, HEAD, OWN, USES_OWN, contents, generate, grade, write_exam
from tests.support.web import cookie_of, finished, raw, routes

TELLTALE = "import pathlib; pathlib.Path(__file__).with_suffix('.ran').touch()\n" + OWN
OUTSIDE = "lies outside the folder"
needs_links = pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege")


def visit_all(client, server, root, exam, form=()):
    """The answer of each of an exam's addresses, once any work that it starts has ended."""
    answers = {}
    for method, path in routes(server, exam):
        if path.startswith("/exams/"):
            data = {"version": version_of(root / exam / "exam.toml"), **(form() if form else {})}
            with client.open(path, method=method, data=data if method == "POST" else None) as response:
                answers[method, path] = response.get_data().decode(errors="replace")
            if exam in server.app.extensions["jobs"].latest:
                finished(server, exam)
    return answers


def test_nothing_outside_the_folder_is_served(server, root, tmp_path):
    generate(root / "a")
    write_exam(tmp_path / "outside", roster="id,name\n1,Secret Name\n")
    write_exam(root / "b", head=HEAD.replace("students.csv", "../../outside/students.csv"))
    secret, cookie = tmp_path / "outside/students.csv", cookie_of(server)
    if sys.platform != "win32":  # where links need a privilege
        (root / "a/link.csv").symlink_to(secret)
        (root / "linked").symlink_to(secret.parent)
    assert raw(server, "/exams/a/files/print/key.csv", Cookie=cookie).status == 200
    for path in (
        "/exams/a/files/../../outside/students.csv",
        "/exams/a/files/%2e%2e%2f%2e%2e%2foutside/students.csv",
        "/exams/a/files/..%5c..%5coutside%5cstudents.csv",
        f"/exams/a/files/{secret.as_posix().replace('/', '%2f')}",
        "/exams/a/files/link.csv",
        "/exams/a/files/%00",
        "/exams/linked/files/students.csv",
        "/exams/../files/outside/students.csv",
        "/static/../base.html",
    ):
        response = raw(server, path, Cookie=cookie)
        if response.status == 308:  # doubled slashes are merged first
            response = raw(server, urlsplit(response.getheader("Location")).path, Cookie=cookie)
        assert response.status == 404, path
    assert b"Secret" not in raw(server, "/exams/b/build", Cookie=cookie).body


def upload(client, root, name, content, field="roster"):
    form = {"version": version_of(root / "a/exam.toml"), field: (io.BytesIO(content), name)}
    return client.post("/exams/a/build", data=form)


@pytest.mark.parametrize("field", ["roster", "logo"])
@pytest.mark.parametrize(
    "name", ["rod.py", "layout.tex", "layout.typ", "wording.po", "exam.toml", "a.html", "a.csv.py"]
)
def test_no_problem_file_or_template_is_taken_by_upload(client, root, name, field):
    write_exam(root / "a")
    before = contents(root)
    assert "cannot be used here" in upload(client, root, name, b"id,name\n1,A\n", field).text
    assert contents(root) == before


def test_an_upload_has_the_limit_of_the_commands(client, root):
    write_exam(root / "a")
    before = contents(root)
    assert "limit of 50 MB" in upload(client, root, "big.csv", bytes(50 * 2**20 + 1)).text
    assert (contents(root), uploads.SCANS.limit) == (before, 2 * 2**30)


@pytest.mark.parametrize(
    ("sent", "kept"),
    [
        ("../../x.csv", "x.csv"),
        ("C:\\\\a\\\\Ђаци.CSV", "Ђаци.csv"),
        ("nul.csv", "_nul.csv"),
        ("students.csv", "students-2.csv"),
    ],
)
def test_an_uploads_name_leads_nowhere_else_and_replaces_nothing(client, root, tmp_path, sent, kept):
    write_exam(root / "a")
    before = contents(tmp_path)
    assert upload(client, root, sent, b"id,name\n1,A\n").status_code == 303
    assert contents(tmp_path).keys() - before.keys() == {Path("exams/a", kept)}


def test_a_problem_file_runs_only_once_its_exam_is_opened_or_it_is_picked(client, root, tmp_path):
    write_exam(root / "a", USES_OWN)
    exam = write_exam(root / "b")
    for file in (root / "a/rod.py", root / "b/mine.py", root / "common.py", tmp_path / "outside.py"):
        file.write_text(TELLTALE)

    def pick(name):
        return client.post("/exams/b/build/gallery", data={"problem": name, "version": version_of(exam)})

    client.get("/")
    client.post("/", data={"title": "Copy", "like": "a"})
    gallery = client.get("/exams/b/build/gallery").text
    assert 'value="mine.py"' in gallery and 'value="../common.py"' in gallery
    assert [pick(name).status_code for name in ("../../outside.py", str(tmp_path / "outside.py"))] == [
        404,
        404,
    ]
    assert not list(tmp_path.rglob("*.ran"))
    assert pick("mine.py").status_code == 303
    client.get("/exams/a/build/problems/1")
    assert {file.stem for file in tmp_path.rglob("*.ran")} == {"mine", "rod"}


@pytest.mark.parametrize(
    ("keys", "problems"),
    [
        ('students = "../../outside/students.csv"', DRAWN),
        ('students = "{outside}/students.csv"', DRAWN),
        ('translations = "../../outside/wording.po"', DRAWN),
        ('print.logo = "../../outside/logo.png"', DRAWN),
        ('print.templates = "../../outside"', DRAWN),
        ("", '[[problem]]\nfile = "../../outside/rod.py"\n'),
        ("", '[[problem]]\npool = ["bolts.eye", "../../outside/rod.py"]\n'),
        pytest.param('students = "link.csv"', DRAWN, marks=needs_links),
        pytest.param('print.templates = "own"', DRAWN, marks=needs_links),
    ],
    ids=["roster", "absolute", "wording", "logo", "templates", "problem", "pool", "link", "linked template"],
)
def test_an_exam_file_brings_in_nothing_from_outside(client, server, root, tmp_path, keys, problems):
    outside = write_exam(tmp_path / "outside", roster="id,name\n1,Secret Name\n").parent
    (outside / "rod.py").write_text(TELLTALE)
    (outside / "wording.po").write_text("Secret")
    Image.new("L", (9, 9)).save(outside / "logo.png")
    head = f'title = "T"\nseed = 1\nvariants = 1\n{keys.format(outside=outside.as_posix())}\n'
    write_exam(root / "a", problems, head)
    if sys.platform != "win32":
        (root / "a/link.csv").symlink_to(outside / "students.csv")
        (root / "a/own").mkdir()
        (root / "a/own/preamble.tex").symlink_to(outside / "wording.po")
    before = contents(tmp_path)
    answers = visit_all(client, server, root, "a", lambda: {"id": "9", "name": "Late"})
    assert not [route for route, text in answers.items() if "Secret" in text]
    assert (
        OUTSIDE in answers["POST", "/exams/a/build/preview"] and OUTSIDE in answers["GET", "/exams/a/print"]
    )
    assert contents(tmp_path) == before
    client.post("/", data={"title": "Copy", "like": "a"})
    assert not any(b"Secret" in content for content in contents(root / "copy").values())


def test_a_roster_outside_can_be_replaced_on_the_page(client, root):
    write_exam(root / "a", head=HEAD.replace("students.csv", "../../students.csv"))
    assert upload(client, root, "class.csv", b"id,name\n1,A\n").status_code == 303
    assert "<img" in client.post("/exams/a/build/preview").json["html"]


@needs_links
@pytest.mark.parametrize("linked", ["print", "print/exam.json", "print/results/scores.csv"])
def test_no_screen_follows_a_link_out_of_an_exams_output(client, server, root, tmp_path, linked):
    generate(root / "a")
    grade(root / "a", {"1/2024": {"1a": "5"}})
    assert "Mila Primer" in client.get("/exams/a/results").text
    (root / "a" / linked).symlink_to((root / "a" / linked).rename(tmp_path / "moved"))
    assert all(OUTSIDE in text for text in visit_all(client, server, root, "a").values())
    assert "cannot be read" in client.get("/").text


def test_a_questions_maths_reads_no_file(client, root, tmp_path):
    (secret := tmp_path / "secret.tex").write_text("1")
    write_exam(root / "a")
    question = f"$\\input{{{secret.as_posix()}}}$"
    client.post("/exams/a/build/questions/written", data={"question": question, "answer": "a", "points": "1"})
    saved = "question" in (root / "a/exam.toml").read_text("utf-8")
    assert not saved or "<img" not in client.post("/exams/a/build/preview").json["html"]


@pytest.mark.parametrize("name", ["rod.py", "preamble.tex", "page.typ", "wording.po", "exam.toml"])
def test_no_address_takes_code_by_upload(client, server, root, name):
    generate(root / "a")
    content = b"id,name\n1,Uploaded\n"

    def files():
        return {field: (io.BytesIO(content), name) for field in ("roster", "files")}

    visit_all(client, server, root, "a", files)
    assert not [file for file, held in contents(root).items() if b"Uploaded" in held]


@pytest.mark.parametrize("keys", ['translations = "x.txt"\n' + DRAWN, '[[problem]]\nfile = "x.txt"\n'])
def test_an_upload_takes_no_name_that_the_exam_has_for_code(client, root, keys):
    write_exam(root / "a", keys)
    upload(client, root, "x.txt", b"id,name\n1,A\n")
    assert (root / "a/x-2.txt").exists() and not (root / "a/x.txt").exists()


def test_the_gallery_and_the_list_run_not_even_the_files_that_exams_name(client, root):
    (root / "a").mkdir()
    (root / "a/rod.py").write_text(OWN)
    generate(root / "a", USES_OWN)
    for file in root.rglob("rod.py"):  # the copy that is kept with the record too
        file.write_text(TELLTALE)
    assert "Sheets issued" in client.get("/").text
    assert 'value="rod.py"' in client.get("/exams/a/build/gallery").text
    assert not list(root.rglob("*.ran"))
