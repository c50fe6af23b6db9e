"""Nobody but the person with the printed address gets in. Every request goes to the test's own server."""

import io
import os
import re
import socket
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import pytest

from kolokvijum import version_of
from kolokvijum.web import uploads
from tests.support.exams import HEAD, OWN, USES_OWN, contents, generate, grade, run, write_exam
from tests.support.web import raw

TELLTALE = "import pathlib; pathlib.Path(__file__).with_suffix('.ran').touch()\n" + OWN
MARKUP = "<img src=x onerror=alert(1)>"


def cookie_of(server):
    return raw(server, server.address.removeprefix(server.origin)).getheader("Set-Cookie").split(";")[0]


def test_the_command_prints_its_address_first_and_listens_on_the_loopback_only(tmp_path):
    command = [sys.executable, "-m", "kolokvijum", "serve", tmp_path / "new", "--port", "0", "--no-browser"]
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[3])}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        try:
            address = process.stdout.readline()
            assert re.fullmatch(r"http://127\.0\.0\.1:\d+/\?token=[\w-]{43}\n", address)
            family = [psutil.Process(process.pid), *psutil.Process(process.pid).children()]
            sockets = [each for p in family for each in getattr(p, "net_connections", p.connections)()]
            assert [tuple(each.laddr) for each in sockets] == [("127.0.0.1", urlsplit(address).port)]
        finally:
            process.terminate()


def test_a_taken_port_is_refused_with_its_cure(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("serve", tmp_path, "--port", taken.getsockname()[1], "--no-browser", status=1)
    assert "--port 0" in result.output


def test_the_token_is_exchanged_for_a_cookie_that_scripts_and_other_sites_do_not_get(server):
    response = raw(server, server.address.removeprefix(server.origin))
    assert (response.status, response.getheader("Location")) == (303, "/")
    assert {"HttpOnly", "SameSite=Strict"} <= set(response.getheader("Set-Cookie").split("; "))
    assert raw(server, "/", Cookie=cookie_of(server)).status == 200


def test_without_the_cookie_every_address_is_forbidden(server, root):
    generate(root / "a")
    before, wrong = contents(root), cookie_of(server)[:-1] + "%C4%8D"
    for rule in server.app.url_map.iter_rules():
        path = re.sub("<.*?>", "1", rule.rule.replace("<exam>", "a"))
        for method in rule.methods:
            assert raw(server, path, method).status == 403, path
        assert raw(server, f"{path}?token=%C4%8D", Cookie=wrong).status == 403, path
    assert contents(root) == before


@pytest.mark.parametrize("host", ["exams.example:{port}", "127.0.0.1.example:{port}", "127.0.0.1:1", ""])
def test_another_host_name_is_refused_even_with_the_token(server, host):
    host = host.format(port=urlsplit(server.origin).port)
    assert raw(server, "/", Host=host, Cookie=cookie_of(server)).status == 403
    assert raw(server, server.address.removeprefix(server.origin), Host=host).status == 403


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://other.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
        {"Referer": "http://other.example/"},
    ],
)
def test_a_request_from_another_site_changes_nothing(server, client, root, headers):
    assert client.post("/", data={"title": "T"}, headers=headers).status_code == 403
    assert not list(root.iterdir())
    assert client.post("/", data={"title": "T"}, headers={"Origin": server.origin}).status_code == 303


@pytest.mark.parametrize("path", ["/", "/static/page.js", "/missing", "/exams/a/build"])
def test_every_answer_has_a_strict_policy_and_is_not_stored(client, root, path):
    write_exam(root / "a")
    with client.get(path) as response:
        policy = response.headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy
        assert not re.search(r"unsafe|\*|http|data:", policy)
        assert response.headers["Cache-Control"] in ("no-store", "no-cache")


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
@pytest.mark.parametrize("name", ["rod.py", "layout.tex", "layout.typ", "exam.toml", "a.html", "a.csv.py"])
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
    for file in (root / "a/rod.py", root / "b/mine.py", root / "shared.py", tmp_path / "outside.py"):
        file.write_text(TELLTALE)

    def pick(name):
        return client.post("/exams/b/build/gallery", data={"problem": name, "version": version_of(exam)})

    client.get("/")
    client.post("/", data={"title": "Copy", "like": "a"})
    gallery = client.get("/exams/b/build/gallery").text
    assert 'value="mine.py"' in gallery and 'value="../shared.py"' in gallery
    assert [pick(name).status_code for name in ("../../outside.py", str(tmp_path / "outside.py"))] == [
        404,
        404,
    ]
    assert not list(tmp_path.rglob("*.ran"))
    assert pick("mine.py").status_code == 303
    client.get("/exams/a/build/problems/1")
    assert {file.stem for file in tmp_path.rglob("*.ran")} == {"mine", "rod"}


def test_names_stay_text_on_every_screen(page, server, root):
    question = f'[[problem]]\nquestion = "{MARKUP}"\nright = "{MARKUP}"\nwrong = ["b"]\n'
    generate(root / "a & b's #1", question, HEAD.replace("Trial", MARKUP), f"id,name\n1,{MARKUP}\n")
    page.reload()
    page.click("tbody a")
    assert page.inner_text(".roster tbody td:nth-child(2)") == page.inner_text(".problem > a") == MARKUP
    for link in (".problem > a", "nav >> text=Print", ".where a"):
        page.click(link)
        assert MARKUP in page.inner_text("body")
        assert page.locator('img[src="x"]').count() == 0


def test_the_report_runs_its_own_script_but_cannot_reach_the_page(page, server, root):
    generate(root / "a")
    grade(root / "a", {"1/2024": {"1a": "5"}})
    page.goto(f"{server.origin}/exams/a/files/print/results/report.html")
    assert page.evaluate("window.origin") == "null"
    assert "Mila Primer" in page.inner_text("body")
