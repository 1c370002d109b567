"""What the referee expects of a codebreaker and of a codemaker."""

from abc import ABC, abstractmethod
from collections.abc import Generator, Sequence
from typing import TypeVar

import numpy as np

from keypeg.game.arrays import Pegs, color_type, score_pegs
from keypeg.game.errors import InputError
from keypeg.game.rules import Answer, Game

T = TypeVar("T")

Guess = Sequence[int] | Pegs

# A codebreaker at play: `answer = yield guess`. The referee closes it at the winning guess, and
# keeps no reference to a guess, so one array may be changed and yielded again.
Turns = Generator[Guess, Answer, None]

# Part of a codebreaker, called with `yield from`.
Asking = Generator[Guess, Answer, T]


class PlayError(InputError):
    """A player broke the rules: an illegal guess, no usable answer, or answers that conflict."""


class Contradiction(Exception):
    """Raised by a codebreaker that can see that no secret fits the answers it was given."""


class Maker(ABC):
    """A codemaker for one game."""

    @abstractmethod
    def answer(self, guess: Pegs) -> object:
        """An `Answer`, a pair, or a count of blacks. Copy `guess` to keep it; never change it.

        A `PlayError` raised here is passed on with the number of the guess.
        """

    def reveal(self) -> Guess | None:
        """A secret that fits every answer so far, if this maker has one to show."""
        return None

    def close(self) -> None:  # noqa: B027
        """Called once when the game ends, however it ends."""


class FixedSecret(Maker):
    """The one maker whose answers need no checking, since they are the referee's own."""

    def __init__(self, game: Game, secret: Guess) -> None:
        self._game = game
        self._secret = np.array(secret, color_type(game))

    def answer(self, guess: Pegs) -> Answer:
        return score_pegs(self._game, guess, self._secret)

    def reveal(self) -> Pegs:
        return self._secret
