"""The proof file. docs/solving/files.md describes it."""

import json
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import nullcontext
from typing import Any, NamedTuple

from keypeg.formats.files import PathLike, atomic_file
from keypeg.formats.json_reader import JsonReader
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
    import gzip

    header = {"format": FORMAT, "version": VERSION, **position_to_json(proof.position)}
    packed = os.fspath(path).lower().endswith(".gz")
    with (
        atomic_file(path) as raw,
        gzip.GzipFile("", "wb", 6, raw, mtime=0) if packed else nullcontext(raw) as file,
    ):
        file.write(_compact(header | {"lower": proof.lower})[:-1] + b',"lemmas":[')
        for number, lemma in enumerate(proof.lemmas):
            keys = {key: value for key, value in lemma._asdict().items() if value or key == "after"}
            file.write((b",\n" if number else b"\n") + _compact(keys))
        file.write(b"\n]}\n")


def proof_from_json(document: dict[str, Any], lemmas: Iterable[Lemma]) -> Proof:
    """A proof's form. Whether its numbers mean anything is for the checker to say."""
    require_version(document, FORMAT, VERSION)
    lower = document.get("lower")
    if type(lower) is not int:
        raise InputError(f'"lower" must be a whole number, not {quoted(lower)}')
    if "lemmas" not in document:
        raise InputError('"lemmas" must be a list')
    return Proof(position_from_json(document), lower, lemmas)


def read_lemmas(reader: JsonReader) -> Iterator[Lemma]:
    if reader.peek() != "[":
        raise InputError('"lemmas" must be a list')
    seen: set[int] = set()
    for number in reader.items():
        lemma = _read_lemma(reader, number)
        reader.note_distinct(hash(repr(lemma)), seen, "lemmas")
        yield lemma


def _read_lemma(reader: JsonReader, number: int) -> Lemma:
    lists: dict[str, list[Any]] = {key: [] for key in _LISTS}
    needs = None
    if reader.peek() == "{":
        reader.allow_extras()
        for key in reader.members():
            if key in _LISTS:
                lists[key] = _read_list(reader, key, number)
            elif key == "needs":
                needs = reader.value()
            else:
                reader.extra(key)
    if type(needs) is not int:
        raise InputError(f'lemma {number} must be an object with a whole number "needs"')
    return Lemma(needs=needs, **lists)


def _read_list(reader: JsonReader, key: str, number: int) -> list[Any]:
    is_item, description = _LISTS[key]
    malformed = InputError(f'"{key}" of lemma {number} must be a list of {description}')
    if reader.peek() != "[":
        raise malformed
    items = []
    seen: set[str] = set()
    for _ in reader.items():
        item = reader.value()
        if not is_item(item):
            raise malformed
        reader.note_distinct(repr(item), seen, f'items in "{key}"')
        items.append(item)
    return items


def _is_row(value: Any) -> bool:
    return is_integer_list(value) and len(value) == 2


def _is_case(value: object) -> bool:
    return (
        isinstance(value, list)
        and 2 <= len(value) <= 4
        and is_integer_list(value[:3])
        and all(map(is_integer_list, value[3:]))
    )


_LISTS: dict[str, tuple[Callable[[Any], bool], str]] = {
    "after": (_is_row, "[guess, answer]"),
    "symmetries": (is_integer_list, "renamings, each a list of integers"),
    "cases": (_is_case, "[guess, answer], with perhaps a lemma and a renaming added"),
}


def _compact(document: dict[str, Any]) -> bytes:
    return json.dumps(document, separators=(",", ":")).encode()
