"""`keypeg show`."""

import os
import sys
from pathlib import PurePath
from typing import TYPE_CHECKING

import click

from keypeg.cli.options import json_option, symbols_option
from keypeg.cli.output import Exit, complain, plural, print_json
from keypeg.game.errors import InputError

if TYPE_CHECKING:
    from keypeg.game.strategy import Strategy
    from keypeg.notation.symbols import Symbols

MAX_EXPORTED_SECRETS = 1_000_000

_ENDINGS = {
    ".txt": "text",
    ".dot": "dot",
    ".gv": "dot",
    ".csv": "csv",
    ".html": "html",
    ".htm": "html",
}
_BAR_WIDTH = 40


@click.command("show")
@click.argument("file")
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "dot", "csv", "html"], case_sensitive=False),
    help="Export the strategy. By default the ending of -o decides.",
)
@click.option("-o", "--output", metavar="FILE", help="Write the export here.")
@click.option("--depth", type=click.IntRange(1), help="Draw only this many guesses (text and dot).")
@symbols_option
@json_option
def command(
    file: str,
    form: str | None,
    output: str | None,
    depth: int | None,
    symbols: str | None,
    as_json: bool,
) -> Exit:
    """Summarise a strategy, or export it as text, DOT, CSV or a web page."""
    from keypeg.check.strategy import check_strategy
    from keypeg.formats.files import require_writable, write_text
    from keypeg.formats.strategy_file import load_strategy
    from keypeg.notation.symbols import Symbols

    form = form or (_format_of(output) if output else None)
    if depth and form not in ("text", "dot"):
        raise InputError("--depth goes with --format text or --format dot")
    if as_json and form:
        raise InputError("--json prints the summary, so it does not go with an export")
    strategy = load_strategy(file)
    if output:
        require_writable(output)
        if os.path.realpath(output) == os.path.realpath(file):
            raise InputError(f"-o would overwrite the strategy {file}")
    names = Symbols.for_colors(strategy.game.colors, symbols)
    names = names.with_spare() if strategy.position.spare else names
    if form:
        _require_exportable(strategy)
    if not (verdict := check_strategy(strategy)):
        return complain(f"{file} is not a valid strategy: {verdict.reason}", Exit.NO)
    if not form:
        assert verdict.histogram
        _print_summary(strategy, verdict.histogram, names, as_json)
        return Exit.DONE
    text = _export(strategy, names, form, depth)
    if output:
        # Excel takes a CSV file for UTF-8 only by its byte-order mark.
        write_text(output, "\ufeff" + text if form == "csv" and not text.isascii() else text)
    else:
        sys.stdout.write(text)
    return Exit.DONE


def _format_of(output: str) -> str:
    ending = PurePath(output.lower().removesuffix(".gz")).suffix
    if ending not in _ENDINGS:
        raise InputError(f"{output} does not end in .txt, .dot, .csv or .html: give --format")
    return _ENDINGS[ending]


def _require_exportable(strategy: "Strategy") -> None:
    from keypeg.game.rules import has_more_codes

    listed, most = strategy.position.secrets, MAX_EXPORTED_SECRETS
    if has_more_codes(strategy.game, most) if listed is None else len(listed) > most:
        raise InputError(f"the strategy is past the limit of {most:,} secrets for an export")


def _export(strategy: "Strategy", symbols: "Symbols", form: str, depth: int | None) -> str:
    from keypeg.render.strategy_exports import as_csv, as_dot, as_text
    from keypeg.render.strategy_page import as_html

    if form in ("text", "dot"):
        return (as_text if form == "text" else as_dot)(strategy, symbols, depth)
    return (as_csv if form == "csv" else as_html)(strategy, symbols)


def _print_summary(
    strategy: "Strategy", lengths: dict[int, int], symbols: "Symbols", as_json: bool
) -> None:
    secrets, worst = sum(lengths.values()), max(lengths)
    total = sum(length * count for length, count in lengths.items())
    first, rule = symbols.format(strategy.tree.guess), strategy.position.guesses
    if as_json:
        about = {"game": str(strategy.game), "guesses": rule, "memory": strategy.memory}
        figures = {"secrets": secrets, "worst": worst, "total": total, "histogram": lengths}
        print_json(about | figures | {"first": first})
        return
    memory = ", one cell of memory" if strategy.memory else ""
    print(f"{strategy.game}: {plural(secrets, 'secret')}, {rule} guesses{memory}")
    print(f"first guess {first}")
    average = f"{total / secrets:.4f} on average"
    print(f"wins within {plural(worst, 'guess')}, {total:,} in total, {average}")
    print("\nguesses    secrets")
    for length in range(1, worst + 1):
        count = lengths.get(length, 0)
        bar = "#" * -(-_BAR_WIDTH * count // max(lengths.values()))
        print(f"{length:7} {count:10,}  {bar}".rstrip())
