"""`pip install` works away from the checkout, from each kind of source."""

import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    subprocess.run([sys.executable, "-m", "build", "--outdir", folder, ROOT], check=True)
    return folder


@pytest.mark.parametrize("source", ["*.tar.gz", "*.whl", "git"])
def test_install(source, built, tmp_path):
    def run(*command):
        return subprocess.check_output(command, cwd=tmp_path, text=True)

    run(sys.executable, "-m", "venv", "env")
    run(
        "env/bin/pip",
        "install",
        f"git+{ROOT.as_uri()}" if source == "git" else next(built.glob(source)),
    )
    assert "5 guesses are needed" in run("env/bin/keypeg", "solve", "mastermind", "-o", "s.json")
    assert "<html" in run("env/bin/keypeg", "show", "s.json", "--format", "html")
    [package] = tmp_path.glob("env/lib/*/site-packages/keypeg")
    assert {"py.typed", "_core.pyi"} <= {path.name for path in package.iterdir()}
    for folder in "web/static", "render", "players/breakers/two_phase/stored":
        sources = {path.name for path in (ROOT / "src/keypeg" / folder).glob("*.*")}
        assert sources <= {path.name for path in (package / folder).iterdir()}
