"""The plain codemakers: a random secret, and a caller's function."""

from collections.abc import Callable

import numpy as np

from keypeg.game.arrays import Pegs, random_code
from keypeg.game.rules import Code, Game
from keypeg.referee.roles import FixedSecret, Maker


def random_secret(game: Game, rng: np.random.Generator) -> Maker:
    return FixedSecret(game, random_code(game, rng))


class FunctionMaker(Maker):
    """Asks a function, which is given each guess as a tuple."""

    def __init__(self, function: Callable[[Code], object]) -> None:
        self._function = function

    def answer(self, guess: Pegs) -> object:
        return self._function(tuple(guess.tolist()))
