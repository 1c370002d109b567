from itertools import pairwise

import pytest
from memory_helpers import memories, random_secret

from keypeg import Game, play
from keypeg.players.breakers.memory import linear


@pytest.mark.parametrize("game", ["onemax:60", "mmb:30x3", "mm:20x4", "mmb:3x300"])
def test_the_stored_prefix_is_right_and_grows_a_peg_at_a_time(game):
    game = Game.parse(game)
    secret = random_secret(game, 1)
    stored = [pair for (pair,) in memories(game, linear.breaker(game), secret)[1:]]
    lengths = [linear.solved_pegs(pair) for pair in stored]
    for pair, length in zip(stored, lengths, strict=True):
        assert tuple(pair.guess[:length]) == secret[:length]
    assert {later - earlier for earlier, later in pairwise(lengths)} == {0, 1}


def test_two_colors_ask_only_the_two_guesses_of_algorithm_5():
    game = Game.parse("onemax:5")
    asked = {
        play(game, "linear-memory1", (1, 0, 1, 1, 0), seed=seed, transcript=True).rows[1][0]
        for seed in range(20)
    }
    assert asked == {(1, 0, 0, 0, 0), (0, 1, 1, 1, 1)}


@pytest.mark.parametrize(("game", "low", "high"), [("onemax:1000", 1.8, 2.2), ("mmb:300x3", 5, 7)])
def test_guesses_a_peg(game, low, high):
    game = Game.parse(game)
    assert low < play(game, "linear-memory1", seed=1).guesses / game.pegs < high
