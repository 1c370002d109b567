"""Builds one strategy by a rule that looks one move ahead."""

from keypeg.search.average import AverageSearch
from keypeg.search.engine import Engine, PackedTree
from keypeg.search.limits import GREEDY_RULES
from keypeg.search.monitor import Monitor
from keypeg.search.opening import Opening, Route
from keypeg.search.plan import Plan
from keypeg.search.result import Status
from keypeg.search.worst import counting_bound


class GreedySearch:
    def __init__(
        self, engine: Engine, opening: Opening, monitor: Monitor, *, goal: str, rule: str
    ) -> None:
        self._engine = engine
        self._opening = opening
        self._monitor = monitor
        self._goal = goal
        self._rule = GREEDY_RULES.index(rule)
        self._plan: Plan | None = None

    def run(self) -> Status:
        if self._goal == "worst":
            self._monitor.at_least(counting_bound(self._engine, self._opening))
        else:
            AverageSearch(self._engine, self._opening, self._monitor).count()
        self._plan = Plan(self._engine, self._opening, self._tree)
        return "found"

    def plan(self) -> Plan | None:
        return self._plan

    def _tree(self, route: Route) -> PackedTree:
        engine = self._engine
        return engine.core.greedy_tree(self._opening.parts[route], self._rule, engine.poll)
