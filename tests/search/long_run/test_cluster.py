"""A real Dask cluster: a scheduler and two worker processes on loopback."""

import logging
import os
import pickle
import signal
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest

import keypeg
from keypeg.search import monitor, worst
from keypeg.search.engine import Engine
from keypeg.search.long_run import coordinator, dask_workers, head_start, searcher, task
from keypeg.search.problem import Goal, Problem
from keypeg.search.question import Question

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
    """The scheduler's address, with tasks small enough that small games make many."""
    monkeypatch.setattr(coordinator, "LEAST_BUDGET", 1 << 20)
    monkeypatch.setattr(coordinator, "MOST_BUDGET", 1 << 23)
    monkeypatch.setattr(worst, "_WORK_GOING_UP", 1)
    client.wait_for_workers(2, timeout=60)
    return client.scheduler.address


def on_start(monkeypatch, watch):
    """Calls `watch(worker, errand)` before each task is handed out."""
    start = dask_workers.DaskWorkers.start

    def watched(self, worker, errand):
        watch(worker, errand)
        start(self, worker, errand)

    monkeypatch.setattr(dask_workers.DaskWorkers, "start", watched)


@pytest.fixture
def started(monkeypatch):
    """The worker of each task that has been handed out."""
    workers = []
    on_start(monkeypatch, lambda worker, _: workers.append(worker))
    return workers


@pytest.fixture
def signal_a_needed_worker(client, monkeypatch):
    processes, workers = client.run(os.getpid), []

    def arm(number):
        """Returns the worker of the first complete search, and those of all later tasks."""

        def watch(worker, order):
            if not workers and not order.task.problem.width:
                os.kill(processes[worker], number)
                workers.append(worker)
            elif workers:
                workers.append(worker)

        on_start(monkeypatch, watch)
        return workers

    yield arm
    for process in processes.values():
        with suppress(ProcessLookupError):
            os.kill(process, signal.SIGCONT)


def test_the_tests_cluster_listens_on_loopback_only(client):
    hosts = {
        connection.laddr.ip
        for pid in [os.getpid(), *client.run(os.getpid).values()]
        for connection in psutil.Process(pid).net_connections()
        if connection.status == psutil.CONN_LISTEN
    }
    assert hosts == {"127.0.0.1"}


def tables_on_workers(client):
    return sum(client.run(lambda: len(searcher.searchers)).values())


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


def whole_refutation(search, within):
    position = keypeg.Position("abb:4x8")
    secrets = pickle.dumps(Engine(position).secrets)
    work = task.Task(Problem(Goal.WORST, [], within), secrets, 1 << 28, 0, None, None, (), b"")
    return searcher.Order(search, searcher.Setup(position, 16, b""), 1, b"", 10, work)


def test_workers_hear_what_another_has_found_straight_or_by_relay():
    def has_heard():
        return searcher.searchers["told"].core.known(0, secrets)[0] > 8

    def refute(worker, within):
        workers.start(worker, whole_refutation("told", within))
        while not (ended := list(workers.collect(0.05))):
            pass
        assert ended[0][1].is_settled
        return ended[0][1].nodes

    secrets = Engine(keypeg.Position("abb:4x8")).secrets
    with (
        local_cluster(3) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
        dask_workers.connected(cluster.scheduler_address, None) as workers,
    ):
        *hearers, finder = sorted(workers.idle())  # the last has a row to itself
        for worker in finder, *hearers, *hearers:
            refute(worker, 1)
        assert refute(finder, 8) > 10
        deadline = time.monotonic() + 30
        while not all(client.run(has_heard).values()):
            assert time.monotonic() < deadline
        assert [refute(worker, 8) for worker in hearers] == [0, 0]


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
    assert resumed[1]["nodes"] < keypeg.solve("abb:4x8", within=8).nodes / 4


def test_the_cells_of_a_table_run_side_by_side(cli, address, monkeypatch):
    errands = []
    on_start(monkeypatch, lambda worker, errand: errands.append((worker, type(errand))))
    table = ["table", "mm", "--pegs", 4, "--colors", "4-6", "--goal", "average", "--json"]
    cells = cli(*table, "--scheduler", address).json["cells"]
    assert [cell["total"] for cell in cells] == [905, 2463, 5625]
    assert len({worker for worker, _ in errands[:2]}) == 2
    assert [kind for _, kind in errands[:3]] == [head_start.Cell] * 3
    assert cells[2]["nodes"] < keypeg.solve("mm:4x6", goal="average", threads=1).nodes


def test_a_killed_worker_costs_only_its_task(client, address, signal_a_needed_worker):
    workers = signal_a_needed_worker(signal.SIGKILL)
    result = keypeg.solve("abb:4x9", scheduler=address)
    assert (result.status, result.worst) == ("optimal", 10)
    assert keypeg.verify(result.strategy).valid
    assert workers[0] not in client.nthreads()


def test_a_frozen_worker_does_not_stall_a_search(address, signal_a_needed_worker):
    workers = signal_a_needed_worker(signal.SIGSTOP)
    result = keypeg.solve("abb:4x9", within=9, scheduler=address, time_limit=50)
    assert result.status == "impossible"
    assert workers[0] not in workers[1:]


