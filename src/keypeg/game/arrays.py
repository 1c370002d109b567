"""Codes as NumPy arrays, and scoring them: one long code, or a whole list of short ones."""

from functools import lru_cache
from itertools import chain
from typing import Any

import numpy as np

from keypeg.game.array_scoring import Pegs as Pegs
from keypeg.game.array_scoring import scorer_of
from keypeg.game.position import Position
from keypeg.game.rules import Answer, Game


def color_type(game: Game) -> np.dtype[Any]:
    """The narrowest type for the colours, a spare one included. Guesses in it are the fastest."""
    return np.min_scalar_type(game.colors)


def score_pegs(game: Game, guess: Pegs, secret: Pegs) -> Answer:
    """`game.score` for arrays."""
    return scorer_of(game).score(game, guess, secret)


def random_code(game: Game, rng: np.random.Generator) -> Pegs:
    """A code drawn uniformly."""
    if game.repeats:
        return rng.integers(game.colors, size=game.pegs).astype(color_type(game))
    return rng.choice(game.colors, game.pegs, replace=False).astype(color_type(game))


def list_secrets(position: Position) -> Pegs:
    """The secrets as the columns of a table, smallest first."""
    game = position.game
    if position.secrets is not None:
        colors = np.fromiter(chain.from_iterable(position.secrets), color_type(game))
        return np.ascontiguousarray(colors.reshape(-1, game.pegs).T)
    if game.colors == 1:
        return np.zeros((game.pegs, 1), color_type(game))
    # Grown from the last peg: each first colour goes before every shorter code.
    table = np.zeros((0, 1), color_type(game))
    for length in range(1, game.pegs + 1):
        choices = game.colors if game.repeats else game.colors - game.pegs + length
        first = np.arange(choices, dtype=table.dtype).repeat(table.shape[1])
        rest = np.tile(table, choices)
        table = np.vstack([first, rest if game.repeats else rest + (rest >= first)])
    return table


@lru_cache(maxsize=1)
def every_code(game: Game) -> Pegs:
    """`list_secrets` for a fresh game, shared between players and between games."""
    table = list_secrets(Position(game))
    table.flags.writeable = False
    return table


def answer_key(game: Game, answer: Answer) -> int:
    """A number for the answer, which is smallest for the answer that tells of no match."""
    return scorer_of(game).key(game, answer)


def answer_of_key(game: Game, key: int) -> Answer:
    return scorer_of(game).of_key(game, key)


def answer_keys(game: Game, guess: Pegs, secrets: Pegs) -> Pegs:
    """The `answer_key` of `guess` against each column of `secrets`. Count them by `key_counts`."""
    return scorer_of(game).keys(game, guess, secrets)


def key_counts(keys: Pegs) -> Pegs:
    """How often each key occurs, smallest key first. Keys that do not occur may count 0."""
    # Marks have 3^pegs keys: too many to give each a counter.
    if keys.dtype.itemsize > 2:
        return np.unique(keys, return_counts=True)[1]
    return np.bincount(keys)


def fitting(game: Game, secrets: Pegs, guess: Pegs, answer: Answer) -> Pegs:
    """The columns of `secrets` that give `answer` to `guess`."""
    return secrets.compress(answer_keys(game, guess, secrets) == answer_key(game, answer), axis=1)
