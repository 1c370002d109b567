"""The top of a search, kept as a tree whose leaves are pieces of work."""

import heapq
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple
from weakref import WeakValueDictionary

from keypeg._core import UNBOUNDED
from keypeg.formats.checkpoint_file import Fact
from keypeg.search.long_run.pieces import GAVE_UP, Bounds, Overrun, Piece, Problem, Report, Solver

_FIRST_BATCH = 8  # guesses
_MOST_LOST_PARTS = 512  # sent with a piece; the first are the smallest, and refute the most


@dataclass(eq=False)
class Node:
    """A sub-problem. It is first tried whole, and opened into its guesses if that overruns."""

    problem: Problem
    bounds: Bounds
    hard: bool = False  # known to overrun
    announced: bool = False  # by `to_open`
    waiting: deque[int] | None = None  # the guesses not yet handed out, once it is open
    trials: list["Trial"] = field(default_factory=list)
    lost: list[list[int]] = field(default_factory=list)  # parts that refuted its guesses
    floor: int = UNBOUNDED  # no guess that is finished, or was never listed, costs less
    running: int = 0  # pieces
    finished: int = 0  # guesses
    work: int = 0
    work_per_guess: int = 0  # in the last piece that finished any; later guesses cost less
    recalls: bool = True  # whether the table knew a part of the guesses last handed out

    @property
    def busy(self) -> int:
        return self.running + len(self.trials)

    def note_lost(self, parts: Sequence[list[int]]) -> None:
        if not self.problem.average:
            self.lost += parts[: _MOST_LOST_PARTS - len(self.lost)]


class Trial(NamedTuple):
    """A guess that overran, opened into its parts."""

    guess: int
    parts: list[Node]


class _Offer(NamedTuple):
    """Work that could be handed out. The least comes first."""

    doubt: int  # how many elder siblings on the way here could yet make it pointless
    fresh: bool  # what has been begun comes first, so that few nodes are open at once
    depth: int  # work near the root lasts longest, and overlaps least with what others do
    order: int
    node: Node
    cutoff: int


