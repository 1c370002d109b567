"""`least-black`: the codemaker that always gives the fewest blacks that its past answers allow.

Without repeats that is a least-cost assignment of colours to pegs, where a guessed cell costs 1.
By complementary slackness, the assignments of least cost are exactly those that use only cells of
zero reduced cost. So a table of allowed cells describes every secret that still fits.
"""

import numpy as np
from numpy.typing import NDArray

from keypeg.game.arrays import Pegs, answer_of_key
from keypeg.game.rules import Answer, Game, kind_of
from keypeg.referee.roles import Maker

Indices = NDArray[np.intp]

_NOBODY = -1
_FAR = 2**30
_ROWS_AT_ONCE = 32


def least_black(game: Game, rng: np.random.Generator) -> Maker:
    counting = _WithRepeats(game) if game.repeats else _WithoutRepeats(game)
    return counting if kind_of(game).counts_blacks else _YesOrNo(game, counting)


def bound(game: Game) -> int:
    """Lemmas 2 and 3. With repeats it is plain: a guess rules out one colour at each peg."""
    return game.colors


class _WithRepeats(Maker):
    """The pegs are independent: each denies every colour until only one is left."""

    def __init__(self, game: Game) -> None:
        self._allowed = np.ones((game.pegs, game.colors), bool)
        self._left = np.full(game.pegs, game.colors)
        self._pegs = np.arange(game.pegs)

    def answer(self, guess: Pegs) -> int:
        asked = self._allowed[self._pegs, guess]
        denied = np.flatnonzero(asked & (self._left > 1))
        self._allowed[denied, guess[denied]] = False
        self._left[denied] -= 1
        return int(np.count_nonzero(asked)) - len(denied)

    def reveal(self) -> Pegs:
        return np.asarray(self._allowed.argmax(axis=1))


class _WithoutRepeats(Maker):
    """One row more than there are pegs holds all the colours that the secret leaves out."""

    def __init__(self, game: Game) -> None:
        self._allowed = np.ones((game.pegs + 1, game.colors), bool)
        self._row_of = np.minimum(np.arange(game.colors), game.pegs)
        self._pegs = game.pegs

    def answer(self, guess: Pegs) -> int:
        asked = np.append(guess.astype(np.intp), _NOBODY)
        assignment = _Assignment(self._allowed, self._row_of, asked)
        assignment.minimize()
        assignment.keep_tight_cells()
        return int(np.count_nonzero(self.reveal() == guess))

    def reveal(self) -> Pegs:
        colors = np.empty(self._pegs + 1, np.intp)
        colors[self._row_of] = np.arange(len(self._row_of))
        return colors[:-1]


class _YesOrNo(Maker):
    """Keeps to the least counts, and tells only whether they are zero."""

    def __init__(self, game: Game, counting: _WithRepeats | _WithoutRepeats) -> None:
        self._game = game
        self._counting = counting

    def answer(self, guess: Pegs) -> Answer:
        black = self._counting.answer(guess)
        return answer_of_key(self._game, (black > 0) + (black == self._game.pegs))

    def reveal(self) -> Pegs:
        return self._counting.reveal()


class _Assignment:
    """The Hungarian method, started from the last secret so that only its blacks need moving.

    SciPy's solvers would start afresh at each guess, and do not give the prices.
    """

    def __init__(self, allowed: NDArray[np.bool_], row_of: Indices, asked: Indices) -> None:
        self._allowed, self._row_of, self._asked = allowed, row_of, asked
        self._colors = np.arange(len(row_of))
        self._row_price = np.zeros(len(asked), np.int32)
        self._color_price = np.zeros(len(row_of), np.int32)

    def minimize(self) -> None:
        black = self._asked[self._row_of] == self._colors
        rows = self._row_of[black]
        self._row_of[black] = _NOBODY
        for row in rows.tolist():
            self._place(row)

    def keep_tight_cells(self) -> None:
        rows = np.arange(len(self._asked))
        if self._row_price.any() or self._color_price.any():
            for start in range(0, len(rows), _ROWS_AT_ONCE):
                some = rows[start : start + _ROWS_AT_ONCE]
                self._allowed[some] = self._reduced_costs(some) == 0
        else:
            self._allowed[rows[:-1], self._asked[:-1]] = False

    def _reduced_costs(self, rows: Indices) -> NDArray[np.int32]:
        costs = (self._asked[rows, None] == self._colors) - self._color_price
        return np.where(self._allowed[rows], costs - self._row_price[rows, None], _FAR)

    def _place(self, start: int) -> None:
        """Give `start` a colour along a shortest augmenting path, found by Dijkstra's method."""
        row_of = self._row_of
        distance = np.full(len(row_of), _FAR, np.int32)
        reached_from = np.zeros(len(row_of), np.intp)
        row_distance = np.full(len(self._asked), _FAR, np.int32)
        entered_by = np.full(len(self._asked), _NOBODY)
        rows = np.array([start])
        radius = 0
        while True:
            row_distance[rows] = radius
            costs = self._reduced_costs(rows) + radius
            nearest = costs.min(axis=0)
            nearer = np.flatnonzero(nearest < distance)
            distance[nearer] = nearest[nearer]
            reached_from[nearer] = rows[costs[:, nearer].argmin(axis=0)]
            free = row_of == _NOBODY
            waiting = free | (row_distance[row_of] == _FAR)
            radius = int(distance[waiting].min())
            front = np.flatnonzero(waiting & (distance == radius))
            if free[front].any():
                break
            front = front[:_ROWS_AT_ONCE]
            rows = row_of[front]
            entered_by[rows] = front
        self._row_price += np.maximum(radius - row_distance, 0)
        self._color_price -= np.maximum(radius - distance, 0)
        color = front[free[front].argmax()]
        while color != _NOBODY:
            row_of[color] = reached_from[color]
            color = entered_by[reached_from[color]]
