"""Finds codes that fit by integer programming, where there are too many to count."""

import time
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from functools import partial
from threading import Thread
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array

from keypeg.assist.diagram import copies_that_matter, key_pegs_for_copy
from keypeg.assist.evidence import Evidence
from keypeg.game.rules import Code

Terms = dict[int, int]

_INFEASIBLE = 2


class Program:
    """A 0-1 variable for each peg and colour, and one for each "at least n copies of a colour"."""

    def __init__(self, evidence: Evidence) -> None:
        self._evidence, game = evidence, evidence.game
        self._constraints: list[tuple[Terms, int, int]] = []
        self._size = game.pegs * game.colors
        for peg in range(game.pegs):
            self._require(self._cells((peg, color) for color in range(game.colors)), 1, 1)
        matter = copies_that_matter(game, [row.guess for row in evidence.rows])
        copies = [self._count_copies(color, most) for color, most in enumerate(matter)]
        for guess, (black, white) in evidence.rows:
            self._require(self._cells(enumerate(guess)), black, black)
            if white is not None:
                earned = {
                    variable: key_pegs_for_copy(game, guess.count(color), copy)
                    for color in set(guess)
                    for copy, variable in enumerate(copies[color], 1)
                }
                self._require(earned, black + white, black + white)

    def next_code(self, deadline: float) -> Code | None:
        """A code that fits and was not given before, or None if there is none.

        Raises TimeoutError at `deadline`, a time on the monotonic clock.
        """
        game = self._evidence.game
        if (seconds := deadline - time.monotonic()) <= 0:
            raise TimeoutError
        upper = np.ones(self._size)
        upper[: game.pegs * game.colors] = self._evidence.allowed.ravel()
        solve = partial(
            milp,
            np.zeros(self._size),
            integrality=1,
            bounds=Bounds(0, upper),
            constraints=self._matrix(),
            options={"time_limit": seconds},
        )
        result = _interruptibly(solve)
        if result.status == _INFEASIBLE:
            return None
        if result.x is None:
            raise TimeoutError
        cells = result.x[: game.pegs * game.colors].reshape(game.pegs, game.colors)
        code = tuple(cells.argmax(axis=1).tolist())
        if not self._evidence.admits(code):
            raise ArithmeticError(f"the integer program gave {code}, which does not fit")
        self._require(self._cells(enumerate(code)), 0, game.pegs - 1)
        return code

    def _count_copies(self, color: int, most: int) -> range:
        """New variables, of which the nth is 1 exactly if the secret has n copies or more."""
        game = self._evidence.game
        variables = range(self._size, self._size + most)
        self._size += most
        if most:
            surplus = self._cells((peg, color) for peg in range(game.pegs))
            surplus |= dict.fromkeys(variables, -1)
            self._require(surplus, 0, game.pegs if game.repeats else 0)
            # Copies past those counted need the last variable set.
            self._require(surplus | {variables[-1]: most - game.pegs - 1}, -game.pegs, 0)
        for variable in variables[1:]:
            self._require({variable - 1: 1, variable: -1}, 0, 1)
        return variables

    def _cells(self, cells: Iterable[tuple[int, int]]) -> Terms:
        return {peg * self._evidence.game.colors + color: 1 for peg, color in cells}

    def _require(self, terms: Terms, least: int, most: int) -> None:
        self._constraints.append((terms, least, most))

    def _matrix(self) -> Any:
        sums, least, most = zip(*self._constraints, strict=True)
        entries = [(at, *term) for at, terms in enumerate(sums) for term in terms.items()]
        rows, columns, weights = np.array(entries, np.int32).T
        matrix = coo_array((weights.astype(float), (rows, columns)), (len(sums), self._size))
        return LinearConstraint(matrix.tocsc(), least, most)


def _interruptibly(work: Callable[[], Any]) -> Any:
    """The solver does not look for Ctrl-C, so it runs in a thread that need not be waited for."""
    outcome: Future[Any] = Future()

    def run() -> None:
        try:
            outcome.set_result(work())
        except Exception as error:
            outcome.set_exception(error)

    Thread(target=run, daemon=True).start()
    return outcome.result()
