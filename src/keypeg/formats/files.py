"""Reading and writing files: size limits, gzip, text encodings and atomic replacement."""

import json
import os
import re
import stat
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

from keypeg.game.errors import InputError, quoted

PathLike = str | os.PathLike[str]

MAX_FILE_BYTES = 512 * 2**20
MAX_GROWTH = 64
# keypeg's own files repeat more: symmetries, a fixed opening, and long codes that differ little.
MAX_OWN_GROWTH = 256
MORE_GROWTH_FOR_A_PEG = 4

_ANY_GROWTH_BYTES = 2 * 2**20
_BLANK_GROWTH = 400  # what indentation alone may reach
_CHUNK_BYTES = 2**16
_OWN_START = re.compile(rb'\{"format":"keypeg-\w+","version":\d+,"game":"\w+:(\d{1,7})x')


def require_path(path: object) -> None:
    if not isinstance(path, str | os.PathLike) or "\0" in str(os.fspath(path)):
        raise InputError(f"{quoted(path)} is not the path of a file")


class _Unreadable(InputError):
    """Its message names the file already."""


@contextmanager
def naming(path: PathLike) -> Iterator[None]:
    """Put the file's name before the message of any InputError."""
    try:
        yield
    except InputError as error:
        if not isinstance(error, _Unreadable):
            error.args = (f"{path}: {error}",)
        raise


def read_bytes(path: PathLike, limit: int) -> bytes:
    """The contents of a file, unpacked if it is gzipped. `limit` bounds the unpacked size."""
    with closing(read_chunks(path)) as chunks:
        return b"".join(within_limit(chunks, path, limit))


def read_chunks(path: PathLike) -> Generator[bytes, None, None]:
    """The contents of a file a piece at a time, unpacked if it is gzipped."""
    require_path(path)
    try:
        with Path(path).open("rb") as file:
            if file.peek(2)[:2] == b"\x1f\x8b":
                yield from _unpacked(file, path)
            else:
                yield from iter(partial(file.read, _CHUNK_BYTES), b"")
    except OSError as error:
        raise _Unreadable(f"cannot read {path}: {error.strerror}") from None


def within_limit(chunks: Iterable[bytes], path: PathLike, limit: int) -> Iterator[bytes]:
    """The chunks of the file at `path`, refused as soon as it shows that they pass `limit`."""
    size = 0
    for chunk in chunks:
        is_first = size == 0
        size += len(chunk)
        if size > limit or (is_first and Path(path).stat().st_size > limit):
            raise _Unreadable(f"{path} is past the limit of {limit // 2**20} MB")
        yield chunk


class _CountedFile:
    """Knows how much has been read, which a pipe cannot tell."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self.count = 0

    def read(self, size: int = -1) -> bytes:
        data = self._file.read(size)
        self.count += len(data)
        return data

    def seek(self, offset: int) -> int:
        return self._file.seek(offset)


def _unpacked(file: BinaryIO, path: PathLike) -> Iterator[bytes]:
    """Real files shrink by far less than junk does, unless they are mostly indentation."""
    import gzip
    import zlib

    packed = _CountedFile(file)
    weight = 0
    try:
        with gzip.GzipFile(fileobj=packed, mode="rb") as source:
            chunk = source.read(_CHUNK_BYTES)
            growth = _growth_allowed(chunk)
            while chunk:
                solid = len(chunk.translate(None, b" \t\0"))
                weight += solid + (len(chunk) - solid) * growth // _BLANK_GROWTH
                if weight > _ANY_GROWTH_BYTES + growth * packed.count:
                    raise _Unreadable(
                        f"{path} unpacks to past the limit of {growth} times its size; "
                        "if you trust it, unpack it first"
                    )
                yield chunk
                chunk = source.read(_CHUNK_BYTES)
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise _Unreadable(f"{path} is a truncated or damaged gzip file") from None


def _growth_allowed(start: bytes) -> int:
    own = _OWN_START.match(start)
    return MAX_OWN_GROWTH + MORE_GROWTH_FOR_A_PEG * int(own[1]) if own else MAX_GROWTH


def write_json(path: PathLike, document: dict[str, Any]) -> None:
    write_text(path, json.dumps(document, separators=(",", ":")) + "\n")


def write_text(path: PathLike, text: str) -> None:
    """Write UTF-8 text atomically, gzipped where the name ends in `.gz`."""
    require_path(path)
    data = text.encode()
    if os.fspath(path).lower().endswith(".gz"):
        import gzip

        data = gzip.compress(data, compresslevel=6, mtime=0)
    with atomic_file(path) as file:
        file.write(data)


@contextmanager
def atomic_file(path: PathLike) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only once it is written whole."""
    with _write_errors(path):
        if _is_stream(path):
            with Path(path).open("wb") as file:
                yield file
            return
        target = Path(os.path.realpath(path))
        draft = _draft_beside(target)
        try:
            with draft.open("xb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


def require_writable(path: PathLike) -> None:
    """Refuse now, before a long computation, a path that could not be written afterwards."""
    with _write_errors(path):
        target = Path(os.path.realpath(path))
        if target.is_dir() or os.fspath(path).endswith(os.sep):
            raise InputError(f"cannot write {path}: it is a directory")
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError(f"cannot write {path}: Permission denied")
        if not _is_stream(path):
            draft = _draft_beside(target)
            draft.touch(exist_ok=False)
            draft.unlink()


def _is_stream(path: PathLike) -> bool:
    """A device or a pipe is written in place: renaming over it would destroy it."""
    target = Path(path)
    return target.exists() and not target.is_file() and not target.is_dir()


def _draft_beside(target: Path) -> Path:
    return target.with_name(f".keypeg-{os.urandom(6).hex()}.tmp")


@contextmanager
def _write_errors(path: PathLike) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
