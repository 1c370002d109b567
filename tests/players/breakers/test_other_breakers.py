from itertools import product

import numpy as np
import pytest

from keypeg import Game, InputError, play
from keypeg.game.arrays import random_code
from keypeg.players.bounds import worst_case_lower_bound
from keypeg.players.breakers import random_guessing
from keypeg.players.breakers.random_guessing import theorem_samples
from keypeg.players.default_breaker import best_breaker


@pytest.mark.parametrize("name", ["onemax:9", "mmb:4x3", "mmb:1x4", "mm:3x3"])
def test_meeting_in_the_middle_lists_exactly_the_secrets_that_fit(name):
    game, rng = Game.parse(name), np.random.default_rng(0)
    halves, secret = random_guessing._Halves(game, rng), random_code(game, rng).tolist()
    fits = list(game.codes())
    for _ in range(4):
        assert list(map(tuple, halves.secrets().T.tolist())) == fits
        guess = random_code(game, rng)
        answer = game.score(guess.tolist(), secret)
        halves.add(guess, answer)
        fits = [code for code in fits if game.score(guess.tolist(), code) == answer]


def test_the_theorems_sample_count_leaves_one_secret():
    game = Game.parse("onemax:24")
    samples = theorem_samples(game)
    assert samples == 43
    for seed in range(5):
        outcome = play(game, "random-guessing", seed=seed, settings={"samples": samples})
        assert (outcome.solved, outcome.guesses) == (True, samples + 1)


@pytest.mark.parametrize(("name", "most"), [("onemax:32", 20), ("mmb:12x4", 22), ("mmb:2x9", 60)])
def test_random_guessing_stops_sampling_once_it_knows(cli, name, most):
    report = cli("run", name, "--breaker", "random-guessing", "--trials", 4, "--json").json
    assert report["solved"] == 4
    assert report["mean"] <= most


def test_random_guessing_refuses_what_it_cannot_list():
    with pytest.raises(InputError, match="cannot play mmb:41x2"):
        play(Game.parse("onemax:41"), "random-guessing")
    with pytest.raises(InputError, match="negative"):
        play(Game.parse("onemax:4"), "random-guessing", settings={"samples": -1})


def test_consistent_asks_only_codes_that_could_win():
    game = Game.parse("mm:5x7")
    rows = play(game, "consistent", "devil", seed=0, transcript=True).rows
    for at, (guess, _) in enumerate(rows):
        assert all(game.score(earlier, guess) == answer for earlier, answer in rows[:at])
    assert rows[-1][1].black == 5
    assert len(rows) <= 8


def test_the_default_for_mastermind_is_a_tree_that_wins_in_five(cli):
    report = cli("run", "mastermind", "--all", "--json").json
    assert report["breaker"] == "greedy-tree"
    assert (report["solved"], report["worst"], report["bound"]) == (1296, 5, 5)


@pytest.mark.parametrize(
    ("name", "breaker"),
    [
        ("bulls-and-cows", "greedy-tree"),
        ("ab:2x200", "two-phase"),
        ("ab:4x16", "two-phase"),
        ("abb:3x1000", "two-phase"),
        ("ab:5x20", "consistent"),
        ("abb:1x1000", "packed-search"),
        ("mm:3x40", "two-phase"),
        ("mm:5x20", "consistent"),
        ("mm:5x150", "sifting"),
        ("mmb:4x40", "consistent"),
    ],
)
def test_the_default_codebreaker(name, breaker):
    assert best_breaker(Game.parse(name)) == breaker


def test_the_trees_take_their_settings(cli):
    def played(game, breaker, setting):
        return cli("run", game, "--all", "--json", "--breaker", breaker, "--set", setting)

    assert played("mastermind", "greedy-tree", "rule=minimax").json["total"] == 5801
    assert played("mm:3x4", "optimal-tree", "goal=average").json["total"] == 206
    assert played("mmb:6x3", "optimal-tree", "goal=worst").json["worst"] == 6
    assert played("perm:7", "optimal-tree", "seconds=0").refused("did not solve")
    assert played("perm:4", "greedy-tree", "rule=luck").refused("greedy rules are")


@pytest.mark.parametrize("name", ["mm:2x9", "ab:2x9", "mmp:3x5", "ab:3x4", "mm:1x4", "mm:3x2"])
def test_sifting_finds_every_secret(cli, name):
    report = cli("run", name, "--breaker", "sifting", "--all", "--json").json
    assert report["solved"] == Game.parse(name).size


@pytest.mark.parametrize("family", ["mm", "ab", "mmp"])
def test_sifting_needs_far_fewer_guesses_than_colours(family):
    outcome = play(Game(family, 10, 1003), seed=3)
    assert outcome.solved
    assert outcome.guesses < 200


@pytest.mark.parametrize(
    ("family", "size"),
    list(product(["mm", "mmb", "ab", "abb", "mmp"], [(1, 1), (3, 4), (5, 8), (3, 300), (30, 40)])),
)
def test_every_family_has_a_default_at_every_size(family, size):
    assert play(Game(family, *size), seed=0).solved


@pytest.mark.parametrize(
    ("name", "floor"),
    [("mm:4x6", 4), ("mm:1x5", 5), ("perm:64", 64), ("onemax:1", 2), ("onemax:1000", 102)],
)
def test_the_floor_of_the_worst_case(name, floor):
    assert worst_case_lower_bound(Game.parse(name)) == floor
