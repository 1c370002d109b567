"""Codes as published trees write them: `1122`, or `1 1 12 2`, with colours from 0 or from 1."""

from collections.abc import Iterable
from itertools import islice

from keypeg.game.alphabet import Alphabet
from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Code, Game

_GUESSES_SCANNED = 10_000


class Digits:
    """`first` is the number of the first colour."""

    def __init__(self, game: Game, first: int) -> None:
        self._game = game
        self._first = first

    @classmethod
    def usual(cls, game: Game) -> "Digits":
        """From 1, as Knuth has it, but 0 to 9 for ten colours."""
        return cls(game, 0 if game.colors == 10 else 1)

    @classmethod
    def used_in(cls, game: Game, guesses: Iterable[str]) -> "Digits":
        """The numbering that a tree's guesses show by holding a 0 or the number of colours.

        If they hold neither, the two readings differ only by a renaming of the colours.
        """
        for guess in islice(guesses, _GUESSES_SCANNED):
            words = _words(game, guess)
            if "0" in words:
                return cls(game, 0)
            if str(game.colors) in words:
                return cls(game, 1)
        return cls.usual(game)

    @classmethod
    def of_alphabet(cls, game: Game, alphabet: Alphabet) -> "Digits":
        """The numbering of a list of secrets, which a tree must then share."""
        for digits in cls(game, 0), cls(game, 1):
            if digits.alphabet() == alphabet:
                return digits
        raise InputError(
            "Knuth's notation and YAML number the colours from 0 or from 1, but the words do not"
        )

    def alphabet(self) -> Alphabet:
        return tuple(str(self._first + color) for color in range(self._game.colors))

    def write(self, code: Code) -> str:
        is_compact = self._first + self._game.colors <= 10
        return ("" if is_compact else " ").join(str(self._first + color) for color in code)

    def read(self, text: str) -> Code:
        game, first = self._game, self._first
        words = _words(game, text)
        if len(words) != game.pegs or not all(map(_is_number, words)):
            apart = " with spaces between them" if game.colors > 10 and game.pegs > 1 else ""
            raise InputError(f"{quoted(text)} is not a code of {game}: {game.pegs} numbers{apart}")
        code = tuple(int(word) - first for word in words)
        if min(code) < 0 or max(code) >= game.colors:
            raise InputError(
                f"{quoted(text)} is not a code of {game}, whose colours are read as "
                f"{first} to {first + game.colors - 1}"
            )
        return code


def _words(game: Game, text: str) -> list[str]:
    """The pegs of a code; of a text that is too long, just enough to show it."""
    words = text.split(maxsplit=game.pegs)
    if len(words) == 1 and game.pegs > 1 and game.colors <= 10:
        return list(words[0][: game.pegs + 1])
    return words


def _is_number(word: str) -> bool:
    return len(word) < 8 and word.isascii() and word.isdigit()
