"""The codebreaker of El Ouali, Glazik, Sauerland and Srivastav (2018) for codes without repeats.

It asks the cyclic shifts of 0, 1, 2, ..., which between them try each colour once at each peg.
Then it finds their hits one by one, by binary search between a shift that still has an unknown
hit and the next shift, which has none. Pegs and shifts are numbered from 0 here.
"""

from typing import NoReturn

import numpy as np

from keypeg.game.arrays import Pegs, color_type
from keypeg.game.rules import Game
from keypeg.referee.roles import Asking, Contradiction, Turns


def bound(game: Game) -> int:
    n, k = game.pegs, game.colors
    halvings = (n - 1).bit_length()
    return (n - 3) * halvings + 5 * n // 2 - 1 if k == n else (n - 2) * halvings + k + 1


def shift_search(game: Game, rng: np.random.Generator) -> Turns:
    board = ShiftBoard(game)
    yield from board.ask_shifts()
    yield from finish(board)


class ShiftBoard:
    """The pegs found so far, and how many hits of each shift are still open."""

    def __init__(self, game: Game) -> None:
        self.pegs, self.colors = game.pegs, game.colors
        self.unknown = game.colors
        self.found = np.full(game.pegs, self.unknown, color_type(game))
        self.open_pegs = game.pegs
        self.open_hits = [0] * game.colors
        self.used: set[int] = set()
        self._cursor: int | None = None
        self._two_cycles = np.tile(np.arange(game.colors, dtype=color_type(game)), 2)

    def shift(self, number: int) -> Pegs:
        """The code with colour `peg - number` at each peg. It must not be changed."""
        start = -number % self.colors
        return self._two_cycles[start : start + self.pegs]

    def ask_shifts(self, *, stop_early: bool = False) -> Asking[None]:
        """Ask all shifts but the last, whose hits follow: together they have one at each peg."""
        left = self.pegs
        for number in range(self.colors - 1):
            if stop_early and not left:
                break
            answer = yield self.shift(number)
            self.open_hits[number] = answer.black
            left -= answer.black
            if left < 0:
                raise Contradiction
        self.open_hits[-1] = left

    def ask_open(self, *parts: Pegs) -> Asking[int]:
        """Guess the parts joined up, and count its hits on pegs that are not yet found."""
        guess = np.concatenate(parts)
        answer = yield guess
        hits = answer.black - int(np.count_nonzero(guess == self.found))
        if hits < 0:
            raise Contradiction
        return hits

    def active_shift(self) -> int | None:
        """A shift with open hits whose successor has none; None if every shift has one."""
        if self._cursor is None:
            if 0 not in self.open_hits:
                return None
            self._cursor = self.open_hits.index(0)
        while not self.open_hits[self._cursor]:
            self._cursor = (self._cursor - 1) % self.colors
        return self._cursor

    def fix(self, peg: int, number: int) -> None:
        """Record that shift `number` is right at `peg`."""
        color = (peg - number) % self.colors
        if self.found[peg] != self.unknown or color in self.used or not self.open_hits[number]:
            raise Contradiction
        self.found[peg] = color
        self.used.add(color)
        self.open_hits[number] -= 1
        self.open_pegs -= 1


def finish(board: ShiftBoard) -> Asking[NoReturn]:
    """Algorithm 3 after its first phase. Any number of pegs may be found already."""
    while board.open_pegs > 2:
        yield from fix_one_peg(board)
    yield from _last_guesses(board)
    raise Contradiction


def fix_one_peg(board: ShiftBoard) -> Asking[tuple[int, int]]:
    """Find one more peg, of at least three that are open. Returns it with its shift."""
    active = board.active_shift()
    if active is None:
        active = 0
        peg = yield from _find_among_ones(board)
    elif board.pegs < board.colors:
        peg = yield from find_with_more_colors(board, active)
    elif board.used:
        peg = yield from find_next(board, active, next(iter(board.used)))
    else:
        peg = yield from find_first(board, active)
    board.fix(peg, active)
    return peg, active


def find_first(board: ShiftBoard, active: int) -> Asking[int]:
    """FINDFIRST: the leftmost hit of a shift, when no colour is known to serve as a pivot."""
    this, after = board.shift(active), board.shift(active + 1)
    pivot = after[:1]
    low, high = 0, board.pegs - 1
    while low < high:
        middle = (low + high + 1) // 2
        hits = yield from board.ask_open(this[:middle], pivot, after[middle + 1 :])
        # A single hit may be the pivot's own, so ask again with the pivot somewhere else.
        if hits == 1 and middle < board.pegs - 1:
            hits = yield from board.ask_open(this[: middle + 1], pivot, after[middle + 2 :])
        elif hits == 1:
            hits = yield from board.ask_open(pivot, this[1:-1], this[:1])
        if hits:
            high = middle - 1
        else:
            low = middle
    return low


def find_next(board: ShiftBoard, active: int, color: int) -> Asking[int]:
    """FINDNEXT: an open hit of a shift. `color` is already found, so it scores no open hit."""
    this, after = board.shift(active), board.shift(active + 1)
    home = (color + active) % board.colors
    past = home + 1
    pivot = this[home:past]
    search_left = True
    if past < board.pegs:
        hits_on_the_right = yield from board.ask_open(pivot, this[:home], this[past:])
        search_left = not hits_on_the_right
    low, high = (0, home) if search_left else (past, board.pegs - 1)
    while low < high:
        middle = (low + high + 1) // 2
        if search_left:
            parts = this[:middle], pivot, after[middle + 1 : past], this[past:]
        else:
            parts = after[:past], this[past:middle], pivot, after[middle + 1 :]
        hits = yield from board.ask_open(*parts)
        if hits:
            high = middle - 1
        else:
            low = middle
    return low


def find_with_more_colors(board: ShiftBoard, active: int) -> Asking[int]:
    """Algorithm 4: with more colours than pegs, two shifts join without a pivot."""
    this, after = board.shift(active), board.shift(active + 1)
    low, high = 0, board.pegs - 1
    while low < high:
        middle = (low + high + 1) // 2
        hits = yield from board.ask_open(after[:middle], this[middle:])
        if hits:
            low = middle
        else:
            high = middle - 1
    return low


def _find_among_ones(board: ShiftBoard) -> Asking[int]:
    """The one hit of shift 0. A swap scores nothing exactly when it moves that hit."""

    def swap_keeps_hit(first: int, second: int) -> Asking[int]:
        guess = board.shift(0).copy()
        guess[[first, second]] = second, first
        return board.ask_open(guess)

    for peg in range(0, board.pegs - 1, 2):
        hit_is_elsewhere = yield from swap_keeps_hit(peg, peg + 1)
        if not hit_is_elsewhere:
            third = peg - 1 if peg else 2
            hit_is_next = yield from swap_keeps_hit(peg, third)
            return peg + 1 if hit_is_next else peg
    return board.pegs - 1


def _last_guesses(board: ShiftBoard) -> Asking[None]:
    """Pair the last two open pegs with the shifts that still have hits, in each legal way."""
    pegs = np.flatnonzero(board.found == board.unknown)
    numbers = np.repeat(np.arange(board.colors), board.open_hits).tolist()
    for pairing in sorted({tuple(numbers), tuple(reversed(numbers))}):
        colors = (pegs - np.array(pairing, int)) % board.colors
        if len(set(colors.tolist()) - board.used) == len(pegs):
            guess = board.found.copy()
            guess[pegs] = colors
            yield guess
