"""What the open tests may hold: a weighted list of every combination of counts that still fits."""

import math

import numpy as np
from numpy.typing import NDArray

from keypeg.referee.roles import Contradiction

Choice = NDArray[np.bool_]


class JointCounts:
    """A row for each test and a column for each combination.

    The weights only steer the choice of guesses. A combination is dropped only when an answer
    rules it out, never for being unlikely, so a count on which all agree is certain.
    """

    def __init__(self) -> None:
        self._counts = np.zeros((0, 1), np.int32)
        self._weights = np.ones(1)

    def __len__(self) -> int:
        return len(self._weights)

    def add(self, cells: int, hits: int, tested: int) -> None:
        """Open a test on `tested` cells of a group of `cells` that holds `hits`."""
        values = possible_counts(cells, hits, tested)
        logs = np.array(
            [_log_comb(tested, v) + _log_comb(cells - tested, hits - v) for v in values]
        )
        new_row = np.tile(np.array(values, np.int32), len(self))
        self._counts = np.vstack([self._counts.repeat(len(values), axis=1), new_row])
        self._set_weights(np.outer(self._weights, np.exp(logs - logs.max())).ravel())

    def observe(self, chosen: Choice, total: int) -> None:
        self._keep(self._counts[chosen].sum(axis=0) == total)

    def restrict(self, test: int, values: range) -> None:
        counts = self._counts[test]
        self._keep((values.start <= counts) & (counts < values.stop))

    def pop_certain(self) -> list[tuple[int, int]]:
        """Take out each test on which all combinations agree, as (its row, its count)."""
        certain = self._counts.min(axis=1) == self._counts.max(axis=1)
        popped = [(test, int(self._counts[test, 0])) for test in np.flatnonzero(certain).tolist()]
        self._counts = self._counts[~certain]
        return popped

    def most_informative(self, allowed: Choice) -> Choice:
        """Climb to a subset of the allowed tests whose sum has high entropy. It is never zero."""
        counts = self._counts[allowed]
        chosen = np.ones(len(counts), bool)
        sums = counts.sum(axis=0)
        best = self._entropies(sums[None, :])[0]
        while True:
            flipped = sums + np.where(chosen, -1, 1)[:, None] * counts
            entropies = self._entropies(flipped)
            test = int(entropies.argmax())
            if entropies[test] <= best + 1e-9:
                break
            chosen[test] ^= True
            sums, best = flipped[test], entropies[test]
        if sums.min() == sums.max():
            chosen = np.arange(len(counts)) == 0
        subset = np.zeros_like(allowed)
        subset[allowed] = chosen
        return subset

    def _entropies(self, sums: NDArray[np.int64]) -> NDArray[np.float64]:
        sums = sums - sums.min(axis=1, keepdims=True)
        rows, width = len(sums), int(sums.max()) + 1
        sums += np.arange(0, rows * width, width)[:, None]
        shares = np.bincount(sums.ravel(), np.tile(self._weights, rows), rows * width)
        terms = shares * np.log(shares + 1e-300)
        return np.asarray(-terms.reshape(rows, width).sum(axis=1))

    def _keep(self, fits: Choice) -> None:
        if not fits.any():
            raise Contradiction
        if not fits.all():
            self._counts = self._counts.compress(fits, axis=1)
            self._set_weights(self._weights[fits])

    def _set_weights(self, weights: NDArray[np.float64]) -> None:
        weights = weights + 1e-200  # The last survivors may be ones that had rounded to zero.
        self._weights = weights / weights.sum()


def possible_counts(cells: int, hits: int, tested: int) -> range:
    return range(max(0, hits - (cells - tested)), min(hits, tested) + 1)


def _log_comb(n: int, r: int) -> float:
    return math.lgamma(n + 1) - math.lgamma(r + 1) - math.lgamma(n - r + 1)
