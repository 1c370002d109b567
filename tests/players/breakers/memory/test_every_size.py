"""What all the strategies for any size have in common: they win, and wrong answers end them."""

import numpy as np
import pytest
from memory_helpers import ANY_SIZE, BUILDERS, random_secret

from keypeg import Game, InputError, PlayError, play


@pytest.mark.parametrize("name", ANY_SIZE)
@pytest.mark.parametrize("game", ["mm:1x1", "mmb:5x1", "mm:1x5", "mmb:2x3", "onemax:5", "mmp:3x3"])
def test_every_secret_of_a_game_too_small_for_a_block(name, game):
    game = Game.parse(game)
    for seed, secret in enumerate(game.codes()):
        assert play(game, name, secret, seed=seed).solved


@pytest.mark.parametrize("name", ANY_SIZE[1:])
@pytest.mark.parametrize(
    ("colors", "sizes"),
    [
        (2, range(6, 34)),
        (3, range(6, 50, 5)),
        pytest.param(2, range(34, 150), marks=pytest.mark.slow),
        pytest.param(4, range(6, 90), marks=pytest.mark.slow),
    ],
)
def test_the_sizes_at_which_blocks_begin_to_fit(name, colors, sizes):
    for pegs in sizes:
        assert play(Game("mmb", pegs, colors), name, seed=pegs).solved


@pytest.mark.parametrize("name", ANY_SIZE)
def test_a_game_without_repeats_is_refused(name):
    with pytest.raises(InputError, match="games with repeats"):
        play(Game.parse("perm:50"), name)


@pytest.mark.parametrize(
    ("name", "game"),
    [(name, game) for name in ANY_SIZE for game in ("onemax:70", "mmb:70x4", "mmb:3x1")]
    + [("few-pegs-memory1", game) for game in ("mm:2x3", "mm:2x8", "mm:2x9", "mmb:2x5", "mmb:3x6")],
)
def test_wrong_answers_never_win_or_crash(name, game):
    game = Game.parse(game)
    for seed in range(4):
        rng, secret = np.random.default_rng(seed), random_secret(game, seed)

        def liar(guess, rng=rng, secret=secret):
            if guess != secret and rng.random() > 2 / game.pegs:
                return game.score(guess, secret)
            black = int(rng.integers(game.pegs))
            return (black, int(rng.integers(3 - black))) if game.whites else black

        try:
            outcome = play(game, BUILDERS[name](game), liar, seed=seed, max_guesses=300)
        except PlayError as error:
            assert "contradict" in str(error)
        else:
            assert (outcome.solved, outcome.guesses) == (False, 300)
