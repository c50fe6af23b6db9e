"""Nobody but the person with the printed address gets in. Every request goes to the test's own server."""

import os
import re
import socket
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import pytest

from tests.support.exams import HEAD, contents, generate, grade, run
from tests.support.web import cookie_of, raw, routes

MARKUP = "<img src=x onerror=alert(1)>"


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
    for method, path in routes(server, "a"):
        assert raw(server, path, method).status == 403, path
        assert raw(server, f"{path}?token=%C4%8D", method, Cookie=wrong).status == 403, path
    assert contents(root) == before


@pytest.mark.parametrize(
    "headers",
    [{"Host": "exams.example"}, {"Origin": "http://other.example"}, {"Sec-Fetch-Site": "cross-site"}],
)
def test_with_the_cookie_every_address_still_refuses_other_hosts_and_sites(server, root, headers):
    generate(root / "a")
    before, cookie = contents(root), cookie_of(server)
    for method, path in routes(server, "a"):
        assert raw(server, path, method, Cookie=cookie, **headers).status == 403, path
    assert contents(root) == before


def test_every_address_has_a_strict_policy_and_is_not_stored(server, root):
    generate(root / "a")
    cookie = cookie_of(server)
    for method, path in [*routes(server, "a"), ("GET", "/static/page.js"), ("GET", "/missing")]:
        response = raw(server, path, method, **({"Cookie": cookie} if method == "GET" else {}))
        policy = response.getheader("Content-Security-Policy")
        assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy, path
        assert not re.search(r"unsafe|\*|http|data:", policy), path
        assert response.getheader("Cache-Control") in ("no-store", "no-cache"), path
        assert response.getheader("X-Content-Type-Options") == "nosniff", path
        assert response.status < 500, path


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
