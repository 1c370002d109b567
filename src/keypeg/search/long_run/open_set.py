"""A set that was too much for one task, and which of its guesses are worth a worker."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from keypeg.search.long_run.task import Capacity, Row
from keypeg.search.problem import Goal, Problem

WHOLE = -1  # in place of a guess: the whole problem

_ALL = 1 << 30
_LOST_PER_SURE_GUESS = 2

# Doubts that some work will be needed. They add up on the way down.
_FURTHER_PART = 1  # its guess has not come to it, and mostly will
_YOUNGER = 2  # an elder guess may make it pointless
_FURTHER_LOSS = 3  # a refutation needs only one part of a guess
MOST_DOUBT = 3  # with more, a worker had better stay idle


@dataclass
class Attempt:
    """A guess that has overrun inside its parts."""

    needed: list["OpenSet"] = field(default_factory=list)  # it waits for these
    likely: list["OpenSet"] = field(default_factory=list)
    facts: list[bytes] = field(default_factory=list)  # on the parts that it has waited for


@dataclass(eq=False)
class OpenSet:
    problem: Problem  # without its secrets
    secrets: bytes
    key: bytes = b""
    fact: bytes = b""  # the latest on it
    is_settled: bool = False
    is_needed: bool = False  # and not just likely to be
    untried: list[int] = field(default_factory=lambda: [WHOLE])
    attempts: dict[int, Attempt] = field(default_factory=dict)
    running: int = 0  # tasks
    finished: int = 0  # guesses
    capacity: Capacity | None = None  # once it is split into slices
    lost: list[Row] = field(default_factory=list)
    work: int = 0
    pace: float = math.inf  # the work for each guess, lately
    least_budget: int = 0
    worker: str | None = None  # the last to work on it

    def sure_guesses(self, *, is_top: bool) -> int:
        """How many may be under way at once, with little fear that one makes another pointless."""
        if self.problem.goal == Goal.TOTAL:
            return _ALL if self.finished else 1  # the first one lowers the cutoff
        # Any one may win, or lose by a part that refutes many others. That grows rarer.
        return _ALL if is_top else 1 + len(self.lost) // _LOST_PER_SURE_GUESS

    def wake(self) -> list[Attempt]:
        """Puts back the guesses whose parts are settled. Returns the others, eldest first."""
        for guess, attempt in reversed(self.attempts.items()):
            if attempt.needed and all(part.is_settled for part in attempt.needed):
                parts = attempt.needed + attempt.likely
                attempt.facts += {part.fact for part in parts if part.is_settled}
                attempt.likely = [part for part in attempt.likely if not part.is_settled]
                attempt.needed = []
                self.untried.insert(0, guess)
        return [attempt for attempt in self.attempts.values() if attempt.needed]


class Offer(NamedTuple):
    doubt: int
    rank: int  # 0 if nobody works on it; then the shallowest, whose tasks overlap least, come first
    open_set: OpenSet
    most_running: float  # tasks


def offers(top: OpenSet) -> list[Offer]:
    """The sets below `top` that have untried guesses, in the search's order."""
    found: list[Offer] = []
    doubts: dict[OpenSet, int] = {}
    is_refutation = top.problem.goal == Goal.WORST and not top.problem.width

    def visit(open_set: OpenSet, doubt: int, depth: int) -> None:
        if open_set.is_settled or doubts.get(open_set, MOST_DOUBT + 1) <= doubt:
            return
        doubts[open_set] = doubt
        waiting = open_set.wake()
        sure = open_set.sure_guesses(is_top=not depth)
        unsure = set(map(id, waiting[sure:])) if sure < len(waiting) else ()
        for attempt in open_set.attempts.values():
            own = doubt + _YOUNGER if id(attempt) in unsure else doubt
            for part in attempt.needed:
                visit(part, own, depth + 1)
            if attempt.facts or not is_refutation:  # there, only once it has won a part
                for part in attempt.likely:
                    visit(
                        part, own + (_FURTHER_LOSS if is_refutation else _FURTHER_PART), depth + 1
                    )
        if not open_set.untried:
            return
        is_woken = open_set.untried[0] in open_set.attempts
        if is_woken or not (waiting or open_set.running):
            found.append(Offer(doubt, 0, open_set, open_set.running + 1))
        if sure > len(waiting) + open_set.running:
            found.append(Offer(doubt, 1 + depth, open_set, sure - len(waiting)))
        if doubt + _YOUNGER <= MOST_DOUBT:
            found.append(Offer(doubt + _YOUNGER, 1 + depth, open_set, math.inf))

    visit(top, 0, 0)
    return found
