"""The figures in docs/long-codes/codebreakers.md and docs/papers/reproduce.md.

python benchmarks/bounded_memory.py GAME... [--breaker NAME]... [--trials N]
python benchmarks/bounded_memory.py --printed
"""

import argparse
import time
from bisect import bisect_left
from collections.abc import Callable
from math import ceil, log2

import keypeg

BREAKERS = [
    "linear-memory1",
    "sampling-memory1",
    "sampling-memory2",
    "weighing-memory1",
    "weighing-memory2",
]


def measure(game: keypeg.Game, breaker: str, trials: int) -> None:
    start = time.perf_counter()
    outcomes = [keypeg.play(game, breaker, seed=seed) for seed in range(trials)]
    seconds = (time.perf_counter() - start) / trials
    if not all(outcome.solved for outcome in outcomes):
        raise SystemExit(f"{breaker} lost a game of {game}")
    mean = sum(outcome.guesses for outcome in outcomes) / trials
    print(f"{game!s:14}{breaker:18}{mean:10.1f} guesses {mean / game.pegs:7.3f} n {seconds:7.2f} s")


def printed_cost(size: int, block: int) -> tuple[float, float]:
    """With the paper's parameters for two colours, epsilon = 0 and n = block squared: the share
    of the pegs that the storage takes, and the guesses a peg."""
    pegs = block**2
    records = ceil(6 * block / (log2(block) - 1)) + 2
    answer = ceil(log2(pegs)) + 1
    if size == 2:
        return (answer + records * (block + answer + 1) + 1) / pegs, 2 * records / block
    record = block + (2 * block).bit_length() + 1
    share = (2 * (answer + 1) + records * record + block.bit_length() + 2) / pegs
    return share, (1 - share) * (2 * records + 2) / block + share * 2


def first_pegs(size: int, holds: Callable[[float, float], bool]) -> int:
    blocks = range(16, 2**30)
    return blocks[bisect_left(blocks, True, key=lambda s: holds(*printed_cost(size, s)))] ** 2


def show_printed() -> None:
    for size in (2, 1):
        fits = first_pegs(size, lambda share, _: share <= 1)
        pays = first_pegs(size, lambda share, rate: share <= 1 and rate < 1)
        print(f"memory {size}: storage fits from n = {fits:.2g}, under n guesses from {pays:.2g}")


def main() -> None:
    parser = argparse.ArgumentParser(description="Mean guesses of the bounded-memory breakers.")
    parser.add_argument("games", nargs="*", type=keypeg.Game.parse, metavar="GAME")
    parser.add_argument("--breaker", action="append", choices=BREAKERS)
    parser.add_argument("--trials", type=int, default=5)
    parser.add_argument("--printed", action="store_true", help="where the paper's sizes pay off")
    arguments = parser.parse_args()
    if arguments.printed:
        show_printed()
    for game in arguments.games:
        for breaker in arguments.breaker or BREAKERS:
            measure(game, breaker, arguments.trials)


if __name__ == "__main__":
    main()
