"""A worker's side of Dask: it runs errands, and at each beat tells its peers what it has found.

Each fact goes to every worker, which is far more than the command could pass on. The sooner it
arrives, the fewer workers find it again, but a message to each at each beat would take all their
time. So the workers stand in rows. Each tells its own row, and one worker of every other row, who
tells the rest. Facts only spare work, so nobody waits for one, and one that is lost does no harm.
"""

import asyncio
import logging
import math
import pickle
from collections import defaultdict
from collections.abc import Sequence
from itertools import count
from typing import Any, NamedTuple

import keypeg
from keypeg.game.errors import InputError
from keypeg.search.long_run.searcher import Searcher, searchers

BEAT_SECONDS = 0.1
BEATS_PER_REPLY = 8  # a reply doubles the cost of a message, but keeps messages from piling up

_MOST_UNANSWERED = 4  # by one peer; it may be frozen, and then misses the rest
_PEER_SECONDS = 30.0


class Letter(NamedTuple):
    peer: str
    facts: bytes
    is_to_relay: bool


def letters(searcher: Searcher, worker: str, roster: Sequence[str]) -> list[Letter]:
    """What a worker sends at one beat. It is on the roster."""
    width = math.ceil(math.sqrt(len(roster)))
    rows = [roster[start : start + width] for start in range(0, len(roster), width)]
    row_number, place = divmod(roster.index(worker), width)
    own_row = rows.pop(row_number)
    news = searcher.take_news()
    for_own_row = news + searcher.relayed.take()
    found = [Letter(row[place % len(row)], news, is_to_relay=True) for row in rows]
    found += [Letter(peer, for_own_row, is_to_relay=False) for peer in own_row if peer != worker]
    return [letter for letter in found if letter.facts]


async def run(version: str, errand: bytes, roster: str, dask_worker: Any) -> bytes:
    """All travel as bytes or text, or Dask would walk through each of their items."""
    if version != keypeg.__version__:
        raise InputError(f"it has keypeg {keypeg.__version__}, not {version}")
    if "keypeg" not in dask_worker.extensions:
        dask_worker.extensions["keypeg"] = _Post(dask_worker)
    dask_worker.extensions["keypeg"].roster = sorted({*roster.split(), dask_worker.address})
    return pickle.dumps(await asyncio.to_thread(pickle.loads(errand)))


class _Post:
    """Dask closes it with its worker."""

    def __init__(self, dask_worker: Any) -> None:
        self.roster: list[str] = []
        self._dask_worker = dask_worker
        self._unanswered: defaultdict[str, set[asyncio.Task[None]]] = defaultdict(set)
        self._beating = asyncio.create_task(self._beat())
        dask_worker.handlers["keypeg_hear"] = _hear

    def close(self) -> None:
        self._beating.cancel()

    async def _beat(self) -> None:
        for beat in count():
            await asyncio.sleep(BEAT_SECONDS)
            self._send_all(reply=beat % BEATS_PER_REPLY == 0)

    def _send_all(self, *, reply: bool) -> None:
        for search, searcher in searchers.copy().items():
            for letter in letters(searcher, self._dask_worker.address, self.roster):
                unanswered = self._unanswered[letter.peer]
                if len(unanswered) < _MOST_UNANSWERED:
                    sending = asyncio.create_task(self._send(search, letter, reply=reply))
                    unanswered.add(sending)
                    sending.add_done_callback(unanswered.discard)

    async def _send(self, search: str, letter: Letter, *, reply: bool) -> None:
        peer, facts, is_to_relay = letter
        hear = self._dask_worker.rpc(peer).keypeg_hear
        message = hear(search=search, facts=facts, is_to_relay=is_to_relay, reply=reply)
        try:
            await asyncio.wait_for(message, _PEER_SECONDS)
        except (OSError, RuntimeError):  # the second: this worker is closing
            logging.getLogger("keypeg").warning("keypeg: cannot reach the worker %s", peer)


def _hear(search: str, facts: bytes, is_to_relay: bool) -> None:
    if searcher := searchers.get(search):
        searcher.hear(facts, is_to_relay=is_to_relay)
