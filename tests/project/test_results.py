"""The stored results are valid, and are what docs/papers/results.md says that they are."""

import re
from pathlib import Path

import pytest

import keypeg

ROOT = Path(__file__).parents[2]
RESULTS = ROOT / "results"
ROWS = re.findall(
    r"^\| `(\S+)` \| (\w+) \| (\d+), ([a-z ]+) \| (\d+), ([a-z ]+) \|$",
    (ROOT / "docs/papers/results.md").read_text(),
    re.MULTILINE,
)
SLOW_PROOFS = ("ab:4x14", "ab:5x10")
SLOW_SEARCHES = ("ab:4x15", "ab:4x16", "ab:5x8", "ab:5x9", "abb:4x11", "mm:5x8")


def stored(game, kind=""):
    return RESULTS / "worst-case" / f"{game.replace(':', '-')}{kind}.json.gz"


def lower_bounds(source, slow):
    return [
        pytest.param(game, int(lower), marks=[pytest.mark.slow] * (game in slow))
        for game, _, lower, basis, _, _ in ROWS
        if source in basis
    ]


@pytest.mark.parametrize(("game", "upper", "basis"), [(r[0], int(r[4]), r[5]) for r in ROWS])
def test_upper_bounds(game, upper, basis):
    verdict = keypeg.verify(
        stored(game) if basis == "file" else keypeg.solve(game, within=upper).strategy
    )
    assert (verdict.worst, verdict.position) == (upper, keypeg.Position(game))


@pytest.mark.parametrize(("game", "lower"), lower_bounds("file", SLOW_PROOFS))
def test_proved_lower_bounds(game, lower):
    verdict = keypeg.verify(stored(game, ".proof"))
    assert (verdict.lower, verdict.position) == (lower, keypeg.Position(game))


@pytest.mark.parametrize(("game", "lower"), lower_bounds("search", SLOW_SEARCHES))
def test_searched_lower_bounds(game, lower):
    assert keypeg.solve(game, within=lower - 1).status == "impossible"


def test_the_weaker_proof_for_super_mastermind():
    assert keypeg.verify(stored("mm:5x8", ".proof")).lower == 6


@pytest.mark.slow
def test_twelve_colours_and_a_spare_one():
    assert keypeg.solve(keypeg.Position("ab:4x12", spare=True), within=7).status == "impossible"


@pytest.mark.parametrize(("name", "total"), [("4x8", 20471), ("5x6", 36721), ("5x8", 178361)])
def test_the_strategies_for_the_average(name, total):
    verdict = keypeg.verify(RESULTS / f"average/mm-{name}.json.gz")
    assert (verdict.total, verdict.position) == (total, keypeg.Position(f"mm:{name}"))


@pytest.mark.slow
def test_the_least_total_of_five_pegs_and_six_colours():
    result = keypeg.solve("mm:5x6", goal="average")
    assert (result.status, result.total) == ("optimal", 36721)


def test_every_file_has_a_row_and_a_command():
    listed = {stored(row[0]) for row in ROWS if row[5] == "file"}
    listed |= {stored(row[0], ".proof") for row in ROWS if row[3] == "file"}
    listed.add(stored("mm:5x8", ".proof"))
    assert listed == set((RESULTS / "worst-case").iterdir())
    commands = (RESULTS / "commands.txt").read_text()
    assert [path for path in listed if f"worst-case/{path.name}\n" not in commands] == []
    for _, value, lower, _, upper, _ in ROWS:
        assert value == (lower if lower == upper else "open")
