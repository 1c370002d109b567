"""Closes the bounds on the total number of guesses."""

from keypeg.search.engine import UNBOUNDED, Engine, Secrets
from keypeg.search.monitor import Monitor
from keypeg.search.plan import Frontier, Plan

_ESTIMATE_WIDTHS = (1, 4)
_MOST_GUESSES_TO_BOUND = 64


class AverageSearch:
    """With `within`, the caller has already shown that a strategy of that depth exists."""

    def __init__(
        self, engine: Engine, frontier: Frontier, monitor: Monitor, within: int | None
    ) -> None:
        self._engine, self._frontier, self._monitor = engine, frontier, monitor
        self._left = None if within is None else within - frontier.depth
        self._parts = list(frontier.parts.values())
        self._bounds = [(2 * len(part) - 1, UNBOUNDED) for part in self._parts]
        self._lower = frontier.total + sum(lower for lower, _ in self._bounds)
        self._upper = frontier.total + UNBOUNDED * len(self._parts)
        self._publish()

    def minimise(self) -> None:
        core, poll = self._engine.core, self._engine.poll
        self.count()
        for width in _ESTIMATE_WIDTHS:
            for index, part in enumerate(self._parts):
                self._learn(index, *core.estimate(part, self._left, width, poll)[:2])
        for index, part in enumerate(self._parts):
            self._learn(index, self._two_guess_bound(part), UNBOUNDED)
        for index, part in enumerate(self._parts):
            self._learn(index, *core.total(part, self._left, UNBOUNDED, poll)[:2])

    def count(self) -> None:
        """Raise the lower bound as far as the part sizes of the first guess allow."""
        for index, part in enumerate(self._parts):
            self._learn(index, self._one_guess_bound(part, self._left), UNBOUNDED)

    def plan(self) -> Plan | None:
        """The best strategy found."""
        if self._monitor.upper is None:
            return None
        engine, left, optimal = self._engine, self._left, self._monitor.settled
        return Plan(
            engine,
            self._frontier,
            lambda part: engine.core.average_tree(part, left, optimal, engine.poll),
        )

    def _one_guess_bound(self, secrets: Secrets, left: int | None) -> int:
        return self._engine.core.total(secrets, left, 0, self._engine.poll)[0]

    def _two_guess_bound(self, secrets: Secrets) -> int:
        """A better bound to show while the search runs, where symmetry makes it cheap."""
        engine = self._engine
        guesses = engine.core.average_candidates(secrets, self._left, UNBOUNDED, engine.poll)
        if len(guesses) > _MOST_GUESSES_TO_BOUND:
            return 0
        left = self._left and self._left - 1
        return len(secrets) + min(
            sum(self._one_guess_bound(part, left) for part in engine.split(guess, secrets).values())
            for guess in guesses
        )

    def _learn(self, index: int, lower: int, upper: int) -> None:
        old_lower, old_upper = self._bounds[index]
        lower, upper = self._bounds[index] = max(old_lower, lower), min(old_upper, upper)
        self._lower += lower - old_lower
        self._upper += upper - old_upper
        self._publish()

    def _publish(self) -> None:
        self._monitor.at_least(self._lower)
        if self._upper < UNBOUNDED:  # every part has a strategy
            self._monitor.at_most(self._upper)
