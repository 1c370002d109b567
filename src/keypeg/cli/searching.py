"""What `solve` and `table` share: the search's options, its progress line and its report."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import click

from keypeg.cli.options import json_option, symbols_option
from keypeg.cli.output import Exit, plural, print_lines, print_notes, show_progress
from keypeg.cli.word_options import guesses_option
from keypeg.game.errors import InputError
from keypeg.game.position import Position
from keypeg.game.rules import Game
from keypeg.notation.lexicon import Lexicon
from keypeg.notation.symbols import Symbols
from keypeg.search.limits import (
    DEFAULT_TABLE_MB,
    GOALS,
    GREEDY_ALIASES,
    GREEDY_RULES,
    require_searchable,
)

if TYPE_CHECKING:
    from keypeg.search.job import Job
    from keypeg.search.monitor import Progress
    from keypeg.search.question import Question
    from keypeg.search.result import Result

EXITS = {"optimal": Exit.DONE, "found": Exit.DONE, "impossible": Exit.NO, "unknown": Exit.LIMIT}

_UNITS = {"year": 365 * 86400, "day": 86400, "hour": 3600, "minute": 60, "second": 1}

# These four are arguments of `position_of`.
_POSITION_OPTIONS = [
    guesses_option,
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


def position_of(
    lexicon: Lexicon, options: dict[str, Any], clues: Sequence[str] = ()
) -> tuple[Position, Symbols]:
    """The position that the options describe, and the symbols to show it in."""
    game, guesses, spare = lexicon.game, options["guesses"], options["spare"]
    if spare and lexicon.pool is not None:
        raise InputError("no word has a spare colour: give further guesses with --allowed")
    if lexicon.pool is None:
        require_searchable(Position(game, guesses, spare=spare))  # before its codes are listed
    symbols = lexicon.symbols.with_spare() if spare else lexicon.symbols
    secrets = lexicon.secrets
    if clues:
        from keypeg.cli.clue_option import fitting_secrets

        secrets = fitting_secrets(lexicon, clues)
    is_consistent = guesses == "consistent"
    pool = None if is_consistent else lexicon.pool
    listed = secrets if is_consistent else pool
    opening = [symbols.parse(text, game.pegs) for text in options["opening"]]
    for code in opening:
        if listed is None and not Position(game, guesses, spare=spare).allows(code):
            raise InputError(f"the opening {symbols.format(code)} repeats a colour in {game}")
        if listed is not None and code not in listed:
            among = "the possible secrets" if is_consistent else "the words, or those of --allowed"
            raise InputError(f"the opening {symbols.format(code)} is not among {among}")
    position = Position(game, guesses, secrets=secrets, pool=pool, spare=spare, opening=opening)
    require_searchable(position)
    return position, symbols


def question_of(options: dict[str, Any]) -> "Question":
    from keypeg.search.question import Question

    own = ("guesses", "opening", "spare", "symbols")
    return Question(**{name: value for name, value in options.items() if name not in own})


def search(
    position: Position,
    options: dict[str, Any],
    on_interrupt: Callable[["Job | None"], None] | None = None,
    notes: Sequence[str] = (),
) -> "Result":
    """`notes` are printed once nothing can be refused any more, before the search starts."""
    from keypeg.search.job import Job

    question = question_of(options)
    quantity = "total" if question.goal == "average" else "worst"
    job = None
    try:
        with _progress_line(position.game, quantity) as show:
            job = Job(position, question, show)
            print_notes(notes)
            return job.run()
    except KeyboardInterrupt:
        if on_interrupt:
            on_interrupt(job)
        raise


def result_keys(game: Game, result: "Result") -> dict[str, object]:
    keys = ("status", "worst", "total", "lower", "upper", "histogram", "nodes")
    return {
        "game": str(game),
        **{key: getattr(result, key) for key in keys},
        "mean": result.mean,
        "seconds": round(result.seconds, 4),
        "remaining_seconds": result.remaining_seconds and float(f"{result.remaining_seconds:.2g}"),
        "open_end_games": [
            {"answers": list(map(str, end.answers)), "secrets": end.secrets, "copies": end.copies}
            for end in result.open_end_games
        ],
    }


def bounds_text(lower: int | None, upper: int | None) -> str:
    return f"at least {lower:,}" if upper is None else f"between {lower:,} and {upper:,}"


def duration_text(seconds: float) -> str:
    """To one or two figures, which is more than an estimate deserves."""
    if seconds >= 1e6 * _UNITS["year"]:
        return "millions of years"
    unit = next((unit for unit, size in _UNITS.items() if seconds >= 2 * size), "second")
    return plural(max(int(float(f"{seconds / _UNITS[unit]:.2g}")), 1), unit)


@contextmanager
def _progress_line(game: Game, quantity: str) -> Iterator[Callable[["Progress"], None]]:
    """Shows progress on a terminal, and after Ctrl-C says how far the search had come."""
    latest = ""

    def show(progress: "Progress") -> None:
        nonlocal latest
        latest = f"{game}: {quantity} {bounds_text(progress.lower, progress.upper)}"
        outlook = f"{progress.seconds:.0f} s"
        remaining = progress.remaining_seconds
        if progress.lemmas is not None:
            outlook += f", writing the proof, {plural(progress.lemmas, 'lemma')} so far"
        elif remaining is not None:
            done = progress.seconds / (progress.seconds + remaining)
            outlook += f", {done:.0%} done, roughly {duration_text(remaining)} left"
        show_progress(f"{latest}; {outlook}; {progress.nodes:,} positions")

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
