"""Answers the core's long questions piece by piece, here or on a cluster."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple, Protocol

from keypeg._core import UNBOUNDED, OverBudget
from keypeg.formats.checkpoint_file import Fact
from keypeg.search.long_run.piece_tree import Node, PieceTree
from keypeg.search.long_run.pieces import GAVE_UP, Bounds, Piece, Poll, Problem, Report, Solver

PROBE_WORK = 1 << 21  # a question that takes less is not worth cutting up
LOCAL_PIECE_WORK = 1 << 24  # for each thread

_SHORT_PIECE_DIVISOR = 16
_WORK_WORTH_SENDING = 1 << 20
_WORK_WORTH_A_LOOKUP = 1 << 20
_SECRETS_WORTH_A_LOOKUP = 16


class Delivery(NamedTuple):
    """A piece's report, with what was found on the way by a core other than the coordinator's."""

    ticket: int
    report: Report
    facts: list[Fact]
    nodes: int


class Hands(Protocol):
    """Whoever works on the pieces."""

    remote: bool

    @property
    def free(self) -> int:
        """How many more pieces can start now."""

    @property
    def piece_work(self) -> int: ...

    def start(self, ticket: int, piece: Piece, hints: list[Fact]) -> None: ...

    def cancel(self, ticket: int) -> None:
        """The piece is still delivered, but sooner, and perhaps with an empty report."""

    def collect(self, poll: Poll) -> Iterator[Delivery]:
        """The pieces that have ended, after a short wait if there are none."""


class OwnHands:
    """Works on one piece at a time with the coordinator's own core, and all of its threads."""

    remote = False

    def __init__(self, solver: Solver, threads: int) -> None:
        self._solver = solver
        self._started: dict[int, Piece] = {}
        self.piece_work = LOCAL_PIECE_WORK * threads

    @property
    def free(self) -> int:
        return 1 - len(self._started)

    def start(self, ticket: int, piece: Piece, hints: list[Fact]) -> None:
        self._started[ticket] = piece

    def cancel(self, ticket: int) -> None:
        """Nothing else can finish between a piece's start and its end, so this is never due."""

    def collect(self, poll: Poll) -> Iterator[Delivery]:
        while self._started:
            ticket, piece = self._started.popitem()
            yield Delivery(ticket, self._solver.work_on(piece, poll), [], 0)


class _Job(NamedTuple):
    tree: PieceTree
    node: Node
    piece: Piece


