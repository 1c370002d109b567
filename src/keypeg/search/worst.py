"""Closes the bounds on the worst case: narrow searches from above, complete ones from below."""

from functools import partial

from keypeg.game.counting import guesses_by_counting
from keypeg.search.engine import COMPLETE, UNBOUNDED, Engine, PackedTree, wider
from keypeg.search.estimate import refutation_work
from keypeg.search.monitor import Monitor
from keypeg.search.opening import EndGame, Opening, Route
from keypeg.search.plan import Plan
from keypeg.search.problem import Goal, Problem, Want
from keypeg.search.result import Status
from keypeg.search.turns import Turn, cluster_turns, turns

_WORK_GOING_UP = 1 << 25
_MOST_USUAL_WIDTH = 2  # most strategies that exist are found by then


def counting_bound(engine: Engine, opening: Opening) -> int:
    largest = max(map(len, opening.parts.values()), default=0)
    return opening.depth + guesses_by_counting(largest, engine.core.branching)


class WorstCaseSearch:
    """An end-game's bounds count the guesses after the opening."""

    def __init__(
        self, engine: Engine, opening: Opening, monitor: Monitor, within: int | None = None
    ) -> None:
        self._engine = engine
        self._opening = opening
        self._monitor = monitor
        self._within = within
        self._end_games = opening.end_games()
        self._trees: dict[Route, PackedTree] = {}  # those that took no search
        self._widths: dict[tuple[Route, int], int] = {}  # by end-game and guesses
        monitor.at_least(counting_bound(engine, opening))

    def run(self) -> Status:
        if self._within is None:
            self.minimise()
            return "optimal"
        return "found" if self.decide(self._within) else "impossible"

    def minimise(self) -> None:
        """Search until the bounds meet."""
        self._within = None
        self._start_quickly()
        # In most games a search of width 1 fails sooner than it succeeds, so it first goes up from
        # the lower bound. In the others, the turns come down from the upper one.
        left = self._lower
        with self._engine.budget(_WORK_GOING_UP):
            while not all(self._attempt(end, left, 1) for end in self._end_games):
                left += 1
        self._take_turns()

    def decide(self, within: int) -> bool:
        """Whether every secret can be found within so many guesses."""
        self._within = within
        if self._monitor.lower <= within:
            self._start_quickly()
            self._take_turns()
        return self._monitor.lower <= within

    @property
    def has_started(self) -> bool:
        return self._upper < UNBOUNDED

    def open_end_games(self) -> list[EndGame]:
        """Those that must be won, or one of them lost, to settle the question."""
        if self._lower > self._to_win:
            return []
        return [end for end in self._end_games if end.upper > self._to_win]

    def estimate(self, end: EndGame, budget: int) -> float | None:
        """If the bounds are far apart, the upper is crude, and the next step up tells more."""
        left = min(self._to_win, self._to_refute + 1)
        return refutation_work(self._engine, end.secrets, left, budget)

    def plan(self) -> Plan | None:
        """The best strategy found."""
        if self._monitor.upper is None:
            return None
        engine = self._engine
        left = self._upper

        def tree(route: Route) -> PackedTree:
            ready = self._trees[route]
            if len(ready[1]) <= left:
                return ready
            return engine.core.worst_tree(self._opening.parts[route], left, engine.poll)

        return Plan(engine, self._opening, tree)

    @property
    def _lower(self) -> int:
        return self._monitor.lower - self._opening.depth

    @property
    def _upper(self) -> int:
        return max((end.upper for end in self._end_games), default=0)

    @property
    def _to_win(self) -> int:
        """The guesses that the narrow searches aim for."""
        return self._upper - 1 if self._within is None else self._within - self._opening.depth

    @property
    def _to_refute(self) -> int:
        """The guesses that the complete search would show to be too few."""
        return self._lower if self._within is None else self._to_win

    def _start_quickly(self) -> None:
        engine = self._engine
        for end in self._end_games:
            if end.upper == UNBOUNDED:
                for route in end.routes:
                    self._trees[route] = engine.core.quick_tree(
                        self._opening.parts[route], engine.poll
                    )
                end.upper = max(len(self._trees[route][1]) for route in end.routes)
        self._publish()

    def _take_turns(self) -> None:
        cluster = self._engine.cluster
        for turn in cluster_turns(cluster.count_threads) if cluster else turns():
            for end in self.open_end_games():
                work_to_refute = self._sample(end, turn)
                if not cluster:
                    self._take_turn(end, turn, work_to_refute)
            if cluster:
                cluster.run(partial(self._wants, turn), work=4 * turn.budget)
            if not self.open_end_games():
                return

    def _sample(self, end: EndGame, turn: Turn) -> float | None:
        """The work that the complete search has left, if this turn estimates it."""
        if not turn.sampling or not self._is_open(end, self._to_win):
            return None
        end.work_left = self.estimate(end, turn.sampling)
        self._monitor.expect(other.work_left for other in self.open_end_games())
        if self._to_refute == self._to_win:
            return end.work_left
        return refutation_work(self._engine, end.secrets, self._to_refute, turn.sampling)

    def _take_turn(self, end: EndGame, turn: Turn, work_to_refute: float | None) -> None:
        narrow, complete = turn.shares(
            work_to_refute, gaining=self._width(end) <= _MOST_USUAL_WIDTH
        )
        with self._engine.budget(narrow):
            while self._is_open(end, self._to_win):
                self._attempt_narrowly(end, self._to_win, self._width(end))
        with self._engine.budget(complete):
            while self._is_open(end, self._to_refute):
                self._attempt(end, self._to_refute, COMPLETE)

    def _wants(self, turn: Turn) -> list[Want]:
        """The same two searches of each end-game, for a cluster to run side by side."""
        wants = []
        for end in self.open_end_games():
            width = self._width(end)
            shares = turn.cluster_shares(end.work_left, gaining=width <= _MOST_USUAL_WIDTH)
            narrow = Problem(Goal.WORST, end.secrets, self._to_win, width)
            take = partial(self._attempt_narrowly, end, self._to_win, width)
            wants.append(Want(narrow, (end.routes[0], "narrow"), shares.strategies, take))
            complete = Problem(Goal.WORST, end.secrets, self._to_refute)
            attempt = partial(self._attempt, end, self._to_refute, COMPLETE)
            wants.append(Want(complete, (end.routes[0], "complete"), shares.complete, attempt))
        return wants

    def _is_open(self, end: EndGame, left: int) -> bool:
        return self._lower <= left < end.upper and self._lower <= self._to_win

    def _width(self, end: EndGame) -> int:
        return self._widths.get((end.routes[0], self._to_win), 1)

    def _attempt_narrowly(self, end: EndGame, left: int, width: int) -> None:
        self._attempt(end, left, width)
        self._widths[end.routes[0], left] = wider(width)

    def _attempt(self, end: EndGame, left: int, width: int) -> bool:
        """Whether it is won."""
        if end.upper <= left:
            return True
        verdict, _ = self._engine.core.wins(end.secrets, left, width, self._engine.poll)
        if verdict:
            end.upper = left
            self._publish()
        elif verdict is not None:
            self._monitor.at_least(self._opening.depth + left + 1)
        return bool(verdict)

    def _publish(self) -> None:
        worst = self._opening.depth + self._upper
        if self._within is None or worst <= self._within:
            self._monitor.at_most(worst)
