"""Closes the bounds on the worst case: narrow searches from above, complete ones from below."""

from keypeg.game.counting import guesses_by_counting
from keypeg.search.engine import COMPLETE, Engine, budgets, wider
from keypeg.search.monitor import Monitor
from keypeg.search.plan import Frontier, Plan


def counting_bound(engine: Engine, frontier: Frontier) -> int:
    largest = max(map(len, frontier.parts.values()), default=0)
    return frontier.depth + guesses_by_counting(largest, engine.core.branching)


class WorstCaseSearch:
    def __init__(self, engine: Engine, frontier: Frontier, monitor: Monitor) -> None:
        self._engine, self._frontier, self._monitor = engine, frontier, monitor
        monitor.at_least(counting_bound(engine, frontier))

    def minimise(self) -> None:
        """Search until the bounds meet."""
        monitor = self._monitor
        within = monitor.lower
        while not self._attempt(within, 1):
            within += 1
        width = 2
        for narrow_budget, complete_budget in budgets():
            with self._engine.budget(narrow_budget):
                while not monitor.settled:
                    if self._attempt(within - 1, width):
                        within, width = within - 1, 1
                    else:
                        width = wider(width)
            with self._engine.budget(complete_budget):
                while not monitor.settled:
                    self._attempt(monitor.lower, COMPLETE)
            if monitor.settled:
                return

    def decide(self, within: int) -> bool:
        """Whether every secret can be found within so many guesses."""
        engine, depth = self._engine, self._frontier.depth
        if self._monitor.lower <= within and all(
            engine.winning_guess(secrets, within - depth) is not None
            for secrets in self._frontier.parts.values()
        ):
            self._monitor.at_most(within)
            return True
        self._monitor.at_least(within + 1)
        return False

    def plan(self) -> Plan | None:
        """The best strategy found."""
        if self._monitor.upper is None:
            return None
        engine, left = self._engine, self._monitor.upper - self._frontier.depth
        return Plan(
            engine, self._frontier, lambda part: engine.core.worst_tree(part, left, engine.poll)
        )

    def _attempt(self, within: int, width: int) -> bool | None:
        engine = self._engine
        for secrets in self._frontier.parts.values():
            verdict, _ = engine.core.wins(
                secrets, within - self._frontier.depth, width, engine.poll
            )
            if verdict is False:
                self._monitor.at_least(within + 1)
            if not verdict:
                return verdict
        self._monitor.at_most(within)
        return True
