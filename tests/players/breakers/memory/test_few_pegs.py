from collections import defaultdict

import numpy as np
import pytest

from keypeg import Game, InputError, play
from keypeg.game.arrays import answer_keys, answer_of_key
from keypeg.players.breakers.memory import few_pegs
from keypeg.referee.bounded_memory import sealed_pair

NAME = "few-pegs-memory1"
WORST = {
    "mm:2": lambda colors: colors // 2 + 2,
    "mmb:2": lambda colors: colors + 1,
    "mmb:3": lambda colors: colors + 2,
}


def walk(game):
    """Play every secret at once. Yields each question, its depth, and whether its answers win."""
    guess = few_pegs.breaker(game).guess
    waiting = [((), 1, np.array(list(game.codes())).T)]
    while waiting:
        memory, depth, secrets = waiting.pop()
        assert depth <= game.colors + 2
        question = guess(game, memory, None)
        assert all(0 <= color < game.colors for color in question)
        keys = answer_keys(game, np.array(question), secrets)
        answers = {key: answer_of_key(game, key) for key in set(keys.tolist())}
        yield question, depth, {answer.black == game.pegs for answer in answers.values()}
        for key, answer in answers.items():
            if answer.black < game.pegs:
                pair = sealed_pair(game, question, answer)
                waiting.append(((pair,), depth + 1, secrets[:, keys == key]))


def questions(game, secret):
    return [guess for guess, _ in play(Game.parse(game), NAME, secret, transcript=True).rows]


@pytest.mark.parametrize(("kind", "most"), [("mm:2", 40), ("mmb:2", 40), ("mmb:3", 20)])
def test_every_secret_is_found_and_the_worst_case_is_exact(kind, most):
    for colors in range(2, most + 1):
        game = Game.parse(f"{kind}x{colors}")
        nodes = list(walk(game))
        assert sum(True in wins for _, _, wins in nodes) == game.size
        assert max(depth for _, depth, _ in nodes) == WORST[kind](colors) == few_pegs.bound(game)
        if not game.whites:
            assert len(nodes) == game.size, "every question is a possible secret"


@pytest.mark.parametrize("kind", WORST)
@pytest.mark.parametrize("colors", [1, 2, 3, 6, 7])
def test_every_secret_under_the_referee(kind, colors):
    game = Game.parse(f"{kind}x{colors}")
    outcomes = [play(game, NAME, secret) for secret in game.codes()]
    assert all(outcome.solved for outcome in outcomes)
    assert max(outcome.guesses for outcome in outcomes) == few_pegs.bound(game)


@pytest.mark.parametrize(
    ("kind", "colors", "hardest"),
    [
        ("mm:2", 1000, (1, 1)),
        ("mm:2", 1001, (1000, 1)),
        ("mmb:2", 1000, (999, 300)),
        ("mmb:3", 1000, (999, 300, 300)),
    ],
)
def test_a_thousand_colors(kind, colors, hardest):
    game = Game.parse(f"{kind}x{colors}")
    assert play(game, NAME, hardest).guesses == WORST[kind](colors)
    for seed in range(5):
        outcome = play(game, NAME, seed=seed)
        assert outcome.solved
        assert outcome.guesses <= WORST[kind](colors)


def test_phases_2_and_3_share_six_questions_where_the_paper_lists_four():
    uses = defaultdict(list)
    for question, _, wins in walk(Game.parse("mm:2x8")):
        uses[question].append(wins)
    for shared in [(4, 6), (5, 7), (6, 4), (7, 5), (4, 7), (7, 4)]:
        assert sorted(uses[shared], key=min) == [{False}, {True}]
    assert questions("mm:2x8", (4, 6)) == [(0, 1), (2, 3), (4, 5), (4, 4), (5, 6), (4, 6)]


def test_case_101_swaps_the_pegs_of_its_sub_game():
    # Unswapped, the fifth question would be (3, 0, 2), which the third answer has ruled out.
    assert questions("mmb:3x4", (2, 0, 3)) == [
        (0, 0, 0),
        (0, 1, 1),
        (1, 0, 2),
        (3, 0, 3),
        (2, 0, 3),
    ]


@pytest.mark.parametrize("game", ["mm:3x5", "mmb:4x3", "ab:2x5", "mmp:2x4"])
def test_other_games_are_refused(game):
    with pytest.raises(InputError, match="mm:2xC, mmb:2xC and mmb:3xC"):
        play(Game.parse(game), NAME)
