"""Makes tasks of open sets, and takes in their reports.

Nothing here knows how a guess is tried. A guess that overran inside another set waits until that
set is settled, and is then tried again with the fact in hand. So a verdict rests only on facts, and
on every guess of a set having been finished by some task.
"""

from itertools import filterfalse, takewhile
from weakref import WeakValueDictionary

from keypeg._core import Core
from keypeg.search.long_run.open_set import WHOLE, Attempt, OpenSet
from keypeg.search.long_run.task import Frame, Report, Task
from keypeg.search.problem import Goal, Problem

_MOST_BUDGETS = 4  # worth of guesses in a task, since later ones mostly fall faster
_MOST_LOST = 1024
_SPLIT_SHARE = 8  # a set is split if it has taken this part of a budget
_MOST_WAITS = 100  # of one guess, before its tasks grow


class TaskTree:
    def __init__(self, core: Core) -> None:
        self._core = core
        # A set is solved once for all who wait for it, and forgotten when none does.
        self._sets: WeakValueDictionary[tuple[bytes, int, int], OpenSet] = WeakValueDictionary()

    def take(self, open_set: OpenSet, budget: int, spare: int) -> Task:
        """As many guesses as fit the budget, and more if that leaves some for spare workers."""
        untried = open_set.untried
        fitting = budget / open_set.pace
        share = max(len(untried) / spare, fitting)
        count = max(int(min(share, _MOST_BUDGETS * fitting)), 1)
        if open_set.problem.goal == Goal.WORST:  # a guess that has waited mostly falls at once
            count += len(list(takewhile(open_set.attempts.__contains__, untried)))
        guesses = untried[:count]
        del untried[:count]
        open_set.running += 1
        facts = [self._core.fact_on(open_set.key), open_set.fact]
        for guess in open_set.attempts.keys() & guesses:
            facts += open_set.attempts[guess].facts
        return Task(
            problem=open_set.problem,
            secrets=open_set.secrets,
            budget=max(budget, open_set.least_budget),
            least_split=budget // _SPLIT_SHARE,
            guesses=None if guesses == [WHOLE] else guesses,
            capacity=open_set.capacity,
            lost=open_set.lost[:_MOST_LOST],
            facts=b"".join(facts),
        )

    def give_back(self, open_set: OpenSet, task: Task) -> None:
        open_set.running -= 1
        open_set.untried[:0] = task.guesses or [WHOLE]

    def apply(self, open_set: OpenSet, task: Task, report: Report) -> None:
        if open_set.is_settled:
            return
        open_set.key = report.key
        open_set.fact = report.facts[report.key]
        open_set.work += report.work
        tops = (frame for frame in report.frames if not frame.path and frame.key == report.key)
        own = next(tops, None)
        if report.is_settled:
            open_set.is_settled = True
        elif own is None:
            self.give_back(open_set, task)
            open_set.least_budget = 2 * task.budget
        else:
            open_set.running -= 1
            for guess in open_set.attempts.keys() & set(task.guesses or ()).difference(own.rest):
                del open_set.attempts[guess]
            got_further = self._split(open_set, own, report)
            open_set.least_budget = 0 if got_further else 2 * task.budget

    def _split(self, open_set: OpenSet, frame: Frame, report: Report) -> bool:
        """Takes in what a task has left of a set. Returns whether the task got any further."""
        is_narrow = open_set.problem.width > 0  # it tries too few guesses to share them out
        finished = 0 if is_narrow else frame.finished
        open_set.finished += finished
        open_set.lost += frame.lost
        open_set.capacity = frame.capacity
        open_set.pace = (report.work + 1) / max(frame.finished + bool(frame.rest), 1)
        _lower_cutoff(open_set, frame.cutoff)
        waiting = {}
        below = [part for part in report.frames if part.path and part.path[:-1] == frame.path]
        for part in sorted(below, key=lambda part: not part.is_started):
            guess = WHOLE if is_narrow else part.path[-1][0]
            attempt = open_set.attempts.setdefault(guess, Attempt())
            opened = self._open(open_set.problem, part, report)
            # A total may overrun on many small parts, and then waits for the next of them.
            if part.is_started or (open_set.problem.goal == Goal.TOTAL and not attempt.needed):
                attempt.needed.append(opened)
                waiting[guess] = attempt
            elif opened not in attempt.likely:
                attempt.likely.append(opened)
        rest = [WHOLE] if is_narrow else frame.rest
        open_set.untried[:0] = filterfalse(waiting.__contains__, rest)
        self._conclude_if_finished(open_set)
        return finished > 0 or any(len(each.facts) < _MOST_WAITS for each in waiting.values())

    def _open(self, parent: Problem, frame: Frame, report: Report) -> OpenSet:
        name = frame.key, frame.left, parent.width
        open_set = self._sets.get(name)
        problem = parent._replace(within=frame.left, cutoff=frame.cutoff)
        if open_set is None or open_set.is_settled:
            open_set = OpenSet(problem, frame.secrets, frame.key, report.facts[frame.key])
            self._sets[name] = open_set
        if frame.is_started and open_set.capacity is None and not open_set.running:
            # The frame's guesses are in its own names for the colours.
            open_set.problem = problem
            open_set.secrets = frame.secrets
            open_set.untried.clear()
            self._split(open_set, frame, report)
        elif not open_set.is_needed:
            _lower_cutoff(open_set, frame.cutoff)
        open_set.is_needed |= frame.is_started
        return open_set

    def _conclude_if_finished(self, open_set: OpenSet) -> None:
        is_waiting = any(attempt.needed for attempt in open_set.attempts.values())
        if open_set.untried or open_set.running or is_waiting:
            return
        problem = open_set.problem
        lower = (problem.within or 0) + 1 if problem.goal == Goal.WORST else problem.cutoff
        self._core.conclude(open_set.key, lower, open_set.work + int(open_set.pace))
        open_set.fact = self._core.fact_on(open_set.key)
        open_set.is_settled = True


def _lower_cutoff(open_set: OpenSet, cutoff: int) -> None:
    """A guess that is finished stays so under a lower cutoff, but not under a higher one."""
    open_set.problem = open_set.problem._replace(cutoff=min(open_set.problem.cutoff, cutoff))
