"""The figures in docs/long-codes/codebreakers.md: guesses and CPU time for each case.

Run it with no arguments for every case, or name some games or codebreakers to run only those.
"""

import sys
import time
from statistics import mean
from typing import NamedTuple

import keypeg


class Case(NamedTuple):
    game: str
    breaker: str
    trials: int
    maker: str = "random"


CASES = [
    Case("perm:64", "shift-search", 100),
    Case("perm:256", "shift-search", 20),
    Case("perm:1000", "shift-search", 3),
    Case("perm:10000", "shift-search", 1),
    Case("abb:100x200", "shift-search", 20),
    Case("abb:1000x2000", "shift-search", 1),
    Case("perm:64", "packed-search", 50),
    Case("perm:256", "packed-search", 10),
    Case("perm:1000", "packed-search", 2),
    Case("abb:100x200", "packed-search", 10),
    Case("abb:1000x2000", "packed-search", 1),
    Case("onemax:4096", "weighing", 3),
    Case("onemax:65536", "weighing", 1),
    Case("mmb:4096x3", "weighing", 3),
    Case("mmb:4096x10", "weighing", 3),
    Case("mmb:1000x1000", "weighing", 3),
    Case("onemax:40", "random-guessing", 5),
    Case("mm:6x10", "consistent", 20),
    Case("mm:10x1000", "sifting", 20),
    Case("aby:1000x1000", "yes-no-shifts", 3),
    Case("aby:1000x2000", "yes-no-shifts", 3),
    Case("mmy:1000x1000", "yes-no-blank", 3),
    Case("abw:1000x1000", "greens", 3),
    Case("mmt:5x26", "anagrams", 100),
    Case("perm:1000", "shift-search", 1, "least-black"),
    Case("onemax:65536", "weighing", 1, "balanced"),
]


def measure(case: Case) -> str:
    game = keypeg.Game.parse(case.game)
    keypeg.play(keypeg.Game(game.family, 2, 2), case.breaker)  # Imports are not what is timed.
    started = time.process_time()
    outcomes = [
        keypeg.play(game, case.breaker, case.maker, seed=seed) for seed in range(case.trials)
    ]
    seconds = (time.process_time() - started) / case.trials
    if not all(outcome.solved for outcome in outcomes):
        raise SystemExit(f"{case} was not solved")
    guesses = mean(outcome.guesses for outcome in outcomes)
    return (
        f"{case.game:14} {case.breaker:16} {case.maker:12} {case.trials:4} games"
        f" {guesses:10,.1f} guesses {seconds:8.3f} s a game"
    )


if __name__ == "__main__":
    wanted = set(sys.argv[1:])
    for case in CASES:
        if not wanted or wanted & {case.game, case.breaker}:
            print(measure(case), flush=True)
