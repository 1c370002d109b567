"""The sweep in docs/papers/results.md: does one cell of memory cost a guess in any small game?

python benchmarks/memory_sweep.py FAMILY... [--seconds S] [--codes N] [--colors C]

For each number of pegs it adds colours until the unrestricted value is not settled in time.
"""

import argparse
from itertools import count

import keypeg


def compare(game: keypeg.Game, seconds: float) -> str | None:
    """The value if both searches reach it, both figures if not, and None if it is not settled."""
    free = keypeg.solve(game, threads=1, time_limit=seconds)
    if free.status != "optimal":
        return None
    bounded = keypeg.solve(game, memory=1, within=free.worst, threads=1, time_limit=10 * seconds)
    if bounded.strategy is None:
        return f"{free.worst}(size one not found)"
    if not keypeg.verify(bounded.strategy):
        raise SystemExit(f"the size-one strategy for {game} is invalid")
    return str(bounded.worst)


def sweep(family: str, seconds: float, most_codes: int, most_colors: int) -> None:
    for pegs in count(2):
        first = 2 if family.startswith("mm") else pegs
        values = []
        for colors in range(first, most_colors + 1):
            game = keypeg.Game(family, pegs, colors)
            if game.size > most_codes or (value := compare(game, seconds)) is None:
                break
            values.append(value)
        if not values:
            return
        last = first + len(values) - 1
        print(f"{family}, {pegs} pegs, {first} to {last} colours: {' '.join(values)}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description="Size-one strategies against unrestricted ones.")
    parser.add_argument("families", nargs="+", choices=["mm", "mmb", "ab", "abb", "mmp"])
    parser.add_argument("--seconds", type=float, default=1.0, help="for an unrestricted value")
    parser.add_argument("--codes", type=int, default=20_000, help="the largest game")
    parser.add_argument("--colors", type=int, default=20, help="the most colours")
    arguments = parser.parse_args()
    for family in arguments.families:
        sweep(family, arguments.seconds, arguments.codes, arguments.colors)


if __name__ == "__main__":
    main()
