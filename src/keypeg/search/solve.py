"""`keypeg.solve`: checks the question, runs the right search, and reports what it proved."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from numbers import Real
from os import PathLike
from typing import Literal

from keypeg.game.errors import InputError, quoted
from keypeg.game.integers import as_count, whole
from keypeg.game.position import Position, with_changes
from keypeg.game.rules import Game
from keypeg.search.average import AverageSearch
from keypeg.search.engine import Engine
from keypeg.search.limits import (
    DEFAULT_TABLE_MB,
    GOALS,
    GREEDY_ALIASES,
    GREEDY_RULES,
    MAX_TABLE_MB,
    MAX_THREADS,
    MAX_WITHIN,
    Goal,
    GreedyRule,
)
from keypeg.search.monitor import Monitor, OutOfTime, Progress
from keypeg.search.plan import Frontier, Plan
from keypeg.search.result import Found, Result, Status
from keypeg.search.worst import WorstCaseSearch, counting_bound


def solve(
    game: Game | Position | str,
    *,
    goal: Goal = "worst",
    within: int | None = None,
    guesses: Literal["any", "consistent", "free"] | None = None,
    memory: int | None = None,
    greedy: GreedyRule | Literal["knuth"] | None = None,
    opening: Sequence[int] | None = None,
    proof: str | PathLike[str] | None = None,
    checkpoint: str | PathLike[str] | None = None,
    scheduler: str | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    table_mb: int = DEFAULT_TABLE_MB,
    progress: Callable[[Progress], object] | None = None,
) -> Result:
    """Find the fewest guesses that win a game or a position, in the worst case or on average.

    `within` allows only strategies of at most that many guesses; for the worst case, the first one
    found is returned. `greedy` builds one strategy by a one-move rule instead of searching.
    `memory=1` allows only strategies whose next guess follows from the last guess and its answer.
    `proof` names a file for a proof of the result's `lower`, which is written after the search.
    `checkpoint` names a file to save progress in and go on from; `scheduler`, a Dask cluster.
    """
    position = _position(game, guesses, opening)
    if isinstance(greedy, str):
        greedy = GREEDY_ALIASES.get(greedy, greedy)
    if within is not None:
        within = as_count("the number of guesses", within, 1, MAX_WITHIN)
    _check_question(goal, within, greedy, time_limit)
    _check_memory(memory, goal, greedy)
    memory = whole(memory)
    time_limit = None if time_limit is None else float(time_limit)
    if proof is not None:
        from keypeg.search.proof import request as proof_request

        proof_request.require_provable(proof, goal, greedy, memory)
        proof_request.require_own_file(proof, checkpoint, "checkpoint")
    is_long_run = checkpoint is not None or scheduler is not None
    if greedy and is_long_run:
        raise InputError("a greedy rule makes no search, so it takes no checkpoint or scheduler")
    if threads is not None:
        threads = as_count("the number of threads", threads, 1, MAX_THREADS)
    table_mb = as_count("the table's size in MB", table_mb, 1, MAX_TABLE_MB)
    monitor = Monitor(time_limit, progress)
    engine = Engine(position, threads=threads, table_mb=table_mb, poll=monitor.poll)
    core = engine.core  # a reference to the engine would be a cycle, and keep the table alive
    monitor.count_nodes = lambda: core.nodes
    frontier = Frontier(engine)
    with ExitStack() as connections:
        if is_long_run:
            from keypeg.search.long_run.connect import long_run

            question = goal, within, memory
            connections.enter_context(
                long_run(engine, monitor, question, checkpoint, scheduler, threads, table_mb)
            )
        try:
            if greedy:
                status, found = _greedy(engine, frontier, monitor, goal, greedy)
            elif memory:
                from keypeg.search.size_one.search import search_size_one

                status, found = search_size_one(engine, frontier, monitor, within)
            elif goal == "worst":
                status, found = _worst(engine, frontier, monitor, within)
            else:
                status, found = _average(engine, frontier, monitor, within)
        except OutOfTime:
            status, found = "unknown", None
        if found:
            monitor.at_most(found.worst if goal == "worst" else found.total)
        result = Result(
            status="optimal" if monitor.settled and found and not greedy else status,
            worst=found.worst if found else None,
            total=found.total if found else None,
            lower=None if (goal, status) == ("average", "impossible") else monitor.lower,
            upper=monitor.upper,
            first_guess=found.first_guess if found else None,
            histogram=found.histogram if found else None,
            nodes=monitor.count_nodes(),
            seconds=monitor.seconds,
            _build=found.strategy if found else None,
        )
        if proof is not None:
            monitor.time_limit = None  # the limit is the search's; half a proof is worth nothing
            proof_request.write_proof(engine, result, proof)
    return result


def _position(
    game: Game | Position | str, guesses: str | None, opening: Sequence[int] | None
) -> Position:
    if isinstance(game, str):
        game = Game.parse(game)
    if not isinstance(game, Game | Position):
        raise InputError(f"{quoted(game)} is neither a game nor a position")
    position = game if isinstance(game, Position) else Position(game)
    if guesses is not None:
        position = with_changes(position, guesses=guesses)
    return position if opening is None else with_changes(position, opening=[opening])


def _check_question(
    goal: str, within: int | None, greedy: str | None, time_limit: float | None
) -> None:
    if goal not in GOALS:
        raise InputError(f"the goal is worst or average, not {quoted(goal)}")
    if greedy is not None and greedy not in GREEDY_RULES:
        raise InputError(f"the greedy rules are {', '.join(GREEDY_RULES)}, not {quoted(greedy)}")
    if greedy and within:
        raise InputError("a greedy rule cannot be held to a number of guesses: drop one of the two")
    if time_limit is not None and not (isinstance(time_limit, Real) and time_limit >= 0):
        raise InputError(f"the time limit is a number of seconds, not {quoted(time_limit)}")


def _check_memory(memory: int | None, goal: str, greedy: str | None) -> None:
    if memory is not None and whole(memory) != 1:
        raise InputError(f"the search knows only a memory of size 1, not {quoted(memory)}")
    if memory and (goal != "worst" or greedy):
        raise InputError("a memory of size 1 goes with neither the average goal nor a greedy rule")


def _worst(
    engine: Engine, frontier: Frontier, monitor: Monitor, within: int | None
) -> tuple[Status, Found | None]:
    search = WorstCaseSearch(engine, frontier, monitor)
    status: Status = "unknown"
    with suppress(OutOfTime):
        if within is None:
            search.minimise()
        else:
            status = "found" if search.decide(within) else "impossible"
    monitor.time_limit = None  # what has been found is worth the moment that it takes to collect
    return status, search.plan()


def _average(
    engine: Engine, frontier: Frontier, monitor: Monitor, within: int | None
) -> tuple[Status, Found | None]:
    search = AverageSearch(engine, frontier, monitor, within)
    depth_search = WorstCaseSearch(engine, frontier, Monitor(None, None))
    if within is not None and not depth_search.decide(within):
        return "impossible", None
    with suppress(OutOfTime):
        search.minimise()
    monitor.time_limit = None
    return "unknown", search.plan() or depth_search.plan()


def _greedy(
    engine: Engine, frontier: Frontier, monitor: Monitor, goal: str, rule: str
) -> tuple[Status, Found | None]:
    if goal == "worst":
        monitor.at_least(counting_bound(engine, frontier))
    else:
        AverageSearch(engine, frontier, monitor, None).count()
    number = GREEDY_RULES.index(rule)
    return "found", Plan(
        engine, frontier, lambda part: engine.core.greedy_tree(part, number, engine.poll)
    )
