"""A task, and what a worker does with it. A worker keeps one engine for each search.

native/search/splitter.h says how a task that overruns its budget is taken apart.
"""

import pickle
import threading
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from keypeg._core import Slice
from keypeg.game.position import Position
from keypeg.search.engine import Engine
from keypeg.search.problem import Problem

Row = tuple[int, int]  # a guess and an answer, by the core's numbers
Capacity = tuple[int, list[int]]

_MOST_SECONDS_PER_WORK = 100e-9  # about ten times what a thread needs
_MOST_ENGINES = 2  # a command that was killed never releases its own


class Task(NamedTuple):
    problem: Problem  # without its secrets
    secrets: bytes  # pickled, since the command only passes them on
    budget: int
    least_split: int  # the work after which a set is worth splitting
    guesses: list[int] | None  # to try; None for the whole problem
    capacity: Capacity | None
    lost: Sequence[Row]
    facts: bytes  # that it is sure to need


class Frame(NamedTuple):
    """The native `Frame`."""

    path: tuple[Row, ...]
    secrets: bytes
    key: bytes
    left: int
    cutoff: int
    is_started: bool
    finished: int
    rest: list[int]
    capacity: Capacity
    lost: tuple[Row, ...]


class Report(NamedTuple):
    is_settled: bool
    key: bytes
    frames: list[Frame]
    facts: dict[bytes, bytes]  # by key, on the task's set and its frames
    journal: bytes  # what took the order's least effort, since its worker's last journal
    work: int
    nodes: int


class Setup(NamedTuple):
    position: Position
    table_mb: int


class Order(NamedTuple):
    search: str  # unique to one run
    setup: Setup | None  # for a worker that has not had it
    threads: int
    news: bytes  # facts that only the command has
    least_effort: int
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

        held = _engine_for(self)
        if held is None:
            return None
        engine, turn = held
        with turn, suppress(_Released):
            return carry_out(engine, self, poll)
        return None


def carry_out(engine: Engine, order: Order, poll: Callable[[], None] | None = None) -> Report:
    core, task = engine.core, order.task
    core.keep_journal(order.least_effort)
    core.absorb(order.news, journaled=False)
    core.absorb(task.facts, journaled=False)
    work, nodes = core.work, core.nodes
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
        Frame(path, pickle.dumps(secrets) if path else b"", *rest) for path, secrets, *rest in left
    ]
    keys = {key, *(frame.key for frame in frames)}
    work = core.work - work
    return Report(
        is_settled=is_settled,
        key=key,
        frames=frames,
        facts={key: core.fact_on(key) for key in keys},
        # What a brief task has found waits for the next, since each journal goes to every worker.
        journal=core.take_packed_journal() if work >= task.least_split else b"",
        work=work,
        nodes=core.nodes - nodes,
    )


class _Released(Exception):
    pass


_engines: dict[str, tuple[Engine, threading.Lock]] = {}  # the least recently used first
_engines_lock = threading.Lock()
_released: deque[str] = deque(maxlen=64)  # the news may come before a search's last task does


def hear(search: str, facts: bytes) -> None:
    """Another worker's. The table is made for threads, so a running task has them at once."""
    if held := _engines.get(search):
        held[0].core.absorb(facts, journaled=False)


def release(search: str) -> None:
    """Dask cannot stop a task that has started, so the task looks for this itself."""
    with _engines_lock:
        _released.append(search)
        _engines.pop(search, None)


def _engine_for(order: Order) -> tuple[Engine, threading.Lock] | None:
    with _engines_lock:
        held = _engines.pop(order.search, None)
        if held is None and order.setup and order.search not in _released:
            position, table_mb = order.setup
            held = Engine(position, threads=order.threads, table_mb=table_mb), threading.Lock()
        if held:
            _engines[order.search] = held
        while len(_engines) > _MOST_ENGINES:
            del _engines[next(iter(_engines))]
        return held
