"""`keypeg verify`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import TYPE_CHECKING, Any

import click

from keypeg.cli.options import json_option
from keypeg.cli.output import Exit, plural, print_json, print_lines, print_notes, show_progress
from keypeg.cli.tree_options import GivenTerms, tree_options
from keypeg.game.alphabet import Alphabet, code_name, usual_alphabet

if TYPE_CHECKING:
    from keypeg.check.verdict import Verdict
    from keypeg.game.position import Position

_REPORT_SECONDS = 0.2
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
    with _progress_line() as report:
        verdict = verify_file(file, terms, report)
    assert verdict.position
    if as_json:
        keys = ("valid", "reason", "worst", "total", "lower")
        figures = {key: getattr(verdict, key) for key in keys}
        if verdict.goal == "average":
            figures |= {"goal": verdict.goal, "within": verdict.within}
        notes = {"notes": terms.notes} if terms.notes else {}
        print_json(figures | position_to_json(verdict.position) | notes)
    else:
        print_notes(terms.notes)
        print_lines([_sentence(verdict, _describe(verdict.position, verdict.alphabet))])
    return Exit.DONE if verdict else Exit.NO


@contextmanager
def _progress_line() -> Iterator[Callable[[int], None]]:
    start = monotonic()
    shown = start

    def report(lemmas: int) -> None:
        nonlocal shown
        if monotonic() - shown >= _REPORT_SECONDS:
            shown = monotonic()
            show_progress(f"checking; {shown - start:.0f} s; {plural(lemmas, 'lemma')} hold")

    try:
        yield report
    finally:
        if shown > start:
            show_progress("")


def _sentence(verdict: "Verdict", position: str) -> str:
    if verdict.goal == "average":
        limit = f" of at most {plural(verdict.within, 'guess')}" if verdict.within else ""
        total = f"a total of at least {verdict.lower:,}"
        return f"valid: every strategy{limit} needs {total} in {position}"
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
