"""The figures in docs/solving/long-runs.md.

`cluster.py workers [CASE...]` compares one thread with a cluster of two one-thread workers, and
estimates larger clusters from the times of its pieces. `cluster.py checkpoints [CASE...]` measures
what a checkpoint costs, and what is lost by stopping halfway.
"""

import logging
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple
from unittest.mock import patch

import keypeg
from keypeg.formats.checkpoint_file import Fact
from keypeg.search.long_run.cluster import Cluster
from keypeg.search.long_run.coordinator import Delivery
from keypeg.search.long_run.pieces import Piece, Poll

CASES: dict[str, dict[str, Any]] = {
    "refute": {"game": "ab:4x16", "within": 8},
    "average": {"game": "mm:4x8", "goal": "average"},
}
LARGER_CLUSTERS = (64, 1024)


class Timed(NamedTuple):
    piece: Piece
    delivery: Delivery
    seconds: float  # from being handed out to being delivered


@contextmanager
def timing_pieces() -> Iterator[list[Timed]]:
    """Lists the pieces in the order of their delivery."""
    timed: list[Timed] = []
    started: dict[int, tuple[Piece, float]] = {}

    class TimingCluster(Cluster):
        def start(self, ticket: int, piece: Piece, hints: list[Fact]) -> None:
            started[ticket] = piece, time.monotonic()
            super().start(ticket, piece, hints)

        def collect(self, poll: Poll) -> Iterator[Delivery]:
            for delivery in super().collect(poll):
                piece, since = started.pop(delivery.ticket)
                timed.append(Timed(piece, delivery, time.monotonic() - since))
                yield delivery

    with patch("keypeg.search.long_run.cluster.Cluster", TimingCluster):
        yield timed


def longest_chains(timed: list[Timed]) -> float:
    """The time that unlimited workers would need, if they guessed right what to work on.

    A piece waits for the one that listed its guesses, or that overran and so revealed its problem.
    A problem that no piece revealed is a new question, which waits for all before it.
    """
    revealed: dict[tuple[int | None, ...], float] = {}
    latest = 0.0
    for piece, delivery, seconds in timed:
        secrets, left, _, width = piece.problem
        end = revealed.setdefault((left, width, *secrets), latest) + seconds
        latest = max(latest, end)
        if delivery.report.listed is not None:
            revealed[left, width, *secrets] = end
        for part, _ in delivery.report.overrun.parts if delivery.report.overrun else ():
            revealed.setdefault((left and left - 1, width, *part), end)
    return latest


def measure_workers(name: str) -> None:
    alone, threaded = (keypeg.solve(**CASES[name], threads=threads) for threads in (1, 2))
    with (
        import_module("distributed").LocalCluster(
            worker_dashboard_address="127.0.0.1:0",
            host="127.0.0.1",
            n_workers=2,
            threads_per_worker=1,
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            silence_logs=logging.ERROR,
        ) as cluster,
        timing_pieces() as timed,
    ):
        before = time.thread_time()
        spread = keypeg.solve(**CASES[name], scheduler=cluster.scheduler_address)
        coordinating = time.thread_time() - before
    if (alone.status, alone.lower) != (spread.status, spread.lower):
        raise SystemExit(f"{name}: {alone} alone, but {spread} on the cluster")
    work, chain = sum(piece.seconds for piece in timed), longest_chains(timed)
    print(
        f"{name}: one thread {alone.seconds:.1f} s, two threads {threaded.seconds:.1f} s, "
        f"two workers {spread.seconds:.1f} s, "
        f"efficiency {alone.seconds / spread.seconds / 2:.0%}; "
        f"{spread.nodes / alone.nodes:.2f} times the positions; {len(timed)} pieces, {work:.1f} s "
        f"in all, longest chain {chain:.1f} s, coordinator {coordinating:.1f} s"
    )
    for workers in LARGER_CLUSTERS:
        seconds = max(chain + (work - chain) / workers, coordinating)
        efficiency = alone.seconds / seconds / workers
        print(f"  estimate for {workers} workers: {seconds:.1f} s, efficiency {efficiency:.1%}")


def measure_checkpoints(name: str) -> None:
    def seconds(**options: Any) -> float:
        before = time.process_time()
        keypeg.solve(**CASES[name], threads=1, **options)
        return time.process_time() - before

    with tempfile.TemporaryDirectory() as folder:
        whole, halves = Path(folder, "whole"), Path(folder, "halves")
        plain, saved = seconds(), seconds(checkpoint=whole)
        first = seconds(checkpoint=halves, time_limit=saved / 2)
        print(
            f"{name}: CPU time {plain:.1f} s plain, {saved:.1f} s with a checkpoint of "
            f"{whole.stat().st_size / 2**20:.1f} MB, "
            f"{first:.1f} + {seconds(checkpoint=halves):.1f} s when stopped halfway, "
            f"{seconds(checkpoint=whole):.1f} s from the finished file"
        )


if __name__ == "__main__":
    measures = {"workers": measure_workers, "checkpoints": measure_checkpoints}
    if len(sys.argv) < 2 or sys.argv[1] not in measures or not set(sys.argv[2:]) <= set(CASES):
        raise SystemExit(f"{__doc__}\nThe cases are {', '.join(CASES)}.")
    for case in sys.argv[2:] or CASES:
        measures[sys.argv[1]](case)
