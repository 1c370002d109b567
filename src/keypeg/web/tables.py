"""The tables that the server holds, and the jobs that work on them.

A job gets a copy of the table, which replaces it only if the job succeeds.
"""

import asyncio
import secrets
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial

from keypeg.web import jobs
from keypeg.web.actions import act
from keypeg.web.choosing import open_table
from keypeg.web.limits import JOB_SECONDS, JOBS_AT_ONCE, MAX_TABLES
from keypeg.web.message import Message
from keypeg.web.reports import report
from keypeg.web.table import Table
from keypeg.web.view import Json, view


class UnknownTable(Exception):
    pass


class Outdated(Exception):
    """The request was made for rows that have changed since."""


@dataclass
class _Held:
    table: Table
    changing: asyncio.Lock = field(default_factory=asyncio.Lock)
    reports: set[asyncio.Task[None]] = field(default_factory=set)


class Tables:
    def __init__(self) -> None:
        self._held: dict[str, _Held] = {}  # the least recently used first
        # Apart, so that a move never waits for the advice that it is about to cancel.
        self._changes = asyncio.Semaphore(JOBS_AT_ONCE)
        self._reports = asyncio.Semaphore(JOBS_AT_ONCE)

    async def open(self, message: Message) -> Json:
        earlier = message.optional("wordsOf", str)
        kept = {} if earlier is None else self._find(earlier).table.lists
        table, notes = await self._changed(partial(open_table, message, kept))
        name = secrets.token_urlsafe(12)
        self._held[name] = _Held(table)
        if len(self._held) > MAX_TABLES:
            del self._held[next(iter(self._held))]
        return view(table) | {"table": name, "notes": notes}

    async def show(self, message: Message) -> Json:
        name = message.required("table", str)
        return view(self._find(name).table) | {"table": name, "notes": []}

    async def change(self, message: Message) -> Json:
        name = message.required("table", str)
        held = self._find(name)
        async with held.changing:
            _require_current(held.table, message)
            held.table, notes = await self._changed(partial(act, held.table, message))
            for task in held.reports:
                task.cancel()
        return view(held.table) | {"table": name, "notes": notes}

    async def report(self, message: Message, send: Callable[[Json], object]) -> None:
        """Send the pieces as they come. A change of the table cancels the calling task."""
        held = self._find(message.required("table", str))
        _require_current(held.table, message)

        def take(piece: Json | Table) -> None:
            if not isinstance(piece, Table):
                send(piece)
            elif piece.revision == held.table.revision:
                held.table = piece

        task = asyncio.current_task()
        assert task is not None
        held.reports.add(task)
        try:
            async with self._reports:
                await jobs.run(partial(report, held.table, message), take, JOB_SECONDS)
        finally:
            held.reports.remove(task)

    def _find(self, name: str) -> _Held:
        if name not in self._held:
            raise UnknownTable("keypeg web no longer has that game")
        self._held[name] = self._held.pop(name)
        return self._held[name]

    async def _changed(
        self, work: Callable[[], Iterator[tuple[Table, list[str]]]]
    ) -> tuple[Table, list[str]]:
        results: list[tuple[Table, list[str]]] = []
        async with self._changes:
            await jobs.run(work, results.append, JOB_SECONDS)
        return results[0]


def _require_current(table: Table, message: Message) -> None:
    if message.required("revision", int) != table.revision:
        raise Outdated("the game was changed in another window, and is now shown as it stands")
