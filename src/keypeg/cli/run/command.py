"""`keypeg run`."""

import sys
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any

import click

from keypeg.cli.options import game_argument, json_option, symbols_option
from keypeg.cli.output import Exit, print_json, print_lines
from keypeg.cli.row_options import answers_option, marks_option
from keypeg.cli.word_options import allowed_option, encoding_option, words_option
from keypeg.players import registry

if TYPE_CHECKING:
    from keypeg.cli.run.options import Options
    from keypeg.cli.run.report import RunReport


def _listing(title: str, entries: list[registry.Entry]) -> str:
    return "\n".join(["\b", title, *(f"  {entry.name:18}{entry.games}" for entry in entries)])


@click.command(
    "run",
    epilog=_listing("Codebreakers:", registry.BREAKERS)
    + "\n\n"
    + _listing("Codemakers:", registry.MAKERS),
)
@game_argument
@words_option
@allowed_option
@encoding_option
@click.option(
    "--breaker",
    "breakers",
    metavar="NAME",
    multiple=True,
    help="A name below, a strategy file or FILE.py:FUNCTION; repeat it to compare. "
    "By default the best for the game.",
)
@click.option(
    "--set", "settings", metavar="NAME=VALUE", multiple=True, help="A setting of the codebreaker."
)
@click.option("--maker", metavar="NAME", help="A name below; by default random.")
@click.option("--secret", metavar="CODE", help="Play against this secret, or the one in @FILE.")
@click.option("--oracle", metavar="CMD", help="Play against a program that answers guesses.")
@click.option(
    "--oracle-timeout", metavar="S", default=10.0, help="Seconds for each answer; by default 10."
)
@click.option(
    "--oracle-guesses",
    type=click.Choice(["numbers", "symbols", "spaced"], case_sensitive=False),
    help="Send the oracle numbers from 0 (0,1,2,3: the default), symbols (0123: the default with "
    "words), or symbols with spaces (0 1 2 3).",
)
@marks_option
@answers_option
@click.option("--trials", metavar="N", type=click.IntRange(1, 10**9), help="Play N games, not one.")
@click.option("--all", "every", is_flag=True, help="Play every secret.")
@click.option(
    "--seed", metavar="S", type=click.IntRange(0), default=0, help="For all chance; by default 0."
)
@click.option(
    "--guesses",
    type=click.Choice(["any", "free", "hard"]),
    default="any",
    help="With free, guesses may repeat colours in any game; hard is Wordle's hard mode.",
)
@click.option("--max-guesses", metavar="Q", type=click.IntRange(1), help="End a game at Q guesses.")
@click.option(
    "--sizes", metavar="LIST", help="Values for N in a GAME like perm:N: 8,12-16 or 8-512x2."
)
@click.option("--transcript", metavar="FILE", help="Write every guess and answer.")
@click.option("--csv", metavar="FILE", help="Write the results as CSV.")
@click.option(
    "--plot",
    metavar="FILE",
    help="Draw guesses against N, or one size's histogram: .png, .svg or .pdf.",
)
@symbols_option
@json_option
def command(**given: Any) -> Exit:
    """Referee games between a codebreaker and a codemaker."""
    from keypeg.cli.run.line_up import line_up
    from keypeg.cli.run.options import Options, refuse_conflicts
    from keypeg.cli.run.series import play_match, signals_as_interrupts
    from keypeg.formats.transcript import transcript_file

    options = Options(**given)
    refuse_conflicts(options)
    notes: list[str] = []
    matches = line_up(options, notes)
    reports: list[RunReport] = []
    with signals_as_interrupts(), ExitStack() as stack:
        # What is finished is saved even if a later size fails or is interrupted.
        stack.callback(_save, reports, options)
        transcript = None
        if options.transcript is not None:
            header = {"seed": options.seed}
            transcript = stack.enter_context(transcript_file(options.transcript, header))
        for match in matches:
            reports.append(play_match(match, options.seed, options.max_guesses, transcript))
    _show(reports, notes, options)
    if any(report.limit_reached for report in reports):
        return Exit.LIMIT
    return Exit.DONE if all(r.row.solved == r.row.games for r in reports) else Exit.NO


def _save(reports: list["RunReport"], options: "Options") -> None:
    from keypeg.formats.files import write_text
    from keypeg.render.run_plot import save_plot
    from keypeg.render.run_table import csv_text

    rows = [report.row for report in reports]
    if rows and options.csv is not None:
        write_text(options.csv, csv_text(rows))
    if rows and options.plot is not None:
        lengths = [report.tally.lengths for report in reports]
        save_plot(rows, lengths, f"{options.game_name}, codemaker: {rows[0].maker}", options.plot)


def _show(reports: list["RunReport"], notes: list[str], options: "Options") -> None:
    from keypeg.cli.run.line_up import symbols_for
    from keypeg.render.run_table import csv_text

    several = options.sizes is not None or len(reports) > 1
    first = reports[0]
    remarks = [f"Note: {note}." for note in notes]
    if options.as_json:
        runs = [report.to_json() for report in reports]
        document: dict[str, object] = {"runs": runs} if several else runs[0]
        print_json(document | {"notes": notes} if first.letters else document)
    elif several:
        print_lines(remarks, sys.stderr)
        print(csv_text(report.row for report in reports), end="")
    else:
        symbols = symbols_for(first.row.colors, first.letters, options)
        print_lines([*remarks, *first.lines(symbols)])
