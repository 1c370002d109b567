"""A cluster of any size in one process, on a clock of its own.

Each worker has an engine and a table of its own, and really runs its tasks, so wasted and repeated
work is all there. They run one at a time, for a moment each, and the one furthest behind goes next.
So a task hears from its peers just what they would have found by then. The command's clock advances
by its own CPU time, and Dask's costs are charged for each message and each byte.
"""

import heapq
import pickle
import time
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from queue import SimpleQueue
from unittest.mock import patch

from loopback_cluster import DaskCosts

from keypeg.search.long_run import peers
from keypeg.search.long_run.searcher import Order, Searcher
from keypeg.search.long_run.task import Report

_IDLE_SECONDS = 0.002  # between an idle worker's looks for an order


class _Closed(Exception):
    pass


class _Worker:
    """Its search is timed by its work, since the engines spoil one another's caches here."""

    def __init__(
        self, name: str, roster: dict[str, "_Worker"], seconds_per_work: float, costs: DaskCosts
    ) -> None:
        self.clock = 0.0
        self._name = name
        self._roster = roster
        self._seconds_per_work = seconds_per_work
        self._letter_cost = costs.letter
        self._searcher: Searcher | None = None
        self._inbox: list[tuple[float, float, peers.Letter]] = []  # with its arrival and its cost
        self._beats = 0
        self._next_beat = 0.0
        self._work = 0
        self._orders: deque[tuple[float, Order]] = deque()  # with its arrival
        self._task: Future[Report] | None = None
        self._thread = ThreadPoolExecutor(1)
        self._may_go_on: SimpleQueue[bool] = SimpleQueue()
        self._has_paused: SimpleQueue[None] = SimpleQueue()

    def send(self, order: Order, arrival: float) -> None:
        self._orders.append((arrival, order))

    def step(self) -> Report | None:
        """Goes on for a moment. The report comes in a step of its own, when its time has come."""
        if self._task and self._task.done():
            report, self._task = self._task.result(), None
            return report
        if self._orders and self._orders[0][0] <= self.clock:
            self._begin(self._orders.popleft()[1])
        if self._searcher:
            self._hear(self._searcher)
            self._tell(self._searcher)
        if self._searcher and self._task:
            self._may_go_on.put(True)
            self._has_paused.get()
            self.clock += (self._searcher.core.work - self._work) * self._seconds_per_work
            self._work = self._searcher.core.work
        else:
            self.clock += _IDLE_SECONDS
        return None

    def close(self) -> None:
        self._may_go_on.put(False)
        self._thread.shutdown()

    def _begin(self, order: Order) -> None:
        if order.setup:
            started = time.thread_time()
            self._searcher = Searcher(order.setup, threads=1)
            self.clock += time.thread_time() - started
            self._roster[self._name] = self
            self._next_beat = self.clock + peers.BEAT_SECONDS
        self._task = self._thread.submit(self._carry_out, order)
        self._task.add_done_callback(lambda _: self._has_paused.put(None))

    def _carry_out(self, order: Order) -> Report:
        def poll() -> None:
            self._has_paused.put(None)
            self._wait_for_turn()

        assert self._searcher
        self._wait_for_turn()
        return self._searcher.carry_out(order, poll)

    def _wait_for_turn(self) -> None:
        if not self._may_go_on.get():
            raise _Closed

    def _hear(self, searcher: Searcher) -> None:
        now = self.clock
        while self._inbox and self._inbox[0][0] <= now:
            _, seconds, letter = heapq.heappop(self._inbox)
            started = time.thread_time()
            searcher.hear(letter.facts, is_to_relay=letter.is_to_relay)
            self.clock += seconds + time.thread_time() - started

    def _tell(self, searcher: Searcher) -> None:
        if self.clock < self._next_beat:
            return
        self._next_beat = self.clock + peers.BEAT_SECONDS
        messages = 1 if self._beats % peers.BEATS_PER_REPLY else 2
        self._beats += 1
        started = time.thread_time()
        letters = peers.letters(searcher, self._name, sorted(self._roster))
        self.clock += time.thread_time() - started
        for letter in letters:
            seconds = (
                messages * self._letter_cost.each + len(letter.facts) * self._letter_cost.per_byte
            )
            self.clock += seconds
            heapq.heappush(self._roster[letter.peer]._inbox, (self.clock, seconds, letter))


class SimulatedWorkers:
    def __init__(self, count: int, seconds_per_work: float, costs: DaskCosts) -> None:
        self.threads = {str(number): 1 for number in range(count)}
        self.tasks = 0
        roster: dict[str, _Worker] = {}
        self._workers = {
            name: _Worker(name, roster, seconds_per_work, costs) for name in self.threads
        }
        self._by_clock = [(0.0, name) for name in sorted(self.threads)]
        self._running: set[str] = set()
        self._costs = costs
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
        return [name for name in self.threads if name not in self._running]

    def start(self, worker: str, order: Order) -> None:
        with self._off_the_clock():
            self.tasks += 1
            self._client_seconds += self._costs.task.each + self._bytes_seconds(order)
        self._running.add(worker)
        self._workers[worker].send(order, self.clock + self._costs.latency)

    def collect(self, seconds: float) -> list[tuple[str, Report | None]]:
        now = self.clock
        end = now + seconds
        ended: list[tuple[str, Report | None]] = []
        with self._off_the_clock():
            while self._by_clock[0][0] <= end:
                clock, name = self._by_clock[0]
                if report := self._workers[name].step():
                    self._client_seconds += self._bytes_seconds(report)
                    self._running.remove(name)
                    ended.append((name, report))
                    end = max(now, clock)
                heapq.heapreplace(self._by_clock, (self._workers[name].clock, name))
        self._waited += end - now
        return ended

    def close(self) -> None:
        with self._off_the_clock():
            for worker in self._workers.values():
                worker.close()

    @contextmanager
    def _off_the_clock(self) -> Iterator[None]:
        started = time.thread_time()
        yield
        self._start += time.thread_time() - started

    def _bytes_seconds(self, message: Order | Report) -> float:
        return len(pickle.dumps(message)) * self._costs.task.per_byte


@contextmanager
def simulating(workers: SimulatedWorkers) -> Iterator[None]:
    """Within the block, a search with any scheduler gets these workers."""

    @contextmanager
    def connected(address: str, threads: int | None) -> Iterator[SimulatedWorkers]:
        try:
            yield workers
        finally:
            workers.close()

    with patch("keypeg.search.long_run.dask_workers.connected", connected):
        yield
