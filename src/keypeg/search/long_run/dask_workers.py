"""The workers of a Dask scheduler, each with one task at a time and a deadline for it.

A task is a call straight to its worker, through the scheduler. One of Dask's own tasks would take
six times as long to arrive, and Dask could move it to where it cannot be stopped.
"""

import asyncio
import logging
import pickle
from collections.abc import Coroutine, Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from importlib import import_module
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any, Protocol

import keypeg
from keypeg.game.errors import InputError, quoted
from keypeg.search.long_run import peers, searcher

SCHEDULER_SECONDS = 10.0  # to answer
PATIENCE_SECONDS = 10.0  # before saying that there are no workers
GRACE_SECONDS = 3.0  # for a task, beyond its budget

_ROLL_CALL_SECONDS = 0.5
_MOST_DEATHS_IN_A_ROW = 10


class Errand(Protocol):
    """It is pickled, and called on a worker."""

    @property
    def search(self) -> str: ...

    @property
    def seconds(self) -> float: ...

    def __call__(self) -> object: ...


@dataclass
class _Running:
    outcome: Future[bytes | None]
    deadline: float
    is_given_up: bool = False


class DaskWorkers:
    """Workers may come and go. One that is late loses its task, and gets none until it answers."""

    def __init__(self, client: Any, threads: int | None) -> None:
        self.threads: dict[str, int] = {}  # of the workers that are not paused
        self._client = client
        self._address = client.scheduler.address
        self._threads_each = threads
        self._searches: set[str] = set()
        self._running: dict[str, _Running] = {}
        self._ended: SimpleQueue[Future[bytes | None]] = SimpleQueue()
        self._slowness = 1.0  # doubles whenever a task that was given up ends after all
        self._deaths = 0
        self._known: set[str] = set()
        self._listening: set[str] = set()  # those that have had a task, and so hear their peers
        self._said: set[str] = set()
        self._roll_call = self._in_background(self._call_roll(0))
        self._take_roll()
        self._had_workers = monotonic()

    def idle(self) -> list[str]:
        return [worker for worker in self.threads if worker not in self._running]

    def start(self, worker: str, errand: Errand) -> None:
        self._searches.add(errand.search)
        seconds = GRACE_SECONDS + errand.seconds
        roster = " ".join(filter(self._is_answering, self._listening))
        self._listening.add(worker)
        outcome = self._in_background(self._call(worker, errand, roster))
        outcome.add_done_callback(self._ended.put)
        self._running[worker] = _Running(outcome, monotonic() + seconds * self._slowness)

    def collect(self, seconds: float) -> Iterator[tuple[str, Any]]:
        with suppress(Empty):
            self._ended.get(timeout=seconds)
            while True:
                self._ended.get_nowait()
        if self._client.status != "running":
            raise self._lost()
        if self._roll_call.done():
            self._take_roll()
        for worker, running in list(self._running.items()):
            was_given_up = running.is_given_up
            report = self._look_at(worker, running)
            if not was_given_up and (running.is_given_up or worker not in self._running):
                yield worker, report
        if any(map(self._is_answering, self.threads)):
            self._had_workers = monotonic()
        elif monotonic() > self._had_workers + PATIENCE_SECONDS:
            self._say(f"waiting for workers at {self._address}")

    def close(self) -> None:
        """Stops the tasks that are still running, and frees the workers' tables."""
        self._roll_call.cancel()
        if self._client.status == "running":
            with suppress(Exception):  # a worker that does not hear drops its table later
                self._in_background(self._release()).result(2)

    def _is_answering(self, worker: str) -> bool:
        return worker not in self._running or not self._running[worker].is_given_up

    def _look_at(self, worker: str, running: _Running) -> Any:
        if worker in self._known and not running.outcome.done():
            if monotonic() > running.deadline and not running.is_given_up:
                running.is_given_up = True
                self._say(f"the worker {worker} is late, so its task goes to another")
            return None
        del self._running[worker]
        packed = self._result(running.outcome) if running.outcome.done() else None
        if packed is not None:
            self._slowness *= 2 if running.is_given_up else 1
            self._deaths = 0
            return pickle.loads(packed)
        running.outcome.cancel()
        self.threads.pop(worker, None)
        self._deaths += 1
        if self._deaths > _MOST_DEATHS_IN_A_ROW + len(self._known):
            raise InputError(f"the workers of {self._address} keep dying: do they lack memory?")
        return None

    def _take_roll(self) -> None:
        try:
            roll = self._roll_call.result()
        except TimeoutError:
            raise InputError(
                f"the scheduler at {self._address} has not answered for {SCHEDULER_SECONDS:g} s"
            ) from None
        except Exception as error:
            raise self._lost() from error
        self._roll_call = self._in_background(self._call_roll(_ROLL_CALL_SECONDS))
        self._known = set(roll)
        self._listening &= self._known
        self.threads = {}
        for worker, (threads, status) in roll.items():
            if status == "running":
                self.threads[worker] = self._threads_each or threads
            elif status == "paused":
                self._say(f"the worker {worker} is paused by its memory limit: lower --table-mb")

    def _result(self, outcome: Future[bytes | None]) -> bytes | None:
        try:
            return outcome.result()
        except Exception as error:
            if self._client.status != "running" or outcome.cancelled():
                raise self._lost() from error
            raise InputError(f"a worker of {self._address} failed: {_one_line(error)}") from error

    def _lost(self) -> InputError:
        return InputError(f"lost the scheduler at {self._address}")

    def _say(self, message: str) -> None:
        if message not in self._said:
            self._said.add(message)
            logging.getLogger("keypeg").warning("keypeg: %s", message)

    # These run on the client's own thread, so that no wait keeps the search from its clock.

    def _in_background(self, call: Coroutine[Any, Any, Any]) -> Future[Any]:
        return asyncio.run_coroutine_threadsafe(call, self._client.loop.asyncio_loop)

    async def _call(self, worker: str, errand: Errand, roster: str) -> Any:
        arguments = keypeg.__version__, pickle.dumps(errand), roster
        try:
            return (await self._client.run(peers.run, *arguments, workers=[worker]))[worker]
        except OSError:  # the worker is gone, or out of reach
            return None

    async def _release(self) -> None:
        for search in self._searches:
            await self._client.run(searcher.release, search, on_error="ignore")

    async def _call_roll(self, delay: float) -> Any:
        await asyncio.sleep(delay)
        return await asyncio.wait_for(self._client.run_on_scheduler(_roll), SCHEDULER_SECONDS)


