"""How workers pass facts to one another."""

import asyncio
import math
import pickle
from collections import Counter

import pytest

import keypeg
from keypeg.search.engine import Engine
from keypeg.search.long_run import peers
from keypeg.search.long_run.searcher import Order, Pile, Searcher, Setup, release
from keypeg.search.long_run.task import Task
from keypeg.search.problem import Goal, Problem

POSITION = keypeg.Position("abb:4x9")
SECRETS = Engine(POSITION).secrets
SETUP = Setup(POSITION, table_mb=16, facts=b"")


def refutation(within, news=b"", budget=1 << 40, all_threads=2):
    problem = Problem(Goal.WORST, [], within)
    task = Task(problem, pickle.dumps(SECRETS), budget, 0, None, None, (), b"")
    return Order("peers", SETUP, 1, news, all_threads, task)


class Talker:
    """Its only news is its name."""

    def __init__(self, name):
        self.news = Pile([f"{name} ".encode()])
        self.take_news = self.news.take
        self.relayed = Pile()
        self.heard = Counter()


@pytest.mark.parametrize("count", [1, 2, 3, 4, 5, 7, 8, 10, 13, 31, 64, 65, 200])
def test_two_beats_take_each_fact_to_each_worker_once_in_few_letters(count):
    talkers = {str(number): Talker(number) for number in range(count)}
    roster = sorted(talkers)
    for _ in range(2):
        sent = [peers.letters(talker, name, roster) for name, talker in talkers.items()]
        for letters in sent:
            assert len(letters) < 2 * math.sqrt(count)
            for peer, facts, is_to_relay in letters:
                talkers[peer].heard.update(facts.decode().split())
                if is_to_relay:
                    talkers[peer].relayed.append(facts)
    for name, talker in talkers.items():
        assert talker.heard == Counter(talkers.keys() - {name})
        assert not peers.letters(talker, name, roster)


def test_news_leaves_while_a_task_runs_and_the_command_still_gets_it():
    finder, hearer, command = (Searcher(SETUP, threads=1) for _ in range(3))

    def poll():
        hearer.hear(finder.take_news(), is_to_relay=False)

    report = finder.carry_out(refutation(9), poll)
    assert hearer.carry_out(refutation(9)).nodes < report.nodes / 2
    command.hear(report.journal, is_to_relay=False)
    quiet = Searcher(SETUP, threads=1).carry_out(refutation(9))
    assert report.journal == quiet.journal
    assert command.carry_out(refutation(9)).nodes == 0


def test_a_worker_tells_a_large_cluster_less_and_then_a_small_one_more_again():
    def bytes_told(sizes):
        """In its last tasks."""
        searcher = Searcher(SETUP, threads=1)
        told = []
        for all_threads in sizes:
            order = refutation(9, budget=1 << 20, all_threads=all_threads)
            assert not searcher.carry_out(order).is_settled
            told.append(len(searcher.take_news()))
        return sum(told[-4:])

    to_few = bytes_told([2] * 12)
    assert bytes_told([4096] * 12) < to_few / 2
    assert bytes_told([4096] * 4 + [2] * 8) == to_few


def test_the_commands_news_goes_on_to_the_peers_and_not_back():
    finder, messenger, hearer = (Searcher(SETUP, threads=1) for _ in range(3))
    report = finder.carry_out(refutation(9))
    assert not messenger.carry_out(refutation(1, news=report.facts[report.key])).journal
    hearer.hear(messenger.take_news(), is_to_relay=False)
    assert hearer.carry_out(refutation(9)).nodes == 0


def test_a_worker_that_cannot_reach_a_peer_says_so_and_reports(caplog):
    class CutOff:
        address = "near"

        def __init__(self):
            self.handlers, self.extensions = {}, {}

        def rpc(self, address):
            return self

        async def keypeg_hear(self, **message):
            raise OSError("no route")

    async def run():
        packed = await peers.run(keypeg.__version__, pickle.dumps(refutation(9)), "far", CutOff())
        while "cannot reach the worker far" not in caplog.text:
            await asyncio.sleep(0.01)
        return pickle.loads(packed)

    try:
        assert asyncio.run(asyncio.wait_for(run(), 30)).is_settled
    finally:
        release("peers")
