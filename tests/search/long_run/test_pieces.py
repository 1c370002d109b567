"""The coordinator, with pretend workers that finish in a random order and sometimes vanish."""

import pickle
from contextlib import contextmanager
from random import Random

import pytest

import keypeg
from keypeg.search.engine import Engine
from keypeg.search.long_run import cluster, coordinator
from keypeg.search.long_run.coordinator import Delivery
from keypeg.search.long_run.pieces import Report, Solver


class Shuffled:
    """Each worker has a table of its own, and so little work allowed that most pieces overrun."""

    remote = True
    piece_work = 1 << 14

    def __init__(self, position, workers, seed):
        self.position, self.random = position, Random(seed)
        self.idle = [self.newcomer() for _ in range(workers)]
        self.running, self.cancelled = {}, set()
        self.delivered = self.most_at_once = 0

    def newcomer(self):
        solver = Solver(Engine(self.position, threads=1))
        solver.core.keep_journal(14)
        return solver

    @property
    def free(self):
        return len(self.idle)

    def start(self, ticket, piece, hints):
        self.running[ticket] = self.idle.pop(), *pickle.loads(pickle.dumps((piece, hints)))
        self.most_at_once = max(self.most_at_once, len(self.running))

    def cancel(self, ticket):
        assert ticket in self.running
        self.cancelled.add(ticket)

    def collect(self, poll):
        ticket = self.random.choice(sorted(self.running))
        solver, piece, hints = self.running.pop(ticket)
        if self.random.random() < 0.05:
            solver = self.newcomer()
        for fact in hints:
            solver.learn(fact)
        report = Report([]) if ticket in self.cancelled else solver.work_on(piece, poll)
        self.idle.append(solver)
        self.delivered += 1
        yield Delivery(ticket, report, solver.take_facts(), 0)


@pytest.fixture
def spread(monkeypatch):
    """Solves with so many pretend workers, and returns them too."""
    monkeypatch.setattr(coordinator, "PROBE_WORK", 1)

    def solve(game, workers, seed=0, **options):
        hands = []

        @contextmanager
        def connected(address, position, table_mb, threads):
            hands.append(Shuffled(position, workers, seed))
            yield hands[0]

        monkeypatch.setattr(cluster, "connected", connected)
        return keypeg.solve(game, scheduler="pretend", threads=1, **options), hands[0]

    return solve


QUESTIONS = [
    ("mm:4x6", {}),
    ("mm:4x7", {"within": 5}),
    ("abb:4x7", {}),
    ("abb:4x7", {"within": 7}),
    ("perm:6", {}),
    ("mm:4x7", {"opening": (0, 0, 1, 1)}),
    ("ab:4x9", {"guesses": "consistent"}),
    ("ab:4x8", {"guesses": "free"}),
    ("mm:4x5", {"goal": "average"}),
    ("mm:4x5", {"goal": "average", "guesses": "consistent"}),
    ("mm:3x8", {"goal": "average", "within": 6}),
    ("ab:4x7", {"goal": "average", "opening": (0, 1, 2, 3)}),
    ("mm:4x6", {"goal": "average", "within": 5}),
]


def conclusion(result, options):
    if "within" in options and "goal" not in options and result.strategy:
        return result.worst <= options["within"]  # any strategy will do
    return result.status, result.lower, result.upper


@pytest.mark.parametrize(("game", "options"), QUESTIONS)
@pytest.mark.parametrize("workers", [1, 7])
def test_pieces_give_the_value_of_the_whole(spread, game, options, workers):
    result, hands = spread(game, workers, **options)
    assert conclusion(result, options) == conclusion(keypeg.solve(game, **options), options)
    assert hands.delivered > 0
    if result.strategy:
        verdict = keypeg.verify(result.strategy)
        assert (verdict.valid, verdict.worst, verdict.total) == (True, result.worst, result.total)


def test_all_workers_get_work_and_pointless_work_is_cancelled(spread):
    result, hands = spread("abb:4x8", 8)
    assert (result.status, result.worst) == ("optimal", 9)
    assert hands.most_at_once == 8
    assert hands.cancelled


def test_a_checkpoint_made_by_workers_serves_a_run_without_them(spread, tmp_path):
    path = tmp_path / "run.db"
    spread("mm:4x6", 3, goal="average", checkpoint=path)
    resumed = keypeg.solve("mm:4x6", goal="average", checkpoint=path, threads=1)
    assert (resumed.status, resumed.total) == ("optimal", 5625)


def test_workers_do_not_repeat_what_a_checkpoint_holds(spread, tmp_path):
    path = tmp_path / "run.db"
    keypeg.solve("mm:4x6", goal="average", checkpoint=path, threads=1)
    result, hands = spread("mm:4x6", 3, goal="average", checkpoint=path)
    assert (result.total, hands.delivered) == (5625, 0)


@pytest.mark.slow
@pytest.mark.parametrize(("game", "options"), QUESTIONS)
def test_the_order_of_deliveries_never_matters(spread, game, options):
    expected = conclusion(keypeg.solve(game, **options), options)
    for seed in range(1, 3):
        result, _ = spread(game, 3 * seed, seed, **options)
        assert conclusion(result, options) == expected
