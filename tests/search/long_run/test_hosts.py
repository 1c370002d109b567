"""One search across three network namespaces, which reach nothing but one another."""

import json
import os
import shutil
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path

import pytest

import keypeg

pytest.importorskip("distributed")
BIN = Path(sys.executable).parent
SCHEDULER = "tcp://10.77.0.1:8786"


def ip(*words):
    subprocess.run(["ip", *" ".join(words).split()], check=True)


@pytest.fixture
def hosts():
    """The first has a bridge, and each of the others a cable to it."""
    names = [f"keypeg-{os.getpid()}-{number}" for number in range(3)]
    if not shutil.which("ip") or subprocess.run(["ip", "netns", "add", names[0]]).returncode:
        pytest.skip("needs the right to make network namespaces")
    with ExitStack() as stack:
        stack.callback(ip, "netns delete", names[0])
        for words in "link add switch type bridge", "addr add 10.77.0.1/24 dev switch":
            ip("-n", names[0], words)
        for number, name in enumerate(names[1:], 1):
            ip("netns add", name)
            stack.callback(ip, "netns delete", name)
            ip("-n", names[0], f"link add port{number} type veth peer name cable netns {name}")
            ip("-n", names[0], f"link set port{number} master switch up")
            ip("-n", name, f"addr add 10.77.0.{number + 1}/24 dev cable")
            ip("-n", name, "link set cable up")
        for name in names:
            ip("-n", name, "link set lo up")
        ip("-n", names[0], "link set switch up")
        yield names


@pytest.mark.slow
def test_a_host_is_cut_off_midway(hosts, tmp_path):
    def start(host, program, *words, **options):
        command = ["ip", "netns", "exec", host, BIN / program, *map(str, words)]
        process = stack.enter_context(subprocess.Popen(command, text=True, **options))
        stack.callback(process.kill)
        return process

    tree, proof, saved = tmp_path / "tree.json", tmp_path / "proof.json", tmp_path / "run.db"
    quiet = "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
    with ExitStack() as stack:
        start(hosts[0], "dask", "scheduler", "--host", "10.77.0.1", *quiet)
        for number in 1, 2:
            own = "--host", f"10.77.0.{number + 1}", "--nthreads", 1, "--no-nanny"
            start(hosts[number], "dask", "worker", SCHEDULER, *own, *quiet)
        wait = (
            f"import distributed; distributed.Client({SCHEDULER!r}, timeout=60).wait_for_workers(2)"
        )
        assert start(hosts[0], "python", "-c", wait).wait(120) == 0
        asked = "solve", "mm:4x9", "--goal", "average", "--scheduler", SCHEDULER, "--json"
        files = "-o", tree, "--checkpoint", saved, "--proof", proof
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        search = start(hosts[0], "keypeg", *asked, *files, **pipes)
        while search.poll() is None and not (saved.exists() and saved.stat().st_size > 100_000):
            time.sleep(0.05)
        ip("-n", hosts[0], "link set port2 down")
        assert search.poll() is None
        out, _ = search.communicate(timeout=600)
    assert (search.returncode, json.loads(out)["status"]) == (0, "optimal")
    assert keypeg.verify(tree).total == json.loads(proof.read_text())["lower"] == 34_666
