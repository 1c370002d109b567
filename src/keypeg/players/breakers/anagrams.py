"""`anagrams`: totals tell a secret's colours but not their order, so every order is tried."""

from collections.abc import Iterator

import numpy as np

from keypeg.game.arrays import color_type
from keypeg.game.rules import Code, Game
from keypeg.players.breakers.sifting import count_occurring, find_palette
from keypeg.referee.roles import Asking, Contradiction, Turns


def anagrams(game: Game, rng: np.random.Generator) -> Turns:
    palette = list(range(game.colors))
    # With more blocks of colours than pegs, one block is sure to miss, which sifting needs.
    if game.colors // game.pegs > game.pegs:
        palette = yield from find_palette(game)
    find = _count_each if game.repeats else _exchange_each
    colors = yield from find(game, palette)
    if len(colors) == game.pegs:
        for order in _orders(sorted(colors)):
            yield np.array(order, color_type(game))
    raise Contradiction


def _count_each(game: Game, palette: list[int]) -> Asking[list[int]]:
    """A guess of one colour counts it. The last colour has the pegs that are left."""
    colors: list[int] = []
    for color in palette[:-1]:
        if len(colors) < game.pegs:
            count = yield from count_occurring(np.full(game.pegs, color))
            colors += [color] * count
    return colors + palette[-1:] * (game.pegs - len(colors))


def _exchange_each(game: Game, palette: list[int]) -> Asking[list[int]]:
    """Of one colour more than the pegs, leave each out; then try the others in the last place."""
    n = game.pegs
    if len(palette) <= n:
        return palette
    totals = []
    for left_out in range(n + 1):
        guess = np.delete(palette[: n + 1], left_out)
        totals.append((yield from count_occurring(guess)))
    # Leaving out a colour that occurs costs one, and not all of them can occur.
    colors = [color for color, total in zip(palette, totals, strict=False) if total < max(totals)]
    before_last = len(set(colors).intersection(palette[: n - 1]))
    for color in palette[n + 1 :]:
        if len(colors) < n:
            total = yield from count_occurring(np.array([*palette[: n - 1], color]))
            colors += [color] * (total > before_last)
    return colors


def _orders(code: list[int]) -> Iterator[Code]:
    """Each different order of a sorted code, smallest first."""
    while True:
        yield tuple(code)
        rises = [peg for peg in range(len(code) - 1) if code[peg] < code[peg + 1]]
        if not rises:
            return
        peg = rises[-1]
        larger = max(later for later in range(peg, len(code)) if code[later] > code[peg])
        code[peg], code[larger] = code[larger], code[peg]
        code[peg + 1 :] = code[:peg:-1]
