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

from keypeg.assist.constraints import Cells, constraints_of
from keypeg.assist.diagram import copies_that_matter, key_pegs_for_copy
from keypeg.assist.evidence import Evidence
from keypeg.game.errors import SolverError
from keypeg.game.rules import Code

Terms = dict[int, int]

# Statuses of `scipy.optimize.milp`. The others, 3 for unbounded and 4 for the rest, are failures.
_OPTIMAL = 0
_LIMIT_REACHED = 1
_INFEASIBLE = 2


class Program:
    """A 0-1 variable for each peg and colour, and one for each "at least n copies of a colour"."""

    def __init__(self, evidence: Evidence) -> None:
        game = evidence.game
        self._evidence = evidence
        self._given: set[Code] = set()
        self._constraints: list[tuple[Terms, int, int]] = []
        self._size = game.pegs * game.colors
        for peg in range(game.pegs):
            self._require(self._cells((peg, color) for color in range(game.colors)), 1, 1)
        known = constraints_of(evidence)
        self._allowed = known.allowed.ravel()
        matter = copies_that_matter(game, [probe for probe, _ in known.totals])
        copies = [self._count_copies(color, most) for color, most in enumerate(matter)]
        for probe, black in known.blacks:
            self._require(self._terms(known.cells(probe)), black, black)
        for probe, total in known.totals:
            earned = {
                variable: key_pegs_for_copy(game, probe.count(color), copy)
                for color in set(probe) - {game.colors}
                for copy, variable in enumerate(copies[color], 1)
            }
            self._require(earned, total, total)
        for cells in known.any_of:
            self._require(self._terms(cells), 1, game.pegs)

    def next_code(self, deadline: float) -> Code | None:
        """A code that fits and was not given before, or None if there is none.

        Raises TimeoutError at `deadline`, a time on the monotonic clock, or SolverError.
        """
        seconds = deadline - time.monotonic()
        if seconds <= 0:
            raise TimeoutError
        values = _values(self._solve(seconds))
        if values is None:
            return None
        game = self._evidence.game
        cells = values[: game.pegs * game.colors].reshape(game.pegs, game.colors)
        code = tuple(cells.argmax(axis=1).tolist())
        is_legal = game.repeats or len(set(code)) == game.pegs
        if not is_legal or code in self._given or not self._evidence.admits(code):
            raise SolverError("the integer solver failed: it gave a code that it had to rule out")
        self._given.add(code)
        self._require(self._cells(enumerate(code)), 0, game.pegs - 1)
        return code

    def _solve(self, seconds: float) -> Any:
        upper = np.ones(self._size)
        upper[: len(self._allowed)] = self._allowed
        solve = partial(
            milp,
            np.zeros(self._size),
            integrality=1,
            bounds=Bounds(0, upper),
            constraints=self._matrix(),
            # Up to SciPy 1.17.0 the presolve gives codes that do not fit, and loses some that do.
            options={"time_limit": seconds, "presolve": False},
        )
        try:
            return _interruptibly(solve)
        except (RuntimeError, ValueError) as error:
            raise SolverError(f"the integer solver failed: {error}") from error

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

    def _terms(self, cells: Cells) -> Terms:
        return dict.fromkeys(np.flatnonzero(cells).tolist(), 1)

    def _require(self, terms: Terms, least: int, most: int) -> None:
        self._constraints.append((terms, least, most))

    def _matrix(self) -> Any:
        sums, least, most = zip(*self._constraints, strict=True)
        entries = [(at, *term) for at, terms in enumerate(sums) for term in terms.items()]
        rows, columns, weights = np.array(entries, np.int32).T
        matrix = coo_array((weights.astype(float), (rows, columns)), (len(sums), self._size))
        return LinearConstraint(matrix.tocsc(), least, most)


def _values(result: Any) -> Any:
    """The variables in a result of `milp`; None if the program is infeasible."""
    message = result.message.lower()
    if result.status in (_OPTIMAL, _LIMIT_REACHED) and result.x is not None:
        return result.x
    # Each of these two statuses also stands for a failure, which only the message tells apart.
    if result.status == _LIMIT_REACHED and not message.startswith("iteration limit"):
        raise TimeoutError
    if result.status == _INFEASIBLE and "model error" not in message:
        return None
    raise SolverError(f"the integer solver failed with status {result.status}: {result.message}")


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
