"""What passes between the command and a worker: a task, and the report on it.

native/search/splitter.h says how a task that overruns its budget is taken apart.
"""

from collections.abc import Sequence
from typing import NamedTuple

from keypeg.search.problem import Problem

Row = tuple[int, int]  # a guess and an answer, by the core's numbers
Capacity = tuple[int, list[int]]


class Task(NamedTuple):
    problem: Problem  # without its secrets
    secrets: bytes  # pickled, since the command only passes them on
    budget: int
    least_split: int  # the work after which a set is worth splitting
    guesses: list[int] | None  # to try; None for the whole problem
    capacity: Capacity | None
    lost: Sequence[Row]
    facts: bytes  # that it is sure to need


class Frame(NamedTuple):
    """The native `Frame`."""

    path: tuple[Row, ...]
    secrets: bytes
    key: bytes
    left: int
    cutoff: int
    is_started: bool
    finished: int
    rest: list[int]
    capacity: Capacity
    lost: tuple[Row, ...]


class Report(NamedTuple):
    is_settled: bool
    key: bytes
    frames: list[Frame]
    facts: dict[bytes, bytes]  # by key, on the task's set and its frames
    journal: bytes  # what is worth a checkpoint's while, since its worker's last report
    work: int
    nodes: int
