"""Plays the games that `keypeg run` has lined up."""

import signal
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from keypeg.cli.output import show_progress
from keypeg.cli.run.players import script_errors
from keypeg.cli.run.report import RunReport
from keypeg.formats.transcript import Transcript
from keypeg.game.arrays import Pegs
from keypeg.game.rules import Answer
from keypeg.notation.symbols import Symbols
from keypeg.players.bounds import worst_case_lower_bound
from keypeg.players.lineup import BreakerFactory, MakerFactory
from keypeg.players.series import Tally, play_series
from keypeg.referee.limits import default_guess_limit
from keypeg.render.run_table import RunRow


@dataclass(frozen=True, kw_only=True)
class Match:
    breaker: BreakerFactory
    maker: str
    forces: int | None = None
    opponents: Iterable[MakerFactory]
    letters: Symbols | None  # where the codes are words


def play_match(
    match: Match, seed: int, max_guesses: int | None, transcript: Transcript | None
) -> RunReport:
    breaker = match.breaker
    game = breaker.position.game
    limit = max_guesses or default_guess_limit(game)
    tally = Tally()
    limit_reached = False
    started = time.perf_counter()
    spell = match.letters.with_spare().format if match.letters else None
    if transcript:
        pairing = {"game": str(game), "breaker": breaker.name, "maker": match.maker}
        rule = {"rule": "hard"} if breaker.position.guesses == "hard" else {}
        transcript.start_pairing(pairing | rule, spell)
    with script_errors(breaker.name), _Progress(f"{game} {breaker.name}", tally) as progress:

        def on_row(guess: Pegs, answer: Answer) -> None:
            progress.count_guess()
            if transcript:
                transcript.row(guess, answer)

        for outcome in play_series(
            breaker, match.opponents, seed=seed, max_guesses=limit, on_row=on_row, spell=spell
        ):
            tally.add(outcome)
            limit_reached |= not outcome.solved and outcome.guesses == limit
            if transcript:
                transcript.end_of_game(outcome)
    row = RunRow(
        game=str(game),
        pegs=game.pegs,
        colors=game.colors,
        breaker=breaker.name,
        maker=match.maker,
        games=tally.games,
        solved=tally.solved,
        mean=tally.mean,
        worst=tally.worst,
        bound=breaker.bound,
        lower_bound=worst_case_lower_bound(game) if breaker.position.secrets is None else None,
        seconds=time.perf_counter() - started,
    )
    return RunReport(row, tally, match.forces, limit_reached, letters=match.letters)


@contextmanager
def signals_as_interrupts() -> Iterator[None]:
    """Being told to end unwinds the stack as Ctrl-C does, so that no oracle is left running."""
    with ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():
            # Windows has no SIGHUP.
            for number in signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM):
                if signal.getsignal(number) is signal.SIG_DFL:
                    signal.signal(number, signal.default_int_handler)
                    stack.callback(signal.signal, number, signal.SIG_DFL)
        yield


class _Progress:
    """One line on a terminal, redrawn twice a second."""

    def __init__(self, title: str, tally: Tally) -> None:
        self._title = title
        self._tally = tally
        self._guesses = 0
        self._shown = False
        self._due = time.monotonic() + 0.5 if sys.stderr.isatty() else float("inf")

    def count_guess(self) -> None:
        self._guesses += 1
        now = time.monotonic()
        if now > self._due:
            self._due = now + 0.5
            self._shown = True
            counts = f"game {self._tally.games + 1:,}, {self._guesses:,} guesses"
            show_progress(f"{self._title}: {counts}")

    def __enter__(self) -> "_Progress":
        return self

    def __exit__(self, *_: object) -> None:
        if self._shown:
            show_progress("")
