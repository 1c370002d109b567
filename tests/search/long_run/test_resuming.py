"""Runs that are stopped in each way go on from their checkpoint, to the unbroken run's answer."""

import json
import signal
import subprocess
import sys
from contextlib import closing
from functools import partial
from random import Random

import pytest

import keypeg
from keypeg.formats.checkpoint_file import CheckpointFile
from keypeg.search import monitor
from keypeg.search.engine import COMPLETE, Engine
from keypeg.search.long_run import checkpoint

# The command line, saving often. A signal comes a given time after the first save, and a full disk
# is a limit on the size of files.
STOPPED_RUN = """
import os, resource, sys, threading
from keypeg.cli.main import run
from keypeg.search.long_run import checkpoint

signal, delay, room = int(sys.argv[1]), float(sys.argv[2]), int(sys.argv[3])
timer = threading.Timer(delay, os.kill, (os.getpid(), signal))
timer.daemon = True

def save(self, save=checkpoint.Recorder.save):
    save(self)
    if signal and timer.ident is None:
        timer.start()

checkpoint.Recorder.save, checkpoint.SAVE_SECONDS = save, 0.02
if room:
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
sys.exit(run(sys.argv[4:]))
"""

SEARCHES = {
    "worst": ["abb:4x9"],
    "average": ["mm:3x11", "--goal", "average"],
}


def stopped_run(arguments, *, signal=0, delay=0.0, room=0):
    words = [signal, delay, room, "solve", *arguments, "--threads", 1, "--json"]
    command = [sys.executable, "-c", STOPPED_RUN, *map(str, words)]
    return subprocess.run(command, capture_output=True, text=True, timeout=300)


def value(report):
    return report["status"], report["lower"], report["upper"]


def kill_until_done(cli, tmp_path, search, seed, longest):
    unbroken = cli("solve", *search, "--threads", 1, "--json").json
    arguments = [*search, "--checkpoint", tmp_path / "run.db"]
    random = Random(seed)
    for kills in range(40):
        # The moments spread out, since loading and building the strategy must fit in one run.
        delay = random.uniform(0, longest * unbroken["seconds"]) * 1.2**kills
        run = stopped_run(arguments, signal=int(signal.SIGKILL), delay=delay)
        if run.stdout:
            break
        assert (run.returncode, run.stderr) == (-signal.SIGKILL, "")
    assert kills > 0
    assert value(json.loads(run.stdout)) == value(unbroken)
    assert json.loads(run.stdout)["nodes"] < unbroken["nodes"]
    if cli("solve", *arguments, "-o", tmp_path / "tree.json").status == 0:
        verdict = cli("verify", tmp_path / "tree.json", "--json").json
        assert verdict["valid"]
        assert verdict["total" if "average" in search else "worst"] == unbroken["upper"]


@pytest.mark.parametrize("goal", SEARCHES)
def test_runs_killed_at_random_moments_reach_the_same_value(cli, tmp_path, goal):
    kill_until_done(cli, tmp_path, SEARCHES[goal], 1, 0.4)


@pytest.mark.slow
@pytest.mark.parametrize("search", [["ab:4x12", "--within", "7"], ["mm:4x8", "--goal", "average"]])
def test_longer_runs_survive_many_kills(cli, tmp_path, search):
    kill_until_done(cli, tmp_path, search, 2, 0.08)


def test_ctrl_c_saves_what_was_found(tmp_path, monkeypatch):
    path = tmp_path / "run.db"
    solve = partial(keypeg.solve, "mm:4x7", goal="average", threads=1)
    unbroken = solve()
    monkeypatch.setattr(checkpoint, "SAVE_SECONDS", 1e9)  # only the last save counts
    monkeypatch.setattr(monitor, "_REPORT_SECONDS", 0)

    def interrupt(progress):
        if progress.nodes > unbroken.nodes * 0.7:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        solve(checkpoint=path, progress=interrupt)
    resumed = solve(checkpoint=path)
    assert (resumed.status, resumed.total) == ("optimal", unbroken.total)
    assert resumed.nodes < unbroken.nodes * 0.8


@pytest.mark.parametrize("goal", SEARCHES)
def test_short_time_limits_add_up_to_the_answer(cli, tmp_path, goal):
    command = ["solve", *SEARCHES[goal], "--threads", 1, "--json"]
    unbroken = cli(*command).json
    limited = [*command, "--checkpoint", tmp_path / "run.db", "--time-limit"]
    statuses = []
    while len(statuses) < 40 and 0 not in statuses:
        outcome = cli(*limited, unbroken["seconds"] / 5 * 1.1 ** len(statuses))
        statuses.append(outcome.status)
    assert set(statuses) == {3, 0}
    assert value(outcome.json) == value(unbroken)


def test_a_full_disk_stops_the_run_and_loses_nothing(cli, tmp_path):
    arguments = ["abb:4x9", "--checkpoint", tmp_path / "run.db"]
    run = stopped_run(arguments, room=40_000)
    assert (run.returncode, run.stdout, len(run.stderr.splitlines())) == (2, "", 1)
    assert "cannot write" in run.stderr and "the same command goes on" in run.stderr
    resumed = cli("solve", *arguments, "--json").json
    assert value(resumed) == ("optimal", 10, 10)


def test_a_disk_that_is_full_from_the_start_leaves_a_usable_file(cli, tmp_path):
    arguments = ["mm:3x3", "--checkpoint", tmp_path / "run.db"]
    assert stopped_run(arguments, room=6000).returncode == 2
    assert cli("solve", *arguments).status == 0


def test_a_narrow_search_that_gave_up_is_not_repeated_and_proves_nothing():
    first, second = (Engine(keypeg.Position("abb:4x8"), threads=1).core for _ in range(2))
    secrets = first.all_secrets()
    first.keep_journal(0)
    assert first.wins(secrets, 8, 1, None)[0] is None
    for fact in first.take_journal():
        second.learn(*fact)
    assert second.wins(secrets, 8, 1, None)[0] is None
    assert second.nodes == 0
    assert second.known(0, secrets)[0] == 0
    assert second.wins(secrets, 9, COMPLETE, None)[0] is True


def test_a_refused_second_run_leaves_the_first_its_lock(tmp_path):
    path = tmp_path / "run.db"
    keypeg.solve("mm:3x3", checkpoint=path)
    (tmp_path / "link").hardlink_to(path)
    with closing(CheckpointFile(path)):
        for name in path, tmp_path / "link":
            with pytest.raises(keypeg.InputError, match="in use"):
                keypeg.solve("mm:3x3", checkpoint=name)
        other = stopped_run(["mm:3x3", "--checkpoint", path])
        assert other.returncode == 2 and "in use" in other.stderr
    assert keypeg.solve("mm:3x3", checkpoint=path).worst == 4


def test_hard_mode_keeps_its_rows_in_a_checkpoint(tmp_path, monkeypatch):
    monkeypatch.setattr(checkpoint, "LEAST_SAVED_EFFORT", 0)
    solve = partial(keypeg.solve, "mmw:3x6", goal="average", guesses="hard", threads=1)
    plain = solve()
    results = [solve(checkpoint=tmp_path / "run.db") for _ in range(2)]
    assert [keypeg.verify(result.strategy).total for result in results] == [plain.total] * 2
    assert results[1].nodes < plain.nodes / 10
