"""A real Dask cluster: a scheduler and two worker processes on loopback."""

import logging
import os
import signal
import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import keypeg
from keypeg.search import monitor
from keypeg.search.engine import UNBOUNDED, Engine
from keypeg.search.long_run import cluster, cluster_worker, coordinator
from keypeg.search.long_run.pieces import Piece, Problem

distributed = pytest.importorskip("distributed")
psutil = pytest.importorskip("psutil")


def local_cluster(workers):
    return distributed.LocalCluster(
        host="127.0.0.1",
        n_workers=workers,
        threads_per_worker=1,
        dashboard_address=None,
        worker_dashboard_address="127.0.0.1:0",  # or an old Dask serves on every interface
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        silence_logs=logging.CRITICAL,
    )


@pytest.fixture(scope="module")
def client():
    with local_cluster(2) as workers, distributed.Client(workers, set_as_default=False) as client:
        yield client


@pytest.fixture
def address(client, monkeypatch):
    """The scheduler's address, with pieces small enough that small games make many."""
    monkeypatch.setattr(coordinator, "PROBE_WORK", 1 << 16)
    monkeypatch.setattr(cluster, "PIECE_WORK", 1 << 22)
    client.wait_for_workers(2, timeout=60)
    return client.scheduler.address


@pytest.fixture
def started(monkeypatch):
    """The worker of each piece that has been handed out."""
    workers, run = [], cluster.Cluster._run

    def recorded(self, address, order):
        workers.append(address)
        return run(self, address, order)

    monkeypatch.setattr(cluster.Cluster, "_run", recorded)
    return workers


def test_the_tests_cluster_listens_on_loopback_only(client):
    hosts = {
        connection.laddr.ip
        for pid in [os.getpid(), *client.run(os.getpid).values()]
        for connection in psutil.Process(pid).net_connections()
        if connection.status == psutil.CONN_LISTEN
    }
    assert hosts == {"127.0.0.1"}


def tables_on_workers(client):
    return sum(client.run(lambda: len(cluster_worker._desks)).values())


@pytest.mark.parametrize(
    ("search", "key", "expected"),
    [(["abb:4x8"], "worst", 9), (["mm:4x6", "--goal", "average"], "total", 5625)],
)
def test_both_workers_build_one_strategy(cli, address, started, tmp_path, search, key, expected):
    tree = tmp_path / "tree.json"
    report = cli("solve", *search, "--scheduler", address, "-o", tree, "--json").json
    assert (report["status"], report[key]) == ("optimal", expected)
    assert len(set(started)) == 2
    verdict = cli("verify", tree, "--json").json
    assert (verdict["valid"], verdict[key]) == (True, expected)


def test_a_proof_from_a_cluster_and_then_from_its_checkpoint(cli, address, started, tmp_path):
    command = ["solve", "abb:4x8", "--within", 8, "--checkpoint", tmp_path / "run.db"]
    for name, where in ("spread.json", ["--scheduler", address]), ("resumed.json", []):
        assert cli(*command, *where, "--proof", tmp_path / name).status == 1
        verdict = cli("verify", tmp_path / name, "--json").json
        assert (verdict["valid"], verdict["lower"]) == (True, 9)
    assert started


def test_a_size_one_search_takes_a_cluster(address, started):
    result = keypeg.solve("mastermind", memory=1, within=6, scheduler=address)
    assert started and result.strategy.memory == 1
    assert keypeg.verify(result.strategy).valid


def test_a_table_on_a_cluster_keeps_a_checkpoint(cli, client, address, started, tmp_path):
    table = ["table", "abb", "--pegs", 4, "--colors", "7-8", "--within", 8, "--json"]
    table += ["--checkpoint", tmp_path / "table.db"]
    spread = cli(*table, "--scheduler", address).json["cells"]
    assert [(cell["worst"], cell["lower"] > 8) for cell in spread] == [(8, False), (None, True)]
    assert started and tables_on_workers(client) == 0
    resumed = cli(*table).json["cells"]
    assert resumed[1]["status"] == "impossible"
    assert resumed[1]["nodes"] < spread[1]["nodes"] / 4


