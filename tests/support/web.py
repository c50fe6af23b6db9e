"""The local page, served on the loopback address for one test."""

import http.client
import re
import threading
from contextlib import contextmanager
from urllib.parse import urlsplit

from kolokvijum.web.server import Server


@contextmanager
def serving(folder):
    server = Server(folder, 0)
    thread = threading.Thread(target=server.run)
    thread.start()
    try:
        yield server
    finally:
        server.stop()
        thread.join()


def signed_in(server):
    """Flask's test client, with the cookie. It needs no browser, and opens no socket."""
    server.app.config.update(SERVER_NAME=urlsplit(server.origin).netloc, PROPAGATE_EXCEPTIONS=True)
    client = server.app.test_client()
    assert client.get(server.address).status_code == 303
    return client


def raw(server, path, method="GET", body=None, **headers):
    """One request to the server's own socket, exactly as given. The response has its `body`."""
    connection = http.client.HTTPConnection(urlsplit(server.origin).netloc, timeout=60)
    try:
        connection.request(
            method, path, body, {name.replace("_", "-"): text for name, text in headers.items()}
        )
        response = connection.getresponse()
        response.body = response.read()
        return response
    finally:
        connection.close()


def finished(server, exam):
    """The exam's background job, once it has ended."""
    job = server.app.extensions["jobs"].latest[exam]
    assert job.ended.wait(300)
    return job


@contextmanager
def visiting(browser, server):
    """The page on a small laptop. It must ask no other host, break no policy and open no dialog."""
    page, faults = browser.new_page(viewport={"width": 1366, "height": 768}, locale="en-GB"), []
    page.set_default_timeout(120_000)
    page.on(
        "request", lambda request: request.url.startswith(f"{server.origin}/") or faults.append(request.url)
    )
    page.on("response", lambda response: response.status < 500 or faults.append(response.url))
    page.on("pageerror", faults.append)
    page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    try:
        page.goto(server.address)
        yield page
    finally:
        page.close()
    assert not faults, faults


def cookie_of(server):
    return raw(server, server.address.removeprefix(server.origin)).getheader("Set-Cookie").split(";")[0]


def routes(server, exam):
    """Each method and address that the page has, so that a test also covers the screens of the future."""
    found = []
    for rule in server.app.url_map.iter_rules():
        path = re.sub(r"<any\((\w+).*?>", r"\1", rule.rule.replace("<exam>", exam))
        found += [
            (method, re.sub("<.*?>", "1", path)) for method in sorted(rule.methods - {"OPTIONS", "HEAD"})
        ]
    assert len(found) > 50
    return found
