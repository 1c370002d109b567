"""`keypeg run`."""

from contextlib import ExitStack
from dataclasses import dataclass, replace
from itertools import repeat
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from keypeg.cli.options import game_argument, json_option, symbols_option
from keypeg.cli.output import Exit, print_json, print_lines
from keypeg.cli.row_options import answers_option, marks_option
from keypeg.game.errors import InputError
from keypeg.game.rules import Game
from keypeg.players import registry

if TYPE_CHECKING:
    from keypeg.cli.run.report import RunReport
    from keypeg.cli.run.series import Match
    from keypeg.players.lineup import MakerFactory


@dataclass(frozen=True)
class _Options:
    game_name: str
    breakers: tuple[str, ...]
    settings: tuple[str, ...]
    maker: str | None
    secret: str | None
    oracle: str | None
    oracle_timeout: float
    oracle_guesses: str
    marks: str | None
    answers: str | None
    trials: int | None
    every: bool
    seed: int
    guesses: str
    max_guesses: int | None
    sizes: str | None
    transcript: str | None
    csv: str | None
    plot: str | None
    symbols: str | None
    as_json: bool


def _listing(title: str, entries: list[registry.Entry]) -> str:
    return "\n".join(["\b", title, *(f"  {entry.name:18}{entry.games}" for entry in entries)])


@click.command(
    "run",
    epilog=_listing("Codebreakers:", registry.BREAKERS)
    + "\n\n"
    + _listing("Codemakers:", registry.MAKERS),
)
@game_argument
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
    default="numbers",
    help="Send the oracle numbers from 0 (0,1,2,3: the default), symbols (0123), or symbols with "
    "spaces (0 1 2 3).",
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
    type=click.Choice(["any", "free"]),
    default="any",
    help="With free, guesses may repeat colours in any game.",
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
    from keypeg.cli.run.series import play_match, signals_as_interrupts
    from keypeg.formats.transcript import transcript_file
    from keypeg.notation.size_range import games_in_range

    options = _Options(**given)
    _refuse_conflicts(options)
    matches = [
        _line_up(game, breaker, options)
        for game in games_in_range(options.game_name, options.sizes)
        for breaker in options.breakers or [None]
    ]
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
    _show(reports, options)
    if any(report.limit_reached for report in reports):
        return Exit.LIMIT
    return Exit.DONE if all(r.row.solved == r.row.games for r in reports) else Exit.NO


def _refuse_conflicts(options: _Options) -> None:
    from keypeg.formats.files import require_writable
    from keypeg.render.run_plot import require_plottable

    makers = {
        "--maker": options.maker,
        "--secret": options.secret,
        "--oracle": options.oracle,
        "--all": options.every or None,
    }
    named = [flag for flag, value in makers.items() if value is not None]
    if len(named) > 1:
        raise InputError(f"{named[0]} and {named[1]} each choose the codemaker: give only one")
    if options.every and options.trials is not None:
        raise InputError("--all and --trials each choose the number of games: give only one")
    speaks = options.marks or options.answers or options.oracle_guesses != "numbers"
    if speaks and options.oracle is None:
        raise InputError("--oracle-guesses, --marks and --answers are for --oracle")
    if not options.oracle_timeout > 0:
        raise InputError("--oracle-timeout must be more than 0 seconds")
    if options.plot is not None:
        require_plottable(options.plot)
    outputs = [path for path in (options.transcript, options.csv, options.plot) if path is not None]
    inputs = [*options.breakers, (options.secret or "").removeprefix("@")]
    taken = {Path(path).resolve() for path in inputs}
    for path in outputs:
        require_writable(path)
        target = Path(path).resolve()
        if target in taken and not target.is_char_device():
            raise InputError(f"cannot write {path}: this run also uses it for something else")
        taken.add(target)


def _line_up(game: Game, name: str | None, options: _Options) -> "Match":
    from keypeg.cli.run.players import read_breaker, read_secret, read_settings
    from keypeg.cli.run.series import Match
    from keypeg.notation.symbols import Symbols
    from keypeg.players.lineup import pick_maker
    from keypeg.players.series import every_secret

    if options.symbols is not None:
        Symbols.for_colors(game.colors, options.symbols)
    breaker = read_breaker(game, name, read_settings(options.settings), options.guesses)
    if options.every:
        return Match(breaker, "all", None, every_secret(breaker.position))
    if options.oracle is not None:
        opponent = _oracle(game, options.oracle, options)
    elif options.secret is not None:
        secret = read_secret(game, options.secret, Symbols.for_colors(game.colors, options.symbols))
        opponent = pick_maker(breaker.position, secret)
    else:
        opponent = pick_maker(breaker.position, options.maker or "random")
    return Match(breaker, opponent.name, opponent.forces, repeat(opponent, options.trials or 1))


def _oracle(game: Game, command_line: str, options: _Options) -> "MakerFactory":
    from keypeg.notation.symbols import Symbols
    from keypeg.players.lineup import MakerFactory
    from keypeg.players.makers.oracle import Dialect, Oracle, require_posix, split_command

    require_posix()
    words = split_command(command_line)
    dialect = Dialect(marks=options.marks, answers=options.answers)
    if options.oracle_guesses != "numbers":
        symbols = Symbols.for_colors(game.colors, options.symbols)
        together = options.oracle_guesses == "symbols" and symbols.compact
        dialect = replace(dialect, symbols=symbols, separator="" if together else " ")
    return MakerFactory("oracle", lambda rng: Oracle(game, words, options.oracle_timeout, dialect))


def _save(reports: list["RunReport"], options: _Options) -> None:
    from keypeg.formats.files import write_text
    from keypeg.render.run_plot import save_plot
    from keypeg.render.run_table import csv_text

    rows = [report.row for report in reports]
    if rows and options.csv is not None:
        write_text(options.csv, csv_text(rows))
    if rows and options.plot is not None:
        lengths = [report.tally.lengths for report in reports]
        save_plot(rows, lengths, f"{options.game_name}, codemaker: {rows[0].maker}", options.plot)


def _show(reports: list["RunReport"], options: _Options) -> None:
    from keypeg.notation.symbols import Symbols
    from keypeg.render.run_table import csv_text

    several = options.sizes is not None or len(reports) > 1
    if options.as_json:
        runs = [report.to_json() for report in reports]
        print_json({"runs": runs} if several else runs[0])
    elif several:
        print(csv_text(report.row for report in reports), end="")
    else:
        symbols = Symbols.for_colors(reports[0].row.colors, options.symbols)
        print_lines(reports[0].lines(symbols))
