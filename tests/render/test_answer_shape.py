"""Every answer of every family can be entered and drawn."""

import pytest

from keypeg import Game
from keypeg.game.rules import FAMILIES
from keypeg.render.answer_shape import answer_for, key_pegs, parts, picks_for
from keypeg.render.vocabulary import Vocabulary


@pytest.mark.parametrize("family", FAMILIES)
def test_each_answer_has_its_own_picks_and_key_pegs(family):
    game = Game(family, 3, 4)
    answers = {game.score(guess, secret) for guess in game.codes() for secret in game.codes()}
    offered = parts(game, Vocabulary())
    for answer in answers:
        picks = picks_for(answer)
        assert answer_for(game, picks) == answer
        assert all(pick < len(part.options) for pick, part in zip(picks, offered, strict=True))
    assert len({tuple(key_pegs(game, answer)) for answer in answers}) == len(answers)
