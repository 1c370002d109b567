"""`sampling-memory2`: random sampling of blocks with two cells (Doerr and Winzen, Algorithm 4).

    sample    solved blocks | contents being asked | 0 ... 0 | 0
    storage   block number, from 1 | record | record | ... | 0 ... 0 | 1
    record    contents | answer, in binary | 1

Each sample costs two guesses: one to ask it, and one to get the longer storage into the memory.
"""

from dataclasses import dataclass
from functools import lru_cache, partial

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

    @property
    def record_count(self) -> int:
        return self.game.colors + self.sample_count

    @property
    def block_count(self) -> int:
        return -(-(self.game.pegs - 1) // self.block_size)

    @property
    def fits(self) -> bool:
        width = answer_width(self.game)
        return width + self.record_count * (self.block_size + width + 1) < self.game.pegs

    def expected_guesses(self, tries: float) -> float:
        return self.block_count * (2 * self.record_count - 1 + tries)

    def pegs_of(self, number: int) -> slice:
        """Block `number`. The last one may be short, since the last peg belongs to no block."""
        return slice(
            (number - 1) * self.block_size, min(number * self.block_size, self.game.pegs - 1)
        )


class _Storage:
    """The storage string, read."""

    def __init__(self, layout: Layout, pegs: Pegs) -> None:
        width = answer_width(layout.game)
        self._colors = layout.game.colors
        self.number = digits.read(pegs[:width], 2)
        self.block = layout.pegs_of(self.number)
        self.size = self.block.stop - self.block.start
        self.end = width + digits.used_length(pegs[width:-1], 0)
        records = pegs[width : self.end].reshape(-1, self.size + width + 1)
        self.samples = records[:, : self.size]
        self.scores = digits.read_rows(records[:, self.size : -1], 2)

    def outside_score(self) -> int:
        return outside_score(self._colors, self.size, self.scores)

    def is_solved_by(self, sample: Pair) -> bool:
        """False until all references are stored, since only they tell the block's share."""
        known = len(self.scores) >= self._colors
        return known and sample.answer.black - self.outside_score() == self.size

    def ends_with(self, sample: Pair) -> bool:
        """The paper's Part: whether the sample is stored already."""
        same_score = self.scores[-1] == sample.answer.black
        return bool(same_score and (self.samples[-1] == sample.guess[self.block]).all())


@lru_cache(maxsize=16)
def layout_for(game: Game, block: int | None = None, samples: int | None = None) -> Layout | None:
    return choose_layout(Layout, game, block, samples)


def breaker(game: Game, *, block: int | None = None, samples: int | None = None) -> BoundedMemory:
    layout = layout_for(game, block, samples)
    if layout is None:
        return linear.breaker(game)
    return BoundedMemory(2, partial(_guess, layout), partial(_keep, layout))


def _guess(layout: Layout, game: Game, memory: Memory, rng: np.random.Generator) -> Pegs:
    if len(memory) < 2:
        guess = linear.blank(game)
        guess[-1] = len(memory)
        return guess
    sample, stored = _sample_and_storage(memory)
    storage = _Storage(layout, stored.guess)
    guess = sample.guess.copy()
    if storage.number == 0 or storage.is_solved_by(sample):
        if storage.number < layout.block_count:
            return _new_storage(layout, storage.number + 1, sample)
        if sample.answer.black != game.pegs - 1:
            raise Contradiction
        guess[-1] = rng.integers(1, game.colors)
    elif not storage.ends_with(sample):
        return _with_record(
            game, stored.guess.copy(), sample, start=storage.end, block=storage.block
        )
    elif len(storage.scores) < layout.record_count:
        guess[storage.block] = next_sample(game.colors, storage.size, len(storage.scores), rng)
    else:
        hits = storage.scores - storage.outside_score()
        guess[storage.block] = draw_consistent(game.colors, storage.samples, hits, rng)
    return guess


def _keep(layout: Layout, game: Game, memory: Memory, new: Pair) -> Memory:
    if len(memory) < 2:
        return (*memory, new)
    sample, stored = _sample_and_storage(memory)
    storage = _Storage(layout, stored.guess)
    if storage.number == layout.block_count and storage.is_solved_by(sample):
        return memory
    if _is_storage(new):
        return sample, new
    if len(storage.scores) == layout.record_count and not storage.is_solved_by(new):
        return memory
    return new, stored


def _is_storage(pair: Pair) -> bool:
    return bool(pair.guess[-1])


def _sample_and_storage(memory: Memory) -> tuple[Pair, Pair]:
    first, second = memory
    return (second, first) if _is_storage(first) else (first, second)


def _new_storage(layout: Layout, number: int, sample: Pair) -> Pegs:
    """The sample is still all 0 in the new block, so it serves as the first reference."""
    storage = linear.blank(layout.game)
    width = answer_width(layout.game)
    digits.write(storage[:width], number, 2)
    storage[-1] = 1
    return _with_record(layout.game, storage, sample, start=width, block=layout.pegs_of(number))


def _with_record(game: Game, storage: Pegs, sample: Pair, *, start: int, block: slice) -> Pegs:
    middle = start + block.stop - block.start
    end = middle + answer_width(game)
    storage[start:middle] = sample.guess[block]
    digits.write(storage[middle:end], sample.answer.black, 2)
    storage[end] = 1
    return storage
