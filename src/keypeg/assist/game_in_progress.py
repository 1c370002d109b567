"""A game in progress: its rows, their corrections, undo and advice. A front end only draws it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from keypeg.assist.evidence import MAX_ROWS, why_impossible
from keypeg.assist.hint import Hint, hint
from keypeg.game.clues import Row
from keypeg.game.errors import InputError
from keypeg.game.rules import Code, Game, winning_answer
from keypeg.notation.symbols import Symbols

Rows = tuple[Row, ...]


@dataclass(frozen=True, kw_only=True)
class Setup:
    """What is agreed before the first guess. `color_names` may be typed instead of `symbols`."""

    game: Game
    symbols: Symbols
    color_names: Symbols | None = None
    words: list[Code] | None = None
    guesses: str = "any"
    turns: int | None = None
    time_limit: float | None = None
    devil: bool = False


@dataclass(frozen=True, kw_only=True)
class State:
    """What `undo` goes back to. `game_number` counts the games before this one."""

    setup: Setup
    rows: Rows = ()
    game_number: int = 0
    given_up: bool = False


class GameInProgress:
    """The answers come from a person. A change that is refused leaves everything as it was."""

    def __init__(self, setup: Setup) -> None:
        self._history = [State(setup=setup)]
        self._hints: dict[Rows, Hint] = {}

    @property
    def state(self) -> State:
        return self._history[-1]

    @property
    def setup(self) -> Setup:
        return self.state.setup

    @property
    def game(self) -> Game:
        return self.setup.game

    @property
    def rows(self) -> Rows:
        return self.state.rows

    @property
    def won(self) -> bool:
        return bool(self.rows) and self.rows[-1].answer == winning_answer(self.game)

    @property
    def most_rows(self) -> int:
        return min(self.setup.turns or MAX_ROWS, MAX_ROWS)

    @property
    def over(self) -> bool:
        return self.won or self.state.given_up or len(self.rows) >= self.most_rows

    @property
    def turns_left(self) -> int | None:
        """None if there is no limit, or the game is over."""
        return self.setup.turns - len(self.rows) if self.setup.turns and not self.over else None

    @property
    def can_undo(self) -> bool:
        return len(self._history) > 1

    def set_row(self, at: int, row: Row) -> None:
        """Correct the row at this index, or add one if the index is the number of rows."""
        self._require_place(at)
        if reason := why_impossible(self.game, row):
            raise InputError(reason)
        self._enter_rows([*self.rows[:at], row, *self.rows[at + 1 :]])

    def new_game(self) -> None:
        self._history.append(State(setup=self.setup, game_number=self.state.game_number + 1))

    def undo(self) -> None:
        if not self.can_undo:
            raise InputError("there is nothing to undo")
        self._history.pop()

    def hint(self) -> Hint:
        """Kept for each position, so that undo brings back the same guess."""
        if self.rows not in self._hints:
            self._hints[self.rows] = self.ask()
        return self._hints[self.rows]

    def advised(self) -> Code | None:
        """The guess that was last given for these rows, if any was."""
        found = self._hints.get(self.rows)
        return found.guess if found else None

    def ask(self, *, odds: bool = False, secret: Code | None = None) -> Hint:
        setup = self.setup
        return hint(
            self.game,
            self.rows,
            words=setup.words,
            secret=secret,
            within=self.turns_left,
            guesses=setup.guesses,
            odds=odds,
            time_limit=setup.time_limit,
        )

    def _require_place(self, at: int) -> None:
        if not 0 <= at <= len(self.rows):
            raise InputError(f"there is no row {at + 1}")
        if at == len(self.rows) and self.over:
            raise InputError("the game is over")

    def _enter_rows(self, rows: Sequence[Row]) -> None:
        """A win ends the game, so any rows after it are dropped."""
        wins = [at for at, row in enumerate(rows) if row.answer == winning_answer(self.game)]
        kept = rows[: wins[0] + 1] if wins else rows
        self._history.append(replace(self.state, rows=tuple(kept)))
