"""`keypeg verify`."""

from typing import TYPE_CHECKING

import click

from keypeg.cli.options import json_option
from keypeg.cli.output import Exit, plural, print_json, print_lines
from keypeg.cli.tree_options import game_option, given_position, guesses_option

if TYPE_CHECKING:
    from keypeg.check.verdict import Verdict
    from keypeg.game.position import Position

_RULES = {
    "any": "",
    "consistent": "only consistent guesses",
    "free": "guesses that may repeat colours",
}


@click.command("verify")
@click.argument("file")
@game_option
@guesses_option
@json_option
def command(file: str, game: str | None, guesses: str | None, as_json: bool) -> Exit:
    """Check a strategy or a proof, with no help from the search that wrote it.

    With --game, FILE may be a published tree in Knuth's notation or YAML.
    """
    from keypeg.check.verify import verify
    from keypeg.formats.position_json import position_to_json

    verdict = verify(file, game=given_position(game, guesses))
    assert verdict.position
    if as_json:
        keys = ("valid", "reason", "worst", "total", "lower")
        print_json(
            {key: getattr(verdict, key) for key in keys} | position_to_json(verdict.position)
        )
    else:
        print_lines([_sentence(verdict, _describe(verdict.position))])
    return Exit.DONE if verdict else Exit.NO


def _sentence(verdict: "Verdict", position: str) -> str:
    if verdict.lower is not None:
        needs = plural(verdict.lower, "guess")
        return f"valid: every strategy needs at least {needs} for some secret of {position}"
    if verdict.worst is not None:
        wins = f"wins within {plural(verdict.worst, 'guess')}, {verdict.total:,} in total"
        return f"valid: {wins}, in {position}"
    return f"invalid: {verdict.reason}"


def _describe(position: "Position") -> str:
    """The game, and everything that sets the position apart from it. Colours are as in files."""
    opening = " then ".join(str(list(code)) for code in position.opening)
    changes = [
        position.secrets and plural(len(position.secrets), "listed secret"),
        f"a pool of {plural(len(position.pool), 'listed guess')}"
        if position.pool
        else _RULES[position.guesses],
        position.spare and "a spare colour",
        opening and f"the fixed opening {opening}",
    ]
    named = ", ".join(change for change in changes if change)
    return f"{position.game} with {named}" if named else str(position.game)
