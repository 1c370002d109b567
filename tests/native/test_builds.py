"""The core under other compilers and on another processor. Each is skipped where it is missing."""

import os
import random
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from keypeg import Position
from keypeg.game.rules import kind_of
from keypeg.search.engine import COMPLETE, CORE_KINDS, UNBOUNDED, Engine
from keypeg.search.limits import GREEDY_RULES

ROOT = Path(__file__).parents[2]
SHAPES = ["mm:2x40", "ab:3x12", "mm:4x7", "ab:4x9", "mm:5x5", "mmp:5x4", "mm:8x3", "abb:6x7"]
SIZES = [5, 12, 24, 255, 256, 900]

pytestmark = pytest.mark.slow


def require(*programs):
    if missing := [name for name in programs if not shutil.which(name)]:
        pytest.skip(f"needs {', '.join(missing)}")


@pytest.mark.parametrize("compiler", ["g++-11", "clang++-14"])
def test_the_oldest_compilers(compiler, tmp_path):
    require(compiler)
    install = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", tmp_path, ROOT]
    subprocess.run(install, env=os.environ | {"CXX": compiler}, check=True)
    # -S keeps the editable install out of the way.
    path = os.pathsep.join([str(tmp_path), sysconfig.get_path("purelib")])
    tests = ["tests/search/test_core.py", "tests/search/test_against_naive.py"]
    command = [sys.executable, "-S", "-m", "pytest", *tests]
    subprocess.run(command, cwd=ROOT, env=os.environ | {"PYTHONPATH": path}, check=True)


def fingerprint(engine, secrets):
    core = engine.core
    guesses = [engine.greedy_guess(secrets, rule) for rule in GREEDY_RULES]
    sizes = [len(part) for _, part in core.split(secrets[0], secrets)]
    total = core.total(secrets, None, UNBOUNDED if len(secrets) <= 40 else 0, None)[0]
    return [*guesses, *sizes, total, int(core.wins(secrets, 3, COMPLETE, None)[0])]


def test_the_kernels_agree_on_aarch64(tmp_path):
    require("cmake", "aarch64-linux-gnu-g++", "qemu-aarch64")
    settings = {
        "SYSTEM_NAME": "Linux",
        "SYSTEM_PROCESSOR": "aarch64",
        "CXX_COMPILER": "aarch64-linux-gnu-g++",
    }
    defines = [f"-DCMAKE_{name}={value}" for name, value in settings.items()]
    subprocess.run(["cmake", "-S", Path(__file__).parent, "-B", tmp_path, *defines], check=True)
    subprocess.run(["cmake", "--build", tmp_path, "--parallel", "2"], check=True)
    lines, expected = [], []
    for name in SHAPES:
        for size in SIZES:
            engine = Engine(Position(name))
            game = engine.position.game
            secrets = sorted(random.Random(size).sample(engine.secrets, size))
            kind = CORE_KINDS[kind_of(game)].value
            numbers = [game.pegs, game.colors, kind, int(game.repeats), size, *secrets]
            lines.append(" ".join(map(str, numbers)))
            expected.append(fingerprint(engine, secrets))
    emulated = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", tmp_path / "fingerprint"]
    printed = subprocess.check_output(emulated, input="\n".join(lines), text=True)
    assert [list(map(int, line.split())) for line in printed.splitlines()] == expected
