"""Turns whatever a caller gives as breaker or maker into a player that can start many games."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from keypeg.check.strategy import check_strategy
from keypeg.game.arrays import list_secrets
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position, with_changes
from keypeg.game.rules import Code, Game, as_code
from keypeg.game.strategy import Strategy
from keypeg.players import registry
from keypeg.players.breakers.trees import follow
from keypeg.players.default_breaker import best_breaker
from keypeg.players.entry import has_lists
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


def refereed_position(game: Game | Position, guesses: str = "any") -> Position:
    """A game or a caller's position under a rule for guesses, if the referee can hold it."""
    rule = game.guesses if isinstance(game, Position) and guesses == "any" else guesses
    if rule not in ("any", "free", "hard"):
        raise InputError(f"the referee's guess rule is any, free or hard, not {quoted(rule)}")
    if isinstance(game, Game):
        return Position(game, rule)
    if game.opening or game.spare:
        raise InputError("only a strategy can bring an opening or a spare colour to a game")
    return game if rule == game.guesses else with_changes(game, guesses=rule)


def pick_breaker(
    game: Game | Position, given: AnyBreaker, settings: Mapping[str, object], guesses: str = "any"
) -> BreakerFactory:
    position = refereed_position(game, guesses)
    if given is None or isinstance(given, str):
        name = best_breaker(position) if given is None else given
        return _named_breaker(position, name, settings)
    if settings:
        raise InputError("only a named codebreaker has settings")
    if isinstance(given, Strategy):
        return _strategy_breaker(position, given)
    rules = position.game
    if isinstance(given, BoundedMemory):
        return BreakerFactory("bounded memory", position, lambda rng: take_turns(given, rules, rng))
    if not callable(given):
        raise InputError(
            f"a codebreaker is a name, a strategy or a generator function, not {quoted(given)}"
        )
    return BreakerFactory("function", position, lambda rng: given(rules))


def _named_breaker(position: Position, name: str, settings: Mapping[str, object]) -> BreakerFactory:
    entry = registry.find(registry.BREAKERS, name, position)
    values = entry.read_settings(settings)
    function = entry.load()
    played = position if entry.adapts else position.game
    bound = entry.bound_for(played, values)
    return BreakerFactory(
        entry.name, position, lambda rng: function(played, rng, **values), bound=bound
    )


def _strategy_breaker(asked: Position, strategy: Strategy) -> BreakerFactory:
    """It brings its own position, but is held to the words and the hard mode that are asked for."""
    if strategy.game != asked.game:
        raise InputError(f"the strategy plays {strategy.game}, not {asked.game}")
    verdict = check_strategy(strategy)
    if not verdict:
        raise InputError(f"the strategy is invalid: {verdict.reason}")
    position = strategy.position
    if has_lists(asked):
        if position.secrets is not None and not set(position.secrets).issuperset(
            asked.all_secrets()
        ):
            raise InputError("the strategy was made for other words: some secrets are not in it")
        position = with_changes(asked, spare=position.spare)
    elif asked.guesses == "hard":
        position = with_changes(position, guesses="hard", opening=())
    return BreakerFactory("strategy", position, lambda rng: follow(strategy), bound=verdict.worst)


def pick_maker(position: Position, given: AnyMaker) -> MakerFactory:
    game = position.game
    if isinstance(given, str):
        if position.secrets is not None or position.spare:
            return _among_listed_secrets(position, given.strip().lower())
        entry = registry.find(registry.MAKERS, given, game)
        function = entry.load()
        forces = entry.bound_for(game, {})
        return MakerFactory(entry.name, lambda rng: function(game, rng), forces=forces)
    if isinstance(given, Maker):
        return MakerFactory("maker", lambda rng: given)
    if callable(given):
        return MakerFactory("function", lambda rng: FunctionMaker(given))
    secret = as_code(given, game.pegs, game.colors, game.repeats)
    if position.secrets is not None and secret not in position.secrets:
        raise InputError("the secret is not among those of the word list or the strategy")
    return MakerFactory("secret", lambda rng: FixedSecret(game, secret))


def _among_listed_secrets(position: Position, name: str) -> MakerFactory:
    game, secrets = position.game, list_secrets(position)
    if name == "devil":
        return MakerFactory(name, lambda rng: Devil(game, secrets))
    if name == "random":
        return MakerFactory(name, lambda rng: FixedSecret(game, rng.choice(secrets, axis=1)))
    if all(entry.name != name for entry in registry.MAKERS):
        raise InputError(f"there is no codemaker {quoted(name)}: use devil or random")
    raise InputError(f"{name} cannot play a list of secrets or a spare colour: use devil or random")
