"""Hands pieces to the workers of a Dask scheduler, one piece to a worker at a time."""

import asyncio
import logging
import os
import pickle
from collections import deque
from collections.abc import Coroutine, Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from importlib import import_module
from itertools import islice
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any

import keypeg
from keypeg.formats.checkpoint_file import Fact
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.search.long_run import cluster_worker
from keypeg.search.long_run.coordinator import Delivery
from keypeg.search.long_run.pieces import LEAST_EFFORT, Piece, Poll

PIECE_WORK = 1 << 26  # about a second of one thread
CONNECT_SECONDS = 10.0
PATIENCE_SECONDS = 10.0  # before saying that there are no workers

_WAIT_SECONDS = 0.1
_ROLL_CALL_SECONDS = 0.5
_WORKERS_AT_SHORT_PIECES = 64  # with more, pieces grow so that the coordinator keeps up
_MOST_FACTS_PASSED_ON = 4096


@dataclass
class _Worker:
    threads: int
    ticket: int | None = None
    facts_seen: int = 0


class Cluster:
    """The coordinator's hands. Workers may come and go; Dask reruns a lost one's piece."""

    remote = True

    def __init__(self, client: Any, position: Position, table_mb: int, threads: int | None) -> None:
        self._client, self._position = client, position
        self._address = client.scheduler.address
        self._table_mb, self._threads = table_mb, threads
        self._search = os.urandom(8).hex()
        self._workers: dict[str, _Worker] = {}
        self._started: dict[int, str] = {}  # each ticket's worker
        self._ended: SimpleQueue[Future[bytes]] = SimpleQueue()
        self._news: deque[tuple[str, Fact]] = deque(maxlen=_MOST_FACTS_PASSED_ON)
        self._news_count = 0
        self._update_workers(client.nthreads())
        self._roll_call = self._in_background(self._count_workers())
        self._complain_at: float | None = monotonic() + PATIENCE_SECONDS

    @property
    def free(self) -> int:
        return sum(worker.ticket is None for worker in self._workers.values())

    @property
    def piece_work(self) -> int:
        threads = min((worker.threads for worker in self._workers.values()), default=1)
        return PIECE_WORK * threads * max(1, len(self._workers) // _WORKERS_AT_SHORT_PIECES)

    def start(self, ticket: int, piece: Piece, hints: list[Fact]) -> None:
        address, worker = next(item for item in self._workers.items() if item[1].ticket is None)
        unseen = islice(reversed(self._news), self._news_count - worker.facts_seen)
        facts = hints + [fact for finder, fact in unseen if finder != address]
        worker.ticket, worker.facts_seen = ticket, self._news_count
        self._started[ticket] = address
        # Twice the threads send facts of twice the effort, so that the traffic stays level.
        least_effort = LEAST_EFFORT + (len(self._workers) * worker.threads).bit_length() - 1
        order = cluster_worker.Order(
            self._search,
            self._position,
            self._table_mb,
            worker.threads,
            least_effort,
            ticket,
            piece,
            facts,
        )
        self._in_background(self._run(address, order)).add_done_callback(self._ended.put)

    def cancel(self, ticket: int) -> None:
        self._in_background(self._tell([self._started[ticket]], cluster_worker.cancel, ticket))

    def collect(self, poll: Poll) -> Iterator[Delivery]:
        self._keep_roll()
        with suppress(Empty):
            yield self._delivery(self._ended.get(timeout=_WAIT_SECONDS))
            while True:
                yield self._delivery(self._ended.get_nowait())

    def close(self) -> None:
        """Stop the pieces that are still running, and free the workers' tables."""
        self._roll_call.cancel()
        if self._client.status == "running":
            with suppress(Exception):  # a worker that does not hear drops the table later
                self._in_background(self._tell(None, cluster_worker.release)).result(2)

    def _delivery(self, ended: Future[bytes]) -> Delivery:
        delivery: Delivery = pickle.loads(self._outcome(ended))
        address = self._started.pop(delivery.ticket)
        if (worker := self._workers.get(address)) and worker.ticket == delivery.ticket:
            worker.ticket = None
        self._news.extend((address, fact) for fact in delivery.facts)
        self._news_count += len(delivery.facts)
        return delivery

    def _keep_roll(self) -> None:
        if self._client.status != "running":
            raise self._lost()
        if self._roll_call.done():
            self._update_workers(self._outcome(self._roll_call))
            self._roll_call = self._in_background(self._count_workers())
        if not self._workers and self._complain_at and monotonic() > self._complain_at:
            self._complain_at = None
            logging.getLogger("keypeg").warning("keypeg: waiting for workers at %s", self._address)

    def _update_workers(self, threads: dict[str, int]) -> None:
        self._workers = {
            address: self._workers.get(address) or _Worker(self._threads or count)
            for address, count in threads.items()
        }

    def _outcome(self, ended: Future[Any]) -> Any:
        try:
            return ended.result()
        except Exception as error:
            if self._client.status != "running" or ended is self._roll_call or ended.cancelled():
                raise self._lost() from error
            raise InputError(f"a worker of {self._address} failed: {_one_line(error)}") from error

    def _lost(self) -> InputError:
        return InputError(f"lost the scheduler at {self._address}")

    # These run on the client's own thread, so that no wait keeps the search from its clock.

    def _in_background(self, call: Coroutine[Any, Any, Any]) -> Future[Any]:
        return asyncio.run_coroutine_threadsafe(call, self._client.loop.asyncio_loop)

    async def _run(self, address: str, order: cluster_worker.Order) -> Any:
        return await self._client.submit(
            cluster_worker.work,
            keypeg.__version__,
            pickle.dumps(order),
            key=f"keypeg-{self._search}-{order.ticket}",
            workers=[address],
            allow_other_workers=True,
        )

    async def _tell(self, addresses: list[str] | None, function: Any, *arguments: object) -> None:
        await self._client.run(
            function, self._search, *arguments, workers=addresses, on_error="ignore"
        )

    async def _count_workers(self) -> Any:
        await asyncio.sleep(_ROLL_CALL_SECONDS)
        return await self._client.nthreads()


@contextmanager
def connected(
    address: str, position: Position, table_mb: int, threads: int | None
) -> Iterator[Cluster]:
    if not isinstance(address, str) or not address.strip():
        raise InputError(f"a scheduler is an address like tcp://host:8786, not {quoted(address)}")
    try:
        distributed = import_module("distributed")
    except ImportError:
        raise InputError("a scheduler needs Dask: pip install 'keypeg[cluster]'") from None
    try:
        client = distributed.Client(address.strip(), timeout=CONNECT_SECONDS, set_as_default=False)
    except Exception as error:  # Dask raises many kinds, by the form of the address
        raise InputError(
            f"cannot reach a scheduler at {quoted(address)}: {_one_line(error)}"
        ) from None
    try:
        cluster = Cluster(client, position, table_mb, threads)
        try:
            yield cluster
        finally:
            cluster.close()
    finally:
        _close_quietly(client)


def _close_quietly(client: Any) -> None:
    """A client that is still looking for its lost scheduler logs a traceback as it closes."""
    log, nothing = logging.getLogger("distributed.client"), logging.Filter("nothing")
    log.addFilter(nothing)
    try:
        with suppress(OSError):  # which covers a time-out
            client.close(timeout=CONNECT_SECONDS)
    finally:
        log.removeFilter(nothing)


def _one_line(error: Exception) -> str:
    return str(error).strip().partition("\n")[0] or type(error).__name__
