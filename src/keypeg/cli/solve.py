"""`keypeg solve`."""

import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from os.path import realpath
from typing import TYPE_CHECKING, Any

import click

from keypeg.cli.options import game_argument
from keypeg.cli.output import Exit, plural, print_json, print_lines
from keypeg.cli.searching import (
    EXITS,
    bounds_text,
    duration_text,
    position_of,
    result_keys,
    search,
    search_options,
)
from keypeg.cli.word_options import (
    allowed_option,
    encoding_option,
    load_lexicon,
    require_kept,
    words_option,
)
from keypeg.game.alphabet import Alphabet
from keypeg.game.errors import InputError
from keypeg.game.position import Position
from keypeg.game.rules import Game
from keypeg.notation.symbols import Symbols

if TYPE_CHECKING:
    from keypeg.game.strategy import Strategy
    from keypeg.search.job import Job
    from keypeg.search.result import Result

_MOST_END_GAMES_SHOWN = 12


@click.command("solve")
@game_argument
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    help="Write the strategy: as JSON, or for people if FILE ends in .html, .txt, .csv or .dot; "
    "gzipped if *.gz.",
)
@click.option("--proof", metavar="FILE", help="Write a proof of the lower bound; gzipped if *.gz.")
@words_option
@allowed_option
@click.option(
    "--clue",
    "clues",
    multiple=True,
    metavar="TEXT",
    help='Keep only the secrets that fit, such as "1 is not 0"; repeatable.',
)
@encoding_option
@search_options
def command(
    game_name: str,
    output: str | None,
    words: str | None,
    allowed: str | None,
    clues: tuple[str, ...],
    encoding: str | None,
    as_json: bool,
    **options: Any,
) -> Exit:
    """Find the fewest guesses that win a game, with a strategy."""
    notes: list[str] = []
    lexicon = load_lexicon(
        game_name,
        notes,
        words=words,
        allowed=allowed,
        symbols=options["symbols"],
        encoding=encoding,
    )
    game = lexicon.game
    position, symbols = position_of(lexicon, options, clues)
    require_kept([words, allowed], [output, options["proof"], options["checkpoint"]])
    if output is not None:
        _require_output(output, position, options)
    save = partial(_save, symbols=symbols, alphabet=lexicon.alphabet)
    on_interrupt = None if output is None else partial(_save_so_far, output, save)
    result, failure = _search(position, options, on_interrupt, [] if as_json else notes)
    files = []
    try:
        if output is not None and result.strategy:
            save(result.strategy, output)
            files.append(f"written to {output}")
        elif output is not None:
            print_lines([f"no strategy was found, so {output} was not written"], sys.stderr)
    finally:  # the value is worth printing even if the disk is full
        if options["proof"] is not None and not failure:
            proved = "impossibility" if result.lower is None else f"the lower bound {result.lower}"
            files.append(f"proof of {proved} written to {options['proof']}")
        if as_json:
            first = result.first_guess and symbols.format(result.first_guess)
            print_json(result_keys(game, result) | {"first": first, "notes": notes})
        else:
            print_lines(_report(game, symbols, result, options) + files)
    if failure:
        raise failure
    return EXITS[result.status]


def _require_output(output: str, position: Position, options: dict[str, Any]) -> None:
    from keypeg.formats.files import require_writable
    from keypeg.render.export import format_of, require_exportable

    require_writable(output)
    if options["proof"] is not None:
        from keypeg.search.proof.request import require_own_file

        require_own_file(options["proof"], output, "strategy")
    checkpoint = options["checkpoint"]
    if checkpoint and realpath(checkpoint) == realpath(output):
        raise InputError(f"{output} is the checkpoint: the strategy needs a file of its own")
    if form := format_of(output):
        require_exportable(position, form)


def _save(
    strategy: "Strategy", output: str, *, symbols: Symbols, alphabet: Alphabet | None
) -> None:
    from keypeg.formats.strategy_file import save_strategy
    from keypeg.render.export import format_of, save_export

    strategy = replace(strategy, alphabet=alphabet)
    if form := format_of(output):
        save_export(strategy, output, form, symbols)
    else:
        save_strategy(strategy, output)


def _save_so_far(output: str, save: Callable[["Strategy", str], None], job: "Job | None") -> None:
    """After Ctrl-C. A second one gives up on the file."""
    message = f"nothing was written to {output}"
    try:
        result = job and job.result_so_far()
        if result and result.strategy:
            save(result.strategy, output)
            figures = f"worst {result.worst}, total {result.total:,}"
            message = f"the best strategy so far ({figures}) was written to {output}"
    finally:
        print_lines([message], sys.stderr)


def _search(
    position: Position,
    options: dict[str, Any],
    on_interrupt: Callable[["Job | None"], None] | None,
    notes: list[str],
) -> tuple["Result", Exception | None]:
    """The result, and the error that kept its proof from being written, if any."""
    from keypeg.search.proof.request import ProofNotWritten

    try:
        return search(position, options, on_interrupt, notes), None
    except ProofNotWritten as failure:
        return failure.result, failure


def _report(game: Game, symbols: Symbols, result: "Result", options: dict[str, Any]) -> list[str]:
    lines = [f"{game}: {result.status}: {_conclusion(result, options)}"]
    if options["memory"] and result.status != "impossible":
        lines[0] += ", with a memory of size 1"
    if result.histogram and result.total and result.first_guess:
        lines.append(
            f"strategy: opens with {symbols.format(result.first_guess)}; worst {result.worst}, "
            f"total {result.total:,}, mean {result.mean:.4f}"
        )
        lengths = ", ".join(f"{count:,} in {length}" for length, count in result.histogram.items())
        lines.append(f"secrets found: {lengths}")
    return lines + _outlook(result)


def _outlook(result: "Result") -> list[str]:
    lines = []
    if result.remaining_seconds is not None:
        lines.append(
            f"a complete search would take roughly {duration_text(result.remaining_seconds)} more"
        )
    ends = result.open_end_games
    if ends:
        lines.append(f"{plural(len(ends), 'end-game')} left, by the answers to the opening:")
    for end in ends[:_MOST_END_GAMES_SHOWN]:
        copies = f", in {end.copies} renamed copies" if end.copies > 1 else ""
        lines.append(
            f"  {' '.join(map(str, end.answers))}: {plural(end.secrets, 'secret')}{copies}"
        )
    if len(ends) > _MOST_END_GAMES_SHOWN:
        lines.append("  and more: --json lists them all")
    return lines


def _conclusion(result: "Result", options: dict[str, Any]) -> str:
    within, average = options["within"], options["goal"] == "average"
    if result.status == "impossible":
        return f"no strategy wins within {plural(within, 'guess')}"
    if result.status == "unknown" or result.worst is None:
        quantity = "the least total" if average else "the number of guesses needed"
        return f"{quantity} is {bounds_text(result.lower, result.upper)}"
    guesses = plural(result.worst, "guess")
    if result.status == "found":
        return f"a strategy that wins within {guesses}, not proved best"
    if average:
        limit = f" within {plural(within, 'guess')}" if within else ""
        return f"the least total{limit} is {result.total:,}"
    return f"{guesses} {'is' if result.worst == 1 else 'are'} needed and enough"
