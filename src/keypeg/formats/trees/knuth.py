"""Reads Knuth's notation for strategies.

`n(guess: ...)` is a set of n secrets, its guess, and an entry for each answer. `n(guess)` and a
bare `n` leave the rest to the reader, and `nA` refers to the line `A = (...)`. The text is read
beside the secrets themselves, so each stated size is checked as it comes.
"""

import re

from keypeg.formats.strategy_file import require_depth
from keypeg.formats.trees.claims import FalseClaim
from keypeg.formats.trees.digits import Digits
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import Answer, Code, Game, partition, winning_answer
from keypeg.game.strategy import Node, Route

_NAME = r"([A-Z][A-Z0-9]{0,15})\b"
_DEFINITION = re.compile(rf"\b{_NAME}\s*+=")
_REFERENCE = re.compile(rf"\s*+{_NAME}(?!\s*+=)")
_SIZE = re.compile(r"\s*+([0-9]{1,9})(?![0-9])")
_GUESS = re.compile(r"\(\s*+([0-9][0-9\s]*+)")
_ZERO_ENTRY = re.compile(r"\s*+0\s*+,")
_PAIR_MARK = re.compile(r"[xX*\u00d7\u2217]")
_BLANKS = re.compile(r"\s*+")


def answer_groups(game: Game) -> list[list[Answer]]:
    """The order of the entries: blacks rising, and within each the whites falling."""
    if not game.whites:
        return [[Answer(black)] for black in range(game.pegs + 1)]
    return [
        [Answer(black, white) for white in range(game.pegs - black, -1, -1)]
        for black in range(game.pegs + 1)
    ]


def read_knuth(text: str, position: Position, digits: Digits | None) -> Node:
    """Without `digits`, the guesses show how the colours are numbered."""
    if not _SIZE.match(text):
        raise InputError(
            "it starts neither as Knuth's notation does, like 1296(1122: ..., nor as a YAML list"
        )
    if text.count("(") != text.count(")"):
        raise InputError("its brackets do not pair up: it is truncated or damaged")
    game = position.game
    digits = digits or Digits.used_in(game, (match[1] for match in _GUESS.finditer(text)))
    return _Reader(text, game, digits).read(list(position.all_secrets()))


class _Reader:
    def __init__(self, text: str, game: Game, digits: Digits) -> None:
        self._text = text
        self._at = 0
        self._game = game
        self._win = winning_answer(game)
        self._groups = answer_groups(game)
        self._digits = digits
        self._definitions: dict[str, int] = {}  # where each one's bracket starts
        self._used: set[str] = set()
        for match in _DEFINITION.finditer(text):
            if match[1] in self._definitions:
                self._at = match.start()
                raise self._fault(f"{match[1]} is defined twice")
            self._definitions[match[1]] = match.end()

    def read(self, secrets: list[Code]) -> Node:
        self._check_size(len(secrets), ())
        root = self._node(secrets, ())
        self._require_end()
        for name, start in self._definitions.items():
            if name not in self._used:
                self._at = start
                raise self._fault(f"{name} is defined, but no entry refers to it")
        return root

    def _node(self, secrets: list[Code], route: Route) -> Node:
        """What follows the size of a set that is not empty."""
        require_depth(len(route) + 1)
        resume = self._follow_reference()
        if resume is None and self._peek() != "(":
            return self._left_to_reader(secrets[0], secrets, len(route) + 1)
        guess = self._guess()
        if self._accept(":"):
            node = self._listed(guess, secrets, route)
        else:
            node = self._left_to_reader(guess, secrets, len(route) + 1)
        self._take(")")
        if resume is not None:
            self._require_end()
            self._at = resume
        return node

    def _listed(self, guess: Code, secrets: list[Code], route: Route) -> Node:
        node = Node(guess)
        parts = partition(self._game, guess, secrets)
        for black, answers in enumerate(self._groups):
            if black:
                self._take(";")
            # One peg cannot be the only one out of place. Knuth gives that a 0, and others skip it.
            if len(answers) == 2 and answers[0] not in parts:
                self._match(_ZERO_ENTRY)
                answers = answers[1:]
            for number, answer in enumerate(answers):
                if number:
                    self._take(",")
                part = parts.get(answer, [])
                self._check_size(len(part), (*route, answer))
                if part and answer != self._win:
                    node.next[answer] = self._node(part, (*route, answer))
        return node

    def _left_to_reader(self, guess: Code, secrets: list[Code], depth: int) -> Node:
        """After `guess`, always guess the smallest secret that is still possible."""
        require_depth(depth)
        node = Node(guess)
        if secrets != [guess]:
            for answer, part in partition(self._game, guess, secrets).items():
                if answer != self._win:
                    node.next[answer] = self._left_to_reader(part[0], part, depth + 1)
        return node

    def _follow_reference(self) -> int | None:
        """If a name comes next, move to its definition, and return where to go on afterwards."""
        match = self._match(_REFERENCE)
        if not match:
            return None
        if match[1] not in self._definitions:
            raise self._fault(f"{match[1]} is not defined: the file has no line {match[1]} = (...)")
        self._used.add(match[1])
        self._at = self._definitions[match[1]]
        return match.end()

    def _guess(self) -> Code:
        self._peek()
        match = self._match(_GUESS)
        if not match:
            raise self._unexpected("a guess in brackets, like (1122")
        try:
            guess = self._digits.read(match[1].strip())
        except InputError as error:
            raise self._fault(str(error)) from None
        self._match(_PAIR_MARK)
        return guess

    def _check_size(self, real: int, route: Route) -> None:
        match = self._match(_SIZE)
        if not match:
            raise self._unexpected("the size of a set")
        if int(match[1]) != real:
            self._at = match.start(1)
            where = f"after answers {' '.join(map(str, route))}" if route else "at the start"
            raise FalseClaim(
                f"{self._place()}: the tree states a set of {int(match[1]):,} {where}, "
                f"but in {self._game} that set has {real:,}"
            )

    def _match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Move past `pattern` if it comes next."""
        match = pattern.match(self._text, self._at)
        if match:
            self._at = match.end()
        return match

    def _peek(self) -> str:
        self._match(_BLANKS)
        return self._text[self._at : self._at + 1]

    def _accept(self, sign: str) -> bool:
        if self._peek() != sign:
            return False
        self._at += 1
        return True

    def _take(self, sign: str) -> None:
        if not self._accept(sign):
            raise self._unexpected(f"'{sign}'")

    def _require_end(self) -> None:
        """Only a full stop and the next definition may follow the root or a definition."""
        self._accept(".")
        if self._peek() and not _DEFINITION.match(self._text, self._at):
            raise self._unexpected("a definition like A = (...), or the end")

    def _unexpected(self, wanted: str) -> InputError:
        found = quoted(self._text[self._at : self._at + 12]) if self._peek() else "the end"
        return self._fault(f"a tree of {self._game} has {wanted} here, not {found}")

    def _fault(self, message: str) -> InputError:
        return InputError(f"{self._place()}: {message}")

    def _place(self) -> str:
        line = self._text.count("\n", 0, self._at) + 1
        column = self._at - self._text.rfind("\n", 0, self._at)
        return f"line {line}, column {column}"
