"""The strategy file. docs/solving/files.md describes it."""

import re
from typing import Any, NamedTuple

from keypeg.formats.files import PathLike, write_json
from keypeg.formats.json_reader import JsonReader
from keypeg.formats.position_json import (
    position_from_json,
    position_to_json,
    require_version,
)
from keypeg.game.answers import MARK_PER_PEG, WIN, Spelled
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import Answer, Code, Game, as_answer, as_code, kind_of, winning_answer
from keypeg.game.strategy import (
    CLAIMS,
    Node,
    Route,
    Strategy,
    node_name,
    require_node,
    require_strategy,
)

FORMAT = "keypeg-strategy"
VERSION = 1
MAX_DEPTH = 400

_ANSWER = re.compile(r"(0|[1-9]\d{0,8})(?:,(0|[1-9]\d{0,8}))?", re.ASCII)


class StoredTree(NamedTuple):
    """The tree may come before the game, which says what an answer such as "1" means.

    So its answers are at first taken as they look. `answers` has each by its key.
    """

    root: Node
    answers: dict[str, Answer]


def save_strategy(strategy: Strategy, path: PathLike) -> None:
    """Write a strategy file atomically, gzipped where the name ends in `.gz`."""
    require_strategy("save_strategy", strategy)
    write_json(path, strategy_to_json(strategy))


def strategy_to_json(strategy: Strategy) -> dict[str, Any]:
    header = {"format": FORMAT, "version": VERSION, **position_to_json(strategy.position)}
    if strategy.alphabet is not None:
        header["alphabet"] = strategy.alphabet
    claims = {key: getattr(strategy, key) for key in CLAIMS}
    claimed = {key: value for key, value in claims.items() if value is not None}
    return header | claimed | {"tree": _node_to_json(strategy.tree, strategy.position, ())}


def strategy_from_json(document: dict[str, Any]) -> Strategy:
    """A strategy from its keys, of which "tree" is read already."""
    require_version(document, FORMAT, VERSION)
    position = position_from_json(document)
    if "tree" not in document:
        raise _malformed(())
    claims = {key: document.get(key) for key in CLAIMS}
    tree = _in_game(document["tree"], position.game)
    return Strategy(position, tree, **claims, alphabet=document.get("alphabet"))


def read_tree(reader: JsonReader) -> StoredTree:
    answers: dict[str, Answer] = {}
    return StoredTree(_read_node(reader, (), set(), answers), answers)


def require_depth(depth: int) -> None:
    if depth > MAX_DEPTH:
        raise InputError(f"the tree is nested too deeply: the limit is {MAX_DEPTH} guesses")


def _node_to_json(node: Node, position: Position, route: Route) -> dict[str, Any]:
    require_depth(len(route) + 1)
    require_node(node, route)
    game = position.game
    document: dict[str, Any] = {
        "guess": as_code(node.guess, game.pegs, game.colors + position.spare)
    }
    if node.next:
        branches = document["next"] = {}
        for key, child in node.next.items():
            answer = _as_answer(game, key)
            branches[str(answer)] = _node_to_json(child, position, (*route, answer))
    return document


def _as_answer(game: Game, key: object) -> Answer:
    """A plain pair finds the same branch as its `Answer`, so a caller may have used one."""
    return key if isinstance(key, Answer) else as_answer(game, key)


def _read_node(
    reader: JsonReader, route: Route, leaves: set[Code], answers: dict[str, Answer]
) -> Node:
    require_depth(len(route) + 1)
    if reader.peek() != "{":
        raise _malformed(route)
    reader.allow_extras()
    guess = None
    branches = {}
    for key in reader.members():
        if key == "guess":
            guess = reader.integers()
            if guess is None:
                raise _malformed(route)
        elif key == "next":
            if reader.peek() != "{":
                raise _malformed(route)
            for text in reader.members():
                if text not in answers:
                    answers[text] = _as_it_looks(text)
                answer = answers[text]
                branches[answer] = _read_node(reader, (*route, answer), leaves, answers)
        else:
            reader.extra(key)
    if guess is None:
        raise _malformed(route)
    if not branches:  # each leaf of a sound tree guesses a secret of its own
        reader.note_distinct(guess, leaves, "last guesses")
    return Node(guess, branches)


def _malformed(route: Route) -> InputError:
    where = node_name(route) if route else '"tree"'
    return InputError(f'{where} must have a "guess" of integers, and any "next" as an object')


def _as_it_looks(key: str) -> Answer:
    if match := _ANSWER.fullmatch(key):
        return Answer(int(match[1]), None if match[2] is None else int(match[2]))
    if key and (marks := MARK_PER_PEG.read(key, len(key))):
        return marks
    if key == WIN:
        raise InputError(f"the winning answer, {quoted(key)}, has no branch")
    raise InputError(
        f'{quoted(key)} is not an answer: write "1,2", or "1" for one number, or "BYGBB" for marks'
    )


def _in_game(tree: StoredTree, game: Game) -> Node:
    """The root, with each answer below it as `game` has it."""
    meant = {answer: _meant(game, key, answer) for key, answer in tree.answers.items()}
    pending = [tree.root] if list(meant) != list(meant.values()) else []
    while pending:
        node = pending.pop()
        node.next = {meant[answer]: child for answer, child in node.next.items()}
        pending += node.next.values()
    return tree.root


def _meant(game: Game, key: str, looks: Answer) -> Answer:
    if not isinstance(looks, Spelled) and not isinstance(winning_answer(game), Spelled):
        return looks  # any counts have the right form, and the checker finds those that are wrong
    kind = kind_of(game)
    answer = kind.read(key, game.pegs)
    if answer is None:
        nothing = kind.of_number(0, game.pegs)
        raise InputError(f"{quoted(key)} is not an answer of {game}, as {quoted(str(nothing))} is")
    return answer
