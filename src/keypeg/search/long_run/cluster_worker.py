"""What runs on a Dask worker. It keeps one engine for each search, and so its table."""

import pickle
import threading
from collections import deque
from typing import NamedTuple

import keypeg
from keypeg.formats.checkpoint_file import Fact
from keypeg.game.errors import InputError
from keypeg.game.position import Position
from keypeg.search.engine import Engine
from keypeg.search.long_run.coordinator import Delivery
from keypeg.search.long_run.pieces import Piece, Report, Solver

_MOST_ENGINES = 2  # a coordinator that was killed never releases its own


class Order(NamedTuple):
    search: str  # unique to one run
    position: Position
    table_mb: int
    threads: int
    least_effort: int  # of the facts to send back
    ticket: int
    piece: Piece
    facts: list[Fact]


class _Cancelled(Exception):
    pass


class _Desk:
    def __init__(self, order: Order) -> None:
        engine = Engine(order.position, threads=order.threads, table_mb=order.table_mb)
        self.solver = Solver(engine)
        self.turn = threading.Lock()  # a lost worker's piece may arrive while another is running


_desks: dict[str, _Desk] = {}  # the least recently used first
_desks_lock = threading.Lock()
# Searches and tickets, with None for all of a search. One may come before its piece does.
_cancelled: deque[tuple[str, int | None]] = deque(maxlen=64)


def work(version: str, packed_order: bytes) -> bytes:
    """Orders and deliveries travel as bytes, or Dask would walk through each of their numbers."""
    if version != keypeg.__version__:
        raise InputError(f"it has keypeg {keypeg.__version__}, not {version}")
    order: Order = pickle.loads(packed_order)
    desk = _desk_for(order)
    solver, core = desk.solver, desk.solver.core

    def poll() -> None:
        if {(order.search, order.ticket), (order.search, None)} & set(_cancelled):
            raise _Cancelled

    with desk.turn:
        core.keep_journal(order.least_effort)
        for fact in order.facts:
            solver.learn(fact)
        nodes, work = core.nodes, core.work
        try:
            report = solver.work_on(order.piece, poll)
        except _Cancelled:
            report = Report([], work=core.work - work)
        facts = [fact for fact in solver.take_facts() if fact.effort >= order.least_effort]
        return pickle.dumps(Delivery(order.ticket, report, facts, core.nodes - nodes))


def cancel(search: str, ticket: int) -> None:
    """Dask cannot stop a task that has started, so the task looks for this itself."""
    _cancelled.append((search, ticket))


def release(search: str) -> None:
    with _desks_lock:
        _cancelled.append((search, None))
        _desks.pop(search, None)


def _desk_for(order: Order) -> _Desk:
    with _desks_lock:
        desk = _desks.pop(order.search) if order.search in _desks else _Desk(order)
        if (order.search, None) not in set(_cancelled):
            _desks[order.search] = desk
        while len(_desks) > _MOST_ENGINES:
            del _desks[next(iter(_desks))]
        return desk
