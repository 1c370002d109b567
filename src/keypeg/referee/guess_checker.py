"""Whether a guess is legal: by the game's rule, by a list of words, and in hard mode."""

from collections.abc import Callable, Sequence

import numpy as np

from keypeg.game.answers import GREEN, GREY
from keypeg.game.arrays import Pegs, color_type
from keypeg.game.errors import InputError, quoted
from keypeg.game.position import Position
from keypeg.game.rules import Answer, as_code
from keypeg.referee.roles import PlayError

Spelling = Callable[[Sequence[int]], str]


class GuessChecker:
    """`spell` writes colours for a message, where they are the letters of words."""

    def __init__(self, position: Position, spell: Spelling | None = None) -> None:
        game = self._game = position.game
        self._position = position
        self._spell = spell
        self._dtype = color_type(game)
        self._spare_or_pool = position.spare or position.pool is not None
        self._distinct = not (game.repeats or position.guesses == "free" or self._spare_or_pool)
        if self._distinct:
            self._pegs = np.arange(game.pegs, dtype=self._dtype)
            self._peg_of_color = np.empty(game.colors, self._dtype)
        self._last_row: tuple[Pegs, Pegs] | None = None

    def checked(self, asked: object, number: int) -> Pegs:
        """`asked` as an array of the colour type, if it is a legal guess."""
        try:
            guess = self._as_guess(asked)
            if self._last_row is not None:
                self._require_hard_mode(guess, *self._last_row)
        except InputError as error:
            raise PlayError(f"guess {number} is illegal: {error}") from None
        return guess

    def note(self, guess: Pegs, answer: Answer) -> None:
        """A guess that obeys the rows before it gets their marks again, so one row is enough."""
        if self._position.guesses == "hard":
            self._last_row = guess.copy(), np.frombuffer(str(answer).encode(), np.uint8)

    def _as_guess(self, asked: object) -> Pegs:
        if self._is_plainly_legal(asked):
            return np.asarray(asked, self._dtype)
        game = self._game
        colors = game.colors + self._position.spare
        code = as_code(asked, game.pegs, colors, repeats=not self._distinct)
        if self._spare_or_pool and not self._position.allows(code):
            shown = self._spell(code) if self._spell else code
            raise InputError(f"{quoted(shown)} is not among the guesses")
        return np.array(code, self._dtype)

    def _is_plainly_legal(self, asked: object) -> bool:
        """The fast test for long arrays. Whatever fails it gets the slow one, which explains."""
        game = self._game
        if not isinstance(asked, np.ndarray) or self._spare_or_pool or asked.shape != (game.pegs,):
            return False
        kind = asked.dtype.kind
        if kind not in "iub" or asked.max() >= game.colors or (kind == "i" and asked.min() < 0):
            return False
        if not self._distinct:
            return True
        colors = asked.astype(np.intp, copy=False)
        self._peg_of_color[colors] = self._pegs
        return self._peg_of_color.take(colors).tobytes() == self._pegs.tobytes()

    def _require_hard_mode(self, guess: Pegs, last: Pegs, marks: Pegs) -> None:
        """`hard_mode_rule` for long codes, with the reason."""
        moved = (marks == ord(GREEN)) & (guess != last)
        if moved.any():
            peg = int(moved.argmax())
            raise InputError(f"in hard mode, peg {peg + 1} must keep {self._name(last[peg])}")
        shown = np.bincount(last[marks != ord(GREY)])
        used = np.bincount(guess, minlength=len(shown))[: len(shown)]
        lacking = used < shown
        if lacking.any():
            color = int(lacking.argmax())
            times = f" at least {shown[color]} times" if shown[color] > 1 else ""
            raise InputError(f"in hard mode, it must have {self._name(color)}{times}")

    def _name(self, color: int) -> str:
        return quoted(self._spell([color])) if self._spell else f"colour {color}"
