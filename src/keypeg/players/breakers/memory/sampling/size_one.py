"""`sampling-memory1`: random sampling of blocks with one cell (Doerr and Winzen, Algorithm 6).

    guess     head | blocks | copy of the head | record | ... | 0 ... 0 | block number | 0 1
    record    contents | change of score + block size, in binary | 1

LinAlg first solves the head. With its true colours copied aside, whatever is written there has a
known effect on the answer. So a *probe* can carry the previous answer in its head, after a flag,
while it asks new contents in the block; the next guess stores the result and clears both again.
LinAlg also solves the pegs that the storage took up.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import numpy as np

from keypeg.game.arrays import Pegs
from keypeg.game.rules import Game
from keypeg.players.breakers.memory import digits, linear
from keypeg.players.breakers.memory.sampling.block import (
    draw_consistent,
    next_sample,
    outside_score,
)
from keypeg.players.breakers.memory.sampling.plan import answer_width, choose_layout
from keypeg.referee.bounded_memory import BoundedMemory, Memory, Pair
from keypeg.referee.roles import Contradiction


@dataclass(frozen=True)
class Layout:
    game: Game
    block_size: int
    sample_count: int

    @cached_property
    def head_width(self) -> int:
        return answer_width(self.game) + 1

    @cached_property
    def record_count(self) -> int:
        return self.game.colors + self.sample_count

    @cached_property
    def record_width(self) -> int:
        return self.block_size + (2 * self.block_size).bit_length() + 1

    @cached_property
    def number_field(self) -> slice:
        """Wider than in the paper, whose blocks are about as many as they are long."""
        end = self.game.pegs - len(linear.MARK)
        return slice(end - (self.game.pegs // self.block_size + 1).bit_length(), end)

    @cached_property
    def block_count(self) -> int:
        room: int = (
            self.number_field.start - 2 * self.head_width - self.record_count * self.record_width
        )
        return room // self.block_size

    @cached_property
    def head_copy(self) -> slice:
        start = self.head_width + self.block_count * self.block_size
        return slice(start, start + self.head_width)

    @property
    def fits(self) -> bool:
        return self.block_count >= 1

    def expected_guesses(self, tries: float) -> float:
        colors = self.game.colors
        left = self.game.pegs - self.block_count * self.block_size
        linear_rate = 2 if colors == 2 else colors + 3  # guesses a peg, roughly
        return self.block_count * (2 * self.record_count + tries + 1) + left * linear_rate

    def pegs_of(self, number: int) -> slice:
        start = self.head_width + (number - 1) * self.block_size
        return slice(start, start + self.block_size)


class _Storage:
    """A marked guess, read."""

    def __init__(self, layout: Layout, pegs: Pegs) -> None:
        self.number = digits.read(pegs[layout.number_field], 2)
        self.block = layout.pegs_of(self.number)
        area = pegs[layout.head_copy.stop : layout.number_field.start]
        records = area[: digits.used_length(area, 0)].reshape(-1, layout.record_width)
        self.end = layout.head_copy.stop + records.size
        self.samples = records[:, : layout.block_size]
        self.changes = digits.read_rows(records[:, layout.block_size : -1], 2) - layout.block_size
        self.is_full = len(records) == layout.record_count


@lru_cache(maxsize=16)
def layout_for(game: Game, block: int | None = None, samples: int | None = None) -> Layout | None:
    return choose_layout(Layout, game, block, samples)


def breaker(game: Game, *, block: int | None = None, samples: int | None = None) -> BoundedMemory:
    layout = layout_for(game, block, samples)
    if layout is None:
        return linear.breaker(game)
    return BoundedMemory(1, partial(_guess, layout), partial(_keep, layout))


def _guess(layout: Layout, game: Game, memory: Memory, rng: np.random.Generator) -> Pegs:
    if not memory:
        return linear.blank(game)
    (stored,) = memory
    if not linear.is_marked(stored):
        if linear.solved_pegs(stored) == layout.head_width:
            return _first_marked(layout, stored.guess[: layout.head_width])
        return linear.guess_unmarked(game, stored, rng)
    storage = _Storage(layout, stored.guess)
    if storage.number > layout.block_count:
        blocks = stored.guess[layout.head_width : layout.head_copy.start]
        return linear.with_tail(game, np.concatenate([stored.guess[layout.head_copy], blocks]))
    if not _is_probe(stored):
        return _probe(layout, stored, storage, rng)
    if storage.is_full:  # such a probe is kept only if its block is right
        return _next_block(layout, stored.guess, storage)
    return _with_record(layout, stored, storage)


def _keep(layout: Layout, game: Game, memory: Memory, new: Pair) -> Memory:
    if not memory:
        return (new,)
    (stored,) = memory
    if not linear.is_marked(stored):
        if linear.solved_pegs(stored) == layout.head_width:
            return (new,)
        return (linear.keep_unmarked(game, stored, new),)
    storage = _Storage(layout, stored.guess)
    if storage.is_full and not _is_probe(stored):
        hits = _change(layout, new) - outside_score(game.colors, layout.block_size, storage.changes)
        return (new if hits == layout.block_size else stored,)
    return (new,)


def _is_probe(pair: Pair) -> bool:
    return bool(pair.guess[0])


def _first_marked(layout: Layout, head: Pegs) -> Pegs:
    guess = linear.blank(layout.game)
    guess[layout.head_copy] = head
    digits.write(guess[layout.number_field], 1, 2)
    guess[-2:] = linear.MARK
    return guess


def _probe(layout: Layout, stored: Pair, storage: _Storage, rng: np.random.Generator) -> Pegs:
    """The paper's Sampling while records are missing, and its OptimizeBlock afterwards."""
    colors = layout.game.colors
    guess = stored.guess.copy()
    guess[0] = 1
    digits.write(guess[1 : layout.head_width], stored.answer.black, 2)
    if storage.is_full:
        hits = storage.changes - outside_score(colors, layout.block_size, storage.changes)
        guess[storage.block] = draw_consistent(colors, storage.samples, hits, rng)
    else:
        guess[storage.block] = next_sample(colors, layout.block_size, len(storage.samples), rng)
    return guess


def _change(layout: Layout, probe: Pair) -> int:
    """How much more the probe's block scores than a block of zeros."""
    head = probe.guess[: layout.head_width]
    secret = probe.guess[layout.head_copy]
    from_head = digits.matches(head, secret) - digits.matches(np.zeros_like(head), secret)
    change = probe.answer.black - digits.read(head[1:], 2) - from_head
    if abs(change) > layout.block_size:
        raise Contradiction
    return change


def _with_record(layout: Layout, probe: Pair, storage: _Storage) -> Pegs:
    guess = probe.guess.copy()
    record = guess[storage.end : storage.end + layout.record_width]
    record[: layout.block_size] = guess[storage.block]
    digits.write(record[layout.block_size : -1], _change(layout, probe) + layout.block_size, 2)
    record[-1] = 1
    guess[: layout.head_width] = guess[storage.block] = 0
    return guess


def _next_block(layout: Layout, probe: Pegs, storage: _Storage) -> Pegs:
    guess = probe.copy()
    guess[: layout.head_width] = guess[layout.head_copy.stop : storage.end] = 0
    digits.write(guess[layout.number_field], storage.number + 1, 2)
    return guess
