"""`two-phase`: Jäger and Peczarski's (2012) strategies for 2 to 4 pegs, made optimal for all.

Guesses by a simple rule first rule out all but a few colours. Those are renamed as the colours of
a small *model* game, whose end-game is searched, and played under that renaming.
"""

import numpy as np

from keypeg.game.rules import Game
from keypeg.players.breakers.two_phase.blocks import play_blocks
from keypeg.players.breakers.two_phase.shifts import play_shifts
from keypeg.referee.roles import Turns


def two_phase(game: Game, rng: np.random.Generator) -> Turns:
    return play_blocks(game) if game.whites else play_shifts(game)
