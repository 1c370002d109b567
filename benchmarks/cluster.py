"""The figures in docs/solving/long-runs.md.

`workers` compares one thread with Dask clusters of two and eight one-thread workers on loopback,
and with simulated ones. `checkpoints` measures what a checkpoint costs, and what is lost by
stopping halfway.
"""

import argparse
import tempfile
import time
from pathlib import Path
from typing import Any, NamedTuple

from loopback_cluster import DaskCosts, dask_cluster, measure_costs
from simulated_cluster import SimulatedWorkers, simulating

import keypeg
from keypeg.search.job import Job
from keypeg.search.question import Question

CASES: dict[str, tuple[str, dict[str, Any]]] = {
    "refute": ("mm:5x12", {"within": 7}),
    "average": ("ab:6x7", {"goal": "average"}),
    "mid-refute": ("abb:4x13", {"within": 13}),
    "mid-average": ("ab:4x13", {"goal": "average"}),
    "short-refute": ("mm:5x8", {"within": 6}),
    "short-average": ("mm:4x9", {"goal": "average"}),
}


class Run(NamedTuple):
    value: tuple[str, int | None]
    seconds: float
    cpu_seconds: float  # of this process
    work: int


def run(name: str, **options: Any) -> Run:
    game, asked = CASES[name]
    started, cpu_started = time.perf_counter(), time.process_time()
    job = Job(keypeg.Position(game), Question(**asked, threads=1, **options))
    result = job.run()
    seconds, cpu_seconds = time.perf_counter() - started, time.process_time() - cpu_started
    return Run((result.status, result.lower), seconds, cpu_seconds, job.monitor.meter.work)


def on_dask(name: str, workers: int, alone: Run) -> None:
    with dask_cluster(workers) as address:
        spread = run(name, scheduler=address)
    require_same(alone, spread)
    print(
        f"  {workers} workers: {spread.seconds:.1f} s, speed {alone.seconds / spread.seconds:.2f},"
        f" work {spread.work / alone.work:.2f}, command {spread.cpu_seconds:.1f} s of CPU"
        f" ({spread.cpu_seconds / alone.seconds:.1%} of one thread's)",
        flush=True,
    )


def simulated(name: str, count: int, alone: Run, costs: DaskCosts) -> None:
    workers = SimulatedWorkers(count, alone.seconds / alone.work, costs)
    with simulating(workers):
        spread = run(name, scheduler="simulated", table_mb=128)
    require_same(alone, spread)
    print(
        f"  {count} simulated: {workers.clock:.1f} s, efficiency"
        f" {alone.seconds / workers.clock / count:.0%}, work {spread.work / alone.work:.2f},"
        f" {workers.tasks:,} tasks, command {workers.command_seconds:.1f} s",
        flush=True,
    )


def require_same(alone: Run, spread: Run) -> None:
    if alone.value != spread.value:
        raise SystemExit(f"{alone.value} alone, but {spread.value} on the cluster")


def measure_checkpoints(name: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        whole, halves = Path(folder, "whole"), Path(folder, "halves")
        plain = run(name).cpu_seconds
        saved = run(name, checkpoint=whole).cpu_seconds
        first = run(name, checkpoint=halves, time_limit=saved / 2).cpu_seconds
        print(
            f"{name}: CPU time {plain:.1f} s plain, {saved:.1f} s with a checkpoint of "
            f"{whole.stat().st_size / 2**20:.1f} MB, "
            f"{first:.1f} + {run(name, checkpoint=halves).cpu_seconds:.1f} s when stopped halfway, "
            f"{run(name, checkpoint=whole).cpu_seconds:.1f} s from the finished file"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=["workers", "checkpoints"])
    parser.add_argument("cases", nargs="+", choices=CASES)
    parser.add_argument("--dask", type=int, nargs="*", default=[2, 8], metavar="N")
    parser.add_argument("--simulated", type=int, nargs="*", default=[64], metavar="N")
    arguments = parser.parse_args()
    for name in arguments.cases:
        if arguments.measure == "checkpoints":
            measure_checkpoints(name)
            continue
        alone = run(name)
        print(f"{name}: one thread {alone.seconds:.1f} s, {alone.work:,} units of work", flush=True)
        costs = measure_costs()
        print(f"  {costs}", flush=True)
        for workers in arguments.dask:
            on_dask(name, workers, alone)
        for count in arguments.simulated:
            simulated(name, count, alone, costs)


if __name__ == "__main__":
    main()
