"""What the searches ask of a cluster."""

from collections.abc import Callable, Hashable
from typing import NamedTuple

from keypeg._core import UNBOUNDED, Goal
from keypeg.search.engine import COMPLETE, Secrets

__all__ = ["Goal", "Problem", "Want"]


class Problem(NamedTuple):
    goal: Goal
    secrets: Secrets
    within: int | None
    width: int = COMPLETE  # of a narrow search; or the round of improvement
    cutoff: int = UNBOUNDED  # a total is wanted only if it is below this


class Want(NamedTuple):
    problem: Problem
    account: Hashable  # one line of work, such as an end-game's narrow searches; it has one problem
    share: float  # of all the work
    take: Callable[[], object]  # called once the engine's table has the answer
