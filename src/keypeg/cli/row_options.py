"""The options for typed rows and answers, which several commands share."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import click

from keypeg.cli.options import symbols_option

if TYPE_CHECKING:
    from keypeg.game.rules import Game
    from keypeg.notation.text import Line

_words_option = click.option(
    "--words",
    metavar="FILE",
    help="The only secrets and guesses. GAME may then be a bare family, such as mmb.",
)
_guesses_option = click.option(
    "--guesses",
    type=click.Choice(["any", "consistent", "free"], case_sensitive=False),
    default="any",
    help="What keypeg may guess: by the game's rule, only possible secrets, or with repeats too.",
)
answers_option = click.option(
    "--answers",
    type=click.Choice(["black-first", "swapped", "total", "total-first"], case_sensitive=False),
    help="An answer's two numbers are black,white (black-first); white,black (swapped); "
    "black,total (total); or total,black (total-first).",
)
marks_option = click.option(
    "--marks", metavar="XO", help="The characters for an exact and for a misplaced peg."
)
_encoding_option = click.option(
    "--encoding", metavar="NAME", help="The code page of a file that is not Unicode."
)
_time_limit_option = click.option(
    "--time-limit",
    type=float,
    metavar="S",
    help="Seconds to search for the best guess (0.6), and for the solver of large games (30).",
)


def row_options(command: Callable[..., Any]) -> Callable[..., Any]:
    reading = _words_option, symbols_option, marks_option, _encoding_option
    for option in reversed([*reading, _guesses_option, _time_limit_option]):
        command = option(command)
    return command


def game_and_words(
    game_name: str, words: str | None, encoding: str | None, notes: list[str]
) -> "tuple[Game, list[Line] | None]":
    from keypeg.assist.evidence import require_size
    from keypeg.game.rules import Game
    from keypeg.notation.text import read_lines
    from keypeg.notation.word_list import game_for_words

    lines = None if words is None else read_lines(words, encoding, notes)
    game = Game.parse(game_name) if lines is None else game_for_words(game_name, lines)
    require_size(game)
    return game, lines
