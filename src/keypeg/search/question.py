"""What `solve` is asked about a position, checked before any work is done."""

from dataclasses import dataclass
from numbers import Real
from os import PathLike

from keypeg.game.errors import InputError, quoted
from keypeg.game.integers import as_count, whole
from keypeg.search.limits import (
    DEFAULT_TABLE_MB,
    GOALS,
    GREEDY_ALIASES,
    GREEDY_RULES,
    MAX_TABLE_MB,
    MAX_THREADS,
    MAX_WITHIN,
)


@dataclass(kw_only=True)
class Question:
    goal: str = "worst"
    within: int | None = None
    memory: int | None = None
    greedy: str | None = None
    proof: str | PathLike[str] | None = None
    checkpoint: str | PathLike[str] | None = None
    scheduler: str | None = None
    threads: int | None = None
    time_limit: float | None = None
    table_mb: int = DEFAULT_TABLE_MB
    facts: bytes = b""  # that a cluster has found already

    def __post_init__(self) -> None:
        if self.within is not None:
            self.within = as_count("the number of guesses", self.within, 1, MAX_WITHIN)
        if self.goal not in GOALS:
            raise InputError(f"the goal is worst or average, not {quoted(self.goal)}")
        if self.greedy is not None:
            self.greedy = self._greedy_rule(self.greedy)
        if self.time_limit is not None:
            self.time_limit = _seconds(self.time_limit)
        if self.memory is not None:
            self.memory = self._memory_size(self.memory)
        if self.threads is not None:
            self.threads = as_count("the number of threads", self.threads, 1, MAX_THREADS)
        self.table_mb = as_count("the table's size in MB", self.table_mb, 1, MAX_TABLE_MB)

    @property
    def is_long_run(self) -> bool:
        return self.checkpoint is not None or self.scheduler is not None

    def _greedy_rule(self, name: object) -> str:
        rule = GREEDY_ALIASES.get(name, name) if isinstance(name, str) else None
        if rule is None or rule not in GREEDY_RULES:
            raise InputError(f"the greedy rules are {', '.join(GREEDY_RULES)}, not {quoted(name)}")
        if self.within:
            raise InputError(
                "a greedy rule cannot be held to a number of guesses: drop one of the two"
            )
        if self.is_long_run:
            raise InputError(
                "a greedy rule makes no search, so it takes no checkpoint or scheduler"
            )
        return rule

    def _memory_size(self, size: object) -> int:
        if whole(size) != 1:
            raise InputError(f"the search knows only a memory of size 1, not {quoted(size)}")
        if self.goal != "worst" or self.greedy:
            raise InputError(
                "a memory of size 1 goes with neither the average goal nor a greedy rule"
            )
        return 1


def _seconds(limit: object) -> float:
    if not (isinstance(limit, Real) and float(limit) >= 0):
        raise InputError(f"the time limit is a number of seconds, not {quoted(limit)}")
    return float(limit)
