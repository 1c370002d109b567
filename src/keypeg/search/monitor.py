"""The clock, the bounds and the outlook of a running search."""

from collections.abc import Callable, Iterable
from time import monotonic
from typing import NamedTuple, Protocol

_REPORT_SECONDS = 0.2
# Sampling misses rare dear branches more often than it overrates them. So an estimate is believed
# only down to these shares of the work done so far, and of what the last one leaves.
_LEAST_OF_WORK_DONE = 0.25
_LEAST_OF_LAST_ESTIMATE = 0.25


class OutOfTime(Exception):
    """The time limit has passed."""


class _Bounds(NamedTuple):
    lower: int
    upper: int | None
    nodes: int
    seconds: float


class Progress(_Bounds):
    """The bounds so far on the goal's value: guesses in the worst case, or their total."""

    # These are not fields, so that it unpacks into four.
    remaining_seconds: float | None = None  # roughly
    lemmas: int | None = None  # found so far, while the proof is being written


class Meter(Protocol):
    @property
    def nodes(self) -> int: ...

    @property
    def work(self) -> int: ...


class _NoWork(NamedTuple):
    nodes: int = 0
    work: int = 0


class Monitor:
    """Holds the bounds proved so far. Its `poll` reports them and enforces the time limit."""

    def __init__(
        self, time_limit: float | None, report: Callable[[Progress], object] | None
    ) -> None:
        self.lower = 1
        self.upper: int | None = None
        self.time_limit = time_limit
        self.meter: Meter = _NoWork()
        self.count_lemmas: Callable[[], int] | None = None  # while a proof is being written
        self.chores: list[Callable[[], None]] = []  # done at every poll
        self._report = report
        self._start = monotonic()
        self._next_report = _REPORT_SECONDS
        self._work_expected: float | None = None
        self._work_when_expected = 0

    @property
    def seconds(self) -> float:
        return monotonic() - self._start

    @property
    def remaining_seconds(self) -> float | None:
        work = self.meter.work
        if self._work_expected is None or not work:
            return None
        return max(self._work_left(), _LEAST_OF_WORK_DONE * work) * self.seconds / work

    def at_least(self, value: int) -> None:
        self.lower = max(self.lower, value)

    def at_most(self, value: int) -> None:
        self.upper = value if self.upper is None else min(self.upper, value)

    def expect(self, works: Iterable[float | None]) -> None:
        """The work that each open end-game has left. If one is not known, the last sum stands."""
        total = 0.0
        for work in works:
            if work is None:
                return
            total += work
        self._work_expected = max(total, _LEAST_OF_LAST_ESTIMATE * self._work_left())
        self._work_when_expected = self.meter.work

    def _work_left(self) -> float:
        return (self._work_expected or 0) - (self.meter.work - self._work_when_expected)

    def poll(self) -> None:
        seconds = self.seconds
        for chore in self.chores:
            chore()
        if self._report and seconds >= self._next_report:
            self._next_report = seconds + _REPORT_SECONDS
            progress = Progress(self.lower, self.upper, self.meter.nodes, seconds)
            progress.remaining_seconds = self.remaining_seconds
            progress.lemmas = self.count_lemmas() if self.count_lemmas else None
            self._report(progress)
        if self.time_limit is not None and seconds >= self.time_limit:
            raise OutOfTime