def test_a_late_worker_loses_its_task_and_gets_none_until_it_answers(
    client, address, monkeypatch, caplog
):
    monkeypatch.setattr(dask_workers, "GRACE_SECONDS", 0.2)
    worker, process = min(client.run(os.getpid).items())
    cell = head_start.Cell("late", keypeg.Position("mm:2x2"), Question(time_limit=0))
    with dask_workers.connected(address, None) as workers:
        os.kill(process, signal.SIGSTOP)
        try:
            workers.start(worker, cell)
            while not (ended := list(workers.collect(0.05))):
                assert worker not in workers.idle()
        finally:
            os.kill(process, signal.SIGCONT)
        assert ended == [(worker, None)] and worker not in workers.idle()
        while worker not in workers.idle():
            assert not list(workers.collect(0.05))
    assert f"the worker {worker} is late" in caplog.text


def test_a_paused_worker_is_named_and_gets_no_task(client, address, started, caplog):
    def pause(dask_worker, fraction):
        dask_worker.memory_manager.memory_pause_fraction = fraction

    paused = min(client.nthreads())
    client.run(pause, fraction=1e-9, workers=[paused])
    try:
        while client.run_on_scheduler(dask_workers._roll)[paused][1] != "paused":
            time.sleep(0.05)
        result = keypeg.solve("abb:4x8", within=8, scheduler=address, time_limit=50)
    finally:
        client.run(pause, fraction=0.8, workers=[paused])
        while client.run_on_scheduler(dask_workers._roll)[paused][1] != "running":
            time.sleep(0.05)
    assert result.status == "impossible" and started and paused not in started
    assert f"the worker {paused} is paused" in caplog.text


def test_workers_that_are_only_slow_get_more_time(address, monkeypatch):
    monkeypatch.setattr(dask_workers, "GRACE_SECONDS", 1e-4)
    monkeypatch.setattr(searcher, "_MOST_SECONDS_PER_WORK", 0)
    assert (
        keypeg.solve("abb:4x8", within=8, scheduler=address, time_limit=50).status == "impossible"
    )


def test_a_task_that_ran_on_two_workers_stops_on_both(client, address, monkeypatch):
    """It is given up at once and handed out again, and would take each worker for ever."""
    monkeypatch.setattr(coordinator, "LEAST_BUDGET", 1 << 50)
    monkeypatch.setattr(dask_workers, "GRACE_SECONDS", 0.2)
    monkeypatch.setattr(searcher, "_MOST_SECONDS_PER_WORK", 0)
    assert (
        keypeg.solve("mm:5x7", goal="average", scheduler=address, time_limit=2).status == "unknown"
    )
    deadline, before, now = time.monotonic() + 30, -1, 0
    while now - before > 0.1:
        assert time.monotonic() < deadline
        time.sleep(0.5)
        before, now = now, sum(client.run(time.process_time).values())


def test_a_frozen_scheduler_is_reported(cli, monkeypatch):
    monkeypatch.setattr(dask_workers, "SCHEDULER_SECONDS", 2)
    script = (
        "import distributed, time\n"
        "quiet = {'dashboard': False, 'dashboard_address': '127.0.0.1:0'}\n"
        "options = {'host': '127.0.0.1', 'dashboard_address': None, 'scheduler_kwargs': quiet}\n"
        "with distributed.LocalCluster(n_workers=0, **options) as cluster:\n"
        "    print(cluster.scheduler_address, flush=True); time.sleep(100)"
    )
    with subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, text=True
    ) as host:
        try:
            address = host.stdout.readline().strip()
            idle = dask_workers.DaskWorkers.idle

            def freeze(self):
                host.send_signal(signal.SIGSTOP)
                return idle(self)

            monkeypatch.setattr(dask_workers.DaskWorkers, "idle", freeze)
            outcome = cli("solve", "abb:4x9", "--scheduler", address, "--time-limit", 50)
        finally:
            host.kill()
    assert outcome.refused("has not answered for 2 s")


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
    monkeypatch.setattr(dask_workers, "PATIENCE_SECONDS", 0)
    with local_cluster(0) as empty:
        result = keypeg.solve("abb:4x9", scheduler=empty.scheduler_address, time_limit=0.5)
    assert result.status == "unknown"
    assert caplog.text.count("waiting for workers") == 1


def test_a_lost_scheduler_is_reported(monkeypatch):
    monkeypatch.setattr(dask_workers, "SCHEDULER_SECONDS", 1)
    monkeypatch.setattr(monitor, "_REPORT_SECONDS", 0)
    with (
        local_cluster(0) as empty,
        pytest.raises(keypeg.InputError, match=r"lost the scheduler|has not answered"),
    ):
        address = empty.scheduler_address
        keypeg.solve("abb:4x9", scheduler=address, time_limit=60, progress=lambda _: empty.close())


def test_an_address_without_a_scheduler_is_refused(cli, monkeypatch, tmp_path):
    monkeypatch.setattr(dask_workers, "SCHEDULER_SECONDS", 0.2)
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
