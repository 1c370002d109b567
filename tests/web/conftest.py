import pytest
from web_helpers import running_server


@pytest.fixture(scope="package")
def server():
    with running_server("--no-open") as started:
        yield started
