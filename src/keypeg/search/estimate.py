"""How much work a complete search has left, by sampling the top of its tree.

This is Knuth's estimate of a tree's size. A probe walks down from the root until it meets a problem
that a small budget settles, and each unvisited sibling is taken to cost what the nearest visited
one does. The first guesses of a position cost far more than the last, so they are sampled far more.
What the probes settle stays in the table. Parts that recur in different branches count in each, and
rare dear branches are missed, so it can be off by a factor of ten either way.
"""

from bisect import bisect
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from random import Random
from typing import NamedTuple

from keypeg.search.engine import COMPLETE, UNBOUNDED, Engine, Secrets

_ATTEMPTS_IN_BUDGET = 64  # a probe makes one at each level
# A probe that is cut off tells nothing, so the first one gets several budgets. It gets more of them
# as long as that is a small share of the work so far.
_LEAST_FIRST_BUDGETS = 3
_MOST_FIRST_BUDGETS = 12
_WORK_PER_FIRST_PROBE = 4
_MOST_PROBES = 200


class _Problem(NamedTuple):
    settle: Callable[[], object]
    branches: Callable[[], Sequence["_Branch"]]
    first_dominates: bool = False  # so that no estimate may go without the first branch


class _Branch(NamedTuple):
    problem: Callable[[], _Problem]
    weight: int = 1  # how many it stands for
    scale: float = 1  # how its work is expected to compare with its siblings'


def refutation_work(engine: Engine, secrets: Secrets, within: int, budget: int) -> float | None:
    """To show that so many guesses are too few, if they are. None if `budget` cannot tell."""
    return _estimate(engine, _refutation(engine, secrets, within), budget)


def total_work(engine: Engine, secrets: Secrets, within: int | None, budget: int) -> float | None:
    """To find the least total. None if `budget` cannot tell."""
    return _estimate(engine, _total(engine, secrets, within, UNBOUNDED), budget)


def _estimate(engine: Engine, problem: _Problem, budget: int) -> float | None:
    root = _Sample(problem._replace(first_dominates=True))
    # A new seed each time, or it would sample only what the last estimate has settled.
    random = Random(engine.core.work)
    attempt = budget // _ATTEMPTS_IN_BUDGET
    end = engine.core.work + budget
    affordable = min(engine.core.work // _WORK_PER_FIRST_PROBE, _MOST_FIRST_BUDGETS * budget)
    with engine.budget(max(affordable, _LEAST_FIRST_BUDGETS * budget)):
        root.probe(engine, attempt, random)
    with engine.budget(max(end - engine.core.work, budget // 2)):
        for _ in range(_MOST_PROBES):
            root.probe(engine, attempt, random)
    return root.work()


class _Sample:
    def __init__(self, problem: _Problem) -> None:
        self._problem = problem
        self._own_work = 0
        self._branches: Sequence[_Branch] | None = None
        self._visited: dict[int, _Sample] = {}

    def probe(self, engine: Engine, attempt: int, random: Random) -> None:
        if self._branches is None:
            self._open(engine, attempt)
        if not self._branches:
            return
        index = int((len(self._branches) + 1) ** random.random()) - 1
        if self._problem.first_dominates and not self._visited:
            index = 0
        if index not in self._visited:
            self._visited[index] = _Sample(self._branches[index].problem())
        self._visited[index].probe(engine, attempt, random)

    def work(self) -> float | None:
        if not self._branches:
            return None if self._branches is None else self._own_work
        works = {index: sample.work() for index, sample in sorted(self._visited.items())}
        branches = self._branches
        known = {
            index: work / branches[index].scale for index, work in works.items() if work is not None
        }
        if not known:
            return None
        indices = list(known)
        borders = [(index + after) / 2 for index, after in pairwise(indices)]
        return self._own_work + sum(
            branch.weight * branch.scale * known[indices[bisect(borders, index)]]
            for index, branch in enumerate(branches)
        )

    def _open(self, engine: Engine, attempt: int) -> None:
        start = engine.core.work
        with engine.budget(attempt):
            self._problem.settle()
            self._branches = []
        if self._branches is None:
            start = engine.core.work
            self._branches = self._problem.branches()
        self._own_work = engine.core.work - start


def _refutation(engine: Engine, secrets: Secrets, within: int) -> _Problem:
    core = engine.core

    def part(guess: int, answer: int) -> _Problem:
        return _refutation(engine, dict(core.split(guess, secrets))[answer], within - 1)

    def branches() -> list[_Branch]:
        return [
            _Branch(partial(part, guess, answer), weight)
            for guess, answer, weight in core.open_parts(secrets, within, engine.poll)
        ]

    return _Problem(partial(core.wins, secrets, within, COMPLETE, engine.poll), branches)


def _total(engine: Engine, secrets: Secrets, within: int | None, cutoff: int) -> _Problem:
    core = engine.core

    def branches() -> list[_Branch]:
        to_beat = min(cutoff, core.improve(secrets, within, 1, engine.poll))
        return [
            _Branch(partial(_total_after, engine, secrets, within, to_beat, guess))
            for guess in core.average_candidates(secrets, within, to_beat, engine.poll)
        ]

    return _Problem(partial(core.total, secrets, within, cutoff, engine.poll), branches)


def _total_after(
    engine: Engine, secrets: Secrets, within: int | None, cutoff: int, guess: int
) -> _Problem:
    """One guess. As in the search, its parts are bounded, and then solved from the smallest up."""
    core = engine.core
    left = within and within - 1
    parts = [part for _, part in reversed(core.split(guess, secrets))]

    def least_totals() -> list[int]:
        return [core.total(part, left, 0, engine.poll)[0] for part in parts]

    def walk(value_of: Callable[[Secrets, int], int]) -> None:
        lowers = least_totals()
        total = len(secrets) + sum(lowers)
        for part, lower in zip(parts, lowers, strict=True):
            if total >= cutoff:
                return
            total += value_of(part, cutoff - total + lower) - lower

    def settle() -> None:
        walk(lambda part, limit: core.total(part, left, limit, engine.poll)[0])

    def branches() -> list[_Branch]:
        needed: list[_Branch] = []

        def near_value(part: Secrets, limit: int) -> int:
            needed.append(_Branch(partial(_total, engine, part, left, limit), scale=len(part) ** 3))
            return core.improve(part, left, 1, engine.poll)

        walk(near_value)
        return needed[::-1]

    return _Problem(settle, branches, first_dominates=True)
