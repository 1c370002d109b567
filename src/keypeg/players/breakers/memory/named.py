"""The bounded-memory codebreakers in the form that the registry expects."""

from collections.abc import Callable

import numpy as np

from keypeg.game.rules import Game
from keypeg.players.breakers.memory import few_pegs, linear
from keypeg.players.breakers.memory.sampling import size_one as sampling_one
from keypeg.players.breakers.memory.sampling import size_two as sampling_two
from keypeg.players.breakers.memory.weighing import size_one as weighing_one
from keypeg.players.breakers.memory.weighing import size_two as weighing_two
from keypeg.referee.bounded_memory import BoundedMemory, take_turns
from keypeg.referee.roles import Turns


def _refereed(build: Callable[..., BoundedMemory]) -> Callable[..., Turns]:
    def start(game: Game, rng: np.random.Generator, **settings: object) -> Turns:
        return take_turns(build(game, **settings), game, rng)

    return start


few_pegs_memory1 = _refereed(few_pegs.breaker)
linear_memory1 = _refereed(linear.breaker)
sampling_memory1 = _refereed(sampling_one.breaker)
sampling_memory2 = _refereed(sampling_two.breaker)
weighing_memory1 = _refereed(weighing_one.breaker)
weighing_memory2 = _refereed(weighing_two.breaker)
