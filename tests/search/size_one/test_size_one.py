from dataclasses import replace
from pathlib import Path

import pytest
from naive import Naive, random_position

from keypeg import BoundedMemory, Game, InputError, Position, load_strategy, play, solve, verify
from keypeg.search.size_one.table import Attempt
from keypeg.theorems.memory_2015 import GAMES, SECTION_6

RESULTS = Path(__file__).parents[3] / "results/memory-1"


@pytest.mark.parametrize(
    ("name", "worst"),
    [("mm:4x4", 4), ("mmb:4x3", 5), ("mm:4x6", 5), ("ab:4x10", 7), ("mm:3x14", 8), ("mm:1x1", 1)],
)
def test_one_cell_costs_no_guess(cli, tmp_path, name, worst):
    file = tmp_path / "strategy.json"
    report = cli("solve", name, "--memory", 1, "-o", file, "--json").json
    assert [report[key] for key in ("status", "worst", "lower", "upper")] == [
        "optimal",
        *[worst] * 3,
    ]
    assert load_strategy(file).memory == 1
    verdict = verify(file)
    assert (verdict.valid, verdict.worst, verdict.total) == (True, worst, report["total"])


def test_the_unrestricted_strategy_needs_more_memory():
    assert "one cell" in verify(replace(solve("mm:4x6", threads=1).strategy, memory=1)).reason


@pytest.mark.parametrize("game", GAMES, ids=str)
def test_the_stored_strategies(game):
    strategy = load_strategy(RESULTS / f"{game.family}-{game.pegs}x{game.colors}.json")
    assert (strategy.position, strategy.memory) == (Position(game), 1)
    verdict = verify(strategy)
    assert verdict.valid
    assert verdict.worst == SECTION_6["any"][game] == solve(game).worst


def test_nothing_unchecked_is_stored():
    assert len(list(RESULTS.glob("*.json"))) == len(GAMES) == 26


def test_a_stored_strategy_plays_with_the_referee_holding_its_one_cell():
    strategy = load_strategy(RESULTS / "mm-4x4.json")
    table, nodes = {}, [strategy.tree]
    for node in nodes:
        table |= {(node.guess, answer): child.guess for answer, child in node.next.items()}
        nodes += node.next.values()

    def guess(game, memory, rng):
        return table[tuple(memory[0].guess), memory[0].answer] if memory else strategy.tree.guess

    breaker = BoundedMemory(1, guess, lambda game, memory, new: [new])
    outcomes = [play(strategy.game, breaker, secret) for secret in strategy.game.codes()]
    assert all(outcome.solved and outcome.guesses <= 4 for outcome in outcomes)


def test_positions_of_every_kind():
    optimal = 0
    for seed in range(150):
        position = random_position(seed, 20)
        if position.guesses == "hard":
            with pytest.raises(InputError, match="hard mode"):
                solve(position, memory=1)
            continue
        result, least = solve(position, memory=1, threads=1), Naive(position).worst()
        assert result.lower == least, seed
        assert result.status == ("optimal" if result.worst == least else "unknown"), seed
        assert result.strategy or len(position.opening) > 1, seed
        if result.strategy:
            assert result.strategy.memory == 1 and verify(result.strategy).worst == result.upper
        optimal += result.status == "optimal"
    assert optimal > 100


def test_within(cli):
    assert solve("mm:4x4", memory=1, within=3).status == "impossible"
    loose = solve("mm:4x4", memory=1, within=1000)
    assert loose.status == "found" and verify(loose.strategy)


@pytest.mark.parametrize("limit", [[], ["--within", 9], ["--time-limit", 0.2]])
def test_a_failure_is_unknown_and_not_impossible(cli, limit):
    """After the first guess and its answer, this opening must go on in two different ways."""
    opening = ["--opening", 112, "--opening", 112, "--opening", 123]
    outcome = cli("solve", "mm:3x3", "--memory", 1, *opening, *limit, "--json")
    assert (outcome.status, outcome.json["status"], outcome.json["upper"]) == (3, "unknown", None)


def test_a_longer_strategy_does_not_raise_the_lower_bound(monkeypatch):
    run = Attempt.run
    monkeypatch.setattr(
        Attempt, "run", lambda self, within: run(self, within) if within > 4 else None
    )
    result = solve("mm:4x4", memory=1)
    assert (result.status, result.lower, result.upper) == ("unknown", 4, 5)
    assert verify(result.strategy).worst == 5


def test_a_time_limit_keeps_what_is_known():
    result = solve("mm:5x8", memory=1, time_limit=0)
    assert (result.status, result.strategy) == ("unknown", None)
    assert result.lower >= 5


def test_table(cli):
    cells = cli("table", "mmb", "--pegs", 4, "--colors", "2-4", "--memory", 1, "--json").json[
        "cells"
    ]
    assert [(cell["status"], cell["worst"]) for cell in cells] == [
        ("optimal", q) for q in (5, 5, 6)
    ]


def test_bad_questions(cli):
    assert cli("solve", "mm:2x2", "--memory", 2).refused("size 1")
    assert cli("solve", "mm:2x2", "--memory", 0).refused("size 1")
    assert cli("solve", "mm:2x2", "--memory", 1, "--goal", "average").refused("average")
    assert cli("solve", "mm:2x2", "--memory", 1, "--greedy", "entropy").refused("greedy")
    with pytest.raises(InputError, match="size 1"):
        solve(Game.parse("mm:2x2"), memory=True)
