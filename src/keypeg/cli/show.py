"""`keypeg show`."""

import math
import os
import sys
from typing import TYPE_CHECKING, Any

import click

from keypeg.cli.options import json_option
from keypeg.cli.output import (
    Exit,
    complain,
    plural,
    print_json,
    print_lines,
    print_notes,
    terminal_width,
)
from keypeg.cli.tree_options import GivenTerms, tree_options
from keypeg.cli.word_options import require_kept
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
    type=click.Choice(["text", "dot", "csv", "html", "knuth"], case_sensitive=False),
    help="Export the strategy. By default the ending of -o decides.",
)
@click.option("-o", "--output", metavar="FILE", help="Write the export here.")
@click.option("--depth", type=click.IntRange(1), help="Draw only this many guesses (text and dot).")
@tree_options
@json_option
def command(
    file: str,
    form: str | None,
    output: str | None,
    depth: int | None,
    as_json: bool,
    **options: Any,
) -> Exit:
    """Summarise a strategy, or export it as text, DOT, CSV, a web page or Knuth's notation."""
    from keypeg.check.strategy import check_strategy
    from keypeg.formats.files import require_writable
    from keypeg.formats.load import read_strategy
    from keypeg.formats.trees.claims import FalseClaim
    from keypeg.render import export

    terms = GivenTerms(**options)
    if output and not form:
        form = export.format_of(output)
        if not form:
            raise InputError(
                f"{output} does not end in .txt, .dot, .csv, .html or .knuth: give --format"
            )
    export.require_options(form, has_symbols=terms.symbols is not None, has_depth=depth is not None)
    if as_json and form:
        raise InputError("--json prints the summary, so it does not go with an export")
    if output:
        require_writable(output)
        require_kept([terms.words, terms.allowed], [output])
        if os.path.realpath(output) == os.path.realpath(file):
            raise InputError(f"-o would overwrite the strategy {file}")
    try:
        strategy = read_strategy(file, terms)
    except FalseClaim as claim:
        return complain(f"{file} is not a valid strategy: {claim.reason}", Exit.NO)
    names = export.export_symbols(strategy, terms.symbols)
    if form:
        export.require_exportable(strategy.position, form)
    verdict = check_strategy(strategy)
    if not verdict:
        return complain(f"{file} is not a valid strategy: {verdict.reason}", Exit.NO)
    print_notes(terms.notes, sys.stderr if form or as_json else sys.stdout)
    if not form:
        assert verdict.histogram
        _print_summary(strategy, verdict.histogram, names, as_json)
        return Exit.DONE
    if output:
        export.save_export(strategy, output, form, names, depth)
    else:
        sys.stdout.write(export.export_text(strategy, form, names, depth))
    return Exit.DONE


def _print_summary(
    strategy: "Strategy", lengths: dict[int, int], symbols: "Symbols", as_json: bool
) -> None:
    secrets = sum(lengths.values())
    worst = max(lengths)
    total = sum(length * count for length, count in lengths.items())
    first = symbols.format(strategy.tree.guess)
    rule = strategy.position.guesses
    if as_json:
        about = {"game": str(strategy.game), "guesses": rule, "memory": strategy.memory}
        figures = {"secrets": secrets, "worst": worst, "total": total, "histogram": lengths}
        print_json(about | figures | {"first": first})
        return
    memory = ", one cell of memory" if strategy.memory else ""
    guesses = "hard mode" if rule == "hard" else f"{rule} guesses"
    average = f"{total / secrets:.4f} on average"
    print_lines(
        [
            f"{strategy.game}: {plural(secrets, 'secret')}, {guesses}{memory}",
            f"first guess {first}",
            f"wins within {plural(worst, 'guess')}, {total:,} in total, {average}",
            "",
            *_histogram(lengths),
        ]
    )


def _histogram(lengths: dict[int, int]) -> list[str]:
    lines = ["guesses    secrets"]
    room = (terminal_width(sys.stdout) or sys.maxsize) - len(lines[0]) - 2
    longest_bar = min(_BAR_WIDTH, room)
    most = max(lengths.values())
    for length in range(1, max(lengths) + 1):
        count = lengths.get(length, 0)
        bar = "#" * math.ceil(longest_bar * count / most)
        lines.append(f"{length:7} {count:10,}  {bar}".rstrip())
    return lines
