"""Counts the codes that fit without listing them, by a decision diagram.

Codes are built peg by peg. All that the later pegs need to know of a prefix is how many blacks,
and how many key pegs in all, each row is still owed, and which colours are used up. Prefixes that
agree on that share a node, so the diagram is far smaller than the list of codes.
"""

import random
from collections import Counter
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from keypeg.assist.constraints import Constraints, Probes, Sum, constraints_of, terms_of
from keypeg.assist.evidence import Evidence
from keypeg.game.answers import WHITES_PER_PEG
from keypeg.game.arrays import Pegs, color_type
from keypeg.game.rules import Answer, Code, Game, has_more_codes, kind_of

Words = NDArray[np.uint64]
Counts = NDArray[Any]
Count = TypeVar("Count", int, Counts)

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
        self._bits = [most.bit_length() for most in largest]
        self._words: list[int] = []
        shifts = []
        word = shift = 0
        for bits in self._bits:
            if shift + bits >= 64:
                word += 1
                shift = 0
            self._words.append(word)
            shifts.append(shift)
            shift += bits + 1
        self._shifts = np.array(shifts, np.uint64)
        self._first_of_word = np.searchsorted(self._words, range(word + 1))
        self.guards = self.pack(1 << np.array(self._bits))

    def pack(self, values: Counts) -> Words:
        """A column of words, from a value for each field."""
        shifted = values.astype(np.uint64) << self._shifts
        return np.add.reduceat(shifted, self._first_of_word)[:, None]

    def read(self, states: Words, field: int) -> NDArray[np.intp]:
        mask = np.uint64((1 << self._bits[field]) - 1)
        return np.asarray(states[self._words[field]] >> self._shifts[field] & mask, np.intp)


class _Steps:
    """The state of a prefix, and what one more peg does to it.

    The fields are what each sum of blacks is owed, then each sum of key pegs, then a flag for each
    set of cells that is yet to be met, then for each colour how many more copies of it can matter.
    The `open_sums` have no value yet: each is owed the number of pegs, and need not be paid.
    """

    def __init__(self, known: Constraints, open_sums: Probes) -> None:
        game = known.game
        self.game = game
        self.allowed = known.allowed
        blacks = known.blacks + [Sum(probe, game.pegs) for probe in open_sums.blacks]
        totals = known.totals + [Sum(probe, game.pegs) for probe in open_sums.totals]
        sums = blacks + totals
        self._probes = np.array([probe for probe, _ in sums], np.intp).reshape(-1, game.pegs)
        self._blacks = slice(len(blacks))
        self._totals = slice(len(blacks), len(sums))
        self._due_blacks = slice(len(known.blacks))
        self._due_totals = slice(len(blacks), len(blacks) + len(known.totals))
        self._open = [*range(len(known.blacks), len(blacks))]
        self._open += range(self._due_totals.stop, len(sums))
        self._any_of = np.array(known.any_of, bool).reshape(-1, game.pegs, game.colors)
        self._first_color_field = len(sums) + len(known.any_of)
        self._flags = slice(len(sums), self._first_color_field)
        largest = [value for _, value in sums] + [1] * len(known.any_of)
        largest += copies_that_matter(game, [probe for probe, _ in totals])
        self._largest = np.array(largest)
        self.fields = _Fields(largest)
        self.start = self.fields.pack(self._largest) | self.fields.guards
        self._gains = [self._gain_table(color) for color in range(game.colors)]

    def _gain_table(self, color: int) -> Words:
        """What a copy of `color` takes from the state, by how many more copies can matter."""
        game = self.game
        own = self._first_color_field + color
        totals = self._totals
        asked = (self._probes[totals] == color).sum(axis=1)
        gains = np.zeros_like(self._largest)
        gains[own] = 0 if game.repeats else 1
        columns = [self.fields.pack(gains)]
        gains[own] = 1
        for copy in range(self._largest[own], 0, -1):
            # Capped, since a larger gain would borrow past the guard bit.
            earned = key_pegs_for_copy(game, asked, copy)
            gains[totals] = np.minimum(earned, self._largest[totals] + 1)
            columns.append(self.fields.pack(gains))
        return np.hstack(columns)

    def ceiling(self, peg: int) -> Words:
        """The most that can be owed after `peg`: a later peg pays a sum one key peg at most.

        Under per-peg scoring it can pay several, so there the total is bounded only at the end.
        """
        left = self.game.pegs - peg - 1
        bounded = [self._due_blacks, self._flags]
        if kind_of(self.game) is not WHITES_PER_PEG or not left:
            bounded.append(self._due_totals)
        limits = self._largest.copy()
        for fields in bounded:
            limits[fields] = np.minimum(limits[fields], left)
        return self.fields.pack(limits) | self.fields.guards

    def after(self, states: Words, peg: int, color: int) -> Words:
        if len(self._any_of):
            met = np.zeros_like(self._largest)
            met[self._flags] = self._any_of[:, peg, color]
            states = states & ~self.fields.pack(met)
        blacks = np.zeros_like(self._largest)
        blacks[self._blacks] = self._probes[self._blacks, peg] == color
        table = self._gains[color] + self.fields.pack(blacks)
        has_totals = self._totals.start < self._totals.stop
        if table.shape[1] == 1 or not (self.game.repeats or has_totals):
            return states - table[:, -1:]
        return states - table[:, self.fields.read(states, self._first_color_field + color)]

    def open_sums(self, states: Words) -> list[tuple[int, ...]]:
        paid = [self.game.pegs - self.fields.read(states, field) for field in self._open]
        return list(zip(*(values.tolist() for values in paid), strict=True))


