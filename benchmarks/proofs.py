"""The figures in docs/solving/proofs.md: each proof's size, and the time to write and to check it.

The search and the writer get one thread. `--keypeg` names another keypeg, such as an earlier
release, which then writes and checks the same claims of the worst case.
"""

import argparse
import gzip
import json
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

CASES = {
    "mm:4x9": "mm:4x9 --within 6",
    "mmb:5x5": "mmb:5x5 --within 7",
    "ab:5x8": "ab:5x8 --within 6",
    "ab:4x16": "ab:4x16 --within 8",
    "mm:4x6": "mm:4x6 --goal average",
    "mm:4x6/5": "mm:4x6 --goal average --within 5",
    "mm:4x7": "mm:4x7 --goal average",
    "ab:4x10": "ab:4x10 --goal average",
    "mm:5x8": "mm:5x8 --within 6",
}
QUICK = [name for name in CASES if name != "mm:5x8"]


def timed(*command: str | Path) -> tuple[float, dict[str, object]]:
    started = time.perf_counter()
    printed = subprocess.run([*command, "--json"], capture_output=True, check=False).stdout
    return time.perf_counter() - started, json.loads(printed)


def measure(keypeg: list[str], case: str, file: Path) -> str:
    solve = [*keypeg, "solve", *case.split(), "--threads", "1"]
    search, result = timed(*solve)
    both, _ = timed(*solve, "--proof", file)
    check, verdict = timed(*keypeg, "verify", file)
    if verdict["lower"] != result["lower"]:
        raise SystemExit(f"{case} was not proved: {verdict}")
    data = file.read_bytes()
    return (
        f"{case:32} {verdict['lower']:6} {len(data.splitlines()) - 2:7,} lemmas"
        f" {len(data) / 1000:7,.0f} kB {len(gzip.compress(data)) / 1000:6,.0f} gzipped;"
        f" solve {search:5.2f} s, with proof {both:5.2f} s, check {check:6.2f} s"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=QUICK, help=", ".join(CASES))
    parser.add_argument("--keypeg", help="the command of another keypeg")
    arguments = parser.parse_args()
    with TemporaryDirectory() as directory:
        file = Path(directory, "proof.json")
        for name in arguments.cases:
            if name not in CASES:
                parser.error(f"the cases are {', '.join(CASES)}")
            print(measure([sys.executable, "-m", "keypeg"], CASES[name], file), flush=True)
            if arguments.keypeg and "average" not in CASES[name]:
                print(measure([arguments.keypeg], CASES[name], file), "(the other)", flush=True)


if __name__ == "__main__":
    main()
