"""Closes the bounds on the total: rounds of improvement from above, and a search from below."""

from functools import partial

from keypeg.search.engine import UNBOUNDED, Engine, PackedTree, Secrets
from keypeg.search.estimate import total_work
from keypeg.search.monitor import Monitor
from keypeg.search.opening import EndGame, Opening, Route
from keypeg.search.plan import Plan
from keypeg.search.problem import Goal, Problem, Want
from keypeg.search.result import Status
from keypeg.search.turns import Turn, cluster_turns, turns
from keypeg.search.worst import WorstCaseSearch

_MOST_GUESSES_TO_BOUND = 64
_WORK_THAT_MAY_FILL_THE_TABLE = 1 << 30  # and so push out parts of the best strategy
_WORK_SIDE_BY_SIDE = 1 << 29  # a few seconds
_STEPS_IN_THE_GAP = 64
_MOST_ROUNDS_IN_TURN = 3  # a round of a set that is solved spends no work


class AverageSearch:
    def __init__(
        self, engine: Engine, opening: Opening, monitor: Monitor, within: int | None = None
    ) -> None:
        self._engine = engine
        self._opening = opening
        self._monitor = monitor
        self._within = within
        self._left = None if within is None else within - opening.depth
        self._end_games = opening.end_games()
        self._rounds: dict[Route, int] = {}  # of improvement, finished in each end-game
        self._gaining: set[Route] = set()  # the end-games whose last round lowered their total
        self._best: Plan | None = None
        self._lower = opening.total
        self._upper = opening.total + UNBOUNDED * len(opening.parts)
        for end in self._end_games:
            self._learn(end, lower=2 * len(end.secrets) - 1)  # all but one need a second guess
        self._publish()

    def run(self) -> Status:
        cluster = self._engine.cluster
        self._best = self._first_plan()
        if self._best is None:
            return "impossible"
        self._monitor.at_most(self._best.total)
        if len(self._end_games) > 1 and not cluster and self._solve_side_by_side():
            return "optimal"
        self.count()
        for end in self.open_end_games() if not cluster else ():
            self._improve(end)
            self._learn(end, lower=self._two_guess_bound(end.secrets))
        for turn in cluster_turns(cluster.count_threads) if cluster else turns():
            for end in self.open_end_games():
                self._sample(end, turn)
                if not cluster:
                    self._take_turn(end, turn)
            if cluster:
                cluster.run(partial(self._wants, turn), work=4 * turn.budget)
            if not self.open_end_games():
                break
        return "optimal"

    def count(self) -> None:
        """Raise the lower bound as far as the part sizes of the first guess allow."""
        for end in self._end_games:
            self._solve(end, cutoff=0)

    @property
    def has_started(self) -> bool:
        return self._best is not None

    def open_end_games(self) -> list[EndGame]:
        return [end for end in self._end_games if end.lower < end.upper]

    def lower_bounds(self) -> dict[Route, int]:
        return {route: end.lower for end in self._end_games for route in end.routes}

    def estimate(self, end: EndGame, budget: int) -> float | None:
        return total_work(self._engine, end.secrets, self._left, budget)

    def plan(self) -> Plan | None:
        """The best strategy found, with the gains of a round that was cut off."""
        if self._rounds or (self._best and self._upper < self._best.total):
            self._collect()
        return self._best

    def _collect(self) -> None:
        engine = self._engine
        solved = {route: end.lower >= end.upper for end in self._end_games for route in end.routes}

        def tree(route: Route) -> PackedTree:
            secrets = self._opening.parts[route]
            return engine.core.average_tree(secrets, self._left, solved[route], engine.poll)

        plan = Plan(engine, self._opening, tree)
        if self._best is None or plan.total <= self._best.total:
            self._best = plan
            self._monitor.at_most(plan.total)

    def _first_plan(self) -> Plan | None:
        """Any strategy that keeps within the guesses allowed."""
        engine = self._engine
        if self._within is None:
            parts = self._opening.parts
            return Plan(
                engine,
                self._opening,
                lambda route: engine.core.quick_tree(parts[route], engine.poll),
            )
        depth_search = WorstCaseSearch(engine, self._opening, Monitor(None, None))
        return depth_search.plan() if depth_search.decide(self._within) else None

    def _solve_side_by_side(self) -> bool:
        """End-games are often small, and then take less time to solve than to improve."""
        engine = self._engine
        sets = [end.secrets for end in self._end_games]
        with engine.budget(_WORK_SIDE_BY_SIDE):
            totals = engine.core.totals(sets, self._left, engine.poll)
            for end, total in zip(self._end_games, totals, strict=True):
                self._learn(end, lower=total, upper=total)
        return not self.open_end_games()

    def _sample(self, end: EndGame, turn: Turn) -> None:
        if turn.sampling:
            end.work_left = self.estimate(end, turn.sampling)
            self._monitor.expect(other.work_left for other in self.open_end_games())

    def _take_turn(self, end: EndGame, turn: Turn) -> None:
        engine = self._engine
        # A search that ends before it is sampled has no use for strategies on the way.
        gaining = turn.sampling > 0 and end.routes[0] in self._gaining
        improving, complete = turn.shares(end.work_left, gaining=gaining)
        is_far = turn.is_far(end.work_left)
        if is_far and not gaining:  # the lower bound is now as likely to move as the upper
            improving = complete = (improving + complete) // 2
        with engine.budget(improving):
            for _ in range(_MOST_ROUNDS_IN_TURN):
                self._improve(end)
        if complete >= _WORK_THAT_MAY_FILL_THE_TABLE:
            self._collect()
        with engine.budget(complete):
            if is_far:
                self._raise_in_steps(end)
            else:
                self._solve(end)

    def _raise_in_steps(self, end: EndGame) -> None:
        """A search for the exact total shows nothing until it ends. Each of these steps does.

        They double, so that little is searched twice if the end is near after all.
        """
        step = max((end.upper - end.lower) // _STEPS_IN_THE_GAP, 1)
        while end.lower < end.upper:
            self._solve(end, cutoff=end.lower + step)
            step *= 2

    def _wants(self, turn: Turn) -> list[Want]:
        """The same two searches of each end-game, for a cluster to run side by side."""
        wants = []
        for end in self.open_end_games():
            route = end.routes[0]
            shares = turn.cluster_shares(end.work_left, gaining=route in self._gaining)
            improving = Problem(
                Goal.IMPROVE, end.secrets, self._left, self._rounds.get(route, 0) + 1
            )
            wants.append(
                Want(improving, (route, "improve"), shares.strategies, partial(self._improve, end))
            )
            complete = Problem(Goal.TOTAL, end.secrets, self._left)
            wants.append(
                Want(complete, (route, "complete"), shares.complete, partial(self._solve, end))
            )
        return wants

    def _solve(self, end: EndGame, cutoff: int = UNBOUNDED) -> None:
        engine = self._engine
        lower, upper, _ = engine.core.total(end.secrets, self._left, cutoff, engine.poll)
        self._learn(end, lower=lower, upper=upper)

    def _improve(self, end: EndGame) -> None:
        engine = self._engine
        number = self._rounds.setdefault(end.routes[0], 0) + 1
        upper = engine.core.improve(end.secrets, self._left, number, engine.poll)
        self._rounds[end.routes[0]] = number
        if upper < end.upper:
            self._gaining.add(end.routes[0])
        else:
            self._gaining.discard(end.routes[0])
        self._learn(end, upper=upper)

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

    def _learn(self, end: EndGame, *, lower: int = 0, upper: int = UNBOUNDED) -> None:
        copies = len(end.routes)
        if lower > end.lower:
            self._lower += copies * (lower - end.lower)
            end.lower = lower
        if upper < end.upper:
            self._upper -= copies * (end.upper - upper)
            end.upper = upper
        self._publish()

    def _publish(self) -> None:
        self._monitor.at_least(self._lower)
        if self._upper < UNBOUNDED:  # every end-game has a strategy
            self._monitor.at_most(self._upper)
