"""A finished game's moves, each beside the best that could have been played."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from keypeg.assist.advice import Choice, advise, judge
from keypeg.assist.evidence import Evidence
from keypeg.assist.hint import SEARCH_SECONDS, SOLVER_SECONDS
from keypeg.assist.solutions import SolutionCounter
from keypeg.notation.symbols import Symbols
from keypeg.render.plural import plural


class Move(NamedTuple):
    """`before` and `after` count the secrets, where they can be counted."""

    played: Choice
    best: Choice
    before: int | None
    after: int | None

    @property
    def lost_ground(self) -> bool | None:
        """Whether another guess was found that is sure to win sooner; None if not searched."""
        if self.played.worst and self.best.worst:
            return self.played.worst > self.best.worst
        return None

    def change(self) -> str:
        if self.before is None or self.after is None:
            return "secrets not counted"
        return f"{plural(self.before, 'secret')} before, {self.after:,} after"

    def verdict(self, symbols: Symbols) -> str:
        return "; ".join(self._remarks(symbols.format(self.best.guess)))

    def _remarks(self, better: str) -> Iterator[str]:
        played = self.played
        best = self.best
        if played.worst and best.worst:
            exact = played.exact and best.exact
            if self.lost_ground:
                yield f"worst case {played.worst}, where {better} has {best.worst}"
            else:
                praise = "best play" if exact else "as good as any found"
                yield f"{praise}: worst case {played.worst}"
            if not exact:
                yield "not searched to the end"
        elif played.largest is not None and best.largest is not None:
            yield f"it could have left {played.largest:,}"
            if best.largest < played.largest:
                yield f"{better} at most {best.largest:,}"
            yield "not searched to the end"
        else:
            yield "too many secrets to judge it"
        if not played.possible:
            yield "it could not be the secret"


def review(evidence: Evidence, guesses: str, time_limit: float | None) -> Iterator[Move]:
    """Judge each row by what was known before it. Some secret must fit all the rows."""
    seconds = time_limit or SEARCH_SECONDS
    known = replace(evidence, rows=())
    fits = SolutionCounter(seconds).fits(known)
    for row in evidence.rows:
        played = judge(known, fits, row.guess, guesses, seconds)
        best = advise(known, fits, None, guesses, seconds).best if fits.count else played
        before = fits.count if fits.exact else None
        known = replace(known, rows=(*known.rows, row))
        fits = SolutionCounter(time_limit or SOLVER_SECONDS).fits(known, 2)
        yield Move(played, best, before, fits.count if fits.exact else None)
