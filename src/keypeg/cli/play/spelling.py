"""How codes are typed and shown at the prompt: in the game's symbols, or as named colours."""

from collections.abc import Callable
from typing import TypeVar

from keypeg.game.clues import Row
from keypeg.game.errors import InputError
from keypeg.game.rules import Code, Game
from keypeg.notation.answer_text import Notation
from keypeg.notation.named_pegs import initials
from keypeg.notation.row_text import RowReader
from keypeg.notation.symbols import Symbols, fold, glyphs

T = TypeVar("T")


class Spelling:
    """Reads `symbols` and any `color_names`. `shown` follows the last guess that was typed."""

    def __init__(
        self, game: Game, symbols: Symbols, color_names: Symbols | None, notation: Notation
    ) -> None:
        self.shown = symbols
        self.color_names = color_names
        self._game = game
        self._symbols = symbols
        self._notation = notation

    def show_colors(self) -> None:
        if self.color_names:
            self.shown = initials(self.color_names)

    def code(self, text: str) -> Code:
        return self._read(text, self._code)

    def row(self, text: str) -> Row:
        return self._read(text, self._row)

    def as_shown(self, text: str) -> Code | None:
        """The code that `text` spells in the symbols on the board, if it does."""
        try:
            return self._code(text, self.shown)
        except InputError:
            return None

    def _read(self, text: str, read: Callable[[str, Symbols], T]) -> T:
        choices = [self._symbols, self.color_names] if self.color_names else [self._symbols]
        # If neither fits, the complaint is about the one that the text seems to be in.
        if text.lstrip("([ ")[:1].isalpha():
            choices.reverse()
        errors = []
        for symbols in choices:
            try:
                result = read(text, symbols)
            except InputError as error:
                errors.append(error)
                continue
            self.shown = self._symbols
            if symbols is self.color_names:
                self.show_colors()
            return result
        raise errors[0]

    def _code(self, text: str, symbols: Symbols) -> Code:
        return _spelled(RowReader(self._game, symbols, self._notation).code(text), symbols)

    def _row(self, text: str, symbols: Symbols) -> Row:
        words, written = RowReader(self._game, symbols, self._notation).row(text)
        row = Row(_spelled(words, symbols), self._notation.read(written))
        self._notation.learn([written])
        return row


def _spelled(words: list[str], symbols: Symbols) -> Code:
    """A colour may be cut short to its first letter, if no other starts with it."""
    code = []
    for word in words:
        starting = [name for name in symbols.names if fold(glyphs(name)[0]) == fold(word)]
        short = word not in symbols and word.isalpha() and len(starting) == 1
        code.append(symbols.color(starting[0] if short else word))
    return tuple(code)
