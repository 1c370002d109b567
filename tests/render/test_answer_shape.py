"""Every answer of every family can be entered and drawn."""

import pytest

from keypeg import Game
from keypeg.game.rules import FAMILIES
from keypeg.notation.symbols import Symbols
from keypeg.render.answer_shape import shape_of
from keypeg.render.vocabulary import Vocabulary, vocabulary_for


@pytest.mark.parametrize("family", FAMILIES)
def test_each_answer_has_its_own_picks_and_key_pegs(family):
    game = Game(family, 3, 4)
    answers = {game.score(guess, secret) for guess in game.codes() for secret in game.codes()}
    shape = shape_of(game)
    offered = shape.parts(Vocabulary())
    for answer in answers:
        picks = shape.picks(answer)
        assert shape.answer(picks) == answer
        assert all(pick < len(part.options) for pick, part in zip(picks, offered, strict=True))
    vocabulary = vocabulary_for(game, Symbols.for_colors(4))
    assert len(set(map(vocabulary.in_words, answers))) == len(answers)
    if vocabulary.has_key_pegs:
        assert len({tuple(shape.key_pegs(answer)) for answer in answers}) == len(answers)
