"""`weighing-memory2`: one cell keeps the solved prefix, and the other weighs the next block.

    progress   solved prefix | a tail of one colour, as in LinAlg
    working    notes | rest of the prefix | block | 0 ... 0 | 0 1

The progress cell gives the colours under the notes and, by its length, the current block. So
blocks can grow all the way to the last two pegs. Writing a solved block there costs one guess.
"""

from collections.abc import Mapping
from functools import lru_cache, partial
from types import MappingProxyType

import numpy as np

from keypeg.game.arrays import Pegs
from keypeg.game.rules import Game
from keypeg.players.breakers.memory import linear
from keypeg.players.breakers.memory.weighing.block import (
    Block,
    block_between,
    first_start,
    largest_block,
)
from keypeg.referee.bounded_memory import BoundedMemory, Memory, Pair

# Each block, under its first peg.
Schedule = Mapping[int, Block]


@lru_cache(maxsize=16)
def schedule_for(game: Game) -> Schedule:
    blocks = {}
    start = first_start(game.colors)
    end = game.pegs - len(linear.MARK)
    while start < end:
        block = largest_block(game.colors, start, fits=lambda _: True)
        if block is None:
            break
        blocks[start] = block if block.end <= end else block_between(game.colors, start, end)
        start = block.end
    return MappingProxyType(blocks)


def breaker(game: Game) -> BoundedMemory:
    if game.colors == 1 or not schedule_for(game):
        return linear.breaker(game)
    schedule = schedule_for(game)
    return BoundedMemory(2, partial(_guess, schedule), partial(_keep, schedule))


def _guess(schedule: Schedule, game: Game, memory: Memory, rng: np.random.Generator) -> Pegs:
    if not memory:
        return linear.blank(game)
    progress, *working = sorted(memory, key=linear.is_marked)
    block = schedule.get(linear.solved_pegs(progress))
    if block is None:
        return linear.guess_unmarked(game, progress, rng)
    if not working:
        guess = linear.blank(game)
        guess[-2:] = linear.MARK
        return block.first_question(progress.guess[: block.start], guess)
    covered = progress.guess[: block.notes_width]
    if block.is_last_question(working[0]):
        return linear.with_tail(game, block.longer_prefix(working[0], covered))
    return block.next_question(working[0], covered)


def _keep(schedule: Schedule, game: Game, memory: Memory, new: Pair) -> Memory:
    if not memory:
        return (new,)
    progress = min(memory, key=linear.is_marked)
    if linear.solved_pegs(progress) not in schedule:
        return (linear.keep_unmarked(game, progress, new),)
    return (progress, new) if linear.is_marked(new) else (new,)
