"""`consistent`: lists the secrets that still fit, and guesses one that splits them well."""

from functools import lru_cache

import numpy as np

from keypeg.game.arrays import Pegs, answer_keys, every_code, fitting, key_counts, list_secrets
from keypeg.game.position import Position
from keypeg.game.rules import Game
from keypeg.referee.roles import Contradiction, Turns

_CANDIDATES = 48
_SAMPLE_SIZE = 2000

_words = lru_cache(maxsize=1)(list_secrets)  # shared between the games of a series


def consistent(position: Position, rng: np.random.Generator) -> Turns:
    """A secret that fits every row obeys hard mode too."""
    game = position.game
    secrets = every_code(game) if position.secrets is None else _words(position)
    while secrets.size:
        guess = _best_of_sample(game, secrets, rng)
        answer = yield guess
        secrets = fitting(game, secrets, guess, answer)
    raise Contradiction


def _best_of_sample(game: Game, secrets: Pegs, rng: np.random.Generator) -> Pegs:
    """Of some secrets, the one whose answer has most entropy over a larger sample of them."""
    count = secrets.shape[1]
    if count <= 2:
        return secrets[:, 0]
    sample = secrets.take(rng.choice(count, min(count, _SAMPLE_SIZE), replace=False), axis=1)

    def negative_entropy(guess: Pegs) -> float:
        """Up to a scale and a constant, which are the same for every guess."""
        sizes = key_counts(answer_keys(game, guess, sample))
        return float(sizes @ np.log(np.maximum(sizes, 1)))

    best: Pegs = min(sample.T[:_CANDIDATES], key=negative_entropy)
    return best
