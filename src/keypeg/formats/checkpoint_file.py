"""The checkpoint file: finished sub-problems in SQLite. See docs/solving/long-runs.md."""

import json
import os
import sqlite3
import struct
import threading
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple
from zlib import crc32

from keypeg.formats.files import PathLike, require_writable
from keypeg.formats.position_json import position_to_json
from keypeg.game.errors import InputError
from keypeg.game.position import Position

VERSION = 2  # a file stays at version 1 until it gets lemmas
MOST_FACTS_OF_AN_EFFORT = 32_768

_APPLICATION_ID = b"kpeg"
_TABLES = (
    "CREATE TABLE searches (id INTEGER PRIMARY KEY, search TEXT NOT NULL, checksum INTEGER)",
    "CREATE TABLE facts (id INTEGER PRIMARY KEY, search INTEGER, question INTEGER, lower INTEGER,"
    " upper INTEGER, guess INTEGER, effort INTEGER, width INTEGER, index_bytes INTEGER,"
    " secrets BLOB, checksum INTEGER)",
    "CREATE INDEX facts_by_effort ON facts (search, effort)",
)
_LEMMA_TABLE = (
    "CREATE TABLE lemmas (id INTEGER PRIMARY KEY, search INTEGER, journal BLOB, checksum INTEGER)"
)
_COLUMNS = "question, lower, upper, guess, effort, width, index_bytes, secrets, checksum"
_NUMBERS = struct.Struct("<7i")
_INDEX_TYPES = {2: "H", 4: "I"}
_NO_GUESS = -1

# Closing any descriptor of a file drops all of the process's locks on it, SQLite's too. So a file
# that this process has open is refused before anything else opens it.
_open_here: set[tuple[int, int]] = set()  # by device and inode
_opening = threading.Lock()


class Fact(NamedTuple):
    """Bounds on a set of secrets. Codes are indices into the sorted pool, and 2**30 is unbounded.

    With a `width` it proves nothing: it says that a search of that width has been made there.
    """

    question: int  # 0 the worst case, 1 the total, 1 + q the total within q guesses
    secrets: list[int]
    lower: int
    upper: int
    guess: int | None  # reaches `upper`
    effort: int  # log2 of the work that it took
    width: int = 0


def describe(position: Position, goal: str, within: int | None, memory: int | None) -> str:
    """The text that names a search in the file."""
    search = position_to_json(position) | {"goal": goal, "within": within, "memory": memory}
    return json.dumps(search, sort_keys=True, separators=(",", ":"))


