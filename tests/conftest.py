import json
from dataclasses import dataclass

import pytest
from hypothesis import settings

from keypeg.cli.main import run

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_make_parametrize_id(val, argname):
    """Bytes can hold the time, as gzip's do, and parallel workers must agree on test names."""
    return argname if isinstance(val, bytes) else None


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    def refused(self, fragment):
        """Bad input: status 2, nothing on standard output, and one line that names the cause."""
        lines = self.err.splitlines()
        return (self.status, self.out, len(lines)) == (2, "", 1) and fragment in self.err


@pytest.fixture
def cli(capsys):
    """Runs a keypeg command line in this process."""

    def call(*arguments):
        status = run([str(argument) for argument in arguments])
        return Outcome(status, *capsys.readouterr())

    return call
