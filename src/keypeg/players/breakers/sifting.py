"""`sifting`: with white pegs and many colours, first find out which colours occur at all.

A guess of distinct colours gets one key peg for each of them that the secret has. So one guess
tests as many colours as there are pegs. A black-peg codebreaker then plays on the few that remain.
"""

import numpy as np

from keypeg.game.arrays import Pegs, color_type
from keypeg.game.rules import Game
from keypeg.players.breakers.packed.search import packed_search
from keypeg.players.breakers.weighing import weighing
from keypeg.referee.roles import Asking, Contradiction, Turns


def sifting(game: Game, rng: np.random.Generator) -> Turns:
    colors = yield from find_palette(game)
    palette = np.array(colors, color_type(game))
    if len(palette) < (1 if game.repeats else game.pegs):
        raise Contradiction
    smaller = Game("mmb" if game.repeats else "abb", game.pegs, len(palette))
    turns = weighing(smaller, rng) if game.repeats else packed_search(smaller, rng)
    guess = next(turns)
    while True:
        answer = yield palette.take(guess)
        guess = turns.send(answer)


def find_palette(game: Game) -> Asking[list[int]]:
    """Colours that include all of the secret's: exactly those, if some guess misses altogether."""
    n = game.pegs
    counted = []  # blocks of colours, each with how many of them occur
    absent = None
    found = 0
    for start in range(0, game.colors - n + 1, n):
        block = np.arange(start, start + n)
        count = yield from count_occurring(block)
        found += count
        if count:
            counted.append((block, count))
        else:
            absent = block
        if found >= n and absent is not None:
            break
    if absent is None:
        return list(range(game.colors))
    if found < n and game.colors % n:
        block = np.arange(game.colors - game.colors % n, game.colors)
        count = yield from count_occurring(block, absent)
        counted.append((block, count))
    present: list[int] = []
    while counted:
        block, count = counted.pop()
        if not 0 <= count <= len(block):
            raise Contradiction
        if count == len(block):
            present += block.tolist()
        elif count:
            first, second = np.array_split(block, 2)
            in_first = yield from count_occurring(first, absent)
            counted += [(first, in_first), (second, count - in_first)]
    return sorted(present)


def count_occurring(colors: Pegs, absent: Pegs | None = None) -> Asking[int]:
    """How many of `colors` occur. Too few for a guess are filled up with `absent` ones."""
    guess = colors if absent is None else np.append(colors, absent[len(colors) :])
    answer = yield guess
    return answer.black + (answer.white or 0)
