"""Times `keypeg hint`, whole process, from a new game to one too large to list.

Usage: python benchmarks/hints.py [NAME...]
"""

import json
import random
import subprocess
import sys
import time
from collections.abc import Sequence

from keypeg.game.rules import Code, Game
from keypeg.notation.symbols import Symbols


def made_rows(name: str, blacks: Sequence[int], seed: int = 1) -> list[str]:
    """Random guesses at a random secret, drawn until each has the wanted number of blacks."""
    game, rng = Game.parse(name), random.Random(seed)
    symbols, colors = Symbols.for_colors(game.colors), range(game.colors)

    def draw() -> Code:
        return tuple(
            rng.choices(colors, k=game.pegs) if game.repeats else rng.sample(colors, game.pegs)
        )

    secret, rows = draw(), list[str]()
    while len(rows) < len(blacks):
        guess = draw()
        if (answer := game.score(guess, secret)).black == blacks[len(rows)]:
            rows.append(f"{symbols.format(guess)} {answer}")
    return rows


CASES = {
    "new": ("mm:4x6", []),
    "one-row": ("mm:4x6", ["1122 1,0"]),
    "dead-end": ("mm:4x6", ["1122 1,0", "1344 1,1", "3526 0,1", "4613 1,2"]),
    "bulls": ("ab:4x10", ["0123 0,1"]),
    "super": ("mm:5x8", ["11223 1,1"]),
    "super-later": ("mm:5x8", made_rows("mm:5x8", [1, 1, 0])),
    "wide": ("mm:8x10", made_rows("mm:8x10", [1, 1, 2])),
    "show-early": ("perm:11", made_rows("perm:11", [1] * 8)),
    "show": ("perm:11", made_rows("perm:11", [2] * 8)),
    "show-late": ("perm:11", made_rows("perm:11", [3] * 8)),
    "solver-many": ("mmb:16x10", made_rows("mmb:16x10", [1, 2] * 11)),
    "solver-one": ("mmb:16x10", made_rows("mmb:16x10", [3, 4] * 11)),
}


def main() -> None:
    print(f"{'case':12} {'game':10} {'rows':>4} {'fit':>9}  {'wins within':12} seconds")
    for name in sys.argv[1:] or CASES:
        game, rows = CASES[name]
        start = time.perf_counter()
        run = subprocess.run(
            [sys.executable, "-m", "keypeg", "hint", game, "--json"],
            input="\n".join(rows),
            stdout=subprocess.PIPE,
            text=True,
        )
        seconds, found = time.perf_counter() - start, json.loads(run.stdout)
        count = f"{found['count']:,}{'' if found['count_exact'] else '+'}"
        worst = (
            f"{found['worst']} {'exact' if found['exact'] else 'greedy'}" if found["worst"] else "-"
        )
        print(f"{name:12} {game:10} {len(rows):4} {count:>9}  {worst:12} {seconds:7.2f}")


if __name__ == "__main__":
    main()
