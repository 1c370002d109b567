"""The proof file. docs/solving/files.md describes it."""

import gzip
import json
import os
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import Any, NamedTuple

from keypeg.formats.files import MAX_FILE_BYTES, PathLike, atomic_file, without_repeated_keys
from keypeg.formats.position_json import (
    is_integer_list,
    position_from_json,
    position_to_json,
    require_version,
)
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position

FORMAT = "keypeg-proof"
VERSION = 1

_READ_WHOLE = 4 * 2**20  # bytes on disk; a larger proof is read a lemma at a time
_FIRST_LINE_END, _LAST_LINE = b',"lemmas":[', b"]}"


class Lemma(NamedTuple):
    """The secrets that fit the rows `after` need at least `needs` more guesses.

    A row is a guess and an answer. A case is a row, then perhaps an earlier lemma's number, then
    perhaps a renaming.
    """

    after: Sequence[Sequence[int]]
    needs: int
    symmetries: Sequence[Sequence[int]] = ()
    cases: Sequence[Sequence[Any]] = ()


class Proof(NamedTuple):
    """No strategy wins `position` in fewer than `lower` guesses. The last lemma shows it."""

    position: Position
    lower: int
    lemmas: Iterable[Lemma]


def save_proof(proof: Proof, path: PathLike) -> None:
    """Write a proof atomically, a lemma a line as they come; gzipped if the name ends in `.gz`."""
    header = {"format": FORMAT, "version": VERSION, **position_to_json(proof.position)}
    packed = os.fspath(path).lower().endswith(".gz")
    with (
        atomic_file(path) as raw,
        gzip.GzipFile("", "wb", 6, raw, mtime=0) if packed else nullcontext(raw) as file,
    ):
        file.write(_compact(header | {"lower": proof.lower})[:-1] + _FIRST_LINE_END)
        for number, lemma in enumerate(proof.lemmas):
            keys = {key: value for key, value in lemma._asdict().items() if value or key == "after"}
            file.write((b",\n" if number else b"\n") + _compact(keys))
        file.write(b"\n" + _LAST_LINE + b"\n")


def large_proof(path: PathLike) -> Proof | None:
    """A large file that starts as `save_proof` starts one, to be read as its lemmas are checked."""
    if not _is_large(path):
        return None
    lines = _lines(path)
    first = next(lines, b"")
    if not first.endswith(_FIRST_LINE_END):
        return None
    header = _parse_line(first + _LAST_LINE, 1)
    return proof_from_json(header)._replace(lemmas=_lemmas(_documents(lines)))


def _is_large(path: PathLike) -> bool:
    try:
        return Path(path).stat().st_size > _READ_WHOLE  # a pipe, which can be read only once, is 0
    except OSError:
        return False


def _lines(path: PathLike) -> Iterator[bytes]:
    try:
        with Path(path).open("rb") as raw:
            file = gzip.GzipFile(fileobj=raw) if raw.peek(2)[:2] == b"\x1f\x8b" else raw
            while line := file.readline(MAX_FILE_BYTES):
                yield line.strip()
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise InputError("it is a truncated or damaged gzip file") from None
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}") from None


def _documents(lines: Iterator[bytes]) -> Iterator[object]:
    for number, line in enumerate(lines, 2):
        if line == _LAST_LINE:
            if any(lines):
                raise InputError(f"the proof ends at line {number}, but the file goes on")
            return
        if line:
            yield _parse_line(line.removesuffix(b","), number)
    raise InputError("it is truncated")


def _parse_line(line: bytes, number: int) -> Any:
    try:
        return json.loads(line, object_pairs_hook=without_repeated_keys)
    except (ValueError, RecursionError):
        raise InputError(
            f"line {number} is truncated or damaged; a large proof has one lemma on each line"
        ) from None


def proof_from_json(document: dict[str, Any]) -> Proof:
    """Read a proof's form. Whether its numbers mean anything is for the checker to say."""
    require_version(document, FORMAT, VERSION)
    lower, lemmas = document.get("lower"), document.get("lemmas")
    if type(lower) is not int:
        raise InputError(f'"lower" must be a whole number, not {quoted(lower)}')
    if not isinstance(lemmas, list):
        raise InputError('"lemmas" must be a list')
    return Proof(position_from_json(document), lower, _lemmas(lemmas))


def _lemmas(documents: Iterable[object]) -> Iterator[Lemma]:
    for number, document in enumerate(documents):
        if not isinstance(document, dict) or type(document.get("needs")) is not int:
            raise InputError(f'lemma {number} must be an object with a whole number "needs"')
        lists = {}
        for key, is_item, items in (
            ("after", _is_row, "[guess, answer]"),
            ("symmetries", is_integer_list, "renamings, each a list of integers"),
            ("cases", _is_case, "[guess, answer], with perhaps a lemma and a renaming added"),
        ):
            value = lists[key] = document.get(key, [])
            if not (isinstance(value, list) and all(map(is_item, value))):
                raise InputError(f'"{key}" of lemma {number} must be a list of {items}')
        yield Lemma(needs=document["needs"], **lists)


def _is_row(value: Any) -> bool:
    return is_integer_list(value) and len(value) == 2


def _is_case(value: object) -> bool:
    return (
        isinstance(value, list)
        and 2 <= len(value) <= 4
        and is_integer_list(value[:3])
        and all(map(is_integer_list, value[3:]))
    )


def _compact(document: dict[str, Any]) -> bytes:
    return json.dumps(document, separators=(",", ":")).encode()
