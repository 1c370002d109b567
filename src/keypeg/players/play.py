"""`keypeg.play`: turns whatever a caller gives as breaker and maker into players for the referee."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from keypeg.game.arrays import Pegs
from keypeg.game.bounded_memory import BoundedMemory, take_turns
from keypeg.game.position import Position
from keypeg.game.referee import Outcome, referee
from keypeg.game.referee_roles import FixedSecret, Guess, Maker, Turns
from keypeg.game.rules import Answer, Code, Game, as_code
from keypeg.players import registry
from keypeg.players.makers import FunctionMaker


def play(
    game: Game,
    breaker: str | BoundedMemory | Callable[[Game], Turns],
    maker: str | Guess | Callable[[Code], Any] | Maker = "random",
    *,
    seed: int | None = None,
    settings: Mapping[str, object] | None = None,
    max_guesses: int | None = None,
    transcript: bool = False,
) -> Outcome:
    """Referee one game.

    `breaker` is a name, a `BoundedMemory`, or a generator function that takes the game. `maker` is
    a name, a secret, or a function from guess to answer.
    """
    breaker_rng, maker_rng = np.random.default_rng(seed).spawn(2)
    if isinstance(breaker, str):
        entry = registry.find(registry.BREAKERS, breaker, game)
        turns = entry.load()(game, breaker_rng, **entry.read_settings(settings or {}))
    elif isinstance(breaker, BoundedMemory):
        turns = take_turns(breaker, game, breaker_rng)
    else:
        turns = breaker(game)
    if isinstance(maker, str):
        opponent = registry.find(registry.MAKERS, maker, game).load()(game, maker_rng)
    elif isinstance(maker, Maker):
        opponent = maker
    elif callable(maker):
        opponent = FunctionMaker(maker)
    else:
        opponent = FixedSecret(game, as_code(maker, game.pegs, game.colors, game.repeats))
    rows = []

    def note(guess: Pegs, answer: Answer) -> None:
        rows.append((tuple(guess.tolist()), answer))

    watch = note if transcript else None
    outcome = referee(Position(game), turns, opponent, max_guesses=max_guesses, watch=watch)
    return replace(outcome, rows=tuple(rows)) if transcript else outcome
