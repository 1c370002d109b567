"""Reading and writing files: size limits, gzip, text encodings and atomic replacement."""

import json
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from keypeg.game.errors import InputError, quoted

PathLike = str | os.PathLike[str]

MAX_FILE_BYTES = 512 * 2**20


def require_path(path: object) -> None:
    if not isinstance(path, str | os.PathLike) or "\0" in str(os.fspath(path)):
        raise InputError(f"{quoted(path)} is not the path of a file")


def read_bytes(path: PathLike, limit: int = MAX_FILE_BYTES) -> bytes:
    """The contents of a file, unpacked if it is gzipped. `limit` bounds the unpacked size."""
    import gzip
    import zlib

    require_path(path)
    try:
        with Path(path).open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > limit
            source = gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file
            data = b"" if too_large else source.read(limit + 1)
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise InputError(f"{path} is a truncated or damaged gzip file") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if too_large or len(data) > limit:
        raise InputError(f"{path} is past the limit of {limit // 2**20} MB")
    return data


def read_json(path: PathLike) -> dict[str, Any]:
    """The JSON object in a file, in UTF-8, UTF-16 or UTF-32."""
    data = read_bytes(path)
    try:
        document = json.loads(data, object_pairs_hook=without_repeated_keys)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{path} is not JSON, or is truncated: {error.msg.removesuffix(' at').lower()} "
            f"at line {error.lineno}, column {error.colno}"
        ) from None
    except RecursionError:
        raise InputError(f"{path} is nested too deeply") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except ValueError:
        raise InputError(f"{path} is not JSON text") from None
    if not isinstance(document, dict):
        raise InputError(f"{path} is not a keypeg file: it holds no JSON object")
    return document


def without_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A JSON object. Readers differ on which of two equal keys wins, so none may repeat."""
    merged = dict(pairs)
    if len(merged) < len(pairs):
        seen = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(f"the key {quoted(key)} occurs twice in one object")
            seen.add(key)
    return merged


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
