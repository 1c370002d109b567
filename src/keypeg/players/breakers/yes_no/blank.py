"""`yes-no-blank`: with repeats, a guess that is answered no is a blank to write questions on.

A colour put on some pegs of the blank is answered yes exactly when it is right at one of them. So
each colour's pegs are found by binary search.
"""

from functools import partial

import numpy as np

from keypeg.game.arrays import Pegs, color_type, random_code
from keypeg.game.rules import Game
from keypeg.players.breakers.yes_no.halving import halvings, last_yes, says_yes
from keypeg.referee.roles import Asking, Contradiction, Turns


def bound(game: Game) -> int | None:
    """Only with more colours than pegs is some colour sure to be absent."""
    n, k = game.pegs, game.colors
    return halvings(n) + n + k - 1 if k > n else None


def yes_no_blank(game: Game, rng: np.random.Generator) -> Turns:
    blank, present = yield from _find_blank(game, rng)
    secret = np.empty(game.pegs, color_type(game))
    open_pegs = np.arange(game.pegs)
    # The next colour after those that are present, if there is one, made the blank.
    for color in *range(present), *range(present + 1, game.colors):
        candidates = open_pegs[blank[open_pegs] != color]
        known_hit = color < present
        while len(open_pegs) > 1 and len(candidates):
            ask = partial(_hit_from, blank, color, candidates)
            if not (known_hit or (yield from ask(0))):
                break
            place = yield from last_yes(len(candidates), ask)
            secret[candidates[place]] = color
            open_pegs = open_pegs[open_pegs != candidates[place]]
            candidates = candidates[:place]
            known_hit = False
        if len(open_pegs) == 1 and len(candidates) and color + 1 >= present:
            secret[open_pegs] = color
            yield secret
    raise Contradiction


def _find_blank(game: Game, rng: np.random.Generator) -> Asking[tuple[Pegs, int]]:
    """A guess with no black, and how many colours from 0 up were seen to occur on the way."""
    for color in range(game.colors):
        guess = np.full(game.pegs, color, color_type(game))
        if not (yield from says_yes(guess)):
            return guess, color
        if color >= game.pegs or game.colors == 1:
            raise Contradiction
    while True:
        guess = random_code(game, rng)
        if not (yield from says_yes(guess)):
            return guess, game.colors


def _hit_from(blank: Pegs, color: int, candidates: Pegs, place: int) -> Asking[bool]:
    guess = blank.copy()
    guess[candidates[place:]] = color
    return says_yes(guess)
