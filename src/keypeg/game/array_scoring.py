"""Each kind of answer, scored by NumPy: for one long code, and for a table of short ones."""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from keypeg.game import answers
from keypeg.game.answers import MARKS, Answer, Spelled
from keypeg.game.rules import Game, kind_of, score_codes

Pegs = NDArray[np.integer[Any]]

_MARK_BYTES = np.frombuffer(MARKS.encode(), np.uint8)
_SHORT = 24  # below so many pegs, plain Python scores one code faster


class Scorer(ABC):
    """`secrets` is a table with a code in each column. A key stands for an answer in arrays."""

    @abstractmethod
    def score(self, game: Game, guess: Pegs, secret: Pegs) -> Answer: ...

    @abstractmethod
    def keys(self, game: Game, guess: Pegs, secrets: Pegs) -> Pegs: ...

    def key(self, game: Game, answer: Answer) -> int:
        return kind_of(game).number(answer, game.pegs)

    def of_key(self, game: Game, key: int) -> Answer:
        return kind_of(game).of_number(key, game.pegs)


class _Blacks(Scorer):
    """The keys are those of as many blacks and no whites."""

    def score(self, game: Game, guess: Pegs, secret: Pegs) -> Answer:
        return Answer(int(np.count_nonzero(guess == secret)))

    def keys(self, game: Game, guess: Pegs, secrets: Pegs) -> Pegs:
        return _blacks(guess, secrets) * (game.pegs + 1)

    def key(self, game: Game, answer: Answer) -> int:
        return answer.black * (game.pegs + 1)

    def of_key(self, game: Game, key: int) -> Answer:
        return Answer(key // (game.pegs + 1))


class _BlacksAndWhites(Scorer):
    def __init__(self, per_peg: bool) -> None:
        self._per_peg = per_peg

    def score(self, game: Game, guess: Pegs, secret: Pegs) -> Answer:
        if _is_short_or_sparse(game):
            return score_codes(game, guess.tolist(), secret.tolist())
        black = int(np.count_nonzero(guess == secret))
        asked, held = _color_counts(game, guess), _color_counts(game, secret)
        common = asked[held > 0] if self._per_peg else np.minimum(asked, held)
        return Answer(black, int(common.sum()) - black)

    def keys(self, game: Game, guess: Pegs, secrets: Pegs) -> Pegs:
        return _blacks(guess, secrets) * game.pegs + _common(guess, secrets, self._per_peg)


class _Marks(Scorer):
    def score(self, game: Game, guess: Pegs, secret: Pegs) -> Answer:
        if _is_short_or_sparse(game):
            return score_codes(game, guess.tolist(), secret.tolist())
        green = guess == secret
        unmatched = _color_counts(game, secret[~green])
        # Of the other pegs of one colour, as many are yellow as are unmatched, from the left.
        others = np.flatnonzero(~green)
        others = others[np.argsort(guess[others], kind="stable")]
        colors = guess[others]
        rank_in_color = np.arange(len(others)) - colors.searchsorted(colors)
        yellows = others[rank_in_color < unmatched[colors]]
        marks = 2 * green.astype(np.uint8)
        marks[yellows] = 1
        text = _MARK_BYTES[marks].tobytes().decode()
        return Spelled(game.pegs - len(others), len(yellows), text)

    def keys(self, game: Game, guess: Pegs, secrets: Pegs) -> Pegs:
        """Past 40 pegs the keys are Python's integers."""
        keys = np.zeros(secrets.shape[1], np.min_scalar_type(3**game.pegs))
        missed = secrets != guess[:, None]
        count_type = np.min_scalar_type(game.pegs)
        colors = guess.tolist()
        unmatched = {
            color: ((secrets == color) & missed).sum(axis=0, dtype=count_type)
            for color in set(colors)
        }
        for color, not_green in zip(colors, missed, strict=True):
            yellow = not_green & (unmatched[color] > 0)
            unmatched[color] -= yellow
            keys *= 3
            keys += ~not_green * np.uint8(2) + yellow
        return keys


class _InCommon(Scorer):
    def score(self, game: Game, guess: Pegs, secret: Pegs) -> Answer:
        if _is_short_or_sparse(game) or np.array_equal(guess, secret):
            return score_codes(game, guess.tolist(), secret.tolist())
        common = np.minimum(_color_counts(game, guess), _color_counts(game, secret))
        return self.of_key(game, int(common.sum()))

    def keys(self, game: Game, guess: Pegs, secrets: Pegs) -> Pegs:
        keys: Pegs = _common(guess, secrets) + (_blacks(guess, secrets) == game.pegs)
        return keys


class _YesOrNo(Scorer):
    """The keys are 0 for no, 1 for yes and 2 for the win."""

    def score(self, game: Game, guess: Pegs, secret: Pegs) -> Answer:
        black = int(np.count_nonzero(guess == secret))
        return self.of_key(game, (black > 0) + (black == game.pegs))

    def keys(self, game: Game, guess: Pegs, secrets: Pegs) -> Pegs:
        black = _blacks(guess, secrets)
        keys: Pegs = (black > 0).astype(np.uint8) + (black == game.pegs)
        return keys


_SCORERS = {
    answers.BLACKS: _Blacks(),
    answers.BLACKS_AND_WHITES: _BlacksAndWhites(per_peg=False),
    answers.WHITES_PER_PEG: _BlacksAndWhites(per_peg=True),
    answers.MARK_PER_PEG: _Marks(),
    answers.IN_COMMON: _InCommon(),
    answers.YES_OR_NO: _YesOrNo(),
}


def scorer_of(game: Game) -> Scorer:
    return _SCORERS[kind_of(game)]


def _is_short_or_sparse(game: Game) -> bool:
    return game.pegs < _SHORT or game.colors > 100 * game.pegs


def _color_counts(game: Game, code: Pegs) -> Pegs:
    return np.bincount(code, minlength=game.colors + 1)


def _key_type(pegs: int) -> np.dtype[Any]:
    return np.min_scalar_type((pegs + 1) ** 2)


def _blacks(guess: Pegs, secrets: Pegs) -> Pegs:
    black: Pegs = (secrets == guess[:, None]).sum(axis=0, dtype=_key_type(len(guess)))
    return black


def _common(guess: Pegs, secrets: Pegs, per_peg: bool = False) -> Pegs:
    """Black + white against each secret."""
    common = np.zeros(secrets.shape[1], _key_type(len(guess)))
    colors = guess.tolist()
    for color in set(colors):
        asked = colors.count(color)
        held = (secrets == color).sum(axis=0, dtype=common.dtype)
        common += np.minimum(held, 1) * asked if per_peg else np.minimum(held, asked)
    return common
