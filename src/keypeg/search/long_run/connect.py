"""Connects an engine to a checkpoint, a cluster, or both."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from time import monotonic

from keypeg.formats.checkpoint_file import describe
from keypeg.game.errors import InputError, quoted
from keypeg.search.engine import Engine
from keypeg.search.long_run.checkpoint import Recorder, TableCheckpoint, recording
from keypeg.search.monitor import Monitor
from keypeg.search.question import Question


@contextmanager
def long_run(engine: Engine, monitor: Monitor, question: Question) -> Iterator[Recorder | None]:
    """Within the block, the engine's searches are saved, spread, or both."""
    checkpoint = question.checkpoint
    asked = question.goal, question.within, question.memory
    if not isinstance(checkpoint, str | os.PathLike | None):
        raise InputError(f"the checkpoint is a file name, not {quoted(checkpoint)}")
    started = monotonic()
    with ExitStack() as stack:
        stack.callback(monitor.chores.clear)
        if question.scheduler is not None:
            from keypeg.search.long_run.coordinator import Coordinator
            from keypeg.search.long_run.dask_workers import connected

            workers = stack.enter_context(connected(question.scheduler, question.threads))
            engine.cluster = Coordinator(engine, workers, question.table_mb)
            stack.callback(setattr, engine, "cluster", None)
            monitor.meter = engine.cluster
            monitor.chores.append(engine.cluster.keep_busy)
        recorder = None
        if isinstance(checkpoint, TableCheckpoint):
            checkpoint.prepare(*asked)
        if checkpoint is not None:
            search = describe(engine.position, *asked)
            recorder = stack.enter_context(recording(os.fspath(checkpoint), search, engine.core))
            monitor.chores.append(recorder.save_if_due)
        engine.core.absorb(question.facts, journaled=True)
        if monitor.time_limit is not None:  # or short runs might spend all their time loading
            monitor.time_limit += monotonic() - started
        yield recorder
