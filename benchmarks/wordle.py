"""Times least totals of Wordle within 6 guesses, whole process, beside alex1770/wordle if given."""

import argparse
import json
import re
import sys

from search import median_run

REPEATS = 5
LIMIT_SECONDS = 3600
KEYPEG = [sys.executable, "-m", "keypeg", "solve", "wordle", "--goal", "average", "--within", "6"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("secrets", help="a list of words")
    parser.add_argument("guesses", help="a list of all legal guesses")
    parser.add_argument("openings", nargs="+")
    parser.add_argument("--hard", action="store_true")
    parser.add_argument("--peer", metavar="PATH", help="the other solver's program")
    arguments = parser.parse_args()
    ours = [*KEYPEG, "--words", arguments.secrets, "--allowed", arguments.guesses, "--json"]
    ours += ["--guesses", "hard"] * arguments.hard
    theirs = [arguments.peer, "-h", arguments.secrets, "-a", arguments.guesses]
    theirs += ["-H"] * arguments.hard
    for opening in arguments.openings:
        run = median_run([*ours, "--opening", opening], REPEATS, LIMIT_SECONDS)
        total = json.loads(run.output)["total"]
        line = f"{opening}: {total:,} in {run.seconds:.2f} s and {run.megabytes:.0f} MB"
        if arguments.peer:
            other = median_run([*theirs, "-w", opening], REPEATS, LIMIT_SECONDS)
            if re.findall(r"Best first guess score = (\d+)", other.output) != [str(total)]:
                raise SystemExit(f"{line}, but the peer disagrees")
            line += (
                f"; the peer {other.seconds:.1f} s, {other.seconds / run.seconds:.0f} times as long"
            )
        print(line, flush=True)


if __name__ == "__main__":
    main()
