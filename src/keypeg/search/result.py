"""What a search concludes."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple, Protocol

from keypeg.game.rules import Answer, Code
from keypeg.game.strategy import Strategy

Status = Literal["optimal", "found", "impossible", "unknown"]


class Found(Protocol):
    """A strategy that is built only when it is asked for."""

    worst: int
    total: int
    first_guess: Code
    histogram: dict[int, int]

    def strategy(self) -> Strategy: ...


class OpenEndGame(NamedTuple):
    """What some answers to a fixed opening leave, where the search has not settled it."""

    answers: tuple[Answer, ...]
    secrets: int
    copies: int  # other answers leave renamed copies of it; this counts them all


@dataclass(frozen=True)
class Result:
    """The outcome of `solve`.

    `lower` and `upper` bound the goal's value: the worst case, or the total over all secrets.
    `worst`, `total`, `mean`, `first_guess`, `histogram` and `strategy` describe the best strategy
    found, and are None if there is none. The last two are for a result of `unknown`.
    """

    status: Status
    worst: int | None
    total: int | None
    lower: int | None
    upper: int | None
    first_guess: Code | None = field(repr=False)
    histogram: dict[int, int] | None = field(repr=False)
    nodes: int = field(repr=False)
    seconds: float = field(repr=False)
    _build: Callable[[], Strategy] | None = field(repr=False, compare=False)
    remaining_seconds: float | None = field(default=None, repr=False)
    open_end_games: tuple[OpenEndGame, ...] = field(default=(), repr=False)

    @property
    def mean(self) -> float | None:
        """The mean number of guesses."""
        if self.total is None or self.histogram is None:
            return None
        return self.total / sum(self.histogram.values())

    @cached_property
    def strategy(self) -> Strategy | None:
        return self._build() if self._build else None
