"""Searches cut into tiny tasks, on pretend workers that answer in any order or not at all."""

import math
import pickle
from contextlib import contextmanager
from itertools import islice
from random import Random

import pytest
from naive import Naive, random_position

import keypeg
from keypeg.search import worst
from keypeg.search.engine import Engine
from keypeg.search.long_run import coordinator, dask_workers
from keypeg.search.long_run.searcher import Searcher
from keypeg.search.problem import Goal, Problem, Want
from keypeg.search.turns import cluster_turns

WORST = 0  # as a question in the table


class Shuffled:
    def __init__(self, count, seed, threads, losing):
        self.threads = {str(number): threads for number in range(count)}
        self.random, self.losing = Random(seed), losing
        self.searchers, self.running, self.orders = {}, {}, []

    def idle(self):
        return [worker for worker in self.threads if worker not in self.running]

    def start(self, worker, order):
        self.running[worker] = pickle.loads(pickle.dumps(order))
        self.orders.append(order)

    def collect(self, seconds):
        if not self.running:
            return
        worker = self.random.choice(sorted(self.running))
        order = self.running.pop(worker)
        if order.setup:
            self.searchers[worker] = Searcher(order.setup, order.threads)
        if self.random.random() < self.losing:
            yield worker, None
            return
        report = self.searchers[worker].carry_out(order)
        news = self.searchers[worker].take_news()
        for searcher in self.searchers.values():
            if self.random.random() >= 5 * self.losing:  # a peer may miss a letter
                searcher.hear(news, is_to_relay=False)
        yield worker, report


@pytest.fixture
def spread(monkeypatch):
    """Solves with so many pretend workers, and returns them too."""
    monkeypatch.setattr(coordinator, "LEAST_BUDGET", 1 << 14)
    monkeypatch.setattr(coordinator, "MOST_BUDGET", 1 << 17)
    monkeypatch.setattr(worst, "_WORK_GOING_UP", 1)

    def solve(game, count, seed=0, threads=1, losing=0, **options):
        workers = Shuffled(count, seed, threads, losing)

        @contextmanager
        def connected(address, threads):
            yield workers

        monkeypatch.setattr(dask_workers, "connected", connected)
        return keypeg.solve(game, scheduler="pretend", threads=1, **options), workers

    return solve


QUESTIONS = [
    ("mm:4x6", {}),
    ("mm:4x7", {"within": 5}),
    ("ab:4x10", {"within": 6}),
    ("abb:4x7", {}),
    ("abb:4x7", {"within": 7}),
    ("mmb:4x5", {}),
    ("perm:6", {}),
    ("mm:4x7", {"opening": (0, 0, 1, 1)}),
    ("ab:4x9", {"guesses": "consistent"}),
    ("ab:4x8", {"guesses": "free"}),
    ("mmw:3x6", {"guesses": "hard"}),
    ("mm:4x5", {"goal": "average"}),
    ("mm:4x5", {"goal": "average", "guesses": "consistent"}),
    ("mm:3x8", {"goal": "average", "within": 6}),
    ("ab:4x8", {"goal": "average", "opening": (0, 1, 2, 3)}),
    ("mm:4x6", {"goal": "average", "within": 5}),
    ("mm:4x6", {"goal": "average", "table_mb": 1}),
    ("abb:4x5", {"goal": "average"}),
    ("mmw:3x6", {"goal": "average", "guesses": "hard"}),
]


def conclusion(result, options):
    if "within" in options and "goal" not in options and result.strategy:
        return result.worst <= options["within"]  # any strategy will do
    return result.status, result.lower, result.upper


@pytest.mark.parametrize(("game", "options"), QUESTIONS)
@pytest.mark.parametrize("cluster", [(1, 0, 1, 0), (7, 1, 1, 0.1), (3, 2, 3, 0)], ids=str)
def test_tasks_give_the_value_of_the_whole(spread, game, options, cluster):
    result, _ = spread(game, *cluster, **options)
    assert conclusion(result, options) == conclusion(keypeg.solve(game, **options), options)
    assert result.strategy is None or keypeg.verify(result.strategy)


@pytest.mark.slow
@pytest.mark.parametrize(("game", "options"), QUESTIONS)
def test_the_order_of_reports_never_matters(spread, game, options):
    expected = conclusion(keypeg.solve(game, **options), options)
    for seed in range(6):
        result, _ = spread(game, 2 + 3 * seed, seed, 1 + seed % 2, 0.05, **options)
        assert conclusion(result, options) == expected, seed


