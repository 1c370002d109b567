"""A codebreaker for codes without repeats that uses the whole count in each answer.

The cells of each cyclic shift form a *group* with a known number of hits. A *test* asks how many
of them lie in one part of a group. Tests that share no peg or colour fit into one guess, whose
answer is the sum of their counts. Once the sums pin a test's count down, its group splits.
"""

from dataclasses import dataclass, field

import numpy as np

from keypeg.game.arrays import Pegs
from keypeg.game.rules import Game
from keypeg.players.breakers import shift_search
from keypeg.players.breakers.packed.cells import Cells, Indices, Mask
from keypeg.players.breakers.packed.joint_counts import Choice, JointCounts, possible_counts
from keypeg.players.breakers.shift_search import ShiftBoard
from keypeg.referee.roles import Asking, Contradiction, Turns

_MOST_COMBINATIONS = 512
_NEW_SHIFTS_TRIED = 4
_SMALLEST_SHARE = 0.1


def bound(game: Game) -> int:
    return shift_search.bound(game) + 2 * game.pegs


def packed_search(game: Game, rng: np.random.Generator) -> Turns:
    """Packed guesses are paid from a credit, which keeps the whole game within `bound`.

    Each peg that they find earns what the paper's search would have spent on it. The credit starts
    at the margin over the paper's bound, less one binary search, since FINDFIRST can cost two.
    """
    board = ShiftBoard(game)
    yield from board.ask_shifts(stop_early=True)
    search = _Search(board, Cells(board, rng))
    guesses_a_peg = (game.pegs - 1).bit_length()
    credit = bound(game) - shift_search.bound(game) - guesses_a_peg
    while board.open_pegs > 2 and credit + guesses_a_peg * search.pegs_found > 0:
        if not search.open_tests():
            continue
        if packed := search.packed_guess():
            guess, chosen = packed
            hits = yield from board.ask_open(guess)
            search.observe(chosen, hits)
            credit -= 1
        else:
            yield from search.fall_back_for_one_peg()
    yield from shift_search.finish(board)


@dataclass(eq=False)
class _Group:
    shift: int
    pegs: Indices
    hits: int
    tested: Mask = field(init=False)  # Set while the group has an open test.


