"""Print, beside the command line. The students are made up."""

import io
import zipfile

import pypdfium2 as pdfium

from tests.support.exams import DRAWN, HEAD, generate, run, sheets, write_exam
from tests.support.web import finished

ROOMS = "id,name,email,room\n1/2024,Mila Primer,m@example.org,A2\n2/2024,Vuk Primer,v@example.org,A1\n"


def done(client, server, path, **form):
    assert client.post(f"/exams/a/print{path}", data=form).status_code == 303
    job = finished(server, "a")
    assert job.state == "done", job.error


def text_of(pdf):
    return " ".join(page.get_textpage().get_text_bounded() for page in pdfium.PdfDocument(pdf))


def test_groups_get_short_keys_room_lists_and_homework(client, server, root):
    write_exam(root / "a", head=HEAD + 'groups = 2\nprint.keys = "short"\n', roster=ROOMS)
    done(client, server, "/sheets")
    assert client.get("/exams/a/print/homework.zip").status_code == 404
    done(client, server, "/export/rooms")
    done(client, server, "/export/sheets")
    shown = client.get("/exams/a/print").text
    assert all(words in shown for words in ("One master for each group", "The final answers", "homework.zip"))
    with client.get("/exams/a/files/print/export/rooms.pdf") as rooms:
        assert "Vuk Primer" in text_of(rooms.data)
    with client.get("/exams/a/print/homework.zip") as homework:
        names = zipfile.ZipFile(io.BytesIO(homework.data)).namelist()
    assert sorted(name[-3:] for name in names) == ["csv", "pdf", "pdf"]

    done(client, server, "", id="3/2024", name="Ana Primer", room="A1")
    assert "export/rooms.pdf" not in client.get("/exams/a/print").text  # it lacks her
    done(client, server, "/export/rooms")
    assert "Ana Primer" in text_of(root / "a/print/export/rooms.pdf")


def test_sheets_that_the_command_issued_without_a_pdf_get_one_and_keep_their_numbers(client, server, root):
    run("generate", write_exam(root / "a"), "--out", root / "a/print", "--pdf", "none")
    issued = sheets(root / "a")
    assert "have no PDF yet" in client.get("/exams/a/print").text
    done(client, server, "/sheets")
    assert sheets(root / "a") == issued and "sheets.pdf" in client.get("/exams/a/print").text


def test_correcting_the_key_does_not_hide_that_the_sheets_are_behind(client, server, root):
    generate(root / "a")
    write_exam(root / "a", DRAWN, HEAD.replace("Trial", "Renamed"))
    (root / "a/print/exam.json").touch()  # as `rekey` does
    assert "has been changed since" in client.get("/exams/a/print").text


def test_a_mistyped_index_number_is_corrected_and_a_slip_in_that_stays_at_its_field(client, server, root):
    generate(root / "a", roster=ROOMS)
    issued = sheets(root / "a")["2/2024"]
    (root / "a/students.csv").write_text(ROOMS.replace("2/2024", "22/2024"))
    for field, old, new in (("old", "9/2024", "22/2024"), ("new", "2/2024", "23/2024")):
        refused = client.post("/exams/a/print", data={"old": old, "new": new}).text
        assert f'id="{field}" aria-invalid' in refused
        assert f'value="{old}"' in refused and f'value="{new}"' in refused
    done(client, server, "", old="2/2024", new="22/2024")
    assert sheets(root / "a")["22/2024"]["problems"] == issued["problems"]


def test_a_late_student_who_is_already_there_is_refused_at_the_field(client, root):
    generate(root / "a", roster=ROOMS)
    refused = client.post("/exams/a/print", data={"id": "1/2024", "name": "Twin"}).text
    assert "is repeated" in refused and 'value="Twin"' in refused
    assert (root / "a/students.csv").read_text() == ROOMS
