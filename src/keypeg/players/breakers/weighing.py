"""`weighing`: a codebreaker for codes with repeats that reads many pegs from few black counts.

Changing several disjoint parts of a guess changes its score by the sum of their effects. So the
rows of a detecting matrix can say which parts to change, and its decoding gives each effect.
"""

import numpy as np

from keypeg.game.arrays import Pegs, color_type
from keypeg.game.rules import Game
from keypeg.players.breakers import weighing_halves
from keypeg.players.breakers.detecting_matrix import Integers, rows_for, uniform_matrix
from keypeg.referee.roles import Asking, Contradiction, Turns


def weighing(game: Game, rng: np.random.Generator) -> Turns:
    find = weighing_halves.find_by_halves if _halves_pay(game) else find_by_color_pairs
    secret = yield from find(game)
    yield secret
    raise Contradiction


def bound(game: Game) -> int:
    return weighing_halves.bound(game) if _halves_pay(game) else color_pairs_bound(game)


def _halves_pay(game: Game) -> bool:
    """Pairs cost in proportion to the colours and halves to their logarithm. Measured crossover."""
    return game.colors > min(game.pegs.bit_length() + 2, 12)


def color_pairs_bound(game: Game) -> int:
    ternary_passes, binary_passes = divmod(game.colors - 1, 2)
    return ternary_passes * rows_for(game.pegs, 3) + binary_passes * rows_for(game.pegs, 2) + 1


def find_by_color_pairs(game: Game) -> Asking[Pegs]:
    """Each pass tells, for every open peg, whether it has one colour, the next, or a later one."""
    code = np.zeros(game.pegs, color_type(game))
    open_pegs = np.arange(game.pegs)
    for color in range(0, game.colors - 1, 2):
        effects = yield from _raise_pegs(code, open_pegs, last_pair=color + 2 == game.colors)
        code[open_pegs[effects == 1]] = color + 1
        open_pegs = open_pegs[effects == 0]
        if not len(open_pegs):
            break
        code[open_pegs] = color + 2
    return code


def _raise_pegs(code: Pegs, pegs: Integers, *, last_pair: bool) -> Asking[Integers]:
    """What raising each of `pegs` by one colour does to the score: -1, 0 or 1."""
    # With only two colours left no effect is 0, so a bit a peg is enough.
    radix, step = (2, 2) if last_pair else (3, 1)
    matrix = uniform_matrix(len(pegs), radix)
    where = slice(None) if len(pegs) == len(code) else pegs
    before = code[where]
    guess = code.copy()
    sums = []
    for index in range(matrix.rows):
        row = matrix.row(index)
        guess[where] = before + row
        answer = yield guess
        sums.append(answer.black + np.count_nonzero(row))
    return matrix.decode((np.array(sums) - sums[0]) // step) * step - 1