def copies_that_matter(game: Game, probes: list[Code]) -> list[int]:
    """For each colour, the number of copies in the secret past which no total changes."""
    if not game.repeats:
        return [1] * game.colors
    if not probes:
        return [0] * game.colors
    table = np.array(probes)
    most = [int((table == color).sum(axis=1).max()) for color in range(game.colors)]
    return [min(copies, 1) for copies in most] if kind_of(game) is WHITES_PER_PEG else most


def key_pegs_for_copy(game: Game, asked: Count, copy: int) -> Count:
    """What the secret's copy number `copy` of a colour earns a guess that has it `asked` times."""
    return asked * (copy == 1) if kind_of(game) is WHITES_PER_PEG else (asked >= copy) * 1


def _grow(steps: _Steps) -> tuple[list[_Edges], list[int], Words]:
    """The edges of each layer, the number of nodes in each, and the last layer's states."""
    game = steps.game
    guards = steps.fields.guards
    budget = LARGE_BUDGET if has_more_codes(game, MODERATE_GAME) else MODERATE_BUDGET
    states = steps.start
    layers = []
    widths = [1]
    for peg in range(game.pegs):
        ceiling = steps.ceiling(peg)
        sources = [np.zeros(0, np.int32)]
        reached = [states[:, :0]]
        colors = np.flatnonzero(steps.allowed[peg]).astype(color_type(game))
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
    game = evidence.game
    terms = terms_of(game)
    steps = _Steps(constraints_of(evidence), terms.probes(game, guess))
    layers, widths, states = _grow(steps)
    ways = _ones(game, 1)
    for edges, width in zip(layers, widths[1:], strict=True):
        ways = _summed(edges.target, ways[edges.source], width)
    by_sums: Counter[tuple[int, ...]] = Counter()
    for sums, count in zip(steps.open_sums(states), ways.tolist(), strict=True):
        by_sums[sums] += count
    tally: Counter[Answer] = Counter()
    for sums, count in by_sums.items():
        tally[terms.answer(game, guess, sums)] += count
    return tally


class Diagram:
    """All the codes that fit, each a path from the first layer to the last."""

    exact = True

    def __init__(self, evidence: Evidence) -> None:
        self._game = evidence.game
        layers, self._widths, _ = _grow(_Steps(constraints_of(evidence), Probes()))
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
        table = []
        ways_in = _ones(self._game, 1)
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
            table[peg] = edges.color[edge]
            node = edges.target[edge]
            rank = place - before[edge]
        return table
