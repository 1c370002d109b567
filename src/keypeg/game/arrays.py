"""Codes as NumPy arrays, and scoring them: one long code, or a whole list of short ones."""

from functools import lru_cache
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from keypeg.game.position import Position
from keypeg.game.rules import Answer, Game, score_codes

Pegs = NDArray[np.integer[Any]]


def color_type(game: Game) -> np.dtype[Any]:
    """The narrowest type for the colours, a spare one included. Guesses in it are the fastest."""
    return np.min_scalar_type(game.colors)


def score_pegs(game: Game, guess: Pegs, secret: Pegs) -> Answer:
    """`game.score` for arrays."""
    black = int(np.count_nonzero(guess == secret))
    if not game.whites:
        return Answer(black)
    if game.pegs < 24 or game.colors > 100 * game.pegs:
        return score_codes(game, guess.tolist(), secret.tolist())
    asked, held = (np.bincount(code, minlength=game.colors + 1) for code in (guess, secret))
    common = asked[held > 0] if game.family == "mmp" else np.minimum(asked, held)
    return Answer(black, int(common.sum()) - black)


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
    return answer.black * (game.pegs + 1) + (answer.white or 0)


def answer_of_key(game: Game, key: int) -> Answer:
    black, white = divmod(key, game.pegs + 1)
    return Answer(black, white if game.whites else None)


def answer_keys(game: Game, guess: Pegs, secrets: Pegs) -> Pegs:
    """The `answer_key` of `guess` against each column of `secrets`."""
    kind = np.min_scalar_type((game.pegs + 1) ** 2)
    black: Pegs = (secrets == guess[:, None]).sum(axis=0, dtype=kind)
    if not game.whites:
        return black * (game.pegs + 1)
    common = np.zeros_like(black)
    colors = guess.tolist()
    for color in set(colors):
        asked, held = colors.count(color), (secrets == color).sum(axis=0, dtype=kind)
        common += np.minimum(held, 1) * asked if game.family == "mmp" else np.minimum(held, asked)
    return black * game.pegs + common


def fitting(game: Game, secrets: Pegs, guess: Pegs, answer: Answer) -> Pegs:
    """The columns of `secrets` that give `answer` to `guess`."""
    return secrets.compress(answer_keys(game, guess, secrets) == answer_key(game, answer), axis=1)
