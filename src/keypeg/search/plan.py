"""Joins a fixed opening and the core's trees into one strategy."""

import struct
from collections import Counter
from collections.abc import Callable
from functools import cache

from keypeg.game.strategy import Node, Strategy
from keypeg.search.engine import Engine, PackedTree
from keypeg.search.opening import Opening, Route

_NODE = struct.Struct("IHHI")


class Plan:
    """A strategy kept packed: building its Python objects can take longer than the search."""

    def __init__(
        self, engine: Engine, opening: Opening, tree_for: Callable[[Route], PackedTree]
    ) -> None:
        self._book = engine.book
        self._asked = opening.asked
        self._trees: dict[Route, bytes] = {}
        lengths = Counter(opening.found)
        for route in opening.parts:
            self._trees[route], found = tree_for(route)
            lengths.update(dict(enumerate(found, opening.depth + 1)))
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