@pytest.mark.parametrize("seed", range(30))
def test_random_positions_against_the_naive_solver(spread, seed):
    position = random_position(50_000 + seed, 18)
    naive = Naive(position)
    assert spread(position, 3, seed)[0].worst == naive.worst()
    assert spread(position, 3, seed, goal="average")[0].total == naive.total(
        naive.secrets, math.inf
    )


@pytest.mark.parametrize(
    ("game", "options"), [("ab:4x10", {"within": 6}), ("mm:4x6", {"goal": "average"})]
)
def test_the_workers_do_the_searching(spread, game, options):
    result, workers = spread(game, 8, **options)
    nodes = [searcher.core.nodes for searcher in workers.searchers.values()]
    assert len(nodes) == 8 and sum(nodes) > 0.8 * result.nodes
    sliced = {order.task.secrets for order in workers.orders if order.task.guesses}
    assert len(sliced) > 3


def test_a_search_for_a_strategy_keeps_near_its_share_while_other_work_is_in_doubt(monkeypatch):
    monkeypatch.setattr(coordinator, "LEAST_BUDGET", 1 << 14)
    engine = Engine(keypeg.Position("ab:4x12"), threads=1)
    workers = Shuffled(16, seed=0, threads=1, losing=0)
    complete = Problem(Goal.WORST, engine.secrets, 7)
    wants = [
        Want(complete._replace(width=50), "narrow", share=1, take=pytest.fail),
        Want(complete, "complete", share=99, take=pytest.fail),
    ]
    coordinator.Coordinator(engine, workers, table_mb=16).run(lambda: wants, work=1 << 26)
    narrow = sum(order.task.problem.width > 0 for order in workers.orders)
    assert 0 < narrow < len(workers.orders) / 10


def test_tasks_stay_short_for_a_while_after_workers_were_left_idle(spread, monkeypatch):
    starved_at = set()  # the count of orders so far
    collect = Shuffled.collect

    def watch(workers, seconds):
        if len(workers.idle()) > 2:
            starved_at.add(len(workers.orders))
        return collect(workers, seconds)

    monkeypatch.setattr(Shuffled, "collect", watch)
    _, workers = spread("mm:4x6", 8, goal="average")
    is_short = [order.task.budget < coordinator.LEAST_BUDGET for order in workers.orders]
    soon = {start + step for start in starved_at for step in range(16)}
    assert all(is_short[number] for number in soon if number < len(is_short))
    assert not all(is_short)


def test_the_command_of_a_large_cluster_samples_less():
    def sampled(threads):
        return sum(turn.sampling for turn in islice(cluster_turns(lambda: threads), 13))

    assert sampled(0) == sampled(16) > 3 * sampled(64) > 0


def test_the_end_games_of_an_opening_run_side_by_side(spread):
    _, workers = spread("mm:4x7", 4, goal="average", opening=(0, 0, 1, 2))
    assert len({order.task.secrets for order in workers.orders[:4]}) > 1


def test_a_checkpoint_made_by_workers_serves_a_run_without_them(spread, tmp_path):
    first, _ = spread("abb:4x8", 4, within=8, checkpoint=tmp_path / "run.db")
    second = keypeg.solve("abb:4x8", within=8, checkpoint=tmp_path / "run.db")
    assert first.status == second.status == "impossible"
    assert second.nodes < first.nodes / 4


def test_workers_do_not_repeat_what_a_checkpoint_holds(spread, tmp_path):
    options = {"goal": "average", "checkpoint": tmp_path / "run.db"}
    alone = keypeg.solve("mm:4x7", threads=1, **options)
    result, _ = spread("mm:4x7", 3, **options)
    assert result.total == alone.total and result.nodes < alone.nodes / 4


def test_a_core_finds_every_fact_that_it_has_heard():
    finder, hearer = (Engine(keypeg.Position("mm:4x6"), threads=1).core for _ in range(2))
    random = Random(0)
    sets = [sorted(random.sample(range(6**4), 12)) for _ in range(5001)]  # the table must grow
    for secrets in sets:
        finder.learn(WORST, secrets, 3, 1 << 30, None, 20, 0)
    hearer.absorb(finder.dearest_facts(1 << 30), journaled=False)
    assert {hearer.known(WORST, secrets)[0] for secrets in sets} == {3}


def test_malformed_facts_are_refused():
    core = Engine(keypeg.Position("mm:2x2")).core
    with pytest.raises(ValueError, match="malformed"):
        core.absorb(core.fact_on(b"key")[:-1], journaled=False)
