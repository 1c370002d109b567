"""What a newcomer tries first either works or gets a message that says what to do."""

import re

import numpy as np
import pytest

import keypeg
from keypeg import Game, InputError, Position
from keypeg.game.counting import guesses_by_counting, losing_answers

GAME = Game.parse("mm:2x3")


def test_every_call_takes_a_game_by_name():
    assert keypeg.play("mm:2x3", maker=(2, 1)).secret == (2, 1)
    assert keypeg.hint("mm:2x3", [((0, 1), (0, 2))]).candidates == ((1, 0),)
    assert Position("mm:2x3") == Position(GAME)


@pytest.mark.parametrize("form", [tuple, list, iter, np.array])
def test_hint_and_the_referee_take_the_same_forms_of_answer(form):
    assert keypeg.hint(GAME, [((0, 1), form((0, 2)))]).count == 1
    assert keypeg.play(GAME, maker=lambda guess: form(GAME.score(guess, (1, 0)))).secret == (1, 0)


@pytest.mark.parametrize("answer", [{0, 1}, {0: 1, 1: 1}, b"\0\1", "01", 1, (1, -1), (1.0, 0)])
def test_hint_and_the_referee_refuse_the_same_forms_of_answer(answer):
    with pytest.raises(InputError, match="row 1: the answer"):
        keypeg.hint(GAME, [((0, 1), answer)])
    with pytest.raises(keypeg.PlayError, match=r"at guess 1 .*: the answer"):
        keypeg.play(GAME, maker=lambda guess: answer)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Game.parse(None), "not the name of a game"),
        (lambda: keypeg.play(46), "not the name of a game"),
        (lambda: keypeg.play(GAME, settings=["rule"]), "settings must be a dict"),
        (lambda: keypeg.hint(GAME, None), "rows must be a list"),
        (lambda: keypeg.hint(GAME, clues=3), "clues must be a list"),
        (lambda: keypeg.hint(GAME, words=3), "words must be a list"),
        (lambda: keypeg.hint(GAME, time_limit="3"), "a number of seconds"),
        (lambda: Position(GAME, secrets=5), "secrets must be a list"),
        (lambda: Position(GAME, opening=None), "opening must be a list"),
        (lambda: keypeg.verify(keypeg.solve(GAME)), "such as result.strategy"),
        (lambda: keypeg.verify(keypeg.solve(GAME, within=1).strategy), "there is no strategy"),
        (lambda: keypeg.verify("a\0b"), "not the path of a file"),
        (lambda: keypeg.load_strategy(None), "not the path of a file"),
        (lambda: keypeg.save_strategy(keypeg.solve(GAME), "x"), "such as result.strategy"),
        (lambda: keypeg.save_strategy(keypeg.solve(GAME).strategy, None), "not the path of a file"),
    ],
)
def test_an_argument_of_the_wrong_kind_is_bad_input(call, message):
    with pytest.raises(InputError, match=re.escape(message)):
        call()


def test_a_row_in_place_of_the_file_points_to_the_option(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli("hint", "mm:2x3", "12 0,2").refused("put --row before it")
    assert cli("hint", "mm:2x3", "my rows.txt").refused("cannot read my rows.txt")
    (tmp_path / "my rows").write_text("12 0,2")
    assert cli("hint", "mm:2x3", "my rows", "--json").json["candidates"] == ["21"]


def test_a_proof_in_place_of_a_strategy_points_to_verify(cli, tmp_path):
    keypeg.solve(GAME, proof=(proof := tmp_path / "proof.json"))
    assert cli("show", proof).refused("it is a proof, not a strategy")
    assert cli("run", GAME, "--breaker", proof).refused("check it with keypeg verify")


def test_the_checker_counts_the_same_games_as_the_search():
    result = keypeg.solve("mm:3x4", goal="average")
    verdict = keypeg.verify(result.strategy)
    assert verdict.histogram == result.histogram
    assert (sum(verdict.histogram.values()), verdict.total) == (64, 206)


@pytest.mark.parametrize("family", ["mm", "mmb", "ab", "abb", "mmp"])
def test_the_counting_bound_is_never_above_the_value(family):
    game = Game(family, 3, 4)
    assert 2 < guesses_by_counting(game.size, losing_answers(game)) <= keypeg.solve(game).worst
