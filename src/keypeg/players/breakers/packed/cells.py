"""Which cells, pairs of a peg and a colour, are still in doubt, and guesses that avoid them."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

from keypeg.game.arrays import Pegs
from keypeg.players.breakers.shift_search import ShiftBoard

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

_NONE_IN_DOUBT, _ALL_IN_DOUBT = 0, 1  # the two masks that shifts share
_MATCHING_SIZE = 64
_LEAST_PLACED = 0.1
_SHIFTS = 16


class Cells:
    """Only a shift that is being searched has a mask of its own, which keeps memory small."""

    def __init__(self, board: ShiftBoard, rng: np.random.Generator) -> None:
        self._board, self._rng = board, rng
        self._peg_open = np.ones(board.pegs, bool)
        self._color_open = np.ones(board.colors, bool)
        self._masks: Mask = np.array([[False], [True]]).repeat(board.pegs, axis=1)
        self._mask_of = np.where(board.open_hits, _ALL_IN_DOUBT, _NONE_IN_DOUBT)
        self._unused_masks: list[int] = []

    def colors(self, shift: int, pegs: Indices) -> Indices:
        return (pegs - shift) % self._board.colors

    def alive(self, shift: int, pegs: Indices) -> Mask:
        """Which of these cells of a shift have neither a found peg nor a found colour."""
        return self._peg_open[pegs] & self._color_open[pegs - shift]

    def mark_wrong(self, shift: int, pegs: Indices) -> None:
        if self._mask_of[shift] == _ALL_IN_DOUBT:
            if not self._unused_masks:
                self._unused_masks += range(len(self._masks), 2 * len(self._masks))
                self._masks = np.vstack([self._masks, self._masks])
            self._mask_of[shift] = self._unused_masks.pop()
            self._masks[self._mask_of[shift]] = True
        self._masks[self._mask_of[shift], pegs] = False

    def mark_found(self, shift: int, peg: int) -> None:
        """Take note of a peg that the board has just fixed."""
        self._peg_open[peg] = self._color_open[peg - shift] = False
        if not self._board.open_hits[shift]:
            if self._mask_of[shift] > _ALL_IN_DOUBT:
                self._unused_masks.append(int(self._mask_of[shift]))
            self._mask_of[shift] = _NONE_IN_DOUBT

    def guess_around(self, pegs: Indices, colors: Indices) -> Pegs | None:
        """A code with these cells and otherwise only cells not in doubt, if one can be found."""
        guess = np.empty_like(self._board.found)
        guess[pegs] = colors
        other_pegs = _all_but(pegs, self._board.pegs)
        other_colors = _all_but(colors, self._board.colors)
        filled = self._fill_at_random(guess, other_pegs, other_colors)
        if not filled and len(other_pegs) > _MATCHING_SIZE:
            filled = self._fill_from_empty_shifts(guess, other_pegs, other_colors)
        return guess if filled else None

    def _fill_at_random(self, guess: Pegs, pegs: Indices, colors: Indices) -> bool:
        """Random pairing places most pegs cheaply, and a bipartite matching places the last."""
        colors = self._rng.choice(colors, min(len(colors), 2 * len(pegs) + 8), replace=False)
        while len(pegs) > _MATCHING_SIZE:
            placed = np.flatnonzero(~self._in_doubt(pegs, colors[: len(pegs)]))
            if len(placed) < _LEAST_PLACED * len(pegs):
                return False
            placed = placed[: len(pegs) - _MATCHING_SIZE]
            guess[pegs[placed]] = colors[placed]
            pegs, colors = np.delete(pegs, placed), np.delete(colors, placed)
            self._rng.shuffle(colors)
        doubt = self._in_doubt(pegs[:, None], colors[: 2 * _MATCHING_SIZE])
        rows, columns = linear_sum_assignment(doubt)
        guess[pegs[rows]] = colors[columns]
        return not doubt[rows, columns].any()

    def _fill_from_empty_shifts(self, guess: Pegs, pegs: Indices, colors: Indices) -> bool:
        """For when known cells are too rare to meet by chance: match along shifts without hits.

        An open peg that stays unmatched takes a found colour, and a found peg takes any.
        """
        shifts = self._rng.permutation(np.flatnonzero(self._mask_of == _NONE_IN_DOUBT))[:_SHIFTS]
        usable = np.zeros_like(self._color_open)
        usable[colors] = self._color_open[colors]
        rows = pegs[self._peg_open[pegs]]
        options = (rows[:, None] - shifts) % len(usable)
        partners = _largest_matching(options, usable)
        matched = partners >= 0
        found_colors = np.flatnonzero(~self._color_open)
        if np.count_nonzero(~matched) > len(found_colors):
            return False
        guess[rows[matched]] = partners[matched]
        usable[partners[matched]] = False
        rest = np.append(rows[~matched], np.flatnonzero(~self._peg_open))
        guess[rest] = np.append(found_colors, np.flatnonzero(usable))[: len(rest)]
        return True

    def _in_doubt(self, pegs: Indices, colors: Indices) -> Mask:
        # A negative index counts from the end, which is the shift modulo the colours.
        in_group: Mask = self._masks[self._mask_of[pegs - colors], pegs]
        return in_group & self._peg_open[pegs] & self._color_open[colors]


def _largest_matching(options: Indices, usable: Mask) -> Indices:
    """A different usable option for as many rows as possible, and -1 for the others.

    Found as a flow: on these regular graphs SciPy's `maximum_bipartite_matching` can take minutes.
    """
    rows = np.arange(len(options))
    edges = usable[options]
    columns = np.flatnonzero(usable) + len(rows)
    source = len(rows) + len(usable)
    sink = source + 1
    tails = np.hstack([edges.nonzero()[0], columns, np.full_like(rows, source)])
    heads = np.hstack([options[edges] + len(rows), np.full_like(columns, sink), rows])
    ends = tails.astype(np.int32), heads.astype(np.int32)
    network = csr_array((np.ones(len(tails), np.int32), ends), (sink + 1, sink + 1))
    flow = maximum_flow(network, source, sink).flow.tocoo()
    used = (flow.data > 0) & (flow.row < len(rows))
    partners = np.full(len(rows), -1)
    partners[flow.row[used]] = flow.col[used] - len(rows)
    return partners


def _all_but(taken: Indices, count: int) -> Indices:
    free = np.ones(count, bool)
    free[taken] = False
    return np.flatnonzero(free)
