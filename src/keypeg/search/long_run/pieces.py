"""Sub-problems of either goal, and the work on one piece of them.

Both goals are put as the least cost over the guesses, where a guess costs its own share plus its
parts. For the total that is plain. In the worst case a win costs 0 and a loss UNBOUNDED, and a
narrow search that gives up costs 1: enough to drop the guess, without claiming a loss.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from keypeg._core import UNBOUNDED, OverBudget
from keypeg.formats.checkpoint_file import Fact
from keypeg.search.engine import Engine

Poll = Callable[[], None] | None

GAVE_UP = 1
LEAST_EFFORT = 16  # a millisecond or so; cheaper facts are found again about as fast as stored
_RECALLED_EFFORT = 20
_NO_PEGS_BONUS = 6


class Bounds(NamedTuple):
    """On a cost. In a narrow search, `lower` bounds only what that search can reach."""

    lower: int = 0
    upper: int = UNBOUNDED
    guess: int | None = None  # reaches `upper`

    def settle(self, cutoff: int) -> bool:
        """Whether they are enough for one who wants the cost only if it is below `cutoff`."""
        return self.lower >= min(cutoff, self.upper)

    def merged(self, other: "Bounds") -> "Bounds":
        best = other if other.upper < self.upper else self
        return Bounds(min(max(self.lower, other.lower), best.upper), best.upper, best.guess)


class Problem(NamedTuple):
    secrets: list[int]
    left: int | None  # guesses allowed; the worst case always has a number
    average: bool
    width: int  # guesses tried in each position of the worst case; 0 for all

    @property
    def question(self) -> int:
        """As the table numbers them. No sensible game outlasts the number of its secrets."""
        if not self.average:
            return 0
        return 1 if self.left is None or self.left >= len(self.secrets) else 1 + self.left

    def part(self, secrets: list[int]) -> "Problem":
        return Problem(secrets, self.left and self.left - 1, self.average, self.width)

    def cost(self, guess: int, parts: list[Bounds]) -> Bounds:
        own = len(self.secrets) if self.average else 0
        lower = min(own + sum(part.lower for part in parts), UNBOUNDED)
        upper = own + sum(part.upper for part in parts)
        return Bounds(lower, upper, guess) if upper < UNBOUNDED else Bounds(lower)

    def part_cutoff(self, cutoff: int, cost: Bounds, part: Bounds) -> int:
        """From this cost on, the part rules out the guess, whatever the other parts cost."""
        if self.average and cutoff >= UNBOUNDED:
            return UNBOUNDED
        return cutoff - (cost.lower - part.lower)

    def proved(self, bounds: Bounds, effort: int) -> Fact:
        """The part of `bounds` that holds whatever the width."""
        if self.average:
            return Fact(
                self.question, self.secrets, bounds.lower, bounds.upper, bounds.guess, effort
            )
        left = self.left or 0
        lower = left + 1 if bounds.lower >= UNBOUNDED else 0
        upper = left if bounds.upper == 0 else UNBOUNDED
        return Fact(0, self.secrets, lower, upper, bounds.guess, effort)

    def tried(self, effort: int) -> Fact:
        """The note that this narrow search has been made."""
        lower = (self.left or 0) + 1
        return Fact(self.question, self.secrets, lower, UNBOUNDED, None, effort, self.width)


class Piece(NamedTuple):
    """Try these guesses in turn; with none, solve the whole problem or else list its guesses."""

    problem: Problem
    guesses: list[int]
    cutoff: int
    budget: int  # work, for the whole problem or for one guess; 0 asks only for the list
    lost: Sequence[list[int]] = ()  # parts that have refuted other guesses, in the worst case


class Overrun(NamedTuple):
    """A guess that was too much for one piece, with its parts in the order of their trial."""

    guess: int
    parts: list[tuple[list[int], Bounds]]
    hard: int  # the part at which the budget ran out


class Report(NamedTuple):
    costs: list[Bounds]  # of the whole problem, or of each guess that was finished
    listed: list[int] | None = None
    overrun: Overrun | None = None
    work: int = 0
    lost: Sequence[list[int]] = ()  # besides the piece's


class Solver:
    """A core, with a memory of narrow searches that can be handed on as facts."""

    def __init__(self, engine: Engine) -> None:
        self.core = engine.core
        self._consistent = engine.position.guesses == "consistent"
        self._widths: dict[int, int] = {}  # by hash: a collision only skips a narrow search
        self._notes: list[Fact] = []
        self._lost: list[list[int]] = []  # the parts that refuted its guesses

    def learn(self, fact: Fact) -> None:
        if fact.width and not fact.question:
            key = self._note_key(fact)
            self._widths[key] = max(fact.width, self._widths.get(key, 0))
        else:
            self.core.learn(
                fact.question,
                fact.secrets,
                fact.lower,
                fact.upper,
                fact.guess,
                fact.effort,
                fact.width,
            )

    def take_facts(self) -> list[Fact]:
        """What the solver's own searches have found since the last call."""
        notes, self._notes = self._notes, []
        journal = (Fact(*entry) for entry in self.core.take_journal())
        return [
            fact for fact in journal if fact.lower or fact.upper < UNBOUNDED or fact.width
        ] + notes

    def facts_on(self, problem: Problem) -> list[Fact]:
        lower, upper, guess = self.core.known(problem.question, problem.secrets)
        facts = [problem.tried(_RECALLED_EFFORT)] if self._was_tried(problem) else []
        if lower or upper < UNBOUNDED:
            facts += [
                Fact(problem.question, problem.secrets, lower, upper, guess, _RECALLED_EFFORT)
            ]
        return facts

    def recall(self, problem: Problem) -> Bounds:
        """What is known without a search."""
        lower, upper, guess = self.core.known(problem.question, problem.secrets)
        if problem.average:
            return Bounds(lower, upper, guess)
        if upper <= (problem.left or 0):
            return Bounds(0, 0, guess)
        if lower > (problem.left or 0):
            return Bounds(UNBOUNDED)
        return Bounds(GAVE_UP if self._was_tried(problem) else 0)

    def solve(self, problem: Problem, cutoff: int, poll: Poll) -> Bounds:
        """Bounds that settle `cutoff`."""
        core, (secrets, left, average, width) = self.core, problem
        if width and self._widths and (known := self.recall(problem)).settle(cutoff):
            return known
        if average:
            return Bounds(*core.total(secrets, left, cutoff, poll))
        before = core.work
        verdict, guess = core.wins(secrets, left or 0, width, poll)
        if verdict is not None:
            return Bounds(0, 0, guess) if verdict else Bounds(UNBOUNDED)
        if (effort := (core.work - before).bit_length()) >= LEAST_EFFORT:
            self._notes.append(note := problem.tried(effort))
            self.learn(note)
        return Bounds(GAVE_UP)

    def guesses(self, problem: Problem, cutoff: int, poll: Poll) -> list[int]:
        """One of each kind of guess that might cost less than `cutoff`, best first."""
        secrets, left, average, _ = problem
        if average:
            return self.core.average_candidates(secrets, left, cutoff, poll)
        return self.core.worst_candidates(secrets, left, poll) if left else []

    def work_on(self, piece: Piece, poll: Poll) -> Report:
        before = self.core.work
        report = self._try_guesses(piece, poll) if piece.guesses else self._try_whole(piece, poll)
        return report._replace(work=self.core.work - before)

    @contextmanager
    def limited(self, work: int | None) -> Iterator[None]:
        """Searches in the block raise OverBudget after this much work."""
        outer = self.core.work_limit
        self.core.work_limit = 0 if work is None else self.core.work + work
        try:
            yield
        finally:
            self.core.work_limit = outer

    def _try_whole(self, piece: Piece, poll: Poll) -> Report:
        if piece.budget:
            try:
                with self.limited(piece.budget):
                    return Report([self.solve(piece.problem, piece.cutoff, poll)])
            except OverBudget:
                pass
        return Report([], self.guesses(piece.problem, piece.cutoff, poll))

    def _try_guesses(self, piece: Piece, poll: Poll) -> Report:
        costs: list[Bounds] = []
        self._lost = list(piece.lost)
        overrun = None
        cutoff, enough = piece.cutoff, self.core.work + piece.budget // 2
        for guess in piece.guesses:
            cost = self._try_guess(piece, guess, cutoff, poll)
            if isinstance(cost, Overrun):
                overrun = cost
                break
            costs.append(cost)
            cutoff = min(cutoff, cost.upper)
            if cutoff == 0 or self.core.work > enough:
                break
            if poll:
                poll()
        return Report(costs, overrun=overrun, lost=self._lost[len(piece.lost) :])

    def _try_guess(self, piece: Piece, guess: int, cutoff: int, poll: Poll) -> Bounds | Overrun:
        problem = piece.problem
        parts = self._split(problem, guess)
        if parts and max(map(len, parts)) == len(problem.secrets):
            return Bounds(UNBOUNDED)  # a guess that splits nothing off only wastes a turn
        if any(map(self._holds_lost_part, parts[:2])):
            return Bounds(UNBOUNDED)
        bounds = [Bounds()] * len(parts)
        if problem.average:
            parts.reverse()  # small parts are cheap, and tighten the cutoffs of the large ones
            bounds = self._survey(problem, guess, parts, cutoff, poll)
        with self.limited(piece.budget):
            for index, part in enumerate(parts):
                if (cost := problem.cost(guess, bounds)).settle(cutoff):
                    break
                limit = problem.part_cutoff(cutoff, cost, bounds[index])
                if bounds[index].settle(limit):
                    continue
                try:
                    bounds[index] = bounds[index].merged(
                        self.solve(problem.part(part), limit, poll)
                    )
                except OverBudget:
                    return Overrun(guess, list(zip(parts, bounds, strict=True)), index)
                if not problem.average and bounds[index].lower >= UNBOUNDED:
                    self._lost.append(part)
        return problem.cost(guess, bounds)

    def _holds_lost_part(self, part: list[int]) -> bool:
        """A strategy for a set also wins its subsets, unless it may guess only possible secrets."""
        if self._consistent or not self._lost:
            return False
        holds = set(part).__contains__
        return any(all(map(holds, lost)) for lost in self._lost)

    def _split(self, problem: Problem, guess: int) -> list[list[int]]:
        """In the core's order, less what that has learnt: by size, with a bonus for no pegs."""
        split = self.core.split(guess, problem.secrets)
        if not problem.average:
            split.sort(key=lambda item: -len(item[1]) * (1 if item[0] else _NO_PEGS_BONUS))
        return [part for _, part in split]

    def _survey(
        self, problem: Problem, guess: int, parts: list[list[int]], cutoff: int, poll: Poll
    ) -> list[Bounds]:
        """Bounds on the parts' totals from looking one guess ahead, as far as they are needed."""
        bounds = [Bounds(2 * len(part) - 1) for part in parts]  # all but one need a second guess
        for index in reversed(range(len(parts))):
            if problem.cost(guess, bounds).settle(cutoff):
                break
            part = problem.part(parts[index])
            bounds[index] = Bounds(*self.core.total(part.secrets, part.left, 0, poll))
        return bounds

    def _was_tried(self, problem: Problem) -> bool:
        if not (problem.width and self._widths):
            return False
        return self._widths.get(self._note_key(problem.tried(0)), 0) >= problem.width

    def _note_key(self, note: Fact) -> int:
        return hash((note.question, note.lower, *self.core.symmetry(note.secrets)[0]))