class PieceTree:
    """Hands out pieces, takes in their reports, and passes each conclusion to `conclude`."""

    def __init__(
        self, solver: Solver, problem: Problem, conclude: Callable[[list[Fact]], None]
    ) -> None:
        self._solver, self._conclude = solver, conclude
        self._nodes: WeakValueDictionary[tuple[int | None, ...], Node] = WeakValueDictionary()
        self._offers: list[_Offer] = []
        self._changed = False
        self.root = Node(problem, solver.recall(problem), hard=True)
        self.needed: set[Node] = set()

    def review(self, cutoff: int) -> None:
        """Carry the bounds up to the root, and find what is still `needed` and what is on offer."""
        self._changed = True
        while self._changed:
            self._changed, self._offers, self.needed = False, [], set()
            self._visit(self.root, cutoff, 0, False, 0)
        heapq.heapify(self._offers)

    def to_open(self) -> Iterator[tuple[Node, int]]:
        """The nodes that wait for a list of their guesses, with their cutoffs, each once."""
        for offer in self._offers:
            node = offer.node
            if node.hard and node.waiting is None and not node.announced:
                node.announced = True
                yield node, offer.cutoff

    def pieces(self, count: int, budget: int) -> Iterator[tuple[Node, Piece]]:
        """The most useful pieces since the review, `count` at most."""
        while count and self._offers:
            offer = heapq.heappop(self._offers)
            node, guesses = offer.node, []
            if node.waiting:
                fitting = budget // node.work_per_guess if node.work_per_guess else _FIRST_BATCH
                size = max(1, min(fitting, len(node.waiting) // count))
                guesses = [node.waiting.popleft() for _ in range(size)]
            node.running += 1
            count -= 1
            if node.waiting:
                doubt = offer.doubt + (not node.finished)
                heapq.heappush(self._offers, offer._replace(doubt=doubt, fresh=True))
            allowed = 0 if node.hard and not guesses else budget
            yield node, Piece(node.problem, guesses, offer.cutoff, allowed, node.lost[:])

    def take(self, node: Node, piece: Piece, report: Report) -> None:
        """An empty report puts the piece back."""
        node.running -= 1
        if report.listed is not None:
            self.open(node, report.listed, piece.cutoff)
        elif node.waiting is None:
            for bounds in report.costs:
                self._improve(node, bounds, report.work)
        else:
            node.work += report.work
            node.note_lost(report.lost)
            if report.costs:
                node.work_per_guess = report.work // len(report.costs) + 1
            for cost in report.costs:
                self._finish_guess(node, cost)
            if report.overrun:
                node.trials.append(self._trial(node.problem, report.overrun))
            done = len(report.costs) + bool(report.overrun)
            node.waiting.extendleft(reversed(piece.guesses[done:]))

    def _visit(self, node: Node, cutoff: int, doubt: int, fresh: bool, depth: int) -> None:
        if node in self.needed or node.bounds.settle(cutoff):
            return
        self.needed.add(node)
        for elders, trial in enumerate(list(node.trials)):
            # Once one guess has failed the rest are likely to, so they all have to be tried.
            self._visit_trial(node, trial, cutoff, doubt + (0 if node.finished else elders), depth)
        if node.waiting is not None and not node.waiting and not node.busy:
            # Every guess is accounted for. If a larger cutoff is asked later, it starts afresh.
            node.waiting, node.hard = None, True
            self._improve(node, Bounds(node.floor), node.work)
            self._changed = True
        elif node.waiting or (node.waiting is None and not node.running):
            doubt += 0 if node.finished else node.busy
            fresh = bool(node.busy) if node.waiting else fresh and not node.hard
            cutoff = min(cutoff, node.bounds.upper)
            self._offers.append(_Offer(doubt, fresh, depth, len(self._offers), node, cutoff))

    def _visit_trial(self, node: Node, trial: Trial, cutoff: int, doubt: int, depth: int) -> None:
        problem = node.problem
        cost = problem.cost(trial.guess, [part.bounds for part in trial.parts])
        cutoff = min(cutoff, node.bounds.upper)
        if cost.settle(cutoff):
            node.trials.remove(trial)
            node.note_lost([p.problem.secrets for p in trial.parts if p.bounds.lower >= UNBOUNDED])
            node.work += sum(part.work for part in trial.parts)
            self._finish_guess(node, cost)
            return
        # Once the likeliest refutation is won, the other parts probably all have to be won too.
        all_count = not problem.average and trial.parts[0].bounds.upper == 0
        unsettled = [part for part in trial.parts if not part.bounds.settle(UNBOUNDED)]
        for elders, part in enumerate(unsettled):
            limit = problem.part_cutoff(cutoff, cost, part.bounds)
            self._visit(part, limit, doubt + (0 if all_count else elders), elders > 0, depth + 1)

    def open(self, node: Node, guesses: list[int], cutoff: int) -> None:
        """The list may leave out only guesses that cannot win, or whose total reaches `cutoff`."""
        _, _, average, width = node.problem
        node.floor = cutoff if average else UNBOUNDED
        if 0 < width < len(guesses):
            guesses, node.floor = guesses[:width], GAVE_UP
        node.waiting = deque(guesses)

    def _trial(self, problem: Problem, overrun: Overrun) -> Trial:
        parts = [self._node(problem.part(secrets), bounds) for secrets, bounds in overrun.parts]
        parts[overrun.hard].hard = True
        return Trial(overrun.guess, parts)

    def _node(self, problem: Problem, bounds: Bounds) -> Node:
        """Parts that differ only by a renaming cost the same, so they share a node."""
        if bounds.settle(UNBOUNDED):
            return Node(problem, bounds)
        key = (problem.left, *self._solver.core.symmetry(problem.secrets)[0])
        if (node := self._nodes.get(key)) is None:
            node = self._nodes[key] = Node(problem, bounds.merged(self._solver.recall(problem)))
        return node

    def _finish_guess(self, node: Node, cost: Bounds) -> None:
        node.finished += 1
        node.floor = min(node.floor, cost.lower)
        self._improve(node, cost._replace(lower=0), node.work)

    def _improve(self, node: Node, news: Bounds, work: int) -> None:
        if (bounds := node.bounds.merged(news)) == node.bounds:
            return
        node.bounds, self._changed = bounds, True
        problem, effort = node.problem, work.bit_length()
        facts = [problem.proved(bounds, effort)]
        if problem.width and bounds.settle(GAVE_UP):
            facts.append(problem.tried(effort))
        self._conclude(facts)
