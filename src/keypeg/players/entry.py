"""What is known of a named player before it is imported: above all, what it can play."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

from keypeg.game import answers
from keypeg.game.answers import Kind
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position, as_position
from keypeg.game.rules import Game, kind_of

KIND_NAMES = {
    answers.BLACKS: "black pegs alone",
    answers.BLACKS_AND_WHITES: "black and white pegs",
    answers.WHITES_PER_PEG: "black and white pegs",
    answers.MARK_PER_PEG: "marks",
    answers.IN_COMMON: "totals",
    answers.YES_OR_NO: "yes or no",
}
EVERY_KIND = tuple(KIND_NAMES)
KEY_PEGS = answers.BLACKS, answers.BLACKS_AND_WHITES, answers.WHITES_PER_PEG


@dataclass(frozen=True, kw_only=True)
class Entry:
    """One player. `function` and `bound` are written `module:name`, below `keypeg.players`.

    `games` says in words what `fits` accepts, of the games with these `kinds` of answer.
    `fits_words` is the same test for listed secrets, if it can play such. A player that `adapts`
    is given the position in place of the game, and obeys hard mode.

    `bound` is a function `(game, **settings)` that gives the proved most guesses of a breaker, or
    the proved least that a maker forces, or None. `settings` gives each parameter that `--set` may
    change, with the function that reads it.
    """

    name: str
    function: str
    games: str
    kinds: tuple[Kind, ...] = KEY_PEGS
    fits: Callable[[Game], bool]
    fits_words: Callable[[Position], bool] | None = None
    adapts: bool = False
    bound: str | None = None
    settings: Mapping[str, Callable[[str], object]] = field(default_factory=dict)

    def plays(self, game: Game | Position) -> bool:
        return self.objection(as_position(game)) is None

    def objection(self, position: Position) -> str | None:
        """Why it cannot play the position, if it cannot."""
        game = position.game
        if kind_of(game) not in self.kinds:
            return f"it is not made for answers of {KIND_NAMES[kind_of(game)]}"
        if position.guesses == "hard" and not self.adapts:
            return "it does not obey hard mode"
        if not has_lists(position):
            fits = self.fits(game)
        elif self.fits_words is None:
            return "it does not keep to a list of words"
        else:
            fits = self.fits_words(position)
        return None if fits else f"it plays {self.games}"

    def load(self) -> Callable[..., Any]:
        return _load(self.function)

    def bound_for(self, game: Game | Position, settings: Mapping[str, object]) -> int | None:
        bound: int | None = _load(self.bound)(game, **settings) if self.bound else None
        return bound

    def read_settings(self, given: Mapping[str, object]) -> dict[str, object]:
        settings = {}
        for key, value in given.items():
            if key not in self.settings:
                known = f"it has {', '.join(self.settings)}" if self.settings else "it has none"
                raise InputError(f"{self.name} has no setting {quoted(key)}: {known}")
            try:
                settings[key] = self.settings[key](str(value))
            except ValueError:
                raise InputError(f"{quoted(value)} is not a value for {key}") from None
        return settings


def has_lists(position: Position) -> bool:
    return position.secrets is not None or position.pool is not None


def _load(place: str) -> Callable[..., Any]:
    module, _, name = place.partition(":")
    function: Callable[..., Any] = getattr(import_module(f"keypeg.players.{module}"), name)
    return function
