"""A cluster of any size in one process, on a clock of its own.

Each worker has an engine and a table of its own. A task really runs when it is handed out, so
wasted and repeated work is all there, and its report is held back until the clock reaches its end.
The clock also advances by the command's own CPU time, and Dask's costs are charged to the command
and the workers for each message and each byte.
"""

import heapq
import pickle
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from unittest.mock import patch

from keypeg.search.engine import Engine
from keypeg.search.long_run.peers import MOST_UNCONFIRMED_BYTES
from keypeg.search.long_run.task import Order, Report, carry_out

# As measured with Dask on loopback.
LATENCY_SECONDS = 0.0035  # of a task
CLIENT_SECONDS = 0.0015  # for a task
CLIENT_SECONDS_PER_BYTE = 4.4e-9
PEER_SECONDS = 0.00025  # for a message between workers, at each end; and again for a reply
PEER_SECONDS_PER_BYTE = 1.5e-9


class SimulatedWorkers:
    def __init__(self, count: int, seconds_per_work: float) -> None:
        self.threads = {str(number): 1 for number in range(count)}
        self.tasks = 0
        self.busy_seconds = 0.0
        self._seconds_per_work = seconds_per_work
        self._engines: dict[str, Engine] = {}
        self._running: list[tuple[float, str, Report]] = []
        self._unheard: dict[str, list[bytes]] = {}  # journals, by the worker that they were sent to
        self._overhead: defaultdict[str, float] = defaultdict(float)  # that slows its next task
        self._client_seconds = 0.0
        self._waited = 0.0
        self._start = time.thread_time()

    @property
    def command_seconds(self) -> float:
        return time.thread_time() - self._start + self._client_seconds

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
        for facts in order.news, *self._unheard.get(worker, ()):
            self._engines[worker].core.absorb(facts, journaled=False)
        self._unheard[worker] = []
        seconds = time.thread_time() - started + self._overhead.pop(worker, 0)
        report = carry_out(self._engines[worker], order._replace(news=b""))
        seconds += report.work * self._seconds_per_work
        size = len(pickle.dumps(order)) + len(pickle.dumps(report))
        self._client_seconds += CLIENT_SECONDS + size * CLIENT_SECONDS_PER_BYTE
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
            if report.journal:
                self._tell_peers(worker, report.journal)
            yield worker, report

    def _tell_peers(self, worker: str, facts: bytes) -> None:
        started = time.thread_time()
        messages = 2 if len(facts) > MOST_UNCONFIRMED_BYTES else 1
        seconds = messages * PEER_SECONDS + len(facts) * PEER_SECONDS_PER_BYTE
        for peer in self._unheard.keys() - {worker}:
            self._unheard[peer].append(facts)
            self._overhead[peer] += seconds
            self._overhead[worker] += seconds
        self._start += time.thread_time() - started


@contextmanager
def simulating(workers: SimulatedWorkers) -> Iterator[None]:
    """Within the block, a search with any scheduler gets these workers."""

    @contextmanager
    def connected(address: str, threads: int | None) -> Iterator[SimulatedWorkers]:
        yield workers

    with patch("keypeg.search.long_run.dask_workers.connected", connected):
        yield
