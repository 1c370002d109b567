from collections import Counter

import numpy as np
import pytest

from keypeg.game import arrays
from keypeg.game.position import Position
from keypeg.game.rules import FAMILIES, Game, score_codes


@pytest.mark.parametrize("family", FAMILIES)
def test_every_guess_splits_a_small_game_as_the_rules_do(family):
    game = Game(family, 3, 4)
    table = arrays.list_secrets(Position(game))
    assert list(map(tuple, table.T.tolist())) == list(game.codes())
    for guess in Game("mm", 3, 5).codes():
        keys = arrays.answer_keys(game, np.array(guess), table).tolist()
        expected = [score_codes(game, guess, secret) for secret in game.codes()]
        assert [arrays.answer_of_key(game, key) for key in keys] == expected
        assert [arrays.answer_key(game, answer) for answer in expected] == keys


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("pegs", [1, 5, 6, 10, 11, 15, 16, 20, 21, 24, 40, 41, 300])
def test_codes_of_any_length_are_scored_as_the_rules_do(family, pegs):
    game = Game(family, pegs, 3 if family.startswith("mm") else pegs + 2)
    rng = np.random.default_rng(pegs)
    secrets = [arrays.random_code(game, rng) for _ in range(20)]
    secrets.append(secrets[0][::-1])
    table = np.array(secrets).T
    for guess in secrets[0], *rng.integers(game.colors + 1, size=(3, pegs)):
        expected = [score_codes(game, guess.tolist(), secret.tolist()) for secret in secrets]
        assert [arrays.score_pegs(game, guess, secret) for secret in secrets] == expected
        keys = arrays.answer_keys(game, guess, table)
        assert [arrays.answer_of_key(game, key) for key in keys.tolist()] == expected
        parts = Counter(expected)
        assert sorted(filter(None, arrays.key_counts(keys).tolist())) == sorted(parts.values())
        for answer, size in parts.items():
            assert arrays.fitting(game, table, guess, answer).shape == (pegs, size)
