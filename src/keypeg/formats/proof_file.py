"""The proof file. docs/solving/proofs.md describes it."""

import json
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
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
VERSION = 2

Lemma = dict[str, Any]  # as in the file


class Claim(NamedTuple):
    """No strategy's worst case, or total, is below `lower`. A total may be `within` a depth."""

    lower: int
    goal: str = "worst"
    within: int | None = None


class Proof(NamedTuple):
    position: Position
    claim: Claim
    version: int
    lemmas: Iterable[Lemma]


def header_of(position: Position, claim: Claim) -> dict[str, Any]:
    header = {"format": FORMAT, "version": VERSION, **position_to_json(position)}
    if claim.goal != "worst":
        header["goal"] = claim.goal
    if claim.within is not None:
        header["within"] = claim.within
    return header | {"lower": claim.lower}


@contextmanager
def saving_proof(
    position: Position, claim: Claim, path: PathLike
) -> Iterator[Callable[[bytes], object]]:
    """Takes the text of the lemmas. The file is atomic, and gzipped if its name ends in `.gz`."""
    import gzip

    header = json.dumps(header_of(position, claim), separators=(",", ":")).encode()
    packed = os.fspath(path).lower().endswith(".gz")
    with (
        atomic_file(path) as raw,
        gzip.GzipFile("", "wb", 6, raw, mtime=0) if packed else nullcontext(raw) as file,
    ):
        file.write(header[:-1] + b',"lemmas":[')
        yield file.write
        file.write(b"\n]}\n")


def proof_from_json(document: dict[str, Any], lemmas: Iterable[Lemma]) -> Proof:
    """A proof's form. Whether its numbers mean anything is for the checker to say."""
    version = require_version(document, FORMAT, VERSION)
    lower = document.get("lower")
    if type(lower) is not int:
        raise InputError(f'"lower" must be a whole number, not {quoted(lower)}')
    if "lemmas" not in document:
        raise InputError('"lemmas" must be a list')
    claim = Claim(lower) if version == 1 else _claim_of(document)
    return Proof(position_from_json(document), claim, version, lemmas)


def _claim_of(document: dict[str, Any]) -> Claim:
    goal, within = document.get("goal", "worst"), document.get("within")
    if goal not in ("worst", "average"):
        raise InputError(f'"goal" must be "worst" or "average", not {quoted(goal)}')
    if within is not None and (goal == "worst" or type(within) is not int or within < 1):
        raise InputError('"within" must be a whole number from 1, and goes with the goal "average"')
    return Claim(document["lower"], goal, within)


def read_lemmas(reader: JsonReader) -> Iterator[Lemma]:
    if reader.peek() != "[":
        raise InputError('"lemmas" must be a list')
    seen: set[int] = set()
    for number in reader.items():
        lemma = _read_lemma(reader, number)
        reader.note_distinct(hash(repr(lemma)), seen, "lemmas")
        yield lemma


def _read_lemma(reader: JsonReader, number: int) -> Lemma:
    lemma: Lemma = {}
    if reader.peek() == "{":
        reader.allow_extras()
        for key in reader.members():
            if key in _LISTS:
                lemma[key] = _read_list(reader, key, number)
            elif key in ("needs", "within", "like"):
                lemma[key] = reader.value()
            else:
                reader.extra(key)
    if type(lemma.get("needs")) is not int:
        raise InputError(f'lemma {number} must be an object with a whole number "needs"')
    return lemma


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
    if not isinstance(value, list) or not 2 <= len(value) <= 5:
        return False
    has_renaming = len(value) > 3 and is_integer_list(value[-1])
    return is_integer_list(value[:-1] if has_renaming else value)


_LISTS: dict[str, tuple[Callable[[Any], bool], str]] = {
    "after": (_is_row, "[guess, answer]"),
    "symmetries": (is_integer_list, "renamings, each a list of integers"),
    "cases": (_is_case, "[guess, answer], with perhaps a total, a lemma and a renaming added"),
}
