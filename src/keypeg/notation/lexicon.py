"""A game with its words: the secrets, the legal guesses, and the letters that spell them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from keypeg.game.alphabet import LATIN, Alphabet, usual_alphabet
from keypeg.game.errors import InputError
from keypeg.game.position import Position
from keypeg.game.rules import FAMILIES, Code, Game
from keypeg.notation.plain_words import plain_codes
from keypeg.notation.symbols import Symbols
from keypeg.notation.text import Line, numbered_lines

WORD_GAMES = ("wordle", "jotto")

WordText = str | Sequence[Line]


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


def read_lexicon(
    name: str,
    notes: list[str],
    *,
    words: WordText | None = None,
    allowed: WordText | None = None,
    symbols: str | Symbols | None = None,
) -> Lexicon:
    """The game called `name`, with the text of its lists. What was assumed is added to `notes`.

    A bare family, `wordle` and `jotto` take their size from the words. Without `words`, those two
    use a dictionary.
    """
    if words is None and is_word_game(name):
        from keypeg.notation.dictionary import dictionary_words

        words = "\n".join(dictionary_words(Game.parse(name).pegs, notes))
    if words is None:
        game = Game.parse(name)
        if allowed is not None:
            raise InputError(f"--allowed adds to --words: without a list, {game} allows every code")
        return Lexicon(game=game, given_symbols=_given(symbols, game.colors))

    usual = Game.parse(name) if is_word_game(name) else None
    family = usual.family if usual else name.strip().lower()
    sized = None if family in FAMILIES else Game.parse(name)
    names = _given(symbols, sized.colors if sized else None)
    may_be_plain = names is None or names.names == LATIN
    if may_be_plain and (lexicon := _plain_lexicon(sized or family, words, allowed)):
        return lexicon

    from keypeg.notation.word_codes import word_codes

    found = word_codes(
        sized or family,
        notes,
        words=_lines(words),
        allowed=None if allowed is None else _lines(allowed),
        symbols=names,
        usual_length=usual.pegs if usual else None,
    )
    return _lexicon(found.game, found.symbols, found.secrets, found.further)


def _lexicon(game: Game, symbols: Symbols, secrets: list[Code], further: list[Code]) -> Lexicon:
    return Lexicon(
        game=game,
        given_symbols=symbols,
        secrets=tuple(dict.fromkeys(sorted(secrets))),
        pool=tuple(dict.fromkeys(sorted(further + secrets))),
    )


def _lines(text: WordText) -> Sequence[Line]:
    return numbered_lines(text) if isinstance(text, str) else text


def _plain_lexicon(game: Game | str, words: WordText, allowed: WordText | None) -> Lexicon | None:
    """The usual lists, read in bulk; None for any that needs a closer look."""
    secrets = plain_codes(_text(words))
    further = [] if allowed is None else plain_codes(_text(allowed))
    if not secrets or further is None:
        return None
    pegs = len(secrets[0])
    family = game.family if isinstance(game, Game) else game
    if not Game(family, 1, 1).repeats or (further and len(further[0]) != pegs):
        return None
    found = Game(family, pegs, len(LATIN))
    return _lexicon(found, Symbols(LATIN), secrets, further) if game in (family, found) else None


def _text(text: WordText) -> str:
    return text if isinstance(text, str) else "\n".join(line.text for line in text)


def _given(symbols: str | Symbols | None, colors: int | None) -> Symbols | None:
    if not isinstance(symbols, str):
        return symbols
    return Symbols.named(symbols) if colors is None else Symbols.for_colors(colors, symbols)
