"""A real Dask cluster on this machine, and what its messages cost."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from importlib import import_module
from pathlib import Path
from statistics import mean
from typing import Any, NamedTuple

from keypeg.search.long_run.dask_workers import DaskWorkers, connected

QUIET = {
    "DASK_DISTRIBUTED__WORKER__PROFILE__ENABLED": "False",
    "DASK_DISTRIBUTED__ADMIN__TICK__INTERVAL": "1s",
}

_MESSAGES = 1000
_LONG = 1 << 18  # bytes


class Cost(NamedTuple):
    """In seconds."""

    each: float
    per_byte: float

    @classmethod
    def between(cls, empty: float, long: float, byte_count: int) -> "Cost":
        return cls(empty, max(long - empty, 0) / byte_count)


class DaskCosts(NamedTuple):
    latency: float  # of a task and its report together, in seconds
    task: Cost  # in the command's CPU time
    letter: Cost  # in the CPU time of each of its two workers; a reply costs as much again


class _Echo(NamedTuple):
    payload: bytes
    search: str = "echo"
    seconds: float = 1.0

    def __call__(self) -> bytes:
        return self.payload

    def __reduce__(self) -> tuple[Any, ...]:
        """As a built-in function, since the workers cannot import this file."""
        return partial, (bytes, self.payload)


@contextmanager
def dask_cluster(workers: int) -> Iterator[str]:
    """As the docs start one, in processes of its own."""
    dask = Path(sys.executable).with_name("dask")
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with ExitStack() as stack:
        file = Path(stack.enter_context(tempfile.TemporaryDirectory()), "scheduler.json")
        roles = [["scheduler", "--port", "0"]] + [
            ["worker", "--nthreads", "1", "--no-nanny"]
        ] * workers
        for role in roles:
            command: list[str | Path] = [dask, *role, *local, "--scheduler-file", file]
            process = stack.enter_context(
                subprocess.Popen(command, env=os.environ | QUIET, stderr=subprocess.DEVNULL)
            )
            stack.callback(process.kill)
        with import_module("distributed").Client(scheduler_file=str(file)) as client:
            client.wait_for_workers(workers)
            address = client.scheduler.address
        yield address


def measure_costs() -> DaskCosts:
    with dask_cluster(2) as address, connected(address, threads=1) as workers:
        _time_tasks(workers, 0)  # the first ones import keypeg, and connect
        latency, empty_task = _time_tasks(workers, 0)
        _, long_task = _time_tasks(workers, _LONG)
        with import_module("distributed").Client(address) as client:
            empty_letter = _time_letters(client, 0)
            long_letter = _time_letters(client, _LONG)
    return DaskCosts(
        latency=latency,
        task=Cost.between(empty_task, long_task, 2 * _LONG),  # there and back
        letter=Cost.between(empty_letter, long_letter, _LONG),
    )


def _time_tasks(workers: DaskWorkers, byte_count: int) -> tuple[float, float]:
    """The wall time and the CPU time of each, one after another."""
    names = workers.idle()
    started, cpu_started = time.perf_counter(), time.process_time()
    for number in range(_MESSAGES):
        workers.start(names[number % len(names)], _Echo(bytes(byte_count)))
        while not list(workers.collect(1)):
            pass
    seconds, cpu_seconds = time.perf_counter() - started, time.process_time() - cpu_started
    return seconds / _MESSAGES, cpu_seconds / _MESSAGES


def _time_letters(client: Any, byte_count: int) -> float:
    sender, receiver = client.nthreads()
    count = _MESSAGES

    async def send(dask_worker: Any) -> None:  # a local function travels whole
        hear = dask_worker.rpc(receiver).keypeg_hear
        for number in range(1, count + 1):
            await hear(search="", facts=bytes(byte_count), is_to_relay=False, reply=number == count)

    before = mean(client.run(time.process_time).values())
    client.run(send, workers=[sender])
    after = mean(client.run(time.process_time).values())
    return float(after - before) / count
