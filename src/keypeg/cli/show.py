"""`keypeg show`."""

import os
import sys
from typing import TYPE_CHECKING

import click

from keypeg.cli.options import json_option, symbols_option
from keypeg.cli.output import Exit, complain, plural, print_json
from keypeg.game.errors import InputError

if TYPE_CHECKING:
    from keypeg.game.strategy import Strategy
    from keypeg.notation.symbols import Symbols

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
    from keypeg.formats.files import require_writable
    from keypeg.formats.strategy_file import load_strategy
    from keypeg.notation.symbols import Symbols
    from keypeg.render.export import export_text, format_of, require_exportable, save_export

    if output and not form:
        form = format_of(output)
        if not form:
            raise InputError(f"{output} does not end in .txt, .dot, .csv or .html: give --format")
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
        require_exportable(strategy.position, form)
    if not (verdict := check_strategy(strategy)):
        return complain(f"{file} is not a valid strategy: {verdict.reason}", Exit.NO)
    if not form:
        assert verdict.histogram
        _print_summary(strategy, verdict.histogram, names, as_json)
        return Exit.DONE
    if output:
        save_export(strategy, output, form, names, depth)
    else:
        sys.stdout.write(export_text(strategy, form, names, depth))
    return Exit.DONE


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
