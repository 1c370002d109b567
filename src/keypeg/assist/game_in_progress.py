"""A game in progress: its rows, their corrections, undo and advice. A front end only draws it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from keypeg.assist.diagnosis import READINGS, OtherRule, possible_secrets, reread
from keypeg.assist.evidence import MAX_ROWS, Evidence
from keypeg.assist.hint import Hint, hint
from keypeg.assist.row_checks import why_impossible
from keypeg.assist.setup import Setup
from keypeg.game.clues import Clue, Row
from keypeg.game.errors import InputError
from keypeg.game.rules import Code, Game, winning_answer
from keypeg.notation.game_record import Record
from keypeg.render.plural import plural

Rows = tuple[Row, ...]
Clues = tuple[Clue, ...]


@dataclass(frozen=True, kw_only=True)
class State:
    """What `undo` goes back to. `game_number` counts the games before this one.

    An empty hole in a guess is the spare colour, `game.colors`.
    """

    setup: Setup
    rows: Rows = ()
    clues: Clues = ()
    game_number: int = 0
    given_up: bool = False


class GameInProgress:
    """The answers come from a person. A change that is refused leaves everything as it was."""

    def __init__(self, setup: Setup) -> None:
        self._history = [State(setup=setup)]
        self._hints: dict[tuple[Game, int, Rows, Clues], Hint] = {}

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
    def clues(self) -> Clues:
        return self.state.clues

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

    def remove_row(self, at: int) -> None:
        if not 0 <= at < len(self.rows):
            raise InputError(f"there is no row {at + 1}")
        self._enter_rows([*self.rows[:at], *self.rows[at + 1 :]])

    def remove_clue(self, at: int) -> None:
        if not 0 <= at < len(self.clues):
            raise InputError(f"there is no clue {at + 1}")
        clues = (*self.clues[:at], *self.clues[at + 1 :])
        self._history.append(replace(self.state, clues=clues))

    def add_record(self, record: Record, setup: Setup) -> None:
        """Add rows and clues as one change. `setup` has the symbols that the board then shows."""
        rows = list(self.rows)
        for where, row in zip(record.places, record.rows, strict=True):
            if reason := why_impossible(self.game, row):
                raise InputError(f"{where}: {reason}")
            if rows and rows[-1].answer == winning_answer(self.game):
                raise InputError(f"{where} comes after the row that won the game")
            if len(rows) == self.most_rows:
                raise InputError(f"{where} is past the limit of {plural(self.most_rows, 'row')}")
            rows.append(row)
        clues = (*self.clues, *record.clues)
        if len(clues) > MAX_ROWS:
            raise InputError(f"a game takes up to {MAX_ROWS} clues")
        self._history.append(replace(self.state, setup=setup, rows=tuple(rows), clues=clues))

    def adopt(self, rule: OtherRule) -> None:
        """Go on under a neighbouring rule that a hint has found to fit."""
        rows = self.rows
        if rule.name in READINGS:
            rows = reread(Evidence(self.game, rows), rule.name).rows
        setup = replace(self.setup, game=rule.game)
        if rule.name == "allowed":
            setup = replace(setup, words=possible_secrets(self.game, setup.pool or ()))
        self._history.append(replace(self.state, setup=setup, rows=rows))

    def new_game(self) -> None:
        self._history.append(State(setup=self.setup, game_number=self.state.game_number + 1))

    def undo(self) -> None:
        if not self.can_undo:
            raise InputError("there is nothing to undo")
        self._history.pop()

    def why_illegal(self, at: int) -> str | None:
        """Why the guess at this index should not have been played."""
        return self.setup.why_illegal(self.rows[at].guess, self.rows[:at])

    def hint(self, *, odds: bool = False) -> Hint:
        """Kept for each position as it was first asked, so that undo brings back the same guess."""
        if self._position not in self._hints:
            self._hints[self._position] = self.ask(odds=odds)
        return self._hints[self._position]

    def advised(self) -> Code | None:
        """The guess that was last given for these rows, if any was."""
        found = self._hints.get(self._position)
        return found.guess if found else None

    def ask(self, *, odds: bool = False, secret: Code | None = None) -> Hint:
        setup = self.setup
        return hint(
            self.game,
            [(self._with_holes(guess), answer) for guess, answer in self.rows],
            clues=self.clues,
            words=setup.words,
            allowed=setup.pool,
            secret=secret,
            within=self.turns_left,
            guesses=setup.guesses,
            odds=odds,
            time_limit=setup.time_limit,
        )

    @property
    def _position(self) -> tuple[Game, int, Rows, Clues]:
        return self.game, len(self.setup.words or ()), self.rows, self.clues

    def _with_holes(self, guess: Code) -> list[int | None]:
        return [None if color == self.game.colors else color for color in guess]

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
