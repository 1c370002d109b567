"""`solve(memory=1)`: the unrestricted value from below, and size-one strategies from above."""

from collections.abc import Iterable
from itertools import count

from keypeg.search.engine import Engine
from keypeg.search.monitor import Monitor
from keypeg.search.opening import Opening
from keypeg.search.result import Status
from keypeg.search.size_one.table import Attempt, SizeOnePlan
from keypeg.search.worst import WorstCaseSearch

ATTEMPTS = 24  # at one length, when no time limit says how long to go on
_MOST_SLACK = 4  # guesses more than the unrestricted strategy takes


class SizeOneSearch:
    """Only the unrestricted search raises the lower bound: less memory never saves a guess."""

    def __init__(
        self, engine: Engine, opening: Opening, monitor: Monitor, within: int | None
    ) -> None:
        self._engine = engine
        self._opening = opening
        self._monitor = monitor
        self._within = within
        # The unrestricted search has a monitor of its own, since its upper bounds do not hold here.
        self._free_bounds = Monitor(None, None)
        self._free = WorstCaseSearch(engine, opening, self._free_bounds)
        self._best: SizeOnePlan | None = None

    def run(self) -> Status:
        self._monitor.chores.append(self._pass_on_lower_bound)
        try:
            if self._within is not None:
                return self._decide(self._within)
            self._minimise()
            return "unknown"
        finally:
            self._monitor.chores.remove(self._pass_on_lower_bound)  # a cycle would keep the table
            self._pass_on_lower_bound()

    def plan(self) -> SizeOnePlan | None:
        return self._best

    def _pass_on_lower_bound(self) -> None:
        self._monitor.at_least(self._free_bounds.lower)

    def _decide(self, within: int) -> Status:
        if not self._free.decide(within):
            return "impossible"
        return "found" if self._find(within, self._patient_seeds()) else "unknown"

    def _minimise(self) -> None:
        # First any strategy, so that a run that is cut short has one to show.
        quick = next(within for within in count(self._free_bounds.lower) if self._is_easy(within))
        for within in range(quick, quick + _MOST_SLACK + 1):
            if self._find(within, range(2)):
                break
        self._free.minimise()
        value = self._free_bounds.lower
        longest = self._best.worst - 1 if self._best else value
        for within in range(value, longest + 1):
            if self._find(within, range(ATTEMPTS)):
                break
        if self._monitor.time_limit is not None and (not self._best or self._best.worst > value):
            self._find(value, count(ATTEMPTS))

    def _is_easy(self, within: int) -> bool:
        engine, left = self._engine, within - self._opening.depth
        return all(
            engine.core.wins(part, left, 1, engine.poll)[0] for part in self._opening.parts.values()
        )

    def _patient_seeds(self) -> Iterable[int]:
        return range(ATTEMPTS) if self._monitor.time_limit is None else count()

    def _find(self, within: int, seeds: Iterable[int]) -> bool:
        """Starts afresh with each seed, every few of them looking wider."""
        engine = self._engine
        for seed in seeds:
            if engine.poll:
                engine.poll()
            effort = min(seed // 4, 8)
            steps = (20_000 + 40 * len(engine.secrets)) * (1 + effort)
            attempt = Attempt(engine, seed=seed, width=2 << effort, tries=3 + effort, steps=steps)
            if plan := attempt.run(within):
                self._best = plan
                self._monitor.at_most(plan.worst)
                return True
        return False
