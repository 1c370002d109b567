"""A game with its words: the secrets, the legal guesses, and the letters that spell them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from keypeg.game.alphabet import LATIN, Alphabet, usual_alphabet
from keypeg.game.errors import InputError
from keypeg.game.position import Position
from keypeg.game.rules import FAMILIES, Code, Game
from keypeg.notation.symbols import Symbols, fold, glyphs
from keypeg.notation.text import Line
from keypeg.notation.word_list import TypedWord, codes_among, common_length, listed_words, spelled

WORD_GAMES = ("wordle", "jotto")


@dataclass(frozen=True, kw_only=True)
class Lexicon:
    """`secrets` and `pool` are in order, and None in a game without words.

    The pool is every legal guess: the secrets, and the further words that are allowed.
    """

    game: Game
    given_symbols: Symbols | None = None
    secrets: tuple[Code, ...] | None = None
    pool: tuple[Code, ...] | None = None

    @cached_property
    def symbols(self) -> Symbols:
        """Made on use, so that a game of a million colours is refused before that."""
        if self.given_symbols is not None:
            return self.given_symbols
        letters = usual_alphabet(self.game)
        return Symbols(letters) if letters else Symbols.for_colors(self.game.colors)

    @property
    def alphabet(self) -> Alphabet | None:
        """What a strategy file needs to spell the words."""
        return None if self.secrets is None else self.symbols.names

    def position(self, guesses: str = "any", opening: Iterable[Code] = ()) -> Position:
        """The game before its first guess, under a rule for guesses such as `hard`."""
        pool = None if guesses == "consistent" else self.pool
        return Position(self.game, guesses, secrets=self.secrets, pool=pool, opening=opening)


def is_word_game(name: str) -> bool:
    """Whether the game of this name is played with words even if none are given."""
    return name.strip().lower() in WORD_GAMES


def is_sized_by_words(name: str) -> bool:
    return is_word_game(name) or name.strip().lower() in FAMILIES


def read_lexicon(
    name: str,
    notes: list[str],
    *,
    words: Sequence[Line] | None = None,
    allowed: Sequence[Line] | None = None,
    symbols: str | Symbols | None = None,
) -> Lexicon:
    """The game called `name`, with the lines of its lists. What was assumed is added to `notes`.

    A bare family, `wordle` and `jotto` take their size from the words. Without `words`, those two
    use a dictionary.
    """
    if words is None and is_word_game(name):
        words = _dictionary_lines(Game.parse(name), notes)
    if words is None:
        game = Game.parse(name)
        if allowed is not None:
            raise InputError(f"--allowed adds to --words: without a list, {game} allows every code")
        return Lexicon(game=game, given_symbols=_given(symbols, game.colors))

    rows = listed_words(words, notes)
    found = spelled(rows)
    is_sized = not is_sized_by_words(name)
    game = Game.parse(name) if is_sized else _shape(name, found)
    secrets = codes_among(game, rows, found, notes)
    further = []
    if allowed is not None:
        rows = listed_words(allowed, notes, "allowed words")
        further = codes_among(game, rows, spelled(rows), notes, further=True)

    listed = secrets + further
    letters = set(chain.from_iterable([word for _, word in listed]))
    names = _given(symbols, game.colors if is_sized else None)
    if names is None and is_sized:
        names = _symbols_for(game, letters, listed, notes)
    elif names is None:
        names = _alphabet(letters)
        _note_alphabet(names, notes)
    codes = _codes(names, letters, listed)
    return Lexicon(
        game=Game(game.family, game.pegs, len(names.names)),
        given_symbols=names,
        secrets=tuple(sorted(dict.fromkeys(codes[: len(secrets)]))),
        pool=tuple(dict.fromkeys(sorted(codes))),
    )


def _given(symbols: str | Symbols | None, colors: int | None) -> Symbols | None:
    if not isinstance(symbols, str):
        return symbols
    return Symbols.named(symbols) if colors is None else Symbols.for_colors(colors, symbols)


def _dictionary_lines(game: Game, notes: list[str]) -> list[Line]:
    from keypeg.notation.dictionary import dictionary_words

    words = dictionary_words(game.pegs, notes)
    return [Line(f"word {number}", word) for number, word in enumerate(words, 1)]


def _shape(name: str, words: list[TypedWord]) -> Game:
    """The family and the length. The alphabet is yet to be found."""
    family = name.strip().lower()
    if is_word_game(name):
        usual = Game.parse(name)
        family = usual.family
        lengths = Counter(len(word) for _, word in words)
        # A dictionary has all lengths. A list of another length with a slip in it is refused.
        others = [count for length, count in lengths.items() if length != usual.pegs]
        if usual.pegs in lengths and 2 * max(others, default=0) <= len(words):
            return usual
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
