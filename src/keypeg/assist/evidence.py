"""Everything that is known about the secret, and the checks on it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import index

import numpy as np
from numpy.typing import NDArray

from keypeg.game.arrays import Pegs, color_type
from keypeg.game.clues import Clue, Row
from keypeg.game.errors import InputError, quoted, require_iterable
from keypeg.game.position import Position
from keypeg.game.rules import Code, Game, as_answer, as_code, score_codes
from keypeg.notation import paste

MAX_PEGS = 1_000
MAX_CELLS = 10_000
MAX_ROWS = paste.MAX_ROWS


@dataclass(frozen=True)
class Evidence:
    """The rows and clues of a game. `words`, if given, are the only secrets, smallest first.

    The `pool` is then the legal guesses: those words, and any further ones that are allowed.
    An empty hole in a guess is the spare colour, `game.colors`, which no secret has.
    """

    game: Game
    rows: tuple[Row, ...] = ()
    clues: tuple[Clue, ...] = ()
    words: tuple[Code, ...] | None = None
    pool: tuple[Code, ...] | None = None

    @cached_property
    def allowed(self) -> NDArray[np.bool_]:
        """Which colours the clues leave for each peg."""
        allowed = np.ones((self.game.pegs, self.game.colors), bool)
        for peg, color, holds in self.clues:
            allowed[peg] &= (np.arange(self.game.colors) == color) == holds
        return allowed

    def admits(self, code: Code) -> bool:
        """Whether a code of the game fits every row and clue."""
        if any((code[peg] == color) != holds for peg, color, holds in self.clues):
            return False
        return all(score_codes(self.game, guess, code) == answer for guess, answer in self.rows)


def gather(
    game: Game,
    rows: Iterable[object] = (),
    clues: Iterable[object] = (),
    words: Iterable[Sequence[int]] | None = None,
    allowed: Iterable[Sequence[int]] | None = None,
) -> Evidence:
    """Check the form of what a caller gives. A guess may repeat colours, and None is a hole."""
    require_size(game)
    for name, given in ("rows", rows), ("clues", clues), ("words", () if words is None else words):
        require_iterable(name, given)
    checked = tuple(_as_row(game, row, number) for number, row in enumerate(rows, 1))
    known = tuple(_as_clue(game, clue) for clue in clues)
    if len(checked) > MAX_ROWS or len(known) > MAX_ROWS:
        raise InputError(f"hints take up to {MAX_ROWS} rows and {MAX_ROWS} clues")
    if words is None:
        if allowed is not None:
            raise InputError(f"allowed adds to words: without a list, {game} allows every code")
        return Evidence(game, checked, known)
    words = list(words)
    if not words:
        raise InputError("the list of words is empty")
    require_iterable("allowed", () if allowed is None else allowed)
    further = [] if allowed is None else list(allowed)
    words = Position(game, secrets=words).secrets or ()
    pool = Position(game, secrets=words[:1], pool=[*further, *words]).pool if further else words
    return Evidence(game, checked, known, words, pool)


def require_size(game: Game) -> None:
    if game.pegs > MAX_PEGS or game.pegs * game.colors > MAX_CELLS:
        raise InputError(
            f"{game} is too large for hints: the limits are {MAX_PEGS:,} pegs, "
            f"and {MAX_CELLS:,} for pegs times colours"
        )


def as_table(game: Game, codes: Sequence[Code]) -> Pegs:
    """Codes as the columns of a table."""
    return np.ascontiguousarray(np.array(codes, color_type(game)).reshape(-1, game.pegs).T)


def as_codes(table: Pegs) -> list[Code]:
    return list(zip(*table.tolist(), strict=True))


def _as_row(game: Game, row: object, number: int) -> Row:
    try:
        if not isinstance(row, Sequence) or len(row) != 2:
            raise InputError(f"{quoted(row)} is not a pair of a guess and its answer")
        return Row(_as_guess(game, row[0]), as_answer(game, row[1]))
    except InputError as error:
        raise InputError(f"row {number}: {error}") from None


def _as_guess(game: Game, guess: object) -> Code:
    if not isinstance(guess, list | tuple) or not any(color is None for color in guess):
        return as_code(guess, game.pegs, game.colors)
    code = as_code([0 if color is None else color for color in guess], game.pegs, game.colors)
    return tuple(game.colors if guess[peg] is None else color for peg, color in enumerate(code))


def _as_clue(game: Game, clue: object) -> Clue:
    try:
        peg, color, holds = Clue(*clue)  # type: ignore[misc]
        if 0 <= index(peg) < game.pegs and 0 <= index(color) < game.colors:
            return Clue(index(peg), index(color), bool(holds))
    except TypeError:
        pass
    raise InputError(f"{quoted(clue)} is not a clue of {game}: give (peg, colour, holds), from 0")
