"""Marks, totals and yes or no: who plays them, and that each of those plays them well."""

from collections import Counter

import pytest

from keypeg import Game, InputError, Position, play, solve
from keypeg.players import registry
from keypeg.players.bounds import most_anagrams, worst_case_lower_bound
from keypeg.players.default_breaker import best_breaker
from keypeg.players.lineup import pick_breaker
from keypeg.players.series import every_secret, play_series

FOR_ALL = {"consistent", "greedy-tree", "optimal-tree"}
BREAKERS = {
    "mmw": FOR_ALL | {"greens", "random-guessing"},
    "abw": FOR_ALL | {"greens"},
    "mmt": FOR_ALL | {"anagrams", "random-guessing"},
    "abt": FOR_ALL | {"anagrams"},
    "mmy": FOR_ALL | {"yes-no-blank", "random-guessing"},
    "aby": FOR_ALL | {"yes-no-shifts"},
}
MAKERS = {
    "mmw": {"random", "devil"},
    "abw": {"random", "devil"},
    "mmt": {"random", "devil", "balanced"},
    "abt": {"random", "devil"},
    "mmy": {"random", "devil", "balanced", "least-black"},
    "aby": {"random", "devil", "least-black"},
}


def longest(game, breaker, guesses="any"):
    player = pick_breaker(game, breaker, {}, guesses)
    outcomes = list(play_series(player, every_secret(player.position), seed=0))
    assert all(outcome.solved for outcome in outcomes)
    worst = max(outcome.guesses for outcome in outcomes)
    assert worst_case_lower_bound(game) <= worst <= (player.bound or worst)
    return worst


@pytest.mark.parametrize("family", BREAKERS)
@pytest.mark.parametrize("breaker", [entry.name for entry in registry.BREAKERS])
def test_a_codebreaker_finds_every_secret_or_is_refused(family, breaker):
    game = Game(family, 3, 3 + family.startswith("ab"))
    if breaker in BREAKERS[family]:
        longest(game, breaker)
    else:
        with pytest.raises(InputError, match=f"{breaker} cannot play {game}: .* that can: "):
            play(game, breaker)


@pytest.mark.parametrize("family", MAKERS)
@pytest.mark.parametrize("maker", [entry.name for entry in registry.MAKERS])
def test_a_codemaker_keeps_to_one_secret_or_is_refused(family, maker):
    game = Game(family, 4, 5)
    if maker not in MAKERS[family]:
        with pytest.raises(InputError, match=f"{maker} cannot play {game}"):
            play(game, "consistent", maker)
        return
    for breaker in sorted(BREAKERS[family] - {"greedy-tree", "optimal-tree"}):
        outcome = play(game, breaker, maker, seed=0, transcript=True)
        assert outcome.solved
        assert all(game.score(guess, outcome.secret) == answer for guess, answer in outcome.rows)


@pytest.mark.parametrize("guesses", ["any", "hard"])
@pytest.mark.parametrize(
    "name",
    [
        "mmw:1x1",
        "mmw:1x5",
        "mmw:6x2",
        "mmw:2x9",
        "mmw:3x7",
        pytest.param("mmw:4x9", marks=pytest.mark.slow),
        "abw:1x3",
        "abw:5x5",
        "abw:4x6",
        "abw:2x9",
        "abw:3x8",
    ],
)
def test_greens_keeps_its_bound_and_hard_mode(name, guesses):
    longest(Game.parse(name), "greens", guesses)


@pytest.mark.parametrize(
    "name",
    [
        "mmt:1x1",
        "mmt:30x1",
        "mmt:1x5",
        "mmt:6x2",
        "mmt:2x5",
        "mmt:2x7",
        "abt:1x3",
        "abt:4x4",
        "abt:3x4",
        "abt:3x7",
        "abt:2x7",
    ],
)
def test_anagrams_finds_every_secret(name):
    game = Game.parse(name)
    assert longest(game, "anagrams") <= game.colors + game.pegs + most_anagrams(game)


@pytest.mark.parametrize("name", ["mmt:1x3", "mmt:5x1", "mmt:5x2", "mmt:5x3", "mmt:3x5", "abt:4x5"])
def test_the_most_anagrams(name):
    game = Game.parse(name)
    assert most_anagrams(game) == max(Counter(tuple(sorted(c)) for c in game.codes()).values())


@pytest.mark.parametrize("family", BREAKERS)
@pytest.mark.parametrize("size", [(1, 4), (2, 2), (2, 5), (3, 3)])
def test_the_lower_bound_is_no_more_than_the_value(family, size):
    game = Game(family, *size)
    assert worst_case_lower_bound(game) <= solve(game).worst


@pytest.mark.parametrize(
    ("name", "guesses", "breaker", "most"),
    [
        ("mmw:1000x2", "any", "greens", 2),
        ("mmw:1000x1000", "hard", "greens", 1000),
        ("mmw:100x100000", "any", "greens", 1100),
        ("abw:1000x1000", "any", "greens", 1000),
        ("abw:1000x3000", "hard", "greens", 3000),
        ("mmw:5x26", "any", "greens", 11),
        ("mmw:5x26", "hard", "greens", 15),
        ("mmw:100x1000", "hard", "greens", 1099),
        ("mmw:12x3", "hard", "consistent", 3),
        ("mmt:5x26", "any", "anagrams", 26 + 120),
        ("abt:6x1000", "any", "anagrams", 200 + 720),
        ("aby:4x40", "any", "yes-no-shifts", 48),
        ("mmy:30x8", "any", "yes-no-blank", 1000),
    ],
)
def test_the_default_in_large_games(name, guesses, breaker, most):
    assert best_breaker(Position(name, guesses)) == breaker
    outcome = play(name, guesses=guesses, seed=3)
    assert outcome.solved and outcome.guesses <= most


@pytest.mark.parametrize(
    ("name", "reason"),
    [("mmt:1000x2", "orders"), ("abt:9x9", "orders"), ("mmy:1000x2", "random guesses for each no")],
)
def test_a_hopeless_game_is_refused_at_once(name, reason):
    with pytest.raises(InputError, match=f"no codebreaker plays {name}: .*{reason}"):
        play(name)


def test_balanced_would_change_past_marks_so_no_devil_plays_long_ones():
    with pytest.raises(InputError, match=r"codemakers that can: random$"):
        play("mmw:30x4", maker="devil")


@pytest.mark.parametrize("breaker", sorted(FOR_ALL))
@pytest.mark.parametrize("guesses", ["any", "hard"])
def test_a_position_lists_the_secrets_and_the_guesses(breaker, guesses):
    secrets = [(0, 1, color) for color in range(2, 8)]
    position = Position("mmw:3x8", guesses, secrets=secrets, pool=[*secrets, (2, 3, 4), (5, 6, 7)])
    outcome = play(position, breaker, "devil")
    assert outcome.solved and outcome.secret in secrets
    assert outcome.guesses == 6 if breaker == "consistent" else outcome.guesses < 6


@pytest.mark.parametrize(
    ("position", "breaker", "reason"),
    [
        (Position("mmw:3x3", "hard"), "random-guessing", "does not obey hard mode"),
        (Position("mm:2x3", secrets=[(0, 1)]), "weighing", "does not keep to a list of words"),
        (Position("mm:2x3", opening=[(0, 1)]), None, "only a strategy"),
        (Position("mm:2x3", "consistent"), None, "any, free or hard"),
    ],
)
def test_a_position_that_cannot_be_played(position, breaker, reason):
    with pytest.raises(InputError, match=reason):
        play(position, breaker)