class Coordinator:
    """Stands in for a core, so that the searches above it need not know where the work is done.

    All that the pieces find goes into that core's table, where strategies and proofs look for it.
    With its own hands it cuts up only narrow searches, whose progress the core's journal omits.
    """

    def __init__(self, solver: Solver, hands: Hands, save: Callable[[list[Fact]], None]) -> None:
        self._solver, self._core, self._hands, self._save = solver, solver.core, hands, save
        self._trees: dict[tuple[int | None, ...], PieceTree] = {}  # cut off by a work limit
        self._jobs: dict[int, _Job] = {}
        self._cancelled: set[int] = set()
        self._tickets = self._remote_work = self._remote_nodes = self._work_limit = 0

    def __getattr__(self, name: str) -> Any:
        return getattr(self._core, name)

    @property
    def nodes(self) -> int:
        return self._core.nodes + self._remote_nodes

    @property
    def work(self) -> int:
        return self._core.work + self._remote_work

    @property
    def work_limit(self) -> int:
        return self._work_limit

    @work_limit.setter
    def work_limit(self, limit: int) -> None:
        self._work_limit = limit
        self._core.work_limit = limit and max(1, limit - self._remote_work)

    def wins(
        self, secrets: list[int], within: int, width: int, poll: Poll, /
    ) -> tuple[bool | None, int | None]:
        if not (width or self._hands.remote):
            return self._core.wins(secrets, within, width, poll)
        lower, upper, guess = self._answer(Problem(secrets, within, False, width), GAVE_UP, poll)
        return True if upper == 0 else False if lower >= UNBOUNDED else None, guess

    def total(self, secrets: list[int], within: int | None, cutoff: int, poll: Poll, /) -> Bounds:
        if not (cutoff and self._hands.remote):
            return Bounds(*self._core.total(secrets, within, cutoff, poll))
        return self._answer(Problem(secrets, within, True, 0), min(cutoff, UNBOUNDED), poll)

    def _answer(self, problem: Problem, cutoff: int, poll: Poll) -> Bounds:
        self._stop_at_limit()
        try:
            with self._solver.limited(PROBE_WORK):
                return self._solver.solve(problem, cutoff, poll)
        except OverBudget:
            pass
        key = (problem.left, problem.average, problem.width, *problem.secrets)
        self._core.work_limit = 0  # the limit is looked at between pieces, where stopping is safe
        try:
            tree = self._trees.pop(key, None) or PieceTree(self._solver, problem, self._learn)
            return self._search(tree, cutoff, poll)
        except OverBudget:
            self._trees[key] = tree  # its pieces go on, and the next call finds them done
            raise
        finally:
            self.work_limit = self._work_limit

    def _search(self, tree: PieceTree, cutoff: int, poll: Poll) -> Bounds:
        while True:
            tree.review(cutoff)
            self._cancel_pointless(tree)
            if tree.root.bounds.settle(cutoff):
                return tree.root.bounds
            self._stop_at_limit()
            if self._list_here(tree, poll):
                continue
            self._hand_out(tree)
            for delivery in self._hands.collect(poll):
                self._take(delivery)
            if poll:
                poll()

    def _stop_at_limit(self) -> None:
        if 0 < self._work_limit < self.work:
            raise OverBudget

    def _cancel_pointless(self, tree: PieceTree) -> None:
        for ticket, job in self._jobs.items():
            if job.tree is tree and job.node not in tree.needed and ticket not in self._cancelled:
                self._cancelled.add(ticket)
                self._hands.cancel(ticket)

    def _list_here(self, tree: PieceTree, poll: Poll) -> bool:
        """Opens the nodes whose guesses take less time to list than to send for."""
        opened = False
        for node, cutoff in tree.to_open():
            with suppress(OverBudget), self._solver.limited(_WORK_WORTH_SENDING):
                tree.open(node, self._solver.guesses(node.problem, cutoff, poll), cutoff)
                opened = True
        return opened

    def _hand_out(self, tree: PieceTree) -> None:
        free, budget = self._hands.free, self._hands.piece_work
        short = budget // _SHORT_PIECE_DIVISOR
        if self._work_limit:  # or a short turn of one search would take a long one from the other
            share = (self._work_limit - self.work) // max(free + len(self._jobs), 1)
            budget = min(budget, max(share, short))
        pieces = list(tree.pieces(free, budget))
        for node, piece in pieces:
            if len(pieces) < free:  # hands are idle, so it is better to split soon
                piece = piece._replace(budget=min(piece.budget, short))
            self._tickets += 1
            self._jobs[self._tickets] = _Job(tree, node, piece)
            hints = self._hints(node, piece) if self._hands.remote else []
            self._hands.start(self._tickets, piece, hints)

    def _hints(self, node: Node, piece: Piece) -> list[Fact]:
        """What is known here of the piece's parts, from other workers or from a checkpoint."""
        if not (node.recalls or node.work_per_guess >= _WORK_WORTH_A_LOOKUP):
            return []
        problem, hints = piece.problem, []
        for guess in piece.guesses:
            parts = [part for _, part in self._core.split(guess, problem.secrets)]
            for part in parts:
                # In the worst case it is a large part that refutes a guess, and takes the time.
                large = problem.average or 2 * len(part) >= len(parts[0])
                if large and len(part) >= _SECRETS_WORTH_A_LOOKUP:
                    hints += self._solver.facts_on(problem.part(part))
        node.recalls = len(hints) >= len(piece.guesses)
        return hints

    def _take(self, delivery: Delivery) -> None:
        tree, node, piece = self._jobs.pop(delivery.ticket)
        self._cancelled.discard(delivery.ticket)
        if self._hands.remote:
            self._remote_work += delivery.report.work
            self._remote_nodes += delivery.nodes
        self._learn(delivery.facts)
        tree.take(node, piece, delivery.report)

    def _learn(self, facts: list[Fact]) -> None:
        for fact in facts:
            self._solver.learn(fact)
        self._save(facts)
