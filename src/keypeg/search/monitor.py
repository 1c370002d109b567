"""The clock and the bounds of a running search."""

from collections.abc import Callable
from time import monotonic
from typing import NamedTuple

_REPORT_SECONDS = 0.2


class OutOfTime(Exception):
    """The time limit has passed."""


class Progress(NamedTuple):
    """The bounds so far on the goal's value: guesses in the worst case, or their total."""

    lower: int
    upper: int | None
    nodes: int
    seconds: float


class Monitor:
    """Holds the bounds proved so far. Its `poll` reports them and enforces the time limit."""

    def __init__(
        self, time_limit: float | None, report: Callable[[Progress], object] | None
    ) -> None:
        self.lower = 1
        self.upper: int | None = None
        self.time_limit = time_limit
        self.count_nodes: Callable[[], int] = int
        self.chores: list[Callable[[], None]] = []  # done at every poll
        self._report = report
        self._start = monotonic()
        self._next_report = _REPORT_SECONDS

    @property
    def seconds(self) -> float:
        return monotonic() - self._start

    @property
    def settled(self) -> bool:
        return self.lower == self.upper

    def at_least(self, value: int) -> None:
        self.lower = max(self.lower, value)

    def at_most(self, value: int) -> None:
        self.upper = value if self.upper is None else min(self.upper, value)

    def poll(self) -> None:
        seconds = self.seconds
        for chore in self.chores:
            chore()
        if self._report and seconds >= self._next_report:
            self._next_report = seconds + _REPORT_SECONDS
            self._report(Progress(self.lower, self.upper, self.count_nodes(), seconds))
        if self.time_limit is not None and seconds >= self.time_limit:
            raise OutOfTime
