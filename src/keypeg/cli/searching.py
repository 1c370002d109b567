"""What `solve` and `table` share: the search's options, its progress line and its report."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import click

from keypeg.cli.options import json_option, symbols_option
from keypeg.cli.output import Exit, print_lines, show_progress
from keypeg.game.errors import InputError
from keypeg.game.position import GUESS_RULES, Position
from keypeg.game.rules import Game
from keypeg.notation.symbols import Symbols
from keypeg.search.limits import (
    DEFAULT_TABLE_MB,
    GOALS,
    GREEDY_ALIASES,
    GREEDY_RULES,
    require_searchable,
)

if TYPE_CHECKING:
    from keypeg.search.monitor import Progress
    from keypeg.search.result import Result

EXITS = {"optimal": Exit.DONE, "found": Exit.DONE, "impossible": Exit.NO, "unknown": Exit.LIMIT}

# These four are arguments of `position_of`.
_POSITION_OPTIONS = [
    click.option(
        "--guesses",
        type=click.Choice(GUESS_RULES),
        default="any",
        help="The game's own rule, only possible secrets, or any colours with repeats.",
    ),
    click.option(
        "--opening", metavar="CODE", multiple=True, help="Fix the first guess; again for the next."
    ),
    click.option("--spare", is_flag=True, help="Allow guesses a colour, *, that no secret has."),
    symbols_option,
]
# These go to `keypeg.solve` under their own names.
_SEARCH_OPTIONS = [
    click.option("--goal", type=click.Choice(GOALS), default="worst", help="What to minimise."),
    click.option("--within", type=int, metavar="Q", help="Allow at most Q guesses."),
    click.option(
        "--memory", type=int, metavar="1", help="Remember only the last guess and answer."
    ),
    click.option(
        "--greedy",
        type=click.Choice([*GREEDY_RULES, *GREEDY_ALIASES]),
        metavar="RULE",
        help="Look only one move ahead, by minimax (or knuth), expected-size, entropy or "
        "most-parts.",
    ),
    click.option("--checkpoint", metavar="FILE", help="Save progress here, and go on from it."),
    click.option("--scheduler", metavar="ADDRESS", help="Spread the search over a Dask cluster."),
    click.option("--threads", type=int, metavar="N", help="By default, one for each core."),
    click.option("--time-limit", type=float, metavar="S", help="Stop after S seconds."),
    click.option(
        "--table-mb",
        type=int,
        metavar="MB",
        default=DEFAULT_TABLE_MB,
        show_default=True,
        help="Memory for remembered positions.",
    ),
]


def search_options(command: Callable[..., Exit]) -> Callable[..., Exit]:
    for option in reversed([*_POSITION_OPTIONS, *_SEARCH_OPTIONS, json_option]):
        command = option(command)
    return command


def position_of(game: Game, options: dict[str, Any]) -> tuple[Position, Symbols]:
    """The position that the options describe, and the symbols to show it in."""
    guesses, spare = options["guesses"], options["spare"]
    rule = Position(game, guesses, spare=spare)
    require_searchable(rule)
    symbols = Symbols.for_colors(game.colors, options["symbols"])
    symbols = symbols.with_spare() if spare else symbols
    opening = [symbols.parse(text, game.pegs) for text in options["opening"]]
    for code in opening:
        if not rule.allows(code):
            raise InputError(f"the opening {symbols.format(code)} repeats a colour in {game}")
    return Position(game, guesses, spare=spare, opening=opening), symbols


def search(position: Position, options: dict[str, Any]) -> "Result":
    from keypeg.search.solve import solve

    own = ("guesses", "opening", "spare", "symbols")
    question = {name: value for name, value in options.items() if name not in own}
    quantity = "total" if options["goal"] == "average" else "worst"
    with _progress_line(position.game, quantity) as show:
        return solve(position, progress=show, **question)


def result_keys(game: Game, result: "Result") -> dict[str, object]:
    keys = ("status", "worst", "total", "lower", "upper", "histogram", "nodes")
    return {
        "game": str(game),
        **{key: getattr(result, key) for key in keys},
        "mean": result.total and result.total / game.size,
        "seconds": round(result.seconds, 4),
    }


def bounds_text(lower: int | None, upper: int | None) -> str:
    return f"at least {lower:,}" if upper is None else f"between {lower:,} and {upper:,}"


@contextmanager
def _progress_line(game: Game, quantity: str) -> Iterator[Callable[["Progress"], None]]:
    """Shows progress on a terminal, and after Ctrl-C says how far the search had come."""
    latest = ""

    def show(progress: "Progress") -> None:
        nonlocal latest
        latest = f"{game}: {quantity} {bounds_text(progress.lower, progress.upper)}"
        show_progress(f"{latest}; {progress.nodes:,} positions, {progress.seconds:.0f} s")

    try:
        try:
            yield show
        finally:
            if latest:
                show_progress("")
    except KeyboardInterrupt:
        if latest and sys.stderr.isatty():
            print_lines([f"interrupted; {latest}"], sys.stderr)
        raise
