"""`greedy-tree` and `optimal-tree`: the search builds a strategy once, and games follow it."""

from functools import lru_cache
from typing import Any

import numpy as np

from keypeg.game.errors import InputError
from keypeg.game.rules import Game
from keypeg.game.strategy import Strategy
from keypeg.players.breakers.trees import follow
from keypeg.referee.roles import Turns
from keypeg.search.limits import GREEDY_RULES, Goal, GreedyRule
from keypeg.search.solve import solve

_ALL_RULES_UP_TO = 2**13


def greedy_tree(game: Game, rng: np.random.Generator, **settings: Any) -> Turns:
    return follow(_greedy(game, **settings))


def greedy_bound(game: Game, **settings: Any) -> int | None:
    return _greedy(game, **settings).worst


def optimal_tree(game: Game, rng: np.random.Generator, **settings: Any) -> Turns:
    return follow(_optimal(game, **settings))


def optimal_bound(game: Game, **settings: Any) -> int | None:
    return _optimal(game, **settings).worst


@lru_cache(maxsize=32)
def _greedy(game: Game, rule: GreedyRule | None = None) -> Strategy:
    """No rule is best everywhere, so where trees are cheap all are tried."""
    usual = GREEDY_RULES if game.size <= _ALL_RULES_UP_TO else ("minimax",)
    results = (solve(game, greedy=name) for name in (usual if rule is None else [rule]))
    strategy = min(results, key=lambda result: (result.worst, result.total)).strategy
    assert strategy is not None
    return strategy


@lru_cache(maxsize=32)
def _optimal(game: Game, goal: Goal = "worst", seconds: float = 60) -> Strategy:
    # Which of several optimal trees is found could depend on how threads are scheduled.
    result = solve(game, goal=goal, time_limit=seconds, threads=1)
    if result.status != "optimal" or result.strategy is None:
        raise InputError(
            f"optimal-tree did not solve {game} in {seconds:g} s: "
            "give it longer with --set seconds=S, or use greedy-tree"
        )
    return result.strategy
