"""Joins a fixed opening and the core's trees into one strategy."""

import struct
from collections import Counter
from collections.abc import Callable
from functools import cache

from keypeg.game.rules import Answer
from keypeg.game.strategy import Node, Strategy
from keypeg.search.engine import Engine, Secrets

Route = tuple[Answer, ...]
PackedTree = tuple[bytes, list[int]]

_NODE = struct.Struct("IHB?")


class Frontier:
    """The sets of secrets that the opening leaves. With no opening there is one: all of them."""

    def __init__(self, engine: Engine) -> None:
        self.depth = 0  # guesses asked before the parts
        self.total = 0  # the same, summed over all secrets
        self.asked: dict[Route, int] = {}
        self.found: Counter[int] = Counter()  # secrets that the opening hits, by game length
        parts: dict[Route, Secrets] = {(): engine.secrets}
        for guess in engine.indices(engine.position.opening):
            if not parts:
                break
            before = sum(map(len, parts.values()))
            self.depth += 1
            self.total += before
            self.asked |= dict.fromkeys(parts, guess)
            parts = {
                (*route, answer): part
                for route, secrets in parts.items()
                for answer, part in engine.split(guess, secrets).items()
            }
            self.found[self.depth] = before - sum(map(len, parts.values()))
        self.parts = dict(sorted(parts.items(), key=lambda item: -len(item[1])))


class Plan:
    """A strategy kept packed: building its Python objects can take longer than the search."""

    def __init__(
        self, engine: Engine, frontier: Frontier, grow: Callable[[Secrets], PackedTree]
    ) -> None:
        self._book = engine.book
        self._asked = frontier.asked
        self._trees: dict[Route, bytes] = {}
        lengths = Counter(frontier.found)
        for route, secrets in frontier.parts.items():
            self._trees[route], found = grow(secrets)
            lengths.update(dict(enumerate(found, frontier.depth + 1)))
        root = self._asked[()] if self._asked else _NODE.unpack_from(self._trees[()])[0]
        self.first_guess = self._book.code(root)
        self.histogram = {length: count for length, count in sorted(lengths.items()) if count}
        self.worst = max(self.histogram)
        self.total = sum(length * count for length, count in self.histogram.items())

    def strategy(self) -> Strategy:
        nodes = {route: Node(self._book.code(guess)) for route, guess in self._asked.items()}
        nodes |= {route: self._unpack(packed) for route, packed in self._trees.items()}
        for route in sorted(nodes)[1:]:
            nodes[route[:-1]].next[route[-1]] = nodes[route]
        return Strategy(self._book.position, nodes[()], self.worst, self.total)

    def _unpack(self, packed: bytes) -> Node:
        code, answer = self._book.code, cache(self._book.answer)
        path: list[Node] = []
        for guess, depth, packed_answer, _ in _NODE.iter_unpack(packed):
            node = Node(code(guess))
            if depth:
                path[depth - 1].next[answer(packed_answer)] = node
            path[depth:] = [node]
        return path[0]
