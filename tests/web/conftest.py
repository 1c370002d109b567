import pytest
from browser import open_tab
from web_helpers import Page, running_server


@pytest.fixture(scope="package")
def server():
    with running_server("--no-open") as started:
        yield started


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    with open_tab(tmp_path_factory.mktemp("profile")) as opened:
        opened.call("Log.enable")
        yield opened


@pytest.fixture
def page(tab, server):
    """On a phone. Whatever the test does, the page must fit, fail nowhere and load nothing else."""
    tab.resize(320, 640)
    tab.events.clear()
    yield Page(tab, server)
    assert tab.value("document.documentElement.scrollWidth") <= tab.width
    for event in tab.events:
        method, details = event.get("method"), event.get("params")
        assert method != "Runtime.exceptionThrown", details
        if method == "Log.entryAdded":
            assert details["entry"]["source"] != "security", details
        if method == "Network.requestWillBeSent":
            assert details["request"]["url"].startswith(server.origin)
