"""Lists of words in any form and alphabet, as codes."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from keypeg.game.alphabet import LATIN
from keypeg.game.errors import InputError
from keypeg.game.rules import Code, Game
from keypeg.notation.symbols import Symbols, fold, glyphs
from keypeg.notation.text import Line
from keypeg.notation.word_list import codes_among, common_length, spelled
from keypeg.notation.word_table import TypedWord, listed_words


class WordCodes(NamedTuple):
    game: Game
    symbols: Symbols
    secrets: list[Code]
    further: list[Code]


def word_codes(
    game: Game | str,
    notes: list[str],
    *,
    words: Sequence[Line],
    allowed: Sequence[Line] | None,
    symbols: Symbols | None,
    usual_length: int | None,
) -> WordCodes:
    """A family as `game` takes its size from the words; of mixed lengths, from `usual_length`."""
    rows = listed_words(words, notes)
    found = spelled(rows)
    shape = game if isinstance(game, Game) else _shape(game, usual_length, found)
    secrets = codes_among(shape, rows, found, notes)
    further = []
    if allowed is not None:
        rows = listed_words(allowed, notes, "allowed words")
        further = codes_among(shape, rows, spelled(rows), notes, further=True)

    listed = secrets + further
    letters = set(chain.from_iterable([word for _, word in listed]))
    if symbols is None and isinstance(game, Game):
        symbols = _symbols_for(game, letters, listed, notes)
    elif symbols is None:
        symbols = _alphabet(letters)
        _note_alphabet(symbols, notes)
    codes = _codes(symbols, letters, listed)
    return WordCodes(
        game=Game(shape.family, shape.pegs, len(symbols.names)),
        symbols=symbols,
        secrets=codes[: len(secrets)],
        further=codes[len(secrets) :],
    )


def _shape(family: str, usual: int | None, words: list[TypedWord]) -> Game:
    """The family and the length. The alphabet is yet to be found."""
    if usual is not None:
        lengths = Counter(len(word) for _, word in words)
        # A dictionary has all lengths. A list of another length with a slip in it is refused.
        others = [count for length, count in lengths.items() if length != usual]
        if usual in lengths and 2 * max(others, default=0) <= len(words):
            return Game(family, usual, len(LATIN))
    length = common_length(family, words)
    return Game(family, length, max(length, len(LATIN)))


def _alphabet(letters: set[str]) -> Symbols:
    """With any of a to z, all of those come first. Other letters follow in Unicode's order."""
    spellings = {fold(letter): letter for letter in sorted(letters)}
    latin = list(LATIN) if spellings.keys() & set(LATIN) else []
    others = sorted(spellings.keys() - set(latin))
    change_case = str.upper if any(map(str.isupper, letters)) else str.lower
    names = []
    for folded in latin + others:
        name = change_case(folded)
        # One letter may be two in another case, as the German sharp s is.
        is_same = len(glyphs(name)) == 1 and fold(name) == folded
        names.append(name if is_same else spellings[folded])
    return Symbols(tuple(names))


def _note_alphabet(symbols: Symbols, notes: list[str]) -> None:
    """A slip, such as a Cyrillic letter among Latin ones, must not pass unseen for a colour."""
    names = symbols.names
    if "a" not in symbols:
        notes.append(f"the words use the {len(names):,} symbols {symbols}")
    elif others := names[len(LATIN) :]:
        notes.append(f"besides a to z, the words use {Symbols(others)}")


def _symbols_for(
    game: Game, letters: set[str], words: list[TypedWord], notes: list[str]
) -> Symbols:
    """Where the game has its number of colours already, the words may use only some of them."""
    if all(len(glyphs(letter)) == 1 for letter in letters):
        alphabet = _alphabet(letters)
        is_digits = all(map(str.isdecimal, letters))
        if len(alphabet.names) == game.colors and not is_digits:
            _note_alphabet(alphabet, notes)
            return alphabet
        if len(alphabet.names) < game.colors and all(map(str.isalpha, letters)):
            words = [(words[0][0], list(alphabet.names)), *words]  # so that they keep this order
    from keypeg.notation.infer_symbols import infer_symbols

    symbols, assumption = infer_symbols(game.colors, words)
    notes.append(assumption)
    return symbols


def _codes(symbols: Symbols, letters: set[str], words: list[TypedWord]) -> list[Code]:
    colors = {letter: symbols.color(letter) for letter in letters if letter in symbols}
    for where, word in words if len(colors) < len(letters) else ():
        try:
            symbols.colors(word)
        except InputError as error:
            raise InputError(f"{where}: {error}") from None
    color_of = colors.__getitem__
    return [tuple(map(color_of, word)) for _, word in words]
