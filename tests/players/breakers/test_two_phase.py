from itertools import product
from math import ceil

import pytest

from keypeg import Game, PlayError, play
from keypeg.players.breakers import two_phase
from keypeg.players.breakers.end_games import whole_game


def papers_bound(game):
    p, c = game.pegs, game.colors
    if game.family == "abb":
        return {2: c, 3: c + 1, 4: c + 1 if c <= 10 else c + 2}[p]
    if p == 4:
        return [5, 5, 5, 6, 6, 6, 7, 7, 8, 8][c - 4] if c < 14 else ceil(c / 4) + 5
    return ceil(c / 2) + 1 if p == 2 else c // 3 + 3 if c < 8 else (c + 1) // 3 + 3


def names(family, pegs, colors, *marks):
    return [pytest.param(f"{family}:{pegs}x{c}", marks=marks) for c in colors]


@pytest.mark.parametrize(
    "name",
    [
        *names("ab", 2, range(2, 13)),
        *names("abb", 2, range(2, 13)),
        *names("ab", 3, [3, 7, 8, 17]),
        *names("abb", 3, [3, 8, 9, 10, 13]),
        *names("ab", 4, [4, 7]),
        *names("abb", 4, [4, 7, 8]),
        *names("ab", 3, [14, 18, 19, 23], pytest.mark.slow),
        *names("ab", 4, [11, 21], pytest.mark.slow),
        *names("abb", 4, [9, 10, 11, 17], pytest.mark.slow),
    ],
)
def test_every_secret_falls_within_the_papers_bound(cli, name):
    game = Game.parse(name)
    report = cli("run", name, "--breaker", "two-phase", "--all", "--json").json
    assert report["solved"] == game.size
    assert report["worst"] <= report["bound"] == papers_bound(game)
    assert game.pegs == 4 or report["worst"] == report["bound"]


@pytest.mark.parametrize("family", ["ab", "abb"])
@pytest.mark.parametrize(("pegs", "colors"), [*product([2, 3, 4], [1000]), (3, 1001), (4, 23)])
def test_random_secrets(cli, family, pegs, colors):
    game = Game(family, pegs, colors)
    report = cli("run", game, "--breaker", "two-phase", "--trials", 15, "--seed", 1, "--json").json
    assert report["solved"] == 15
    assert report["worst"] <= report["bound"] == papers_bound(game)


def test_colors_close_together_and_around_the_end():
    """Random secrets have their hits far apart, where no two shifts share a colour."""
    game = Game.parse("abb:4x30")
    for secret in product([28, 29, 0, 1, 3, 13], repeat=4):
        if len(set(secret)) == 4:
            outcome = play(game, "two-phase", secret)
            assert outcome.solved and outcome.guesses <= 32, secret


@pytest.mark.parametrize(
    ("name", "maker"),
    [("abb:2x300", "least-black"), ("abb:4x300", "least-black"), ("ab:3x40", "devil")],
)
def test_adaptive_codemakers(name, maker):
    game = Game.parse(name)
    outcome = play(game, "two-phase", maker)
    assert outcome.solved and outcome.guesses <= papers_bound(game)


def test_shifts_run_down_to_the_first_hit_and_then_up():
    rows = play(Game.parse("abb:2x7"), "two-phase", (5, 2), transcript=True).rows
    assert [guess for guess, _ in rows[:4]] == [(0, 1), (6, 0), (5, 6), (1, 2)]
    assert [answer.black for _, answer in rows[:4]] == [0, 0, 1, 1]


@pytest.mark.parametrize(
    ("name", "answer"), [("abb:3x20", 0), ("abb:3x20", 2), ("ab:3x20", (0, 0)), ("ab:3x20", (0, 2))]
)
def test_answers_that_no_secret_gives(name, answer):
    with pytest.raises(PlayError):
        play(Game.parse(name), "two-phase", lambda guess: answer)


@pytest.mark.parametrize("name", ["mm:3x6", "ab:5x9", "abb:1x4"])
def test_other_games_are_refused(cli, name):
    assert cli("run", name, "--breaker", "two-phase").refused("2, 3 or 4 pegs")


def test_an_end_game_with_too_few_guesses_has_no_winning_one():
    game = Game.parse("abb:3x5")
    assert whole_game(game, two_phase.bound(game)).winning_guess is not None
    assert whole_game(game, two_phase.bound(game) - 1).winning_guess is None
