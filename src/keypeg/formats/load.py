"""Opens a file that holds a strategy or a proof, in whichever notation its content shows."""

import re
from codecs import BOM_UTF8
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import chain
from typing import Any

from keypeg.formats import proof_file, strategy_file
from keypeg.formats.files import (
    MAX_FILE_BYTES,
    PathLike,
    naming,
    read_chunks,
    require_path,
    within_limit,
)
from keypeg.formats.json_reader import JsonReader
from keypeg.formats.position_json import CODE_LISTS, read_codes, require_version
from keypeg.formats.proof_file import Lemma, Proof
from keypeg.formats.terms import Terms, terms_for
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import Game
from keypeg.game.strategy import Strategy

MAX_TREE_TEXT_BYTES = 64 * 2**20
MAX_HELD_CHARS = 2_000_000  # of lemmas that cannot be checked yet

_READ_AHEAD_CHARS = 2**17
_PROOF_START = b'{"format":"keypeg-proof",'
_PROOF_HEADER = {"format", "version", "game", "lower"}
_HEADER_FIRST = 'a long proof must state its format, version, position and claim before "lemmas"'
_VERSIONS = {strategy_file.FORMAT: strategy_file.VERSION, proof_file.FORMAT: proof_file.VERSION}
# Byte-order marks and the zero bytes of UTF-16 are passed over with the blanks.
_FIRST_SIGN = re.compile(rb"[\s\0\xef\xbb\xbf\xfe\xff]*(.?)")
_MARKED_GUESS = re.compile(rb"\s*+[^\s{]++\s++[BYG]++1\b")


def load_strategy(path: PathLike, *, game: Game | Position | str | None = None) -> Strategy:
    """Read a strategy file. That checks its form only; `verify` checks that it wins.

    With `game`, the file may also be a tree in someone else's notation.
    """
    return read_strategy(path, terms_for(game))


def read_strategy(path: PathLike, terms: Terms) -> Strategy:
    with opened(path, terms) as found:
        if isinstance(found, Proof):
            raise InputError("it is a proof, not a strategy: check it with keypeg verify")
        return found


@contextmanager
def opened(path: PathLike, terms: Terms) -> Iterator[Strategy | Proof]:
    """What a file holds. A long proof is read as its lemmas are taken, within the block."""
    require_path(path)
    with naming(path), closing(read_chunks(path)) as unread:
        first = next(unread, b"")
        chunks: Iterator[bytes] = chain([first], unread)
        sign = _first_sign(first)
        if sign != b"{" and (given := terms.of_tree()):
            from keypeg.formats.trees.read import read_tree

            data = b"".join(within_limit(chunks, path, MAX_TREE_TEXT_BYTES))
            yield read_tree(data, *given, encoding=terms.encoding)
            return
        if sign.isdigit() or sign in (b"-", b"#", b"%") or _MARKED_GUESS.match(first):
            raise InputError(
                "it is not JSON: for a tree in Knuth's notation, YAML or lines of Wordle marks, "
                "name its game with --game"
            )
        if not first.removeprefix(BOM_UTF8).startswith(_PROOF_START):
            chunks = within_limit(chunks, path, MAX_FILE_BYTES)
        found = _read_keypeg_file(JsonReader(chunks))
        terms.require(found.position, found.alphabet if isinstance(found, Strategy) else None)
        yield found


def _first_sign(start: bytes) -> bytes:
    match = _FIRST_SIGN.match(start)
    return match[1] if match else b""


def _read_keypeg_file(reader: JsonReader) -> Strategy | Proof:
    document: dict[str, Any] = {}
    unread = _lemmas_among_keys(reader, document)
    lemmas = []
    held = 0
    for lemma in unread:
        lemmas.append(lemma)
        held += len(repr(lemma))
        if held > _READ_AHEAD_CHARS and document.keys() >= _PROOF_HEADER:
            return proof_file.proof_from_json(document, chain(lemmas, _rest(unread, document)))
        if held > MAX_HELD_CHARS:
            raise InputError(_HEADER_FIRST)
    if _format_of(document) == strategy_file.FORMAT:
        return strategy_file.strategy_from_json(document)
    return proof_file.proof_from_json(document, lemmas)


def _rest(lemmas: Iterator[Lemma], document: dict[str, Any]) -> Iterator[Lemma]:
    """The lemmas of a proof whose check has begun, so that its header may no longer change."""
    header = proof_file.proof_from_json(document, ())
    yield from lemmas
    if proof_file.proof_from_json(document, ()) != header:
        raise InputError(_HEADER_FIRST)


def _lemmas_among_keys(reader: JsonReader, document: dict[str, Any]) -> Iterator[Lemma]:
    """Fill `document` with the file's keys, but yield the lemmas, which may not fit in memory."""
    if reader.peek() != "{":
        reader.value()
        raise InputError("it is not a keypeg file: it holds no JSON object")
    for key in reader.members():
        kind = document.get("format")
        if key in CODE_LISTS:
            document[key] = read_codes(reader, key)
        elif key == "tree" and kind != proof_file.FORMAT:
            document[key] = strategy_file.read_tree(reader)
        elif key == "lemmas" and kind != strategy_file.FORMAT:
            document[key] = None
            yield from proof_file.read_lemmas(reader)
        else:
            document[key] = reader.extra(key)
        # Another format or a later version may have any shape, so it is named before that shows.
        if key in ("format", "version") and "format" in document:
            kind = _format_of(document)
            if "version" in document:
                require_version(document, kind, _VERSIONS[kind])
    reader.require_end()


def _format_of(document: dict[str, Any]) -> str:
    kind = document.get("format")
    if not isinstance(kind, str) or kind not in _VERSIONS:
        raise InputError(
            f'"format" is {quoted(kind)}, not "{strategy_file.FORMAT}" or "{proof_file.FORMAT}"'
        )
    return kind
