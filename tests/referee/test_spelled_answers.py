"""The referee with marks, totals and yes or no, and in hard mode."""

from itertools import product

import numpy as np
import pytest

from keypeg import BoundedMemory, Game, PlayError, Position, play
from keypeg.game.arrays import random_code, score_pegs
from keypeg.game.hard_mode import hard_mode_rule
from keypeg.referee.guess_checker import GuessChecker
from keypeg.referee.log import RowLog

FAMILIES = "mmw", "abw", "mmt", "abt", "mmy", "aby"


def asking(*guesses):
    def breaker(game):
        for guess in guesses:  # noqa: UP028
            yield guess

    return breaker


def is_legal(checker, guess):
    try:
        checker.checked(guess, 2)
    except PlayError:
        return False
    return True


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("pegs", [3, 300])
def test_the_log_gives_back_each_answer(family, pegs):
    game, rng = Game(family, pegs, pegs + 1), np.random.default_rng(0)
    codes = [random_code(game, rng) for _ in range(5)]
    answers = [score_pegs(game, code, codes[-1]) for code in codes]
    log = RowLog(game)
    for row in zip(codes, answers, strict=True):
        log.add(*row)
    assert [answer for _, answer in log] == answers
    log.close()


@pytest.mark.parametrize("family", FAMILIES)
def test_a_function_may_answer_in_text_and_the_win_may_follow_one_changed_peg(family):
    game, secret = Game(family, 3, 4), (0, 1, 2)
    outcome = play(game, asking((0, 1, 3), secret), lambda guess: str(game.score(guess, secret)))
    assert (outcome.solved, outcome.guesses, outcome.secret) == (True, 2, secret)


@pytest.mark.parametrize(
    ("family", "answers", "fault"),
    [
        ("mmw", ["GYB", "GGG"], "contradict"),
        ("mmw", ["GG"], "needs one such as 'BBB'"),
        ("mmw", [(2, 0)], "needs one such as 'BBB'"),
        ("mmt", [1, "win"], "got 1, but the final secret .* gives it 2"),
        ("mmt", [4], "needs one such as '0' or 'win'"),
        ("mmy", [0, "win"], "got 0, but the final secret .* gives it 1"),
        ("mmy", [2], "needs one such as '0' or 'win'"),
    ],
)
def test_a_false_or_impossible_answer_is_caught(family, answers, fault):
    left = iter(answers)
    with pytest.raises(PlayError, match=fault):
        play(Game(family, 3, 4), asking((0, 1, 3), (0, 1, 2)), lambda guess: next(left))


def test_hard_mode_is_the_rule_of_every_row_so_far():
    game = Game("mmw", 3, 3)
    codes = list(game.codes())
    for secret, first, second in product(codes[:6], codes, codes):
        checker = GuessChecker(Position(game, "hard"))
        rules = []
        for guess in first, second:
            if all(obeys(guess) for obeys in rules):
                checker.note(np.array(guess), game.score(guess, secret))
                rules.append(hard_mode_rule(guess, game.score(guess, secret)))
        for guess in codes[sum(second) % 3 :: 3]:
            assert is_legal(checker, guess) == all(obeys(guess) for obeys in rules)


@pytest.mark.parametrize(
    ("second", "fault"),
    [
        ((2, 0, 2, 1, 1), "peg 1 must keep colour 0"),
        ((0, 2, 2, 2, 1), "it must have colour 1 at least 2 times"),
    ],
)
def test_hard_mode_says_what_a_guess_lacks(second, fault):
    breaker, secret = asking((0, 1, 1, 2, 2), second), (0, 3, 3, 1, 1)
    assert play("mmw:5x4", breaker, secret).guesses == 2
    with pytest.raises(PlayError, match=f"guess 2 is illegal: in hard mode, {fault}"):
        play("mmw:5x4", breaker, secret, guesses="hard")


def test_bounded_memory_keeps_the_marks():
    def raise_the_rest(game, memory, rng):
        if not memory:
            return [0] * game.pegs
        (pair,) = memory
        return pair.guess + [mark != "G" for mark in str(pair.answer)]

    breaker = BoundedMemory(1, raise_the_rest, lambda game, memory, new: [new])
    outcome = play("mmw:50x7", breaker, "random", seed=0, guesses="hard")
    assert (outcome.solved, outcome.guesses) == (True, 7)
