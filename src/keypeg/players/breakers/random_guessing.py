"""`random-guessing`: Chvátal's strategy. Ask uniformly random codes until few secrets fit.

The secrets that fit are found by meeting in the middle: a secret's black counts are the sums of
those of its two halves, so only the halves are listed, each with a linear hash of its counts.
Answers that do not count the blacks need the list of all codes.
"""

import math

import numpy as np
from numpy.typing import NDArray

from keypeg.game.arrays import Pegs, answer_keys, color_type, every_code, fitting, random_code
from keypeg.game.errors import InputError
from keypeg.game.rules import Answer, Game, kind_of
from keypeg.referee.roles import Contradiction, Turns

Hashes = NDArray[np.uint64]

_MOST_LISTED = 2**16


def theorem_samples(game: Game, epsilon: float = 0.1) -> int | None:
    """The sample count of Theorem 3 in Doerr and Winzen, which needs more pegs than colours."""
    n, k = game.pegs, game.colors
    if k >= n:
        return None
    return math.ceil((2 + epsilon) * n * (1 + 2 * math.log2(k)) / math.log2(n / k))


def random_guessing(game: Game, rng: np.random.Generator, samples: int | None = None) -> Turns:
    """Without `samples`, sampling stops when one secret is left, or at the theorem's count."""
    if samples is not None and samples < 0:
        raise InputError(f"samples cannot be negative, and {samples} is")
    play = _play if kind_of(game).counts_blacks else _play_by_list
    return play(game, rng, samples)


def _play(game: Game, rng: np.random.Generator, samples: int | None) -> Turns:
    halves = _Halves(game, rng)
    secrets = halves.secrets()
    while secrets is None:
        guess = random_code(game, rng)
        answer = yield guess
        halves.add(guess, answer)
        secrets = halves.secrets()
    asked = len(halves.rows)
    planned = (theorem_samples(game) or math.inf) if samples is None else samples
    while secrets.size:
        count = secrets.shape[1]
        sampling = asked < planned and (count > 1 or samples is not None)
        guess = random_code(game, rng) if sampling else secrets[:, rng.integers(count)]
        answer = yield guess
        secrets = fitting(game, secrets, guess, answer)
        asked += 1
    raise Contradiction


def _play_by_list(game: Game, rng: np.random.Generator, samples: int | None) -> Turns:
    """Samples alone hardly ever leave one secret here, so one that tells nothing is not asked."""
    secrets = every_code(game)
    asked = 0
    while secrets.size:
        guess = random_code(game, rng)
        sampling = np.ptp(answer_keys(game, guess, secrets)) if samples is None else asked < samples
        if not sampling:
            guess = secrets[:, rng.integers(secrets.shape[1])]
        answer = yield guess
        secrets = fitting(game, secrets, guess, answer)
        asked += 1
    raise Contradiction


class _Halves:
    def __init__(self, game: Game, rng: np.random.Generator) -> None:
        self._game, self._rng = game, rng
        self.rows: list[tuple[Pegs, Answer]] = []
        self._cell_hashes = np.zeros((game.pegs, game.colors), np.uint64)
        self._target = 0

    def add(self, guess: Pegs, answer: Answer) -> None:
        weight = int(self._rng.integers(2**64, dtype=np.uint64))
        self._cell_hashes[np.arange(len(guess)), guess] += np.uint64(weight)
        self._target = (self._target + weight * answer.black) % 2**64
        self.rows.append((guess, answer))

    def secrets(self) -> Pegs | None:
        """Every secret that fits the rows, or None while there are too many to list."""
        game = self._game
        middle = game.pegs // 2
        wanted = np.uint64(self._target) - _all_sums(self._cell_hashes[:middle])
        offered = _all_sums(self._cell_hashes[middle:])
        ranked = np.sort(offered)
        _, counts = _matches(ranked, np.sort(wanted))
        if counts.sum() > _MOST_LISTED:
            return None
        starts, counts = _matches(ranked, wanted)
        firsts = np.repeat(np.arange(len(wanted)), counts)
        offsets = np.arange(len(firsts)) - (counts.cumsum() - counts)[firsts]
        seconds = offered.argsort(kind="stable")[starts[firsts] + offsets]
        numbers = firsts * len(offered) + seconds
        places = game.colors ** np.arange(game.pegs)[::-1]
        secrets: Pegs = (numbers // places[:, None] % game.colors).astype(color_type(game))
        # Equal hashes are necessary, not sufficient, and they know nothing of the whites.
        for guess, answer in self.rows:
            secrets = fitting(game, secrets, guess, answer)
        return secrets


def _all_sums(cell_hashes: Hashes) -> Hashes:
    """The hash of every colouring of these pegs, smallest colouring first."""
    sums = np.zeros(1, np.uint64)
    for peg in cell_hashes[::-1]:
        sums = np.add.outer(peg, sums).ravel()
    return sums


def _matches(ranked: Hashes, wanted: Hashes) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    starts = ranked.searchsorted(wanted)
    return starts, ranked.searchsorted(wanted, side="right") - starts
