"""Turns whatever a caller gives as breaker or maker into a player that can start many games."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from keypeg.check.strategy import check_strategy
from keypeg.game.arrays import list_secrets
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import Code, Game, as_code
from keypeg.game.strategy import Strategy
from keypeg.players import registry
from keypeg.players.breakers.trees import follow
from keypeg.players.makers.devil import Devil
from keypeg.players.makers.plain import FunctionMaker
from keypeg.referee.bounded_memory import BoundedMemory, take_turns
from keypeg.referee.roles import FixedSecret, Guess, Maker, Turns

AnyBreaker = str | Strategy | BoundedMemory | Callable[[Game], Turns] | None
AnyMaker = str | Guess | Callable[[Code], Any] | Maker


@dataclass(frozen=True)
class BreakerFactory:
    """Starts a codebreaker for each game of `position`, proved to need at most `bound` guesses."""

    name: str
    position: Position
    start: Callable[[np.random.Generator], Turns]
    bound: int | None = None


@dataclass(frozen=True)
class MakerFactory:
    """Starts a codemaker for each game, proved to force at least `forces` guesses."""

    name: str
    start: Callable[[np.random.Generator], Maker]
    forces: int | None = None


def pick_breaker(
    game: Game, given: AnyBreaker, settings: Mapping[str, object], guesses: str = "any"
) -> BreakerFactory:
    if guesses not in ("any", "free"):
        raise InputError(f"the referee's guess rule is any or free, not {quoted(guesses)}")
    position = Position(game, guesses)
    if given is None or isinstance(given, str):
        name = registry.best_breaker(game) if given is None else given
        entry = registry.find(registry.BREAKERS, name, game)
        values = entry.read_settings(settings)
        function = entry.load()
        bound = entry.bound_for(game, values)
        return BreakerFactory(
            entry.name, position, lambda rng: function(game, rng, **values), bound=bound
        )
    if settings:
        raise InputError("only a named codebreaker has settings")
    if isinstance(given, Strategy):
        return _strategy_breaker(game, given)
    if isinstance(given, BoundedMemory):
        return BreakerFactory("bounded memory", position, lambda rng: take_turns(given, game, rng))
    if not callable(given):
        raise InputError(
            f"a codebreaker is a name, a strategy or a generator function, not {quoted(given)}"
        )
    return BreakerFactory("function", position, lambda rng: given(game))


def _strategy_breaker(game: Game, strategy: Strategy) -> BreakerFactory:
    if strategy.game != game:
        raise InputError(f"the strategy plays {strategy.game}, not {game}")
    verdict = check_strategy(strategy)
    if not verdict:
        raise InputError(f"the strategy is invalid: {verdict.reason}")
    return BreakerFactory(
        "strategy", strategy.position, lambda rng: follow(strategy), bound=verdict.worst
    )


def pick_maker(position: Position, given: AnyMaker) -> MakerFactory:
    game = position.game
    if isinstance(given, str):
        entry = registry.find(registry.MAKERS, given, game)
        if position.secrets is not None or position.spare:
            return _among_listed_secrets(position, entry.name)
        function = entry.load()
        forces = entry.bound_for(game, {})
        return MakerFactory(entry.name, lambda rng: function(game, rng), forces=forces)
    if isinstance(given, Maker):
        return MakerFactory("maker", lambda rng: given)
    if callable(given):
        return MakerFactory("function", lambda rng: FunctionMaker(given))
    secret = as_code(given, game.pegs, game.colors, game.repeats)
    if position.secrets is not None and secret not in position.secrets:
        raise InputError("the secret is not among those that the strategy was made for")
    return MakerFactory("secret", lambda rng: FixedSecret(game, secret))


def _among_listed_secrets(position: Position, name: str) -> MakerFactory:
    game, secrets = position.game, list_secrets(position)
    if name == "devil":
        return MakerFactory(name, lambda rng: Devil(game, secrets))
    if name == "random":
        return MakerFactory(name, lambda rng: FixedSecret(game, rng.choice(secrets, axis=1)))
    raise InputError(f"{name} cannot play a list of secrets or a spare colour: use devil or random")
