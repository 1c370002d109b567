"""Good guesses by looking one answer ahead, where the legal guesses are too many to try."""

import random
from collections.abc import Iterable

import numpy as np

from keypeg.game.arrays import Pegs, answer_keys, key_counts
from keypeg.game.rules import Code, Game

_CLIMBS = 3


def part_sizes(game: Game, guess: Code, secrets: Pegs) -> Pegs:
    """How many of `secrets` give each answer that occurs."""
    sizes = key_counts(answer_keys(game, np.array(guess, secrets.dtype), secrets))
    return sizes[sizes > 0]


def crowding(game: Game, guess: Code, secrets: Pegs) -> int:
    """The secrets left, summed over all secrets. On a sample it is steadier than the worst case."""
    sizes = part_sizes(game, guess, secrets)
    return int(sizes @ sizes)


def least_crowded(game: Game, guesses: Iterable[Code], secrets: Pegs) -> Code:
    return min(guesses, key=lambda guess: crowding(game, guess, secrets))


def climbed(game: Game, start: Code, secrets: Pegs, repeats: bool, steps: int) -> list[Code]:
    """The guesses met on the way up from `start`, by small changes that do no harm."""
    rng = random.Random(0)
    met = [start]
    for _ in range(_CLIMBS):
        guess = start
        least = crowding(game, start, secrets)
        for _ in range(steps // _CLIMBS):
            changed = _changed(game, guess, repeats, rng)
            if (crowd := crowding(game, changed, secrets)) <= least:
                guess = changed
                least = crowd
                met.append(guess)
    return list(dict.fromkeys(met))


def _changed(game: Game, guess: Code, repeats: bool, rng: random.Random) -> Code:
    """One peg recoloured. Where that would repeat a colour and may not, two pegs trade places."""
    pegs = list(guess)
    peg = rng.randrange(game.pegs)
    color = rng.randrange(game.colors)
    if color in guess and not repeats:
        pegs[guess.index(color)] = guess[peg]
    pegs[peg] = color
    return tuple(pegs)
