"""The options for typed rows and answers, which several commands share."""

from collections.abc import Callable
from typing import Any

import click

from keypeg.cli.options import symbols_option
from keypeg.cli.word_options import allowed_option, encoding_option, guesses_option, words_option

answers_option = click.option(
    "--answers",
    type=click.Choice(["black-first", "swapped", "total", "total-first"], case_sensitive=False),
    help="An answer's two numbers are black,white (black-first); white,black (swapped); "
    "black,total (total); or total,black (total-first).",
)
marks_option = click.option(
    "--marks",
    metavar="XO",
    help="The characters for an exact and for a misplaced peg; "
    "in Wordle, three for grey, yellow and green.",
)
_time_limit_option = click.option(
    "--time-limit",
    type=float,
    metavar="S",
    help="Seconds to search for the best guess (0.6), and for the solver of large games (30).",
)


def row_options(command: Callable[..., Any]) -> Callable[..., Any]:
    reading = words_option, allowed_option, symbols_option, marks_option, encoding_option
    for option in reversed([*reading, guesses_option, _time_limit_option]):
        command = option(command)
    return command
