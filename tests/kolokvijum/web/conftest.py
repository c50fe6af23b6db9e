import pytest

from tests.support.browser import chromium
from tests.support.web import serving, signed_in, visiting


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
