"""`keypeg verify`."""

from typing import TYPE_CHECKING, Any

import click

from keypeg.cli.options import json_option
from keypeg.cli.output import Exit, plural, print_json, print_lines, print_notes
from keypeg.cli.tree_options import GivenTerms, tree_options
from keypeg.game.alphabet import Alphabet, code_name, usual_alphabet

if TYPE_CHECKING:
    from keypeg.check.verdict import Verdict
    from keypeg.game.position import Position

_RULES = {
    "any": "",
    "consistent": "only consistent guesses",
    "free": "guesses that may repeat colours",
    "hard": "",
}


@click.command("verify")
@click.argument("file")
@tree_options
@json_option
def command(file: str, as_json: bool, **options: Any) -> Exit:
    """Check a strategy or a proof, with no help from the search that wrote it.

    With --game, FILE may be a published tree: in Knuth's notation, in YAML, or in lines of
    Wordle guesses and marks. With --words, a keypeg file must be about those lists.
    """
    from keypeg.check.verify import verify_file
    from keypeg.formats.position_json import position_to_json

    terms = GivenTerms(**options)
    verdict = verify_file(file, terms)
    assert verdict.position
    if as_json:
        keys = ("valid", "reason", "worst", "total", "lower")
        figures = {key: getattr(verdict, key) for key in keys}
        notes = {"notes": terms.notes} if terms.notes else {}
        print_json(figures | position_to_json(verdict.position) | notes)
    else:
        print_notes(terms.notes)
        print_lines([_sentence(verdict, _describe(verdict.position, verdict.alphabet))])
    return Exit.DONE if verdict else Exit.NO


def _sentence(verdict: "Verdict", position: str) -> str:
    if verdict.lower is not None:
        needs = plural(verdict.lower, "guess")
        return f"valid: every strategy needs at least {needs} for some secret of {position}"
    if verdict.worst is not None:
        wins = f"wins within {plural(verdict.worst, 'guess')}, {verdict.total:,} in total"
        return f"valid: {wins}, in {position}"
    return f"invalid: {verdict.reason}"


def _describe(position: "Position", alphabet: Alphabet | None) -> str:
    """The game, and everything that sets the position apart from it."""
    alphabet = alphabet or usual_alphabet(position.game)
    opening = " then ".join(code_name(code, alphabet) for code in position.opening)
    changes = [
        position.secrets and plural(len(position.secrets), "listed secret"),
        f"a pool of {plural(len(position.pool), 'listed guess')}"
        if position.pool
        else _RULES[position.guesses],
        position.guesses == "hard" and "the rule of hard mode",
        position.spare and "a spare colour",
        opening and f"the fixed opening {opening}",
    ]
    named = ", ".join(change for change in changes if change)
    return f"{position.game} with {named}" if named else str(position.game)
