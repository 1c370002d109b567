"""`two-phase`: Jäger and Peczarski's (2012) strategies for `ab` and `abb` with 2 to 4 pegs.

Fixed guesses first rule out all but a few colours. Those are renamed as the colours of a small
*model* game, in which the same fixed guesses, fewer of them, could have had the same answers. The
model's end-game is then played under that renaming, which keeps every answer.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from keypeg.game.rules import Answer, Code, Game
from keypeg.players.breakers.end_games import EndGame, whole_game
from keypeg.referee.roles import Asking, Contradiction, Turns

# By the number of pegs: the fewest colours of a model, for `ab` and for `abb`.
_BLOCK_MODELS = {2: 5, 3: 14, 4: 17}
_SHIFT_MODELS = {2: 5, 3: 9, 4: 16}


class Model(NamedTuple):
    """A small game, and the number of fixed guesses that open it."""

    game: Game
    fixed: int

    def opening(self) -> list[Code]:
        """Blocks of fresh colours with white pegs, and cyclic shifts without."""
        step = self.game.pegs if self.game.whites else 1
        return [shift(self.game, step * number) for number in range(self.fixed)]

    def end_game(self, answers: Sequence[Answer]) -> EndGame:
        start = whole_game(self.game, bound(self.game))
        return start.after(zip(self.opening(), answers, strict=True))


def bound(game: Game) -> int:
    """The upper bounds of equations (1) and (2) and of Theorems 1 and 2."""
    p, c = game.pegs, game.colors
    if not game.whites:
        if p == 2:
            return c
        return c + 1 if p == 3 or c <= 10 else c + 2
    if p == 2:
        return (c + 1) // 2 + 1
    if p == 3:
        return c // 3 + 3 if c <= 7 else (c + 1) // 3 + 3
    if c <= 11:
        return (c + 2) // 3 + 3
    return 8 if c <= 13 else (c + 3) // 4 + 5


def model_for(game: Game) -> Model:
    """A game that is too small to be reduced is its own model."""
    p, c = game.pegs, game.colors
    if game.whites:
        least = _BLOCK_MODELS[p]
        if c < least:
            return Model(game, fixed=0)
        return Model(Game("ab", p, least + (c - least) % p), fixed=p)
    least = _SHIFT_MODELS[p]
    if c >= least:
        return Model(Game("abb", p, least), fixed=p * p - p + 1)
    if p < 4 or c < 8:
        return Model(game, fixed=0)
    return Model(game, fixed=c - 4 if c <= 10 else c - 3)


def shift(game: Game, first: int) -> Code:
    return tuple((first + peg) % game.colors for peg in range(game.pegs))


def two_phase(game: Game, rng: np.random.Generator) -> Turns:
    model = model_for(game)
    colors: Sequence[int] = range(game.colors)
    answers: list[Answer] = []
    if model.fixed:
        first_phase = _ask_blocks if game.whites else _ask_shifts
        colors, answers = yield from first_phase(game, model)
    yield from model.end_game(answers).play(colors)


def _ask_blocks(game: Game, model: Model) -> Asking[tuple[list[int], list[Answer]]]:
    """§2.1. At most `pegs` blocks hold a colour of the secret, and the model has room for them."""
    p = game.pegs
    blocks = model.fixed + (game.colors - model.game.colors) // p
    answers = [Answer(0, 0)] * blocks
    missing = p
    for number in range(blocks):
        if missing <= 0:  # the other blocks would get the empty answer
            break
        answer = yield shift(game, p * number)
        answers[number] = answer
        missing -= answer.black + (answer.white or 0)
    if missing < 0:
        raise Contradiction
    kept = sorted(range(blocks), key=answers.__getitem__, reverse=True)[: model.fixed]
    colors = [color for number in kept for color in shift(game, p * number)]
    return [*colors, *range(p * blocks, game.colors)], [answers[number] for number in kept]


def _ask_shifts(game: Game, model: Model) -> Asking[tuple[list[int], list[Answer]]]:
    """§3.2. Shifts run down from 0 to the first hit and then up from 1, so that the run of shifts
    asked begins with a hit, if it has any."""
    c = game.colors
    asked = model.fixed + c - model.game.colors
    start = 0
    answer = yield shift(game, start)
    while not answer.black and 1 - start < asked:
        start -= 1
        answer = yield shift(game, start)
    hits = [answer.black] + [0] * (c - 1)
    missing = game.pegs - answer.black
    for number in range(1 - start, asked):
        if missing <= 0:  # each peg is hit by one shift only
            break
        answer = yield shift(game, start + number)
        hits[number] = answer.black
        missing -= answer.black
    if missing < 0:
        raise Contradiction
    live = [n for n in range(c) if hits[n] or (missing and n >= asked)]
    kept = _kept_colors(game, live, model.game.colors)
    return [(start + k) % c for k in kept], [Answer(hits[k]) for k in kept[: model.fixed]]


def _kept_colors(game: Game, live_shifts: list[int], count: int) -> list[int]:
    """All colours of the shifts that may hit, and enough of the last others to make `count`.

    A live shift keeps its neighbouring colours, so it is a shift in the model too. Dropping the
    first dead colours moves every hit in among the model's fixed guesses.
    """
    live = {color for number in live_shifts for color in shift(game, number)}
    dead = [color for color in range(game.colors) if color not in live]
    return sorted([*live, *dead[game.colors - count :]])
