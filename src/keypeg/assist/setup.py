"""The terms on which a game is played."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from keypeg.game.errors import InputError
from keypeg.game.rules import Code, Game
from keypeg.notation.game_record import read_record
from keypeg.notation.named_pegs import color_names_for, initials
from keypeg.notation.symbols import Symbols
from keypeg.notation.text import Line


@dataclass(frozen=True, kw_only=True)
class Setup:
    """What is agreed before the first guess. `color_names` may be typed instead of `symbols`."""

    game: Game
    symbols: Symbols
    color_names: Symbols | None = None
    own_symbols: bool = False  # given by the player or by the words, and so never to be changed
    words: list[Code] | None = None
    guesses: str = "any"
    turns: int | None = None
    time_limit: float | None = None
    devil: bool = False

    def spellings(self) -> list[Symbols]:
        """The ways in which the colours may be written, with the one that is shown first."""
        names = self.color_names
        if names is None:
            return [self.symbols]
        numbers = Symbols.for_colors(self.game.colors)
        return list(dict.fromkeys([self.symbols, initials(names), names, numbers]))

    def why_illegal(self, guess: Code) -> str | None:
        """Why a player may not make this guess."""
        filled = [color for color in guess if color != self.game.colors]
        if self.words is not None and guess not in self.words:
            return f"{self.symbols.with_hole().format(guess)} is not in the list of words"
        if not self.game.repeats and self.guesses != "free" and len(set(filled)) < len(filled):
            return f"a guess in {self.game} may not repeat a colour"
        return None

    def read_code(self, text: str) -> Code:
        for symbols in self.spellings()[1:]:
            with suppress(InputError):
                return symbols.parse(text, self.game.pegs)
        return self.symbols.parse(text, self.game.pegs)


def read_setup(
    game: Game, symbols: str | None, words: Sequence[Line] | None, notes: list[str]
) -> Setup:
    """The colours and words as a person gives them. What was assumed is added to `notes`."""
    inferred = symbols is None and words is not None
    names = None if inferred else Symbols.for_colors(game.colors, symbols)
    record = read_record(game, symbols=names, words=words)
    notes += record.notes
    own_symbols = symbols is not None or words is not None
    return Setup(
        game=game,
        symbols=record.symbols,
        color_names=None if own_symbols else color_names_for(game),
        own_symbols=own_symbols,
        words=record.words and sorted(set(record.words)),
    )
