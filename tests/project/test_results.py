"""The stored results are valid, and are what the pages in docs/papers say that they are."""

import shutil
import subprocess
import sys

import index
import page
import pytest
import record
from index import Cell

import keypeg
from keypeg import Game
from keypeg.players.breakers.two_phase import blocks, formulas

BOUNDS = index.read_bounds()
STORED = [bound for bound in BOUNDS.values() if bound.basis == "file"]
QUICK_KILOBYTES = {"lower": 4, "upper": 20}


def settled(game, goal="worst", variant=""):
    cell = Cell(Game.parse(game), variant, goal)
    lower, upper = (index.best(BOUNDS, cell, side).value for side in index.SIDES)
    return lower if lower == upper else None


def as_case(bound):
    is_slow = bound.kilobytes > QUICK_KILOBYTES[bound.side]
    name = f"{bound.cell.goal}-{bound.path.name}"
    return pytest.param(bound, id=name, marks=[pytest.mark.slow] * is_slow)


@pytest.mark.parametrize("bound", [as_case(bound) for bound in STORED])
def test_each_file_shows_its_bound(bound):
    assert bound.is_shown_by(keypeg.verify(bound.path))


@pytest.mark.parametrize("side", index.SIDES)
@pytest.mark.parametrize("goal", index.FOLDERS)
def test_a_file_shows_no_other_bound(goal, side):
    cell = Cell(Game.parse("mm:2x4"), "", goal)
    bound = BOUNDS[cell, side]
    verdict = keypeg.verify(bound.path)
    assert not bound._replace(value=bound.value + 1).is_shown_by(verdict)
    for change in {"game": Game.parse("mm:2x5")}, {"variant": "spare"}, {"variant": "blocks"}:
        assert not bound._replace(cell=cell._replace(**change)).is_shown_by(verdict)


def test_every_file_is_listed():
    files = {path for name in index.FOLDERS.values() for path in (index.RESULTS / name).iterdir()}
    assert files == {bound.path for bound in STORED}


@pytest.mark.parametrize("path", page.PAGES, ids=lambda path: path.name)
def test_the_pages_agree_with_the_lists(path):
    text = path.read_text(encoding="utf-8")
    assert "<!-- end -->" in text
    assert text == page.brought_up_to_date(path), "run results/scripts/page.py"


def test_no_bounds_cross_and_the_open_cells_are_those_with_an_attempt():
    open_cells = set()
    for cell in {cell for cell, _ in BOUNDS}:
        lower, upper = (index.best(BOUNDS, cell, side) for side in index.SIDES)
        if not cell.variant:
            assert lower and upper, cell
        if lower and upper:
            assert lower.value <= upper.value, cell
        if lower and upper and lower.value < upper.value:
            open_cells.add(cell)
    assert open_cells == set(index.read_attempts())


@pytest.mark.parametrize(("family", "pegs"), blocks.MODELS)
def test_the_formulas_follow_from_the_listed_bounds(family, pegs):
    """Past the largest model, both bounds and the formula rise by one with each block."""
    for colors in range(pegs + 1 if family == "ab" else 2, 40):
        game = Game(family, pegs, colors)
        assert settled(str(game)) == formulas.bound(game), game


@pytest.mark.parametrize(
    ("game", "total"),
    [("mm:4x6", 5625), ("mm:4x7", 11228), ("mm:4x8", 20471), ("ab:4x10", 26274)],
)
def test_published_totals(game, total):
    assert settled(game, "average") == total


@pytest.mark.slow
@pytest.mark.parametrize(("game", "goal"), [("mm:5x6", "average"), ("abb:4x11", "worst")])
def test_values_that_no_stored_proof_shows(game, goal):
    result = keypeg.solve(game, goal=goal)
    assert (result.status, result.lower) == ("optimal", settled(game, goal))


@pytest.mark.parametrize(
    ("seconds", "text"),
    [(90, "90 s"), (150, "2.5 min"), (271e6 * 365 * 86400, "270,000,000 years")],
)
def test_durations_are_written_out(seconds, text):
    assert page.duration(seconds) == text


def test_cpu_time_includes_child_processes():
    before = record.cpu_seconds()
    busy = "import time\nwhile time.process_time() < 0.3: pass"
    subprocess.run([sys.executable, "-c", busy], check=True)
    assert record.cpu_seconds() - before > 0.25


def test_recording_keeps_only_what_is_stronger(tmp_path):
    shutil.copytree(index.RESULTS / "scripts", tmp_path / "scripts")
    (tmp_path / "worst-case").mkdir()
    for name in "bounds.tsv", "attempts.tsv":
        (tmp_path / name).write_text("heading\n")

    def recorded(*options):
        command = [sys.executable, tmp_path / "scripts/record.py", "mm:3x4", *options]
        subprocess.run(command, check=True, capture_output=True)
        rows = (tmp_path / "bounds.tsv").read_text().splitlines()[1:]
        return [" ".join(row.split("\t")[3:6]) for row in rows]

    assert recorded("--opening", "111", "--opening", "222", "--no-proof") == ["upper 5 file"]
    assert recorded("--within", "3", "--no-proof") == ["lower 4 search", "upper 5 file"]
    assert recorded() == ["lower 4 file", "upper 4 file"]
    assert recorded("--within", "2") == ["lower 4 file", "upper 4 file"]
    assert keypeg.verify(tmp_path / "worst-case/mm-3x4.proof.json.gz").lower == 4
