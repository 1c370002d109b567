"""The search keeps to the cores and the memory that it is given."""

import os
import subprocess
import sys

import pytest

from keypeg.cores import usable_cores

V1 = "12:memory:/box\n3:cpu,cpuacct:/box\n"


def version_1(quota):
    return {
        "cpu,cpuacct/cpu.cfs_quota_us": f"{quota}\n",
        "cpu,cpuacct/cpu.cfs_period_us": "100000\n",
    }


@pytest.mark.parametrize(
    ("membership", "files", "cores"),
    [
        (None, {}, 64),
        ("0::/\n", {"cpu.max": "max 100000\n"}, 64),
        ("0::/\n", {"cpu.max": "250000 100000\n"}, 3),
        ("0::/\n", {"cpu.max": "10000 100000\n"}, 1),
        ("0::/\n", {"cpu.max": "9900000 100000\n"}, 64),
        ("0::/a/b:c\n", {"a/cpu.max": "400000 100000\n", "a/b:c/cpu.max": "800000 100000\n"}, 4),
        ("0::/a\n", {"other/cpu.max": "100000 100000\n"}, 64),
        (V1, version_1(200000), 2),
        (V1, version_1(-1), 64),
    ],
)
def test_a_cpu_quota_caps_the_threads(membership, files, cores, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    if membership:
        files["proc/self/cgroup"] = membership
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert usable_cores(tmp_path) == cores


@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not enforce ulimit -v")
@pytest.mark.parametrize("threads", [60, 100, 120, 256, 1024])
def test_threads_without_memory_end_in_one_line(threads):
    limited = 'ulimit -s 8192 -v 2000000; exec "$0" -m keypeg solve mastermind --threads "$1"'
    run = subprocess.run(
        ["bash", "-c", limited, sys.executable, str(threads)], capture_output=True, text=True
    )
    if threads < 256 and run.returncode == 0:
        assert "5 guesses are needed" in run.stdout
    else:
        assert (run.returncode, run.stdout, len(run.stderr.splitlines())) == (3, "", 1)
        assert "memory" in run.stderr
