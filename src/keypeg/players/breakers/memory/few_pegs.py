"""`few-pegs-memory1`: the strategies for two and three pegs, which always keep the newest pair."""

import numpy as np

from keypeg.game.rules import Code, Game
from keypeg.players.breakers.memory import black_pegs, two_pegs
from keypeg.referee.bounded_memory import BoundedMemory, Memory, Pair
from keypeg.referee.roles import Contradiction


def breaker(game: Game) -> BoundedMemory:
    return BoundedMemory(1, _guess, _keep)


def bound(game: Game) -> int:
    """The worst case, which is also the best possible with any memory."""
    if game.colors == 1:
        return 1
    return game.colors // 2 + 2 if game.whites else game.colors + game.pegs - 1


def _guess(game: Game, memory: Memory, rng: np.random.Generator) -> Code:
    if not memory:
        return two_pegs.first_guess(game.colors) if game.whites else (0,) * game.pegs
    guess = tuple(memory[0].guess.tolist())
    answer = memory[0].answer
    found: Code | None
    if game.whites:
        found = two_pegs.next_guess(game.colors, (guess[0], guess[1]), answer)
    elif game.pegs == 2:
        found = black_pegs.next_of_two(guess, answer.black)
    else:
        found = black_pegs.next_of_three(game.colors, guess, answer.black)
    if found is None or min(found) < 0 or max(found) >= game.colors:
        raise Contradiction
    return found


def _keep(game: Game, memory: Memory, new: Pair) -> Memory:
    return (new,)
