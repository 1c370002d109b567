"""What the claims measure: values by search, and the lengths of refereed games."""

from collections.abc import Iterable
from dataclasses import replace
from math import inf

from keypeg.check.verify import verify
from keypeg.game.position import Position
from keypeg.game.rules import Game
from keypeg.players.lineup import AnyMaker, MakerFactory, pick_breaker, pick_maker
from keypeg.players.series import every_secret, play_series
from keypeg.search.result import Result
from keypeg.search.solve import solve
from keypeg.theorems.claim import Unsettled

SEED = 2012


def worst_case(position: Game | Position, *, memory: int | None = None) -> int:
    """The proved worst case, with its strategy replayed by the checker."""
    result = solve(position, memory=memory)
    if result.status != "optimal":
        raise Unsettled(f"the search ended as {result.status}")
    return _checked_length(result, position, memory=memory)


def can_win(position: Game | Position, within: int) -> bool:
    result = solve(position, within=within)
    return result.status != "impossible" and _checked_length(result, position) <= within


def cannot_win(position: Game | Position, within: int) -> bool:
    return solve(position, within=within).status == "impossible"


def _checked_length(result: Result, asked: Game | Position, *, memory: int | None = None) -> int:
    """The strategy is held to what was asked for, and not to what it says of itself."""
    if result.strategy is None:
        raise Unsettled("the search gave no strategy")
    position = asked if isinstance(asked, Position) else Position(asked)
    verdict = verify(replace(result.strategy, position=position, memory=memory))
    if not verdict or verdict.worst is None:
        raise Unsettled(f"the checker rejects a strategy: {verdict.reason}")
    return verdict.worst


def longest_of_all(game: Game, breaker: str) -> float:
    """The longest game over every secret; infinite if one is lost."""
    return max(_lengths(game, breaker, every_secret(Position(game))))


def sampled_lengths(
    game: Game, breaker: str, *, trials: int = 1, maker: AnyMaker = "random"
) -> list[float]:
    """The lengths of some games, always the same ones; infinite for one that is lost."""
    return _lengths(game, breaker, [pick_maker(Position(game), maker)] * trials)


def _lengths(game: Game, breaker: str, opponents: Iterable[MakerFactory]) -> list[float]:
    outcomes = play_series(pick_breaker(game, breaker, {}), opponents, seed=SEED)
    return [outcome.guesses if outcome.solved else inf for outcome in outcomes]