class CheckpointFile:
    """An open checkpoint, locked against other runs. Only `include` and the `add`s write to it."""

    def __init__(self, path: PathLike) -> None:
        self.path = path
        self._version = 1
        self._ids: dict[str, int] = {}
        self._chains: dict[str, int] = {}  # by search: the checksum of its last lemmas
        self._counts: Counter[tuple[int, int]] = Counter()  # by search and effort
        with _opening:
            _require_checkpoint_or_nothing(path)
            with self._errors():
                # An absolute path, since SQLite gives names like ":memory:" a meaning.
                self._db = sqlite3.connect(Path(path).absolute(), timeout=0, isolation_level=None)
            self._identity = _identity(path)
            _open_here.add(self._identity)
        try:
            with self._errors():
                self._read_searches()
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        with _opening:
            self._db.close()
            _open_here.discard(self._identity)

    def require_one_of(self, searches: Sequence[str]) -> None:
        """Refuse a file that was made for other searches than these."""
        if self._ids and self._ids.keys().isdisjoint(searches):
            asked = json.loads(searches[0])
            held = [json.loads(search) for search in self._ids]
            nearest = next((other for other in held if other["game"] == asked["game"]), held[0])
            raise InputError(
                f"{self.path} is a checkpoint of another search ({_difference(nearest, asked)}): "
                "name another file"
            )

    def include(self, searches: Iterable[str]) -> None:
        """Make room for the searches that the file does not hold yet."""
        missing = [search for search in searches if search not in self._ids]
        if not missing:
            return
        with self._transaction():
            if not self._ids:
                self._db.execute(f"PRAGMA application_id = {int.from_bytes(_APPLICATION_ID)}")
                self._db.execute("PRAGMA user_version = 1")
                for table in _TABLES:
                    self._db.execute(table)
            for search in missing:
                self._ids[search] = max(self._ids.values(), default=0) + 1
                row = self._ids[search], search, crc32(search.encode())
                self._db.execute("INSERT INTO searches VALUES (?, ?, ?)", row)

    def facts(self, search: str) -> Iterator[Fact]:
        """The search's facts, cheapest first. `add` relies on their having been read."""
        number = self._ids.get(search)
        if number is None:
            return
        seed = crc32(search.encode())
        query = f"SELECT {_COLUMNS} FROM facts WHERE search = ? ORDER BY effort, id"
        with self._errors():
            for *numbers, packed, checksum in self._db.execute(query, (number,)):
                try:
                    if _checksum(seed, numbers, packed) != checksum:
                        raise self._damaged()
                    question, lower, upper, guess, effort, width, size = numbers
                    secrets = struct.unpack(f"<{len(packed) // size}{_INDEX_TYPES[size]}", packed)
                except (struct.error, TypeError, KeyError, ZeroDivisionError):
                    raise self._damaged() from None
                self._counts[number, effort] += 1
                guess = None if guess == _NO_GUESS else guess
                yield Fact(question, list(secrets), lower, upper, guess, effort, width)

    def add(self, search: str, facts: Sequence[Fact]) -> None:
        """Store all of these facts or none, and drop the oldest where an effort has too many."""
        number, seed = self._ids[search], crc32(search.encode())
        counts = self._counts + Counter((number, fact.effort) for fact in facts)
        with self._transaction():
            self._db.executemany(
                f"INSERT INTO facts (search, {_COLUMNS}) VALUES ({number}{', ?' * 9})",
                (_row(seed, fact) for fact in facts),
            )
            for effort in {fact.effort for fact in facts}:
                excess = counts[number, effort] - facts_kept(effort)
                if excess > 0:
                    self._db.execute(
                        "DELETE FROM facts WHERE id IN (SELECT id FROM facts"
                        " WHERE search = ? AND effort = ? ORDER BY id LIMIT ?)",
                        (number, effort, excess),
                    )
                    counts[number, effort] -= excess
        self._counts = counts

    def lemmas(self, search: str) -> Iterator[bytes]:
        """The journal of the search's proof, in order. `add_lemmas` relies on its having been read.

        Each checksum goes on from the one before, since lemmas cite one another by their places.
        """
        self._chains[search] = crc32(search.encode())
        if self._version < 2:
            return
        query = "SELECT CAST(journal AS BLOB), checksum FROM lemmas WHERE search = ? ORDER BY id"
        with self._errors():
            for journal, checksum in self._db.execute(query, (self._ids[search],)):
                if journal is None or crc32(journal, self._chains[search]) != checksum:
                    raise self._damaged()
                self._chains[search] = checksum
                yield journal

    def add_lemmas(self, search: str, journal: bytes) -> None:
        checksum = crc32(journal, self._chains[search])
        with self._transaction():
            if self._version < 2:
                self._db.execute("PRAGMA user_version = 2")
                self._db.execute(_LEMMA_TABLE)
            row = self._ids[search], journal, checksum
            self._db.execute("INSERT INTO lemmas (search, journal, checksum) VALUES (?, ?, ?)", row)
        self._version = 2
        self._chains[search] = checksum

    def _read_searches(self) -> None:
        db = self._db
        # The default rollback journal stays: a write-ahead log does not work on network disks.
        db.execute("PRAGMA locking_mode = EXCLUSIVE")
        db.execute("PRAGMA trusted_schema = OFF")
        db.execute("BEGIN EXCLUSIVE")
        db.execute("ROLLBACK")  # the lock stays until the file is closed
        if Path(self.path).stat().st_size == 0:
            return
        (version,) = db.execute("PRAGMA user_version").fetchone()
        if version > VERSION:
            raise InputError(
                f"{self.path}: format version {version} needs a newer keypeg; "
                f"this one reads {VERSION}"
            )
        if version < 1 or db.execute("PRAGMA integrity_check(1)").fetchone() != ("ok",):
            raise self._damaged()
        self._version = version
        for number, text, checksum in db.execute(
            "SELECT id, CAST(search AS BLOB), checksum FROM searches"
        ):
            if crc32(text) != checksum:
                raise self._damaged()
            self._ids[text.decode()] = number
        if not self._ids:
            raise self._damaged()

    @contextmanager
    def _transaction(self) -> Iterator[None]:
        with self._errors():
            try:
                self._db.execute("BEGIN")
                yield
                self._db.execute("COMMIT")
            except BaseException:
                with suppress(sqlite3.Error):  # after a failed write, SQLite has rolled back
                    self._db.rollback()
                raise

    @contextmanager
    def _errors(self) -> Iterator[None]:
        try:
            yield
        except UnicodeDecodeError:  # SQLite's message quotes the damage
            raise self._damaged() from None
        except sqlite3.Error as error:
            code = getattr(error, "sqlite_errorcode", 0) & 255
            if code == sqlite3.SQLITE_BUSY:
                raise _in_use(self.path) from None
            if code in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR):
                raise InputError(
                    f"cannot write {self.path}: {error}; "
                    "make room, and the same command goes on from what the file holds"
                ) from None
            if code in (sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY, sqlite3.SQLITE_PERM):
                raise InputError(f"cannot write {self.path}: {error}") from None
            raise self._damaged() from None

    def _damaged(self) -> InputError:
        return damaged(self.path)


