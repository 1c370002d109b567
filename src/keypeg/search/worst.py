"""Closes the bounds on the worst case: narrow searches from above, complete ones from below."""

from keypeg.game.counting import guesses_by_counting
from keypeg.search.engine import COMPLETE, Engine, budgets, wider
from keypeg.search.monitor import Watch
from keypeg.search.plan import Frontier, Plan


def counting_bound(engine: Engine, frontier: Frontier) -> int:
    largest = max(map(len, frontier.parts.values()), default=0)
    return frontier.depth + guesses_by_counting(largest, engine.core.branching)


class WorstCaseSearch:
    def __init__(self, engine: Engine, frontier: Frontier, watch: Watch) -> None:
        self._engine, self._frontier, self._watch = engine, frontier, watch
        watch.at_least(counting_bound(engine, frontier))

    def minimise(self) -> None:
        """Search until the bounds meet."""
        watch = self._watch
        within = watch.lower
        while not self._attempt(within, 1):
            within += 1
        width = 2
        for beam_budget, complete_budget in budgets():
            with self._engine.budget(beam_budget):
                while not watch.settled:
                    if self._attempt(within - 1, width):
                        within, width = within - 1, 1
                    else:
                        width = wider(width)
            with self._engine.budget(complete_budget):
                while not watch.settled:
                    self._attempt(watch.lower, COMPLETE)
            if watch.settled:
                return

    def decide(self, within: int) -> bool:
        """Whether every secret can be found within so many guesses."""
        engine, depth = self._engine, self._frontier.depth
        if self._watch.lower <= within and all(
            engine.winning_guess(secrets, within - depth) is not None
            for secrets in self._frontier.parts.values()
        ):
            self._watch.at_most(within)
            return True
        self._watch.at_least(within + 1)
        return False

    def plan(self) -> Plan | None:
        """The best strategy found."""
        if self._watch.upper is None:
            return None
        engine, left = self._engine, self._watch.upper - self._frontier.depth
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
                self._watch.at_least(within + 1)
            if not verdict:
                return verdict
        self._watch.at_most(within)
        return True
