"""Reads the YAML trees of arfst23/Mastermind.

A node is a code, or a list of a guess and a mapping from answers such as `XO--` to nodes. Only the
parser's events are used, so no object is ever built from the file and `0123` stays text. The tree
is read beside the secrets themselves, so it cannot grow past what they need.
"""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from keypeg.formats.strategy_file import require_depth
from keypeg.formats.trees.claims import FalseClaim
from keypeg.formats.trees.digits import Digits
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import Answer, Code, Game, partition, winning_answer
from keypeg.game.strategy import Node, Route, node_name

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_PLAIN_TAGS = (None, "!", *(f"tag:yaml.org,2002:{kind}" for kind in ("str", "seq", "map")))
_DIRECTIVE = re.compile(r"^%.*", re.MULTILINE)
_CODE = re.compile(r"(?<![\w&*])[0-9][0-9 ]*+")


def read_yaml(text: str, position: Position, digits: Digits | None) -> Node:
    """Without `digits`, the guesses show how the colours are numbered."""
    game = position.game
    codes = (match[0] for match in _CODE.finditer(_DIRECTIVE.sub("", text)))
    digits = digits or Digits.used_in(game, codes)
    try:
        events = yaml.parse(text, Loader=_LOADER)
        return _Reader(events, game, digits).read(list(position.all_secrets()))
    except yaml.MarkedYAMLError as error:
        place = f"line {error.problem_mark.line + 1}: " if error.problem_mark else ""
        raise InputError(f"{place}it is not YAML, or is truncated: {error.problem}") from None
    except yaml.YAMLError:
        raise InputError("it is not YAML: it holds a control character") from None


class _Reader:
    def __init__(self, events: Iterator[Any], game: Game, digits: Digits) -> None:
        self._events = events
        self._event = next(events)
        self._line = 1  # of the event that was taken last
        self._game = game
        self._digits = digits
        self._win = winning_answer(game)

    def read(self, secrets: list[Code]) -> Node:
        self._take(yaml.StreamStartEvent, "a tree")
        self._take(yaml.DocumentStartEvent, "a tree")
        root = self._node(secrets, ())
        self._take(yaml.DocumentEndEvent, "the end")
        self._take(yaml.StreamEndEvent, "the end, not a second tree")
        return root

    def _node(self, secrets: list[Code], route: Route) -> Node:
        require_depth(len(route) + 1)
        if not self._accept(yaml.SequenceStartEvent):
            return Node(self._code())
        node = Node(self._code())
        if self._accept(yaml.MappingStartEvent):
            self._add_branches(node, secrets, route)
        self._take(yaml.SequenceEndEvent, "a list of a guess and one mapping of answers")
        return node

    def _add_branches(self, node: Node, secrets: list[Code], route: Route) -> None:
        parts = partition(self._game, node.guess, secrets)
        seen = set()
        while not self._accept(yaml.MappingEndEvent):
            answer = self._answer()
            if answer in seen:
                raise self._fault(f"{node_name(route)} has the answer {answer} twice")
            seen.add(answer)
            if answer not in parts:
                raise FalseClaim(
                    f"line {self._line}: {node_name(route)} has a branch for {answer}, "
                    f"which no secret of {self._game} takes"
                )
            if answer != self._win:
                node.next[answer] = self._node(parts[answer], (*route, answer))
            elif self._code() != node.guess:
                raise FalseClaim(f"line {self._line}: the code that wins is not the one guessed")

    def _code(self) -> Code:
        text = self._take(yaml.ScalarEvent, "a code such as 0123").value
        try:
            return self._digits.read(text)
        except InputError as error:
            raise self._fault(str(error)) from None

    def _answer(self) -> Answer:
        game = self._game
        text = self._take(yaml.ScalarEvent, "an answer such as XO--").value
        marks = text.upper()
        if len(marks) != game.pegs or marks.strip("XO-" if game.whites else "X-"):
            kinds = "X, O or -" if game.whites else "X or -"
            raise self._fault(
                f"{quoted(text)} is not an answer of {game}: {game.pegs} marks, each {kinds}"
            )
        return Answer(marks.count("X"), marks.count("O") if game.whites else None)

    def _accept(self, kind: type) -> bool:
        if not isinstance(self._event, kind):
            return False
        self._take(kind, "")
        return True

    def _take(self, kind: type, wanted: str) -> Any:
        event = self._event
        self._line = event.start_mark.line + 1
        if isinstance(event, yaml.AliasEvent):
            raise self._fault("aliases are not read: no two places of a tree have the same secrets")
        if getattr(event, "tag", None) not in _PLAIN_TAGS:
            raise self._fault(f"the tag {quoted(event.tag)} has no meaning in a tree")
        if not isinstance(event, kind):
            raise self._fault(f"expecting {wanted}")
        self._event = next(self._events, None)
        return event

    def _fault(self, message: str) -> InputError:
        return InputError(f"line {self._line}: {message}")
