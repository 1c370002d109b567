"""One question about one position: runs the right search, and reports what it proved."""

from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import Protocol

from keypeg.game.errors import InputError
from keypeg.game.position import Position
from keypeg.search.average import AverageSearch
from keypeg.search.engine import Engine
from keypeg.search.greedy import GreedySearch
from keypeg.search.monitor import Monitor, OutOfTime, Progress
from keypeg.search.opening import EndGame, Opening, Route
from keypeg.search.question import Question
from keypeg.search.result import Found, OpenEndGame, Result, Status
from keypeg.search.worst import WorstCaseSearch

_LAST_SAMPLING = 1 << 24  # for a search that ran out of time before its first estimate


class _Search(Protocol):
    def run(self) -> Status: ...

    def plan(self) -> Found | None:
        """The best strategy found, also after `run` was stopped."""


class Job:
    def __init__(
        self,
        position: Position,
        question: Question,
        progress: Callable[[Progress], object] | None = None,
    ) -> None:
        if question.proof is not None:
            from keypeg.search.proof import request

            request.require_provable(position, question)
        if question.memory and position.guesses == "hard":
            raise InputError("hard mode needs the earlier rows, which a memory of size 1 lacks")
        self._question = question
        self.monitor = Monitor(question.time_limit, progress)
        self.engine = Engine(
            position, threads=question.threads, table_mb=question.table_mb, poll=self.monitor.poll
        )
        self.monitor.meter = self.engine.core
        self._opening = Opening(self.engine)
        self._search = self._choose_search()
        self._result: Result | None = None

    def run(self) -> Result:
        question = self._question
        with ExitStack() as connections:
            recorder = None
            if question.is_long_run:
                from keypeg.search.long_run.connect import long_run

                recorder = connections.enter_context(long_run(self.engine, self.monitor, question))
            status: Status = "unknown"
            with suppress(OutOfTime):
                status = self._search.run()
            # What has been found is worth the moment that it takes to collect, and half a proof is
            # worth nothing.
            self.monitor.time_limit = None
            if status == "unknown" and self.monitor.remaining_seconds is None:
                self._estimate()
            self._result = self._collect(status)
            if question.proof is not None:
                from keypeg.search.proof import request

                request.write_proof(
                    self.engine,
                    self.monitor,
                    question,
                    self._result,
                    end_game_totals=self._end_game_totals(status),
                    recorder=recorder,
                )
        return self._result

    def result_so_far(self) -> Result:
        """After `run` was interrupted."""
        self.monitor.time_limit = None
        return self._result or self._collect("unknown")

    def _choose_search(self) -> _Search:
        question = self._question
        ground = self.engine, self._opening, self.monitor
        if question.greedy:
            return GreedySearch(*ground, goal=question.goal, rule=question.greedy)
        if question.memory:
            from keypeg.search.size_one.search import SizeOneSearch

            return SizeOneSearch(*ground, question.within)
        if question.goal == "worst":
            return WorstCaseSearch(*ground, question.within)
        return AverageSearch(*ground, question.within)

    def _open_end_games(self) -> list[EndGame]:
        if isinstance(self._search, WorstCaseSearch | AverageSearch):
            return self._search.open_end_games()
        return []

    def _end_game_totals(self, status: Status) -> dict[Route, int] | None:
        if isinstance(self._search, AverageSearch) and status != "impossible":
            return self._search.lower_bounds()
        return None

    def _estimate(self) -> None:
        search = self._search
        if isinstance(search, WorstCaseSearch | AverageSearch) and search.has_started:
            ends = search.open_end_games()
            self.monitor.expect(search.estimate(end, _LAST_SAMPLING // len(ends)) for end in ends)

    def _collect(self, status: Status) -> Result:
        question = self._question
        monitor = self.monitor
        remaining_seconds = monitor.remaining_seconds
        found = self._search.plan()
        # A full table may have forgotten a little of the best strategy. What is left counts.
        upper = None
        if found:
            upper = found.worst if question.goal == "worst" else found.total
        if upper == monitor.lower and not question.greedy:
            status = "optimal"
        is_open = status == "unknown"
        end_games = self._open_end_games() if is_open and self._opening.depth else []
        return Result(
            status=status,
            worst=found.worst if found else None,
            total=found.total if found else None,
            lower=None if (question.goal, status) == ("average", "impossible") else monitor.lower,
            upper=upper,
            first_guess=found.first_guess if found else None,
            histogram=found.histogram if found else None,
            nodes=monitor.meter.nodes,
            seconds=monitor.seconds,
            _build=found.strategy if found else None,
            remaining_seconds=remaining_seconds if is_open else None,
            open_end_games=tuple(
                OpenEndGame(answers=end.routes[0], secrets=len(end.secrets), copies=len(end.routes))
                for end in end_games
            ),
        )
