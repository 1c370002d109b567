"""A cluster of any size in one process, on a clock of its own.

Each worker has an engine and a table of its own. A task really runs when it is handed out, so
wasted and repeated work is all there, and its report is held back until the clock reaches its end.
The clock also advances by the command's own CPU time, and by Dask's for each task.
"""

import heapq
import time
from collections.abc import Iterator
from contextlib import contextmanager
from unittest.mock import patch

from keypeg.search.engine import Engine
from keypeg.search.long_run.task import Order, Report, carry_out

# For each task, as measured with Dask on loopback.
LATENCY_SECONDS = 0.0035
CLIENT_SECONDS = 0.0013


class SimulatedWorkers:
    def __init__(self, count: int, seconds_per_work: float) -> None:
        self.threads = {str(number): 1 for number in range(count)}
        self.tasks = 0
        self.busy_seconds = 0.0
        self._seconds_per_work = seconds_per_work
        self._engines: dict[str, Engine] = {}
        self._running: list[tuple[float, str, Report]] = []
        self._waited = 0.0
        self._start = time.thread_time()

    @property
    def command_seconds(self) -> float:
        return time.thread_time() - self._start + self.tasks * CLIENT_SECONDS

    @property
    def clock(self) -> float:
        return self.command_seconds + self._waited

    def idle(self) -> list[str]:
        busy = {worker for _, worker, _ in self._running}
        return [worker for worker in self.threads if worker not in busy]

    def start(self, worker: str, order: Order) -> None:
        """The search is timed by its work, since the engines spoil one another's caches here."""
        started = time.thread_time()
        if order.setup:
            position, table_mb = order.setup
            self._engines[worker] = Engine(position, threads=1, table_mb=table_mb)
        self._engines[worker].core.absorb(order.news, journaled=False)
        seconds = time.thread_time() - started
        report = carry_out(self._engines[worker], order._replace(news=b""))
        seconds += report.work * self._seconds_per_work
        self._start += time.thread_time() - started
        self.tasks += 1
        self.busy_seconds += seconds
        heapq.heappush(self._running, (self.clock + LATENCY_SECONDS + seconds, worker, report))

    def collect(self, seconds: float) -> Iterator[tuple[str, Report | None]]:
        if self._running:
            self._waited += min(max(self._running[0][0] - self.clock, 0), seconds)
        now = self.clock
        while self._running and self._running[0][0] <= now:
            _, worker, report = heapq.heappop(self._running)
            yield worker, report


@contextmanager
def simulating(workers: SimulatedWorkers) -> Iterator[None]:
    """Within the block, a search with any scheduler gets these workers."""

    @contextmanager
    def connected(address: str, threads: int | None) -> Iterator[SimulatedWorkers]:
        yield workers

    with patch("keypeg.search.long_run.dask_workers.connected", connected):
        yield
