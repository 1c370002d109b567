"""keypeg builds and works with the oldest version of each library that pyproject.toml allows."""

import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))

TEST_TOOLS = {"pytest", "hypothesis", "pexpect", "psutil"}
# Between them these use every library, and the core through each kind of call.
TELLING_TESTS = [
    "tests/assist",
    "tests/cli",
    "tests/formats/trees",
    "tests/notation",
    "tests/players/breakers/test_other_breakers.py",
    "tests/render",
    "tests/search/test_core.py",
    "tests/search/long_run/test_cluster.py",
    "tests/web/test_server.py",
]


def what_users_install():
    project = PYPROJECT["project"]
    extras = [group for name, group in project["optional-dependencies"].items() if name != "dev"]
    groups = [PYPROJECT["build-system"]["requires"], project["dependencies"], *extras]
    return [requirement for group in groups for requirement in group]


def test_every_library_has_a_minimum():
    requirements = what_users_install()
    assert [r for r in requirements if not re.fullmatch(r"[\w.-]+>=[\d.]+", r)] == []


@pytest.mark.slow
def test_the_minimums_work(tmp_path):
    def run(*arguments):
        subprocess.run([tmp_path / "bin/python", "-m", *arguments], cwd=ROOT, check=True)

    dev = PYPROJECT["project"]["optional-dependencies"]["dev"]
    tools = [tool for tool in dev if tool.partition(">=")[0] in TEST_TOOLS]
    pins = [requirement.replace(">=", "==") for requirement in what_users_install() + tools]
    subprocess.run([sys.executable, "-m", "venv", tmp_path], check=True)
    run("pip", "install", "--quiet", *pins)
    run("pip", "install", "--quiet", "--no-build-isolation", "--no-deps", ".")
    run("pytest", "--quiet", "-p", "no:cacheprovider", *TELLING_TESTS)
