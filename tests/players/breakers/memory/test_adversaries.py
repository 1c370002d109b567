"""The strategies win against codemakers that choose the secret as the game goes on."""

import pytest
from memory_helpers import ANY_SIZE, BUILDERS

from keypeg import Game, play
from keypeg.players.breakers.memory import few_pegs, linear


@pytest.mark.parametrize("name", ANY_SIZE)
@pytest.mark.parametrize("game", ["onemax:14", "mmb:9x3", "mastermind"])
def test_the_devil_loses_a_listed_game(name, game):
    assert play(Game.parse(game), name, "devil", seed=1).solved


@pytest.mark.parametrize("name", ANY_SIZE)
@pytest.mark.parametrize("maker", ["balanced", "least-black"])
@pytest.mark.parametrize(
    "game", ["onemax:120", "mmb:70x3", pytest.param("mmb:600x5", marks=pytest.mark.slow)]
)
def test_adversaries_lose_games_with_blocks(name, maker, game):
    game = Game.parse(game)
    assert (BUILDERS[name](game) == linear.breaker(game)) == (name == "linear-memory1")
    assert play(game, name, maker, seed=1).solved


@pytest.mark.parametrize("kind", ["mm:2", "mmb:2", "mmb:3"])
@pytest.mark.parametrize("colors", [2, 9, 20])
def test_no_adversary_pushes_few_pegs_past_its_bound(kind, colors):
    game = Game.parse(f"{kind}x{colors}")
    for maker in ["devil", "balanced"] + ([] if game.whites else ["least-black"]):
        outcome = play(game, "few-pegs-memory1", maker, seed=1)
        assert outcome.solved
        assert outcome.guesses <= few_pegs.bound(game)
