import gc
import weakref
from contextlib import suppress
from itertools import product
from math import ceil

import pytest

from keypeg import Answer, Game, PlayError, load_strategy, play, verify
from keypeg.players.breakers.two_phase import blocks, formulas, shifts, stored
from keypeg.players.breakers.two_phase.end_games import whole_game
from keypeg.referee.roles import Contradiction


def expected_bound(game):
    p, c = game.pegs, game.colors
    if game.family == "abb":
        return c if p == 2 else c + 1
    if game.family == "mm":
        small = {2: [1], 3: [1, 3, 4, 4], 4: [1, 4, 4, 4, 5, 5, 6, 6, 7, 7, 7, 8, 8, 8]}[p]
        large = {2: c // 2 + 2, 3: ceil(c / 3) + 3, 4: ceil((c - 1) / 4) + 5}[p]
        return small[c - 1] if c <= len(small) else large
    if p == 4:
        return [5, 5, 5, 6, 6, 6, 7, 7][c - 4] if c < 12 else ceil((c - 2) / 4) + 5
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
        *names("mm", 2, range(1, 11)),
        *names("mm", 3, [1, 2, 4, 5, 9, 10, 13, 14, 15]),
        *names("mm", 4, [1, 2, 4, 6, 7]),
        *names("mm", 4, [14, 17, 21, 22, 25], pytest.mark.slow),
        *names("ab", 3, [14, 18, 19, 23], pytest.mark.slow),
        *names("ab", 4, [11, 14, 18, 22, 25, 26], pytest.mark.slow),
        *names("abb", 4, [9, 10, 11, 13, 17], pytest.mark.slow),
    ],
)
def test_every_secret_falls_within_the_bound(cli, name):
    game = Game.parse(name)
    report = cli("run", name, "--breaker", "two-phase", "--all", "--json").json
    assert report["solved"] == game.size
    assert report["worst"] == report["bound"] == expected_bound(game)


@pytest.mark.parametrize("family", ["ab", "abb", "mm"])
@pytest.mark.parametrize(
    ("pegs", "colors"), [*product([2, 3, 4], [1000]), (3, 1001), (4, 23), (4, 29), (4, 30)]
)
def test_random_secrets(cli, family, pegs, colors):
    game = Game(family, pegs, colors)
    report = cli("run", game, "--breaker", "two-phase", "--trials", 15, "--seed", 1, "--json").json
    assert report["solved"] == 15
    assert report["worst"] <= report["bound"] == expected_bound(game)


def test_colors_close_together_and_around_the_end():
    """Random secrets have their hits far apart, where no two shifts share a colour."""
    game = Game.parse("abb:4x30")
    for secret in product([28, 29, 0, 1, 3, 13], repeat=4):
        if len(set(secret)) == 4:
            outcome = play(game, "two-phase", secret)
            assert outcome.solved and outcome.guesses <= 31, secret


@pytest.mark.parametrize(
    ("name", "maker"),
    [("abb:2x300", "least-black"), ("abb:4x300", "least-black"), ("ab:3x40", "devil")],
)
def test_adaptive_codemakers(name, maker):
    game = Game.parse(name)
    outcome = play(game, "two-phase", maker)
    assert outcome.solved and outcome.guesses <= expected_bound(game)


def ends_of_the_shifts(game, answers=()):
    """For every run of answers, its length and the end-game that it leaves in the model."""
    phase = shifts.first_phase(game)
    try:
        next(phase)
        for black in answers:
            phase.send(Answer(black))
    except StopIteration as end:
        yield len(answers), shifts.reduced(game, end.value)[:2]
        return
    for black in range(min(game.pegs - 1, game.pegs - sum(answers)) + 1):
        yield from ends_of_the_shifts(game, (*answers, black))


@pytest.mark.parametrize(("pegs", "colors"), [(2, 5), (3, 9), (4, 17)])
def test_more_colours_bring_no_new_end_game_of_the_shifts(pegs, colors):
    known = {end for _, end in ends_of_the_shifts(Game("abb", pegs, colors))}
    known |= {end for _, end in ends_of_the_shifts(Game("abb", pegs, colors - 1))}
    for more in 1, 2, 6:
        game = Game("abb", pegs, colors + more)
        for asked, end in ends_of_the_shifts(game):
            assert end in known
            with suppress(Contradiction):
                assert asked + shifts.end_game(*end).within <= expected_bound(game)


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


@pytest.mark.parametrize("name", ["mmb:3x6", "mmp:3x6", "ab:5x9", "abb:1x4"])
def test_other_games_are_refused(cli, name):
    assert cli("run", name, "--breaker", "two-phase").refused("2, 3 or 4 pegs")


def test_an_end_game_with_too_few_guesses_has_no_winning_one():
    game = Game.parse("abb:3x5")
    assert whole_game(game, formulas.bound(game)).winning_guess is not None
    assert whole_game(game, formulas.bound(game) - 1).winning_guess is None


def test_a_sweep_over_many_games_lets_their_tables_go():
    game = Game.parse("abb:2x3")
    play(game, "two-phase", (2, 1))
    engine = weakref.ref(whole_game(game, formulas.bound(game)).engine)
    for colors in range(3, 8):
        play(Game("abb", 3, colors), "two-phase", (2, 1, 0))
    gc.collect()
    assert engine() is None


@pytest.mark.parametrize("path", sorted(stored.FOLDER.glob("*.gz")), ids=lambda path: path.name)
def test_stored_end_games_win_in_time(path):
    strategy = load_strategy(path)
    model = strategy.game
    answers = [Answer(*map(int, pegs)) for pegs in path.name.split(".")[0].split("-")[2:]]
    assert path == stored.path_of(model, answers)
    verdict = verify(strategy)
    assert verdict.position == blocks.end_game(model, answers).position()
    assert model.pegs + verdict.worst <= formulas.bound(model)


@pytest.mark.parametrize("name", ["ab:4x1001", "ab:4x1002", "mm:4x1001"])
def test_three_lone_whites_and_a_last_colour_take_the_whole_bound(name):
    game = Game.parse(name)
    last = range(game.colors - 5, game.colors)
    secrets = product([1, 2, 3], [500, 502, 503], [900, 901, 903], last)
    assert max(play(game, "two-phase", secret).guesses for secret in secrets) == formulas.bound(
        game
    )
