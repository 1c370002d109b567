"""A search is useful whenever it is stopped. These stop it by work, so they depend on no clock."""

import pytest

from keypeg import Game, Position, solve, verify
from keypeg.search.average import AverageSearch
from keypeg.search.engine import COMPLETE, UNBOUNDED, Engine
from keypeg.search.estimate import refutation_work, total_work
from keypeg.search.monitor import Monitor, OutOfTime
from keypeg.search.opening import Opening

BLOCKS = [range(first, first + 4) for first in range(0, 16, 4)]


@pytest.fixture
def stop_after(monkeypatch):
    """Makes every time limit a limit on work."""

    def limit(work):
        def poll(monitor):
            if monitor.time_limit is not None and monitor.meter.work > work:
                raise OutOfTime

        monkeypatch.setattr(Monitor, "poll", poll)

    return limit


@pytest.mark.parametrize("goal", ["worst", "average"])
@pytest.mark.parametrize(
    ("name", "guesses"),
    [("mm:5x9", "any"), ("mm:5x9", "consistent"), ("perm:8", "any"), ("mmb:3x30", "any")],
)
def test_there_is_a_strategy_after_work_in_proportion_to_the_game(stop_after, name, guesses, goal):
    stop_after(100 * Game.parse(name).size)
    result = solve(name, goal=goal, guesses=guesses, time_limit=1, threads=1)
    verdict = verify(result.strategy)
    assert (result.status, verdict.valid) == ("unknown", True)
    assert result.lower < result.upper == (verdict.worst if goal == "worst" else verdict.total)


def test_more_work_gives_a_lower_total(stop_after):
    totals = []
    for work in 1 << 24, 1 << 27:
        stop_after(work)
        result = solve("mm:5x7", goal="average", time_limit=1, threads=1)
        totals.append(verify(result.strategy).total)
        assert result.upper == totals[-1]
    assert totals[0] > totals[1]


def test_the_estimate_tells_seconds_from_years(monkeypatch):
    """The sample's seed is the work done. Polls come by the clock, so this stops by a budget."""
    run = AverageSearch.run

    def run_briefly(search):
        with search._engine.budget(1 << 27):
            return run(search)
        raise OutOfTime

    monkeypatch.setattr(AverageSearch, "run", run_briefly)
    near = solve("mm:4x9", goal="average", threads=1)
    far = solve("abb:4x12", goal="average", threads=1)
    assert near.remaining_seconds / near.seconds < 1000
    assert far.remaining_seconds / far.seconds > 100_000
    assert solve("mastermind").remaining_seconds is None


def test_a_game_with_dear_parts_gets_an_estimate():
    engine = Engine(Position("perm:8"), threads=1)
    assert refutation_work(engine, engine.secrets, 9, 1 << 26) > 1 << 40


@pytest.mark.parametrize(("name", "within"), [("ab:5x8", 6), ("mm:4x9", 6), ("ab:4x10", None)])
def test_the_estimate_is_near_the_real_work(name, within):
    engine = Engine(Position(name), threads=1)
    if within:
        estimate = refutation_work(engine, engine.secrets, within, 1 << 23)
        assert engine.core.wins(engine.secrets, within, COMPLETE, None)[0] is False
    else:
        estimate = total_work(engine, engine.secrets, None, 1 << 23)
        engine.core.total(engine.secrets, None, UNBOUNDED, None)
    assert 1 / 30 < estimate / engine.core.work < 30


def test_renamed_end_games_are_one_kind():
    opening = Opening(Engine(Position("ab:2x8", opening=[(0, 1), (2, 3), (4, 5)])))
    kinds = opening.end_games()
    assert sorted(route for end in kinds for route in end.routes) == sorted(opening.parts)
    # One colour of one block and one of the two left over: any block will do, with any peg.
    [end] = [end for end in kinds if ((0, 1), (0, 0), (0, 0)) in end.routes]
    assert (len(end.secrets), len(end.routes)) == (4, 6)


def test_the_easy_end_games_are_settled_and_the_hard_one_is_reported(stop_after, cli):
    stop_after(300_000_000)
    blocks = [
        word for block in BLOCKS for word in ("--opening", ",".join(str(c + 1) for c in block))
    ]
    arguments = ["solve", "ab:4x21", *blocks, "--within", 10, "--time-limit", 1, "--threads", 1]
    outcome = cli(*arguments, "--symbols", ",".join(map(str, range(1, 22))), "--json")
    assert (outcome.status, outcome.json["status"]) == (3, "unknown")
    [end] = outcome.json["open_end_games"]
    assert (sorted(end["answers"]), end["secrets"]) == (["0,0", "0,1", "0,1", "0,1"], 3240)
    assert end["copies"] == 4


def test_the_report_names_the_end_games_left(stop_after, cli):
    stop_after(1 << 23)
    printed = cli("solve", "mm:5x8", "--opening", "11223", "--within", 6, "--time-limit", 1).out
    assert "left, by the answers to the opening:\n  0,1: " in printed


def test_an_opening_has_a_strategy_before_its_end_games_are_searched(stop_after):
    stop_after(1 << 23)
    result = solve("mm:5x8", goal="average", opening=(0, 0, 1, 1, 2), time_limit=1, threads=1)
    assert (result.status, verify(result.strategy).total) == ("unknown", result.upper)


def test_an_opening_that_finds_every_secret_too_late_has_no_total():
    result = solve(Position("mm:1x2", opening=[[0], [1]]), goal="average", within=1)
    assert (result.status, result.strategy) == ("impossible", None)


def test_a_total_that_seems_out_of_reach_gets_a_rising_lower_bound(monkeypatch, stop_after):
    monkeypatch.setattr("keypeg.search.turns._FIRST_BUDGET", 1 << 16)
    monkeypatch.setattr("keypeg.search.turns._FIRST_SAMPLED", 1)
    monkeypatch.setattr("keypeg.search.turns._FAR", -1)
    lowers = []
    for work in 1 << 22, 1 << 24, 1 << 25:
        stop_after(work)
        lowers.append(solve("mm:4x8", goal="average", threads=1, time_limit=1).lower)
    assert lowers[0] < lowers[1] < lowers[2] < 20471
    assert solve("mm:4x6", goal="average", threads=1).lower == 5625
