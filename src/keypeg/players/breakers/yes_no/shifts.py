"""`yes-no-shifts`: the binary search of El Ouali et al. (2018), on answers of only yes or no.

Their search subtracts the blacks of the pegs that are found, and knows how many hits each shift
has. Here the found pegs are given wrong colours instead, and a shift is asked again after each hit.
docs/long-codes/yes-or-no.md proves the bound, in the terms and with the steps that are used here.

A guess is built as an order of all the colours, whose places past the pegs are not asked.
"""

from functools import partial

import numpy as np

from keypeg.game.arrays import Pegs, color_type
from keypeg.game.rules import Game
from keypeg.players.breakers.yes_no.halving import halvings, last_yes, says_yes
from keypeg.referee.roles import Asking, Contradiction, Turns


def bound(game: Game) -> int:
    n, k = game.pegs, game.colors
    without_anchor = 2 if k == n > 2 else 0
    return halvings(n) + n + k - 1 + without_anchor


def yes_no_shifts(game: Game, rng: np.random.Generator) -> Turns:
    return Search(game).play()


class Search:
    """`owing` has the shifts that are known to have an open hit, and `anchor` is a place whose
    colour can be chosen freely: one past the pegs, or else the first peg that is found."""

    def __init__(self, game: Game) -> None:
        self.pegs, self.colors = game.pegs, game.colors
        self.unknown = game.colors
        self.found = np.full(game.pegs, self.unknown, color_type(game))
        self.used = np.zeros(game.colors, bool)
        self.open_pegs = game.pegs
        self.owing: set[int] = set()
        self.anchor = game.pegs if game.pegs < game.colors else None
        self._two_cycles = np.tile(np.arange(game.colors, dtype=color_type(game)), 2)

    def play(self) -> Turns:
        clean = yield from self.find_clean_shift()
        for step in range(1, self.colors):
            shift = (clean + step) % self.colors
            if self.anchor is None and self.open_pegs > 1:
                if not (yield from self.has_open_hit(shift, np.arange(self.pegs))):
                    continue
                self.owing.add(shift)
                yield from self.find_first_peg(shift)
            yield from self.clear(shift)
        raise Contradiction

    def find_clean_shift(self) -> Asking[int]:
        """A shift without open hits. If each has a hit, that of shift 0 is found first."""
        for shift in range(self.colors):
            if not (yield from says_yes(self._shift(shift)[: self.pegs])):
                return shift
            self.owing.add(shift)
        if self.pegs < self.colors or self.pegs % 2 == 0:
            raise Contradiction
        yield from self.find_lone_hit()
        return 0

    def clear(self, shift: int) -> Asking[None]:
        """Find every open hit of a shift, given that the shift before it has none."""
        colors = self._shift(shift)
        candidates = self._candidates(shift)
        while self.open_pegs > 1:
            if not (yield from self.has_open_hit(shift, candidates)):
                return
            ask = partial(self._hit_from, shift, candidates)
            place = yield from last_yes(len(candidates), ask)
            self._fix(candidates[place], colors[candidates[place]])
            candidates = candidates[:place]
        if len(candidates) and not self.owing - {shift}:
            yield np.where(self.found == self.unknown, colors[: self.pegs], self.found)

    def has_open_hit(self, shift: int, candidates: Pegs) -> Asking[bool]:
        """`candidates` are pegs that include all of the shift's open hits."""
        if not len(candidates):
            return False
        if shift in self.owing or len(self.owing) == self.open_pegs:
            return shift in self.owing
        whole = self._shift(shift)
        if self.anchor is None:
            return (yield from says_yes(whole))
        only_anchor_found = self.pegs == self.colors and self.open_pegs == self.pegs - 1
        if only_anchor_found and whole[self.anchor] == self.found[self.anchor]:
            # Hiding the anchor spoils another peg, and each of them is to be asked.
            for peg in candidates[:2]:
                if (yield from says_yes(_rotated(whole, [self.anchor, peg]))):
                    return True
            return False
        return (yield from self._hit_from(shift, candidates, 0))

    def find_first_peg(self, shift: int) -> Asking[None]:
        """With no anchor, the last peg stands in, and may be right by accident."""
        last = self.pegs - 1
        splice = partial(self._splice, shift, anchor=last)
        peg = yield from last_yes(last, lambda start: says_yes(splice(start)))
        yield from self.settle_swap(splice(peg + 1), peg, last)

    def find_lone_hit(self) -> Asking[None]:
        """Shift 0 has one hit, so a swap is answered no exactly when it moves that hit."""
        last = self.pegs - 1
        for peg in range(0, last, 2):
            swapped = _rotated(self._shift(0), [peg, peg + 1])
            if not (yield from says_yes(swapped)):
                yield from self.settle_swap(swapped, peg, peg + 1)
                return
        self._fix(last, last)

    def settle_swap(self, wrong: Pegs, first: int, second: int) -> Asking[None]:
        """Find one of two pegs, given that `wrong` has no hit and gets one if they are swapped."""
        third = min({0, 1, 2} - {first, second})
        if third >= self.pegs:
            raise Contradiction
        if (yield from says_yes(_rotated(wrong, [second, first, third]))):
            self._fix(first, wrong[second])
        else:
            self._fix(second, wrong[first])

    def _hit_from(self, shift: int, candidates: Pegs, place: int) -> Asking[bool]:
        """Whether the shift has an open hit among the candidates from this place on."""
        assert self.anchor is not None
        asked = candidates[place:]
        guess = self._splice(shift, int(asked[0]), anchor=self.anchor)
        right = np.flatnonzero(guess[: self.pegs] == self.found)
        hidden = np.union1d(right, [self.anchor])
        if len(right) == len(hidden) == 1:
            idle = np.setdiff1d(np.arange(self.pegs), [self.anchor, *asked])
            hidden = np.append(hidden, idle[0])
        return says_yes(_rotated(guess, hidden)[: self.pegs])

    def _splice(self, shift: int, start: int, *, anchor: int) -> Pegs:
        """The shift before this one, with this one from `start` round to the anchor."""
        guess = self._shift(shift - 1).copy()
        left_over = guess[start]
        this = self._shift(shift)
        if start <= anchor:
            guess[start:anchor] = this[start:anchor]
        else:
            guess[start:] = this[start:]
            guess[:anchor] = this[:anchor]
        guess[anchor] = left_over
        return guess

    def _candidates(self, shift: int) -> Pegs:
        """The open pegs at which the shift has an unused colour, from the anchor onwards."""
        unused = ~self.used[self._shift(shift)[: self.pegs]]
        pegs = np.flatnonzero(unused & (self.found == self.unknown))
        return np.roll(pegs, -pegs.searchsorted(self.anchor or 0))

    def _shift(self, number: int) -> Pegs:
        """Colour `place + number` at each place. It must not be changed."""
        start = number % self.colors
        return self._two_cycles[start : start + self.colors]

    def _fix(self, peg: int, color: int) -> None:
        self.found[peg] = color
        self.used[color] = True
        self.open_pegs -= 1
        self.owing.discard((int(color) - int(peg)) % self.colors)
        if self.anchor is None:
            self.anchor = peg


def _rotated(code: Pegs, places: Pegs | list[int]) -> Pegs:
    """Each of `places` passes its colour on to the next, and the last to the first."""
    rotated = code.copy()
    rotated[places] = np.roll(code[places], 1)
    return rotated
