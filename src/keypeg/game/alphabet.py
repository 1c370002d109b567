"""The letters of a game that is played with words, one for each colour."""

from collections.abc import Sequence
from string import ascii_lowercase

from keypeg.game.answers import Spelled
from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Game, winning_answer

Alphabet = tuple[str, ...]

LATIN: Alphabet = tuple(ascii_lowercase)


def usual_alphabet(game: Game) -> Alphabet | None:
    """The letters a to z, where a game of 26 colours is not one of key pegs."""
    is_word_game = game.colors == len(LATIN) and isinstance(winning_answer(game), Spelled)
    return LATIN if is_word_game else None


def as_alphabet(game: Game, letters: object) -> Alphabet:
    """Turn a caller's or a file's list into an alphabet, or say what is wrong with it."""
    if isinstance(letters, Sequence) and all(isinstance(item, str) and item for item in letters):
        alphabet = tuple(letters)
        if len(set(alphabet)) == len(alphabet) == game.colors:
            return alphabet
    raise InputError(
        f'"alphabet" must list {game.colors:,} different strings for {game}, not {quoted(letters)}'
    )


def code_name(code: Sequence[int], alphabet: Alphabet | None) -> str:
    """What a message calls a code: its word, or else its colours as a file has them."""
    if alphabet is None or not all(0 <= color < len(alphabet) for color in code):
        return quoted(list(code), 200)
    letters = [alphabet[color] for color in code]
    are_names = any(len(letter) > 1 and letter.isalnum() for letter in letters)
    return quoted((" " if are_names else "").join(letters), 200)
