"""`linear-memory1`: LinAlg, which solves the pegs from left to right (Doerr and Winzen, Lemma 4).

The stored guess is the solved prefix followed by a tail of one colour. That colour differs from
the last solved peg, so the guess itself shows where the prefix ends.

The block strategies begin and end with LinAlg. They mark their other guesses by ending them in
(0, 1), so for them LinAlg must stop before the last two pegs: see `guess_unmarked`.
"""

import numpy as np

from keypeg.game.arrays import Pegs, color_type
from keypeg.game.rules import Game
from keypeg.players.breakers.memory.digits import used_length
from keypeg.referee.bounded_memory import BoundedMemory, Memory, Pair
from keypeg.referee.roles import Contradiction

MARK = (0, 1)


def breaker(game: Game) -> BoundedMemory:
    return BoundedMemory(1, _guess, _keep)


def blank(game: Game) -> Pegs:
    return np.zeros(game.pegs, color_type(game))


def solved_pegs(pair: Pair) -> int:
    """The length of the solved prefix: the paper's tail number, less one."""
    solved = used_length(pair.guess, pair.guess[-1])
    if pair.answer.black < solved:
        raise Contradiction
    return solved


def with_tail(game: Game, prefix: Pegs) -> Pegs:
    """The guess that records `prefix` as solved."""
    guess = np.full(game.pegs, 0 if prefix[-1] else 1, color_type(game))
    guess[: len(prefix)] = prefix
    return guess


def other_color(game: Game, avoided: Pegs, rng: np.random.Generator) -> int:
    """A colour drawn uniformly from those that are not in `avoided`."""
    taken = sorted(set(avoided.tolist()))
    color = int(rng.integers(game.colors - len(taken)))
    for skipped in taken:
        color += color >= skipped
    return color


def is_marked(pair: Pair) -> bool:
    return bool(pair.guess[-2] != pair.guess[-1])


def guess_unmarked(game: Game, stored: Pair, rng: np.random.Generator) -> Pegs:
    """A step of LinAlg, except that the last two pegs are tried together, at random."""
    if solved_pegs(stored) < game.pegs - 2:
        return _step(game, stored, rng)
    guess = stored.guess.copy()
    while (guess[-2:] == stored.guess[-2:]).all():
        guess[-2:] = rng.integers(game.colors, size=2)
    return guess


def keep_unmarked(game: Game, stored: Pair, new: Pair) -> Pair:
    if solved_pegs(stored) < game.pegs - 2:
        return _better(game, stored, new)
    if new.answer.black < game.pegs - 2:
        raise Contradiction
    return stored


def _guess(game: Game, memory: Memory, rng: np.random.Generator) -> Pegs:
    return _step(game, memory[0], rng) if memory else blank(game)


def _keep(game: Game, memory: Memory, new: Pair) -> Memory:
    return (_better(game, memory[0], new) if memory else new,)


def _step(game: Game, stored: Pair, rng: np.random.Generator) -> Pegs:
    """Change the first open peg, or else the tail, for the case that this peg is already right."""
    if game.colors == 1:
        raise Contradiction
    peg = solved_pegs(stored)
    guess = stored.guess.copy()
    if peg == game.pegs - 1 or rng.integers(game.colors):
        guess[peg] = other_color(game, guess[peg : peg + 1], rng)
    elif game.colors == 2:
        guess[peg + 1 :] ^= 1
    else:
        guess[peg:] = other_color(game, guess[max(peg - 1, 0) : peg + 1], rng)
    return guess


def _better(game: Game, stored: Pair, new: Pair) -> Pair:
    peg = solved_pegs(stored)
    if new.answer.black < peg:
        raise Contradiction
    if peg == game.pegs - 1:  # a right last peg would have ended the game
        if game.colors == 2:
            raise Contradiction
        return stored
    if new.guess[-1] == stored.guess[-1]:
        return new if new.answer.black > stored.answer.black else stored
    if game.colors > 2:
        return new
    # Together the two guesses score each flipped peg once, and each right peg before them twice.
    return new if stored.answer.black + new.answer.black == game.pegs + peg + 1 else stored
