from itertools import product

import pytest
from word_games import code_of, obeys_hard_mode

from keypeg import Game, InputError, Position
from keypeg.game.hard_mode import hard_mode_rule


def test_every_row_and_later_guess():
    game = Game.parse("mmw:4x3")
    codes = list(game.codes())
    for guess, answer in {(guess, game.score(guess, s)) for guess, s in product(codes, repeat=2)}:
        obeys = hard_mode_rule(guess, answer)
        for later in codes:
            assert obeys(later) == obeys_hard_mode(later, guess, str(answer))
            assert obeys(later) or game.score(guess, later) != answer  # a possible secret is legal


@pytest.mark.parametrize(
    ("later", "is_legal"),
    [
        ("crepe", True),
        ("speed", True),  # a yellow may stay where it was, and a grey may come again
        ("crept", False),  # two of e were shown
        ("peace", False),  # the green has moved
        ("cheek", False),  # the p is gone
    ],
)
def test_after_speed_against_crepe(later, is_legal):
    answer = Game.parse("wordle").score(code_of("speed"), code_of("crepe"))
    assert hard_mode_rule(code_of("speed"), answer)(code_of(later)) is is_legal


def test_it_needs_marks():
    with pytest.raises(InputError, match="hard mode needs a mark for each peg"):
        Position("mmt:3x4", "hard")
