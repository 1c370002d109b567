"""The bounded-memory model: a codebreaker is two pure functions, and the referee holds the cells.

Everything that the two functions are handed is made so that it cannot carry more than the pairs:
the pairs cannot be changed, their order is drawn anew, and each turn has its own random generator.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from keypeg.game.arrays import Pegs, color_type
from keypeg.game.errors import InputError, quoted
from keypeg.game.integers import whole
from keypeg.game.rules import Answer, Game
from keypeg.referee.roles import Guess, PlayError, Turns


@dataclass(frozen=True, slots=True, eq=False)
class Pair:
    """What one memory cell holds: a guess, as a read-only array, and the answer that it got."""

    guess: Pegs
    answer: Answer


Memory = tuple[Pair, ...]


@dataclass(frozen=True)
class BoundedMemory:
    """A codebreaker that remembers at most `size` pairs.

    `guess(game, memory, rng)` gives the next guess. `keep(game, memory, new)` gives the pairs that
    stay, chosen from `memory` and the pair `new` that was just played.
    """

    size: int
    guess: Callable[[Game, Memory, np.random.Generator], Guess]
    keep: Callable[[Game, Memory, Pair], Iterable[Pair]]

    def __post_init__(self) -> None:
        size = whole(self.size)
        if size is None or size < 1:
            raise InputError(f"a memory has at least one cell, not {quoted(self.size)}")
        object.__setattr__(self, "size", size)
        if not (callable(self.guess) and callable(self.keep)):
            raise InputError("a bounded-memory codebreaker needs two functions, guess and keep")


def sealed_pair(game: Game, guess: Guess, answer: Answer) -> Pair:
    """A pair whose array rests on `bytes`, so that it cannot be made writable again."""
    dtype = color_type(game)
    pegs = np.asarray(guess, dtype) if isinstance(guess, np.ndarray) else np.fromiter(guess, dtype)
    return Pair(np.frombuffer(pegs.tobytes(), dtype), answer)


def take_turns(breaker: BoundedMemory, game: Game, rng: np.random.Generator) -> Turns:
    """Play `breaker` as an ordinary codebreaker. The cells live here and nowhere else."""
    memory: Memory = ()
    while True:
        # Seeded from a draw: a spawned generator would carry its serial number, a turn counter.
        turn_rng = np.random.default_rng(rng.bit_generator.random_raw())
        guess = breaker.guess(game, memory, turn_rng)
        if isinstance(guess, Iterator):
            guess = tuple(guess)
        answer = yield guess
        kept = _kept(breaker, game, memory, sealed_pair(game, guess, answer))
        if len(kept) > 1:
            rng.shuffle(kept)
        memory = tuple(kept)


def _kept(breaker: BoundedMemory, game: Game, memory: Memory, new: Pair) -> list[Pair]:
    chosen = breaker.keep(game, memory, new)
    if not isinstance(chosen, Iterable):
        raise PlayError("keep must return a list of pairs, such as [new]")
    kept = list(islice(chosen, breaker.size + 1))
    if len(kept) > breaker.size:
        raise PlayError(f"keep returned more pairs than a memory of size {breaker.size} holds")
    offered = {id(pair) for pair in (*memory, new)}
    if len(offered.intersection(map(id, kept))) < len(kept):
        raise PlayError("keep may return only the pairs that it was given, each at most once")
    return kept