class _Search:
    def __init__(self, board: ShiftBoard, cells: Cells) -> None:
        self._board, self._cells = board, cells
        hits = board.open_hits
        self._whole_shifts = sorted(np.flatnonzero(hits).tolist(), key=hits.__getitem__)
        self._idle: list[_Group] = []
        self._testing: list[_Group] = []
        self._joint = JointCounts()
        self.pegs_found = 0

    def open_tests(self) -> bool:
        """Open as many tests as fit, taking the groups that are nearest to a find first.

        False if one was decided without asking, which changes the groups: then call again.
        """
        peg_free = np.ones(self._board.pegs, bool)
        color_free = np.ones(self._board.colors, bool)

        def reserve(group: _Group) -> None:
            pegs = group.pegs[group.tested]
            peg_free[pegs] = color_free[pegs - group.shift] = False

        def try_to_open(group: _Group) -> bool:
            size = len(group.pegs)
            free = np.flatnonzero(peg_free[group.pegs] & color_free[group.pegs - group.shift])
            free = free[: size // 2]
            values = possible_counts(size, group.hits, len(free))
            if not values:
                raise Contradiction
            if self._testing and (
                len(free) < max(1, _SMALLEST_SHARE * size)
                or len(self._joint) * len(values) > _MOST_COMBINATIONS
            ):
                return False
            group.tested = np.zeros(size, bool)
            group.tested[free] = True
            self._joint.add(size, group.hits, len(free))
            self._testing.append(group)
            reserve(group)
            return True

        for group in self._testing:
            reserve(group)
        self._idle.sort(key=lambda group: len(group.pegs) / group.hits)
        waiting = self._idle
        self._idle = []
        for group in waiting:
            if not try_to_open(group):
                self._idle.append(group)
        for shift in self._whole_shifts[: -_NEW_SHIFTS_TRIED - 1 : -1]:
            if 2 * len(self._joint) <= _MOST_COMBINATIONS and try_to_open(self._whole(shift)):
                self._whole_shifts.remove(shift)
        if not self._split_certain_groups():
            return True
        self._settle()
        return False

    def packed_guess(self) -> tuple[Pegs, Choice] | None:
        """A guess and the tests in it; None if too few cells are known to fill one up."""
        allowed = np.ones(len(self._testing), bool)
        while allowed.any():
            chosen = self._joint.most_informative(allowed)
            tests = {at: self._testing[at] for at in np.flatnonzero(chosen).tolist()}
            pegs = {at: group.pegs[group.tested] for at, group in tests.items()}
            colors = [self._cells.colors(group.shift, pegs[at]) for at, group in tests.items()]
            guess = self._cells.guess_around(np.hstack([*pegs.values()]), np.hstack(colors))
            if guess is not None:
                return guess, chosen
            allowed[max(pegs, key=lambda at: len(pegs[at]))] = False
        return None

    def observe(self, chosen: Choice, total: int) -> None:
        self._joint.observe(chosen, total)
        if self._split_certain_groups():
            self._settle()

    def fall_back_for_one_peg(self) -> Asking[None]:
        """Give up the open tests, and let the paper's search find a peg. That frees many cells."""
        self._idle += self._testing
        self._testing, self._joint = [], JointCounts()
        peg, shift = yield from shift_search.fix_one_peg(self._board)
        self._cells.mark_found(shift, peg)
        if shift not in self._whole_shifts:
            owners = [group for group in self._idle if group.shift == shift and peg in group.pegs]
            if not owners:
                raise Contradiction
            owners[0].hits -= 1
        elif not self._board.open_hits[shift]:
            self._whole_shifts.remove(shift)
        self._drop_dead_cells()
        self._settle()

    def _whole(self, shift: int) -> _Group:
        pegs = np.arange(self._board.pegs)
        return _Group(shift, pegs[self._cells.alive(shift, pegs)], self._board.open_hits[shift])

    def _split_certain_groups(self) -> bool:
        certain = self._joint.pop_certain()
        for test, count in reversed(certain):
            group = self._testing.pop(test)
            self._idle.append(_Group(group.shift, group.pegs[group.tested], count))
            self._idle.append(_Group(group.shift, group.pegs[~group.tested], group.hits - count))
        return bool(certain)

    def _settle(self) -> None:
        """Draw every conclusion: a group without hits is all wrong, and a full one all right."""
        while True:
            decided = [group for group in self._idle if not 0 < group.hits < len(group.pegs)]
            if not decided:
                return
            self._idle = [group for group in self._idle if group not in decided]
            for group in sorted(decided, key=lambda group: group.hits):
                if group.hits > len(group.pegs):
                    raise Contradiction
                if group.hits:
                    self.pegs_found += group.hits
                    for peg in group.pegs.tolist():
                        self._board.fix(peg, group.shift)
                        self._cells.mark_found(group.shift, peg)
                elif self._board.open_hits[group.shift]:
                    self._cells.mark_wrong(group.shift, group.pegs)
            if any(group.hits for group in decided):
                self._drop_dead_cells()
                self._split_certain_groups()

    def _drop_dead_cells(self) -> None:
        """A found peg has no other colour, and a found colour has no other peg."""
        for group in self._idle:
            group.pegs = group.pegs[self._cells.alive(group.shift, group.pegs)]
        for test, group in enumerate(self._testing):
            alive = self._cells.alive(group.shift, group.pegs)
            if not alive.all():
                group.pegs, group.tested = group.pegs[alive], group.tested[alive]
                tested = int(np.count_nonzero(group.tested))
                self._joint.restrict(test, possible_counts(len(group.pegs), group.hits, tested))
