"""Which cells, pairs of a peg and a colour, are still in doubt, and guesses that avoid them."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment

from keypeg.game.arrays import Pegs
from keypeg.players.shift_search import ShiftBoard

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

_NONE_IN_DOUBT, _ALL_IN_DOUBT = 0, 1
_MATCHING_SIZES = (48, 512)
_SHUFFLES = 24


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
        for size in _MATCHING_SIZES:
            if self._fill(guess, other_pegs, other_colors, size):
                return guess
            if len(other_pegs) <= size:
                break
        return None

    def _fill(self, guess: Pegs, pegs: Indices, colors: Indices, matching_size: int) -> bool:
        """Random pairing places most pegs cheaply, and a bipartite matching places the last."""
        colors = self._rng.choice(colors, min(len(colors), 2 * len(pegs) + 8), replace=False)
        for _ in range(_SHUFFLES):
            if len(pegs) <= matching_size:
                doubt = self._in_doubt(pegs[:, None], colors[: 2 * matching_size])
                rows, columns = linear_sum_assignment(doubt)
                guess[pegs[rows]] = colors[columns]
                return not doubt[rows, columns].any()
            placed = np.flatnonzero(~self._in_doubt(pegs, colors[: len(pegs)]))
            placed = placed[: len(pegs) - matching_size]
            guess[pegs[placed]] = colors[placed]
            pegs, colors = np.delete(pegs, placed), np.delete(colors, placed)
            self._rng.shuffle(colors)
        return False

    def _in_doubt(self, pegs: Indices, colors: Indices) -> Mask:
        # A negative index counts from the end, which is the shift modulo the colours.
        in_group: Mask = self._masks[self._mask_of[pegs - colors], pegs]
        return in_group & self._peg_open[pegs] & self._color_open[colors]


def _all_but(taken: Indices, count: int) -> Indices:
    free = np.ones(count, bool)
    free[taken] = False
    return np.flatnonzero(free)