def damaged(path: PathLike) -> InputError:
    return InputError(f"the checkpoint {path} is damaged: restore a copy, or name another file")


def _in_use(path: PathLike) -> InputError:
    return InputError(f"the checkpoint {path} is in use by another run")


def _identity(path: PathLike) -> tuple[int, int]:
    status = Path(path).stat()
    return status.st_dev, status.st_ino


def facts_kept(effort: int) -> int:
    """How many of the newest facts of an effort stay. Old cheap ones have finished parents."""
    return min(1 << max(effort - 3, 10), MOST_FACTS_OF_AN_EFFORT)


def _require_checkpoint_or_nothing(path: PathLike) -> None:
    """Looks before SQLite does, which might tidy up another program's database."""
    if not os.fspath(path):
        raise InputError("the checkpoint needs a file name")
    require_writable(path)
    file = Path(path)
    if not file.exists():
        return
    if not file.is_file():
        raise InputError(f"{path} cannot be a checkpoint: it is not a regular file")
    if _identity(path) in _open_here:
        raise _in_use(path)
    try:
        with file.open("rb") as stream:
            header = stream.read(72)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if header and (header[:16], header[68:]) != (b"SQLite format 3\0", _APPLICATION_ID):
        raise InputError(f"{path} is not a keypeg checkpoint, or is damaged: name another file")


def _row(seed: int, fact: Fact) -> tuple[object, ...]:
    question, secrets, lower, upper, guess, effort, width = fact
    size = 2 if secrets[-1] < 2**16 else 4
    packed = struct.pack(f"<{len(secrets)}{_INDEX_TYPES[size]}", *secrets)
    numbers = question, lower, upper, _NO_GUESS if guess is None else guess, effort, width, size
    return *numbers, packed, _checksum(seed, numbers, packed)


def _checksum(seed: int, numbers: Sequence[int], packed: bytes) -> int:
    """It covers the search too, so that a fact cannot stray into another game."""
    return crc32(packed, crc32(_NUMBERS.pack(*numbers), seed))


def _difference(held: dict[str, Any], asked: dict[str, Any]) -> str:
    for key in "game", "goal", "within", "memory", "guesses":
        if held[key] != asked[key]:
            return f"{key} {held[key] or 'unlimited'}, not {asked[key] or 'unlimited'}"
    key = next(key for key in held | asked if held.get(key) != asked.get(key))
    return f"it differs in its {'spare colour' if key == 'spare' else key}"
