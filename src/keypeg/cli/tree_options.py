"""The options with which `verify` and `show` say what a file is about.

They give the position of a tree in someone else's notation. A keypeg file states its own, and must
then agree with them.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import click

from keypeg.cli.options import symbols_option
from keypeg.cli.word_options import allowed_option, encoding_option, load_lexicon, words_option
from keypeg.game.alphabet import Alphabet, code_name
from keypeg.game.errors import InputError
from keypeg.game.position import GUESS_RULES, Position
from keypeg.game.rules import FAMILIES, Code, Game

if TYPE_CHECKING:
    from keypeg.notation.lexicon import Lexicon
    from keypeg.notation.symbols import Symbols

_game_option = click.option(
    "--game", metavar="GAME", help="The game of a tree in someone else's notation."
)
_guesses_option = click.option(
    "--guesses",
    type=click.Choice(GUESS_RULES, case_sensitive=False),
    help="The guesses that the tree may use; by default any.",
)


def tree_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Adds the options that are the fields of `GivenTerms`."""
    lists = words_option, allowed_option, encoding_option
    for option in reversed([_game_option, _guesses_option, *lists, symbols_option]):
        command = option(command)
    return command


@dataclass(kw_only=True)
class GivenTerms:
    """`notes` gets what was assumed about the words."""

    game: str | None
    guesses: str | None
    words: str | None
    allowed: str | None
    encoding: str | None
    symbols: str | None
    notes: list[str] = field(default_factory=list)

    def of_tree(self) -> tuple[Position, Alphabet | None] | None:
        return self._tree

    @cached_property
    def _tree(self) -> tuple[Position, Alphabet | None] | None:
        if self.game is None:
            return None
        lexicon = self._lexicon(self.game, self.symbols)
        return lexicon.position(self.guesses or "any"), lexicon.alphabet

    def require(self, stored: Position, alphabet: Alphabet | None) -> None:
        from keypeg.formats.terms import other_rules

        if self.game is not None:
            _require_game(stored.game, self.game)
        if self.guesses not in (None, "any", stored.guesses):
            raise other_rules(stored)
        if self.words is not None:
            self._require_lists(stored, alphabet)
        elif self.allowed is not None:
            raise InputError("--allowed adds to --words, so give that too")

    def _require_lists(self, stored: Position, alphabet: Alphabet | None) -> None:
        from keypeg.notation.symbols import Symbols

        symbols = self.symbols if alphabet is None else Symbols(alphabet)
        lexicon = self._lexicon(str(stored.game), symbols)
        assert lexicon.secrets and lexicon.pool and lexicon.alphabet
        if stored.secrets != lexicon.secrets:
            difference = _difference(stored.secrets, lexicon.secrets, lexicon.alphabet)
            raise InputError(f"its secrets are not those of --words: {difference}")
        if stored.guesses != "consistent" and stored.pool != lexicon.pool:
            difference = _difference(stored.pool, lexicon.pool, lexicon.alphabet)
            raise InputError(
                f"its legal guesses are not those of --words and --allowed: {difference}"
            )

    def _lexicon(self, name: str, symbols: "str | Symbols | None") -> "Lexicon":
        return load_lexicon(
            name,
            self.notes,
            words=self.words,
            allowed=self.allowed,
            symbols=symbols,
            encoding=self.encoding,
        )


def _require_game(stored: Game, name: str) -> None:
    """A name that leaves the size to the words says only the family."""
    from keypeg.notation.lexicon import is_word_game

    named = name.strip().lower()
    if is_word_game(name) or named in FAMILIES:
        family = named if named in FAMILIES else Game.parse(name).family
        if stored.family != family:
            raise InputError(f"it is for {stored}, not {named}")
    elif stored != Game.parse(name):
        raise InputError(f"it is for {stored}, not {Game.parse(name)}")


def _difference(
    stored: tuple[Code, ...] | None, given: tuple[Code, ...], alphabet: Alphabet
) -> str:
    if stored is None:
        return "it has every code"
    if lacking := set(given) - set(stored):
        return f"it lacks {code_name(min(lacking), alphabet)}"
    return f"it also has {code_name(min(set(stored) - set(given)), alphabet)}"
