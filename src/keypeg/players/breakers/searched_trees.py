"""`greedy-tree` and `optimal-tree`: the search builds a strategy once, and games follow it."""

from functools import lru_cache
from typing import Any

import numpy as np

from keypeg.game.errors import InputError
from keypeg.game.position import Position, with_changes
from keypeg.game.strategy import Strategy
from keypeg.players.breakers.trees import follow
from keypeg.referee.roles import Turns
from keypeg.search.limits import GREEDY_RULES, Goal, GreedyRule
from keypeg.search.solve import solve

_ALL_RULES_UP_TO = 2**13


def greedy_tree(position: Position, rng: np.random.Generator, **settings: Any) -> Turns:
    return follow(_greedy(position, **settings))


def greedy_bound(position: Position, **settings: Any) -> int | None:
    return _greedy(position, **settings).worst


def optimal_tree(position: Position, rng: np.random.Generator, **settings: Any) -> Turns:
    return follow(_optimal(position, **settings))


def optimal_bound(position: Position, **settings: Any) -> int | None:
    return _optimal(position, **settings).worst


@lru_cache(maxsize=32)
def _greedy(position: Position, rule: GreedyRule | None = None) -> Strategy:
    """No rule is best everywhere, so where trees are cheap all are tried."""
    secrets = position.game.size if position.secrets is None else len(position.secrets)
    usual = GREEDY_RULES if secrets <= _ALL_RULES_UP_TO else ("minimax",)
    results = (
        solve(_searched(position), greedy=name) for name in (usual if rule is None else [rule])
    )
    strategy = min(results, key=lambda result: (result.worst, result.total)).strategy
    assert strategy is not None
    return strategy


@lru_cache(maxsize=32)
def _optimal(position: Position, goal: Goal = "worst", seconds: float = 60) -> Strategy:
    # Which of several optimal trees is found could depend on how threads are scheduled.
    result = solve(_searched(position), goal=goal, time_limit=seconds, threads=1)
    if result.status != "optimal" or result.strategy is None:
        raise InputError(
            f"optimal-tree did not solve {position.game} in {seconds:g} s: "
            "give it longer with --set seconds=S, or use greedy-tree"
        )
    return result.strategy


def _searched(position: Position) -> Position:
    """Where guesses may repeat colours, the trees still keep to the game's own codes."""
    return with_changes(position, guesses="any") if position.guesses == "free" else position
