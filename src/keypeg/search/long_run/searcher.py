"""A worker's part in a search: it carries out orders, and keeps what it finds for the others."""

import pickle
import threading
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from keypeg._core import Slice
from keypeg.game.position import Position
from keypeg.search.engine import Engine
from keypeg.search.long_run.checkpoint import LEAST_SAVED_EFFORT
from keypeg.search.long_run.task import Frame, Report, Task

_MOST_SECONDS_PER_WORK = 100e-9  # about ten times what a thread needs
_LEAST_EFFORT = 14  # of a fact that is worth passing on
_MOST_BYTES_PER_WORK = 0.1  # for a worker to hear; a byte costs it about a unit of work
_MOST_SEARCHERS = 2  # a command that was killed never releases its own


class Setup(NamedTuple):
    position: Position
    table_mb: int
    facts: bytes


class Order(NamedTuple):
    search: str  # unique to one run
    setup: Setup | None  # for a worker that has not had it
    threads: int
    news: bytes  # facts that only the command has, for all workers
    all_threads: int  # of the cluster
    task: Task

    @property
    def seconds(self) -> float:
        """That it may take."""
        return self.task.budget / self.threads * _MOST_SECONDS_PER_WORK

    def __call__(self) -> Report | None:
        """On a worker. None if the search has ended, or if it lacks the setup."""

        def poll() -> None:
            if self.search in _released:
                raise _Released

        searcher = _searcher_for(self)
        if searcher is None:
            return None
        with searcher.turn, suppress(_Released):
            return searcher.carry_out(self, poll)
        return None


class Pile(deque[bytes]):
    """Facts on their way. One thread may add to it while another takes them."""

    def take(self) -> bytes:
        return b"".join([self.popleft() for _ in range(len(self))])


class Searcher:
    def __init__(self, setup: Setup, threads: int) -> None:
        self.core = Engine(setup.position, threads=threads, table_mb=setup.table_mb).core
        self.core.absorb(setup.facts, journaled=False)
        self.turn = threading.Lock()
        self.relayed = Pile()  # what peers have asked it to pass on
        self._for_peers = Pile()
        self._for_command = Pile()
        self._least_effort = _LEAST_EFFORT  # of the facts that it passes on
        self._bytes_found = 0

    def carry_out(self, order: Order, poll: Callable[[], None] | None = None) -> Report:
        core, task = self.core, order.task
        core.keep_journal(self._least_effort)
        core.absorb(order.news + task.facts, journaled=False)
        self._for_peers.append(order.news)
        work, nodes = core.work, core.nodes
        self._bytes_found = 0
        part = None
        if task.guesses is not None and task.capacity is not None:
            part = Slice(task.guesses, task.capacity, task.lost)
        is_settled, key, left = core.work_on(
            *task.problem._replace(secrets=pickle.loads(task.secrets)),
            slice=part,
            budget=task.budget,
            least_split=task.least_split,
            poll=poll,
        )
        frames = [
            Frame(path, pickle.dumps(secrets) if path else b"", *rest)
            for path, secrets, *rest in left
        ]
        keys = {key, *(frame.key for frame in frames)}
        self._sort_journal()
        self._adjust_least_effort(core.work - work, order.all_threads)
        return Report(
            is_settled=is_settled,
            key=key,
            frames=frames,
            facts={key: core.fact_on(key) for key in keys},
            journal=self._for_command.take(),
            work=core.work - work,
            nodes=core.nodes - nodes,
        )

    def take_news(self) -> bytes:
        """For its peers. A task may be running."""
        self._sort_journal()
        return self._for_peers.take()

    def hear(self, facts: bytes, *, is_to_relay: bool) -> None:
        """The table is made for threads, so a running task has them at once."""
        self.core.absorb(facts, journaled=False)
        if is_to_relay:
            self.relayed.append(facts)

    def _sort_journal(self) -> None:
        cheap, dear = self.core.take_packed_journal(LEAST_SAVED_EFFORT)
        self._bytes_found += len(cheap) + len(dear)
        self._for_peers += cheap, dear
        if dear:
            self._for_command.append(dear)

    def _adjust_least_effort(self, work: int, all_threads: int) -> None:
        """Passes on as much as its peers could hear if all did the same. Games differ widely."""
        most_bytes = _MOST_BYTES_PER_WORK * work / all_threads
        if self._bytes_found > most_bytes:
            self._least_effort += 1
        elif self._bytes_found < most_bytes / 2:
            self._least_effort = max(self._least_effort - 1, _LEAST_EFFORT)


class _Released(Exception):
    pass


searchers: dict[str, Searcher] = {}  # by search, the least recently used first
_searchers_lock = threading.Lock()
_released: deque[str] = deque(maxlen=64)  # the news may come before a search's last task does


def release(search: str) -> None:
    """Dask cannot stop a task that has started, so the task looks for this itself."""
    with _searchers_lock:
        _released.append(search)
        searchers.pop(search, None)


def _searcher_for(order: Order) -> Searcher | None:
    with _searchers_lock:
        searcher = searchers.pop(order.search, None)
        if searcher is None and order.setup and order.search not in _released:
            searcher = Searcher(order.setup, order.threads)
        if searcher:
            searchers[order.search] = searcher
        while len(searchers) > _MOST_SEARCHERS:
            del searchers[next(iter(searchers))]
        return searcher
