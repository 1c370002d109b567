from itertools import count

import numpy as np
import pytest

from keypeg import Game, play
from keypeg.players.breakers import shift_search
from keypeg.players.breakers.packed import cells, search
from keypeg.players.breakers.packed.cells import Cells
from keypeg.players.breakers.packed.joint_counts import JointCounts

slow = pytest.mark.slow


@pytest.mark.parametrize(
    "name",
    [
        *(f"perm:{n}" for n in range(1, 6)),
        *["abb:1x3", "abb:2x4", "abb:3x4", "abb:3x6", "abb:4x5"],
        *(pytest.param(name, marks=slow) for name in ["perm:6", "perm:7", "abb:5x6", "abb:4x8"]),
    ],
)
def test_every_secret(cli, name):
    report = cli("run", name, "--breaker", "packed-search", "--all", "--json").json
    assert report["solved"] == Game.parse(name).size
    assert report["worst"] <= report["bound"]


@pytest.mark.parametrize(
    ("name", "trials", "most"),
    [
        ("perm:64", 6, 170),
        ("abb:100x200", 1, 450),
        pytest.param("perm:256", 4, 800, marks=slow),
        pytest.param("perm:1000", 1, 3700, marks=slow),
    ],
)
def test_mean_guesses(cli, name, trials, most):
    report = cli("run", name, "--breaker", "packed-search", "--trials", trials, "--json").json
    assert report["solved"] == trials
    assert report["mean"] <= most


@pytest.mark.parametrize(
    "color_at",
    [
        pytest.param(lambda peg: 2 * peg, id="no shift scores zero"),
        pytest.param(lambda peg: -peg, id="reversed"),
        pytest.param(lambda peg: peg + 1, id="the shift that is never asked"),
        pytest.param(lambda peg: peg ^ 1 if peg < 64 else peg, id="two full shifts"),
        pytest.param(lambda peg: 1 - peg if peg < 2 else peg, id="one swap"),
    ],
)
def test_patterned_secrets_still_beat_the_paper(color_at):
    game, secret = Game.parse("perm:65"), [color_at(peg) % 65 for peg in range(65)]
    outcome = play(game, "packed-search", secret, seed=0)
    assert outcome.solved
    assert outcome.guesses < play(game, "shift-search", secret).guesses


@pytest.mark.parametrize("name", ["perm:90", "abb:80x100"])
def test_empty_shifts_alone_can_fill_the_guesses(monkeypatch, name):
    monkeypatch.setattr(Cells, "_fill_at_random", lambda *_: False)
    monkeypatch.setattr(cells, "_MATCHING_SIZE", 0)
    outcome = play(Game.parse(name), "packed-search", seed=0)
    assert outcome.solved
    assert outcome.guesses < 300


def test_it_ends_when_no_guess_can_ever_be_filled_up(monkeypatch):
    monkeypatch.setattr(Cells, "guess_around", lambda *_: None)
    game = Game.parse("perm:20")
    for seed in range(5):
        outcome = play(game, "packed-search", seed=seed)
        assert outcome.solved
        assert outcome.guesses <= shift_search.bound(game)


@pytest.mark.parametrize("useful", [0, 20, 40])
def test_the_papers_search_takes_over_when_packing_stops_paying(monkeypatch, useful):
    observe, calls = JointCounts.observe, count()

    def go_deaf(*arguments):
        if next(calls) < useful:
            observe(*arguments)

    monkeypatch.setattr(JointCounts, "observe", go_deaf)
    game = Game.parse("perm:40")
    outcome = play(game, "packed-search", seed=1)
    assert outcome.solved
    assert shift_search.bound(game) / 2 < outcome.guesses <= search.bound(game)


def test_joint_counts_keep_even_the_least_likely_combination():
    joint = JointCounts()
    joint.add(cells=4000, hits=2000, tested=2000)
    joint.observe(np.array([True]), 0)
    assert joint.pop_certain() == [(0, 0)]
