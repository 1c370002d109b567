"""Counts the codes that fit without listing them, by a decision diagram.

Codes are built peg by peg. All that the later pegs need to know of a prefix is how many blacks,
and how many key pegs in all, each row is still owed, and which colours are used up. Prefixes that
agree on that share a node, so the diagram is far smaller than the list of codes.
"""

import random
from collections import Counter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from keypeg.assist.evidence import Evidence
from keypeg.game.arrays import Pegs, color_type
from keypeg.game.rules import Answer, Code, Game, has_more_codes

Words = NDArray[np.uint64]
Counts = NDArray[Any]

# Words of state made in one diagram. A game of moderate size gets more, since it is sure to end.
MODERATE_GAME = 500_000_000
MODERATE_BUDGET = 40_000_000
LARGE_BUDGET = 10_000_000


class TooWide(Exception):
    """The diagram would be too large."""


class _Edges(NamedTuple):
    """One peg's step: from node `source`, `color` leads to node `target` of the next layer."""

    source: NDArray[np.int32]
    color: Pegs
    target: NDArray[np.int32]


class _Fields:
    """Small counters packed into 64-bit words, each under a guard bit that a borrow clears."""

    def __init__(self, largest: list[int]) -> None:
        self._places = []
        word = shift = 0
        for most in largest:
            bits = most.bit_length()
            if shift + bits >= 64:
                word, shift = word + 1, 0
            self._places.append((word, shift, bits))
            shift += bits + 1
        self.words = word + 1
        self.guards = self.pack({at: 1 << bits for at, (*_, bits) in enumerate(self._places)})

    def pack(self, values: dict[int, int]) -> Words:
        """A column of words with these values in these fields."""
        words = [0] * self.words
        for field, value in values.items():
            word, shift, _ = self._places[field]
            words[word] += value << shift
        return np.array(words, np.uint64)[:, None]

    def read(self, states: Words, field: int) -> NDArray[np.intp]:
        word, shift, bits = self._places[field]
        return np.asarray(states[word] >> np.uint64(shift) & np.uint64((1 << bits) - 1), np.intp)


class _Steps:
    """The state of a prefix, and what one more peg does to it.

    The fields are the blacks owed to each row, then the key pegs owed to each row, then for each
    colour how many more copies of it can matter. The `open_guess` is a last row with no answer
    yet: it is owed as many as there are pegs, and need not be paid.
    """

    def __init__(self, evidence: Evidence, open_guess: Code | None) -> None:
        game = self.game = evidence.game
        self.guesses = [row.guess for row in evidence.rows] + ([open_guess] if open_guess else [])
        self._closed, rows = len(evidence.rows), len(self.guesses)
        unpaid = [game.pegs] * (rows - self._closed)
        owed = [row.answer.black for row in evidence.rows] + unpaid
        if game.whites:
            owed += [black + (white or 0) for _, (black, white) in evidence.rows] + unpaid
        self._owed = owed
        self._copies = copies_that_matter(game, self.guesses)
        start = owed + self._copies
        self.fields = _Fields(start)
        self.start = self.fields.pack(dict(enumerate(start))) | self.fields.guards
        self._gains = [self._gain_table(color) for color in range(game.colors)]

    def _gain_table(self, color: int) -> Words:
        """What a copy of `color` takes from the state, by how many more copies can matter."""
        game, most, rows = self.game, self._copies[color], len(self.guesses)
        own = len(self._owed) + color
        columns = [self.fields.pack({} if game.repeats else {own: 1})]
        for left in range(1, most + 1):
            gains = {own: 1}
            for row, guess in enumerate(self.guesses if game.whites else ()):
                # Capped, since a larger gain would borrow past the guard bit.
                gain = key_pegs_for_copy(game, guess.count(color), most - left + 1)
                gains[rows + row] = min(gain, self._owed[rows + row] + 1)
            columns.append(self.fields.pack(gains))
        return np.hstack(columns)

    def ceiling(self, peg: int) -> Words:
        """The most that can be owed after `peg`: a later peg pays a row one key peg at most.

        Under per-peg scoring it can pay several, so there the total is bounded only at the end.
        """
        left, rows = self.game.pegs - peg - 1, len(self.guesses)
        limits = dict(enumerate(self._owed + self._copies))
        for field, owed in enumerate(self._owed):
            unbounded = field >= rows and left and self.game.family == "mmp"
            if field % rows < self._closed and not unbounded:
                limits[field] = min(owed, left)
        return self.fields.pack(limits) | self.fields.guards

    def after(self, states: Words, peg: int, color: int) -> Words:
        blacks = {row: 1 for row, guess in enumerate(self.guesses) if guess[peg] == color}
        table = self._gains[color] + self.fields.pack(blacks)
        if table.shape[1] == 1 or not (self.game.repeats or self.game.whites):
            return states - table[:, -1:]
        return states - table[:, self.fields.read(states, len(self._owed) + color)]

    def open_answers(self, states: Words) -> list[Answer]:
        pegs, rows = self.game.pegs, len(self.guesses)
        blacks = pegs - self.fields.read(states, rows - 1)
        if not self.game.whites:
            return list(map(Answer, blacks.tolist()))
        whites = pegs - self.fields.read(states, 2 * rows - 1) - blacks
        return list(map(Answer, blacks.tolist(), whites.tolist()))


