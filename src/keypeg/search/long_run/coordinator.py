"""Hands tasks to workers, and takes in what they find."""

import os
import pickle
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from operator import itemgetter
from typing import NamedTuple, Protocol

from keypeg.search.engine import Engine
from keypeg.search.long_run.open_set import MOST_DOUBT, Offer, OpenSet, offers
from keypeg.search.long_run.searcher import Order, Pile, Setup
from keypeg.search.long_run.task import Report, Task
from keypeg.search.long_run.task_tree import TaskTree
from keypeg.search.problem import Want

# For each thread. Short tasks repeat less of one another's work, but the command has more to do.
LEAST_BUDGET = 1 << 26
MOST_BUDGET = 1 << 28  # a few seconds
# A budget is this small part of what each thread has done, since running tasks may overlap.
_TASKS_SO_FAR = 32
_SHORTER_IF_STARVED = 8  # so that all workers soon have a task
# Tasks stay short for so many rounds: a burst of tiny ones may fill all workers for just a moment.
_SHORT_ROUNDS = 2

_MOST_FIRST_BYTES = 2 << 20  # for a worker that has just joined
_WAIT_SECONDS = 0.05


class Workers(Protocol):
    """They pass their news to one another."""

    @property
    def threads(self) -> Mapping[str, int]:
        """Of each worker."""

    def idle(self) -> list[str]: ...

    def start(self, worker: str, order: Order) -> None: ...

    def collect(self, seconds: float) -> Iterable[tuple[str, Report | None]]:
        """The workers whose tasks have ended, after a wait if none has. Lost ones report None."""


class _Job(NamedTuple):
    account: Hashable
    open_set: OpenSet
    task: Task
    doubt: int


class Coordinator:
    def __init__(self, engine: Engine, workers: Workers, table_mb: int) -> None:
        self.search = os.urandom(8).hex()
        self._engine = engine
        self._workers = workers
        self._table_mb = table_mb
        self._tree = TaskTree(engine.core)
        self._tops: dict[Hashable, tuple[Want, OpenSet]] = {}  # by account
        self._spent: Counter[Hashable] = Counter()  # by account, with the running tasks' budgets
        self._jobs: dict[str, _Job] = {}
        self._briefed: set[str] = set()  # the workers that have had the setup
        self._news = Pile()  # on settled sets, for the next order
        self._has_news = False  # or else there is no task to hand out
        self._short_tasks = _SHORT_ROUNDS * max(len(workers.threads), 1)  # still to come
        self._remote_work = 0
        self._remote_nodes = 0

    @property
    def work(self) -> int:
        return self._engine.core.work + self._remote_work

    @property
    def nodes(self) -> int:
        return self._engine.core.nodes + self._remote_nodes

    def count_threads(self) -> int:
        return sum(self._workers.threads.values())

    def run(self, list_wants: Callable[[], Sequence[Want]], work: int) -> None:
        """Works on all that is wanted, side by side, until nothing is or this much work is done.

        The workers then go on with it, for as long as `keep_busy` is called.
        """
        end = self.work + work
        try:
            while self._want(list_wants()) and self.work < end:
                while self.work < end and not self._take_answers():
                    self.keep_busy(_WAIT_SECONDS)
                    if self._engine.poll:
                        self._engine.poll()
        except BaseException:  # an open set may be half changed, so none is used again
            self._tops = {}
            raise

    def keep_busy(self, seconds: float = 0) -> None:
        """It starts no search of the engine's, so a poll may call it."""
        if not self._tops:
            return
        self._hand_out()
        for worker, report in self._workers.collect(seconds):
            self._receive(worker, report)
        self._hand_out()

    def _want(self, wants: Sequence[Want]) -> bool:
        tops = {}
        for want in wants:
            before, top = self._tops.get(want.account, (None, None))
            if before is None or top is None or before.problem != want.problem:
                top = OpenSet(want.problem._replace(secrets=[]), pickle.dumps(want.problem.secrets))
            tops[want.account] = want, top
        self._tops = tops
        self._has_news = True
        return bool(tops)

    def _take_answers(self) -> bool:
        answered = [(want, top) for want, top in self._tops.values() if top.is_settled]
        for want, top in answered:
            del self._tops[want.account]
            self._engine.core.absorb(top.fact, journaled=False)
            want.take()
        return bool(answered)

    def _hand_out(self) -> None:
        idle = self._workers.idle()
        if not idle or not self._has_news:
            return
        self._has_news = False
        for account, (doubt, _, open_set, most_running) in self._ranked_offers():
            while idle and open_set.untried and open_set.running < most_running:
                worker = open_set.worker if open_set.worker in idle else idle[0]
                spare = len(idle) + sum(job.doubt > doubt for job in self._jobs.values())
                budget = self._budget(spare) * self._workers.threads[worker]
                task = self._tree.take(open_set, budget, spare)
                self._start(worker, _Job(account, open_set, task, doubt))
                idle.remove(worker)
                self._has_news = True
        count = len(self._workers.threads)
        if len(idle) > count // 4:
            self._short_tasks = _SHORT_ROUNDS * count

    def _ranked_offers(self) -> list[tuple[Hashable, Offer]]:
        """What is sure to be needed goes first, and then the account that is furthest behind."""
        all_spent = sum(self._spent[account] for account in self._tops)
        all_shares = sum(want.share for want, _ in self._tops.values())
        ranked = []
        for account, (want, top) in self._tops.items():
            served = self._spent[account] / want.share
            # The strategy that it looks for may not exist, so past its share it is all in doubt.
            is_past_share = want.problem.width and served > all_spent / all_shares
            for offer in offers(top):
                doubt = offer.doubt + MOST_DOUBT if is_past_share else offer.doubt
                ranked.append(((doubt, served, offer.rank), account, offer))
        return [(account, offer) for _, account, offer in sorted(ranked, key=itemgetter(0))]

    def _budget(self, spare: int) -> int:
        """For each thread. Tasks are short while many workers have nothing as good to do."""
        if self._short_tasks > 0:
            return LEAST_BUDGET // _SHORTER_IF_STARVED
        if spare > 1 + len(self._workers.threads) // 4:
            return LEAST_BUDGET
        budget = self.work // (self.count_threads() * _TASKS_SO_FAR)
        return max(min(budget, MOST_BUDGET), LEAST_BUDGET)

    def _start(self, worker: str, job: _Job) -> None:
        job.open_set.worker = worker
        self._jobs[worker] = job
        self._short_tasks -= 1
        self._spent[job.account] += job.task.budget
        setup = None
        if worker not in self._briefed:
            self._briefed.add(worker)
            facts = self._engine.core.dearest_facts(_MOST_FIRST_BYTES)
            setup = Setup(self._engine.position, self._table_mb, facts)
        order = Order(
            search=self.search,
            setup=setup,
            threads=self._workers.threads[worker],
            news=self._news.take(),
            all_threads=self.count_threads(),
            task=job.task,
        )
        self._workers.start(worker, order)

    def _receive(self, worker: str, report: Report | None) -> None:
        account, open_set, task, _ = self._jobs.pop(worker)
        self._spent[account] -= task.budget
        self._has_news = True
        if report is None:
            self._briefed.discard(worker)
            self._tree.give_back(open_set, task)
            return
        self._spent[account] += report.work
        self._remote_work += report.work
        self._remote_nodes += report.nodes
        self._engine.core.absorb(report.journal + b"".join(report.facts.values()), journaled=True)
        was_settled = open_set.is_settled
        self._tree.apply(open_set, task, report)
        if open_set.is_settled and not was_settled:
            self._news.append(open_set.fact)
