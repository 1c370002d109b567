"""The options with which `verify` and `show` read a tree that does not name its game."""

from typing import TYPE_CHECKING

import click

from keypeg.game.errors import InputError

if TYPE_CHECKING:
    from keypeg.game.position import Position

game_option = click.option(
    "--game", metavar="GAME", help="The game of a tree in Knuth's notation or YAML."
)
guesses_option = click.option(
    "--guesses",
    type=click.Choice(["any", "consistent", "free"], case_sensitive=False),
    help="With --game: the guesses that the tree may use; by default any.",
)


def given_position(game: str | None, guesses: str | None) -> "Position | None":
    from keypeg.game.position import Position

    if game is not None:
        return Position(game, guesses or "any")
    if guesses is not None:
        raise InputError("--guesses goes with --game: a keypeg file states its own rule")
    return None
