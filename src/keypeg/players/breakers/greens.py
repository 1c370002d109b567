"""`greens`: with a mark for each peg, keep the greens and try something new at every other peg.

That obeys hard mode. Outside it, many colours are first sifted, a guess of them at a time.
"""

import math

import numpy as np

from keypeg.game.answers import GREEN, GREY
from keypeg.game.arrays import Pegs, color_type
from keypeg.game.position import Position
from keypeg.game.rules import Game
from keypeg.referee.roles import Asking, Contradiction, Turns


def bound(position: Position) -> int:
    game = position.game
    if _sifts(position):
        return _bound_with_sifting(game)
    if game.repeats and _circulates(position):
        return game.colors + game.pegs - 1
    return game.colors


def greens(position: Position, rng: np.random.Generator) -> Turns:
    game = position.game
    palette = np.arange(game.colors, dtype=color_type(game))
    if _sifts(position):
        palette = yield from _sift(game, palette)
    place = _circulate if _circulates(position) else _flood
    yield from place(game, palette)
    raise Contradiction


def _bound_with_sifting(game: Game) -> int:
    return math.ceil(game.colors / game.pegs) + game.pegs


def _sifts(position: Position) -> bool:
    return position.guesses != "hard" and _bound_with_sifting(position.game) < position.game.colors


def _circulates(position: Position) -> bool:
    """Flooding needs repeats, and tries one colour a guess: too few where sifting is forbidden."""
    game = position.game
    return not game.repeats or (position.guesses == "hard" and game.colors > 2 * game.pegs)


def _sift(game: Game, colors: Pegs) -> Asking[Pegs]:
    """The colours that occur. In a guess without repeats they are those that are not grey."""
    occurs = np.zeros(game.colors, bool)
    found = 0
    for start in range(0, game.colors, game.pegs):
        guess = colors[start : start + game.pegs]
        if len(guess) < game.pegs:
            guess = colors[-game.pegs :]
        marks = yield from _marks(guess)
        occurs[guess] = marks != ord(GREY)
        found += int(occurs[start : start + game.pegs].sum())
        if found >= game.pegs:
            break
    return colors[occurs]


def _flood(game: Game, palette: Pegs) -> Asking[None]:
    """Each colour in turn, on every peg that is not yet green."""
    guess = np.empty(game.pegs, palette.dtype)
    open_pegs = np.arange(game.pegs)
    for color in palette:
        guess[open_pegs] = color
        marks = yield from _marks(guess)
        open_pegs = np.flatnonzero(marks != ord(GREEN))


def _circulate(game: Game, palette: Pegs) -> Asking[None]:
    """Yellows move on to the next peg that is not green, and new colours replace the greys."""
    if len(palette) < game.pegs:
        return
    guess, untried = palette[: game.pegs].copy(), palette[game.pegs :]
    counted = np.zeros(game.colors, bool)  # a grey shows how often its colour occurs
    for _ in range(len(palette) + game.pegs):
        marks = yield from _marks(guess)
        greys = np.flatnonzero(marks == ord(GREY))
        counted[guess[greys]] = True
        new, untried = untried[: len(greys)], untried[len(greys) :]
        if len(new) < len(greys):
            may_recur = np.unique(np.append(guess[~counted[guess]], new))
            if not (game.repeats and len(may_recur)):
                return
            new = np.append(new, np.resize(may_recur, len(greys) - len(new)))
        guess[greys] = new
        open_pegs = np.flatnonzero(marks != ord(GREEN))
        guess[open_pegs] = np.roll(guess[open_pegs], 1)


def _marks(guess: Pegs) -> Asking[Pegs]:
    answer = yield guess
    return np.frombuffer(str(answer).encode(), np.uint8)
