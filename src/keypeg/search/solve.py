"""`keypeg.solve`."""

from collections.abc import Callable, Sequence
from os import PathLike
from typing import Literal

from keypeg.game.position import Position, as_position, with_changes
from keypeg.game.rules import Game
from keypeg.search.job import Job
from keypeg.search.limits import DEFAULT_TABLE_MB, Goal, GreedyRule
from keypeg.search.monitor import Progress
from keypeg.search.question import Question
from keypeg.search.result import Result


def solve(
    game: Game | Position | str,
    *,
    goal: Goal = "worst",
    within: int | None = None,
    guesses: Literal["any", "consistent", "free", "hard"] | None = None,
    memory: int | None = None,
    greedy: GreedyRule | Literal["knuth"] | None = None,
    opening: Sequence[int] | None = None,
    proof: str | PathLike[str] | None = None,
    checkpoint: str | PathLike[str] | None = None,
    scheduler: str | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    table_mb: int = DEFAULT_TABLE_MB,
    progress: Callable[[Progress], object] | None = None,
) -> Result:
    """Find the fewest guesses that win a game or a position, in the worst case or on average.

    `within` allows only strategies of at most that many guesses; for the worst case, the first one
    found is returned. `greedy` builds one strategy by a one-move rule instead of searching.
    `memory=1` allows only strategies whose next guess follows from the last guess and its answer.
    `proof` names a file for a proof of the result's `lower`, which is written after the search.
    `checkpoint` names a file to save progress in and go on from; `scheduler`, a Dask cluster.
    """
    position = as_position(game)
    if guesses is not None:
        position = with_changes(position, guesses=guesses)
    if opening is not None:
        position = with_changes(position, opening=[opening])
    question = Question(
        goal=goal,
        within=within,
        memory=memory,
        greedy=greedy,
        proof=proof,
        checkpoint=checkpoint,
        scheduler=scheduler,
        threads=threads,
        time_limit=time_limit,
        table_mb=table_mb,
    )
    return Job(position, question, progress).run()
