"""How many (guess, secret) pairs one core scores and counts in a second, with each kernel.

The pool is listed outright, so no symmetry and no colour set spares the kernel any pair.
"""

import random
import time

from keypeg import Game, Position
from keypeg.search.engine import Engine

SECRETS = 2000


def scores_per_second(game: Game, portable: bool) -> tuple[str, float]:
    engine = Engine(Position(game, pool=game.codes()), threads=1, portable=portable)
    secrets = sorted(random.Random(1).sample(engine.secrets, SECRETS))
    times = []
    for _ in range(9):
        start = time.perf_counter()
        engine.greedy_guess(secrets, "expected-size")
        times.append(time.perf_counter() - start)
    return engine.core.kernel, SECRETS * (SECRETS + game.size) / sorted(times)[4]


if __name__ == "__main__":
    for name in "ab:4x10", "mm:5x8", "mm:6x7", "perm:8":
        rates = (scores_per_second(Game.parse(name), portable) for portable in (False, True))
        print(f"{name:9}", *(f"{kernel} {rate / 1e9:5.2f} billion" for kernel, rate in rates))
