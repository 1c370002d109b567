"""The strategy file. docs/solving/files.md describes it."""

import re
from functools import lru_cache
from typing import Any

from keypeg.formats.files import PathLike, read_json, write_json
from keypeg.formats.position_json import (
    is_integer_list,
    position_from_json,
    position_to_json,
    require_version,
)
from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Answer
from keypeg.game.strategy import Node, Strategy

FORMAT = "keypeg-strategy"
VERSION = 1
MAX_DEPTH = 400

_CLAIMS = ("worst", "total", "memory")
_ANSWER = re.compile(r"(0|[1-9]\d{0,8})(?:,(0|[1-9]\d{0,8}))?", re.ASCII)


def save_strategy(strategy: Strategy, path: PathLike) -> None:
    """Write a strategy file atomically, gzipped where the name ends in `.gz`."""
    if not isinstance(strategy, Strategy):
        raise InputError(
            f"save_strategy takes a strategy, such as result.strategy, not {quoted(strategy)}"
        )
    write_json(path, strategy_to_json(strategy))


def load_strategy(path: PathLike) -> Strategy:
    """Read a strategy file. That checks its form only; `verify` checks that it wins."""
    document = read_json(path)
    try:
        return strategy_from_json(document)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def strategy_to_json(strategy: Strategy) -> dict[str, Any]:
    claims = {key: value for key in _CLAIMS if (value := getattr(strategy, key)) is not None}
    header = {"format": FORMAT, "version": VERSION, **position_to_json(strategy.position)}
    return header | claims | {"tree": _node_to_json(strategy.tree, 1)}


def strategy_from_json(document: dict[str, Any]) -> Strategy:
    if document.get("format") == "keypeg-proof":
        raise InputError("it is a proof, not a strategy: check it with keypeg verify")
    require_version(document, FORMAT, VERSION)
    claims = {key: document.get(key) for key in _CLAIMS}
    for key, value in claims.items():
        if value is not None and type(value) is not int:
            raise InputError(f'"{key}" must be a whole number, not {quoted(value)}')
    if claims["memory"] not in (None, 1):
        raise InputError('"memory" can only be 1')
    position = position_from_json(document)
    return Strategy(position, _node_from_json(document.get("tree"), ()), **claims)


def _node_to_json(node: Node, depth: int) -> dict[str, Any]:
    _require_depth(depth)
    document: dict[str, Any] = {"guess": list(node.guess)}
    if node.next:
        branches = document["next"] = {}
        for answer, child in node.next.items():
            branches[str(answer)] = _node_to_json(child, depth + 1)
    return document


def _node_from_json(document: object, path: tuple[str, ...]) -> Node:
    _require_depth(len(path) + 1)
    if not (
        isinstance(document, dict)
        and is_integer_list(document.get("guess"))
        and isinstance(branches := document.get("next", {}), dict)
    ):
        where = f"the node after answers {' '.join(path)}" if path else '"tree"'
        raise InputError(f'{where} must have a "guess" of integers, and any "next" as an object')
    node = Node(tuple(document["guess"]))
    for key, child in branches.items():
        answer = _answer_from_key(key)
        node.next[answer] = _node_from_json(child, (*path, key))
    return node


def _require_depth(depth: int) -> None:
    if depth > MAX_DEPTH:
        raise InputError(f"the tree is nested too deeply: the limit is {MAX_DEPTH} guesses")


@lru_cache(maxsize=1024)
def _answer_from_key(key: str) -> Answer:
    if not (match := _ANSWER.fullmatch(key)):
        raise InputError(f'{quoted(key)} is not an answer: write "1,2", or "1" for black only')
    return Answer(int(match[1]), None if match[2] is None else int(match[2]))
