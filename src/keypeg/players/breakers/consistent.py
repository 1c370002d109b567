"""`consistent`: lists the secrets that still fit, and guesses one that splits them well."""

import numpy as np

from keypeg.game.arrays import Pegs, answer_keys, every_code, fitting
from keypeg.game.rules import Game
from keypeg.referee.roles import Contradiction, Turns

_CANDIDATES = 48
_JUDGES = 2000


def consistent(game: Game, rng: np.random.Generator) -> Turns:
    secrets = every_code(game)
    while secrets.size:
        guess = _best_of_sample(game, secrets, rng)
        secrets = fitting(game, secrets, guess, (yield guess))
    raise Contradiction


def _best_of_sample(game: Game, secrets: Pegs, rng: np.random.Generator) -> Pegs:
    """Of some secrets, the one whose answer has most entropy over a larger sample of them."""
    count = secrets.shape[1]
    if count <= 2:
        return secrets[:, 0]
    judges = secrets.take(rng.choice(count, min(count, _JUDGES), replace=False), axis=1)

    def crowding(guess: Pegs) -> float:
        sizes = np.bincount(answer_keys(game, guess, judges))
        return float(sizes @ np.log(np.maximum(sizes, 1)))

    best: Pegs = min(judges.T[:_CANDIDATES], key=crowding)
    return best
