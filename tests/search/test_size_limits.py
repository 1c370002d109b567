"""The size limit follows what a position needs."""

import random

import pytest
from naive import random_position

from keypeg import Game, InputError, Position, solve, verify
from keypeg.search import limits
from keypeg.search.engine import Engine


@pytest.mark.parametrize("name", ["ab:4x51", "mm:5x23", "ab:4x1000"])
def test_few_secrets_of_a_vast_game_are_a_small_search(name):
    game = Game.parse(name)
    small = Game(game.family, game.pegs, 7 if game.pegs == 4 else 4)
    names = sorted(random.Random(name).sample(range(game.colors), small.colors))
    position = Position(game, secrets=[[names[color] for color in code] for code in small.codes()])
    assert len(Engine(position).colors) <= small.colors + game.pegs + 1
    result = solve(position, goal="average")
    assert (result.status, verify(result.strategy).total) == ("optimal", result.total)
    assert result.total == solve(Position(small, spare=True), goal="average").total


@pytest.mark.parametrize("seed", range(60))
def test_dropping_dead_colours_changes_nothing(seed, monkeypatch):
    narrow = random_position(40_000 + seed, 16)
    game = Game(narrow.game.family, narrow.game.pegs, narrow.game.colors + 6)
    secrets = [[color + 3 for color in code] for code in narrow.secrets]
    opening = [range(game.colors - game.pegs, game.colors)] * (seed % 4 == 0)
    rule = "any" if opening or narrow.guesses == "hard" else narrow.guesses
    position = Position(game, rule, secrets=secrets, spare=narrow.spare, opening=opening)

    def results():
        size_one = solve(position, memory=1, threads=1).strategy
        assert size_one is None or verify(size_one)
        greedy = solve(position, greedy="entropy").strategy
        return solve(position).worst, solve(position, goal="average").total, greedy

    whole = results()
    monkeypatch.setattr(limits, "MAX_WHOLE_POOL", 1)
    assert len(Engine(position).colors) <= game.colors or rule == "consistent" or not game.repeats
    assert results() == whole


@pytest.mark.parametrize("name", ["mm:6x12", "perm:10", "mmb:22x2"])
def test_the_largest_games_are_accepted(name):
    limits.require_searchable(Position(name))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["mm:6x12", "perm:10"])
def test_the_largest_games_get_a_strategy(name):
    result = solve(name, time_limit=10)
    assert verify(result.strategy).worst == result.upper


def test_too_many_live_colours_are_refused():
    secrets = [range(first, first + 5) for first in range(0, 50, 5)]
    with pytest.raises(InputError, match="8,388,608 legal guesses"):
        solve(Position("mm:5x60", secrets=secrets))


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("options", [{}, {"goal": "average"}, {"greedy": "minimax"}])
@pytest.mark.parametrize("name", ["mmy:11x2", "abt:7x7"])
def test_games_of_thousands_of_guesses_are_refused(name, options, threads):
    with pytest.raises(InputError, match="limit of 400 guesses"):
        solve(name, threads=threads, **options)


def test_a_deep_search_is_refused_before_the_stack_ends():
    engine = Engine(Position("abt:6x6"), threads=1)
    with pytest.raises(InputError, match="limit of 400 guesses"):
        engine.core.improve(engine.secrets, None, 1, None)
    assert solve("abt:5x5", greedy="minimax").worst == 120
