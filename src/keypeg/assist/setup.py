"""The terms on which a game is played."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from keypeg.assist.evidence import require_size
from keypeg.assist.row_checks import why_not_hard
from keypeg.game.clues import Row
from keypeg.game.errors import InputError
from keypeg.game.position import Position
from keypeg.game.rules import Code, Game
from keypeg.notation.lexicon import Lexicon
from keypeg.notation.named_pegs import color_names_for, initials
from keypeg.notation.symbols import Symbols


@dataclass(frozen=True, kw_only=True)
class Setup:
    """What is agreed before the first guess. `color_names` may be typed instead of `symbols`."""

    game: Game
    symbols: Symbols
    color_names: Symbols | None = None
    own_symbols: bool = False  # given by the player or by the words, and so never to be changed
    words: Sequence[Code] | None = None
    pool: Sequence[Code] | None = None  # the words, and any further ones that may be guessed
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

    def why_illegal(self, guess: Code, earlier: Sequence[Row] = ()) -> str | None:
        """Why a player may not make this guess after the `earlier` rows."""
        filled = [color for color in guess if color != self.game.colors]
        if not self.is_listed(guess):
            return f"{self.symbols.with_hole().format(guess)} is not in the list of words"
        may_repeat = self.game.repeats or self.guesses == "free" or self.words is not None
        if not may_repeat and len(set(filled)) < len(filled):
            return f"a guess in {self.game} may not repeat a colour"
        return why_not_hard(earlier, guess, self.symbols) if self.guesses == "hard" else None

    def is_listed(self, guess: Code) -> bool:
        """Whether the guess is among the words, in a game that has any."""
        return self.words is None or guess in (self.pool or self.words)

    def read_code(self, text: str) -> Code:
        for symbols in self.spellings()[1:]:
            with suppress(InputError):
                return symbols.parse(text, self.game.pegs)
        return self.symbols.parse(text, self.game.pegs)


def setup_for(lexicon: Lexicon, *, named: bool, guesses: str = "any") -> Setup:
    """`named` says that the lexicon's symbols are the player's own."""
    game = lexicon.game
    require_size(game)
    Position(game, guesses)  # refuses a rule that the game does not have
    own_symbols = named or lexicon.secrets is not None
    return Setup(
        game=game,
        symbols=lexicon.symbols,
        color_names=None if own_symbols else color_names_for(game),
        own_symbols=own_symbols,
        words=lexicon.secrets,
        pool=lexicon.pool,
        guesses=guesses,
    )
