"""The server: the page's own files, and the private API that the page calls."""

import asyncio
import json
import logging
import os
from collections.abc import Callable
from importlib.resources import files
from pathlib import PurePath
from typing import NamedTuple

from tornado.httpserver import HTTPServer
from tornado.netutil import bind_sockets
from tornado.web import Application

from keypeg.game.errors import InputError
from keypeg.game.rules import Game
from keypeg.web import limits
from keypeg.web.choosing import offers
from keypeg.web.guard import LOOPBACK, GuardedHandler, own_hosts
from keypeg.web.jobs import JobFailed, warm_up
from keypeg.web.message import Message
from keypeg.web.tables import Outdated, Tables, UnknownTable
from keypeg.web.view import Json

_MEDIA_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}
_STATUSES = {InputError: 400, UnknownTable: 404, Outdated: 409, JobFailed: 503}


class _File(NamedTuple):
    media_type: str
    data: bytes


def serve(game: str, port: int, announce: Callable[[str], object]) -> None:
    """Serve until interrupted. `announce` gets the address once it is listening."""
    limits.require_drawable(Game.parse(game))
    logging.getLogger("tornado.access").setLevel(logging.CRITICAL)
    asyncio.run(_serve(game, port, announce))


async def _serve(game: str, port: int, announce: Callable[[str], object]) -> None:
    try:
        sockets = bind_sockets(port, LOOPBACK)
    except OSError as error:
        reason = os.strerror(error.errno or 0)
        raise InputError(f"cannot listen on port {port}: {reason}; try another --port") from None
    port = sockets[0].getsockname()[1]
    application = Application(
        [(r"/api/(offers|open|show|change|report)", _Api), (r".*", _Files)],
        hosts=own_hosts(port),
        files=_read_files(),
        offers=offers(game),
        tables=Tables(),
    )
    server = HTTPServer(
        application,
        max_header_size=limits.MAX_HEADER_BYTES,
        max_body_size=limits.MAX_REQUEST_BYTES,
        idle_connection_timeout=limits.REQUEST_SECONDS,
        body_timeout=limits.REQUEST_SECONDS,
    )
    warm_up()
    server.add_sockets(sockets)
    announce(f"http://{LOOPBACK}:{port}/")
    try:
        await asyncio.Event().wait()
    finally:
        server.stop()
        await server.close_all_connections()


def _read_files() -> dict[str, _File]:
    """Read once, at the start: a request only ever picks one of these."""
    sources = [*files("keypeg.web").joinpath("static").iterdir()]
    sources.append(files("keypeg.render").joinpath("pegs.css"))
    found = {}
    for source in sources:
        if media_type := _MEDIA_TYPES.get(PurePath(source.name).suffix):
            found[f"/{source.name}"] = _File(media_type, source.read_bytes())
    return found | {"/": found["/index.html"]}


class _Files(GuardedHandler):
    def get(self) -> None:
        file = self.settings["files"].get(self.request.path)
        if file is None:
            raise self.refusal(404, "keypeg web has no such page")
        self.set_header("Content-Type", f"{file.media_type}; charset=utf-8")
        self.write(file.data)


class _Api(GuardedHandler):
    """Replies are lines of JSON: one, or for a report one a piece. The last may be an `error`."""

    def initialize(self) -> None:
        self._task: asyncio.Task[None] | None = None
        self._has_sent = False

    async def post(self, call: str) -> None:
        self.set_header("Content-Type", "application/x-ndjson")
        self._task = asyncio.create_task(self._reply(call))
        try:
            await self._task
        except asyncio.CancelledError:
            self._fail(Outdated("the rows have changed"))
        except tuple(_STATUSES) as error:
            self._fail(error)

    def on_connection_close(self) -> None:
        super().on_connection_close()
        if self._task:
            self._task.cancel()

    async def _reply(self, call: str) -> None:
        message = Message(bytes(self.body))
        tables: Tables = self.settings["tables"]
        if call == "offers":
            self._send(self.settings["offers"])
        elif call == "report":
            await tables.report(message, self._send)
        else:
            calls = {"open": tables.open, "show": tables.show, "change": tables.change}
            self._send(await calls[call](message))

    def _fail(self, error: Exception) -> None:
        status = next(status for kind, status in _STATUSES.items() if isinstance(error, kind))
        if not self._has_sent:
            self.set_status(status)
        self._send({"error": str(error), "status": status})

    def _send(self, piece: Json) -> None:
        self._has_sent = True
        self.write(json.dumps(piece) + "\n")
        self.flush()
