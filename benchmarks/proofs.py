"""The figures in docs/solving/files.md: each proof's size, and the time to write and to check it.

Run it with no arguments for every game, or name some games to run only those.
"""

import gzip
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import keypeg

NEEDS = {"mm:4x6": 5, "mm:5x7": 6, "ab:4x10": 7, "perm:7": 8, "abb:5x8": 9, "mm:4x9": 7}


def measure(game: str, needs: int, file: Path) -> str:
    started = time.perf_counter()
    result = keypeg.solve(game, within=needs - 1, threads=1, proof=file)
    written = time.perf_counter()
    verdict = keypeg.verify(file)
    checked = time.perf_counter()
    if verdict.lower != needs:
        raise SystemExit(f"{game} was not proved to need {needs}: {verdict}")
    data = file.read_bytes()
    return (
        f"{game:8} needs {needs} {len(data.splitlines()) - 2:7,} lemmas {len(data):10,} bytes"
        f" {len(gzip.compress(data)):8,} gzipped; search {result.seconds:5.1f} s,"
        f" write {written - started - result.seconds:5.1f} s, check {checked - written:5.1f} s"
    )


if __name__ == "__main__":
    with TemporaryDirectory() as directory:
        for name in sys.argv[1:] or NEEDS:
            if name not in NEEDS:
                raise SystemExit(f"the games are {', '.join(NEEDS)}")
            print(measure(name, NEEDS[name], Path(directory, "proof.json")), flush=True)
