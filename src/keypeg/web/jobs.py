"""Work in a process of its own, so that it can be stopped at any moment.

A thread would not do: neither NumPy nor the integer solver can be interrupted.
"""

import asyncio
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from multiprocessing import forkserver
from multiprocessing.connection import Connection
from typing import TypeVar

from keypeg.game.errors import InputError, SolverError

T = TypeVar("T")

# Each job is forked from a process that has loaded the library, and so starts in milliseconds.
_CONTEXT = multiprocessing.get_context("forkserver")


class JobFailed(Exception):
    """Through no fault of the input."""


def warm_up() -> None:
    """Start the process that jobs are forked from."""
    loaded = [name for name in sys.modules if name.startswith("keypeg.")]
    _CONTEXT.set_forkserver_preload([*loaded, "numpy.random"])
    # It runs as `python -c`, which would import a stray numpy.py from the working directory.
    os.environ["PYTHONSAFEPATH"] = "1"
    forkserver.ensure_running()


async def run(work: Callable[[], Iterator[T]], take: Callable[[T], object], seconds: float) -> None:
    """Hand each result of `work` to `take`. Cancelling this kills the process.

    `work` must be picklable, and has `seconds` for each result.
    """
    receiver, sender = _CONTEXT.Pipe(duplex=False)
    with receiver:
        process = _CONTEXT.Process(target=_work, args=(work, sender), daemon=True)
        with sender:
            process.start()
        try:
            while (result := await _next(receiver, seconds)) is not None:
                if isinstance(result, Exception):
                    raise result
                take(result)  # type: ignore[arg-type]
        finally:
            process.kill()
            process.join()
            process.close()


async def _next(receiver: Connection, seconds: float) -> object:
    loop = asyncio.get_running_loop()
    readable = asyncio.Event()
    loop.add_reader(receiver, readable.set)
    try:
        await asyncio.wait_for(readable.wait(), seconds)
        return receiver.recv()
    except TimeoutError:
        raise JobFailed(f"the work was stopped at the limit of {seconds:g} seconds") from None
    except (EOFError, OSError):
        raise JobFailed("the work failed; the terminal of keypeg web may say why") from None
    finally:
        loop.remove_reader(receiver)


def _work(work: Callable[[], Iterator[object]], sender: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the server's to handle
    threading.Thread(target=_end_with_server, daemon=True).start()
    try:
        for result in work():
            sender.send(result)
    except InputError as error:
        sender.send(InputError(str(error)))
    except SolverError as error:
        sender.send(JobFailed(str(error)))
    except MemoryError:
        sender.send(JobFailed("out of memory"))
    else:
        sender.send(None)


def _end_with_server() -> None:
    """A server that is killed cannot stop its jobs."""
    server = multiprocessing.parent_process()
    assert server is not None
    server.join()
    os._exit(1)
