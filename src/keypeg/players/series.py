"""Many games with one codebreaker, and their statistics."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import Code, Game, has_more_codes
from keypeg.players.lineup import BreakerFactory, MakerFactory
from keypeg.referee.guess_checker import Spelling
from keypeg.referee.referee import OnRow, Outcome, referee
from keypeg.referee.roles import FixedSecret, Maker

MAX_ALL_SECRETS = 5_000_000


def play_series(
    breaker: BreakerFactory,
    opponents: Iterable[MakerFactory],
    *,
    seed: int | None,
    max_guesses: int | None = None,
    on_row: OnRow | None = None,
    spell: Spelling | None = None,
) -> Iterator[Outcome]:
    """One game against each opponent. A seed gives the same secrets whoever the breaker is."""
    for name, value, least in ("seed", seed, 0), ("max_guesses", max_guesses, 1):
        if value is not None and not (isinstance(value, int | np.integer) and value >= least):
            raise InputError(f"{name} is a whole number from {least}, not {quoted(value)}")
    breaker_rng, maker_rng = np.random.default_rng(seed).spawn(2)
    for opponent in opponents:
        turns = breaker.start(breaker_rng)
        maker = opponent.start(maker_rng)
        yield referee(
            breaker.position, turns, maker, max_guesses=max_guesses, on_row=on_row, spell=spell
        )


def every_secret(position: Position) -> Iterator[MakerFactory]:
    game = position.game
    if position.secrets is None and has_more_codes(game, MAX_ALL_SECRETS):
        raise InputError(
            f"{game} is past the limit of {MAX_ALL_SECRETS:,} secrets for --all: use --trials"
        )
    return (MakerFactory("all", partial(_holding, game, code)) for code in position.all_secrets())


def _holding(game: Game, secret: Code, rng: np.random.Generator) -> Maker:
    return FixedSecret(game, secret)


@dataclass
class Tally:
    """The mean and the worst count solved games only, and are None if there are none."""

    games: int = 0
    lengths: Counter[int] = field(default_factory=Counter)
    last: Outcome | None = None

    def add(self, outcome: Outcome) -> None:
        self.games += 1
        self.last = outcome
        if outcome.solved:
            self.lengths[outcome.guesses] += 1

    @property
    def solved(self) -> int:
        return self.lengths.total()

    @property
    def total(self) -> int:
        return sum(length * games for length, games in self.lengths.items())

    @property
    def mean(self) -> float | None:
        return self.total / self.solved if self.lengths else None

    @property
    def worst(self) -> int | None:
        return max(self.lengths, default=None)
