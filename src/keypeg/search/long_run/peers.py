"""A worker's side of Dask: it runs an errand, and sends what it has found to the other workers.

Each fact goes to every worker, which is far more than the command could pass on. Facts only spare
work, so nobody waits for one, and one that is lost does no harm.
"""

import asyncio
import logging
import pickle
from collections import defaultdict
from typing import Any

import keypeg
from keypeg.game.errors import InputError
from keypeg.search.long_run import task

_MOST_UNANSWERED = 4  # by one peer; it may be frozen, and then misses the rest
MOST_UNCONFIRMED_BYTES = 64 << 10
_PEER_SECONDS = 30.0

_unanswered: defaultdict[str, set[asyncio.Task[None]]] = defaultdict(set)


async def run(version: str, errand: bytes, peers: str, dask_worker: Any) -> bytes:
    """All travel as bytes or text, or Dask would walk through each of their items."""
    if version != keypeg.__version__:
        raise InputError(f"it has keypeg {keypeg.__version__}, not {version}")
    dask_worker.handlers["keypeg_hear"] = task.hear
    order = pickle.loads(errand)
    result = await asyncio.to_thread(order)
    if isinstance(result, task.Report) and result.journal:
        for peer in peers.split():
            if len(_unanswered[peer]) < _MOST_UNANSWERED:
                telling = _tell(dask_worker, peer, order.search, result.journal)
                message = asyncio.create_task(telling)
                _unanswered[peer].add(message)
                message.add_done_callback(_unanswered[peer].discard)
    return pickle.dumps(result)


async def _tell(dask_worker: Any, peer: str, search: str, facts: bytes) -> None:
    """A reply doubles the cost of a small message, but keeps large ones from piling up."""
    hear = dask_worker.rpc(peer).keypeg_hear
    message = hear(search=search, facts=facts, reply=len(facts) > MOST_UNCONFIRMED_BYTES)
    try:
        await asyncio.wait_for(message, _PEER_SECONDS)
    except (OSError, RuntimeError):  # the second: this worker is closing
        logging.getLogger("keypeg").warning("keypeg: cannot reach the worker %s", peer)
