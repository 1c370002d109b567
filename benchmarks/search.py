"""Times `keypeg solve`, whole process, on fixed suites, beside an outside solver or another keypeg.

The node count is that of a run on one thread, which repeats exactly: a change that is meant only
for speed must leave it alone.
"""

import argparse
import json
import os
import re
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

ENOUGH_SECONDS = 10  # a run this long evens out the noise by itself, and is not repeated


class Case(NamedTuple):
    ours: str  # arguments of `keypeg solve`
    theirs: str = ""  # arguments of the outside solver


class Run(NamedTuple):
    output: str
    seconds: float
    megabytes: float


class Suite(NamedTuple):
    cases: list[Case]
    agrees: Callable[[dict[str, Any], str], bool]  # our result with the outside solver's output


def same_verdict(ours: dict[str, Any], theirs: str) -> bool:
    return theirs.split()[:1] == ["no" if ours["status"] == "impossible" else "yes"]


def same_total(ours: dict[str, Any], theirs: str) -> bool:
    """Greedy totals depend on how ties are broken, so only optimal ones must match."""
    total = re.search(r"^(?:optimal|minmax)\s+(\d+)", theirs, re.MULTILINE)
    return total is not None and (ours["status"] != "optimal" or int(total[1]) == ours["total"])


def same_bounds(ours: dict[str, Any], theirs: str) -> bool:
    """With another keypeg. Which strategy is found first may differ."""
    other = json.loads(theirs)
    keys = ["status"] if ours["status"] == "found" else ["status", "lower", "upper"]
    return all(ours[key] == other[key] for key in keys)


SUITES = {
    "worst": Suite(
        [
            Case("ab:4x10 --within 6", "4 10 distinct bw 6"),
            Case("perm:7 --within 7", "7 7 distinct black 7"),
            Case("mm:4x9 --within 6", "4 9 repeats bw 6"),
            Case("ab:4x9 --within 6", "4 9 distinct bw 6"),
            Case("abb:4x9 --within 10", "4 9 distinct black 10"),
            Case("ab:4x14 --within 8", "4 14 distinct bw 8"),
        ],
        same_verdict,
    ),
    "other": Suite(
        [
            Case("mm:4x8 --within 6", "4 8 repeats bw 6"),
            Case("mm:5x6 --within 6", "5 6 repeats bw 6"),
            Case("ab:4x13 --within 8", "4 13 distinct bw 8"),
            Case("ab:5x8 --within 6", "5 8 distinct bw 6"),
            Case("abb:4x8 --within 8", "4 8 distinct black 8"),
            Case("abb:5x7 --within 8", "5 7 distinct black 8"),
        ],
        same_verdict,
    ),
    "average": Suite(
        [
            Case("mm:4x7 --goal average", "-S -r p4c7r -s optimal -mt 2"),
            Case("ab:4x9 --goal average", "-S -r p4c9n -s optimal -mt 2"),
            Case("ab:4x10 --goal average", "-S -r bc -s optimal -mt 2"),
        ],
        same_total,
    ),
    "hard": Suite(
        [
            Case("ab:4x16 --within 8"),
            Case("ab:4x12 --spare --within 7"),
            Case("mm:4x9 --goal average"),
            Case("ab:4x11 --goal average"),
        ],
        same_bounds,
    ),
    "hard-other": Suite(
        [
            Case("abb:4x11 --within 11"),
            Case("ab:5x9 --within 6"),
            Case("mm:4x15 --within 8"),
            Case("perm:8 --within 8"),
            Case("mm:4x8 --goal average"),
            Case("mm:3x16 --goal average"),
            Case("ab:5x8 --goal average"),
            Case("abb:4x7 --goal average"),
            Case("mmb:4x8 --goal average"),
        ],
        same_bounds,
    ),
    "large": Suite(
        [
            Case("mm:5x9 --within 7"),
            Case("mm:6x6 --within 7"),
            Case("ab:6x8 --within 8"),
            Case("perm:8 --within 10"),
        ],
        same_bounds,
    ),
    "greedy": Suite(
        [
            Case("mm:5x8 --greedy minimax", "-S -r lg -s minmax -mt 2"),
            Case("mm:6x7 --greedy minimax", "-S -r p6c7r -s minmax -mt 2"),
        ],
        same_total,
    ),
}


def measure(command: Sequence[str], limit: float) -> Run:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        timer = threading.Timer(limit, process.terminate)
        timer.start()
        try:
            output = process.stdout.read()
        finally:
            timer.cancel()
        usage = os.wait4(process.pid, 0)[2]
    return Run(output, min(limit, time.perf_counter() - start), usage.ru_maxrss / 1024)


def median_run(command: Sequence[str], repeats: int, limit: float) -> Run:
    runs = [measure(command, limit)]
    while len(runs) < repeats and sum(run.seconds for run in runs) < ENOUGH_SECONDS:
        runs.append(measure(command, limit))
    return sorted(runs, key=lambda run: run.seconds)[(len(runs) - 1) // 2]


def run_suite(suite: Suite, options: argparse.Namespace) -> bool:
    limit = options.limit
    has_rival = options.outside or options.keypeg
    print(f"{'case':28}{'result':>18}{'nodes':>9}{'s':>8}{'MB':>6}", end="")
    print(f"{'other s':>11}{'MB':>6}{'ratio':>8}" if has_rival else "")
    ratios = []
    agreed = True
    for case in suite.cases:
        arguments = ["solve", *case.ours.split(), "--json"]
        threads = ["--threads", str(options.threads)] if options.threads else []
        command = [sys.executable, "-m", "keypeg", *arguments]
        ours = median_run([*command, *threads], options.repeats, limit)
        alone = ours if options.threads == 1 else measure([*command, "--threads", "1"], limit)
        nodes = json.loads(alone.output)["nodes"]
        result = json.loads(ours.output)
        value = result["worst" if "--within" in case.ours else "total"]
        verdict = f"{result['status']} {value or ''}".strip()
        line = f"{case.ours:28}{verdict:>18}{nodes:9}{ours.seconds:8.2f}{ours.megabytes:6.0f}"
        if has_rival:
            rival = [options.outside, *case.theirs.split()]
            agrees = suite.agrees
            if options.keypeg:
                rival = [options.keypeg, *arguments, *threads]
                agrees = same_bounds
            theirs = median_run(rival, options.repeats, limit)
            ratios.append(theirs.seconds / ours.seconds)
            line += f"{theirs.seconds:11.2f}{theirs.megabytes:6.0f}{ratios[-1]:8.1f}"
            if theirs.seconds >= limit:
                line += "  (stopped, so the ratio is at least this)"
            elif not agrees(result, theirs.output):
                line += f"  DISAGREES: {theirs.output!r}"
                agreed = False
        print(line, flush=True)
    if ratios:
        print(f"geometric mean of the ratios: {statistics.geometric_mean(ratios):.1f}")
    return agreed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="+", choices=SUITES)
    rival = parser.add_mutually_exclusive_group()
    rival.add_argument("--outside", metavar="PATH", help="a solver to run beside keypeg")
    rival.add_argument("--keypeg", metavar="PATH", help="the command of another keypeg, likewise")
    parser.add_argument("--threads", type=int, help="for keypeg; by default one for each core")
    parser.add_argument("--repeats", type=int, default=5, help="runs to take the median of")
    parser.add_argument("--limit", type=float, default=600, help="seconds for one run")
    options = parser.parse_args()
    agreed = [run_suite(SUITES[name], options) for name in options.suites]
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    sys.exit(main())
