import io

import pytest

from tests.support.browser import chromium
from tests.support.exams import FIXED, HEAD, generate
from tests.support.review import AT
from tests.support.web import finished, serving, signed_in, visiting


@pytest.fixture
def root(tmp_path):
    """The served folder. The rest of `tmp_path` lies outside it."""
    return tmp_path / "exams"


@pytest.fixture
def server(root):
    with serving(root) as running:
        yield running


@pytest.fixture
def client(server):
    return signed_in(server)


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def page(browser, server):
    with visiting(browser, server) as opened:
        yield opened


@pytest.fixture
def folder(root):
    generate(root / "midterm", FIXED, HEAD + "variants = 1\n")
    return root / "midterm/print"


@pytest.fixture
def upload(client, server):
    def send(text, name="typed.csv"):
        client.post(f"{AT}/collect", data={"files": (io.BytesIO(text.encode()), name)})
        return finished(server, "midterm")

    return send
