"""Shares the work between looking for better strategies and the complete search.

They take turns on doubling budgets. Neither loses much by being cut off, since the table keeps what
it finished. The budgets count work, not time, which keeps a run on one thread repeatable.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

_FIRST_BUDGET = 1 << 22
_MOST_BUDGET = 1 << 54
_FIRST_SAMPLED = 1 << 27  # a search that ends before this, in a few seconds, needs no estimate
_SAMPLING_SHARE = 8
_LESS_ON_A_CLUSTER = 16
_MOST_SAMPLED_ON_A_CLUSTER = 1 << 27
_NEAR = 32  # budgets, within which the complete search's end is in sight
_FAR = 1024


class Shares(NamedTuple):
    strategies: int
    complete: int


class Turn(NamedTuple):
    budget: int
    sampling: int  # for estimating the complete search's work; 0 for no estimate

    def is_far(self, work_left: float | None) -> bool:
        """Whether the complete search seems unable to end."""
        return self.sampling > 0 and _exceeds(work_left, _FAR * self.budget)

    def shares(self, work_left: float | None, *, gaining: bool) -> Shares:
        """Given what the complete search has left, and whether better strategies are likely soon.

        The search for a strategy that does not exist is all waste, and so is a complete search that
        cannot end. Neither side is ever dropped, since the estimate may be wrong.
        """
        budget = self.budget
        if not self.sampling:
            if gaining:
                return Shares(strategies=2 * budget, complete=budget)
            return Shares(strategies=budget // 4, complete=4 * budget)
        if self.is_far(work_left):
            return Shares(strategies=3 * budget, complete=budget // 2)
        if gaining and budget > _FIRST_SAMPLED:
            return Shares(strategies=3 * budget, complete=budget)
        if _exceeds(work_left, _NEAR * budget):
            return Shares(strategies=budget, complete=2 * budget)
        return Shares(strategies=budget // 4, complete=4 * budget)

    def cluster_shares(self, work_left: float | None, *, gaining: bool) -> Shares:
        """A small sample that tells nothing is no sign that the end is far."""
        turn = self._replace(sampling=0) if work_left is None else self
        return turn.shares(work_left, gaining=gaining)


def _exceeds(work_left: float | None, work: int) -> bool:
    """No estimate counts as a large one."""
    return work_left is None or work_left > work


def cluster_turns(count_threads: Callable[[], int]) -> Iterator[Turn]:
    """The command does the sampling alone, so it does less. A turn is about four budgets long."""
    for budget, sampling in turns():
        small = sampling // max(count_threads(), _LESS_ON_A_CLUSTER)
        small = min(small, _MOST_SAMPLED_ON_A_CLUSTER)
        yield Turn(budget, small if small >= _FIRST_SAMPLED // _SAMPLING_SHARE else 0)


def turns() -> Iterator[Turn]:
    """Every open end-game takes each turn, so all get a brief try before any gets a long one."""
    budget = _FIRST_BUDGET
    while True:
        yield Turn(budget, budget // _SAMPLING_SHARE if budget >= _FIRST_SAMPLED else 0)
        budget = min(2 * budget, _MOST_BUDGET)
