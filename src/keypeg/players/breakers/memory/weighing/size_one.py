"""`weighing-memory1`: weighs block after block inside a single stored guess.

    guess    notes | rest of the prefix | block | copy | 0 ... 0 | block number | 0 1

The copy holds the solved pegs that the notes cover. It lies on unsolved pegs, but it does not
change during a block, so it adds the same to every answer. Blocks grow while the solved prefix
limits the notes, and shrink when the unsolved rest limits the copy. LinAlg solves both ends.
"""

from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from keypeg.game.arrays import Pegs
from keypeg.game.rules import Game
from keypeg.players.breakers.memory import digits, linear
from keypeg.players.breakers.memory.weighing.block import Block, first_start, largest_block
from keypeg.referee.bounded_memory import BoundedMemory, Memory, Pair


@dataclass(frozen=True)
class Schedule:
    """The blocks of a game, and where the guess says which one is being weighed."""

    blocks: tuple[Block, ...]
    number_field: slice


@lru_cache(maxsize=16)
def schedule_for(game: Game) -> Schedule:
    end = game.pegs - len(linear.MARK)
    width = 1
    while True:
        blocks = _blocks_before(game.colors, end - width)
        if len(blocks) <= game.colors**width:
            return Schedule(blocks, number_field=slice(end - width, end))
        width = digits.width_for(len(blocks), game.colors)


def _blocks_before(colors: int, limit: int) -> tuple[Block, ...]:
    def leaves_room_for_copy(block: Block) -> bool:
        return block.end + block.notes_width <= limit

    blocks: list[Block] = []
    start = first_start(colors)
    while block := largest_block(colors, start, leaves_room_for_copy):
        blocks.append(block)
        start = block.end
    return tuple(blocks)


def breaker(game: Game) -> BoundedMemory:
    if game.colors == 1 or not schedule_for(game).blocks:
        return linear.breaker(game)
    schedule = schedule_for(game)
    return BoundedMemory(1, partial(_guess, schedule), partial(_keep, schedule))


def _guess(schedule: Schedule, game: Game, memory: Memory, rng: np.random.Generator) -> Pegs:
    if not memory:
        return linear.blank(game)
    (stored,) = memory
    if _is_linear(schedule, stored):
        return linear.guess_unmarked(game, stored, rng)
    if not linear.is_marked(stored):
        return _begin_block(schedule, game, 0, stored.guess[: schedule.blocks[0].start])
    number = digits.read(stored.guess[schedule.number_field], game.colors)
    block = schedule.blocks[number]
    copy = stored.guess[block.end : block.end + block.notes_width]
    if not block.is_last_question(stored):
        return block.next_question(stored, copy)
    prefix = block.longer_prefix(stored, copy)
    if number + 1 == len(schedule.blocks):
        return linear.with_tail(game, prefix)
    return _begin_block(schedule, game, number + 1, prefix)


def _keep(schedule: Schedule, game: Game, memory: Memory, new: Pair) -> Memory:
    if memory and _is_linear(schedule, memory[0]):
        return (linear.keep_unmarked(game, memory[0], new),)
    return (new,)


def _is_linear(schedule: Schedule, stored: Pair) -> bool:
    return not linear.is_marked(stored) and linear.solved_pegs(stored) != schedule.blocks[0].start


def _begin_block(schedule: Schedule, game: Game, number: int, prefix: Pegs) -> Pegs:
    block = schedule.blocks[number]
    guess = linear.blank(game)
    guess[block.end : block.end + block.notes_width] = prefix[: block.notes_width]
    digits.write(guess[schedule.number_field], number, game.colors)
    guess[-2:] = linear.MARK
    return block.first_question(prefix, guess)