def copies_that_matter(game: Game, guesses: list[Code]) -> list[int]:
    """For each colour, the number of copies in the secret past which no answer changes."""
    if not game.repeats:
        return [1] * game.colors
    most: Counter[int] = Counter()
    for guess in guesses if game.whites else ():
        most |= Counter(set(guess) if game.family == "mmp" else guess)
    return [most[color] for color in range(game.colors)]


def key_pegs_for_copy(game: Game, asked: int, copy: int) -> int:
    """What the secret's copy number `copy` of a colour earns a guess that has it `asked` times."""
    return asked * (copy == 1) if game.family == "mmp" else int(copy <= asked)


def _grow(evidence: Evidence, steps: _Steps) -> tuple[list[_Edges], list[int], Words]:
    """The edges of each layer, the number of nodes in each, and the last layer's states."""
    game, guards = evidence.game, steps.fields.guards
    budget = LARGE_BUDGET if has_more_codes(game, MODERATE_GAME) else MODERATE_BUDGET
    states, layers, widths = steps.start, [], [1]
    for peg in range(game.pegs):
        ceiling = steps.ceiling(peg)
        sources, reached = [np.zeros(0, np.int32)], [states[:, :0]]
        colors = np.flatnonzero(evidence.allowed[peg]).astype(color_type(game))
        for color in colors.tolist():
            after = steps.after(states, peg, color)
            # A guard survives `after` if its field is not overpaid, and the subtraction from the
            # ceiling if the field can still be paid.
            alive = (after & (ceiling - (after & ~guards)) & guards == guards).all(axis=0)
            sources.append(np.flatnonzero(alive).astype(np.int32))
            reached.append(after[:, sources[-1]])
            budget -= reached[-1].size
            if budget < 0:
                raise TooWide
        states, target = _distinct(np.hstack(reached))
        painted = colors.repeat([len(part) for part in sources[1:]]) if len(colors) else colors
        layers.append(_Edges(np.concatenate(sources), painted, target))
        widths.append(states.shape[1])
    return layers, widths, states


def _distinct(states: Words) -> tuple[Words, NDArray[np.int32]]:
    """The distinct columns, and the place of each column among them."""
    # Each colour's part is already in order, which a stable sort makes use of.
    order = np.lexsort(states)
    ordered = states.take(order, axis=1)
    fresh = np.ones(len(order), bool)
    fresh[1:] = (ordered[:, 1:] != ordered[:, :-1]).any(axis=0)
    places = np.empty(len(order), np.int32)
    places[order] = fresh.cumsum(dtype=np.int32) - 1
    return ordered.compress(fresh, axis=1), places


def _ones(game: Game, size: int) -> Counts:
    return np.ones(size, object if has_more_codes(game, 2**62) else np.int64)


def _summed(places: NDArray[np.integer[Any]], values: Counts, size: int) -> Counts:
    sums = np.zeros(size, values.dtype)
    np.add.at(sums, places, values)
    return sums


def tally_answers(evidence: Evidence, guess: Code) -> Counter[Answer]:
    """How many of the codes that fit give each answer to `guess`."""
    steps = _Steps(evidence, guess)
    layers, widths, states = _grow(evidence, steps)
    ways = _ones(evidence.game, 1)
    for edges, width in zip(layers, widths[1:], strict=True):
        ways = _summed(edges.target, ways[edges.source], width)
    tally: Counter[Answer] = Counter()
    for answer, count in zip(steps.open_answers(states), ways.tolist(), strict=True):
        tally[answer] += count
    return tally


class Diagram:
    """All the codes that fit, each a path from the first layer to the last."""

    exact = True

    def __init__(self, evidence: Evidence) -> None:
        self._game = evidence.game
        layers, self._widths, _ = _grow(evidence, _Steps(evidence, None))
        # The edges that lead to the end, in order, each with the number of ways on from it.
        self._layers: list[tuple[_Edges, Counts]] = []
        ways = _ones(self._game, self._widths[-1])
        for width in reversed(self._widths[:-1]):
            edges = layers.pop()
            live = np.flatnonzero((ways > 0)[edges.target])
            live = live[edges.source[live].argsort(kind="stable")]
            edges = _Edges(edges.source[live], edges.color[live], edges.target[live])
            self._layers.insert(0, (edges, ways[edges.target]))
            ways = _summed(edges.source, self._layers[0][1], width)
        self.count = int(ways[0])

    def first(self, most: int) -> Pegs:
        return self._ranked(list(range(min(most, self.count))))

    def sample(self, most: int) -> Pegs:
        if self.count <= most:
            return self.first(most)
        draw = random.Random(0).randrange
        return self._ranked(sorted({draw(self.count) for _ in range(most)}))

    def tallies(self) -> list[list[int]]:
        table, ways_in = [], _ones(self._game, 1)
        for (edges, ways_on), width in zip(self._layers, self._widths[1:], strict=True):
            arriving = ways_in[edges.source]
            table.append(_summed(edges.color, arriving * ways_on, self._game.colors).tolist())
            ways_in = _summed(edges.target, arriving, width)
        return table

    def _ranked(self, ranks: list[int]) -> Pegs:
        """The codes at these places in the order of all that fit."""
        table = np.zeros((self._game.pegs, len(ranks)), color_type(self._game))
        node = np.zeros(len(ranks), np.int32)
        rank = np.array(ranks, self._layers[0][1].dtype)
        for peg, (edges, ways_on) in enumerate(self._layers):
            before = ways_on.cumsum() - ways_on
            place = before[edges.source.searchsorted(node)] + rank
            edge = before.searchsorted(place, "right") - 1
            table[peg], node, rank = edges.color[edge], edges.target[edge], place - before[edge]
        return table