def test_a_killed_worker_costs_only_its_piece(client, address, monkeypatch):
    processes, run, victims = client.run(os.getpid), cluster.Cluster._run, []

    async def run_and_kill(self, worker, order):
        if order.ticket == 12:
            victims.append(worker)
            self._client.loop.call_later(0.02, os.kill, processes[worker], signal.SIGKILL)
        return await run(self, worker, order)

    monkeypatch.setattr(cluster.Cluster, "_run", run_and_kill)
    result = keypeg.solve("abb:4x9", scheduler=address)
    assert (result.status, result.worst) == ("optimal", 10)
    assert keypeg.verify(result.strategy).valid
    assert len(victims) == 1 and victims[0] not in client.nthreads()


def test_a_cancelled_piece_stops_on_its_worker(client, address):
    position = keypeg.Position(keypeg.Game.parse("mm:5x8"))
    endless = Piece(Problem(Engine(position).secrets, None, True, 0), [], UNBOUNDED, 1 << 50)
    with cluster.connected(address, position, 16, None) as hands:
        hands.start(1, endless, [])
        hands.cancel(1)  # perhaps before the worker has begun
        deadline, deliveries = time.monotonic() + 60, []
        while not deliveries and time.monotonic() < deadline:
            deliveries = list(hands.collect(None))
        assert [(each.ticket, each.report.costs) for each in deliveries] == [(1, [])]
        assert hands.free == 2


def test_a_time_limit_leaves_the_workers_free(cli, client, address):
    outcome = cli("solve", "mm:4x9", "--goal", "average", "--scheduler", address, "--time-limit", 1)
    assert outcome.status == 3
    assert tables_on_workers(client) == 0


def test_two_searches_can_share_a_cluster(address):
    with ThreadPoolExecutor() as pool:
        results = pool.map(lambda game: keypeg.solve(game, scheduler=address), ["perm:6", "ab:4x9"])
        assert [(result.status, result.worst) for result in results] == [
            ("optimal", 7),
            ("optimal", 6),
        ]


def test_a_worker_of_another_version_is_refused(cli, address, monkeypatch):
    monkeypatch.setattr(keypeg, "__version__", "0.0.0")
    assert cli("solve", "abb:4x8", "--scheduler", address).refused("not 0.0.0")


def test_with_no_workers_it_says_so_and_keeps_its_time_limit(monkeypatch, caplog):
    monkeypatch.setattr(cluster, "PATIENCE_SECONDS", 0)
    with local_cluster(0) as empty:
        result = keypeg.solve("abb:4x9", scheduler=empty.scheduler_address, time_limit=0.5)
    assert result.status == "unknown"
    assert caplog.text.count("waiting for workers") == 1


def test_a_lost_scheduler_is_reported(monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1)
    monkeypatch.setattr(monitor, "_REPORT_SECONDS", 0)
    with local_cluster(0) as empty, pytest.raises(keypeg.InputError, match="lost the scheduler"):
        address = empty.scheduler_address
        keypeg.solve("abb:4x9", scheduler=address, time_limit=60, progress=lambda _: empty.close())


def test_an_address_without_a_scheduler_is_refused(cli, monkeypatch, tmp_path):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        port = silent.getsockname()[1]
        for address in f"tcp://127.0.0.1:{port}", f"nonsense://127.0.0.1:{port}":
            outcome = cli("solve", "mm:2x2", "--scheduler", address, "--checkpoint", tmp_path / "a")
            assert outcome.refused("cannot reach a scheduler")
    assert cli("solve", "mm:2x2", "--scheduler", " ").refused("an address like")
    assert not list(tmp_path.iterdir())


def test_without_dask_the_extra_is_named(cli, address, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert cli("solve", "mm:2x2", "--scheduler", address).refused("keypeg[cluster]")
