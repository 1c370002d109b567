"""`keypeg play`."""

import io
import sys
from contextlib import suppress
from dataclasses import replace

import click

from keypeg.cli.output import Exit
from keypeg.cli.row_options import row_options
from keypeg.cli.word_options import load_lexicon
from keypeg.game.errors import InputError


@click.command("play")
@click.argument("game_name", metavar="[GAME]", default="mastermind")
@click.option(
    "--mode",
    type=click.Choice(["guess", "answer", "advise"], case_sensitive=False),
    default="guess",
    help="You guess (the default); you answer keypeg's guesses; or keypeg advises you elsewhere.",
)
@click.option(
    "--maker",
    type=click.Choice(["fair", "devil"], case_sensitive=False),
    help="Your opponent: a random secret (the default), or one that keeps dodging.",
)
@click.option("--seed", type=click.IntRange(0), metavar="S", help="The same secrets each time.")
@click.option("--turns", type=click.IntRange(1), metavar="N", help="The most guesses allowed.")
@row_options
def command(
    game_name: str,
    mode: str,
    maker: str | None,
    seed: int | None,
    turns: int | None,
    words: str | None,
    allowed: str | None,
    guesses: str,
    symbols: str | None,
    marks: str | None,
    encoding: str | None,
    time_limit: float | None,
) -> Exit:
    """Play in the terminal: Mastermind, unless a GAME is named."""
    from keypeg.assist.against_codemaker import AgainstCodemaker
    from keypeg.assist.game_in_progress import GameInProgress
    from keypeg.assist.hint import require_seconds
    from keypeg.assist.setup import setup_for
    from keypeg.cli.play.modes import KeypegAdvises, KeypegGuesses, YouGuess
    from keypeg.cli.play.session import Session

    if mode != "guess" and (maker or seed is not None):
        raise InputError("--maker and --seed are for --mode guess")
    for flag, path in ("--words", words), ("--allowed", allowed):
        if path == "-":
            raise InputError(f"play reads your moves from standard input, so {flag} needs a file")
    require_seconds(time_limit)
    notes: list[str] = []
    lexicon = load_lexicon(
        game_name, notes, words=words, allowed=allowed, symbols=symbols, encoding=encoding
    )
    setup = replace(
        setup_for(lexicon, named=symbols is not None, guesses=guesses),
        turns=turns,
        time_limit=time_limit,
        devil=maker == "devil",
    )
    session: Session
    if mode == "guess":
        session = YouGuess(AgainstCodemaker(setup, seed), marks)
    elif mode == "answer":
        session = KeypegGuesses(GameInProgress(setup), marks)
    else:
        session = KeypegAdvises(GameInProgress(setup), marks)
    session.board.say_all(f"Note: {note}." for note in notes)
    _prepare_input()
    session.run()
    return Exit.DONE


def _prepare_input() -> None:
    if sys.stdin is None:
        raise InputError("play reads your moves from standard input, which is closed")
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")
    if sys.stdin.isatty():
        with suppress(ImportError):
            import readline  # noqa: F401  (importing it gives `input` line editing)
