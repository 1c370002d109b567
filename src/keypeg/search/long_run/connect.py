"""Connects an engine to a checkpoint, a cluster, or both."""

import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from time import monotonic
from typing import cast

from keypeg._core import Core
from keypeg.cores import usable_cores
from keypeg.formats.checkpoint_file import Fact, describe
from keypeg.game.errors import InputError, quoted
from keypeg.search.engine import Engine
from keypeg.search.long_run.checkpoint import Recorder, TableCheckpoint, recording
from keypeg.search.long_run.coordinator import Coordinator, Hands, OwnHands
from keypeg.search.long_run.pieces import Solver
from keypeg.search.monitor import Monitor
from keypeg.search.question import Question


@contextmanager
def long_run(engine: Engine, monitor: Monitor, question: Question) -> Iterator[Recorder | None]:
    """Within the block, the engine's searches are saved, spread, or both."""
    checkpoint = question.checkpoint
    threads = question.threads
    asked = question.goal, question.within, question.memory
    if not isinstance(checkpoint, str | os.PathLike | None):
        raise InputError(f"the checkpoint is a file name, not {quoted(checkpoint)}")
    solver, started = Solver(engine), monotonic()
    with ExitStack() as stack:
        hands: Hands = OwnHands(solver, threads or usable_cores())
        if question.scheduler is not None:
            from keypeg.search.long_run.cluster import connected

            hands = stack.enter_context(
                connected(question.scheduler, engine.position, question.table_mb, threads)
            )
        save: Callable[[list[Fact]], None] = _discard
        recorder = None
        if isinstance(checkpoint, TableCheckpoint):
            checkpoint.prepare(*asked)
        if checkpoint is not None:
            search = describe(engine.position, *asked)
            recorder = stack.enter_context(recording(os.fspath(checkpoint), search, solver))
            save = recorder.note
            monitor.chores.append(recorder.save_if_due)
            stack.callback(monitor.chores.remove, recorder.save_if_due)
        if monitor.time_limit is not None:  # or short runs might spend all their time loading
            monitor.time_limit += monotonic() - started
        coordinator = Coordinator(solver, hands, save)
        engine.core = cast(Core, coordinator)
        monitor.meter = coordinator
        stack.callback(setattr, engine, "core", solver.core)
        yield recorder


def _discard(facts: list[Fact]) -> None:
    """Without a checkpoint, the table is all the memory there is."""
