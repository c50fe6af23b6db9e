"""Results: its files and exports, and when they are out of date."""

import io
import re
import shutil
import zipfile
from typing import get_args

import pikepdf

import kolokvijum
from tests.support.exams import FIXED, HEAD, generate, run
from tests.support.review import AT
from tests.support.web import finished


def test_results_give_each_file_and_are_withdrawn_when_marks_change(folder, client, server, upload):
    upload("student,1a\n1/2024,1000\n")
    client.post(f"{AT}/results")
    assert finished(server, "midterm").state == "done"
    client.post(f"{AT}/results/export", data={"to": "resit"})
    assert finished(server, "midterm").state == "done"
    page = client.get(f"{AT}/results").text
    for name in ("report.html", "scores.xlsx", "results.pdf", "resit.csv"):
        with client.get(re.search(rf'href="([^"]*{name})"', page)[1]) as response:
            assert response.status_code == 200
    with client.get(f"{AT}/results/feedback.zip") as response:
        assert "feedback/1-2024.pdf" in zipfile.ZipFile(io.BytesIO(response.data)).namelist()
    for what in ("sheet", "key"):
        assert pikepdf.open(io.BytesIO(client.get(f"{AT}/results/{what}.pdf?student=3/2024").data)).pages
    upload("student,1a\n2/2024,1000\n")
    assert "report.html" not in client.get(f"{AT}/results").text
    client.post(f"{AT}/results/export", data={"to": "moodle-grades"})
    assert finished(server, "midterm").state == "failed"


def test_every_export_is_offered_and_is_the_commands_file(root, client, server, upload, tmp_path):
    generate(root / "midterm", FIXED, HEAD + "[print]\nscan = true\n", options=["--pdf", "typst"])
    upload("student,1a\n1/2024,1000\n")
    client.post(f"{AT}/results")
    finished(server, "midterm")
    offered = re.findall(r'<button name="to" value="([^"]+)"', client.get(f"{AT}/results").text)
    assert sorted(offered) == sorted(get_args(kolokvijum.ExportFormat))
    for to in offered:
        client.post(f"{AT}/results/export", data={"to": to})
        assert finished(server, "midterm").state == "done"
    links = re.findall(r'<a class="nowrap" href="([^"]+)"', client.get(f"{AT}/results").text)
    for to, link in zip(offered, links, strict=True):
        run("export", root / "midterm/print", "--to", to, "--out", tmp_path / to)
        with client.get(link) as response:
            if to == "sheets":
                names = zipfile.ZipFile(io.BytesIO(response.data)).namelist()
                assert set(names) == {file.name for file in (tmp_path / to).glob("[!.]*")}
            elif to == "rooms":
                assert pikepdf.open(io.BytesIO(response.data)).pages
            else:
                assert response.data == (tmp_path / to).read_bytes()


def test_a_grading_from_a_file_that_is_not_kept_is_pointed_out(folder, client, tmp_path):
    (tmp_path / "elsewhere.csv").write_text("student,1a\n1/2024,1000\n")
    run("grade", folder, tmp_path / "elsewhere.csv", "--pdf", "none")
    shutil.rmtree(folder / "results/.last-grading")  # which an earlier release did not write
    page = client.get(f"{AT}/results").text
    assert "not kept with this exam, for this many students: 1." in page
    assert "report.html" in page
