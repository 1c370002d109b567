from collections import Counter
from itertools import islice

import numpy as np
import pytest

from keypeg import Game, InputError, play
from keypeg.game.arrays import random_code
from keypeg.players import registry
from keypeg.players.makers.least_black import least_black
from keypeg.players.makers.secret_adaption import adapt_permutation, adapt_with_more_colors


def blacks(guess, secret):
    return sum(a == b for a, b in zip(guess, secret, strict=True))


def random_guesses(game, seed):
    rng = np.random.default_rng(seed)
    while True:
        yield random_code(game, rng)


@pytest.mark.parametrize("repeats", [False, True])
@pytest.mark.parametrize(
    "name", ["perm:1", "perm:3", "perm:5", "perm:6", "abb:2x3", "abb:4x5", "abb:4x7", "mmb:3x4"]
)
def test_least_black_agrees_with_listing_every_secret(name, repeats):
    game = Game.parse(name)
    asking = Game("mmb", game.pegs, game.colors) if repeats else game
    for seed in range(15):
        maker, alive = least_black(game, None), np.array(list(game.codes()))
        for guess in islice(random_guesses(asking, seed), 20):
            scores = (alive == guess).sum(axis=1)
            assert maker.answer(guess) == scores.min()
            alive = alive[scores == scores.min()]
            assert (alive == maker.reveal()).all(axis=1).any()


@pytest.mark.parametrize("name", ["perm:50", "abb:45x50"])
def test_least_black_keeps_to_lemma_two_through_a_long_game(name):
    game = Game.parse(name)
    outcome = play(
        game, lambda g: random_guesses(g, 0), "least-black", max_guesses=400, transcript=True
    )
    answers = [answer.black for _, answer in outcome.rows]
    assert all(black <= number for number, black in enumerate(answers, 1))
    assert sum(answers) > 50
    assert answers == [blacks(guess, outcome.secret) for guess, _ in outcome.rows]


@pytest.mark.parametrize(
    "name", ["perm:5", "abb:3x7", "perm:40", "abb:20x45", "mmb:3x9", "mmb:9x5"]
)
def test_least_black_holds_every_breaker_to_as_many_guesses_as_colours(name):
    game = Game.parse(name)
    for entry in registry.BREAKERS:
        if entry.plays(game) and "memory" not in entry.name and "optimal" not in entry.name:
            outcome = play(game, entry.name, "least-black", seed=0)
            assert outcome.solved
            assert outcome.guesses >= game.colors


@pytest.mark.slow
def test_least_black_at_a_thousand_pegs():
    outcome = play(Game.parse("perm:1000"), "shift-search", "least-black")
    assert outcome.solved
    assert outcome.guesses >= 1000


def test_algorithm_five_lowers_the_last_score_and_raises_none():
    game, rng, adapted = Game.parse("perm:8"), np.random.default_rng(0), 0
    for _ in range(300):
        secret = tuple(random_code(game, rng).tolist())
        last = np.array(secret)
        moved = rng.choice(8, rng.integers(5), replace=False)
        last[moved] = np.roll(last[moved], 1)
        earlier = [tuple(random_code(game, rng).tolist()) for _ in range(rng.integers(7))]
        guesses = [*earlier, tuple(last.tolist())]
        if blacks(last, secret) <= len(guesses):
            with pytest.raises(ValueError, match="more blacks"):
                adapt_permutation(secret, guesses)
            continue
        new = adapt_permutation(secret, guesses)
        assert sorted(new) == sorted(secret)
        assert blacks(last, new) < blacks(last, secret)
        assert all(blacks(guess, new) <= blacks(guess, secret) for guess in earlier)
        adapted += 1
    assert adapted > 100


@pytest.mark.parametrize("name", ["abb:3x4", "abb:4x6", "abb:2x5", "perm:5"])
def test_algorithm_six_escapes_a_win_and_keeps_every_least_answer(name):
    """Lemma 3: after least answers, guessing the codemaker's secret before guess k cannot win."""
    game = Game.parse(name)
    for seed in range(40):
        maker = least_black(game, None)
        earlier = list(islice(random_guesses(game, seed), seed % (game.colors - 1)))
        answers = [maker.answer(guess) for guess in earlier]
        secret = tuple(maker.reveal().tolist())
        new = adapt_with_more_colors(secret, [*map(tuple, earlier), secret], game.colors)
        assert new != secret
        assert len(set(new)) == game.pegs
        assert [blacks(guess, new) for guess in earlier] == answers


def test_adaption_alone_is_no_codemaker():
    """One step is not the least answer, so a later step can lower what was already answered."""
    first, second = (0, 1, 2), (1, 0, 2)
    secret = adapt_permutation(first, [first])
    assert (secret, blacks(first, secret)) == (second, 1)
    assert blacks(first, adapt_permutation(secret, [first, second])) == 0


@pytest.mark.parametrize("name", ["mm:3x4", "mmb:4x3", "ab:3x5", "perm:5", "mmp:3x4"])
def test_the_devil_keeps_the_most_secrets_alive(name):
    game = Game.parse(name)
    outcome = play(game, lambda g: random_guesses(g, 1), "devil", max_guesses=9, transcript=True)
    alive = list(game.codes())
    for guess, answer in outcome.rows:
        sizes = Counter(game.score(guess, secret) for secret in alive)
        assert sizes[answer] == max(sizes.values())
        assert answer.black < game.pegs or len(alive) == 1
        alive = [secret for secret in alive if game.score(guess, secret) == answer]
    assert outcome.secret in alive


def test_the_devils_first_answer_in_mastermind_keeps_625():
    outcome = play(Game.parse("mastermind"), lambda g: (c for c in [(0,) * 4]), "devil")
    assert 0 not in outcome.secret
    assert outcome.guesses == 1


@pytest.mark.parametrize("name", ["onemax:1", "onemax:700", "mmb:90x3", "mm:40x20", "mmp:30x5"])
def test_balanced_stays_consistent(name):
    game = Game.parse(name)
    outcome = play(game, "weighing", "balanced", seed=0, transcript=True)
    assert outcome.solved
    assert all(game.score(guess, outcome.secret) == answer for guess, answer in outcome.rows)


def test_balanced_adapts_to_the_guesses_and_stands_in_for_the_devil():
    # Against a fixed secret, random guesses would score 5,000 give or take 50.
    game = Game.parse("onemax:10000")
    outcome = play(game, lambda g: random_guesses(g, 0), "devil", max_guesses=5, transcript=True)
    assert [abs(answer.black - 5000) <= 16 for _, answer in outcome.rows] == [True] * 5


def test_a_devil_without_repeats_needs_a_small_game():
    with pytest.raises(InputError, match="devil cannot play abb:11x11"):
        play(Game.parse("perm:11"), "shift-search", "devil")