def _roll(dask_scheduler: Any) -> dict[str, tuple[int, str]]:
    workers = dask_scheduler.workers.items()
    return {address: (worker.nthreads, worker.status.name) for address, worker in workers}


@contextmanager
def connected(address: str, threads: int | None) -> Iterator[DaskWorkers]:
    if not isinstance(address, str) or not address.strip():
        raise InputError(f"a scheduler is an address like tcp://host:8786, not {quoted(address)}")
    try:
        distributed = import_module("distributed")
    except ImportError:
        raise InputError("a scheduler needs Dask: pip install 'keypeg[cluster]'") from None
    try:
        client = distributed.Client(
            address.strip(), timeout=SCHEDULER_SECONDS, set_as_default=False
        )
    except Exception as error:  # Dask raises many kinds, by the form of the address
        raise InputError(
            f"cannot reach a scheduler at {quoted(address)}: {_one_line(error)}"
        ) from None
    try:
        workers = DaskWorkers(client, threads)
        try:
            yield workers
        finally:
            workers.close()
    finally:
        _close_quietly(client)


def _close_quietly(client: Any) -> None:
    """A client that is still looking for its lost scheduler logs a traceback as it closes."""
    log, nothing = logging.getLogger("distributed.client"), logging.Filter("nothing")
    log.addFilter(nothing)
    try:
        with suppress(OSError):  # which covers a time-out
            client.close(timeout=2)
    finally:
        log.removeFilter(nothing)


def _one_line(error: Exception) -> str:
    return str(error).strip().partition("\n")[0] or type(error).__name__
