"""A finished game's moves, each beside the best that could have been played."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from keypeg.assist.advice import Choice, advise, judge
from keypeg.assist.evidence import Evidence
from keypeg.assist.hint import SEARCH_SECONDS, SOLVER_SECONDS
from keypeg.assist.solutions import SolutionCounter


class Move(NamedTuple):
    """`before` and `after` count the secrets, where they can be counted."""

    played: Choice
    best: Choice
    before: int | None
    after: int | None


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
