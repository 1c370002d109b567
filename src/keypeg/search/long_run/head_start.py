"""Runs the cells of a table side by side for a while, each whole on one worker.

That ends the small cells, which could not keep a cluster busy one at a time. What they have found
goes to their own searches afterwards, so that those need only build the strategies.
"""

import os
from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from keypeg.game.position import Position
from keypeg.search.job import Job
from keypeg.search.long_run.dask_workers import connected
from keypeg.search.question import Question

MOST_SECONDS = 10.0
_MOST_BYTES = 4 << 20
_WAIT_SECONDS = 0.1


class Cell(NamedTuple):
    search: str
    position: Position
    question: Question

    @property
    def seconds(self) -> float:
        return 2 * (self.question.time_limit or 0)

    def __call__(self) -> bytes:
        job = Job(self.position, self.question)
        job.run()
        return job.engine.core.dearest_facts(_MOST_BYTES)


def head_starts(positions: Sequence[Position], question: Question) -> dict[Position, Question]:
    """Each cell's question, with its facts and with what is left of its time."""
    assert question.scheduler is not None
    limit = question.time_limit
    seconds = MOST_SECONDS if limit is None else min(MOST_SECONDS, limit / 2)
    brief = Question(goal=question.goal, within=question.within, table_mb=question.table_mb)
    questions = dict.fromkeys(positions, question)
    search = os.urandom(8).hex()
    waiting = deque(reversed(positions))  # the largest first
    running: dict[str, Position] = {}
    with connected(question.scheduler, question.threads) as workers:
        while running or (waiting and workers.idle()):
            for worker in workers.idle()[: len(waiting)]:
                running[worker] = waiting.popleft()
                asked = replace(brief, threads=workers.threads[worker], time_limit=seconds)
                workers.start(worker, Cell(search, running[worker], asked))
            for worker, facts in workers.collect(_WAIT_SECONDS):
                left = limit and limit - seconds
                questions[running.pop(worker)] = replace(
                    question, facts=facts or b"", time_limit=left
                )
    return questions
