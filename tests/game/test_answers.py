"""Each kind of answer against a plain definition of its own."""

import pickle
from itertools import product

import pytest
from word_games import code_of, in_common, marks, yes_or_no

from keypeg import Game, InputError
from keypeg.game.rules import FAMILIES, as_answer, kind_of, winning_answer

DEFINITIONS = {"w": marks, "t": in_common, "y": yes_or_no}


@pytest.mark.parametrize(
    ("guess", "secret", "expected"),
    [
        ("speed", "abide", "BBYBY"),
        ("speed", "erase", "YBYYB"),
        ("speed", "steal", "GBGBB"),
        ("speed", "crepe", "BYGYB"),
        ("eerie", "abide", "BBBYG"),
        ("abide", "abide", "GGGGG"),
    ],
)
def test_marks_of_repeated_letters(guess, secret, expected):
    answer = Game.parse("wordle").score(code_of(guess), code_of(secret))
    assert str(answer) == marks(guess, secret) == expected
    assert (answer.black, answer.white) == (expected.count("G"), expected.count("Y"))


@pytest.mark.parametrize("size", ["1x3", "3x4", "4x4"])
@pytest.mark.parametrize("family", ["mmw", "abw", "mmt", "abt", "mmy", "aby"])
def test_every_pair_of_codes(family, size):
    game, definition = Game.parse(f"{family}:{size}"), DEFINITIONS[family[-1]]
    for guess, secret in product(game.codes(), repeat=2):
        assert str(game.score(guess, secret)) == definition(guess, secret)


def test_the_number_in_common_of_long_codes():
    guess, secret = (tuple(peg * step % 7 for peg in range(40)) for step in (1, 3))
    assert str(Game.parse("mmt:40x7").score(guess, secret)) == in_common(guess, secret)


@pytest.mark.parametrize("family", FAMILIES)
def test_numbers_and_texts_tell_the_answers_apart(family):
    game = Game(family, 3, 6)
    kind, codes = kind_of(game), list(game.codes())
    answers = {game.score(guess, secret) for guess in codes[::7] for secret in codes}
    for answer in answers:
        assert kind.of_number(kind.number(answer, 3), 3) == answer
        assert kind.read(str(answer), 3) == answer
        assert pickle.loads(pickle.dumps(answer)) == answer
    assert [answer for answer in answers if answer.black == 3] == [winning_answer(game)]
    assert len(answers) - 1 <= kind.losing_answers(3)
    assert kind.number(game.score((0, 1, 2), (3, 4, 5)), 3) == 0


def test_an_anagram_is_no_win():
    game = Game.parse("jotto")
    assert str(game.score(code_of("least"), code_of("stale"))) == "5"
    assert game.score(code_of("least"), code_of("stale")) != winning_answer(game)


@pytest.mark.parametrize(
    ("game", "value"),
    [
        ("wordle", "BYGB"),
        ("wordle", "BYGBX"),
        ("wordle", (1, 2)),
        ("jotto", 6),
        ("jotto", "03"),
        ("jotto", -1),
        ("mmy:4x6", 2),
        ("mmy:4x6", "1,0"),
    ],
)
def test_what_is_no_answer(game, value):
    with pytest.raises(InputError, match="needs one such as"):
        as_answer(Game.parse(game), value)
