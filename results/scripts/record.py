"""Runs one search, checks its files, and keeps in results/ whatever is better than what is there.

python results/scripts/record.py ab:4x14
python results/scripts/record.py mm:5x8 --goal average --no-proof --time-limit 600
python results/scripts/record.py abb:4x17 --breaker two-phase

Afterwards, page.py brings the documentation up to date.
"""

import argparse
import json
import math
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import index
from index import Attempt, Bound, Cell

from keypeg import Game, Node, Position, Strategy, play, save_strategy, verify
from keypeg.notation.symbols import Symbols

MOST_KILOBYTES = 2000  # gzipped; a fifth of the JSON, or less
PASSED_ON = ("--within", "--time-limit", "--threads", "--table-mb", "--checkpoint", "--scheduler")


class Run(NamedTuple):
    report: dict[str, Any]
    cpu_seconds: float
    cores: float  # that it kept busy


def cpu_seconds() -> float:
    """With the child processes that have ended, such as those that check a large proof."""
    times = os.times()
    return times.user + times.system + times.children_user + times.children_system


def keypeg(*arguments: str | Path) -> Run:
    cpu_before = cpu_seconds()
    start = time.monotonic()
    command = [sys.executable, "-m", "keypeg", *arguments, "--json"]
    output = subprocess.run(command, stdout=subprocess.PIPE, text=True).stdout
    if not output:
        sys.exit("nothing is recorded")
    spent = cpu_seconds() - cpu_before
    return Run(json.loads(output), spent, spent / (time.monotonic() - start))


def variant_options(cell: Cell) -> list[str]:
    position = cell.position
    options = ["--spare"] * position.spare
    if position.guesses != "any":
        options += ["--guesses", position.guesses]
    for guess in position.opening:
        options += ["--opening", Symbols.for_colors(cell.game.colors).format(guess)]
    return options


def is_news(bound: Bound) -> bool:
    known = index.read_bounds().get((bound.cell, bound.side))
    return known is None or bound.strength > known.strength


def keep(bound: Bound, file: Path) -> None:
    """`bound` comes as the search's word, and is raised to what its file shows."""
    if file.exists():
        kilobytes = math.ceil(file.stat().st_size / 1000)
        basis = "file" if kilobytes <= MOST_KILOBYTES else "command"
        bound = bound._replace(basis=basis, kilobytes=kilobytes)
    with index.locked():
        if not is_news(bound):
            return
    if file.exists():
        bound = bound._replace(check_seconds=check(bound, file))
    with index.locked():
        if not is_news(bound):
            return
        bound.path.unlink(missing_ok=True)
        if bound.basis == "file":
            shutil.copyfile(file, bound.path)
        index.write_bounds((index.read_bounds() | {(bound.cell, bound.side): bound}).values())
    print(f"{bound.cell.game}: {bound.side} bound {bound.value:,} ({bound.basis})")


def check(bound: Bound, file: Path) -> int:
    """The seconds that it takes."""
    cpu_before = cpu_seconds()
    verdict = verify(file)
    if not bound.is_shown_by(verdict):
        sys.exit(f"the {bound.side} bound {bound.value} is not confirmed: {verdict}")
    return max(math.ceil(cpu_seconds() - cpu_before), 1)


def note_attempt(cell: Cell, run: Run, options: str) -> None:
    with index.locked():
        attempts = index.read_attempts()
        if run.report["status"] == "unknown":
            before = attempts[cell].seconds if cell in attempts else 0
            left = math.ceil((run.report["remaining_seconds"] or 0) * run.cores)
            attempts[cell] = Attempt(cell, before + round(run.cpu_seconds), left, options)
        index.write_attempts(attempts.values())


def record_breaker(game: Game, breaker: str) -> None:
    """Plays every secret. The checker finds out if the games do not make up one strategy."""
    games = [play(game, breaker, secret, transcript=True).rows or () for secret in game.codes()]
    longest = max(map(len, games))
    root = Node(games[0][0][0])
    for rows in games:
        node = root
        for (_, answer), (guess, _) in pairwise(rows):
            node = node.next.setdefault(answer, Node(guess))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "upper.json.gz")
        save_strategy(Strategy(Position(game), root), file)
        options = f"--breaker {breaker} --all"
        keep(Bound(Cell(game, "", "worst"), "upper", longest, "search", 0, 0, options), file)


def parse() -> argparse.Namespace:
    """Options that change the question are not simply passed on: they would change the cell."""
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0], allow_abbrev=False)
    parser.add_argument("game", type=Game.parse)
    parser.add_argument("--goal", choices=index.FOLDERS, default="worst")
    parser.add_argument("--variant", choices=index.VARIANTS, default="")
    parser.add_argument(
        "--no-proof", action="store_true", help="if it would take too long to check"
    )
    parser.add_argument("--breaker", help="record its worst case in place of a search")
    parser.add_argument("--opening", action="append", default=[], help="to look for a strategy")
    for option in PASSED_ON:
        parser.add_argument(option, dest=option, metavar="VALUE", help="as in keypeg solve")
    arguments = parser.parse_args()
    if arguments.goal == "average" and vars(arguments)["--within"]:
        parser.error("the tables hold totals with no limit on the guesses")
    if arguments.opening and (arguments.variant or not arguments.no_proof):
        parser.error("--opening gives no lower bound: use it with --no-proof, and no --variant")
    if arguments.breaker and (arguments.variant or arguments.goal != "worst"):
        parser.error("a codebreaker is recorded for the worst case of the plain game")
    return arguments


def main() -> None:
    arguments = parse()
    if arguments.breaker:
        record_breaker(arguments.game, arguments.breaker)
        return
    cell = Cell(arguments.game, arguments.variant, arguments.goal)
    options = variant_options(cell)
    for guess in arguments.opening:
        options += ["--opening", guess]
    if cell.goal != "worst":
        options += ["--goal", cell.goal]
    for option in PASSED_ON:
        if value := vars(arguments)[option]:
            options += [option, value]
    with tempfile.TemporaryDirectory() as folder:
        files = {side: Path(folder, f"{side}.json.gz") for side in ("upper", "lower")}
        proving: list[str | Path] = [] if arguments.no_proof else ["--proof", files["lower"]]
        run = keypeg("solve", str(cell.game), *options, "-o", files["upper"], *proving)
        print(f"{cell.game}: {run.report['status']} after {run.report['seconds']:,.1f} s")
        if arguments.opening:  # other openings may do better, so only a strategy counts
            del files["lower"]
        for side, file in files.items():
            # A strategy ends a search `--within` at once, which then has only counted.
            is_by_the_way = (side, run.report["status"]) == ("lower", "found")
            if run.report[side] is not None and not is_by_the_way:
                keep(Bound(cell, side, run.report[side], "search", 0, 0, shlex.join(options)), file)
    if not arguments.opening:
        note_attempt(cell, run, shlex.join(options))


if __name__ == "__main__":
    main()
