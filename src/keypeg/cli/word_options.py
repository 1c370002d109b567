"""`--words`, `--allowed` and `--guesses`, which every command reads in the same way."""

from collections.abc import Iterable
from os.path import realpath
from typing import TYPE_CHECKING

import click

from keypeg.game.errors import InputError
from keypeg.game.position import GUESS_RULES

if TYPE_CHECKING:
    from keypeg.notation.lexicon import Lexicon
    from keypeg.notation.symbols import Symbols

words_option = click.option(
    "--words",
    metavar="FILE",
    help="The only secrets. GAME may then be a bare family, such as mmb.",
)
allowed_option = click.option(
    "--allowed", metavar="FILE", help="Further legal guesses, besides the words."
)
encoding_option = click.option(
    "--encoding", metavar="NAME", help="The code page of a file that is not Unicode."
)
guesses_option = click.option(
    "--guesses",
    type=click.Choice(GUESS_RULES, case_sensitive=False),
    default="any",
    help="The game's own rule, only possible secrets, any colours with repeats, "
    "or Wordle's hard mode.",
)


def require_kept(lists: Iterable[str | None], outputs: Iterable[str | None]) -> None:
    """Refuse to write a result over a list of words."""
    read = {realpath(path) for path in lists if path and path != "-"}
    for output in outputs:
        if output and realpath(output) in read:
            raise InputError(f"{output} is a list of words, and would be overwritten")


def load_lexicon(
    game_name: str,
    notes: list[str],
    *,
    words: str | None = None,
    allowed: str | None = None,
    symbols: "str | Symbols | None" = None,
    encoding: str | None = None,
) -> "Lexicon":
    """GAME with the files that the options name. What was assumed is added to `notes`."""
    from keypeg.notation.lexicon import read_lexicon
    from keypeg.notation.text import read_text

    if words == allowed == "-":
        raise InputError("--words and --allowed cannot both come from standard input")
    return read_lexicon(
        game_name,
        notes,
        words=None if words is None else read_text(words, encoding, notes),
        allowed=None if allowed is None else read_text(allowed, encoding, notes),
        symbols=symbols,
    )
